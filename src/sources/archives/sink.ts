import fs from 'node:fs';
import path from 'node:path';
import { TimeSlices } from '../../base/cancellation';
import { RecipeRuntimeError } from '../../base/errors';
import { isInside, lstatOf, realLocation } from '../../base/paths';
import { removeFile } from '../../base/remove';
import { type Limits, MB, overLimit } from '../limits';

export interface SinkOptions {
  /** An empty folder, by its real path. */
  folder: string;
  /** How messages name the archive. */
  label: string;
  limits: Limits;
  signal: AbortSignal;
}

/** Receives the entries of any archive, and keeps them inside the folder and the limits. */
export class Sink {
  entries = 0;
  /** The files whose names say that the Finder may have added them. */
  readonly suspects = new Set<string>();
  private bytes = 0;
  /** Links are made last, so that no entry can be written through one. */
  private readonly links = new Map<string, { name: string; target: string }>();

  /** How the archive spells each name that is not ASCII. */
  private readonly spellings = new Map<string, string>();

  constructor(readonly options: SinkOptions) {}

  folder(name: string, mode: number): void {
    fs.mkdirSync(this.admit(name, 0), { recursive: true, mode: (mode & 0o777) | 0o700 });
  }

  /** Opens a file for an entry that declares this size. The readers hold entries to their word. */
  file(name: string, mode: number, size: number): number {
    const file = this.place(this.admit(name, size));
    if (/^(\._|\.DS_Store$)/.test(path.basename(file))) this.suspects.add(file);
    if (/\P{ASCII}/u.test(name)) this.noteSpelling(file, path.posix.normalize(name));
    return fs.openSync(file, 'wx', (mode & 0o777) | 0o600);
  }

  symbolicLink(name: string, target: string): void {
    this.links.set(this.admit(name, 0), { name, target: target.normalize('NFC') });
  }

  hardLink(name: string, target: string): void {
    const original = this.admit(target, 0);
    const stats = lstatOf(original);
    if (!stats?.isFile()) throw this.refusal(`its entry "${name}" is a link to "${target}", which it does not hold`);
    const file = this.admit(name, stats.size);
    if (file !== original) fs.copyFileSync(original, this.place(file));
  }

  async finish(): Promise<void> {
    const slices = new TimeSlices(this.options.signal);
    for (const [link, { name, target }] of this.links) {
      if (slices.isUp) await slices.pause();
      const above = path.dirname(link);
      if (lstatOf(link) || realLocation(above).toLowerCase() !== above.toLowerCase())
        throw this.refusal(`it writes through its link "${name}"`);
      fs.symlinkSync(target, this.place(link));
    }
  }

  assertSize(bytes: number): void {
    const { label, limits } = this.options;
    if (bytes > limits.unpackedMb * MB) throw overLimit(`Could not unpack ${label}`, 'unpackedMb', limits);
  }

  refusal(reason: string): RecipeRuntimeError {
    return new RecipeRuntimeError({
      message: `Could not unpack ${this.options.label}: ${reason}`,
      hint: 'Nothing from it was used. Check what the address gives. If the cache holds a bad copy, add --refresh.',
    });
  }

  private admit(name: string, size: number): string {
    const { folder, label, limits } = this.options;
    if (++this.entries > limits.entries) throw overLimit(`Could not unpack ${label}`, 'entries', limits);
    this.assertSize((this.bytes += size));
    // macOS stores é as e and an accent, which other systems take for another name.
    const portable = name.replaceAll('\\', '/').normalize('NFC');
    const file = path.resolve(folder, portable);
    if (/^(\/|[a-z]:)|(^|\/)\.\.(\/|$)/i.test(portable) || !isInside(folder, file))
      throw this.refusal(`its entry "${name}" would land outside the target`);
    return file;
  }

  private noteSpelling(file: string, name: string): void {
    if ((this.spellings.get(file) ?? name) !== name)
      throw this.refusal(`it holds "${name}" twice, with composed and with decomposed accents`);
    this.spellings.set(file, name);
  }

  /** A later entry replaces an earlier one of its name. */
  private place(file: string): string {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    removeFile(file);
    return file;
  }
}
