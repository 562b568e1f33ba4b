import fs from 'node:fs';
import { statOf } from '../base/paths';
import type { RunOptions } from '../context/options';
import type { Session } from '../context/session';
import type { RecipeReader } from '../locate/recipe-loader';
import { ConflictQuestions, type ConflictDecision } from '../output/conflicts';
import { contentAt } from '../output/content';
import type { FileRecord } from '../output/ledger';
import { rehearse } from '../run/engine';
import type { RunParts, WritingOptions } from '../run/parts';
import { noScripts } from '../scripts/script-runner';
import { preview } from '../targets/preview';

/** Sees each file that a run would generate, by its real path, and may refuse it. */
export type FileCheck = (file: string, record: FileRecord) => void;

/** In a folder that holds files, previews the run, so that every conflict is refused or decided before anything is written. */
export async function settleConflictsFirst(
  readers: RecipeReader[],
  parts: RunParts,
  options: RunOptions,
  session: Session,
  check?: FileCheck,
): Promise<WritingOptions> {
  const { root } = parts.target;
  if (!statOf(root)?.isDirectory() || fs.readdirSync(root).length === 0) return {};
  const fallback = session.prompt && !options.yes ? 'ask' : 'error';
  if (options.dryRun && !check) return { fallback };

  const target = preview(root, session.scratch.folder(), {
    conflicts: { prompt: session.prompt, fallback },
    // The real run follows, so what a killed one left is undone before the comparison.
    prepare: options.dryRun ? undefined : (folder) => session.heldFolders.recover(folder),
  });
  const runner = noScripts(parts.runner.stages);
  try {
    await rehearse(session, readers, { ...parts, target, runner, onEvent: undefined });
  } finally {
    // Its refusal says more than that of a conflict would.
    for (const record of target.ledger.files) if (!record.edited) check?.(target.realOf(record.file), record);
  }
  if (options.dryRun) return { fallback };

  const questions = new ConflictQuestions(session.prompt);
  const decisions = new Map<string, ConflictDecision>();
  const edited = new Set(target.ledger.files.filter((record) => record.edited).map(({ file }) => file));
  for (const { file, status } of target.files()) {
    const mine = target.realOf(file);
    // It may differ until a later edit is made, and end as the user has it.
    if (status === 'identical' && !decisions.has(mine)) decisions.set(mine, edited.has(file) ? 'edited-alike' : 'keep');
    if (status !== 'conflict') continue;
    const replaces = await questions.shouldReplace(mine, contentAt(mine), contentAt(file));
    decisions.set(mine, replaces ? 'replace' : 'keep');
  }
  return { fallback, decisions };
}
