import fs from 'node:fs';
import path from 'node:path';
import { isInside, realLocation, relativePosix } from '../base/paths';

/**
 * Takes out of a fetched folder what could reach beyond it, before anything reads it: links that lead outside,
 * and .git, whose hooks and settings are code. Gives the links removed.
 */
export function sanitize(root: string): string[] {
  const leading: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.name.toLowerCase() === '.git') fs.rmSync(file, { recursive: true, force: true, maxRetries: 3 });
      else if (entry.isDirectory()) folders.push(file);
      else if (entry.isSymbolicLink() && leadsOutOf(root, file)) leading.push(file);
    }
  }
  for (const link of leading) fs.rmSync(link);
  return leading.map((link) => relativePosix(root, link));
}

/** Also true of a link that leaves and comes back by the folder's name, since a copy of it would not come back. */
export function leadsOutOf(root: string, link: string): boolean {
  const target = fs.readlinkSync(link);
  const asWritten = path.relative(root, path.dirname(link));
  if (path.isAbsolute(target) || path.join(asWritten, target).split(path.sep)[0] === '..') return true;
  try {
    return !isInside(root, realLocation(link));
  } catch {
    // A loop.
    return true;
  }
}
