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
  const branch = ref === undefined || ref === 'HEAD' ? [] : ['--branch', ref.replace(/^refs\/(heads|tags)\//, '')];
  const clone = (...options: string[]) => git.attempt('clone', '--quiet', ...options, '--', url, '.');

  let cloned = await clone('--depth', '1', ...branch);
  // A repository on a plain file server cannot be cloned shallowly.
  if (!cloned && git.lastErrors.join().includes('dumb http')) cloned = await clone(...branch);
  if (!cloned && !mayBeCommit) throw git.failure();
  if (!cloned) await checkOutCommit(git, url, ref!);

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

async function checkOutCommit(git: Git, url: string, commit: string): Promise<void> {
  await git.run('init', '--quiet');
  await git.run('remote', 'add', '--', 'origin', url);
  // Servers hand out one commit only by its full name, and not all of them do.
  const alone = commit.length >= 40 && (await git.attempt('fetch', '--quiet', '--depth', '1', 'origin', commit));
  if (!alone) await git.run('fetch', '--quiet', '--tags', 'origin');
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
