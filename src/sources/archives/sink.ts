import fs from 'node:fs';
import path from 'node:path';
import { RecipeRuntimeError } from '../../base/errors';
import { isInside, lstatOf, realLocation } from '../../base/paths';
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
  private entries = 0;
  private bytes = 0;
  /** Links are made last, so that no entry can be written through one. */
  private readonly links = new Map<string, { name: string; target: string }>();

  constructor(readonly options: SinkOptions) {}

  folder(name: string, mode: number): void {
    fs.mkdirSync(this.admit(name, 0), { recursive: true, mode: (mode & 0o777) | 0o700 });
  }

  /** Opens a file for an entry that declares this size. The readers hold entries to their word. */
  file(name: string, mode: number, size: number): number {
    const file = this.place(this.admit(name, size));
    return fs.openSync(file, 'wx', (mode & 0o777) | 0o400);
  }

  symbolicLink(name: string, target: string): void {
    this.links.set(this.admit(name, 0), { name, target });
  }

  hardLink(name: string, target: string): void {
    const original = this.admit(target, 0);
    const stats = lstatOf(original);
    if (!stats?.isFile()) throw this.refusal(`its entry "${name}" is a link to "${target}", which it does not hold`);
    const file = this.admit(name, stats.size);
    if (file !== original) fs.copyFileSync(original, this.place(file));
  }

  finish(): void {
    for (const [link, { name, target }] of this.links) {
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
      hint: 'Nothing of it was used. Check what the address gives; if a bad copy is in the cache, --refresh renews it.',
    });
  }

  private admit(name: string, size: number): string {
    const { folder, label, limits } = this.options;
    if (++this.entries > limits.entries) throw overLimit(`Could not unpack ${label}`, 'entries', limits);
    this.assertSize((this.bytes += size));
    const portable = name.replaceAll('\\', '/');
    const file = path.resolve(folder, portable);
    if (/^(\/|[a-z]:)|(^|\/)\.\.(\/|$)/i.test(portable) || !isInside(folder, file))
      throw this.refusal(`its entry "${name}" would land outside the target`);
    return file;
  }

  /** A later entry replaces an earlier one of its name. */
  private place(file: string): string {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.rmSync(file, { force: true });
    return file;
  }
}
