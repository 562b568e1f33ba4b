import { isUtf8 } from 'node:buffer';
import type { Diagnostic } from './diagnostic';

/** How a text file was saved, so that it can be saved the same way. */
export interface TextForm {
  encoding: 'utf8' | 'utf16le' | 'utf16be';
  bom: boolean;
}

export interface DecodedText extends TextForm {
  text: string;
}

/** Reads UTF-8 and UTF-16. Gives undefined for anything else, because a code page can only be guessed. */
export function decodeText(bytes: Buffer): DecodedText | undefined {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf8' ? !isUtf8(bytes) : bytes.length % 2 === 1) return undefined;
  const text = encoding === 'utf16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(encoding);
  if (encoding !== 'utf8' && text.includes('\0')) return undefined;
  const bom = text.startsWith('\uFEFF');
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

export function encodeText(text: string, { encoding, bom }: TextForm): Buffer {
  const marked = bom ? `\uFEFF${text}` : text;
  return encoding === 'utf16be' ? Buffer.from(marked, 'utf16le').swap16() : Buffer.from(marked, encoding);
}

/** For spreadsheets' exports: what is not Unicode is taken for Windows-1252. */
export function decodeLeniently(bytes: Buffer): string {
  // Without `stream`, some Node versions decode this as Latin-1, and lose € and typographic quotes.
  return decodeText(bytes)?.text ?? new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** The text of a file, or undefined where it is binary. */
export function decodeIfText(bytes: Buffer): DecodedText | undefined {
  const decoded = decodeText(bytes);
  return decoded?.text.includes('\0') ? undefined : decoded;
}

/** Says where bytes that `decodeText` refused first go wrong. */
export function encodingFault(file: string, bytes: Buffer): Diagnostic {
  const line = bytes.toString('utf8').split('\uFFFD')[0]?.split('\n').length;
  return { file, line, message: 'this file is neither UTF-8 nor UTF-16 text', hint: 'Save it as UTF-8.' };
}

function detectEncoding(bytes: Buffer): TextForm['encoding'] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  // Without a mark, UTF-16 shows in the zero halves of its first Latin letters.
  const zeros = bytes.length >= 4 ? [0, 1, 2, 3].map((index) => (bytes[index] === 0 ? '0' : 'x')).join('') : '';
  return zeros === 'x0x0' ? 'utf16le' : zeros === '0x0x' ? 'utf16be' : 'utf8';
}

export type LineEnd = '\n' | '\r\n' | '\r';

/** The line end that a text mostly uses. A lone CR counts only where there is no other. */
export function lineEndOf(text: string): LineEnd {
  if (!text.includes('\n')) return text.includes('\r') ? '\r' : '\n';
  return text.split('\r\n').length * 2 - 1 > text.split('\n').length ? '\r\n' : '\n';
}

export function withLineEnds(text: string, end: string): string {
  return text.replace(lineEndOf(text) === '\r' ? /\r/g : /\r?\n/g, end);
}
