import fs from 'node:fs';
import path from 'node:path';
import { RecipeRuntimeError } from '../base/errors';
import { Git } from './git-command';
import type { FetchContext, Provider } from './provider';
import type { GitSpec } from './spec';

/** Checks a ref out as shallowly as the server allows, with its submodules. */
export const fetchGit: Provider<GitSpec> = async ({ url, ref }, context) => {
  const git = new Git(url, context);
  const mayBeCommit = ref !== undefined && /^[\da-f]{4,64}$/i.test(ref);
  const branch = ref === undefined || ref === 'HEAD' ? [] : ['--branch', ref];
  // --branch takes no full name, and prefers a branch to a tag of the same name.
  if (ref?.startsWith('refs/') ? !(await fetchAlone(git, url, ref)) : !(await clone(git, url, branch))) {
    if (!mayBeCommit) throw git.failure();
    await checkOutCommit(git, url, ref);
  }

  const commit = await git.attempt('rev-parse', '--verify', '--quiet', 'HEAD');
  if (!commit)
    throw new RecipeRuntimeError({
      message: `Failed to fetch from URL ${url}: its default branch has no commit`,
      hint: 'Name a branch with #branch.',
    });
  if (fs.existsSync(path.join(context.folder, '.gitmodules'))) await fetchSubmodules(git, url);
  return { commit: commit[0] };
};

export async function listTags(url: string, context: FetchContext): Promise<string[]> {
  const lines = await new Git(url, context).run('ls-remote', '--tags', '--refs', '--', url);
  return lines.map((line) => line.replace(/^\w+\srefs\/tags\//, ''));
}

function clone(git: Git, url: string, options: string[]): Promise<boolean> {
  return shallowly(git, (depth) => ['clone', '--quiet', ...depth, ...options, '--', url, '.']);
}

/** A repository on a plain file server cannot be fetched shallowly. */
async function shallowly(git: Git, command: (depth: string[]) => string[]): Promise<boolean> {
  if (await git.attempt(...command(['--depth', '1']))) return true;
  return git.lastErrors.join().includes('dumb http') && (await git.attempt(...command([]))) !== undefined;
}

/** Checks out a ref or commit by its full name, if the server hands it out. */
async function fetchAlone(git: Git, url: string, name: string): Promise<boolean> {
  const [listed = ''] = name.startsWith('refs/') ? await git.run('ls-remote', '--', url, name) : [name];
  await git.run('init', '--quiet', `--object-format=${/^[\da-f]{64}/i.test(listed) ? 'sha256' : 'sha1'}`);
  await git.run('remote', 'add', '--', 'origin', url);
  if (!(await shallowly(git, (depth) => ['fetch', '--quiet', ...depth, '--', 'origin', name]))) return false;
  await git.run('checkout', '--quiet', '--detach', 'FETCH_HEAD');
  return true;
}

async function checkOutCommit(git: Git, url: string, commit: string): Promise<void> {
  if (commit.length >= 40 && (await fetchAlone(git, url, commit))) return;
  fs.rmSync(path.join(git.folder, '.git'), { recursive: true, force: true });
  await git.run('clone', '--quiet', '--no-checkout', '--', url, '.');
  if (!(await git.attempt('rev-parse', '--verify', '--quiet', `${commit}^{commit}`))) {
    throw new RecipeRuntimeError({
      message: `Failed to fetch from URL ${url}: it has no branch, tag or commit "${commit}"`,
      details: git.lastErrors,
    });
  }
  await git.run('checkout', '--quiet', '--detach', `${commit}^{commit}`);
}

async function fetchSubmodules(git: Git, url: string): Promise<void> {
  // git refuses submodules on this machine, lest a remote repository pull local ones in. A local one may.
  const [effectiveUrl = url] = await git.run('ls-remote', '--get-url', '--', url);
  const local =
    effectiveUrl.startsWith('file:') || path.isAbsolute(effectiveUrl) ? ['-c', 'protocol.file.allow=always'] : [];
  const update = [...local, 'submodule', 'update', '--quiet', '--init', '--recursive'];
  if (await git.attempt(...update, '--depth', '1')) return;
  await git.run('submodule', 'deinit', '--quiet', '--force', '--all');
  fs.rmSync(path.join(git.folder, '.git', 'modules'), { recursive: true, force: true });
  await git.run(...update);
}
