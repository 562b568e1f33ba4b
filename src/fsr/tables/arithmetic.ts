// Cells are text, so that 00123 keeps its zeros. nunjucks would join them, put "10" before "9", and take a blank for 0.
import { describeValue } from '../../base/data';
import type { Diagnostic, Place } from '../../base/diagnostic';
import { add, relate, withoutNoise } from '../../render/templates/mended/values';
import type { Comparison, Operate, Operator } from '../../render/templates/text-operators';
import { exactDifference, exactProduct, exactRemainder, exactSum, isNumeric, type Numeric, quotient } from './decimals';
import { notANumber } from './number-hints';
import { orderValuesOf } from './sort';

type Arithmetic = Exclude<Operator, Comparison>;

const ARITHMETIC: Record<Arithmetic, (a: Numeric, b: Numeric) => Numeric> = {
  '+': (a, b) => exactSum([a, b]),
  '-': exactDifference,
  '*': exactProduct,
  '/': quotient,
  '//': (a, b) => Math.floor(quotient(a, b)),
  '%': exactRemainder,
  '**': (a, b) => withoutNoise(Number(a) ** Number(b)),
};
const DIVISIONS = ['/', '//', '%'];
const SPREADSHEET_ERROR = /^#[A-Z][A-Z/0]+[!?]?$/;

/** Arithmetic with a blank gives a blank, and a comparison of one with a number is false. Both warn, once for a place. */
export function cellOperators(warn: (warning: Diagnostic) => void): Operate {
  const warned = new WeakSet<() => Place>();
  const blank = <T>(result: T, place: () => Place): T => {
    if (warned.has(place)) return result;
    warned.add(place);
    warn({
      ...place(),
      message: `a blank cell is not a number, so this ${result === false ? 'comparison is false' : 'gives a blank'} for it`,
      hint: 'To count a blank as 0, write (Column or 0). To pass over it, test it first: {% if Column %}.',
    });
    return result;
  };
  return (operator, leftValue, rightValue, place) => {
    if (operator === '==' || operator === '!=') return areEqual(leftValue, rightValue) === (operator === '==');
    const [left, right] = [operandOf(leftValue), operandOf(rightValue)];
    const meetsBlank = (isBlank(left) && isNumeric(right)) || (isNumeric(left) && isBlank(right));
    if (!(operator in ARITHMETIC))
      return meetsBlank ? blank(false, place) : compare(operator as Comparison, left, right);
    if (meetsBlank || (isBlank(left) && isBlank(right))) return operator === '+' && !meetsBlank ? '' : blank('', place);
    const joinsTexts =
      operator === '+' && !isNumeric(left) && !isNumeric(right) && !(isAmount(left) && isAmount(right));
    if (joinsTexts) return joined(leftValue, rightValue);
    return compute(operator as Arithmetic, left, right);
  };
}

export function isBlank(cell: unknown): boolean {
  return cell === null || (typeof cell === 'string' && cell.trim() === '');
}

/** What a macro gives is an object that stands for text. As ever, true counts 1. */
export function operandOf(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  const plain: unknown = typeof value === 'object' && value !== null ? value.valueOf() : value;
  const isText = typeof plain === 'string' || plain instanceof String;
  return isText ? plain.toString().trim() : plain;
}

export function asNumeric(value: unknown): Numeric {
  if (isNumeric(value)) return value;
  throw new Error(typeof value === 'string' ? notANumber(value) : `${describeValue(value)} is not a number`);
}

function compute(operator: Arithmetic, left: unknown, right: unknown): Numeric | undefined {
  // Only a condition gets here with a name that is not defined.
  if (left === undefined || right === undefined) return undefined;
  const [a, b] = [asNumeric(left), asNumeric(right)];
  if (DIVISIONS.includes(operator) && Number(b) === 0) throw new Error(`${a} cannot be divided by zero`);
  const result = ARITHMETIC[operator](a, b);
  if (!Number.isFinite(Number(result))) throw new Error(`${a} ${operator} ${b} gives no number`);
  return result;
}

function joined(left: unknown, right: unknown): unknown {
  return add(left === null ? '' : left, right === null ? '' : right);
}

/** "1,500" and "$3" are numbers that we cannot read, and no texts to join. */
function isAmount(cell: unknown): boolean {
  return typeof cell === 'string' && /^[-+(]?\p{Sc}?\s?\d[\d.,]*\s?[\p{Sc}%)]?$/u.test(cell);
}

function areEqual(left: unknown, right: unknown): boolean {
  const isBlankAndNumber = (a: unknown, b: unknown) => isBlank(a) && typeof b === 'number';
  if (isBlankAndNumber(left, right) || isBlankAndNumber(right, left)) return false;
  return relate('==', left, right);
}

function compare(operator: Comparison, left: unknown, right: unknown): boolean {
  const [a, b] = comparable(left, right);
  return relate(operator, a, b);
}

function comparable(left: unknown, right: unknown): unknown[] {
  if (isNumeric(left) && isNumeric(right)) return [Number(left), Number(right)];
  if (isNumeric(left) || isNumeric(right)) {
    const other = isNumeric(left) ? right : left;
    // A word or an ISO date may be compared with a year.
    const isUnreadable = (text: string) =>
      SPREADSHEET_ERROR.test(text) || (/\d/.test(text) && !/^\d{4}-\d\d/.test(text));
    if (typeof other === 'string' && isUnreadable(other)) throw new Error(notANumber(other));
    return [left, right];
  }
  const hasDigits = (cell: unknown): cell is string => typeof cell === 'string' && /\d/.test(cell);
  const isIso = (text: string) => /^\d{4}-\d\d(-\d\d)?$/.test(text);
  if (!hasDigits(left) || !hasDigits(right) || (isIso(left) && isIso(right))) return [left, right];
  return orderValuesOf([left, right]) ?? [left, right];
}
