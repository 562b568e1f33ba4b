import fs from 'node:fs';
import { lstatOf, statOf } from '../base/paths';
import { holds } from './content';
import type { Aim } from './preview';

/** Copies real files into a preview's scratch folder where something wants to read them. They are not its output. */
export class Underlay {
  private readonly shown = new Set<string>();

  constructor(private readonly aim: Aim) {}

  show(file: string): void {
    const real = this.aim.realOf(file);
    if (lstatOf(file) || !statOf(real)?.isFile()) return;
    fs.copyFileSync(real, file);
    this.shown.add(file);
  }

  /** Stops counting a file as a copy, and tells whether it was one. */
  release(file: string): boolean {
    return this.shown.delete(file);
  }

  /** Takes a copy away again if it is unchanged, to make room for the preview's own file. */
  withdraw(file: string): boolean {
    const stats = this.shown.has(file) ? lstatOf(file) : undefined;
    if (!stats || !holds(file, stats, { kind: 'copy', source: this.aim.realOf(file) })) return false;
    fs.unlinkSync(file);
    return this.release(file);
  }
}
