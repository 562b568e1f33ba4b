import { type Node, type ParseError, parseTree, visit } from 'jsonc-parser';
import { parseJson } from '../../recipe/json';
import { collection, entryAt, Layout, leaf, type Outline, type Part, partAt } from '../outline';
import { asLines, indentStep, regroup } from '../regroup';
import { hanging, indentAt, insertion, nextLineAt, replacement, type Span, type Splice } from '../splice';
import type { Format } from './format';

export const jsonFormat: Format = {
  parse: (text, label) => [parseJson(text, label).value],
  outline,
  create: (value) => `${JSON.stringify(value, null, 2)}\n`,

  liberties(text) {
    const errors: ParseError[] = [];
    parseTree(text, errors, { allowTrailingComma: false });
    const repeats = parseJson(text, '').warnings.map(({ message }) => message);
    return errors.length > 0 ? [TRAILING_COMMA, ...repeats] : repeats;
  },

  set({ text, path }, value) {
    const { layout, roots } = outline(text);
    const holder = partAt(roots[0], path.slice(0, -1))!;
    const old = entryAt(holder, path.at(-1)!)?.value;
    if (!old) return add(layout, holder, `${JSON.stringify(path.at(-1))}: `, value);
    const inline = !layout.spansLines(old.entries.length > 0 ? old : holder);
    return [replacement(old, hanging(print(value, layout, inline), indentAt(text, old.start)))];
  },

  append({ text, path }, item) {
    const { layout, roots } = outline(text);
    return add(layout, partAt(roots[0], path)!, '', item);
  },
};

const TRAILING_COMMA = 'there is a comma before a closing bracket';

function outline(text: string): Outline {
  const comments: Span[] = [];
  visit(text, { onComment: (start, length) => void comments.push({ start, end: start + length }) });

  function partOf(node: Node): Part {
    const span = spanOf(node);
    if (!node.children)
      return leaf(span, node.type === 'string' ? JSON.stringify(node.value) : text.slice(span.start, span.end));
    const entries = node.children.map((child) => {
      const [key, value] = child.type === 'property' ? child.children! : [undefined, child];
      return { ...spanOf(child), key: (key?.value ?? '') as string, value: partOf(value) };
    });
    return collection({ ...span, kind: node.type === 'array' ? 'list' : 'map', entries, bracketed: true });
  }
  return { layout: new Layout(text, comments), roots: [partOf(parseTree(text, [], { allowTrailingComma: true })!)] };
}

const spanOf = ({ offset, length }: Node): Span => ({ start: offset, end: offset + length });

function print(value: unknown, layout: Layout, inline: boolean): string {
  const lines = JSON.stringify(value, null, indentStep(layout));
  return inline ? lines.replace(/(?<=\[)\n\s*|\n\s*(?=\])/g, '').replace(/\n\s*/g, ' ') : lines;
}

function add(layout: Layout, holder: Part, prefix: string, value: unknown): Splice[] {
  const closer = holder.end - 1;
  const isShut = holder.entries.length === 0 && !layout.spansLines(holder);
  const text = prefix + print(value, layout, !isShut && !layout.startsLine(closer));
  // After any comment that follows the last entry.
  const last = layout.text.slice(0, closer).trimEnd().length;
  if (isShut) {
    const outer = indentAt(layout.text, holder.start);
    return [replacement({ start: last, end: closer }, `\n${asLines({ text }, outer + indentStep(layout))}${outer}`)];
  }
  const splices = regroup(layout, holder, [{ text }]);
  if (!layout.startsLine(closer)) return splices;
  return splices.with(-1, insertion(nextLineAt(layout.text, last), splices.at(-1)!.text));
}
