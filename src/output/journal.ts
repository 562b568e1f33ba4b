import fs from 'node:fs';
import path from 'node:path';
import { RecipeRuntimeError } from '../base/errors';
import { errorCode, reasonOf } from '../base/failure';
import { isInside, lstatOf, shown } from '../base/paths';
import { type Content, contentAt, create, holds } from './content';

/** What stood at a path before: nothing, or a saved file or link. */
type Before = { content: Content; stats: fs.Stats } | undefined;

/** Whether a name in the output is the journal's own. */
export function isJournalName(name: string): boolean {
  return /^\.fst-\w+\.(tmp|saved)$/.test(name);
}

/** Makes the changes of one transaction, each in one step, and remembers how to take them back. */
export class Journal {
  private readonly id = `.fst-${process.pid}_${Math.random().toString(36).slice(2, 8)}`;
  private readonly files = new Map<string, Before>();
  /** Folders made here, parents first. */
  readonly folders = new Set<string>();
  private readonly removedFolders = new Map<string, number>();
  private savedFolder?: string;

  constructor(private readonly root: string) {}

  makeFolder(folder: string, mode?: number): void {
    fs.mkdirSync(folder, { mode });
    this.folders.add(folder);
  }

  /** Removes a folder that was made here and has stayed empty. */
  dropFolder(folder: string): void {
    if (this.folders.has(folder) && removeIfEmpty(folder)) this.folders.delete(folder);
  }

  removeFolder(folder: string): void {
    const { mode } = fs.statSync(folder);
    if (removeIfEmpty(folder)) this.removedFolders.set(folder, mode);
  }

  /** Puts content in place by a rename, so the path never holds half of it. */
  write(file: string, content: Content, existing: fs.Stats | undefined): void {
    this.save(file, existing, 'replaced');
    this.swapIn(file, content);
  }

  remove(file: string, existing: fs.Stats): void {
    this.save(file, existing, 'replaced');
    fs.unlinkSync(file);
  }

  /** Keeps what stands at a path. A file that will be replaced whole needs only a second name, not a copy. */
  save(file: string, stats: fs.Stats | undefined, fate: 'replaced' | 'edited'): void {
    if (this.files.has(file)) return;
    if (!stats?.isFile()) return void this.files.set(file, stats && { content: contentAt(file, stats), stats });

    // Beside the output, so that a restore is a rename and works on a full disk.
    this.savedFolder ??= path.join(this.root, `${this.id}.saved`);
    fs.mkdirSync(this.savedFolder, { recursive: true, mode: 0o700 });
    const source = path.join(this.savedFolder, `${this.files.size}-${path.basename(file).slice(-50)}`);
    if (fate === 'edited' || !tryLink(file, source)) {
      fs.copyFileSync(file, source, fs.constants.COPYFILE_FICLONE);
      fs.utimesSync(source, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    }
    this.files.set(file, { content: { kind: 'copy', source }, stats });
  }

  /** Notes that nothing stood at a saved path after all. */
  forget(file: string): void {
    this.files.set(file, undefined);
  }

  before(file: string): Before {
    return this.files.get(file);
  }

  /** Whether a saved path no longer holds what it did. */
  hasChanged(file: string): boolean {
    const [before, now] = [this.files.get(file), lstatOf(file)];
    if (!before || !now) return Boolean(before ?? now) && !now?.isDirectory();
    return !holds(file, now, before.content);
  }

  /** Puts back what stood at a saved path. */
  restore(file: string): void {
    const before = this.files.get(file);
    if (before && this.folders.has(file))
      [...this.folders]
        .reverse()
        .filter((made) => isInside(file, made))
        .forEach(removeIfEmpty);
    if (!before) {
      if (this.hasChanged(file)) fs.unlinkSync(file);
    } else if (this.hasChanged(file) || fs.lstatSync(file).mode !== before.stats.mode) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      if (before.content.kind !== 'copy' || !tryRename(before.content.source, file)) this.swapIn(file, before.content);
    }
    this.files.delete(file);
  }

  /** Takes everything back, but for paths that `isShared` says another recipe has come to rely on. */
  undo(isShared: (file: string) => boolean): void {
    const stuck: string[] = [];
    for (const file of [...this.files.keys()].reverse()) {
      try {
        if (!isShared(file)) this.restore(file);
      } catch (error) {
        stuck.push(`${shown(file)}: ${reasonOf(error, shown(file))}`);
      }
    }
    if (stuck.length > 0) {
      const hint = this.savedFolder && `The earlier contents are kept in ${shown(this.savedFolder)}.`;
      throw new RecipeRuntimeError({ message: 'Could not undo every change', details: stuck, hint });
    }
    this.discard();
    for (const [folder, mode] of [...this.removedFolders].reverse()) fs.mkdirSync(folder, { recursive: true, mode });
    for (const folder of [...this.folders].reverse())
      if (!isShared(folder) && !this.removedFolders.has(folder)) removeIfEmpty(folder);
  }

  /** Lets go of what was saved. */
  discard(): void {
    if (this.savedFolder) fs.rmSync(this.savedFolder, { recursive: true, force: true });
  }

  private swapIn(file: string, content: Content): void {
    const temporary = `${path.dirname(file)}${path.sep}${this.id}.tmp`;
    try {
      create(temporary, content);
      fs.renameSync(temporary, file);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  }
}

function removeIfEmpty(folder: string): boolean {
  return succeeds(() => fs.rmdirSync(folder), ['ENOTEMPTY', 'EEXIST', 'ENOENT', 'ENOTDIR']);
}

// Not every file system has hard links, and a folder of the output may be a mount of its own.
function tryLink(file: string, link: string): boolean {
  return succeeds(() => fs.linkSync(file, link), ['EXDEV', 'EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK', 'EISDIR']);
}

function tryRename(from: string, to: string): boolean {
  return succeeds(() => fs.renameSync(from, to), ['EXDEV']);
}

function succeeds(action: () => void, tolerated: string[]): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (tolerated.includes(errorCode(error) ?? '')) return false;
    throw error;
  }
}
