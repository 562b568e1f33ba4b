import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { getOwn, isRecord } from '../base/data';
import { UsageError } from '../base/errors';
import { reasonOf } from '../base/failure';
import { sha256Hex } from '../base/hash';
import { BASE_NAME, LOCK_NAME } from '../base/own-names';
import { shown, statOf } from '../base/paths';
import { readText } from '../recipe/document';
import { unpackBase } from './base-file';
import { hasRecord, projectAround } from './find-project';
import { type Layer, type LockedFile, lockOfVersion1, lockOfVersion2 } from './lock-schema';
import { layerNameFor, type ProjectRecord, RECORD_VERSION, type RecordedFile, type StoredEdit } from './record';

interface Lock extends Omit<ProjectRecord, 'layers' | 'files'> {
  layers: Layer[];
  files: [string, Omit<RecordedFile, 'texts'>][];
}

/** Version 1 has `files` alone. */
export interface Base {
  files: Record<string, string>;
  unedited?: Record<string, string>;
  afterScripts?: Record<string, string>;
  /** By layer. */
  edits?: Record<string, StoredEdit[]>;
}

export function readRecord(project: string): ProjectRecord {
  if (!hasRecord(project)) throw noRecord(project);
  const lock = opening(path.join(project, LOCK_NAME), readLock);
  return opening(path.join(project, BASE_NAME), (name) => {
    const base = knownVersion(JSON.parse(unpackBase(fs.readFileSync(name))), name) as Base;
    return {
      ...lock,
      layers: lock.layers.map((layer) => ({ ...layer, storedEdits: getOwn(base.edits ?? {}, layer.name) ?? [] })),
      files: new Map(lock.files.map(([each, file]) => [each, { ...file, texts: textsOf(each, file, base) }])),
    };
  });
}

function readLock(name: string): Lock {
  const value = knownVersion(JSON.parse(readText(name, shown(name))), name);
  if (isRecord(value) && value.version === 1) return fromVersion1(parsed(lockOfVersion1, value));
  const lock = parsed(lockOfVersion2, value);
  const files = Object.entries(lock.files);
  const stray = files.find(([, file]) => !lock.layers.some((layer) => layer.name === file.layer));
  if (stray) throw new Error(`"files": ${stray[0]} is of the layer "${stray[1].layer}", which it does not have`);
  return { ...lock, files };
}

function fromVersion1({ version, files, ...facts }: v.InferOutput<typeof lockOfVersion1>): Lock {
  const layer = layerNameFor(facts.template);
  const migrated = Object.entries(files).map(([name, file]): Lock['files'][number] => {
    if (file.mode === 'link') return [name, { ...file, layer }];
    const oldMode = parseInt(file.mode, 8);
    return [name, { ...file, layer, oldMode, mode: oldMode & 0o100 ? 'executable' : 'file' }];
  });
  return { version, layers: [{ name: layer, ...facts, maybeDefaulted: Object.keys(facts.answers) }], files: migrated };
}

function textsOf(name: string, file: LockedFile, base: Base): RecordedFile['texts'] {
  if (file.hashOnly) return {};
  const generated = getOwn(base.files, name);
  if (typeof generated !== 'string' || sha256Hex(generated) !== file.sha256) {
    throw new Error(`its ${name} is not the one that ${LOCK_NAME} names`);
  }
  return {
    generated,
    unedited: base.unedited && getOwn(base.unedited, name),
    afterScripts: base.afterScripts && getOwn(base.afterScripts, name),
  };
}

function parsed<T extends v.GenericSchema>(schema: T, value: unknown): v.InferOutput<T> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  throw new Error(`"${v.getDotPath(result.issues[0])}": ${result.issues[0].message}`);
}

function noRecord(project: string): UsageError {
  if (!statOf(project)) return new UsageError(`there is no folder ${shown(project)}`);
  const above = projectAround(project);
  return new UsageError({
    message: `there is no ${shown(path.join(project, LOCK_NAME))}`,
    hint: above
      ? `There is one in ${shown(above)}. Name that folder, or run the command there.`
      : 'fst create writes one. For a project that exists already: fst adopt TEMPLATE',
  });
}

function knownVersion(value: unknown, name: string): unknown {
  const version = isRecord(value) ? value.version : undefined;
  if (typeof version !== 'number' || version <= RECORD_VERSION) return value;
  throw new UsageError({
    file: shown(name),
    message: `it has format version ${version}, which is newer than the ${RECORD_VERSION} that this fst knows`,
    hint: 'Upgrade fstr. Nothing was changed.',
  });
}

function opening<T>(name: string, read: (name: string) => T): T {
  try {
    return read(name);
  } catch (cause) {
    if (cause instanceof UsageError) throw cause;
    const hint = `Restore ${LOCK_NAME} and ${BASE_NAME} from one commit, or write them anew with fst adopt TEMPLATE --force. Nothing was changed.`;
    const message = statOf(name)
      ? `it is damaged: ${reasonOf(cause, shown(name))}`
      : 'it is missing; git may be ignoring it';
    throw new UsageError({ file: shown(name), message, hint }, { cause });
  }
}
