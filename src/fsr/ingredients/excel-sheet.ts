import { type CellObject, type Range, utils, type WorkSheet } from '@e965/xlsx';
import { listed } from '../../base/wording';
import { withoutNoise } from '../../render/templates/mended/values';
import type { IngredientFile } from '../registry-types';
import type { Row } from '../tables/table';
import { type TimeFormat, timeFormatOf, timeText } from './excel-dates';
import { NO_RESULT } from './excel-repairs';
import { rowsOfGrid } from './grid';
import { findHeader, type Grid } from './header';

export interface StoredSheet {
  name: string;
  isHidden: boolean;
  from1904: boolean;
  /** Whether its writer asked that every formula be computed when it is opened. */
  awaitsCalculation: boolean;
  stored: WorkSheet;
}

const MOST_CELLS_NAMED = 5;

/** By row and column, with holes. */
export function cellsOf(sheet: WorkSheet): ((CellObject | undefined)[] | undefined)[] {
  return sheet['!data'] ?? [];
}

export function rowsOfSheet(sheet: StoredSheet, source: IngredientFile): Row[] {
  const warn = (message: string, places: string[]) => {
    if (places.length > 0) source.warn(`sheet "${sheet.name}", ${listed(places, MOST_CELLS_NAMED)}: ${message}`);
  };
  const { grid, errors, uncomputed, formulas } = valuesOf(sheet);
  const remedy = 'open the workbook in a spreadsheet program and save it';
  warn('an error is read as an empty cell', errors);
  warn(`a formula with no stored result is read as an empty cell; ${remedy}`, uncomputed);
  // Some writers store 0 for every formula, and leave the computing to whoever opens the file.
  const holdsStandIns = sheet.awaitsCalculation && formulas.every(({ value }) => !value);
  if (holdsStandIns)
    warn(
      `the formula may never have been computed; ${remedy}`,
      formulas.map(({ place }) => place),
    );

  const headerAt = findHeader(grid, source);
  const { numbers, across } = spreadMerged(grid, sheet.stored['!merges'] ?? [], headerAt);
  warn('a merged number is given to each of its rows, so a sum counts it more than once', numbers);
  warn('a value merged across columns is given only to the first of them', across);
  return rowsOfGrid(grid, source, headerAt);
}

/** The cells' values, and the places of those that may not be what they seem. */
function valuesOf({ stored, from1904 }: StoredSheet) {
  const formats = new Map<unknown, TimeFormat | undefined>();
  const errors: string[] = [];
  const uncomputed: string[] = [];
  const formulas: { place: string; value: unknown }[] = [];
  const valueOf = (cell: CellObject | undefined, r: number, c: number): unknown => {
    if (!cell) return '';
    if (cell.f !== undefined) formulas.push({ place: utils.encode_cell({ r, c }), value: cell.v });
    if (cell.t === 'e' || Number.isNaN(cell.v)) {
      if (cell.w === NO_RESULT) uncomputed.push(utils.encode_cell({ r, c }));
      else errors.push(`${utils.encode_cell({ r, c })} (${cell.w ?? 'unknown'})`);
      return '';
    }
    if (typeof cell.v === 'string') return cell.v.trim().replaceAll('\r\n', '\n');
    if (typeof cell.v !== 'number') return cell.v ?? '';
    if (!formats.has(cell.z)) formats.set(cell.z, timeFormatOf(String(cell.z ?? '')));
    const format = formats.get(cell.z);
    return format ? timeText(cell.v, format, from1904) : withoutNoise(cell.v);
  };
  const grid: Grid = Array.from(cellsOf(stored), (cells = [], r) =>
    Array.from(cells, (cell, c) => valueOf(cell, r, c)),
  );
  return { grid, errors, uncomputed, formulas };
}

/** Gives a value that is merged downwards to each of its rows. Returns the ranges of which that may not be all to say. */
function spreadMerged(grid: Grid, merges: Range[], headerAt: number): { numbers: string[]; across: string[] } {
  const doubtful = { numbers: [] as string[], across: [] as string[] };
  for (const range of merges) {
    const { s: start, e: end } = range;
    const value = grid[start.r]?.[start.c] ?? '';
    if (value === '' || end.r < headerAt) continue;
    const isName = start.r <= headerAt;
    const covered = grid.slice(Math.max(start.r + 1, headerAt), (isName ? headerAt : end.r) + 1);
    // A row that holds nothing else is only there to make its neighbour taller.
    const rows = covered.filter((cells) => cells.some((cell) => cell !== ''));
    for (const cells of rows) {
      while (cells.length < start.c) cells.push('');
      cells[start.c] = value;
    }
    if (isName) continue;
    if (typeof value === 'number' && rows.length > 0) doubtful.numbers.push(utils.encode_range(range));
    const coversNamedColumn = grid[headerAt]!.slice(start.c + 1, end.c + 1).some((name) => name !== '');
    if (coversNamedColumn) doubtful.across.push(utils.encode_range(range));
  }
  return doubtful;
}
