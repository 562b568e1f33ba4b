// Which version of a template is taken, and what the answers file says of it.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CancelledError } from '../../base/errors';
import { lstatOf, shown } from '../../base/paths';
import { withoutCredentials } from '../../base/redact';
import { listed } from '../../base/wording';
import type { ForeignTemplate } from '../../context/foreign-template';
import type { TemplateAddress } from '../../locate/template-address';
import { stableTags } from '../../sources/pep440';
import { NEWEST_RELEASE, parseSource } from '../../sources/spec';
import { fetchedCommit } from '../fetched-commit';

export interface TemplateVersion {
  /** `_src_path`. */
  address: string;
  /** `_commit`: what `git describe` gives. Absent for a template that is no repository. */
  described?: string;
  commit?: string;
  /** The ref that the user named. */
  ref?: string;
  /** In a checkout of the user's, what git ignores. copier works on a clone, which lacks these. */
  ignored?: Set<string>;
}

/** A repository whose address names no ref is taken at its highest version. */
export function atNewestRelease(address: TemplateAddress): TemplateAddress | undefined {
  if (address.kind !== 'remote' || address.spec.kind !== 'git' || address.spec.ref !== undefined) return undefined;
  const written = `${address.written.replace(/#$/, '')}#${NEWEST_RELEASE}`;
  return { ...address, written, spec: { ...address.spec, ref: NEWEST_RELEASE } };
}

export async function versionOf(template: ForeignTemplate): Promise<TemplateVersion> {
  const version = await describedVersionOf(template);
  const { commit, described } = version;
  const old = template.toolRecord;
  // A tag such as `stable` that has moved along would give both ends of an update one name.
  const hasMovedAlong = commit && old?.commit && commit !== old.commit && described === old.version;
  return hasMovedAlong ? { ...version, described: await nameAmongVersions(commit, template) } : version;
}

async function describedVersionOf(template: ForeignTemplate): Promise<TemplateVersion> {
  const { folder, fetched, written, toolRecord, fetcher } = template;
  const address = asCopierReads(toolRecord?.address ?? fetched?.address ?? written ?? folder);
  // A later tag must not rename a commit that the project has already.
  const known = (commit: string | undefined) => (commit === toolRecord?.commit ? toolRecord?.version : undefined);
  if (!fetched) {
    const checkout = lstatOf(path.join(folder, '.git')) && (await fetcher.readCheckout(folder));
    if (!checkout) return { address };
    const { commit, described, ignored, tags, missingSubmodules } = checkout;
    if (missingSubmodules.length > 0) {
      template.warn({
        message: `${shown(folder)} has submodules that are not checked out, so their files are missing: ${listed(missingSubmodules)}`,
        hint: 'Run git submodule update --init --recursive there. copier would fetch them by itself.',
      });
    }
    const [newest] = stableTags([...tags.keys()]);
    if (newest && tags.get(newest) !== commit && !template.stored) {
      template.warn({
        message: `${shown(folder)} is used as it is on disk, while copier would use its tag ${newest}`,
        hint: `For that tag, write git+${pathToFileURL(folder).href}`,
      });
    }
    return { address, commit, described: known(commit) ?? described, ignored, ref: 'HEAD' };
  }
  const origin = fetchedCommit(template);
  if (!origin) return { address };
  const { spec, commit } = origin;
  const described = known(commit) ?? (await fetcher.describe(spec, commit));
  return { address, commit, described, ref: spec.ref === NEWEST_RELEASE ? undefined : spec.ref };
}

/** By what `_commit` calls a commit, what it is called among the tags that are versions. */
export type VersionNames = ReadonlyMap<string, string>;

/** For both ends of an update. `_commit` may name a tag such as `stable` or `v2`, which says too little for migrations. */
export async function versionNamesOf(template: ForeignTemplate, fresh: TemplateVersion): Promise<VersionNames> {
  const old = template.toolRecord;
  // Offline, the names that `_commit` has are all that is known.
  if (template.fetcher.isOffline) return new Map();
  if (!old?.commit || !old.version || !fresh.commit || !fresh.described || old.commit === fresh.commit)
    return new Map();
  // A template that has moved may lack the old commit.
  const oldName = await nameAmongVersions(old.commit, template).catch((error: unknown) => {
    if (error instanceof CancelledError) throw error;
    return old.commit!;
  });
  const names = new Map([[fresh.described, await nameAmongVersions(fresh.commit, template)]]);
  return old.commit.startsWith(oldName) ? names : names.set(old.version, oldName);
}

function nameAmongVersions(commit: string, template: ForeignTemplate): Promise<string> {
  const spec = fetchedCommit(template)?.spec ?? { kind: 'git', url: pathToFileURL(template.folder).href };
  return template.fetcher.describe(spec, commit, true);
}

/** As it was typed, but without a ref, credentials, or a short form that only fst knows. */
function asCopierReads(written: string): string {
  if (written.startsWith('gl:')) return written;
  const spec = parseSource(written);
  if (spec.kind === 'local') return written;
  const isOurForm = spec.kind === 'git' && /^(github|gitlab|bitbucket):/.test(written);
  return withoutCredentials(isOurForm ? spec.url : written.replace(/#.*/s, ''));
}
