import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../base/diagnostic';
import { UsageError } from '../base/errors';
import { statOf } from '../base/paths';
import { withoutCredentials } from '../base/redact';
import type { FetchContexts, FetcherSetup } from './fetch-context';
import type { FetchedSource } from './fetched-source';
import type { Checkout } from './git/describe';
import { limitsFrom } from './limits';
import type { FetchContext, FetchNotes, FetchOptions } from './provider';
import { addressOf, commitIdKind, type GitSpec, type RemoteSpec } from './spec';

export interface Fetched extends FetchNotes {
  folder: string;
  /** What the address turned out to mean. */
  spec: RemoteSpec;
}

export type { FetchOptions };

type OnProgress = FetchContext['onProgress'];

/**
 * Fetches and unpacks the sources of one run, each once. What it gives is the run's own copy, with no link leading out.
 * Most runs fetch nothing, so all that does the work is loaded on first use.
 */
export class Fetcher {
  private readonly fetches = new Map<string, Promise<FetchedSource>>();
  private readonly nextTags = new Map<string, Promise<string | undefined>>();
  private readonly descriptions = new Map<string, Promise<string>>();
  private readonly checkouts = new Map<string, Promise<Checkout | undefined>>();
  private readonly unpackings = new Map<string, Promise<string>>();
  private readonly sources = new Map<string, FetchedSource>();
  private readonly meanings = new Map<string, RemoteSpec>();
  private readonly earliestCommits = new Map<string, string>();
  private readonly outputs = new Set<string>();
  private contexts?: FetchContexts;
  private identity?: Promise<Record<string, string>>;
  /** What each address, without its credentials, turned out to be. */
  readonly got = new Map<string, { spec: RemoteSpec; notes: FetchNotes }>();

  constructor(
    private readonly options: FetchOptions,
    private readonly setup: FetcherSetup,
  ) {
    if (options.offline && options.refresh)
      throw new UsageError({ message: '--offline contradicts --refresh', hint: 'Give one of them.' });
    this.outputs.add(setup.cwd);
  }

  get isOffline(): boolean {
    return this.options.offline ?? false;
  }

  /** Names a folder that recipes write to. No program that they put there is used for fetching. */
  addOutput(folder: string): void {
    this.outputs.add(folder);
  }

  async fetch(written: RemoteSpec, integrity?: string, onProgress: OnProgress = () => {}): Promise<Fetched> {
    const spec = await this.settle(written, integrity, onProgress);
    this.meanings.set(JSON.stringify(written), spec);
    const source = await this.fetchOnce(spec, spec.kind === 'git' ? undefined : integrity, onProgress);
    const address = withoutCredentials(addressOf(spec));
    if (!this.got.has(address)) this.got.set(address, { spec, notes: source.notes });
    return { ...source.notes, folder: source.folder, spec };
  }

  /** What an address that has been fetched turned out to mean. That differs only for one from a browser. */
  meaningOf(written: RemoteSpec): RemoteSpec {
    return this.meanings.get(JSON.stringify(written)) ?? written;
  }

  /** The fetched or unpacked source whose top is this folder. */
  sourceAt(root: string | undefined): FetchedSource | undefined {
    return root === undefined ? undefined : this.sources.get(root);
  }

  /** The newest tag that follows on from one which the project has at `commit`. */
  tagAfter({ url }: GitSpec, tag: string, commit: string | undefined): Promise<string | undefined> {
    return once(this.nextTags, [url, tag, commit], async () =>
      (await import('./git/tags')).tagAfter(url, tag, commit, await this.contextFor(url)),
    );
  }

  /** `user.name` and `user.email`, as far as the user's own git settings have them. */
  gitIdentity(): Promise<Record<string, string>> {
    const read = async () => (await import('./git/identity')).readIdentity(await this.contextFor(''));
    return (this.identity ??= read());
  }

  /** What `git describe` calls a commit that has been fetched. Offline, that is its tag or its id. */
  async describe(spec: GitSpec, commit: string, byVersions = false): Promise<string> {
    if (this.isOffline) return this.got.get(withoutCredentials(addressOf(spec)))?.notes.tag ?? commit;
    return once(this.descriptions, [spec.url, commit, String(byVersions)], async () =>
      (await import('./git/describe')).describeCommit(spec.url, commit, await this.contextFor(spec.url), byVersions),
    );
  }

  /** What git says of a repository of the user's. It is asked once, until `forgetCheckouts`. */
  readCheckout(folder: string): Promise<Checkout | undefined> {
    return once(this.checkouts, [folder], async () =>
      (await import('./git/describe')).readCheckout(folder, await this.contextFor(folder)),
    );
  }

  forgetCheckouts(): void {
    this.checkouts.clear();
  }

  /** Keeps a `#semver:` range from coming to a tag in the history of this commit. */
  neverGoBackFrom(spec: GitSpec, commit: string): void {
    this.earliestCommits.set(addressOf(spec), commit);
  }

  /** The folder that holds an archive's content. */
  unpack(file: string, label: string): Promise<string> {
    // A script may have rebuilt a local archive since.
    return once(this.unpackings, [statOf(file)?.mtimeMs, file], async () => {
      const { scratch, signal } = this.setup;
      const { unpackArchive } = await import('./archives/unpack');
      const { FetchedSource } = await import('./fetched-source');
      const { sanitize } = await import('./sanitize');
      const limits = limitsFrom(this.options.limits);
      const folder = await unpackArchive(file, { folder: scratch.folder(), label, signal, limits });
      const host = { warn: (warning: Diagnostic) => this.setup.warn(warning), fetchParts: async () => {} };
      this.sources.set(folder, new FetchedSource(folder, label, { outwardLinks: sanitize(folder) }, host));
      return folder;
    });
  }

  /** A copy that may be changed without other recipes seeing it. */
  async privateCopy(folder: string, addedLinks: FetchNotes['outwardLinks'] = []): Promise<string> {
    const copy = this.setup.scratch.folder();
    await (await import('fs-extra')).copy(folder, copy);
    for (const link of addedLinks) fs.symlinkSync(link.target, path.join(copy, link.path));
    return copy;
  }

  /** Says so if a source would have to be fetched, and may not be. */
  async offlineFault(spec: RemoteSpec, integrity?: string): Promise<Diagnostic | undefined> {
    if (!this.isOffline) return undefined;
    const { isKept, notCached } = await import('./supply');
    const readings = spec.kind === 'git' ? readingsOf(spec) : [spec];
    return readings.some((each) => isKept(each, integrity)) ? undefined : notCached(spec);
  }

  /** Finds out what a browser's address means, where only the server can tell. */
  private async settle(spec: RemoteSpec, integrity: string | undefined, onProgress: OnProgress): Promise<RemoteSpec> {
    if (spec.kind === 'http' && spec.ifPage && !integrity && !/\.html?$/i.test(spec.ifPage.subdir ?? '')) {
      const { notes } = await this.fetchOnce(spec, integrity, onProgress);
      return notes.isPage ? this.settle(spec.ifPage, undefined, onProgress) : spec;
    }
    if (spec.kind !== 'git' || !spec.refMayGoOn) return spec;
    const readings = readingsOf(spec);
    const { isKept } = await import('./supply');
    const { cache, offline, refresh } = this.options;
    const kept = (cache || offline) && !refresh ? readings.find((each) => isKept(each)) : undefined;
    if (kept || offline || commitIdKind(spec.ref) === 'full') return kept ?? readings[0]!;
    const names = await (await import('./git/tags')).listRefNames(spec.url, await this.contextFor(spec.url));
    return readings.find(({ ref }) => names.includes(ref!)) ?? readings[0]!;
  }

  private fetchOnce(spec: RemoteSpec, integrity: string | undefined, onProgress: OnProgress): Promise<FetchedSource> {
    const address = addressOf(spec);
    return once(this.fetches, [spec.kind, address, integrity], async () => {
      const { Supply } = await import('./supply');
      const context = { ...(await this.contextFor(address, integrity)), onProgress };
      const source = await new Supply(spec, integrity, this.options, context).obtain();
      this.sources.set(source.folder, source);
      return source;
    });
  }

  private async contextFor(address: string, integrity?: string): Promise<FetchContext> {
    const { FetchContexts } = await import('./fetch-context');
    this.contexts ??= new FetchContexts(this.options, this.setup, this.outputs);
    return this.contexts.contextFor(address, integrity, this.earliestCommits.get(address));
  }
}

function once<T>(known: Map<string, Promise<T>>, key: unknown[], find: () => Promise<T>): Promise<T> {
  const name = JSON.stringify(key);
  if (!known.has(name)) known.set(name, find());
  return known.get(name)!;
}

/** Each place at which a browser's address may divide into ref and folder, the shortest ref first. */
function readingsOf(spec: GitSpec): GitSpec[] {
  if (!spec.refMayGoOn) return [spec];
  const segments = `${spec.ref}/${spec.subdir}`.split('/');
  return segments.map((_, index) => ({
    kind: 'git',
    url: spec.url,
    ref: segments.slice(0, index + 1).join('/'),
    subdir: segments.slice(index + 1).join('/') || undefined,
  }));
}
