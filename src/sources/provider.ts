import type { RemoteSpec } from './spec';

export interface FetchContext {
  /** An empty folder to fetch into. */
  folder: string;
  signal: AbortSignal;
  /** Whether a person is there to type a password. */
  interactive: boolean;
  onProgress(bytes: number, total?: number): void;
}

/** What a provider learned while it fetched. */
export interface FetchNotes {
  /** The name in the folder, where the source is one file. */
  file?: string;
  commit?: string;
}

/** Fetches one kind of source. */
export type Provider<Spec extends RemoteSpec> = (spec: Spec, context: FetchContext) => Promise<FetchNotes>;
