// Tags as versions.
import semver, { type SemVer } from 'semver';
import { InvalidSchemaError } from '../base/errors';

const VERSION_TAG = /^(.*?)(v?)(\d+(?:\.\d+){0,2})(-[\w.-]+)?(?:\+[\w.-]+)?$/;

interface VersionTag {
  tag: string;
  /** Keeps apart the packages of a monorepo: cli-v1.2.0, web-v3.0.0. */
  prefix: string;
  hasV: boolean;
  numbers: string[];
  version: SemVer;
}

export function isVersionTag(tag: string): boolean {
  return readTag(tag) !== undefined;
}

/** By their numbers alone, whatever their prefixes. Both must be versions. */
export function compareVersions(first: string, second: string): number {
  return semver.compare(readTag(first)!.version, readTag(second)!.version);
}

/** Whether the step from one tag or npm version to another raises the first number; below 1.0.0, the first that is not 0. */
export function isNewMajor(from: string, to: string): boolean {
  const [before, after] = [readTag(from), readTag(to)];
  if (!before || !after || before.prefix !== after.prefix || isDated(before) || isDated(after)) return false;
  const line = ({ major, minor, patch }: SemVer) => `${major}.${major ? 0 : minor}.${major || minor ? 0 : patch}`;
  return semver.gt(line(after.version), line(before.version));
}

/** The stable tags of the same shape as `tag` that come after it, newest first. */
export function newerTags(tag: string, tags: string[]): string[] {
  const current = readTag(tag);
  if (!current) return [];
  const follows = (other: VersionTag) =>
    other.version.prerelease.length === 0 && semver.gt(other.version, current.version);
  return newestFirst(tags, (other) => haveOneShape(current, other) && follows(other));
}

/** The tags such as 1.2.3 and v1.2.3 in one of npm's ranges, newest first. */
export function tagsInRange(range: string, tags: string[]): string[] {
  const lowest = semver.validRange(range) === null ? null : semver.minVersion(range);
  if (!lowest)
    throw new InvalidSchemaError({
      message: `"${range}" is not a range of versions`,
      hint: 'Write it as in #semver:^1.2 or #semver:1.x.',
    });
  const inRange = newestFirst(
    tags,
    (each) => each.prefix === '' && each.numbers.length === 3 && semver.satisfies(each.version, range),
  );
  // 2023.1.1 is above 1.0.0, but is not what >=1 asks for.
  const undated = inRange.filter((tag) => !isDated(readTag(tag)!));
  return undated.length > 0 && lowest.major < 1000 ? undated : inRange;
}

function newestFirst(tags: string[], wanted: (tag: VersionTag) => boolean): string[] {
  return tags
    .flatMap((tag) => readTag(tag) ?? [])
    .filter(wanted)
    .sort((a, b) => semver.rcompare(a.version, b.version) || b.tag.length - a.tag.length)
    .map(({ tag }) => tag);
}

function haveOneShape(a: VersionTag, b: VersionTag): boolean {
  const sameSpelling = a.prefix === b.prefix && a.hasV === b.hasV && a.numbers.length === b.numbers.length;
  if (isDated(a) || isDated(b)) return sameSpelling && a.numbers[0]!.length === b.numbers[0]!.length;
  // 23.04.1 is a date where the versions are at 1.4.0, and not where they are at 22.10.1.
  const turnsIntoDate =
    a.version.major < 10 && b.version.major >= 10 && b.numbers.some((number) => /^0\d/.test(number));
  return sameSpelling && !turnsIntoDate;
}

function isDated({ numbers: [first = ''] }: VersionTag): boolean {
  return /^(19|20)\d\d(\d\d)*$|^\d{6,}$/.test(first);
}

function readTag(tag: string): VersionTag | undefined {
  const [, prefix = '', v, digits, prerelease = ''] = VERSION_TAG.exec(tag) ?? [];
  if (!digits) return undefined;
  const numbers = digits.split('.');
  // node-18 and python-3.11 name variants of a template.
  if (prefix !== '' && !(/[-@/_]$/.test(prefix) && (v || numbers.length === 3))) return undefined;
  const version = semver.parse([...numbers, '0', '0'].slice(0, 3).map(Number).join('.') + prerelease);
  return version ? { tag, prefix, hasV: v === 'v', numbers, version } : undefined;
}
