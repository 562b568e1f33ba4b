import path from 'node:path';
import { isRecord } from '../base/data';
import { BASE_NAME, LOCK_NAME } from '../base/own-names';
import { byCodePoint } from '../base/wording';
import type { Content } from '../output/content';
import { inOwnTransaction } from '../output/output';
import { packBase } from './base-file';
import type { Base } from './read-record';
import { type FileTexts, type ProjectRecord, RECORD_VERSION } from './record';

/** Templates may loop over these, so their keys keep their order. */
const ORDERED = /^layers\.\d+\.(data$|dataParts\.\d+\.data$|answers\.)|^edits\.[^]*\.spec$/;

/** The files of a record that differ from those of `old`, so that an update with nothing new changes no byte. */
export function recordFiles(record: ProjectRecord, old?: ProjectRecord): Map<string, Content> {
  const comparable = old?.version === RECORD_VERSION && !old.isUnsaved ? old : undefined;
  const files = new Map<string, Content>();
  if (!comparable || !haveOneBase(record, comparable)) {
    files.set(BASE_NAME, { kind: 'bytes', bytes: packBase(baseText(record)) });
  }
  const lock = lockText(record);
  if (!comparable || lockText(comparable) !== lock) files.set(LOCK_NAME, { kind: 'bytes', bytes: Buffer.from(lock) });
  return files;
}

export async function writeRecord(root: string, record: ProjectRecord, old?: ProjectRecord): Promise<void> {
  const files = recordFiles(record, old);
  await inOwnTransaction(root, 'record', (transaction) => {
    for (const [name, content] of files) transaction.put(path.join(root, name), content);
  });
}

function lockText({ format, layers, files }: ProjectRecord): string {
  const lock = {
    format,
    layers: layers.map((layer) => ({ ...layer, storedEdits: undefined })),
    files: Object.fromEntries(
      [...files].map(([name, file]) => [name, { ...file, texts: undefined, oldMode: undefined }]),
    ),
  };
  return `{\n  "version": ${RECORD_VERSION},${sortedJson(lock).slice(1)}\n`;
}

function baseText({ layers, files }: ProjectRecord): string {
  const textsOf = (which: keyof FileTexts) =>
    Object.fromEntries(
      [...files].flatMap(([name, { texts }]) => (texts[which] === undefined ? [] : [[name, texts[which]]])),
    );
  const base: Base = {
    files: textsOf('generated'),
    unedited: textsOf('unedited'),
    afterScripts: textsOf('afterScripts'),
    edits: Object.fromEntries(layers.map(({ name, storedEdits }) => [name, storedEdits])),
  };
  return sortedJson({ ...base, version: RECORD_VERSION });
}

function haveOneBase(a: ProjectRecord, b: ProjectRecord): boolean {
  const editsOf = ({ layers }: ProjectRecord) => sortedJson(layers.map((layer) => [layer.name, layer.storedEdits]));
  const sameTexts = (first: FileTexts = {}, second: FileTexts = {}) =>
    first.generated === second.generated &&
    first.unedited === second.unedited &&
    first.afterScripts === second.afterScripts;
  const names = [...a.files.keys(), ...b.files.keys()];
  return (
    editsOf(a) === editsOf(b) && names.every((name) => sameTexts(a.files.get(name)?.texts, b.files.get(name)?.texts))
  );
}

/** Indented JSON whose keys are sorted, so that the same record has the same bytes. `at` is the path of the value. */
function sortedJson(value: unknown, indent = '', at = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  if (ORDERED.test(at) || typeof (value as { toJSON?: unknown }).toJSON === 'function')
    return JSON.stringify(value, null, 2).replaceAll('\n', `\n${indent}`);
  const inner = (key: string | number, item: unknown) =>
    sortedJson(item, `${indent}  `, at ? `${at}.${key}` : `${key}`);
  const lines = isRecord(value)
    ? Object.keys(value)
        .filter((key) => value[key] !== undefined)
        .sort(byCodePoint)
        .map((key) => `${JSON.stringify(key)}: ${inner(key, value[key])}`)
    : (value as unknown[]).map((item, index) => inner(index, item));
  const [open, close] = isRecord(value) ? '{}' : '[]';
  return lines.length === 0
    ? `${open}${close}`
    : `${open}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${close}`;
}
