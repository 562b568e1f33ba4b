import path from 'node:path';
import { linesOf } from '../edits/lines';

const NEARLY_THE_SAME = 0.6;
const MAX_COMPARISONS = 250_000;

export interface Version {
  name: string;
  sha256: string;
  text?: string;
}

/** For each added file that is a dropped one under a new name, the old name. */
export function findRenames(dropped: Version[], added: Version[]): Map<string, string> {
  const renames = new Map<string, string>();
  // Empty files are all alike, which says nothing.
  const left = new Set(dropped.filter(({ text }) => text?.trim() !== ''));
  const sameName = (a: Version, b: Version) => Number(path.posix.basename(a.name) === path.posix.basename(b.name));
  const pair = (pairs: { from: Version; to: Version; score: number }[]): void => {
    for (const { from, to } of pairs.sort(
      (a, b) => b.score - a.score || sameName(b.from, b.to) - sameName(a.from, a.to),
    )) {
      if (!renames.has(to.name) && left.delete(from)) renames.set(to.name, from.name);
    }
  };

  const byHash = new Map<string, Version[]>();
  for (const from of left) byHash.set(from.sha256, [...(byHash.get(from.sha256) ?? []).slice(-100), from]);
  pair(added.flatMap((to) => (byHash.get(to.sha256) ?? []).map((from) => ({ from, to, score: 1 }))));

  const rest = added.filter(({ name, text }) => !renames.has(name) && text !== undefined);
  const thorough = left.size * rest.length <= MAX_COMPARISONS;
  const lines = new Map(
    [...left, ...rest].map((version) => [
      version,
      new Set(
        linesOf(version.text ?? '')
          .map((line) => line.trim())
          .filter(Boolean),
      ),
    ]),
  );
  const scored = (to: Version) =>
    [...left]
      .filter((from) => thorough || sameName(from, to))
      .map((from) => ({ from, to, score: likeness(lines.get(from)!, lines.get(to)!) }));
  pair(rest.flatMap((to) => scored(to).filter(({ score }) => score >= NEARLY_THE_SAME)));
  return renames;
}

/** The share of lines that two texts have in common. */
function likeness(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const line of a) if (b.has(line)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}
