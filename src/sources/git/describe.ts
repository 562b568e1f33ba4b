// What `git describe` calls a commit.
import path from 'node:path';
import { lstatOf } from '../../base/paths';
import { versionTags } from '../pep440';
import type { FetchContext } from '../provider';
import { Git } from './command';
import type { Tags } from './tags';

const DESCRIBE = ['describe', '--tags', '--always'];
const ONLY_VERSIONS = ['--match', '[0-9]*', '--match', 'v[0-9]*'];
const SUBMODULE_ENTRY = /^160000 \w+ \d\t(.*)/s;

export interface Checkout {
  commit: string;
  described: string;
  tags: Tags;
  /** The files and folders that are neither committed nor to be, from its top. */
  ignored: Set<string>;
  /** The submodules that are not checked out, and so are empty folders. */
  missingSubmodules: string[];
}

/** With `byVersions`, only the tags count that are versions, and of several the highest. */
export async function describeCommit(
  url: string,
  commit: string,
  context: FetchContext,
  byVersions: boolean,
): Promise<string> {
  const { listTags } = await import('./tags');
  const own = [...(await listTags(url, context))].filter(([, tagged]) => tagged === commit);
  const names = own.map(([name]) => name);
  const [plain] = byVersions ? versionTags(names) : names.length === 1 ? names : [];
  if (plain) return plain;
  // Only the whole history tells which tag is nearest, and how far away.
  const git = new Git({ url }, context);
  await git.run('clone', '--quiet', '--no-checkout', '--template=', '--', url, '.');
  if (!(await git.attempt('cat-file', '-e', commit))) await git.run('fetch', '--quiet', '--', 'origin', commit);
  return (await git.run(...DESCRIBE, ...(byVersions ? ONLY_VERSIONS : []), commit))[0]!;
}

/** A repository of the user's. Undefined if it has no commit. */
export async function readCheckout(folder: string, context: FetchContext): Promise<Checkout | undefined> {
  const git = new Git({ url: folder }, context);
  const ask = (...args: string[]) => git.attempt('-C', folder, ...args);
  const [[described] = [], refs = [], ignored = [], index = []] = await Promise.all([
    ask(...DESCRIBE),
    ask('show-ref', '--head', '--tags', '--dereference'),
    ask('ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'),
    lstatOf(path.join(folder, '.gitmodules')) && ask('ls-files', '-z', '--stage'),
  ]);
  const tags = new Map(refs.map((line) => [line.replace(/^\w+ (refs\/tags\/)?|\^\{\}$/g, ''), line.split(' ')[0]!]));
  const commit = tags.get('HEAD');
  if (!described || !commit) return undefined;
  const missingSubmodules = index
    .flatMap((line) => SUBMODULE_ENTRY.exec(line)?.[1] ?? [])
    .filter((name) => !lstatOf(path.join(folder, name, '.git')));
  return {
    commit,
    described,
    tags,
    ignored: new Set(ignored.map((name) => name.replace(/\/$/, ''))),
    missingSubmodules,
  };
}
