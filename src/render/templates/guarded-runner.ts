import { type Data, getOwn } from '../../base/data';
import type { Diagnostic, Place } from '../../base/diagnostic';
import { type FstError, RecipeRuntimeError } from '../../base/errors';
import { type Grant, TrustRefusal } from '../../doors/grant';
import type { TemplateOptions } from '../../recipe/schema';
import { compileTemplate, type RunnerChecks, type Site } from './checking-compiler';
import {
  callFault,
  placeOfSite,
  renderFault,
  syntaxFault,
  type TemplateSource,
  undefinedFault,
  unseenData,
} from './fault-messages';
import { type Operators, operatorsFor, type Reports } from './mended/operators';
import { type Test, testsWith } from './mended/tests';
import { held, heldInCondition, plain } from './mended/values';
import {
  type CompiledTemplate,
  Environment,
  memberLookup,
  type NunjucksEnvironment,
  suppressValue,
  Template,
} from './nunjucks-internals';
import { type ParseOptions, parseTemplate } from './parse';
import { RANDOM_FUNCTION_NAMES } from './random-functions';
import type { Use } from './required-variables';
import type { Operate } from './text-operators';

const LONGEST_RANGE = 10_000_000;

interface Context {
  ctx: Data;
}

interface Frame {
  lookup(name: string): unknown;
}

/** Compiles and runs templates, and turns whatever goes wrong in one into an error with its place. */
export class GuardedRunner {
  readonly env: NunjucksEnvironment & { globals: Data; filters: Data; tests: Data };
  /** nunjucks wraps and rewrites what is thrown inside a template, so the first failure is kept here. */
  private failure?: FstError;
  private readonly contains: Test;
  private data: Data = {};
  private lastVisited: () => Place = () => ({});

  constructor(
    private readonly grant: Grant,
    private readonly options: TemplateOptions & { operate?: Operate; warn?: (warning: Diagnostic) => void },
  ) {
    this.env = new Environment([], { autoescape: options.autoescape ?? false, dev: true }) as typeof this.env;
    Object.assign(this.env.globals, { True: true, False: false, None: null });
    const { operate } = options;
    const tests = testsWith(operate && ((comparison, a, b) => Boolean(operate(comparison, a, b, this.lastVisited))));
    Object.assign(this.env.tests, tests);
    this.contains = tests.in;
    const range = this.env.globals.range as (...bounds: number[]) => number[];
    this.env.globals.range = (start: number, stop?: number, step?: number) => {
      const span = stop === undefined ? start : stop - start;
      if (Math.abs(span / (step || 1)) > LONGEST_RANGE)
        throw new Error(`it would have more than ${LONGEST_RANGE} items`);
      return range(start, stop!, step!);
    };
  }

  /** Only sees whether a template parses. */
  parse(source: TemplateSource): void {
    try {
      parseTemplate(source.text, this.options);
    } catch (error) {
      this.fail(syntaxFault(source, error, this.options));
    }
  }

  /** The door for templates, since nunjucks is no sandbox. `use` is given for an expression: what becomes of its value. */
  compile(source: TemplateSource, use?: Use, parseOptions?: ParseOptions): CompiledTemplate {
    this.grant.demand(`evaluate the nunjucks template ${source.name || source.text}`);
    try {
      const ast = parseTemplate(source.text, { ...this.options, ...parseOptions });
      const obj = compileTemplate(source.name, ast, {
        use,
        operates: this.options.operate !== undefined,
        checksFor: (sites) => this.checksFor(source, sites, this.operatorsFor(source, sites, use)),
      });
      return new Template({ type: 'code', obj }, this.env, source.name, true);
    } catch (error) {
      return this.fail(syntaxFault(source, error, this.options));
    }
  }

  render(template: CompiledTemplate, data: Data): string {
    this.data = data;
    return template.render(data);
  }

  /** Runs `work`, which compiles or renders. `place` is blamed for a failure that has no better one. */
  guard<T>(place: () => Place, work: () => T): T {
    this.failure = undefined;
    this.lastVisited = place;
    try {
      const result = work();
      if (!this.failure) return result;
    } catch (cause) {
      if (cause instanceof TrustRefusal) throw cause;
      this.failure ??= new RecipeRuntimeError({ ...this.lastVisited(), ...renderFault(cause) }, { cause });
    }
    throw this.failure;
  }

  /** Fails at the include, import or extends that is being carried out, unless the fault has a place of its own. */
  fail(fault: Diagnostic, cause?: unknown): never {
    this.failure ??= new RecipeRuntimeError(fault.file ? fault : { ...this.lastVisited(), ...fault }, { cause });
    throw this.failure;
  }

  private lookup(context: Context, frame: Frame, name: string, source: TemplateSource): unknown {
    const local = frame.lookup(name);
    if (local !== undefined) return local;
    // nunjucks loses this one name when it copies the data.
    if (name === '__proto__') return getOwn(this.data, name);
    if (Object.hasOwn(context.ctx, name)) return context.ctx[name];
    // A template that only tests or prints `uuid` means a value that may be missing, not our function.
    const isUncalled = RANDOM_FUNCTION_NAMES.includes(name) && !new RegExp(`\\b${name}\\s*\\(`).test(source.text);
    return isUncalled ? undefined : getOwn(this.env.globals, name);
  }

  private operatorsFor(source: TemplateSource, sites: Site[], use?: Use): Operators {
    const placed = (site: number, fault: Diagnostic) => ({ ...placeOfSite(source, sites[site]!), ...fault });
    const warned = new Set<number>();
    const reports: Reports = {
      fail: (site, fault) => this.fail(placed(site, fault)),
      warn: (site, fault) => {
        if (!warned.has(site)) this.options.warn?.(placed(site, fault));
        warned.add(site);
      },
    };
    // Where an engine has its own operators, as for the cells of a table, any text that is not empty is true.
    const heldInTemplate = this.options.operate ? plain : held;
    return operatorsFor(reports, use === 'tested' ? heldInCondition : heldInTemplate, this.contains);
  }

  private checksFor(source: TemplateSource, sites: Site[], operators: Operators): RunnerChecks {
    const places: (() => Place)[] = [];
    const checks: Omit<RunnerChecks, keyof Operators> = {
      print: (site, context, frame, name, ...keys) => {
        const value = keys.reduce(memberLookup, checks.lookup(context, frame, name));
        const printed = operators.printed(site, checks.defined(site, value, context, frame));
        return suppressValue(printed, this.options.autoescape ?? false);
      },
      operate: (site, operator, left, right) =>
        this.options.operate!(operator, left, right, (places[site] ??= () => placeOfSite(source, sites[site]!))),
      lookup: (context, frame, name) => this.lookup(context as Context, frame as Frame, name, source),
      defined: (site, value, context, frame) => {
        if (value !== undefined) return value;
        const lookup = (name: string) => this.lookup(context as Context, frame as Frame, name, source);
        const names = Object.keys((context as Context).ctx);
        const fault = undefinedFault(source, sites[site]!, lookup, names, this.options);
        return this.fail({ ...fault, ...unseenData(sites[site]!, this.data, names) });
      },
      attempt: (site, work) => {
        try {
          return work();
        } catch (error) {
          if (this.failure) throw error;
          return this.fail(callFault(source, sites[site]!, error, Object.keys(this.env.filters)), error);
        }
      },
      visit: (site, value) => {
        this.lastVisited = () => placeOfSite(source, sites[site]!);
        return value;
      },
    };
    return Object.assign(checks, operators);
  }
}
