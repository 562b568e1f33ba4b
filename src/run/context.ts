import { setMaxListeners } from 'node:events';
import path from 'node:path';
import type { Diagnostic } from '../base/diagnostic';
import { shown } from '../base/paths';
import { oneAtATime, type Prompt } from '../base/prompt';
import { Redactor } from '../base/redact';
import { Scratch } from '../base/scratch';
import { type ProvidedModules, UserModules } from '../base/user-module';
import { Graph } from '../graph/graph';
import { type RecipeNode, withPredecessors } from '../graph/node';
import type { FileRecord } from '../output/ledger';
import { Output } from '../output/output';
import { type Aim, IN_PLACE, mirrorIn } from '../output/preview';
import { Underlay } from '../output/underlay';
import { readGivenData } from '../recipe/data';
import { resolveWritten } from '../recipe/lookup';
import { RecipeFiles } from '../recipe/recipe-files';
import { currentTime } from '../render/templates/now';
import { hasTags } from '../render/templates/tags';
import { Fetcher } from '../sources/fetcher';
import { TrustGate } from '../sources/trust';
import type { RecipeEvent } from './events';
import { assertValidOptions, type RunOptions } from './options';
import type { RenderFunction } from './recipe';
import { Roster } from './roster';

/** What the entry point plugs into the engine. */
export interface Wiring {
  handlers: Record<string, () => Promise<RenderFunction>>;
  /** Renders the files that a rule marks, in a recipe whose handlers would not. */
  ruledRendering: () => Promise<RenderFunction>;
  executeFsr: (node: RecipeNode, source: string | undefined, run: RunContext) => Promise<void>;
  modules: () => ProvidedModules;
}

/** All the state of one run. Nothing is shared between runs. */
export class RunContext {
  readonly cwd: string;
  /** The real output folder. */
  readonly outputRoot: string;
  readonly signal: AbortSignal;
  readonly prompt?: Prompt;
  readonly scratch = new Scratch();
  readonly redactor = new Redactor();
  readonly graph = new Graph();
  readonly warnings: Diagnostic[] = [];
  readonly aim: Aim;
  readonly scriptsOn: boolean;
  readonly modules: UserModules;
  readonly recipeFiles: RecipeFiles;
  readonly fetcher: Fetcher;
  readonly trust: TrustGate;
  readonly output: Output;
  roster!: Roster;
  /** The real folder of each recipe that has started. */
  readonly folders = new Map<RecipeNode, string>();
  private readonly warned = new Set<string>();
  private readonly earlier = new WeakMap<object, Set<RecipeNode>>();

  private constructor(
    readonly options: RunOptions,
    readonly wiring: Wiring,
  ) {
    this.cwd = path.resolve(options.cwd ?? '.');
    this.outputRoot = path.resolve(this.cwd, options.output ?? '.');
    // Our own signal, because every running script and fetch listens to it.
    this.signal = AbortSignal.any(options.signal ? [options.signal] : []);
    setMaxListeners(0, this.signal);
    this.prompt = options.prompt && oneAtATime(options.prompt);
    // All that makes a run a preview: it is aimed elsewhere, and its scripts are off.
    this.aim = options.dryRun ? mirrorIn(this.scratch.folder()) : IN_PLACE;
    this.scriptsOn = options.scripts !== false && !options.dryRun;
    this.modules = new UserModules(wiring.modules);
    this.recipeFiles = new RecipeFiles(this.modules);
    this.trust = new TrustGate(options.trust, this.prompt);
    this.fetcher = new Fetcher(options, {
      cwd: this.cwd,
      scratch: this.scratch,
      signal: this.signal,
      interactive: this.prompt !== undefined,
      warn: (warning) => this.warn(warning),
      addSecret: (secret) => this.redactor.addSecret(secret),
    });
    this.output = new Output({
      root: this.aim.at(this.outputRoot),
      underlay: options.dryRun ? new Underlay(this.aim) : undefined,
      prompt: this.prompt,
      onOverlap: (...both) => this.noteOverlap(...both),
    });
  }

  /** Gives `work` a run, and clears up after it. */
  static async use<T>(options: RunOptions, wiring: Wiring, work: (run: RunContext) => Promise<T>): Promise<T> {
    assertValidOptions(options);
    const run = new RunContext(options, wiring);
    try {
      const given = await readGivenData(options, run.cwd, (warning) => run.warn(warning));
      const output = run.aim.at(run.outputRoot);
      run.roster = new Roster({
        cwd: run.cwd,
        output,
        given,
        now: currentTime(),
        emit: (node, event) => run.emit(node, event),
      });
      return await work(run);
    } catch (error) {
      throw run.redactor.error(error);
    } finally {
      run.scratch.dispose();
    }
  }

  /** A recipe's real folder, unless a template has yet to decide it. */
  folderOf(node: RecipeNode): string | undefined {
    const { to = '.', nunjucks } = node.entry.fields;
    if (this.folders.has(node) || hasTags(to, nunjucks)) return this.folders.get(node);
    const above = node.parent ? this.folderOf(node.parent) : this.outputRoot;
    return above && resolveWritten(above, to);
  }

  /** The folder that a recipe's `from` is relative to, as far as it is known. */
  baseOf({ parent }: RecipeNode): string | undefined {
    return parent ? this.folderOf(parent) : this.cwd;
  }

  emit(node: RecipeNode, event: RecipeEvent): void {
    const { onEvent } = this.options;
    if (!onEvent) return;
    const clean: Record<string, unknown> = { ...event };
    for (const key of ['detail', 'line', 'message'])
      if (typeof clean[key] === 'string') clean[key] = this.redactor.text(clean[key]);
    onEvent({ ...(clean as RecipeEvent), recipe: { id: node.id, name: node.name } });
  }

  warn(fault: Diagnostic): void {
    const warning = this.redactor.diagnostic(fault);
    // A file that is read twice has the same faults twice.
    const key = JSON.stringify(warning);
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.warnings.push(warning);
    this.options.onEvent?.({ type: 'warning', warning });
  }

  private noteOverlap(first: FileRecord, second: FileRecord): void {
    const node = second.owner as RecipeNode;
    if (node.predecessors.includes(first.owner as RecipeNode)) return;
    if (!this.earlier.has(node)) this.earlier.set(node, withPredecessors([node]));
    if (this.earlier.get(node)!.has(first.owner as RecipeNode)) return;
    this.warn({
      message: `recipes "${first.owner.name}" and "${node.name}" both write ${shown(this.aim.realOf(second.file))}, in no fixed order`,
      hint: 'Let one depend on the other, or leave the file out of one.',
    });
  }
}
