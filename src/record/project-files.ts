import fs from 'node:fs';
import path from 'node:path';
import { withLineEnds } from '../base/encoding';
import { asFailure } from '../base/failure';
import { gitIgnoresIn, type IsIgnored, textIn } from '../base/gitignore';
import { sha256Hex } from '../base/hash';
import { isJournalName, isRecordName } from '../base/own-names';
import { isListedIn, lstatOf, realLocation, relativePosix, shown, statOf } from '../base/paths';
import { contentAt } from '../output/content';
import { type Snapshot, snapshotOf } from '../output/rendering';
import { fitsMode } from './file-modes';
import { hasRecord } from './find-project';
import { hiddenValuesOf, type ProjectRecord, type RecordedFile } from './record';
import { ValueMask } from './value-mask';

/** The user's files, by their paths in the project. It only reads. */
export class Project {
  private readonly seen = new Map<string, Snapshot | 'folder' | undefined>();
  /** Whether git ignores a file, so that a fresh clone lacks it. */
  readonly ignores: IsIgnored;

  constructor(
    readonly root: string,
    readonly mask = new ValueMask(),
  ) {
    this.ignores = gitIgnoresIn(root);
  }

  /** With the random values that its record hides. */
  static of(root: string, record: ProjectRecord | undefined): Project {
    return new Project(root, ValueMask.recover(hiddenValuesOf(record), textIn(root)));
  }

  /** `folder` stands for anything that is neither a file nor a link. */
  at(name: string): Snapshot | 'folder' | undefined {
    if (this.seen.has(name)) return this.seen.get(name);
    const file = path.join(this.root, name);
    try {
      const stats = lstatOf(file);
      const isFile = stats?.isFile() || stats?.isSymbolicLink();
      this.seen.set(name, stats && (isFile ? this.mask.hashed(snapshotOf(contentAt(file, stats))) : 'folder'));
    } catch (error) {
      throw asFailure(error, `read ${shown(file)}`);
    }
    return this.seen.get(name);
  }

  fileAt(name: string): Snapshot | undefined {
    const found = this.at(name);
    return found === 'folder' ? undefined : found;
  }

  /** The file that a name stands for, past any link. */
  fileBehind(name: string): (Snapshot & { name: string }) | undefined {
    const real = relativePosix(realLocation(this.root), realLocation(path.join(this.root, name)));
    const file = this.fileAt(real);
    return file && { ...file, name: real };
  }

  /** Where a recorded file is, as far as the record knows. */
  placeOf(name: string, { movedTo }: Pick<RecordedFile, 'movedTo'> = {}): string {
    return movedTo !== undefined && !this.at(name) && this.fileAt(movedTo) ? movedTo : name;
  }

  /** Whether a name exists in exactly this case. */
  isListed(name: string): boolean {
    return isListedIn(this.root, name);
  }

  /** The file that stands where a folder above `name` is needed. */
  blockerOf(name: string): string | undefined {
    const above = path.posix.dirname(name);
    if (above === '.' || statOf(path.join(this.root, above))?.isDirectory()) return undefined;
    return lstatOf(path.join(this.root, above)) ? above : this.blockerOf(above);
  }

  /** Whether a folder would be gone once these files were. */
  holdsOnly(folder: string, names: Set<string>): boolean {
    const full = path.join(this.root, folder);
    const entries = lstatOf(full)?.isDirectory() ? fs.readdirSync(full).map((entry) => `${folder}/${entry}`) : [];
    return entries.length > 0 && entries.every((name) => names.has(name) || this.holdsOnly(name, names));
  }

  /** Every file that git would track, but for those of other projects inside this one. */
  *list(folder = ''): Generator<string> {
    for (const entry of fs.readdirSync(path.join(this.root, folder), { withFileTypes: true })) {
      const name = folder + entry.name;
      const isOurs = isRecordName(entry.name) || isJournalName(entry.name) || /\.fst-new(-\d+)?$/.test(entry.name);
      if (isOurs || /^(\.git|node_modules)$/.test(entry.name) || this.ignores(name, entry.isDirectory())) continue;
      if (entry.isFile()) yield name;
      else if (entry.isDirectory() && !hasRecord(path.join(this.root, name))) yield* this.list(`${name}/`);
    }
  }

  /** Other line ends, as git gives them on Windows, are no difference. */
  hasContent({ sha256, text }: Snapshot, wanted: { sha256: string }): boolean {
    if (sha256 === wanted.sha256) return true;
    if (text === undefined) return false;
    const hidden = this.mask.hide(text);
    return ['\n', '\r\n'].some((end) => sha256Hex(withLineEnds(hidden, end)) === wanted.sha256);
  }

  /** Whether a generated file is as it was rendered, or as the template's scripts left it. */
  isUntouched(name: string, recorded: RecordedFile): boolean {
    const mine = this.fileAt(name);
    const { afterScripts } = recorded;
    if (!mine) return afterScripts === 'removed';
    const states = typeof afterScripts === 'object' ? [recorded, afterScripts] : [recorded];
    return states.some((state) => this.hasContent(mine, state) && fitsMode(mine, state.mode));
  }
}
