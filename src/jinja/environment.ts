import { type Place, placeAt } from '../base/diagnostic';
import { Dice, type RandomSource } from '../base/dice';
import { didYouMean } from '../base/wording';
import { FILTERS } from './builtins/filters';
import { GLOBALS } from './builtins/globals';
import { TESTS } from './builtins/tests';
import { EXTENSIONS } from './extensions/extensions';
import { asFault, fail, Fault, JinjaError, type Source } from './faults';
import { spend, withLimits } from './limits';
import type { EnvironmentOptions, RenderOptions } from './options';
import { evaluate } from './run/evaluate';
import { templates } from './run/execute';
import { Context, Frame, Output, type Variables } from './run/frame';
import { type Need, Needs } from './syntax/needs';
import { analyse, type Template } from './syntax/analysis';
import { DEFAULT_SYNTAX, Lexer } from './syntax/lexer';
import { bodyOf, parseBody, parseExpression } from './syntax/statement-parser';
import { TokenReader } from './syntax/token-reader';
import { toList } from './values/iterate';
import { Callable, type Native, type Site, Stream, Undefined, type Value } from './values/types';

/** Reading a file costs as much as this many steps. */
const LOAD_STEPS = 500;

/** Parses and renders templates. Every fault of a template is a `JinjaError`. */
export interface PlacedNeed extends Omit<Need, 'at'> {
  place: () => Place;
}

export class Environment {
  private readonly lexer: Lexer;
  private readonly tags: Set<string>;
  private readonly functions: Record<'filter' | 'test', Map<string, Native>>;
  private readonly globals: Map<string, Value>;
  private readonly loaded = new Map<string, Template | undefined>();
  private readonly random: RandomSource;

  constructor(private readonly options: EnvironmentOptions = {}) {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    this.lexer = new Lexer({ ...DEFAULT_SYNTAX, ...Object.fromEntries(given) });
    const sets = [
      { filters: FILTERS, globals: GLOBALS, tags: [] },
      ...(options.extensions ?? []).map((name) => EXTENSIONS[name]),
    ];
    const all = (part: 'filters' | 'globals') => sets.flatMap((set) => Object.entries(set[part] ?? {}));
    this.random = options.random ?? new Dice().sourceFor('');
    this.tags = new Set(sets.flatMap((set) => set.tags ?? []));
    this.functions = { filter: new Map(all('filters')), test: new Map(Object.entries(TESTS)) };
    this.globals = new Map(all('globals').map(([name, run]) => [name, new Callable(run)]));
  }

  render(text: string, variables?: Variables, options: RenderOptions = {}): string {
    return guarded(options, () => {
      // Most names, and many files, have no tag.
      return (
        this.lexer.plainText(text) ?? templates.render(this.parse(text, options), this.contextOf(variables, options))
      );
    });
  }

  /** Whether a text has no tag. */
  isPlain(text: string): boolean {
    return guarded({}, () => this.lexer.plainText(text) !== undefined);
  }

  /** Renders a template of the loader, and keeps it parsed. */
  renderFile(name: string, variables?: Variables, options: RenderOptions = {}): string {
    return guarded(options, () => {
      const template = this.load(name);
      if (!template) throw new Fault('missing-template', `there is no template "${name}"`);
      return templates.render(template, this.contextOf(variables, { name, ...options }));
    });
  }

  /** The value of an expression without braces. A generator comes as a list, and a lenient undefined as None. */
  evaluate(expression: string, variables?: Variables, options: RenderOptions = {}): Value {
    return guarded(options, () => {
      const source = this.sourceOf(expression, options);
      const value = parseExpression(new TokenReader(source, this.lexer.tokenizeExpression(source)));
      const template = analyse(source, bodyOf([{ type: 'do', at: 0, value }]), this.lookUp);
      const context = this.contextOf(variables, options);
      const result = evaluate(value, new Frame(template, context, new Output(), context.rendering.site, template.body));
      return result instanceof Undefined ? result.as(null) : result instanceof Stream ? toList(result) : result;
    });
  }

  /**
   * The variables that a text cannot do without: not those that it sets, tests with `defined` or gives a `default`.
   * It runs nothing, so it also serves to check the syntax.
   */
  needsOf(text: string, options: RenderOptions = {}): PlacedNeed[] {
    return guarded(options, () => {
      const needs = new Needs();
      const { source } = this.parse(text, options, needs);
      const fromVariables = needs.all().filter(({ name }) => !this.globals.has(name));
      return fromVariables.map(({ name, key, at }) => ({ name, key, place: () => source.place(at, name.length) }));
    });
  }

  private parse(text: string, options: RenderOptions, needs?: Needs): Template {
    const source = this.sourceOf(text, options);
    return analyse(
      source,
      parseBody(new TokenReader(source, this.lexer.tokenize(source)), this.tags),
      this.lookUp,
      needs,
    );
  }

  private sourceOf(written: string, { name = 'template', file = name, place }: RenderOptions): Source {
    const text = this.lexer.normalize(written);
    return { text, place: place ?? ((offset, length) => placeAt(file, text, offset, length)) };
  }

  private load(name: string): Template | undefined {
    if (!this.loaded.has(name)) {
      const found = this.options.loader?.(name);
      spend(LOAD_STEPS + (found?.text.length ?? 0) / 4);
      this.loaded.set(name, found && this.parse(found.text, { file: found.file }));
    }
    return this.loaded.get(name);
  }

  private readonly lookUp = (kind: 'filter' | 'test', name: string): Native => {
    const known = this.functions[kind];
    const elsewhere = 'If it comes from an extension written in Python, that is not supported.';
    return known.get(name) ?? fail(`there is no ${kind} "${name}"`, didYouMean(name, known.keys()) ?? elsewhere);
  };

  private contextOf(variables: Variables | undefined, { name = 'template', path, onYield }: RenderOptions): Context {
    const { strict = false, autoescape = false, now } = this.options;
    const site: Site = {
      strict,
      autoescape,
      newline: this.lexer.syntax.newline,
      now: () => now ?? fail('the time is not known here'),
      random: (what) => this.random(`${name}:${what}`, path),
      has: (kind, wanted) => this.functions[kind].has(wanted),
      lookUp: this.lookUp,
    };
    const load = (wanted: string) => this.load(wanted);
    return new Context({ site, globals: this.globals, load, modules: new Map(), onYield }, variables);
  }
}

/** Does some work within the limits, and turns its fault into an error for the caller. */
export function guarded<T>({ name, file = name, place }: RenderOptions, work: () => T): T {
  try {
    return withLimits(work);
  } catch (error) {
    const fault = asFault(error);
    const fallback: Place = place?.() ?? { file };
    throw fault ? new JinjaError(fault, fallback) : error;
  }
}
