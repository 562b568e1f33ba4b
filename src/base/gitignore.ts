import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isInside, lstatOf, realLocation, relativePosix, statOf, upwardFrom } from './paths';

/** Gives the text of a file of a tree, if it is there. Paths are relative to its top, with forward slashes. */
export type ReadText = (file: string) => string | undefined;
export type IsIgnored = (file: string, isDir?: boolean) => boolean;
/** Gives those rules of a .gitignore that may match a path. */
type RulesFor = (file: string) => Ignore;

/**
 * What git ignores in a folder: by its own .gitignore files, by those above it in its repository, and by the
 * repository's info/exclude. `read` may show the folder as it is going to be.
 */
export function gitIgnoresIn(folder: string, read: ReadText = textIn(folder)): IsIgnored {
  const real = realLocation(folder);
  const top = upwardFrom(real).find((each) => lstatOf(path.join(each, '.git')));
  if (!top) return ignoresOf(read);
  const readInRepository: ReadText = (file) => {
    const full = path.join(top, file);
    const text = isInside(real, full) ? read(relativePosix(real, full)) : textOf(full);
    // The later line wins, as a .gitignore does over info/exclude.
    return file === '.gitignore' ? [textOf(excludeFileOf(top)), text].join('\n') : text;
  };
  const isIgnored = ignoresOf(readInRepository);
  if (top === real) return isIgnored;
  const prefix = relativePosix(top, real);
  // A folder that is ignored whole is no part of that repository.
  if (isIgnored(prefix, true)) return ignoresOf(read);
  return (file, isDir) => isIgnored(`${prefix}/${file}`, isDir);
}

/** By a tree's own .gitignore files alone, at every depth. */
export function ignoresOf(read: ReadText): IsIgnored {
  const rules = new Map<string, RulesFor | undefined>();
  const folders = new Map<string, boolean>();

  function rulesIn(folder: string): RulesFor | undefined {
    if (!rules.has(folder)) {
      const text = read(path.posix.join(folder, '.gitignore'));
      rules.set(folder, text?.trim() ? rulesOf(text) : undefined);
    }
    return rules.get(folder);
  }

  return function isIgnored(file, isDir = false): boolean {
    const parent = path.posix.dirname(file);
    if (parent !== '.' && !folders.has(parent)) folders.set(parent, isIgnored(parent, true));
    // Nothing below an ignored folder can be brought back.
    if (folders.get(parent)) return true;
    // The nearest file that has a say decides.
    for (let folder = parent; ; folder = path.posix.dirname(folder)) {
      const inside = (folder === '.' ? file : file.slice(folder.length + 1)) + (isDir ? '/' : '');
      const verdict = rulesIn(folder)?.(inside).test(inside);
      if (verdict?.ignored || verdict?.unignored || folder === '.') return verdict?.ignored ?? false;
    }
  };
}

/** Each rule costs a regular expression, and most rules of a long file hold a word that no path has. */
function rulesOf(text: string): RulesFor {
  const lines = text.split(/\r?\n/).filter((line) => line !== '' && !line.startsWith('#'));
  const words = lines.map((line) => /^[^\w[\\]*(\w[\w.-]*)/.exec(line)?.[1] ?? '');
  const compiled = new Map<string, Ignore>();
  const remembered = (key: string, rules: () => string | Ignore[]): Ignore => {
    if (!compiled.has(key)) compiled.set(key, ignore({ ignorecase: false, allowRelativePaths: true }).add(rules()));
    return compiled.get(key)!;
  };
  return (file) => {
    const fitting = lines.filter((_, index) => file.includes(words[index]!));
    return remembered(`all\n${fitting.join('\n')}`, () => fitting.map((line) => remembered(line, () => line)));
  };
}

/** Reads the files of a folder on disk. */
export function textIn(folder: string): ReadText {
  return (file) => textOf(path.join(folder, file));
}

/** In a worktree or a submodule, .git is a file that says where the repository is. */
function excludeFileOf(top: string): string {
  const pointer = /^gitdir: (.*)/.exec(textOf(path.join(top, '.git')) ?? '')?.[1];
  const own = path.resolve(top, pointer ?? '.git');
  const common = path.resolve(own, textOf(path.join(own, 'commondir'))?.trim() ?? '.');
  return path.join(common, 'info', 'exclude');
}

function textOf(file: string): string | undefined {
  return statOf(file)?.isFile() ? fs.readFileSync(file, 'utf8') : undefined;
}
