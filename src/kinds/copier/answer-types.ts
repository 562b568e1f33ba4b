// The types of copier's questions: how each converts an answer, and how fst keeps that answer as plain data.
import {
  toJson,
  yamlLine,
  isTrue,
  JinjaError,
  parseFloat,
  parseInteger,
  parseJson,
  parseYaml,
  repr,
  str,
  type Value,
} from '../../jinja';

export const TYPE_NAMES = ['bool', 'float', 'int', 'json', 'str', 'yaml', 'path'] as const;
export type TypeName = (typeof TYPE_NAMES)[number];
export type Plain = string | number | boolean;

/** The answer is at fault, and not the template. */
export class WrongAnswer extends Error {}

export function reject(fault: string): never {
  throw new WrongAnswer(fault);
}

/** The type of a question that names none. */
export function typeOfDefault(value: Value | undefined): TypeName {
  const types: Record<string, TypeName> = { boolean: 'bool', number: 'float', bigint: 'int', string: 'str' };
  return types[typeof value] ?? 'yaml';
}

export function asBool(value: Value): boolean {
  if (typeof value !== 'string') return isTrue(value);
  const number = parseFloat(value);
  return number === undefined ? !/^(|n|no|f|false|off|~|null|none)$/i.test(value.trim()) : number !== 0;
}

export function cast(type: TypeName, value: Value): Value {
  if (type === 'json' || type === 'yaml') return typeof value === 'string' ? parsed(type, value) : value;
  if (value === null) return reject(`it must be of type ${type}, and is null`);
  if (type === 'bool') return asBool(value);
  if (type === 'path') return str(value);
  if (typeof value === 'object') return reject(`${repr(value)} is not of type ${type}`);
  if (type === 'str') return str(value);
  if (type === 'float') return (typeof value === 'string' ? parseFloat(value) : Number(value)) ?? notA('number', value);
  if (typeof value === 'string') return parseInteger(value) ?? notA('whole number', value);
  if (typeof value !== 'number') return BigInt(value);
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : notA('whole number', value);
}

/** What `cast` turns into this very value again. JSON alone would lose `1.0`, dates and keys that are no text. */
export function asPlain(type: TypeName, value: Value): Plain {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  if (type === 'json') return toJson(value);
  if (type === 'yaml') return yamlLine(value);
  return typeof value === 'number' && Number.isFinite(value) ? value : str(value);
}

export function parsed(type: 'json' | 'yaml', text: string, { plainAsText = false } = {}): Value {
  try {
    if (type === 'json') return parseJson(text, 'the answer');
    const [first = null, ...more] = parseYaml(text, 'the answer', {}, plainAsText);
    return more.length === 0 ? first : reject('it is YAML with several documents');
  } catch (error) {
    if (!(error instanceof JinjaError)) throw error;
    return reject(`it is not valid ${type.toUpperCase()}`);
  }
}

function notA(kind: string, value: Value): never {
  return reject(`${repr(value)} is not a ${kind}`);
}
