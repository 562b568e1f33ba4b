// Finds the row of column names in a sheet as people lay it out.
import type { IngredientFile } from '../registry-types';

/** Rows of trimmed cells, where an empty cell is ''. Row 0 is the sheet's row 1. */
export type Grid = unknown[][];

export const SAMPLE_ROWS = 50;
const MOST_TITLE_ROWS = 10;
const TITLE_DOUBT = 'and what stands above it for a title; if that is wrong, give every column a name there';
const NO_VALUE = /^(n\/?a|#.*|-+|\?+|tb[acd]|none|null|nan|unknown)$/i;

/** Passes over blank rows, a title, and notes such as "Exported: Monday". Gives -1 for an empty sheet. */
export function findHeader(grid: Grid, source: Pick<IngredientFile, 'warn'>): number {
  const first = grid.findIndex((cells) => widthOf(cells) > 0);
  if (first === -1) return first;
  const sample = grid.slice(first, first + SAMPLE_ROWS);
  const plain = afterNotes(sample);
  const titled = afterWideTitle(sample, plain);
  const at = titled?.at ?? plain;
  const doubt = titled?.isDoubtful ? TITLE_DOUBT : doubtAbout(sample, at);
  if (doubt) source.warn(`row ${first + at + 1} is taken for the column names, ${doubt}`);
  return first + at;
}

function doubtAbout(sample: Grid, at: number): string | undefined {
  const skipped = sample.slice(0, at).filter((cells) => widthOf(cells) > 0);
  if (skipped.length > 3 && !headsValues(sample, at)) return TITLE_DOUBT;
  const firstName = sample[at]!.find((cell) => cell !== '');
  if (isValue(firstName) && !isYear(firstName))
    return 'though it looks like data; if it is, put a row of names above it';

  const next = nextFilled(sample, at);
  const isWordsOnly = next !== -1 && !sample[next]!.some(isValue);
  if (!isWordsOnly) return undefined;
  if (next > at + 1) return 'though a blank row follows it; if it is a title, remove it';
  const mayBeUnits = sample[next]![0] === '' && isValue(sample[next + 1]?.[0]);
  if (mayBeUnits || headsValues(sample, next, 2))
    return 'though the next row looks like names or units; remove the one that is not data';
  return undefined;
}

/** Whether a row holds only words, and stands above a column that holds only numbers, dates or addresses. */
export function headsValues(sample: Grid, at: number, fewestValues = 1): boolean {
  const names = sample[at]!;
  if (names.some((cell) => isValue(cell) || isMissing(cell))) return false;
  return names.some((name, column) => {
    const below = sample.slice(at + 1).map((cells) => cells[column] ?? '');
    const filled = below.filter((cell) => cell !== '' && !isMissing(cell));
    return name !== '' && filled.length >= fewestValues && filled.every(isValue);
  });
}

/** A number, an amount, a date, a code such as E-1001, or a mail address: nothing that people call a column. */
export function isValue(cell: unknown): boolean {
  return (
    typeof cell === 'number' || /^[^\p{L}]*\d[^\p{L}]*$|^\d{4}-\d\d-|^[A-Z]{1,3}-?\d{3,}$|\w@\w/u.test(String(cell))
  );
}

/** How far a row's filled cells reach. */
export function widthOf(cells: unknown[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** The most common of some widths; of equally common ones, the largest. */
export function usualWidth(widths: number[]): number {
  const count = (width: number) => widths.filter((other) => other === width).length;
  return [...new Set(widths)].sort((a, b) => count(b) - count(a) || b - a)[0] ?? 0;
}

/** The first row that is neither blank, a lone title nor a note. */
function afterNotes(sample: Grid): number {
  const wide = sample.filter((cells) => filledIn(cells) > 1);
  const isRemark = (cells: unknown[]) => widthOf(cells) === 0 || /^# /.test(String(cells[0]));
  if (wide.length === 0)
    return Math.max(
      0,
      sample.findIndex((cells) => !isRemark(cells)),
    );
  const width = usualWidth(wide.map(widthOf));
  const isLabel = (cell: unknown) => String(cell).endsWith(':');
  const isPreamble = (cells: unknown[], index: number) => {
    const isNarrow = widthOf(cells) < width;
    const standsApart = filledIn(sample[index + 1]) === 0;
    // A lone name in the last column is the header of a table whose first column has none.
    if (isNarrow) return filledIn(cells) <= 1 || standsApart || cells.some(isLabel);
    return filledIn(cells) === 2 && isLabel(cells[0]) && standsApart;
  };
  const at = sample.findIndex((cells, index) => !isPreamble(cells, index));
  return Math.max(0, at);
}

/** The header below the row `at`, if that row is a title of several cells. */
function afterWideTitle(sample: Grid, at: number): { at: number; isDoubtful: boolean } | undefined {
  const isDated = sample[at]!.some((cell) => /\b(19|20)\d\d\b/.test(String(cell)) && !isYear(cell));
  const unnamed = unnamedColumns(sample, at);
  if (unnamed.length === 0) {
    const next = nextFilled(sample, at);
    const isTitle = isDated && next !== -1 && headsValues(sample, next) && unnamedColumns(sample, next).length === 0;
    return isTitle ? { at: next, isDoubtful: next === at + 1 } : undefined;
  }

  const namesAll = (_: unknown, index: number) => index > at && unnamedColumns(sample, index).length === 0;
  const below = sample.slice(0, at + MOST_TITLE_ROWS).findIndex(namesAll);
  if (below === -1 || nextFilled(sample, below) === -1) return undefined;
  if (headsValues(sample, below)) return { at: below, isDoubtful: false };
  const mayHaveIndex = unnamed.length === 1 && unnamed[0] === 0;
  const standsApart = widthOf(sample[below - 1]!) === 0;
  const startsWithWord = !isValue(sample[below]!.find((cell) => cell !== ''));
  const mayBeHeader = !mayHaveIndex && startsWithWord && (standsApart || isDated);
  return mayBeHeader ? { at: below, isDoubtful: !standsApart } : undefined;
}

/** The columns that hold something below a row, and nothing in it. */
function unnamedColumns(sample: Grid, at: number): number[] {
  const used = sample.slice(at + 1).flatMap((cells) => cells.flatMap((cell, column) => (cell === '' ? [] : column)));
  return [...new Set(used)].filter((column) => (sample[at]![column] ?? '') === '');
}

function nextFilled(sample: Grid, after: number): number {
  return sample.findIndex((cells, index) => index > after && widthOf(cells) > 0);
}

function filledIn(cells: unknown[] = []): number {
  return cells.filter((cell) => cell !== '').length;
}

function isMissing(cell: unknown): boolean {
  return NO_VALUE.test(String(cell));
}

function isYear(cell: unknown): boolean {
  return /^(19|20)\d\d$/.test(String(cell));
}
