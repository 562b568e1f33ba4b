import { lineEndOf } from '../base/encoding';
import { linesOf } from '../edits/lines';
import type { Span } from '../edits/splice';
import { diff, type Hunk } from './diff/diff';
import { mergeNeighbours } from './neighbours';
import { changedRegions, type Region, within } from './regions';

const [OPEN, MIDDLE, CLOSE] = ['<<<<<<< project', '=======', '>>>>>>> template'];
/** Two conflicts with no more lines than this between them read better as one. */
const SHORT_GAP = 3;

export interface Merged {
  text: string;
  conflicts: number;
  /** What the user should know of the result. */
  note?: string;
  /** There are conflicts, and the user's side of each differs from the base only as a formatter would change it. */
  formattingOnly?: true;
}

export interface LineMerge extends Merged {
  /** The lines of the base that the conflicts are about. */
  disputed: Span[];
  isCleanInGit: boolean;
}

export type Sides<T> = [base: T, ours: T, theirs: T];

export function hasMarkers(text: string): boolean {
  return text.includes(OPEN) && new RegExp(`^${OPEN}\\r?$[^]*^${CLOSE}\\r?$`, 'm').test(text);
}

/** The three-way merge of `git merge-file`, but that lines which the sides replaced one for one may touch. */
export function mergeLines(texts: Sides<string>): LineMerge {
  const lines = texts.map(linesOf) as Sides<string[]>;
  const [base, ours, theirs] = lines;
  const pieces: string[][] = [];
  const disputed: Region[] = [];
  let [position, conflicts, isCleanInGit] = [0, 0, true];
  for (const region of changedRegions(...lines)) {
    const [mine, yours] = [within(ours, region.ours), within(theirs, region.theirs)];
    const byGit = agreed(region, mine, yours);
    let merged = byGit ?? mergeNeighbours(region, lines);
    if (!merged) {
      const differences = joinClose(diff(mine, yours));
      merged = marked(mine, yours, differences);
      conflicts += differences.length;
      disputed.push(region);
    }
    isCleanInGit &&= byGit !== undefined;
    pieces.push(base.slice(position, region.start), merged);
    position = region.end;
  }
  const text = joinLines([...pieces, base.slice(position)].flat(), lineEndOf(texts[1]));
  return { text, conflicts, disputed, isCleanInGit };
}

/** Both texts, with markers around every difference between them. */
export function markWhole([, ...texts]: Sides<string>): LineMerge {
  const [ours, theirs] = texts.map(linesOf) as [string[], string[]];
  const differences = joinClose(diff(ours, theirs));
  return {
    text: joinLines(marked(ours, theirs, differences), lineEndOf(texts[0])),
    conflicts: differences.length,
    disputed: [{ start: 0, end: Infinity }],
    isCleanInGit: false,
  };
}

function agreed(region: Region, ours: string[], theirs: string[]): string[] | undefined {
  if (region.ours.hunks.length === 0) return theirs;
  return region.theirs.hunks.length === 0 || ours.join('') === theirs.join('') ? ours : undefined;
}

function joinClose(hunks: Hunk[]): Hunk[] {
  const joined: Hunk[] = [];
  for (const hunk of hunks) {
    const last = joined.at(-1);
    if (last && hunk.start - last.end <= SHORT_GAP) [last.end, last.newEnd] = [hunk.end, hunk.newEnd];
    else joined.push(hunk);
  }
  return joined;
}

function marked(ours: string[], theirs: string[], differences: Hunk[]): string[] {
  const pieces = differences.flatMap(({ start, end, newStart, newEnd }, index) => [
    ours.slice(differences[index - 1]?.end ?? 0, start),
    [OPEN, ...ours.slice(start, end), MIDDLE, ...theirs.slice(newStart, newEnd), CLOSE],
  ]);
  return [...pieces, ours.slice(differences.at(-1)?.end)].flat();
}

/** A line that was last in its file may now be followed by another. */
function joinLines(lines: string[], end: string): string {
  return lines
    .map((line, index) => (line.endsWith('\n') || (index === lines.length - 1 && line !== CLOSE) ? line : line + end))
    .join('');
}
