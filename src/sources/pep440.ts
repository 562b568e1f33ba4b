// Versions as Python's packages write them (PEP 440).

const VERSION =
  /^v?(?:(\d+)!)?(\d+(?:\.\d+)*)(?:[-_.]?(alpha|a|beta|b|preview|pre|c|rc)[-_.]?(\d*))?(?:-(\d+)|[-_.]?(?:post|rev|r)[-_.]?(\d*))?(?:[-_.]?dev[-_.]?(\d*))?(?:\+([a-z\d]+(?:[-_.][a-z\d]+)*))?$/;
const PHASES = ['a', 'b', 'rc'];

export interface Pep440 {
  /** In its normal spelling. */
  text: string;
  isStable: boolean;
  /** The epoch, and then the numbers of the release. */
  release: number[];
  /** Orders the versions of one release. */
  rank: number[];
}

export function readPep440(written: string): Pep440 | undefined {
  const match = VERSION.exec(written.trim().toLowerCase());
  if (!match) return undefined;
  const [, epoch = '0', numbers = '', phaseWord, pre = '', barePost, post = barePost, dev, local] = match;
  const release = numbers.split('.').map(Number);
  const phase = phaseWord && (/^[ab]/.exec(phaseWord)?.[0] ?? 'rc');
  const isOnlyDev = dev !== undefined && post === undefined;
  const phaseRank = phase ? PHASES.indexOf(phase) : isOnlyDev ? -1 : PHASES.length;
  const text = [
    Number(epoch) > 0 && `${Number(epoch)}!`,
    release.join('.'),
    phase && phase + Number(pre),
    post !== undefined && `.post${Number(post)}`,
    dev !== undefined && `.dev${Number(dev)}`,
    local && `+${local.replace(/[-_]/g, '.')}`,
  ];
  return {
    text: text.filter(Boolean).join(''),
    isStable: !phase && dev === undefined,
    release: [Number(epoch), ...release],
    rank: [phaseRank, Number(pre), Number(post ?? -1), Number(dev ?? Number.MAX_SAFE_INTEGER), local ? 1 : 0],
  };
}

export function comparePep440(a: Pep440, b: Pep440): number {
  return compareNumbers(a.release, b.release) || compareNumbers(a.rank, b.rank);
}

/** The tags that are stable versions, highest first. */
export function stableTags(tags: string[]): string[] {
  return versionTags(tags).filter((tag) => readPep440(tag)!.isStable);
}

/** The tags that are versions, highest first. */
export function versionTags(tags: string[]): string[] {
  return tags
    .map((tag) => ({ tag, version: readPep440(tag) }))
    .filter(({ version }) => version)
    .sort((a, b) => comparePep440(b.version!, a.version!))
    .map(({ tag }) => tag);
}

function compareNumbers(a: number[], b: number[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}
