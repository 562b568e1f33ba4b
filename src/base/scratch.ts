import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { asFailure } from './failure';

/** A run's private temporary folder, made on first use. */
export class Scratch {
  private root?: string;
  private count = 0;

  /** A new, empty folder. */
  folder(): string {
    try {
      this.root ??= fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'fst-')));
      const folder = path.join(this.root, String(this.count++));
      fs.mkdirSync(folder);
      return folder;
    } catch (error) {
      throw asFailure(error, `make a temporary folder in ${os.tmpdir()}`);
    }
  }

  dispose(): void {
    if (this.root) fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
    this.root = undefined;
  }
}
