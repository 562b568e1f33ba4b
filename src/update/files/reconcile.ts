// Brings the template's change into one file of the project.
import { lineEndOf, withLineEnds } from '../../base/encoding';
import { mergeText } from '../../merge/merge-text';
import type { Content } from '../../output/content';
import { contentOf, type Snapshot, snapshotOf } from '../../output/rendering';
import { fitsMode, modeHasChanged, withMode } from '../../record/file-modes';
import type { MadeFile } from '../../record/layer-output';
import type { RecordedFile } from '../../record/record';
import type { Change, Sides } from './sides';

const WITHOUT_SCRIPTS_WORK = "without what the template's scripts had changed in it";

export interface FileSides {
  /** Where the result will be. */
  path: string;
  recorded: RecordedFile;
  mine: Snapshot;
  made: MadeFile;
}

export interface Reconciled extends Pick<Change, 'status' | 'reason' | 'formattingOnly'> {
  content: Content;
  /** Whether that is not what the user has. */
  differs: boolean;
  /** What the file now is without the user's changes, where the work of the template's scripts is still in it. */
  afterScripts?: Snapshot;
}

type Outcome = Omit<Reconciled, 'differs'> & { isMine?: boolean };

export function templateHasChanged(recorded: RecordedFile, made: MadeFile): boolean {
  return contentHasChanged(recorded, made) || modeHasChanged(recorded, made.facts.mode);
}

export function isHandedOver(recorded: RecordedFile, made: MadeFile): boolean {
  return recorded.update === false || made.facts.update === false;
}

/** Undefined where both changed it and no merge is possible. */
export async function reconcile(file: FileSides, sides: Sides): Promise<Reconciled | undefined> {
  const outcome = await contentFor(file, sides);
  if (!outcome) return undefined;
  const { isMine, content, afterScripts, ...rest } = outcome;
  if (content.kind === 'link') return { ...rest, content, differs: !isMine };
  const mode = modeFor(file);
  const differs = !isMine || mode !== file.mine.mode;
  const scripted = afterScripts ?? (keepsScriptsMode(file, mode) ? file.made : undefined);
  return { ...rest, content: { ...content, mode }, differs, afterScripts: scripted && { ...scripted, mode } };
}

function contentHasChanged(recorded: RecordedFile, { sha256, facts }: MadeFile): boolean {
  return facts.madeFrom === undefined ? sha256 !== recorded.sha256 : facts.madeFrom !== recorded.madeFrom;
}

function keepsScriptsMode({ recorded: { afterScripts }, made }: FileSides, mode: number | undefined): boolean {
  return (
    typeof afterScripts === 'object' && fitsMode({ mode }, afterScripts.mode) && !fitsMode({ mode }, made.facts.mode)
  );
}

function modeFor({ recorded, mine, made }: FileSides): number | undefined {
  if (mine.mode === undefined) return made.mode;
  return modeHasChanged(recorded, made.facts.mode) ? withMode(mine.mode, made.facts.mode) : mine.mode;
}

async function contentFor(file: FileSides, sides: Sides): Promise<Outcome | undefined> {
  const { recorded, mine, made } = file;
  const { project } = sides;
  const isAsRendered = mine.sha256 === recorded.sha256;
  const hasNews = contentHasChanged(recorded, made) && !isHandedOver(recorded, made);
  if (!hasNews || (!isAsRendered && project.hasContent(mine, made))) {
    return { status: 'updated', content: contentOf(mine), isMine: true };
  }
  // Taking the new one would roll its random values again.
  if (made.facts.madeFrom !== undefined) return undefined;
  if (isAsRendered) return { status: 'updated', content: contentOf(made) };
  if (project.hasContent(mine, recorded)) return { status: 'updated', content: withUsersLineEnds(made, mine) };
  if (typeof recorded.afterScripts === 'object' && project.hasContent(mine, recorded.afterScripts)) {
    return overScriptsWork(file, sides);
  }
  return merged(file, sides);
}

/** Only scripts have changed it, so there is no conflict: their work stays if it merges, and goes if not. */
async function overScriptsWork({ path, recorded, mine, made }: FileSides, { project }: Sides): Promise<Outcome> {
  const text = await cleanMerge(path, project.mask.reveal(recorded.texts.generated), mine.text, made.text);
  if (text === undefined)
    return { status: 'updated', content: withUsersLineEnds(made, mine), reason: WITHOUT_SCRIPTS_WORK };
  return {
    status: 'updated',
    content: asContent(text),
    isMine: text === mine.text,
    afterScripts: snapshotOf(asContent(text)),
  };
}

async function merged({ path, recorded, mine, made }: FileSides, sides: Sides): Promise<Outcome | undefined> {
  const { mask } = sides.project;
  const [base, scripted] = [mask.reveal(recorded.texts.generated), mask.reveal(recorded.texts.afterScripts)];
  if (base === undefined || mine.text === undefined || made.text === undefined) return undefined;

  const plain = [base, made.text];
  const formatted = await sides.format(path, made, plain);
  let result = await mergeText(path, (formatted ?? plain)[0]!, mine.text, (formatted ?? plain)[1]!);
  if (formatted && result.conflicts > 0) {
    // The user may never have formatted this file.
    const unformatted = await mergeText(path, base, mine.text, made.text);
    if (unformatted.conflicts === 0) result = unformatted;
  }
  const scriptedNew = await cleanMerge(path, base, scripted, made.text);
  return {
    status: result.conflicts > 0 ? 'conflicted' : 'merged',
    reason: result.note,
    formattingOnly: result.formattingOnly,
    content: asContent(result.text),
    isMine: result.text === mine.text,
    afterScripts: scriptedNew === undefined ? undefined : snapshotOf(asContent(scriptedNew)),
  };
}

async function cleanMerge(path: string, base?: string, ours?: string, theirs?: string): Promise<string | undefined> {
  if (base === undefined || ours === undefined || theirs === undefined) return undefined;
  const { text, conflicts } = await mergeText(path, base, ours, theirs);
  return conflicts === 0 ? text : undefined;
}

function withUsersLineEnds(made: Snapshot, mine: Snapshot): Content {
  if (made.text === undefined || mine.text === undefined) return contentOf(made);
  return asContent(withLineEnds(made.text, lineEndOf(mine.text)));
}

function asContent(text: string): Content {
  return { kind: 'bytes', bytes: Buffer.from(text) };
}
