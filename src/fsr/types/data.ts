import { setOwn } from '../../base/data';
import { counted } from '../../base/wording';
import { isYes } from '../conditions';
import { faultIn } from '../fault';
import { NO_PURPOSE } from '../recipe-path-step';
import type { Instruction, InstructionFunction, RecipeType, Step } from '../registry-types';
import { isNumeric, numberOrDigits } from '../tables/decimals';
import { groupRows } from '../tables/group';
import { indexBy, type Keyed, leftJoin, nest } from '../tables/join';
import { notANumber } from '../tables/number-hints';
import { sortByCell, UnclearOrder } from '../tables/sort';
import {
  addWordNames,
  keyOf,
  looseName,
  nameMeant,
  originOf,
  type Row,
  type Table,
  widened,
  withColumns,
} from '../tables/table';
import { Workbench } from '../tables/working-tables';
import { isConstant, isTemplate, mapRows } from './row-code';
import { misuse, NO_CONTENT, wordsFor } from './usage';

type Work = (instruction: Instruction, bench: Workbench, step: Step) => unknown;

const TEMPLATES = ['txt', 'njk'];
const benches = new WeakMap<Step, Workbench>();

export const data: RecipeType = {
  ingredients: 'readable',
  functions: {
    Acquire: onTables(NO_CONTENT, acquire),
    Identity: onTables(NO_CONTENT, identity),
    Join: onTables(NO_CONTENT, join),
    Nest: { ...onTables(NO_CONTENT, nestRows), yieldsToIngredients: true },
    Group: { ...onTables(NO_CONTENT, group), yieldsToIngredients: true },
    Combine: onTables(NO_CONTENT, combine),
    Add: onTables(
      [],
      addColumn((value) => value ?? null),
    ),
    AddString: onTables(
      TEMPLATES,
      addColumn((value) => [value].join('')),
    ),
    AddNumber: onTables(TEMPLATES, addColumn(toNumber, true)),
    DropRows: onTables(TEMPLATES, dropRows),
    Sort: onTables(NO_CONTENT, sort),
  },
  start(step) {
    const name = step.purpose ?? NO_PURPOSE;
    if (name in step.data)
      throw faultIn(
        step,
        `another data recipe has the purpose "${name}" already`,
        'The purpose is the first word after "data"; write _ to make two words one.',
      );
    const bench = new Workbench(step);
    benches.set(step, bench);
    step.table = (entry) => bench.working(entry);
    return bench.load();
  },
  finish(step) {
    const { rows, columns } = benches.get(step)!.working(step);
    addWordNames(rows, columns);
    step.data[step.purpose ?? NO_PURPOSE] = withColumns(rows, columns);
  },
};

function onTables(reads: string[], work: Work): InstructionFunction {
  return { reads, perform: (instruction, step) => work(instruction, benches.get(step)!, step) };
}

function columnOf(table: Table, word: string, instruction: Instruction): string {
  return nameMeant(word, table.columns, 'column', instruction);
}

function acquire(instruction: Instruction, bench: Workbench): void {
  const [name, sheet] = wordsFor(instruction, 'Acquire TABLE, or Acquire WORKBOOK SHEET', 1, 2);
  bench.acquire(sheet === undefined ? bench.table(name, instruction) : bench.sheet(name, sheet, instruction));
  if (sheet !== undefined) bench.included.add(name);
}

function identity(instruction: Instruction, bench: Workbench): void {
  const [name, key] = wordsFor(instruction, 'Identity TABLE KEY', 2);
  const table = bench.acquire(bench.table(name, instruction));
  const column = columnOf(table, key!, instruction);
  const blank = table.rows.find((row) => keyOf(row[column]) === '');
  if (blank) throw faultIn(instruction, `${originOf(blank)} has no ${column}`, 'Fill it in, or remove the row.');
  indexBy(table, column, instruction);
}

/** The two sides of a Join or Nest. The left one is the working table. */
function sidesOf(verb: string, instruction: Instruction, bench: Workbench): [left: Keyed, right: Keyed] {
  const usage = `${verb} TABLE KEY to TABLE KEY`;
  const [name, rightKey = '', to = 'to', leftName, leftKey = rightKey] = wordsFor(instruction, usage, 2, 5);
  if (to.toLowerCase() !== 'to') throw misuse(instruction, usage);
  const right = bench.table(name, instruction);
  const left = bench.workingAs(leftName, instruction);
  return [
    { table: left, key: columnOf(left, leftKey, instruction) },
    { table: right, key: columnOf(right, rightKey, instruction) },
  ];
}

function join(instruction: Instruction, bench: Workbench, step: Step): void {
  const [left, right] = sidesOf('Join', instruction, bench);
  const matched = leftJoin(left, right, instruction);
  bench.included.add(right.table.name);
  if (matched === 0 && left.table.rows.length > 0)
    step.warn(instruction, `no row of ${left.table.name} has a match in ${right.table.name}`);
}

function nestRows(instruction: Instruction, bench: Workbench, step: Step): void {
  const [left, right] = sidesOf('Nest', instruction, bench);
  const strays = nest(left, right, instruction);
  if (strays.length === 0) return;
  const first = `${originOf(strays[0]!)}, with ${right.key} "${keyOf(strays[0]![right.key])}"`;
  step.warn(
    instruction,
    `no row of ${left.table.name} matches ${counted(strays.length, 'row')} of ${right.table.name}; the first is ${first}`,
  );
}

function group(instruction: Instruction, bench: Workbench): void {
  const [word] = wordsFor(instruction, 'Group COLUMN', 1);
  const table = bench.working(instruction);
  groupRows(table, columnOf(table, word, instruction), instruction);
}

function combine(instruction: Instruction, bench: Workbench): void {
  const other = bench.table(wordsFor(instruction, 'Combine TABLE', 1)[0], instruction);
  const table = bench.working(instruction);
  const added = other.columns.filter((column) => !table.columns.includes(column));
  const twin = added.find((column) => table.columns.some((own) => looseName(own) === looseName(column)));
  if (twin)
    throw faultIn(
      instruction,
      `${other.name} spells the column "${twin}" differently from ${table.name}`,
      'Give it the same name in both.',
    );
  table.columns = [...table.columns, ...added];
  table.rows = [...table.rows, ...other.rows].map((row) => widened(row, table.columns));
  bench.included.add(other.name);
}

function addColumn(convert: (value: unknown, instruction: Instruction) => unknown, numbers = false): Work {
  return async (instruction, bench, step) => {
    const [column] = wordsFor(instruction, `${instruction.functionName} COLUMN`, 1);
    const table = bench.working(instruction);
    const store = (row: Row, value: unknown) => {
      if (typeof value === 'number' && !Number.isFinite(value))
        throw faultIn(instruction, `it gives ${value}`, 'Look for a cell that is not a number, or a division by zero.');
      setOwn(row, column, convert(value, instruction));
    };
    await mapRows(table, instruction, step, store, numbers);
    table.columns = [...new Set([...table.columns, column])];
  };
}

function toNumber(value: unknown, instruction: Instruction): number | string | null {
  const text = keyOf(value);
  if (text === '') return null;
  if (!isNumeric(text)) throw faultIn(instruction, notANumber(text));
  return numberOrDigits(text);
}

async function dropRows(instruction: Instruction, bench: Workbench, step: Step): Promise<void> {
  if (isTemplate(instruction) && isConstant(instruction)) {
    throw faultIn(
      instruction,
      'this text is the same for every row',
      'Put the condition in braces: {{ Status == "left" }}',
    );
  }
  const table = bench.working(instruction);
  const kept: Row[] = [];
  await mapRows(table, instruction, step, (row, drop) => void (isYes(drop) || kept.push(row)));
  table.rows = kept;
}

function sort(instruction: Instruction, bench: Workbench, step: Step): void {
  const usage = 'Sort COLUMN, or Sort COLUMN Desc';
  const [word, direction = 'asc'] = wordsFor(instruction, usage, 1, 2);
  if (!/^(asc|desc)$/i.test(direction)) throw misuse(instruction, usage);
  const table = bench.working(instruction);
  const column = columnOf(table, word, instruction);
  const cellOf = (row: Row) => row[column];
  const found = (row: Row) => `${originOf(row)} has "${keyOf(row[column])}" in ${column}`;
  try {
    const { sorted, stray } = sortByCell(table.rows, cellOf, { descending: direction.toLowerCase() === 'desc' });
    if (stray) step.warn(instruction, `${found(stray)}, which is put after the numbers or dates`);
    table.rows = sorted;
  } catch (error) {
    if (!(error instanceof UnclearOrder)) throw error;
    throw faultIn(instruction, `${found(table.rows[error.index]!)}, ${error.reason}`, UnclearOrder.HINT);
  }
}
