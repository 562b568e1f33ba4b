import { isInside } from '../base/paths';
import type { Prompt } from '../base/prompt';
import { FULL_GRANT } from '../doors/grant';
import { type ConflictDecision, type ConflictPolicy, ConflictQuestions } from './conflicts';
import { Ledger } from './ledger';
import type { Rendering } from './rendering';
import { Transaction } from './transaction';
import type { Underlay } from './underlay';
import type { TransactionOptions } from './write-options';

export interface OutputOptions {
  /** The run's output folder. */
  root: string;
  prompt?: Prompt;
  /** Conflicts that have been asked about already. */
  decisions?: Map<string, ConflictDecision>;
  /** The policy for a file from before the run, where nothing names one. */
  fallback?: ConflictPolicy;
  /** Where `root` is a scratch folder: the real path that one in it stands for. */
  realOf?: (file: string) => string;
  underlay?: Underlay;
  rendering?: Rendering;
}

/** The one writer: every change that a run makes to the user's folders is a transaction begun here. */
export class Output {
  readonly ledger = new Ledger();
  private readonly questions: ConflictQuestions;
  private readonly open: Transaction[] = [];

  constructor(private readonly options: OutputOptions) {
    this.questions = new ConflictQuestions(options.prompt, options.decisions);
  }

  begin(options: TransactionOptions): Transaction {
    const boundary = isInside(this.options.root, options.root) ? this.options.root : options.root;
    const { underlay, fallback, rendering, realOf } = this.options;
    const { questions, open } = this;
    return new Transaction(options, {
      boundary,
      questions,
      open,
      realOf,
      underlay,
      fallback,
      ledger: options.unlisted ? new Ledger() : this.ledger,
      rendering: options.unlisted ? undefined : rendering,
    });
  }
}

/** Changes that fst makes on its own account, outside a run, all or none. They replace what is there. */
export function inOwnTransaction(
  root: string,
  name: string,
  work: (transaction: Transaction) => void | Promise<void>,
): Promise<void> {
  const options = { root, owner: { name }, grant: FULL_GRANT, policy: 'overwrite', logsAll: true } as const;
  const transaction = new Output({ root }).begin(options);
  return transaction.run(() => work(transaction));
}
