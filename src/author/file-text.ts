import fs from 'node:fs';
import { type DecodedText, decodeIfText } from '../base/encoding';
import { statOf } from '../base/paths';
import { LARGEST_TEXT } from '../output/content';

/** Undefined for what is no file, is not text, or is too large to search. */
export function textOfFile(file: string): DecodedText | undefined {
  const stats = statOf(file);
  return stats?.isFile() && stats.size <= LARGEST_TEXT ? decodeIfText(fs.readFileSync(file)) : undefined;
}
