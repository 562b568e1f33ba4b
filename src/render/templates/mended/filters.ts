// nunjucks' own filters, where they pass over an argument or give a wrong result without a word.
import { type Data, describeValue, getOwn, isRecord } from '../../../base/data';
import { escapeRegExp } from '../../../base/wording';
import type { Filter } from '../filters';
import { builtInFilters as builtIn, copySafeness } from '../nunjucks-internals';
import { byName, PARAMETERS } from './named-arguments';
import type { Test } from './tests';
import { held, isNumeral, plain, relate, withoutNoise } from './values';

interface Context {
  env: { getTest(name: string): Test };
}

const MENDED: Record<string, Filter> = {
  batch: (list: unknown[], size: number, fill: unknown) => padded(builtIn.batch!(list, size), fill, size),
  slice: (list: unknown[], count: number, fill: unknown) =>
    isBlankFill(fill) ? padded(builtIn.slice!(list, count), fill) : builtIn.slice!(list, count, fill),
  dictsort(record: unknown, caseSensitive: unknown, by: unknown, reverse: unknown) {
    const entries = builtIn.dictsort!(record, caseSensitive, by) as unknown[];
    return reverse ? entries.reverse() : entries;
  },
  float: (value: unknown, fallback: unknown) => builtIn.float!(withoutComma(value), fallback),
  int: (value: unknown, fallback: unknown, base = 10) => builtIn.int!(withoutComma(value), fallback, base),
  indent(value: string | null, width: number | string = 4, first: unknown, blank: unknown = true) {
    const lines = value === null || value === '' ? [] : String(value).split('\n');
    const isCount = typeof width === 'number' || /^\d+$/.test(width);
    const space = isCount ? ' '.repeat(Number(width)) : width;
    const isIndented = (line: string, index: number) => (index === 0 ? first : blank || line.trim() !== '');
    return copySafeness(value, lines.map((line, index) => (isIndented(line, index) ? space + line : line)).join('\n'));
  },
  join: (list: unknown[], between: unknown, key?: string) =>
    builtIn.join!(key ? list.map((item) => valueAt(item, key)) : list, between),
  selectattr: selecting(true),
  rejectattr: selecting(false),
  sort,
  sum(list: unknown[], key?: string, start: unknown = 0) {
    const values = [start, ...(key ? list.map((item) => valueAt(item, key)) : list)];
    const total = values.reduce<number>((sum, value) => sum + summand(value), 0);
    return values.some(isNumeral) ? withoutNoise(total) : total;
  },
  trim(value: string, characters?: string) {
    if (!characters) return builtIn.trim!(value);
    const any = `(?:${[...characters].map(escapeRegExp).join('|')})+`;
    return copySafeness(value, String(value).replace(new RegExp(`^${any}|${any}$`, 'g'), ''));
  },
};

/** The mended filters and `own`, all of them made to take their arguments by name. */
export function mendedFilters(own: Record<string, Filter>): Record<string, Filter> {
  const filters = { ...MENDED, ...own };
  for (const name of Object.keys(PARAMETERS)) filters[name] = byName(name, filters[name] ?? builtIn[name]!);
  return filters;
}

/** `a.b` leads into an object, unless a key is spelt so. */
function valueAt(item: unknown, key: string | number): unknown {
  const step = (value: unknown, part: string | number) => (value as Data | null | undefined)?.[part];
  if (typeof key !== 'string' || (isRecord(item) && getOwn(item, key) !== undefined)) return step(item, key);
  return key.split('.').reduce(step, item);
}

function selecting(wanted: boolean): Filter {
  return function (this: Context, list: unknown[], key: string, testName?: string, other?: unknown) {
    const test = testName === undefined ? held : this.env.getTest(testName);
    return list.filter((item) => Boolean(test(valueAt(item, key), other)) === wanted);
  };
}

function sort(list: unknown, reverse: unknown, caseSensitive: unknown, keys?: string | number): unknown[] {
  const items = Array.from((list ?? []) as Iterable<unknown>);
  const isOneKey = typeof keys !== 'string' || items.some((item) => valueAt(item, keys) !== undefined);
  const parts = isOneKey ? [keys] : keys.split(',').map((key) => key.trim());
  if (items.length > 0 && parts.some((key) => key && items.every((item) => valueAt(item, key) === undefined)))
    throw new Error(`no item has ${JSON.stringify(keys)}`);
  const valueOf = (item: unknown, key?: string | number) => {
    const value = plain(key === undefined || key === null || key === '' ? item : valueAt(item, key));
    return typeof value === 'string' && !caseSensitive ? value.toLowerCase() : value;
  };
  return items.sort((first, second) => {
    for (const key of parts) {
      const [a, b] = [valueOf(first, key), valueOf(second, key)];
      const order = Number(relate('>', a, b)) - Number(relate('<', a, b));
      if (order !== 0) return reverse ? -order : order;
    }
    return 0;
  });
}

function summand(value: unknown): number {
  const number = value === '' || Array.isArray(value) ? NaN : Number(value);
  if (Number.isNaN(number))
    throw new Error(`${value === undefined ? 'a missing value' : describeValue(value)} is not a number`);
  return number;
}

function withoutComma(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[-+]?[\d.]+,\d/.test(value)) return value;
  throw new Error(`the comma in "${value}" may stand for thousands or for decimals. Take it out with | replace first.`);
}

const isBlankFill = (fill: unknown): boolean => fill === '' || fill === 0 || fill === false;

function padded(groups: unknown, fill: unknown, size = (groups as unknown[][])[0]?.length ?? 0): unknown {
  if (fill === undefined || fill === null) return groups;
  for (const group of groups as unknown[][]) while (group.length < size) group.push(fill);
  return groups;
}
