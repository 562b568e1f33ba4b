import { lineEndOf } from '../base/encoding';
import { escapeRegExp } from '../base/wording';

export type Anchor = string | { regex: string };

/** The lines as an editor shows them, each with its end, of whatever kind. */
const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
const bare = (line: string) => line.replace(/[\r\n]+$/, '');
const withPlainEnds = (text: string) => text.replace(/\r\n?/g, '\n');

/** How often `block` stands in the text as whole lines. */
export function countBlock(text: string, block: string): number {
  const [lines, wanted] = [text, block || '\n'].map((each) => linesOf(each).map((line) => line.trimEnd())) as [
    string[],
    string[],
  ];
  return lines.filter((_, start) => wanted.every((line, offset) => lines[start + offset] === line)).length;
}

/**
 * Whether an insertion at this line has been made. Indented text counts only within the indented section that it
 * would join, so that one service's `restart: always` does not pass for another's.
 */
export function isInserted(text: string, index: number, block: string, repeats: number): boolean {
  const indentOf = (line: string) => (line.trim() === '' ? Infinity : line.search(/\S/));
  const depth = Math.min(...linesOf(block).map(indentOf));
  if (depth === 0 || depth === Infinity) return countBlock(text, block) > repeats;
  const lines = linesOf(text);
  const [above, below] = [lines.slice(0, index), lines.slice(index)];
  const end = below.findIndex((line) => indentOf(line) < depth);
  const section = [
    ...above.slice(above.findLastIndex((line) => indentOf(line) < depth) + 1),
    ...below.slice(0, end === -1 ? undefined : end),
  ];
  return countBlock(section.join(''), block) > 0;
}

/** The indexes of the anchor's first line and of the line after its last. One line that holds it all goes first. */
export function findAnchor(text: string, anchor: Anchor): { before: number; after: number } | undefined {
  const source = typeof anchor === 'string' ? escapeRegExp(withPlainEnds(anchor)) : anchor.regex;
  const [inLine, acrossLines] = [new RegExp(source), new RegExp(source, 'm')];
  const index = linesOf(text).findIndex((line) => inLine.test(bare(line)));
  if (index !== -1) return { before: index, after: index + 1 };

  // The second try is for a regex that spells out the file's \r\n.
  const match = acrossLines.exec(withPlainEnds(text)) ?? acrossLines.exec(text);
  if (!match) return undefined;
  // A line of which the match has only the end, or only the indentation, is not among its lines.
  const start = match.index + /^(\r\n?|\n)?/.exec(match[0])![0].length;
  const end = match.index + match[0].replace(/(?<=[\r\n])[ \t]+$/, '').length;
  const linesUpTo = (offset: number) => linesOf(match.input.slice(0, offset)).length;
  return { before: Math.max(linesUpTo(start + 1) - 1, 0), after: linesUpTo(end) };
}

/** Puts whole lines before the line with this index. A file without a last newline stays without. */
export function insertLines(text: string, index: number, block: string): string {
  const [lines, end] = [linesOf(text), lineEndOf(text)];
  const added = linesOf(block || '\n')
    .map(bare)
    .join(end);
  if (index >= lines.length && /[^\r\n]/.test(text.slice(-1))) return text + end + added;
  return [...lines.slice(0, index), added + end, ...lines.slice(index)].join('');
}
