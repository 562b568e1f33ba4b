import { RecipeRuntimeError } from '../base/errors';
import { hashOf } from '../output/content';

/** The digest of a file in the form of Subresource Integrity. */
export function digestOfFile(file: string, algorithm = 'sha256'): string {
  return `${algorithm}-${hashOf({ kind: 'copy', source: file }, algorithm).toString('base64')}`;
}

/** As in SRI, of several digests only the strongest algorithm counts, and any one of those may match. */
export function assertIntegrity(file: string, integrity: string, label: string): void {
  const wanted = integrity.trim().split(/\s+/);
  const algorithm = wanted
    .map((digest) => digest.slice(0, 6))
    .sort()
    .at(-1);
  const actual = digestOfFile(file, algorithm);
  // Also in hexadecimal, as sha256sum prints it.
  const hex = `${algorithm}-${Buffer.from(actual.slice(7), 'base64').toString('hex')}`;
  if (wanted.some((digest) => digest.replace(/=+$/, '') === actual.replace(/=+$/, '') || digest.toLowerCase() === hex))
    return;
  throw new RecipeRuntimeError({
    message: `${label} does not match its "integrity"`,
    details: [`expected ${integrity}`, `received ${actual}`],
    hint: 'It has changed, or was tampered with. If you trust the new content, put the received digest into the recipe.',
  });
}
