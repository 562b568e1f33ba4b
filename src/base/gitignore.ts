import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { statOf } from './paths';

/** A tree's .gitignore files, at every depth. Paths are relative to its top, with forward slashes. */
export class GitIgnores {
  private readonly rules = new Map<string, Ignore | undefined>();
  private readonly folders = new Map<string, boolean>();

  /** `read` gives the text of a file of the tree, if it is there. */
  constructor(private readonly read: (file: string) => string | undefined) {}

  ignores(file: string, isDir = false): boolean {
    const parent = path.posix.dirname(file);
    if (parent !== '.' && !this.folders.has(parent)) this.folders.set(parent, this.ignores(parent, true));
    // Nothing below an ignored folder can be brought back.
    if (this.folders.get(parent)) return true;
    // The nearest file that has a say decides.
    for (let folder = parent; ; folder = path.posix.dirname(folder)) {
      const inside = (folder === '.' ? file : file.slice(folder.length + 1)) + (isDir ? '/' : '');
      const verdict = this.rulesIn(folder)?.test(inside);
      if (verdict?.ignored || verdict?.unignored || folder === '.') return verdict?.ignored ?? false;
    }
  }

  private rulesIn(folder: string): Ignore | undefined {
    if (!this.rules.has(folder)) {
      const text = this.read(path.posix.join(folder, '.gitignore'));
      this.rules.set(
        folder,
        text === undefined ? undefined : ignore({ ignorecase: false, allowRelativePaths: true }).add(text),
      );
    }
    return this.rules.get(folder);
  }
}

/** Reads the files of a folder on disk. */
export function textIn(project: string): (file: string) => string | undefined {
  return (file) =>
    statOf(path.join(project, file))?.isFile() ? fs.readFileSync(path.join(project, file), 'utf8') : undefined;
}
