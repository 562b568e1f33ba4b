// What replaces the defaults in cookiecutter.json: the user's settings, a recipe's data, and the caller's values for names that are not asked.
import { isRecord } from '../../base/data';
import { UsageError } from '../../base/errors';
import { shown, statOf } from '../../base/paths';
import { inHome } from '../../base/user-folders';
import type { ForeignTemplate } from '../../context/foreign-template';
import { Dict, parseYaml, repr, str, toPython, type Value } from '../../jinja';
import { readText } from '../../recipe/document';
import { applyGiven, type GivenData } from '../../recipe/given-data';
import { asBadInput, type Config } from './config';

/** The names that came from a replay file, whose values have been rendered already. */
const REPLAYED = new WeakMap<GivenData, string[]>();

/** Turns the content of a replay file into plain answers, for the rest of the run and for the record. */
export function unwrapReplay(given: GivenData): void {
  const { cookiecutter: replay, ...others } = given.data;
  if (!isRecord(replay)) return;
  delete others._cookiecutter;
  const answers = Object.entries(replay).filter(([name]) => !name.startsWith('_') && !Object.hasOwn(others, name));
  given.data = { ...Object.fromEntries(answers), ...others };
  const isSet = (name: string) => given.settings.some(({ keys }) => keys[0] === name);
  REPLAYED.set(
    given,
    answers.map(([name]) => name).filter((name) => !isSet(name)),
  );
}

export function isReplayed(given: GivenData, name: string): boolean {
  return REPLAYED.get(given)?.includes(name) ?? false;
}

export function applyOverrides(config: Config, { given, inherited, warn }: ForeignTemplate): void {
  const file = process.env.COOKIECUTTER_CONFIG ?? inHome('.cookiecutterrc');
  if (process.env.COOKIECUTTER_CONFIG !== undefined || statOf(file)) {
    const fault = override(config.variables, defaultContextIn(file));
    if (fault) warn({ file: shown(file), message: `${fault}, so it and the defaults after it are not used` });
  }

  const settings = given.settings.filter(({ keys }) => keys.length === 1);
  const texts = Object.fromEntries(settings.map(({ keys }) => [keys[0], ''] as [string, string]));
  const values = Object.entries(applyGiven({}, { data: given.data, settings }, texts));
  const unasked = Object.fromEntries(values.filter(([name]) => name.startsWith('_')));
  const fault = override(config.variables, toPython({ ...inherited, ...unasked }) as Dict);
  if (fault) throw new UsageError({ ...config.place(), message: fault });
}

function defaultContextIn(file: string): Dict {
  const [settings] = asBadInput(() => parseYaml(readText(file, shown(file)), shown(file)));
  const context = settings instanceof Dict ? settings.get('default_context') : settings;
  if (context === undefined || context === null) return new Dict();
  if (context instanceof Dict) return context;
  throw new UsageError({
    file: shown(file),
    message: 'it must hold "default_context:" with names and values below it',
  });
}

/** Lays values over variables that exist. It stops at the first that does not fit, and says why. */
function override(variables: Dict, values: Dict): string | undefined {
  for (const [name, value] of values.entries()) {
    const old = variables.get(name);
    if (old === undefined) continue;
    const replacement = replaced(old, value);
    if (replacement === undefined) return `${repr(value)} is not a valid value for "${str(name)}"`;
    variables.set(name, replacement);
  }
  return undefined;
}

function replaced(old: Value, value: Value): Value | undefined {
  if (Array.isArray(old)) {
    const isAmong = (item: Value) => old.some((choice) => repr(choice) === repr(item));
    if (Array.isArray(value)) return value.every(isAmong) ? value : undefined;
    return isAmong(value) ? withFirst(old, (choice) => repr(choice) === repr(value)) : undefined;
  }
  if (typeof old === 'boolean' && typeof value === 'string') return yesOrNo(value);
  return merged(old, value);
}

export function withFirst(choices: Value[], isChosen: (choice: Value) => boolean): Value[] {
  return [...choices.filter(isChosen), ...choices.filter((choice) => !isChosen(choice))];
}

/** Within a dict variable, new keys are taken and lists are replaced. */
export function merged(old: Value | undefined, value: Value): Value {
  if (typeof old === 'boolean' && typeof value === 'string') return yesOrNo(value) ?? value;
  if (!(old instanceof Dict && value instanceof Dict)) return value;
  const result = new (old.constructor as typeof Dict)(old.entries());
  for (const [key, item] of value.entries()) result.set(key, merged(old.get(key), item));
  return result;
}

export function yesOrNo(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (['1', 'true', 't', 'yes', 'y', 'on'].includes(word)) return true;
  return ['0', 'false', 'f', 'no', 'n', 'off'].includes(word) ? false : undefined;
}
