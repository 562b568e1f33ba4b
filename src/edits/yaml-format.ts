// The yaml library finds the places and prints new values. Printing its whole document would restyle the file.
import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseDocument,
  stringify,
  visit,
  type YAMLMap,
} from 'yaml';
import type { KeyPath } from '../recipe/document';
import { parseYaml } from '../recipe/yaml';
import { lineEndOf } from './lines';
import { lineEndAt, lineStartAt, splice } from './splice';
import type { Format } from './format';

const STYLE = { lineWidth: 0, aliasDuplicateObjects: false, flowCollectionPadding: false, compat: 'yaml-1.1' } as const;

export const yamlFormat: Format = {
  parse: (text, label) => parseYaml(text, label).value,
  create: (value) => stringify(value, STYLE),

  set(text, path, value) {
    const { document, holder } = locate(text, path.slice(0, -1));
    const entry = { [String(path.at(-1))]: value };
    if (!isMap(holder))
      return (
        text + (text === '' || text.endsWith('\n') ? '' : lineEndOf(text)) + print(entry, text, 0) + lineEndOf(text)
      );
    if (holder.flow)
      return inFlow(text, document, holder, () =>
        holder.set(pairOf(holder, path)?.key ?? path.at(-1), document.createNode(value)),
      );
    const [pair, column] = [pairOf(holder, path), columnOf(text, holder)];
    if (!pair) return addLine(text, holder, print(entry, text, column));
    const { key, value: old } = pair;
    if (
      isScalar(old) &&
      old.source &&
      typeof value === 'string' &&
      /^QUOTE/.test(old.type ?? '') &&
      !value.includes('\n')
    ) {
      return splice(
        text,
        old.range![0],
        old.range![1],
        stringify(value, { ...STYLE, defaultStringType: old.type as 'QUOTE_DOUBLE' }).trimEnd(),
      );
    }
    return splice(text, key.range![0], endOf(text, old ?? key), print(entry, text, column));
  },

  append(text, path, item) {
    const { document, holder } = locate(text, path);
    if (!isSeq(holder)) return text;
    return holder.flow
      ? inFlow(text, document, holder, () => holder.add(document.createNode(item)))
      : addLine(text, holder, print([item], text, columnOf(text, holder)));
  },

  remove(text, path) {
    const { document, holder } = locate(text, path.slice(0, -1));
    const pair = isMap(holder) ? pairOf(holder, path) : undefined;
    if (!isMap(holder) || !pair) return text;
    if (holder.flow) return inFlow(text, document, holder, () => holder.delete(pair.key));
    const [start, end] = [pair.key.range![0], endOf(text, pair.value ?? pair.key)];
    if (holder.items.length === 1) return splice(text, start, end, '{}');
    return splice(text, lineStartAt(text, start), text.indexOf('\n', end) + 1 || text.length, '');
  },
};

function locate(text: string, path: KeyPath): { document: Document; holder: unknown } {
  const document = parseDocument(text, { logLevel: 'silent' });
  const holder = path.reduce<unknown>(
    (node, key) => (isMap(node) ? pairOf(node, [key])?.value : isSeq(node) ? node.items[Number(key)] : undefined),
    document.contents,
  );
  return { document, holder };
}

/** A key such as 404 is a number in YAML, and text in the data. */
function pairOf(map: YAMLMap, path: KeyPath): Pair<Node, Node | null> | undefined {
  return (map.items as Pair<Node, Node | null>[]).find(
    ({ key }) => isScalar(key) && String(key.value) === String(path.at(-1)),
  );
}

function columnOf(text: string, node: Node): number {
  return node.range![0] - lineStartAt(text, node.range![0]);
}

/** The end of a node's last value, without the comments and blank lines that follow. */
function endOf(text: string, node: Node): number {
  const last: unknown = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
  const inner = isNode(last) ? last : ((last as Pair | undefined)?.value ?? (last as Pair | undefined)?.key);
  return isNode(inner) ? endOf(text, inner) : text.slice(0, node.range![1]).trimEnd().length;
}

function addLine(text: string, collection: Node, printed: string): string {
  const at = lineEndAt(text, endOf(text, collection));
  return splice(text, at, at, lineEndOf(text) + ' '.repeat(columnOf(text, collection)) + printed);
}

function inFlow(text: string, document: Document, collection: Node, change: () => unknown): string {
  const [start, end] = collection.range!;
  change();
  const bare = Object.assign(collection.clone() as Node, {
    comment: undefined,
    commentBefore: undefined,
    anchor: undefined,
  });
  // Kept on one line, since its indentation is not known here.
  visit(bare, { Scalar: (_, scalar) => void (String(scalar.value).includes('\n') && (scalar.type = 'QUOTE_DOUBLE')) });
  const flowCollectionPadding = text[start + 1] === ' ';
  return splice(
    text,
    start,
    end,
    stringify(document.createNode(bare), {
      ...STYLE,
      flowCollectionPadding,
      doubleQuotedAsJSON: true,
      collectionStyle: 'flow',
    }).trimEnd(),
  );
}

/** In the file's own indentation, with all lines but the first moved to `column`. */
function print(value: unknown, text: string, column: number): string {
  const indent = /^[^\s#-].*:[ \t]*\r?\n(?:\s*#.*\r?\n)*( +)\S/m.exec(text)?.[1]?.length ?? 2;
  const indentSeq = !/^( *)[^\s#-].*:[ \t]*\r?\n\1- /m.test(text);
  return stringify(value, { ...STYLE, indent, indentSeq })
    .replace(/\n$/, '')
    .replaceAll('\n', lineEndOf(text) + ' '.repeat(column));
}
