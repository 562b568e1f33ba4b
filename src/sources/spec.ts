import { fileURLToPath } from 'node:url';
import { InvalidSchemaError } from '../base/errors';

export interface GitSpec {
  kind: 'git';
  url: string;
  ref?: string;
}

export interface HttpSpec {
  kind: 'http';
  url: string;
}

export type RemoteSpec = GitSpec | HttpSpec;
export type SourceSpec = RemoteSpec | { kind: 'local'; path: string };

const SCHEME = /^([a-z][a-z\d+.-]+):\/\//i;
// user@host:path, or host:path.git; a lone letter before the colon is a Windows drive.
const SCP_STYLE = /^(?:[\w.~-]+@[\w.-]+:.|[\w-]+\.[\w.-]+:.*\.git\/?$)/;

/** Tells what kind of source a `from` names. */
export function parseSource(from: string): SourceSpec {
  const hash = from.indexOf('#');
  const [address, ref] = hash === -1 ? [from] : [from.slice(0, hash), from.slice(hash + 1) || undefined];
  const scheme = SCHEME.exec(from)?.[1]?.toLowerCase();
  if (scheme === undefined) return SCP_STYLE.test(address) ? git(address, ref) : { kind: 'local', path: from };

  if (/^(ssh|ssh\+git|git\+ssh)$/.test(scheme)) return git(address.replace(SCHEME, 'ssh://'), ref);
  if (scheme === 'git') return git(address, ref);
  if (!/^(https?|file)$/.test(scheme))
    throw refusal(from, `the scheme ${scheme}: is not supported`, 'Use http, https, ssh, git or file.');
  if (!URL.canParse(address)) throw refusal(from, 'it is not a valid URL');
  if (/\.git\/?$/.test(new URL(address).pathname)) return git(address, ref);
  return scheme === 'file' ? { kind: 'local', path: localPathOf(from) } : { kind: 'http', url: address };
}

/** The name that a downloaded file is saved under. */
export function fileNameOf(url: string): string {
  const { pathname, hostname } = new URL(url);
  const last = pathname.split('/').findLast(Boolean) ?? hostname;
  let name: string;
  try {
    name = decodeURIComponent(last);
  } catch {
    name = last;
  }
  // Decoding may bring out separators, which would make the name a path.
  return name.replace(/[/\\:*?"<>|\p{Cc}]/gu, '-').replace(/^\.{1,2}$/, 'download');
}

function git(url: string, ref: string | undefined): GitSpec {
  // git and ssh would read these as options.
  if (/^(\w+:\/\/)?([^@/]*@)?-/.test(url)) throw refusal(url, 'a git address cannot start with "-"');
  if (ref?.startsWith('-')) throw refusal(`${url}#${ref}`, 'a git ref cannot start with "-"');
  return { kind: 'git', url, ref };
}

function localPathOf(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    throw refusal(url, 'it is not a valid file URL');
  }
}

function refusal(from: string, reason: string, hint?: string): InvalidSchemaError {
  return new InvalidSchemaError({ message: `"${from}" cannot be used as a source: ${reason}`, hint });
}
