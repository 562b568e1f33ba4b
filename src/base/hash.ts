import type { Hash } from 'node:crypto';

/** Loads node:crypto on first use, since most runs hash nothing. */
export function newHash(algorithm = 'sha256'): Hash {
  return process.getBuiltinModule('node:crypto').createHash(algorithm);
}

export function sha256Hex(content: string | Uint8Array): string {
  return newHash().update(content).digest('hex');
}
