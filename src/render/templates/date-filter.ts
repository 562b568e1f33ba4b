import { describeValue } from '../../base/data';

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)(?:\2(\d\d?))?(?:[T\s]+(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?)?$/i;
const ENDS_IN_ZONE = /:\d\d(?:\.\d+)?\s*(?:Z|(?:GMT|UTC?)?\s*[-+]\d\d(?::?\d\d)?|GMT|UTC?|[ECMP][SD]T)(?:\s*\(.*\))?$/i;
const DAY_OR_MONTH_FIRST = /^(\d\d?)([-/.])(\d\d?)\2\d/;

/** A moment is given in UTC. A date or time that names no zone stays as it was typed. */
export function formatDate(value: unknown, format = 'YYYY-MM-DD'): string {
  const [unknown] = /\b(y{2,}|YY|M|M{3,}|D|D{3,}|d{2,}|hh)\b/.exec(format) ?? [];
  if (unknown) throw new Error(`"${unknown}" is not one of YYYY, MM, DD, HH, mm and ss`);
  const isText = typeof value === 'string' || value instanceof String;
  const moment = isText ? momentOf(value.toString().trim()) : new Date((value ?? NaN) as number);
  if (Number.isNaN(moment.getTime())) throw new Error(`${describeValue(value)} is not a date. Write it as 2030-01-31.`);
  const [YYYY, MM, DD, HH, mm, ss] = moment.toISOString().split(/\D/);
  const parts: Record<string, string | undefined> = { YYYY, MM, DD, HH, mm, ss };
  return format.replace(/YYYY|MM|DD|HH|mm|ss/g, (token) => parts[token] ?? token);
}

function momentOf(text: string): Date {
  const [typed, year, , month, day = '1', ...time] = YEAR_FIRST.exec(text) ?? [];
  if (typed) {
    const moment = new Date(
      Date.UTC(Number(year), Number(month) - 1, Number(day), ...time.map((part) => Number(part ?? 0))),
    );
    // Date would take 30 February for a day in March.
    return moment.getUTCMonth() === Number(month) - 1 && moment.getUTCDate() === Number(day) ? moment : new Date(NaN);
  }
  const [, first, , second] = DAY_OR_MONTH_FIRST.exec(text) ?? [];
  if (first && Number(first) !== Number(second) && Number(first) <= 12 && Number(second) <= 12)
    throw new Error(`in "${text}" either the day or the month may come first. Write it as 2030-01-31.`);
  // Date finds a date in any text that ends in a number.
  if (!/\d{4}/.test(text)) return new Date(NaN);
  return new Date(ENDS_IN_ZONE.test(text) ? text : `${text} UTC`);
}
