import type { Scratch } from '../base/scratch';
import type { FetchContext, FetchNotes } from './provider';
import type { RemoteSpec } from './spec';

export interface Fetched extends FetchNotes {
  folder: string;
}

export interface FetcherOptions {
  scratch: Scratch;
  signal: AbortSignal;
  interactive: boolean;
}

/** Fetches the remote sources of one run, each once. */
export class Fetcher {
  private readonly fetches = new Map<string, Promise<Fetched>>();

  constructor(private readonly options: FetcherOptions) {}

  fetch(spec: RemoteSpec, onProgress: FetchContext['onProgress']): Promise<Fetched> {
    const key = JSON.stringify(spec);
    if (!this.fetches.has(key)) this.fetches.set(key, this.download(spec, onProgress));
    return this.fetches.get(key)!;
  }

  /** A copy that scripts may change without other recipes seeing it. */
  async privateCopy(folder: string): Promise<string> {
    const copy = this.options.scratch.folder();
    await (await import('fs-extra')).copy(folder, copy);
    return copy;
  }

  private async download(spec: RemoteSpec, onProgress: FetchContext['onProgress']): Promise<Fetched> {
    const { scratch, signal, interactive } = this.options;
    const context = { folder: scratch.folder(), signal, interactive, onProgress };
    return { ...(await provide(spec, context)), folder: context.folder };
  }
}

async function provide(spec: RemoteSpec, context: FetchContext): Promise<FetchNotes> {
  switch (spec.kind) {
    case 'git':
      return (await import('./git')).fetchGit(spec, context);
    case 'http':
      return (await import('./http')).fetchHttp(spec, context);
  }
}
