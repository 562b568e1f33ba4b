import { counted } from '../../base/wording';
import type { LockedSource } from '../../record/lock-schema';
import { colourDiff } from '../../report/file-tree';
import { type Colour, printable, type Style } from '../../report/style';
import { NEWEST_RELEASE } from '../../sources/spec';
import type { ChangeStatus } from '../../update/files/sides';
import type { LocalChange } from '../../update/local-changes';
import type { UndoResult } from '../../update/undo';
import type { LayerResult, UpdateResult } from '../../update/update-result';

const COLOURS: Record<ChangeStatus | LocalChange['status'] | 'restored', Colour> = {
  ...{ added: 'green', updated: 'green', merged: 'green', renamed: 'green', removed: 'yellow' },
  ...{ kept: 'cyan', conflicted: 'red', modified: 'yellow', deleted: 'yellow', restored: 'green' },
};

export function describeUpdate(result: UpdateResult, style: Style): string {
  const { layers, files, dryRun, notPreviewable } = result;
  const conflicts = files.filter(({ status }) => status === 'conflicted').length;
  const closing = [
    ...layers.map((layer) => describeLayer(layer, result)),
    ...layers.flatMap(({ migrations }) =>
      migrations.map((version) => `Migration ${version} ${dryRun ? 'would be' : 'has been'} made.`),
    ),
    notPreviewable.length > 0 &&
      `Not updated, because only a run with scripts can make them: ${notPreviewable.join(', ')}.`,
    verdictOf(result, conflicts),
    conflicts > 0 &&
      !dryRun &&
      `Resolve ${counted(conflicts, 'conflict')}: look for <<<<<<< markers and .fst-new files.`,
  ];
  return describeFiles(files, style) + asLines(closing);
}

export function describeUndo({ files, scripts, dryRun }: UndoResult, style: Style): string {
  const count = counted(files.length, 'file');
  const closing = [
    dryRun ? `fst update --undo would put back ${count} and the record.` : `Put back ${count} and the record.`,
    ...scripts.map((command) => `What this script did to other files is not undone: ${command}`),
  ];
  return describeFiles(files, style) + asLines(closing);
}

function describeLayer(
  { name, from, to, major, dropped }: LayerResult,
  { layers, dryRun }: UpdateResult,
): string | false {
  if (dropped) return `The template "${name}" ${dryRun ? 'would be' : 'has been'} taken out.`;
  const [was, is] = [from, to].map(versionOf);
  const subject = layers.length > 1 ? `The template "${name}"` : 'The template';
  const mark = major ? ', a new major version' : '';
  return was !== is && `${subject} ${dryRun ? 'would move' : 'has moved'} from ${was} to ${is}${mark}.`;
}

function verdictOf({ changed, dryRun, files }: UpdateResult, conflicts: number): string {
  if (!changed) return conflicts > 0 ? 'Nothing new.' : 'Up to date.';
  const count = counted(files.filter(({ status }) => status !== 'kept').length, 'file');
  return dryRun ? `fst update would change ${count}.` : `Changed ${count}.`;
}

function asLines(lines: (string | false)[]): string {
  return lines.map((line) => (line ? `${printable(line)}\n` : '')).join('');
}

export function describeLocal(files: LocalChange[], style: Style): string {
  return `${describeFiles(files, style)}${counted(files.length, 'generated file has', 'generated files have')} local changes.\n`;
}

function describeFiles(
  files: { path: string; status: keyof typeof COLOURS; from?: string; reason?: string; diff?: string }[],
  style: Style,
): string {
  const lines = files.map(
    ({ path, status, from, reason }) =>
      `${style[COLOURS[status]](status.padEnd(10))} ${printable(`${from ? `${from} -> ` : ''}${path}${reason ? ` (${reason})` : ''}`)}\n`,
  );
  return [...files.flatMap(({ diff }) => (diff ? [`${colourDiff(diff, style)}\n`] : [])), ...lines].join('');
}

export function versionOf({ ref, tag, commit, version, source }: LockedSource): string {
  if (version) return version;
  const followed = ref === NEWEST_RELEASE ? 'an untagged commit' : ref;
  return commit ? `${tag ?? followed ?? 'the default branch'} (${commit.slice(0, 7)})` : source;
}
