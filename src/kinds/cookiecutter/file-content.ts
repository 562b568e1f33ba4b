// How cookiecutter tells text from other files, and which line ends it gives them.
import { isAscii, isUtf8 } from 'node:buffer';
import os from 'node:os';

/** How much of a file the binaryornot package looks at. */
const SAMPLE = 1024;
/** How much Python decodes at a time. */
const CHUNK = 8192;
const TEXT_CONTROLS = [0x08, 0x09, 0x0a, 0x0c, 0x0d];

export function isBinary(name: string, bytes: Buffer): boolean {
  // A PDF may be all ASCII, but another line end would break its offsets.
  if (name.endsWith('.pyc') || bytes.toString('latin1', 0, 5) === '%PDF-') return true;
  const sample = bytes.subarray(0, SAMPLE);
  const shareOf = (holds: (byte: number) => boolean) => sample.filter(holds).length / sample.length;
  // Four characters beyond ASCII make the detection of UTF-8 sure.
  const isSurelyUtf8 = !isAscii(sample) && isUtf8(sample) && sample.filter((byte) => byte >= 0xc0).length >= 4;
  if (isSurelyUtf8) return false;
  if (sample.includes(0) || sample.includes(0xff)) return true;
  const unprintable = shareOf((byte) => byte >= 0x7f || (byte < 0x20 && !TEXT_CONTROLS.includes(byte)));
  if (unprintable <= 0.3) return false;
  const low = shareOf((byte) => byte < 0x7f);
  return low < 0.05 || (unprintable > 0.8 && low > 0.8);
}

/** Of the kinds in the chunks that Python reads for the first line, CR wins over LF, and LF over CRLF. */
export function lineEndOf(bytes: Buffer): string {
  if (!bytes.includes('\r')) return bytes.includes('\n') ? '\n' : os.EOL;
  const text = bytes.toString('latin1');
  const first = /\r\n?|\n/.exec(text)!;
  const end = Math.ceil((first.index + first[0].length) / CHUNK) * CHUNK;
  // A CR at the end of a chunk is not judged until the next one is read.
  const read =
    end < text.length ? text.slice(0, text[end - 1] === '\r' && first.index < end - 1 ? end - 1 : end) : text;
  if (/\r(?!\n)/.test(read)) return '\r';
  return /(?<!\r)\n/.test(read) ? '\n' : '\r\n';
}
