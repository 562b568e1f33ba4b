import type { Limits } from './limits';
import type { RemoteSpec } from './spec';

export interface FetchContext {
  /** An empty folder to fetch into. */
  folder: string;
  /** Makes another, for work on the way. */
  scratchFolder(): string;
  /** The user's working folder, whose configuration applies. */
  cwd: string;
  signal: AbortSignal;
  /** Whether a person is there to type a password. */
  interactive: boolean;
  limits: Limits;
  tokens: Map<string, string>;
  /** Checks a downloaded file against the recipe's `integrity`, and gives its digest. */
  verify(file: string): string;
  onProgress(bytes: number, total?: number): void;
}

/** What a provider learned while it fetched. */
export interface FetchNotes {
  /** The name in the folder, where the source is one file. */
  file?: string;
  commit?: string;
  digest?: string;
  version?: string;
}

/** Fetches one kind of source. */
export type Provider<Spec extends RemoteSpec> = (spec: Spec, context: FetchContext) => Promise<FetchNotes>;
