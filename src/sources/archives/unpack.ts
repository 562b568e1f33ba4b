import fs from 'node:fs';
import path from 'node:path';
import { throwIfCancelled } from '../../base/cancellation';
import { FstError } from '../../base/errors';
import { asFailure, reasonOf } from '../../base/failure';
import { Sink, type SinkOptions } from './sink';

const FINDER_LITTER = /^(__MACOSX|\.DS_Store|\._.*)$/;

/** Told by content, since URLs of archives often have no ending. */
function archiveKindOf(file: string): 'zip' | 'gzip' | 'tar' | undefined {
  const head = Buffer.alloc(262);
  const handle = fs.openSync(file, 'r');
  try {
    fs.readSync(handle, head);
  } finally {
    fs.closeSync(handle);
  }
  if (head[0] === 0x1f && head[1] === 0x8b) return 'gzip';
  if (['504b0304', '504b0506'].includes(head.toString('hex', 0, 4))) return 'zip';
  return head.toString('latin1', 257) === 'ustar' || /\.tar$/i.test(file) ? 'tar' : undefined;
}

/** Unpacks an archive, and gives the folder that holds its content: the one wrapping folder, where it has one. */
export async function unpackArchive(file: string, options: SinkOptions): Promise<string> {
  const sink = new Sink(options);
  try {
    const kind = archiveKindOf(file);
    if (!kind) throw sink.refusal('it is no tar, tar.gz or zip archive');
    if (kind === 'zip') await (await import('./zip')).readZip(file, sink);
    else await (await import('./tar')).readTar(file, kind === 'gzip', sink);
    sink.finish();
  } catch (error) {
    throwIfCancelled(options.signal);
    const isOurs = error instanceof FstError || (error as NodeJS.ErrnoException).syscall !== undefined;
    throw isOurs ? asFailure(error, `unpack ${options.label}`) : sink.refusal(`it is damaged (${reasonOf(error)})`);
  }

  const entries = fs.readdirSync(options.folder, { withFileTypes: true });
  const [only, other] = entries.filter(({ name }) => !FINDER_LITTER.test(name));
  fs.rmSync(path.join(options.folder, '__MACOSX'), { recursive: true, force: true });
  return only?.isDirectory() && !other ? path.join(options.folder, only.name) : options.folder;
}
