import readWorkbook from 'read-excel-file/universal';
import { reasonOf } from '../../base/failure';
import type { IngredientFile } from '../extension';
import { faultIn } from '../fault';
import type { Row } from '../tables/table';
import { rowsOfGrid } from './grid';

/** The first sheet that holds anything. */
export async function readExcel(ingredient: IngredientFile): Promise<Row[]> {
  const workbook = await readWorkbook(new Uint8Array(ingredient.bytes()).buffer).catch((error: unknown) => {
    throw faultIn(
      ingredient,
      `it is not an Excel workbook that can be read: ${reasonOf(error)}`,
      'Save it again as .xlsx, without a password.',
    );
  });
  const [first, ...others] = workbook.filter(({ data }) => data.some((cells) => cells.some((cell) => cell !== null)));
  if (others.length > 0) {
    ingredient.warn(
      `only its first sheet, "${first!.sheet}", is read, and not ${others.map(({ sheet }) => `"${sheet}"`).join(', ')}; give each table a file of its own`,
    );
  }
  return rowsOfGrid(first?.data.map((cells) => cells.map(valueOf)) ?? [], ingredient);
}

function valueOf(cell: unknown): unknown {
  // Excel shows 15 digits; those beyond are the noise of binary fractions.
  if (typeof cell === 'number') return Number.isInteger(cell) ? cell : Number(cell.toPrecision(15));
  if (!(cell instanceof Date)) return cell ?? '';
  const [date, time] = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().slice(0, 19).split('T');
  // A time alone is stored as a time on the day before Excel's calendar starts.
  return date!.startsWith('1899-12') ? time : time === '00:00:00' ? date : `${date}T${time}`;
}
