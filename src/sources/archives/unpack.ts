import fs from 'node:fs';
import path from 'node:path';
import { throwIfCancelled } from '../../base/cancellation';
import { FstError } from '../../base/errors';
import { asFailure, reasonOf } from '../../base/failure';
import { remove } from '../../base/remove';
import { headOf, isGzip, looksLikeHtml } from '../file-heads';
import { readPointer } from '../lfs-pointers';
import { htmlPageFault } from '../web-pages';
import { Sink, type SinkOptions } from './sink';

/** How the files start in which macOS keeps the attributes of their neighbours. */
const APPLE_DOUBLE = '00051607';

/** Told by content, since URLs of archives often have no ending. */
function archiveKindOf(file: string): 'zip' | 'tar' | undefined {
  const head = headOf(file, 262);
  if (isGzip(head)) return 'tar';
  if (['504b0304', '504b0506'].includes(head.toString('hex', 0, 4))) return 'zip';
  return head.toString('latin1', 257) === 'ustar' || /\.tar$/i.test(file) ? 'tar' : undefined;
}

/** Unpacks an archive, and gives the folder that holds its content: the one wrapping folder, where it has one. */
export async function unpackArchive(file: string, options: SinkOptions): Promise<string> {
  const sink = new Sink(options);
  try {
    const kind = archiveKindOf(file);
    if (!kind && looksLikeHtml(headOf(file, 1024))) throw htmlPageFault(options.label, 'a template or an archive');
    if (!kind && readPointer(file)) throw sink.refusal('it is a Git LFS pointer, not the archive itself');
    if (!kind) throw sink.refusal('it is not a tar, tar.gz or zip archive');
    if (kind === 'zip') await (await import('./zip')).readZip(file, sink);
    else await (await import('./tar')).readTar(file, sink);
    removeFinderLitter(sink);
    await sink.finish();
  } catch (error) {
    throwIfCancelled(options.signal);
    const isOurs = error instanceof FstError || (error as NodeJS.ErrnoException).syscall !== undefined;
    throw isOurs ? asFailure(error, `unpack ${options.label}`) : sink.refusal(`it is damaged (${reasonOf(error)})`);
  }

  remove(path.join(options.folder, '__MACOSX'));
  const [only, other] = fs
    .readdirSync(options.folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('._'));
  return only?.isDirectory() && !other ? path.join(options.folder, only.name) : options.folder;
}

function removeFinderLitter({ suspects }: Sink): void {
  for (const file of suspects)
    if (file.endsWith('.DS_Store') || headOf(file, 4).toString('hex') === APPLE_DOUBLE) fs.unlinkSync(file);
}
