import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { sha256Hex } from '../base/hash';
import { bytesOf, type Content, hashOf, LARGEST_TEXT } from './content';
import type { FileRecord } from './ledger';

/** A file or link as it stood at one moment. */
export interface Snapshot {
  sha256: string;
  /** Permission bits; a link has none. */
  mode?: number;
  /** Where it is UTF-8 text. */
  text?: string;
  content: Content;
}

export interface Rendered extends Snapshot {
  recipe: string;
  /** Whether a different file stood there and was kept. */
  kept: boolean;
  isProduct: boolean;
}

export interface Edit {
  /** Tells one edit from another, from run to run. */
  id: string;
  /** For a file that the edit creates. */
  mode?: number;
  apply: (bytes: Buffer | undefined) => Uint8Array;
}

export function snapshotOf(given: Content): Snapshot {
  if (given.kind === 'link') return { sha256: hashOf(given).toString('hex'), content: given };
  const stats = given.kind === 'copy' ? fs.statSync(given.source) : undefined;
  const mode = (given.mode ?? stats?.mode ?? 0o644) & 0o777;
  const bytes = !stats || stats.size <= LARGEST_TEXT ? bytesOf(given) : undefined;
  const sha256 = bytes ? sha256Hex(bytes) : hashOf(given).toString('hex');
  const text =
    bytes && bytes.length <= LARGEST_TEXT && isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : undefined;
  return { sha256, mode, text, content: given };
}

export function contentOf({ text, content, mode }: Snapshot): Content {
  return text === undefined ? content : { kind: 'bytes', bytes: Buffer.from(text), mode };
}

/** What a run would have made in an empty folder: taken before scripts touch it, whatever was kept in the real one. */
export class Rendering {
  readonly files = new Map<string, Rendered>();
  readonly folders = new Set<string>();
  /** Files that rules hand to the user for good. */
  readonly handedOver = new Set<string>();
  /** Edits of files that the run did not make. */
  readonly foreignEdits: (Edit & { file: string })[] = [];

  /** With `deferEdits`, foreign edits are only noted. */
  constructor(readonly deferEdits = false) {}

  put({ file, owner, policy, status }: FileRecord, content: Content, isProduct = false): void {
    if (this.files.has(file) && policy !== 'overwrite') return;
    this.files.set(file, { ...snapshotOf(content), recipe: owner.name, kept: status === 'kept', isProduct });
  }

  /** Tells whether the file is one of the run's own. */
  edit(file: string, edit: Edit): boolean {
    const made = this.files.get(file);
    if (!made) this.foreignEdits.push({ ...edit, file });
    else if (made.content.kind !== 'link')
      Object.assign(made, snapshotOf({ kind: 'bytes', bytes: edit.apply(bytesOf(contentOf(made))), mode: made.mode }));
    return made !== undefined;
  }
}
