import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { throwIfCancelled } from '../../base/cancellation';
import type { Sink } from './sink';

const MADE_ON_UNIX = [3, 19];
const [KIND, LINK] = [0o170000, 0o120000];
const LONGEST_LINK = 4096;

export async function readZip(file: string, sink: Sink): Promise<void> {
  const zip = await promisify<string, Options, ZipFile>(yauzl.open)(file, {
    lazyEntries: true,
    decodeStrings: false,
    autoClose: false,
  });
  try {
    await new Promise((resolve, reject) => {
      zip.on('error', reject).on('end', resolve);
      zip.on('entry', (entry: Entry) => void readEntry(zip, entry, sink).then(() => zip.readEntry(), reject));
      zip.readEntry();
    });
  } finally {
    zip.close();
  }
}

async function readEntry(zip: ZipFile, entry: Entry, sink: Sink): Promise<void> {
  throwIfCancelled(sink.options.signal);
  const raw = entry.fileName as unknown as Buffer;
  // macOS writes UTF-8 names without the flag that says so.
  const name = isUtf8(raw)
    ? raw.toString()
    : yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, raw, entry.extraFields, false);
  const mode = MADE_ON_UNIX.includes(entry.versionMadeBy >> 8) ? entry.externalFileAttributes >>> 16 : 0;
  if (/[/\\]$/.test(name)) return sink.folder(name, mode || 0o755);
  if (entry.isEncrypted()) throw sink.refusal(`its entry "${name}" needs a password`);

  const isLink = (mode & KIND) === LINK;
  if (isLink && entry.uncompressedSize > LONGEST_LINK) throw sink.refusal(`its link "${name}" is too long`);
  const target: Buffer[] = [];
  const handle = isLink ? undefined : sink.file(name, mode & 0o777 || 0o644, entry.uncompressedSize);
  let checksum = 0;
  try {
    for await (const chunk of (await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(
      entry,
    )) as AsyncIterable<Buffer>) {
      throwIfCancelled(sink.options.signal);
      checksum = crc32(chunk, checksum);
      if (handle === undefined) target.push(chunk);
      else fs.writeFileSync(handle, chunk);
    }
  } finally {
    if (handle !== undefined) fs.closeSync(handle);
  }
  // yauzl checks sizes, but not checksums.
  if (checksum !== entry.crc32) throw sink.refusal(`its entry "${name}" is damaged`);
  if (isLink) sink.symbolicLink(name, Buffer.concat(target).toString());
}
