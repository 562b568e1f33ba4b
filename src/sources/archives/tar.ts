import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import { Parser } from 'tar/parse';
import type { ReadEntry } from 'tar/read-entry';
import type { Sink } from './sink';

/** What an entry's header and padding may take, beyond its content. */
const OVERHEAD = 4096;

export async function readTar(file: string, gzipped: boolean, sink: Sink): Promise<void> {
  const { signal, limits } = sink.options;
  let failure: Error | undefined;
  let open: number | undefined;
  const close = () => void (open = open === undefined ? undefined : void fs.closeSync(open));
  // The parser calls back from inside `write`, and would be left confused by a throw.
  const attempt = (work: () => void): void => {
    try {
      if (!failure) work();
    } catch (error) {
      failure = error as Error;
    }
  };

  const onReadEntry = (entry: ReadEntry): void => {
    attempt(() => {
      const { type, path, mode = 0o644, linkpath = '' } = entry;
      if (type === 'Directory' || type === 'GNUDumpDir') sink.folder(path, mode);
      else if (type === 'SymbolicLink') sink.symbolicLink(path, linkpath);
      else if (type === 'Link') sink.hardLink(path, linkpath);
      else if (/^(Old|Contiguous)?File$/.test(type)) open = sink.file(path, mode, entry.size);
      else throw sink.refusal(`its entry "${path}" is a ${type}, not a file, folder or link`);
    });
    entry
      .on('end', close)
      .on('data', (chunk: Buffer) => attempt(() => open !== undefined && fs.writeFileSync(open, chunk)));
  };
  const parser = new Parser({ strict: true, onReadEntry, brotli: false });
  parser.on('error', (error: Error) => (failure ??= error));
  parser.on(
    'ignoredEntry',
    (entry: ReadEntry) =>
      (failure ??= sink.refusal(`its entry "${entry.path}" is of a kind that cannot be read (${entry.type})`)),
  );

  let read = 0;
  const consume = async (chunks: AsyncIterable<Buffer>): Promise<void> => {
    for await (const chunk of chunks) {
      // Bytes that belong to no entry cost time too.
      sink.assertSize((read += chunk.length) - limits.entries * OVERHEAD);
      parser.write(chunk);
      if (failure) throw failure;
    }
  };
  try {
    if (gzipped) await pipeline(fs.createReadStream(file), zlib.createGunzip(), consume, { signal });
    else await pipeline(fs.createReadStream(file), consume, { signal });
    parser.end();
    if (read % 512 !== 0) failure ??= sink.refusal('it is cut off');
  } catch (error) {
    failure ??= error as Error;
  } finally {
    close();
  }
  if (failure) throw failure;
}
