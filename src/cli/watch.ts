import path from 'node:path';
import { withSession } from '../api/built-ins';
import type { CreateOptions } from '../api/create';
import type { Change } from '../author/watch/follow-rendering';
import { type WatchEvent, watchTemplate } from '../author/watch/watch';
import { CancelledError, UsageError } from '../base/errors';
import { counted } from '../base/wording';
import { readAddress } from '../create/read-address';
import { colourDiff } from '../report/file-tree';
import { duration, printable, type Style } from '../report/style';
import type { Call, Outcome } from './command';

/** More than this would push what matters off the screen. */
const MOST = { files: 20, diffs: 3, linesOfDiff: 20 };

/** `fst create --watch`. Ctrl-C is its ordinary end. */
export async function watchInTerminal(
  template: string,
  folder: string | undefined,
  given: CreateOptions,
  { reporter, print, style, flags }: Pick<Call, 'reporter' | 'print' | 'style'> & { flags: object },
): Promise<Outcome> {
  if (given.dryRun || 'json' in flags)
    throw new UsageError({ message: '--watch does not go with --dry-run, --diff or --json', hint: 'Leave one out.' });
  if (folder === undefined)
    throw new UsageError({
      message: '--watch needs a folder to write in',
      hint: 'For example: fst create . ../preview --watch',
    });
  let isCreated = false;
  const onRound = (event: WatchEvent): void => {
    if (event.type === 'rendered') return print(describeRound(event.changes, event.durationMs, style));
    if (event.type === 'failed') {
      reporter.error(event.error);
      return reporter.say('info', 'Nothing was written. Waiting for the next save.');
    }
    isCreated = true;
    reporter.summary(event.result);
    reporter.rest();
    print(`Watching ${printable(template)}. Press Ctrl-C to stop.\n`);
  };
  const options = { ...given, output: path.resolve(folder), onRound };
  await withSession(options, (session) =>
    watchTemplate(readAddress(template, options.subdir, session), options, session),
  ).catch((error) => {
    if (!isCreated || !(error instanceof CancelledError)) throw error;
    // The terminal has printed ^C.
    if (process.stdout.isTTY) print('\n');
  });
  return { json: {} };
}

function describeRound(changes: Change[], durationMs: number, style: Style): string {
  const written = changes.filter(({ status }) => status !== 'kept').length;
  const showsDiffs = changes.filter(({ diff }) => diff).length <= MOST.diffs;
  const keptFirst = changes.toSorted((a, b) => Number(b.status === 'kept') - Number(a.status === 'kept'));
  const lines = keptFirst.map(({ path, status, diff }) => {
    const title = `${status.padEnd(8)} ${printable(path)}`;
    if (status === 'kept')
      return `${style.yellow(title)}: you or a script changed it. Delete it, and the next save brings it anew.`;
    const [, , ...hunks] = showsDiffs && diff ? diff.trimEnd().split('\n') : [];
    return hunks.length > 0 ? `${title}\n${colourDiff(cut(hunks, MOST.linesOfDiff, 'line').join('\n'), style)}` : title;
  });
  const summary = `Rendered in ${duration(durationMs)}: ${written > 0 ? counted(written, 'file') : 'nothing'} changed.`;
  // The save may have been a new default.
  const closing = changes.length > 0 ? [summary] : [summary, 'Your answers stay the same until you start again.'];
  return `${[...cut(lines, MOST.files, 'file'), style.dim(closing.join('\n'))].join('\n')}\n`;
}

function cut(lines: string[], most: number, noun: string): string[] {
  return lines.length > most
    ? [...lines.slice(0, most), `… and ${counted(lines.length - most, `more ${noun}`)}`]
    : lines;
}
