import { lineEndOf } from '../base/encoding';

export interface Span {
  start: number;
  end: number;
}

/** New text, with \n for its line ends, in the place of a span. */
export interface Splice extends Span {
  text: string;
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });
export const replacement = ({ start, end }: Span, text: string): Splice => ({ start, end, text });

/** The text as parsers and splices see it: every line, the last too, ends in \n. No offset moves. */
export function withWholeLines(saved: string): string {
  const text = saved.replace(/\r(?!\n)/g, '\n');
  return text.endsWith('\n') || text === '' ? text : `${text}\n`;
}

/** Makes all splices at once, in the file's own line ends. Insertions at one place keep their order. */
export function applySplices(saved: string, splices: Splice[]): string {
  const lineEnd = lineEndOf(saved);
  // The line end that a last line lacks is lent to it, and taken off the result again.
  const lent = saved === '' || /[\r\n]/.test(saved.at(-1)!) ? '' : lineEnd;
  const part = (start: number, end: number) =>
    saved.slice(start, end) + (start <= saved.length && end > saved.length ? lent : '');
  let [result, position] = ['', 0];
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += part(position, start) + text.replace(/\r?\n/g, lineEnd);
    position = Math.max(position, end);
  }
  result += part(position, Infinity);
  return lent ? result.replace(/(\r\n|\r|\n)$/, '') : result;
}

export function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Where the line ends, before its line break. */
export function lineEndAt(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end === -1 ? text.length : Math.max(offset, text[end - 1] === '\r' ? end - 1 : end);
}

export function nextLineAt(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))![0];
}

/** Indents every line but the first, and no empty one. */
export function hanging(text: string, indent: string): string {
  return text.replace(/\n(?=[^\r\n])/g, `\n${indent}`);
}
