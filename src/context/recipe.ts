import path from 'node:path';
import { type Data, isRecord } from '../base/data';
import { InvalidSchemaError } from '../base/errors';
import { statOf } from '../base/paths';
import { Scratch } from '../base/scratch';
import { FULL_GRANT } from '../doors/grant';
import { resolveWritten } from '../recipe/candidate-paths';
import { asList, type RecipeFields, type Scripts } from '../recipe/schema';
import type { Renderer } from '../render/renderer';
import { startInShell } from '../scripts/script-runner';
import { parseSource } from '../sources/spec';
import type { LogLevel } from './events';
import { createLogger, type Logger } from './logger';

export type RenderFunction = (recipe: Recipe, renderer: Renderer) => unknown;

/** A recipe as it is written. docs/recipes.md describes each key. */
export interface RecipeSchema extends Omit<RecipeFields, 'data' | 'fileHandler' | 'recipes'> {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in fst, whose handlers read it untyped
  data?: any;
  fileHandler?: string | RenderFunction | (string | RenderFunction)[];
  recipes?: RecipeSchema[];
}

export interface RecipeOptions {
  /** What `to` is relative to. */
  output?: string;
  /** What `from` is relative to. */
  previousOutput?: string;
  exclude?: string[];
}

/** @internal The run that a recipe is part of. */
export interface RecipeHost {
  contextOf(recipe: Recipe): Data;
  log(recipe: Recipe, level: LogLevel, message: string): void;
}

/** A recipe as handlers see it. */
export class Recipe {
  /** @internal Set by the entry point, which alone knows the whole engine. */
  static runAlone: (schema: RecipeSchema, options: RecipeOptions) => Promise<string[]>;

  name: string;
  /** The source: an absolute path, or the address as written. */
  from?: string;
  /** The absolute path of the folder to write in. In a preview it is a scratch folder. */
  to: string;
  /** The recipe's own data, under what the caller gave. `context` has the inherited data too. */
  data: RecipeSchema['data'];
  depends: string[];
  scripts?: Scripts;
  fileHandler?: RecipeSchema['fileHandler'];
  recipes: RecipeSchema[];
  excludeDirs?: string[];
  includeDirs?: string[];
  previousOutput: string;
  type: 'disk' | 'repo' | 'url' | 'stub' = 'stub';
  /** Whether it has finished. */
  generated = false;
  parsed = false;
  /** @internal */
  host?: RecipeHost;
  #logger?: Logger;

  /** `map` holds the recipes of the run by name. */
  constructor(
    public schema: RecipeSchema,
    public map: Record<string, Recipe> = {},
    options: RecipeOptions = {},
  ) {
    if (Array.isArray(schema)) throw new InvalidSchemaError('schema top level cannot be array');
    this.name = schema.name || schema.from || schema.to || 'unnamed recipe';
    this.from = schema.from;
    this.previousOutput = options.previousOutput ?? process.cwd();
    this.to = resolveWritten(options.output ?? this.previousOutput, typeof schema.to === 'string' ? schema.to : '.');
    this.data = schema.data as unknown;
    this.depends = asList(schema.depends ?? undefined);
    this.scripts = schema.scripts;
    this.fileHandler = schema.fileHandler;
    this.recipes = schema.recipes ?? [];
    this.excludeDirs = schema.excludeDirs ? asList(schema.excludeDirs) : options.exclude;
    this.includeDirs = schema.includeDirs ? asList(schema.includeDirs) : undefined;
  }

  get logger(): Logger {
    return (this.#logger ??= createLogger((level, message) => this.host?.log(this, level, message)));
  }

  set logger(logger: Logger) {
    this.#logger = logger;
  }

  /** All that templates see: inherited data, own data, the caller's, `now` and `recipes`. */
  get context(): Data {
    return this.host?.contextOf(this) ?? (isRecord(this.data) ? this.data : {});
  }

  /** Finds the source, and throws if a local one is missing. A run does this by itself. */
  parse(): boolean {
    if (this.parsed || !this.from) return (this.parsed = true);
    const spec = parseSource(this.from);
    this.type = spec.kind === 'local' ? 'disk' : spec.kind === 'git' ? 'repo' : 'url';
    if (spec.kind === 'local') {
      const source = resolveWritten(this.previousOutput, spec.path);
      if (!statOf(source)) throw new InvalidSchemaError(`Source not found: ${source}`, { exitCode: 1 });
      this.from = source;
    }
    return (this.parsed = true);
  }

  /** Runs this recipe alone, without its sub-recipes, and gives the paths of the files that it made. */
  run(options: RecipeOptions = {}): Promise<string[]> {
    this.parse();
    const { schema, from, to, excludeDirs } = this;
    return Recipe.runAlone(
      { ...schema, from, to, excludeDirs, data: this.data as unknown, depends: [], recipes: [] },
      options,
    );
  }

  /** Runs one of the recipe's scripts now, and gives what it printed. */
  async runRecipeScript(stage: 'before' | 'after', env: Record<string, string> = {}): Promise<string> {
    const command = this.scripts?.[stage];
    let printed = '';
    const scratch = new Scratch();
    const onLine = (line: string, stream: string) => void (printed += stream === 'stdout' ? `${line}\n` : '');
    try {
      if (command)
        await startInShell({
          grant: FULL_GRANT,
          redact: (text) => text,
          command,
          stage,
          name: this.name,
          folder: path.resolve(this.to),
          data: {},
          env,
          scratch,
          onLine,
        });
    } finally {
      scratch.dispose();
    }
    return printed;
  }

  toJSON(): Data {
    const { name, from, to, depends, scripts, fileHandler, recipes, excludeDirs, includeDirs, type, generated } = this;
    return {
      name,
      from,
      to,
      data: this.data as unknown,
      depends,
      scripts,
      fileHandler,
      recipes,
      excludeDirs,
      includeDirs,
      type,
      generated,
    };
  }
}
