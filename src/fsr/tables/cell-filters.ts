// nunjucks' filters for numbers, made to know cells: they are text, and a blank one is not 0.
import { type Data, isRecord } from '../../base/data';
import type { Diagnostic } from '../../base/diagnostic';
import { didYouMean } from '../../base/wording';
import type { Filter } from '../../render/templates/filters';
import { byName } from '../../render/templates/mended/named-arguments';
import { asNumeric, isBlank, operandOf } from './arithmetic';
import { exactSum, isNumeric, type Numeric, shifted } from './decimals';
import { sortByCell } from './sort';
import { originOf, placeOfRow, type Row } from './table';

export function cellFilters(warn: (warning: Diagnostic) => void): Record<string, Filter> {
  const warned = new Set<unknown>();
  const onBlank = (item: unknown, column?: string) => {
    if (warned.has(column)) return;
    warned.add(column);
    const { label, row } = (isRecord(item) && placeOfRow(item)) || {};
    warn({
      file: label,
      message: row ? `row ${row} has no ${column}, so a sum leaves it out` : 'a sum leaves out a blank cell',
      hint: `If that is meant, sum only the others: | ${column ? `selectattr("${column}")` : 'select'} | sum(…)`,
    });
  };
  return {
    sum: byName('sum', (items: unknown, ...args: unknown[]) => sum(items, args, onBlank)),
    sort: byName('sort', (items: unknown, ...args: unknown[]) => sort(items, args)),
    round: byName('round', (value: unknown, ...args: unknown[]) => round(value, args)),
    abs: (value: unknown) => (isBlank(value) ? '' : Math.abs(Number(asNumeric(operandOf(value))))),
    float: byName('float', (value: unknown, fallback: unknown) => convert(value, fallback, Number)),
    int: byName('int', (value: unknown, fallback: unknown, base: unknown = 10) => {
      const inBase = base === 10 ? undefined : parseInt(String(value), Number(base));
      return convert(inBase === undefined || Number.isNaN(inBase) ? value : inBase, fallback, Math.trunc);
    }),
  };
}

function sum(items: unknown, [attribute, start = 0]: unknown[], onBlank: (item: unknown, column?: string) => void) {
  const rows = listOf(items);
  const column = typeof attribute === 'string' ? attribute : undefined;
  const cellOf = cellReader(rows, column);
  const terms: Numeric[] = [asNumeric(start)];
  for (const row of rows) {
    const cell = operandOf(cellOf(row) ?? null);
    if (isBlank(cell)) onBlank(row, column);
    else terms.push(isNumeric(cell) ? cell : refuseCell(cell, row, column));
  }
  const holdsOnlyBlanks = rows.length > 0 && terms.length === 1;
  return holdsOnlyBlanks ? '' : exactSum(terms);
}

function refuseCell(cell: unknown, row: unknown, column?: string): Numeric {
  try {
    return asNumeric(cell);
  } catch (cause) {
    if (column === undefined) throw cause;
    const advice = 'A conversion goes into a column of its own, made with AddNumber.';
    throw new Error(`in ${column} of ${originOf(row as Row)}, ${(cause as Error).message}\n${advice}`, { cause });
  }
}

function sort(items: unknown, [reverse, caseSensitive, attribute]: unknown[]): unknown[] {
  let rows = listOf(items);
  const fold = (text: string) => (caseSensitive ? text : text.toLowerCase());
  const compareTexts = (a: string, b: string) => Number(fold(a) > fold(b)) - Number(fold(a) < fold(b));
  const column = typeof attribute === 'string' || typeof attribute === 'number' ? String(attribute) : undefined;
  const isOneColumn = column === undefined || rows.some((row) => isRecord(row) && column in row);
  const columns = isOneColumn ? [column] : column.split(',').map((name) => name.trim());
  // Ties keep their order, so the first column, sorted last, counts most.
  for (const each of columns.reverse())
    rows = sortByCell(rows, cellReader(rows, each), { descending: Boolean(reverse), compareTexts }).sorted;
  return rows;
}

function round(value: unknown, [precision = 0, method]: unknown[]): Numeric {
  if (isBlank(value)) return '';
  const toWhole = (number: number) => Math[method === 'ceil' || method === 'floor' ? method : 'round'](number);
  return shifted(toWhole(shifted(asNumeric(operandOf(value)), Number(precision))), -Number(precision)) || 0;
}

/** `12 kg` gives 12, as in nunjucks. `1,200` must not give 1. */
function convert(value: unknown, fallback: unknown, finish: (number: number) => number): unknown {
  const cell = operandOf(value);
  const hasNoDigit = typeof cell === 'string' && !/\d/.test(cell);
  if (isBlank(cell) || (hasNoDigit && fallback !== undefined)) return fallback ?? '';
  const withoutUnit = typeof cell === 'string' ? cell.replace(/(?<=\d)\s*[\p{L}\p{Sc}%°]+$/u, '') : cell;
  return finish(Number(asNumeric(isNumeric(withoutUnit) ? withoutUnit : cell)));
}

function listOf(items: unknown): unknown[] {
  if (typeof items === 'string') return [...items];
  if (Array.isArray(items)) return items;
  throw new Error('it needs a list');
}

/** Reads a column, or a path such as `price.net`, of each item. */
function cellReader(items: unknown[], column?: string): (item: unknown) => unknown {
  if (column === undefined) return (item) => item;
  const step = (value: unknown, key: string) => (value as Data | null | undefined)?.[key];
  const path = column.split('.');
  const read = (item: unknown) => (step(item, column) === undefined ? path.reduce(step, item) : step(item, column));
  if (items.length === 0 || items.some((item) => read(item) !== undefined)) return read;
  const hint = didYouMean(column, Object.keys(items[0] ?? {})) ?? '';
  throw new Error(`there is no column "${column}". ${hint}`.trim());
}
