// fst.base.gz, in a form that survives a .gitattributes which takes it for text.
import { gzipSync } from 'fflate/browser';

const MEMBER_BYTES = 64 * 1024;
/** The quickest that still compress well. With no time in it, the same content gives the same bytes. */
const SETTINGS = { level: 1, mem: 1, mtime: 0 } as const;

/**
 * Git turns CRLF into LF when it stores a text, which cannot be undone, so these bytes hold no CRLF, and no $Id for it
 * to expand. A gzip file may be several members in a row, and one that has such bytes by chance is made again as two.
 */
export function packBase(json: string): Buffer {
  const membersOf = (bytes: Buffer): Uint8Array[] => {
    // Not Node's zlib, whose bytes differ between versions and processors.
    const member = bytes.length <= MEMBER_BYTES && Buffer.from(gzipSync(bytes, SETTINGS));
    if (member && !member.includes('\r\n') && !member.includes('$Id')) return [member];
    const half = bytes.length >> 1;
    return [...membersOf(bytes.subarray(0, half)), ...membersOf(bytes.subarray(half))];
  };
  return Buffer.concat(membersOf(Buffer.from(json)));
}

export function unpackBase(bytes: Buffer): string {
  const { gunzipSync } = process.getBuiltinModule('node:zlib');
  try {
    return gunzipSync(bytes).toString();
  } catch {
    // A checkout with eol=crlf has put a CR before each LF.
    return gunzipSync(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')).toString();
  }
}
