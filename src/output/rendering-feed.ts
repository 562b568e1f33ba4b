import { lstatOf } from '../base/paths';
import { type Content, contentAt } from './content';
import { type FileRecord, wasWritten } from './ledger';
import type { Rendering } from './rendering';
import type { TransactionOptions } from './write-options';

/** Tells a rendering of one transaction's files, once handlers can no longer change them. */
export class RenderingFeed {
  /** What was meant for each path that it has yet to be told of. */
  private readonly waiting = new Map<string, Content>();

  constructor(
    private readonly rendering: Rendering,
    private readonly options: Pick<TransactionOptions, 'writesOnce' | 'makesProducts'>,
  ) {}

  get isBehind(): boolean {
    return this.waiting.size > 0;
  }

  note(file: string, meant: Content): void {
    this.waiting.set(file, meant);
  }

  flush(records: Map<string, FileRecord>): void {
    for (const [file, meant] of this.waiting) {
      const record = records.get(file);
      if (record) this.rendering.put(record, this.finalContent(record, meant), this.options.makesProducts);
    }
    this.waiting.clear();
  }

  /** A handler may have changed a file since it was written. Where none can have, it need not be read again. */
  private finalContent({ file, status }: FileRecord, meant: Content): Content {
    const isKnown = this.options.writesOnce && meant.kind === 'bytes' && meant.mode !== undefined;
    const onDisk = wasWritten(status) && !isKnown ? lstatOf(file) : undefined;
    return onDisk ? contentAt(file, onDisk) : meant;
  }
}
