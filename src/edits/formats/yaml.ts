import { Document, isNode, stringify, visit } from 'yaml';
import { placeAt } from '../../base/diagnostic';
import { InvalidSchemaError } from '../../base/errors';
import { reasonOf } from '../../base/failure';
import { type Entry, entryAt, type Layout, type Part, partAt } from '../outline';
import { regroup } from '../regroup';
import { SpelledNumber } from '../same-value';
import { hanging, insertion, lineEndAt, nextLineAt, replacement, type Splice } from '../splice';
import type { Format } from './format';
import { documentsOf, yamlOutline } from './yaml-outline';

const STYLE = { lineWidth: 0, aliasDuplicateObjects: false, flowCollectionPadding: false, compat: 'yaml-1.1' } as const;
const MAX_ALIAS_USES = 10_000;

export const yamlFormat: Format = {
  parse: (text, label) => documentsOf(text).map((document) => dataOf(document, text, label)),
  outline: yamlOutline,
  liberties: () => [],
  create: (value) => stringify(value, STYLE),

  set({ text, document, path }, value) {
    const { layout, roots } = yamlOutline(text);
    const [root, key] = [roots[document], String(path.at(-1))];
    if (root?.kind !== 'map') return [startDocument(layout, root, printBlock({ [key]: value }, text))];
    const holder = partAt(root, path.slice(0, -1));
    if (holder?.kind !== 'map') return [];
    const entry = entryAt(holder, key);
    if (entry) return replaceValue(layout, holder, entry, value);
    const printed = holder.bracketed ? printFlow({ [key]: value }).slice(1, -1) : printBlock({ [key]: value }, text);
    return regroup(layout, holder, [{ text: printed }]);
  },

  append({ text, document, path }, item) {
    const { layout, roots } = yamlOutline(text);
    const holder = partAt(roots[document], path);
    if (holder?.kind !== 'list') return [];
    const printed = holder.bracketed ? printFlow([item]).slice(1, -1) : printBlock([item], text);
    return regroup(layout, holder, [{ text: printed }]);
  },
};

function dataOf(document: Document.Parsed, text: string, label: string): unknown {
  const faults = document.errors.map(({ pos: [start, end], message }) => ({
    ...placeAt(label, text, start, end - start),
    message: `not valid YAML: ${message}`,
  }));
  if (faults.length > 0) throw new InvalidSchemaError(faults);
  visit(document, {
    Alias(_, alias, holders) {
      const holder = holders.findLast((node) => isNode(node) && node.anchor === alias.source);
      if (!holder || holder !== alias.resolve(document)) return;
      throw new InvalidSchemaError({
        ...placeAt(label, text, alias.range?.[0] ?? 0, alias.source.length + 1),
        message: `the alias *${alias.source} is inside its own anchor, so the data has no end`,
        hint: 'Such a file cannot be merged by key. Take the alias out, or use an "insert".',
      });
    },
    Scalar(role, node) {
      if (role !== 'key' && typeof node.value === 'number' && node.source !== String(node.value))
        node.value = new SpelledNumber(node.value, node.source!);
    },
  });
  try {
    return document.toJS({ maxAliasCount: MAX_ALIAS_USES });
  } catch (cause) {
    throw new InvalidSchemaError({ file: label, message: `not valid YAML: ${reasonOf(cause)}` }, { cause });
  }
}

/** The first key of a document that holds only comments, or a null. */
function startDocument(layout: Layout, root: Part | undefined, printed: string): Splice {
  if (root && root.start < root.end) return replacement(root, printed);
  const isLast = !root || layout.code.slice(root.end).trim() === '';
  return insertion(isLast ? layout.text.length : nextLineAt(layout.text, root.end), `${printed}\n`);
}

/** The key, its anchor and the comment beside it stay. */
function replaceValue(layout: Layout, holder: Part, entry: Entry, value: unknown): Splice[] {
  const { text, code } = layout;
  const old = entry.value;
  const quoted = inSameQuotes(value, old.labels.includes('!') ? '' : layout.textOf(old));
  if (quoted) return [replacement(old, quoted)];

  // What is printed for the key's own line, and for the lines below it.
  const printed = holder.bracketed ? printFlow({ k: value }).slice(1, -1) : printBlock({ k: value }, text);
  const [head = '', ...rest] = printed.slice('k:'.length).split('\n');
  const below = hanging(rest.map((line) => `\n${line}`).join(''), layout.marginAt(entry.start));

  const beforeValue = code.slice(entry.start, old.start);
  const colon = /:(\s+[&!]\S*)*\s*$/.exec(beforeValue);
  if (!colon) return [insertion(old.start, `:${head}${below}`)];
  const start = entry.start + colon.index + 1;
  const anchor = /^&\S+/.exec(old.labels)?.[0];
  const sameLine = anchor ? ` ${anchor}${head}` : head;
  const keyLineEnd = lineEndAt(text, start);
  if (old.start > keyLineEnd && !holder.bracketed)
    return [
      replacement({ start, end: layout.codeEndBefore(keyLineEnd) }, sameLine),
      replacement({ start: keyLineEnd, end: lineEndAt(text, old.end) }, below),
    ];
  const keepsGap = head !== '' && old.labels === '' && old.start < old.end;
  return [
    keepsGap ? replacement(old, head.trimStart()) : replacement({ start, end: old.end }, sameLine),
    insertion(lineEndAt(text, old.end), below),
  ];
}

function inSameQuotes(value: unknown, old: string): string | undefined {
  if (typeof value !== 'string' || value.includes('\n') || !/^['"]/.test(old)) return undefined;
  return stringify(value, { ...STYLE, defaultStringType: old[0] === '"' ? 'QUOTE_DOUBLE' : 'QUOTE_SINGLE' }).trimEnd();
}

/** On one line, since its indentation is not known here. */
function printFlow(value: unknown): string {
  const document = new Document(value, STYLE);
  visit(document, {
    Scalar(_, scalar) {
      if (String(scalar.value).includes('\n')) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ ...STYLE, collectionStyle: 'flow', doubleQuotedAsJSON: true }).trimEnd();
}

/** In the file's own indentation. */
function printBlock(value: unknown, text: string): string {
  const indent = /^[^\s#-].*:[ \t]*\r?\n(?:\s*#.*\r?\n)*( +)\S/m.exec(text)?.[1]?.length ?? 2;
  const indentSeq = !/^( *)[^\s#-].*:[ \t]*\r?\n\1- /m.test(text);
  return stringify(value, { ...STYLE, indent, indentSeq }).replace(/\n$/, '');
}
