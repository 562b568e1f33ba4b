import type { Prompt } from '../base/prompt';
import type { ConflictDecision, ConflictPolicy } from '../output/conflicts';
import type { FileRecord, Ledger } from '../output/ledger';
import type { Rendering } from '../output/rendering';
import type { Transaction } from '../output/transaction';
import type { TransactionOptions } from '../output/write-options';

/** Where a run writes: the user's folders, or a scratch folder that stands for them. */
export interface Target {
  /** The real output folder. */
  readonly root: string;
  readonly ledger: Ledger;
  /** Is told of all that is generated, where a record is to be made. */
  readonly rendering?: Rendering;
  /** Whether the user's folders stay as they are, so that the run lacks what only a real one would find there. */
  readonly isPreview: boolean;
  /** The path that stands for a real one. */
  at(real: string): string;
  /** The real path that one of ours stands for. */
  realOf(aimed: string): string;
  /** The real folder whose files a run should see through one of ours, if there is one. */
  behind(aimed: string): string | undefined;
  /** Keeps other runs out of a real folder. */
  hold(folder: string): Promise<void>;
  /** Begins a transaction on a real folder, or on what stands for it. */
  begin(folder: string, options: Omit<TransactionOptions, 'root'>): Transaction;
  /** What became of each file, or would in a real run. */
  files(): FileRecord[];
  /** The real folders that were made, or would be. */
  newFolders(): string[];
  /** How a file differs from the real one, where that is wanted. `name` labels it. */
  diffOf?(record: FileRecord, name: string): string | undefined;
}

/** How a file that exists with other content is dealt with, where no recipe or rule says. */
export interface ConflictHandling {
  prompt?: Prompt;
  /** The policy for a file that was there before the run. */
  fallback?: ConflictPolicy;
  /** Conflicts that a trial run has settled already. */
  decisions?: Map<string, ConflictDecision>;
}
