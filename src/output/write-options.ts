import type { Data } from '../base/data';
import type { Grant } from '../doors/grant';
import type { ConflictPolicy } from './conflicts';
import type { Owner } from './ledger';

export interface TransactionOptions {
  /** The folder to write in. */
  root: string;
  owner: Owner;
  grant: Grant;
  /** Whether the user, and not the recipe, asked for existing files to be replaced. */
  isForced?: boolean;
  /** Without one, existing files are kept, except where a handler writes by itself. */
  policy?: ConflictPolicy;
  /** For our own files, which are no part of the run's result. */
  unlisted?: boolean;
  /** Whether a new file may be changed again or removed, so that after a kill it must be taken back too. */
  logsAll?: boolean;
  /** Nothing changes a file once it is written, so what was written is what it holds. */
  writesOnce?: boolean;
  /** Its files are build products, which the user can make anew. */
  makesProducts?: boolean;
}

export interface PutOptions {
  policy?: ConflictPolicy;
  /** The source file, for messages and to tell a rewrite from a collision. */
  origin?: string;
  /** Gives way, as fst's copy does, to whatever this transaction has put at the path already. */
  yields?: boolean;
  /** Tells apart the copies that `each` makes of one source file. */
  variant?: Data;
  /** Later updates are to leave the file alone. */
  handOver?: boolean;
  /** Any difference in mode counts, not only in being executable. */
  exactMode?: boolean;
}
