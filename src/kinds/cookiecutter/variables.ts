// The variables of cookiecutter.json, and the `cookiecutter` dict that they and the answers make.
import type { Data } from '../../base/data';
import type { RandomSource } from '../../base/dice';
import {
  Dict,
  Environment,
  type EnvironmentOptions,
  OrderedDict,
  parseJson,
  str,
  toJavaScript,
  toJson,
  type Value,
} from '../../jinja';
import { valueAt } from '../../recipe/given-data';
import type { TemplateText } from '../check-texts';
import type { Config } from './config';
import { withFirst } from './overrides';

export interface Variable {
  key: string;
  /** What its question, and so `--set`, calls it. */
  name: string;
  raw: Value;
}

/** A default may change the dict that it is rendered with. */
export const CHANGES_DICT = /\bcookiecutter\.(update|setdefault|__setitem__)\(/;

export class Variables {
  /** In the order in which they are settled. `__x` comes twice if it is a dict. */
  private readonly order: Variable[];
  private readonly environment: Environment;
  private random?: RandomSource;

  /** `ownRandom` gives a source with the same values each time. */
  constructor(
    private readonly config: Config,
    options: EnvironmentOptions,
    private readonly ownRandom: () => RandomSource,
  ) {
    const all = config.variables.entries().map(([key, raw]) => variableOf(str(key), raw));
    const isDict = ({ key, raw }: Variable) => raw instanceof Dict && !isLeftAsItIs(key);
    this.order = [...all.filter((each) => !isDict(each) || !isAsked(each)), ...all.filter(isDict)];
    this.environment = new Environment({ ...options, random: (site) => this.random!(site) });
  }

  get asked(): Variable[] {
    return this.order.filter(isAsked);
  }

  /** Renders a value as it would be in the place of a variable: with all that is settled before it. */
  renderAs(variable: Variable, raw: Value, answers: Data, random: RandomSource): Value {
    if (!this.hasTags(raw)) return this.render(variable.key, raw, new Dict(), random);
    return this.render(variable.key, raw, this.settled(answers, variable), random);
  }

  /** Each text that is rendered. */
  texts(): TemplateText[] {
    const textsIn = (raw: Value): string[] => {
      if (raw instanceof Dict) return textsIn(raw.entries());
      return Array.isArray(raw) ? raw.flatMap(textsIn) : typeof raw === 'string' ? [raw] : [];
    };
    return this.order
      .filter(({ key }) => !isLeftAsItIs(key))
      .flatMap(({ key, raw }) => textsIn(raw).map((text) => ({ text, place: () => this.config.place(key) })));
  }

  hasTags(raw: Value): boolean {
    if (raw instanceof Dict) return raw.entries().some((pair) => this.hasTags(pair));
    if (Array.isArray(raw)) return raw.some((item) => this.hasTags(item));
    return typeof raw === 'string' && !this.environment.isPlain(raw);
  }

  /** `cookiecutter`, in the order of the file. */
  final(answers: Data): Dict {
    return new OrderedDict([...this.config.variables.entries(), ...this.settled(answers).entries()]);
  }

  /** The answers, with an object in place of its JSON text. */
  asInContext(answers: Data): Data {
    const final = this.final(answers);
    const known = this.asked.filter(({ name }) => Object.hasOwn(answers, name));
    return {
      ...answers,
      ...Object.fromEntries(known.map(({ name, key }) => [name, toJavaScript(final.get(key) ?? null)])),
    };
  }

  /** `_cookiecutter`: the variables as they are written, but with each answer that replaces a plain default. */
  asWritten(final: Dict): Dict {
    const entries = this.config.variables.entries().filter(([key]) => !str(key).startsWith('_'));
    return new Dict(
      entries.map(([key, raw]) => {
        const answer = final.get(key) ?? null;
        if (Array.isArray(raw)) return [key, withFirst(raw, (choice) => str(choice) === str(answer))];
        const staysRaw = raw instanceof Dict || this.hasTags(raw) || str(raw) === str(answer);
        return [key, staysRaw ? raw : answer];
      }),
    );
  }

  private settled(answers: Data, end?: Variable): Dict {
    const dict = new OrderedDict();
    const random = this.ownRandom();
    for (const variable of this.order) {
      if (variable === end) break;
      const { key, raw } = variable;
      const rendered = () => this.render(key, raw, dict, random);
      if (isLeftAsItIs(key)) dict.set(key, raw);
      else if (!isAsked(variable)) dict.set(key, rendered());
      else dict.set(key, valueOf(variable, valueAt(answers, variable.name.split('.')), rendered));
    }
    return dict;
  }

  /** Numbers become text, at any depth. */
  private render(key: string, raw: Value, dict: Dict, random: RandomSource): Value {
    const render = (inner: Value) => this.render(key, inner, dict, random);
    if (raw === null || typeof raw === 'boolean') return raw;
    if (raw instanceof Dict) return new Dict(raw.entries().map(([name, item]) => [render(name), render(item)]));
    if (Array.isArray(raw)) return raw.map(render);
    this.random = random;
    const options = { name: key, place: () => this.config.place(key) };
    return this.environment.render(str(raw), new Dict([['cookiecutter', dict]]), options);
  }
}

/** An answer is text, true or false. Any other value stands there as JSON. */
export function answerFor(value: Value): string | boolean {
  return typeof value === 'string' || typeof value === 'boolean' ? value : toJson(value);
}

/** The way back from an answer. `rendered` gives the default. */
function valueOf({ key, raw }: Variable, answer: unknown, rendered: () => Value): Value {
  // It is missing only where a wrong answer stops the run anyway.
  if (typeof answer !== 'string' && typeof answer !== 'boolean') return rendered();
  if (typeof raw === 'string' && CHANGES_DICT.test(raw)) rendered();
  if (raw === null && answer === '') return null;
  if (raw instanceof Dict) return parseJson(String(answer), `the answer to "${key}"`);
  if (!Array.isArray(raw) || raw.every((choice) => typeof choice === 'string')) return answer;
  const chosen = (rendered() as Value[]).find((choice) => answerFor(choice) === answer);
  return chosen === undefined ? answer : chosen;
}

function variableOf(key: string, raw: Value): Variable {
  return { key, name: key.replace(/[.=\s]/g, '_') || '-', raw };
}

function isAsked({ key }: Variable): boolean {
  return !key.startsWith('_');
}

function isLeftAsItIs(key: string): boolean {
  return key.startsWith('_') && !key.startsWith('__');
}
