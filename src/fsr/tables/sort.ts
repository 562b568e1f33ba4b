import { isNumeric } from './decimals';
import { looksLikeQuantity, type Quantity, READINGS } from './quantities';
import { keyOf } from './table';

export interface SortOptions {
  descending: boolean;
  /** Default: as in a dictionary, with 9 before 10. */
  compareTexts?: (a: string, b: string) => number;
}

/** The cell at `index` has no one place among the others. */
export class UnclearOrder extends Error {
  static readonly HINT =
    'Write numbers as 1234.5 and dates as 2030-01-31, or add a column that converts them and use that.';

  constructor(
    public index: number,
    readonly text: string,
    readonly reason: string,
  ) {
    super(`there is "${text}", ${reason}. ${UnclearOrder.HINT}`);
  }
}

/**
 * Numbers, amounts, dates and times go by value, and all else as text. Ties keep their order, and blanks come last.
 * `stray` is the first item that has a word among values, such as "TBD"; those follow the values.
 */
export function sortByCell<T>(
  items: T[],
  cellOf: (item: T) => unknown,
  options: SortOptions,
): { sorted: T[]; stray?: T } {
  const entries = items.map((item, index) => ({ item, index, text: keyOf(cellOf(item)), value: 0 }));
  const blanks = entries.filter(({ text }) => text === '');
  const withDigits = entries.filter(({ text }) => /\d/.test(text));
  const words = entries.filter(({ text }) => text !== '' && !/\d/.test(text));
  const sign = options.descending ? -1 : 1;
  // Not flat(), which is slow on long lists.
  const itemsOf = (first: typeof entries, ...rest: (typeof entries)[]) => first.concat(...rest).map(({ item }) => item);

  const isText = words.length > 0 && !withDigits.some(({ text }) => looksLikeQuantity(text));
  const values = isText ? undefined : valuesOf(withDigits);
  if (!values) {
    const compare = options.compareTexts ?? new Intl.Collator('en', { numeric: true }).compare;
    const filled = entries.filter(({ text }) => text !== '');
    return {
      sorted: itemsOf(
        filled.sort((a, b) => sign * compare(a.text, b.text)),
        blanks,
      ),
    };
  }
  withDigits.forEach((entry, index) => (entry.value = values[index]!));
  withDigits.sort((a, b) => sign * (a.value - b.value || byLongDigits(a.text, b.text)));
  words.sort((a, b) => sign * a.text.localeCompare(b.text, 'en'));
  return { sorted: itemsOf(withDigits, words, blanks), stray: words[0]?.item };
}

/** Numbers that are in the order of what the texts mean. Undefined where they are only texts. */
export function orderValuesOf(texts: string[]): number[] | undefined {
  if (texts.every(isNumeric)) return texts.map(Number);
  const [values, ...rivals] = READINGS.flatMap((read) => {
    const quantities: Quantity[] = [];
    const readsAll = texts.every((text) => quantities.push(read(text)!) && quantities.at(-1));
    return readsAll && haveOneUnit(quantities) ? [quantities.map(({ value }) => value)] : [];
  });
  if (!values) return refuseUnreadable(texts);

  const order = [...values.keys()].sort((a, b) => values[a]! - values[b]!);
  for (const rival of rivals) {
    const step = (list: number[], at: number) => Math.sign(list[order[at]!]! - list[order[at - 1]!]!);
    if (order.every((_, at) => at === 0 || step(values, at) === step(rival, at))) continue;
    const index = values.findIndex((value, at) => value !== rival[at]);
    throw new UnclearOrder(index, texts[index]!, 'which countries read differently');
  }
  return values;
}

function valuesOf(entries: { text: string; index: number }[]): number[] | undefined {
  try {
    return orderValuesOf(entries.map(({ text }) => text));
  } catch (error) {
    if (error instanceof UnclearOrder) error.index = entries[error.index]!.index;
    throw error;
  }
}

/** Nothing is nothing in any unit. */
function haveOneUnit(quantities: Quantity[]): boolean {
  return new Set(quantities.filter(({ value }) => value !== 0).map(({ unit }) => unit)).size <= 1;
}

/** Texts that are mostly amounts or dates must not be sorted by the alphabet. */
function refuseUnreadable(texts: string[]): undefined {
  const quantities = texts.filter(looksLikeQuantity);
  const others = texts.filter((text) => !isNumeric(text)).length - quantities.filter((text) => !isNumeric(text)).length;
  const isVersion = (text: string) => /^\d+(\.\d+){2,}$/.test(text) && !looksLikeQuantity(text);
  if (quantities.length === 0 || others > quantities.length || texts.some(isVersion)) return undefined;

  const unreadable = texts.findIndex((text) => !READINGS.some((read) => read(text)));
  if (unreadable !== -1) {
    const hasShortYear = /^\d\d?[./ -]\w+[./ -]\d\d\b/.test(texts[unreadable]!);
    const reason = hasShortYear ? 'whose year has no century' : 'which cannot be read as a number or a date';
    throw new UnclearOrder(unreadable, texts[unreadable]!, reason);
  }
  const read = READINGS.find((each) => each(texts[0]!))!;
  const odd = texts.findIndex((text) => read(text)?.unit !== read(texts[0]!)!.unit);
  throw new UnclearOrder(odd, texts[odd]!, `which has another unit or spelling than "${texts[0]}"`);
}

/** Whole numbers of more digits than a number holds. */
function byLongDigits(a: string, b: string): number {
  const areLong = a.length > 15 && /^\d+$/.test(a) && /^\d+$/.test(b);
  return areLong ? Number(BigInt(a) - BigInt(b)) : 0;
}
