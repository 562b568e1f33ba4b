import { isNumeric, keyOf, type Row } from './table';

/** By number where every value is one, else as in a dictionary. Ties keep their order, and blanks come last. */
export function sortRows(rows: Row[], column: string, descending: boolean): Row[] {
  const keyed = rows.map((row) => ({ row, text: keyOf(row[column]), number: 0 }));
  const filled = keyed.filter(({ text }) => text !== '');
  const sign = descending ? -1 : 1;
  if (filled.every(({ text }) => isNumeric(text))) {
    for (const entry of filled) entry.number = Number(entry.text);
    filled.sort((a, b) => sign * (a.number - b.number));
  } else {
    const collator = new Intl.Collator('en', { numeric: true });
    filled.sort((a, b) => sign * collator.compare(a.text, b.text));
  }
  return [...filled, ...keyed.filter(({ text }) => text === '')].map(({ row }) => row);
}

/** A value that looks like a number or date in some country's spelling, and so would sort wrongly as text. */
export function findAmbiguous(rows: Row[], column: string): Row | undefined {
  const texts = rows.map((row) => keyOf(row[column]));
  const spelledDate = texts.findIndex((text) => /^(\d\d?\.? \p{L}{3,9}|\p{L}{3,9} \d\d?,) \d{4}$/u.test(text));
  if (spelledDate !== -1) return rows[spelledDate];
  const looksOrdered = (text: string) => /^[-+(]?\p{Sc}?\s?\d[\d\s.,'/:-]*\s?[\p{Sc}%)]?$/u.test(text);
  if (!texts.every((text) => text === '' || looksOrdered(text))) return undefined;
  return rows[texts.findIndex((text) => /[,']|^\d\d?[./-]\d\d?[./-]\d{2,4}$|^\(/.test(text))];
}
