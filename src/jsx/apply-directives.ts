import path from 'node:path';
import { describeValue } from '../base/data';
import type { Diagnostic } from '../base/diagnostic';
import { RecipeRuntimeError } from '../base/errors';
import { sha256Hex } from '../base/hash';
import { realLocation, relativePosix } from '../base/paths';
import type { Content } from '../output/content';
import type { Transaction } from '../output/transaction';
import { type OwnFiles, toClear } from './clear';
import { type Directive, modeOf } from './protocol';

export interface ApplyOptions {
  /** In a preview, the real folder that stands behind one of the transaction's. */
  behind(folder: string): string | undefined;
  ownFiles: OwnFiles;
  warn(message: string): void;
}

/** Hands directives to the one writer, in order. */
export class Applier {
  readonly errors: Diagnostic[] = [];
  /** Files that lack a command's output, and so are not written at all. */
  readonly skipped = new Set<string>();
  readonly cleared = new Set<string>();
  /** What this render has put into each file, for appending. */
  private readonly made = new Map<string, { bytes: Uint8Array; mode?: number }>();

  constructor(
    private readonly transaction: Transaction,
    private readonly options: ApplyOptions,
  ) {}

  apply(each: Directive): void {
    const folder = path.resolve(this.transaction.root, each?.folder_context ?? '.');
    const named = (name: unknown): string => {
      if (typeof name === 'string' && name.includes('[object Object]'))
        throw new RecipeRuntimeError({
          message: `the name "${name}" was made of an object`,
          hint: "A recipe calls its template with one argument, the recipe's data: ({ name }) => …",
        });
      if (typeof name === 'string' && name !== '') return path.resolve(folder, name);
      throw new RecipeRuntimeError(`a ${each.directive} needs a name, not ${describeValue(name)}`);
    };
    switch (each?.directive) {
      case 'FILE':
        return this.write(named(each.name), each);
      case 'FOLDER':
        return this.transaction.folder(named(each.name));
      case 'LINK':
        return this.put(named(each.name), { kind: 'link', target: each.target });
      case 'CLEAR':
        return this.clear(folder, each.target);
      case 'WARNING':
        // fileable's own File misspells the key.
        return this.options.warn(String(each.message ?? (each as { messge?: string }).messge));
      case 'ERROR':
        return void this.errors.push({ message: String(each.message) });
      default:
        this.errors.push({
          message: `a component yielded ${JSON.stringify(each)}, which is not a directive`,
          hint: 'The directives are FILE, FOLDER, LINK, CLEAR, WARNING and ERROR.',
        });
    }
  }

  private write(file: string, { content = '', mode, append }: Extract<Directive, { directive: 'FILE' }>): void {
    if (append && this.skipped.has(file)) return;
    const added = Buffer.from(ArrayBuffer.isView(content) ? content : String(content));
    const earlier = append ? this.made.get(file) : undefined;
    if (append && !earlier && !this.cleared.has(file)) {
      const id = sha256Hex(added).slice(0, 16);
      return this.transaction.edit(file, {
        id,
        mode: modeOf(mode),
        apply: (bytes) => Buffer.concat([bytes ?? Buffer.alloc(0), added]),
      });
    }
    if (!append && this.made.has(file))
      this.options.warn(`${relativePosix(this.transaction.root, file)} is made twice; only the last counts`);
    const made = {
      bytes: earlier ? Buffer.concat([earlier.bytes, added]) : added,
      mode: modeOf(mode) ?? earlier?.mode,
    };
    this.made.set(file, made);
    this.put(file, { kind: 'bytes', ...made });
  }

  private put(file: string, content: Content): void {
    // In a preview the real file is still there, though a real run would have cleared it.
    this.transaction.put(file, content, this.cleared.has(file) ? { policy: 'overwrite' } : {});
  }

  private clear(folder: string, target: string | undefined): void {
    this.transaction.folder(folder);
    const behind = this.options.behind(folder);
    for (const looked of behind ? [folder, behind] : [folder]) {
      const { files, folders } = toClear(
        looked === this.transaction.root ? realLocation(looked) : looked,
        target,
        this.options.ownFiles,
      );
      for (const file of files.map((name) => path.join(folder, name))) {
        this.transaction.remove(file);
        this.made.delete(file);
        this.cleared.add(file);
      }
      for (const name of folders) this.transaction.removeIfEmpty(path.join(folder, name));
    }
  }
}
