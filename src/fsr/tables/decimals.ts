// Sums are made of the digits as they are written, so that 0.1 + 0.2 is 0.3 however many follow.
import Big from 'big.js';
import { withoutNoise } from '../../render/templates/mended/values';

/** A number, or the text of one. */
export type Numeric = number | string;

const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;

export function isNumeric(cell: unknown): cell is Numeric {
  return typeof cell === 'string' ? NUMERAL.test(cell) : Number.isFinite(cell);
}

/** A number, unless that would lose whole units or cents. */
export function numberOrDigits(numeral: string): Numeric {
  const number = Number(numeral);
  const fits = Math.abs(number) < 1e12 || decimalOf(numeral).eq(number);
  if (!fits) return numeral;
  return Math.abs(number) < 1e12 ? withoutNoise(number) : number;
}

/** Text only where a number cannot hold all the digits. */
export function exactSum(terms: Numeric[]): Numeric {
  let whole = 0;
  let rest: Big | undefined;
  let isRounded = false;
  for (const term of terms) {
    const number = Number(term);
    const isSmallWhole = Number.isInteger(number) && Math.abs(number) < 1e9 && Number.isSafeInteger(whole + number);
    if (isSmallWhole) whole += number;
    else rest = decimalOf(term).plus(rest ?? 0);
    // A third has no exact digits, and three of them should make 1.
    isRounded ||= typeof term === 'number' && withoutNoise(term) !== term;
  }
  if (!rest) return whole;
  const total = rest.plus(whole);
  const number = total.toNumber();
  if (isRounded) return withoutNoise(number);
  return total.eq(number) ? number : total.toFixed();
}

export function exactDifference(a: Numeric, b: Numeric): Numeric {
  return exactSum([a, typeof b === 'number' ? -b : decimalOf(b).neg().toFixed()]);
}

export function exactProduct(a: Numeric, b: Numeric): Numeric {
  const product = Number(a) * Number(b);
  if (Math.abs(product) < 1e12) return withoutNoise(product) || 0;
  return numberOrDigits(decimalOf(a).times(decimalOf(b)).toFixed());
}

/** 0.3 / 0.1 is 3. A quotient that does not end keeps all its digits, for what is computed from it. */
export function quotient(a: Numeric, b: Numeric): number {
  const full = Number(a) / Number(b);
  const short = Number(full.toPrecision(12));
  return withoutNoise(full) === short ? short : full;
}

export function exactRemainder(a: Numeric, b: Numeric): number {
  return decimalOf(a).mod(decimalOf(b)).toNumber();
}

/** Moves the decimal point, which multiplying by a power of ten does not do exactly. */
export function shifted(number: Numeric, places: number): number {
  return decimalOf(number).times(`1e${places}`).toNumber();
}

function decimalOf(number: Numeric): Big {
  return new Big(typeof number === 'string' ? number.replace(/^\+/, '') : number);
}
