import { withoutCredentials } from '../base/redact';
import type { ForeignTemplate } from '../context/foreign-template';
import { addressOf, type GitSpec, parseSource } from '../sources/spec';

/** The repository and commit that a template was fetched from. Undefined for any other source. */
export function fetchedCommit({ fetched, fetcher }: ForeignTemplate): { spec: GitSpec; commit: string } | undefined {
  const spec = fetched?.address === undefined ? undefined : fetcher.meaningOf(parseSource(fetched.address) as GitSpec);
  const commit = spec && fetcher.got.get(withoutCredentials(addressOf(spec)))?.notes.commit;
  return spec?.kind === 'git' && commit ? { spec, commit } : undefined;
}
