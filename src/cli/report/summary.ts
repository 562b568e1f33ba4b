import { shown } from '../../base/paths';
import { byCodePoint, counted, listed } from '../../base/wording';
import type { FileResult, RunResult } from '../../context/result';
import type { RecipeStatus } from '../../graph/node';
import type { FileStatus } from '../../output/ledger';
import { printable } from '../../report/style';

const MOST_NAMES = 24;

const FILE_WORDS: Record<FileStatus, string> = {
  created: 'created',
  replaced: 'replaced',
  edited: 'edited',
  identical: 'identical',
  kept: 'kept',
  removed: 'removed',
  conflict: 'in conflict',
};

const STRONGEST_FIRST: FileStatus[] = ['created', 'removed', 'replaced', 'edited', 'conflict', 'kept', 'identical'];

const RECIPE_WORDS: [RecipeStatus, string][] = [
  ['done', 'Finished'],
  ['failed', 'Failed'],
  ['cancelled', 'Cancelled'],
  ['skipped', 'Skipped'],
  ['not-started', 'Never started'],
];

/** `3 files created, 1 kept` */
export function fileCounts(files: { status: FileStatus }[]): string {
  const counts = Object.entries(FILE_WORDS)
    .map(([status, word]) => ({ word, count: files.filter((file) => file.status === status).length }))
    .filter(({ count }) => count > 0);
  return (
    counts.map(({ word, count }, index) => `${index === 0 ? counted(count, 'file') : count} ${word}`).join(', ') ||
    'no files'
  );
}

/** The counts and the place, and below them the names. */
export function whatWasMade({ files, output }: RunResult, time: string, columns: number): string {
  const news = onePerPath(files);
  const place = shown(output) === '.' ? 'this folder' : folderLabel(output);
  const written = news.filter(({ status }) => ['created', 'replaced', 'edited'].includes(status));
  const names = fewNames(written.map(({ path }) => printable(path)));
  return [`${fileCounts(news)} in ${place} (${time}).`, ...inColumns(names, columns)].join('\n');
}

/** A path of dots alone would read like punctuation. */
export function folderLabel(folder: string): string {
  return printable(/^[./\\]+$/.test(shown(folder)) ? folder : shown(folder));
}

/** A file that one recipe creates and another edits is simply new. */
function onePerPath(files: FileResult[]): FileResult[] {
  const rank = ({ status }: FileResult) => STRONGEST_FIRST.indexOf(status);
  const strongestLast = files.toSorted((a, b) => rank(b) - rank(a));
  return [...new Map(strongestLast.map((file) => [file.path, file])).values()];
}

/** The paths, or where those are many, what is at the top. */
function fewNames(paths: string[]): string[] {
  const all = paths.length > MOST_NAMES ? paths.map((path) => path.replace(/\/.*/s, '/')) : paths;
  const names = [...new Set(all)].sort(byCodePoint);
  return names.length > MOST_NAMES
    ? [...names.slice(0, MOST_NAMES - 1), `and ${names.length - MOST_NAMES + 1} more`]
    : names;
}

/** As `ls` does: downwards, in as few rows as fit. */
function inColumns(names: string[], width: number): string[] {
  for (let height = 1; height <= names.length; height++) {
    const columnWidth = (index: number) => {
      const top = index - (index % height);
      return Math.max(...names.slice(top, top + height).map((name) => name.length));
    };
    const cells = names.map((name, index) => `  ${name.padEnd(columnWidth(index))}`);
    const rows = Array.from({ length: height }, (_, row) =>
      cells
        .filter((_, index) => index % height === row)
        .join('')
        .trimEnd(),
    );
    if (height === names.length || rows.every((row) => row.length <= Math.min(width, 80))) return rows;
  }
  return [];
}

/** How far a failed run got. A `brief` one names only what was left undone. */
export function recipeTally({ recipes }: RunResult, brief: boolean): string[] {
  return RECIPE_WORDS.flatMap(([status, word]) => {
    if (brief && (status === 'done' || status === 'skipped')) return [];
    const names = recipes.filter((recipe) => recipe.status === status).map(({ name }) => name);
    return names.length > 0 ? [`${word}: ${listed(names)}`] : [];
  });
}
