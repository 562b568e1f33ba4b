// jsonc-parser finds the places. Its own `modify` is not used, since it reformats neighbours and moves comments.
import { createScanner, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { KeyPath } from '../recipe/document';
import { parseJson } from '../recipe/json';
import { lineEndOf } from './lines';
import { indentAt, lineEndAt, lineStartAt, splice } from './splice';
import type { Format } from './format';

export const jsonFormat: Format = {
  parse: (text, label) => parseJson(text, label).value,
  create: (value) => `${JSON.stringify(value, null, 2)}\n`,
  append: (text, path, item) => addChild(text, nodeAt(text, path)!, '', item),

  set(text, path, value) {
    const node = nodeAt(text, path);
    if (!node) return addChild(text, nodeAt(text, path.slice(0, -1))!, `${JSON.stringify(path.at(-1))}: `, value);
    const inline = node.children?.length
      ? !spansLines(text, node)
      : node.parent && !spansLines(text, node.parent.parent ?? node.parent);
    return splice(text, node.offset, endOf(node), print(value, text, inline ? undefined : indentAt(text, node.offset)));
  },

  remove(text, path) {
    const property = nodeAt(text, path)!.parent!;
    const siblings = property.parent!.children!;
    const [comma, previous] = [commaAfter(text, property), siblings[siblings.indexOf(property) - 1]];
    let [start, end] = [property.offset, comma === undefined ? endOf(property) : comma + 1];
    if (
      text.slice(lineStartAt(text, start), start).trim() === '' &&
      text.slice(end, lineEndAt(text, end)).trim() === ''
    ) {
      [start, end] = [lineStartAt(text, start), text.indexOf('\n', end) + 1];
    }
    const without = splice(text, start, end, '');
    const dangling = comma === undefined && previous ? commaAfter(text, previous) : undefined;
    return dangling === undefined ? without : splice(without, dangling, dangling + 1, '');
  },
};

function nodeAt(text: string, path: KeyPath): Node | undefined {
  return findNodeAtLocation(parseTree(text, [], { allowTrailingComma: true })!, [...path]);
}

const endOf = (node: Node) => node.offset + node.length;
const spansLines = (text: string, node: Node) => text.slice(node.offset, endOf(node)).includes('\n');

/** The offset of the comma that follows a node, past any comments. */
function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function indentStep(text: string): string {
  return /^([ \t]+)["{[\w]/m.exec(text)?.[1] ?? '  ';
}

/** Without an indentation, on one line. */
function print(value: unknown, text: string, indent: string | undefined): string {
  const lines = JSON.stringify(value, null, indentStep(text));
  return indent === undefined
    ? lines.replace(/(?<=\[)\n\s*|\n\s*(?=\])/g, '').replace(/\n\s*/g, ' ')
    : lines.replaceAll('\n', lineEndOf(text) + indent);
}

function addChild(text: string, container: Node, prefix: string, value: unknown): string {
  const last = container.children!.at(-1);
  const closer = endOf(container) - 1;
  if (last && !text.slice(endOf(last), closer).includes('\n'))
    return splice(text, endOf(last), endOf(last), `, ${prefix}${print(value, text, undefined)}`);

  const [end, outer] = [lineEndOf(text), indentAt(text, container.offset)];
  const indent =
    last && lineStartAt(text, last.offset) > container.offset ? indentAt(text, last.offset) : outer + indentStep(text);
  const trailingComma = last !== undefined && commaAfter(text, last) !== undefined;
  // After any comment that follows the last child.
  const at = text.slice(0, closer).trimEnd().length;
  const closing = spansLines(text, container) ? '' : end + outer;
  const added = splice(
    text,
    at,
    closing ? closer : at,
    `${end}${indent}${prefix}${print(value, text, indent)}${trailingComma ? ',' : ''}${closing}`,
  );
  return last && !trailingComma ? splice(added, endOf(last), endOf(last), ',') : added;
}
