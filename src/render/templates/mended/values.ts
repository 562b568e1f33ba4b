// What operators do with the values that JavaScript would get wrong without a word.
import { isDeepStrictEqual } from 'node:util';
import { isPlainRecord } from '../../../base/data';

const SPELT_AS_NUMBER = /^[-+]?(?:(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)$|^0x[\da-f]+$|^0o[0-7]+$/i;
const DIGITS_OF_A_DOUBLE = 15;

/**
 * Text such as `12.50`, which YAML and `--set` keep as typed since a number would print otherwise. It is known by its
 * spelling alone, so that it still counts after it has been stored as JSON.
 */
export function isNumeral(value: unknown): value is string {
  return typeof value === 'string' && SPELT_AS_NUMBER.test(value) && String(Number(value)) !== value;
}

const isNumber = (value: unknown): boolean => typeof value === 'number' || isNumeral(value);

/** A macro's result is an object that stands for text. */
export const plain = (value: unknown): unknown => (value instanceof String ? value.toString() : value);

/** The value, or one that JavaScript takes for false where it is `0.0` or what a macro left empty. */
export function held(value: unknown): unknown {
  if (value instanceof String) return value.toString() === '' ? '' : value;
  return isNumeral(value) && Number(value) === 0 ? 0 : value;
}

/** In a `when`, an empty list is false too. */
export function heldInCondition(value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? false : held(value);
}

export function add(left: unknown, right: unknown): unknown {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  if (isNumber(left) && isNumber(right)) return withoutNoise(Number(left) + Number(right));
  if (Array.isArray(left) && Array.isArray(right)) return [...(left as unknown[]), ...(right as unknown[])];
  return (left as string) + (right as string);
}

/** 12.10 + 0.20 should not end in 99999. Spreadsheets too show 15 digits. */
export function withoutNoise(result: number): number {
  return Number.isInteger(result) ? result : Number(result.toPrecision(DIGITS_OF_A_DOUBLE));
}

export type Relation = '==' | '!=' | '===' | '!==' | '<' | '>' | '<=' | '>=';

export function relate(relation: Relation, left: unknown, right: unknown): boolean {
  if (relation === '==' || relation === '!=') return areEqual(left, right) === (relation === '==');
  if (relation === '===' || relation === '!==') return (plain(left) === plain(right)) === (relation === '===');
  const [a, b] = (isNumber(left) && isNumber(right) ? [Number(left), Number(right)] : [left, right]) as [
    number,
    number,
  ];
  if (relation === '<') return a < b;
  if (relation === '>') return a > b;
  return relation === '<=' ? a <= b : a >= b;
}

function areEqual(left: unknown, right: unknown): boolean {
  if (isCollection(left) && isCollection(right)) return isSame(left, right);
  // eslint-disable-next-line eqeqeq -- what == means in nunjucks
  return plain(left) == plain(right);
}

/** Equal with no conversion between text and numbers, as in `in` and the test `eq`. */
export function isSame(left: unknown, right: unknown): boolean {
  if (Array.isArray(left) && Array.isArray(right))
    return left.length === right.length && left.every((item, index) => isSame(item, right[index]));
  if (isPlainRecord(left) && isPlainRecord(right)) return isDeepStrictEqual({ ...left }, { ...right });
  const isMixed = typeof left === 'number' ? isNumeral(right) : typeof right === 'number' && isNumeral(left);
  return isMixed ? Number(left) === Number(right) : plain(left) === plain(right);
}

export function contains(item: unknown, whole: unknown, areSame: typeof isSame): boolean {
  const within = plain(whole);
  if (Array.isArray(within)) return within.some((other) => areSame(item, other));
  if (typeof within === 'string') return within.includes(item as string);
  if (typeof within === 'object' && within !== null) return (item as string) in within;
  throw new Error('"in" needs a list, an object or a text on its right');
}

const isCollection = (value: unknown): boolean => Array.isArray(value) || isPlainRecord(value);

/** What a loop goes through: with one name, the keys of an object. `keep` is the loop's own `if`. */
export function loopItems(value: unknown, names: number, keep?: (...item: unknown[]) => unknown): unknown {
  const isObject = isPlainRecord(value) && !(Symbol.iterator in value) && typeof value.length !== 'number';
  if (!keep) return isObject && names === 1 ? Object.keys(value) : value;
  const keysOrEntries = (record: object): unknown[] => (names === 1 ? Object.keys(record) : Object.entries(record));
  const items = isObject ? keysOrEntries(value) : Array.from((value ?? []) as Iterable<unknown>);
  return items.filter((item) => (names === 1 ? keep(item) : keep(...(item as unknown[]))));
}
