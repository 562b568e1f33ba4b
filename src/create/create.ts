import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../base/errors';
import { lstatOf, statOf } from '../base/paths';
import { didYouMean } from '../base/words';
import { execute, plan } from '../fst';
import { ConflictQuestions } from '../output/conflicts';
import { contentAt } from '../output/content';
import { compareWithReal } from '../output/preview';
import type { EngineOptions } from '../run/context';
import type { RunOptions } from '../run/options';
import type { RunResult } from '../run/result';
import { Session } from '../run/session';
import { TemplateInput } from '../run/template';
import { listStarters, starterFolder } from './starters';

export interface CreateOptions extends Omit<RunOptions, 'output' | 'only'> {
  /** The folder of the source that is the template. */
  subdir?: string;
}

/** Starts a project in `folder` from a starter's name, a folder, an archive or a remote source. */
export function create(template: string, folder: string, options: CreateOptions = {}): Promise<RunResult> {
  return Session.use(options, async (session) => {
    const inputs = [templateInput(template, session.cwd, options.subdir)];
    const output = path.resolve(session.cwd, folder);
    const engine: EngineOptions = { ...options, output };
    if (statOf(output)?.isDirectory() && fs.readdirSync(output).length > 0) {
      engine.fallbackConflict = session.prompt && !options.yes ? 'ask' : 'error';
      if (!options.dryRun) engine.decisions = await decideConflicts(session, inputs, engine);
    }
    return execute(await plan(session, inputs, engine));
  });
}

/** A starter's name wins over a folder of that name, which ./name reaches. */
export function templateInput(template: string, cwd: string, subdir?: string): TemplateInput {
  const starter = starterFolder(template);
  const hint =
    starter || !/^[\w-]+$/.test(template) || lstatOf(path.resolve(cwd, template))
      ? undefined
      : didYouMean(
          template,
          listStarters().map(({ name }) => name),
        );
  if (hint) throw new UsageError({ message: `Source not found: there is no starter or folder "${template}"`, hint });
  return new TemplateInput(starter ?? template, subdir);
}

/** Previews the run, so that every conflict is refused or decided before anything is written. */
async function decideConflicts(
  session: Session,
  inputs: TemplateInput[],
  options: EngineOptions,
): Promise<Map<string, boolean>> {
  const planned = await plan(session, inputs, {
    ...options,
    dryRun: true,
    onEvent: undefined,
    scriptsFollow: options.scripts !== false,
  });
  await execute(planned).catch((error: { result?: unknown }) => {
    // What the preview got through is not what was done.
    delete error.result;
    throw error as Error;
  });
  const { output, aim } = planned.run;
  const questions = new ConflictQuestions(session.prompt);
  const decisions = new Map<string, boolean>();
  for (const { file, status } of compareWithReal(output.ledger, aim)) {
    const real = aim.realOf(file);
    // It may differ until a later edit is made, and end as the user has it.
    if (status === 'identical' && !decisions.has(real)) decisions.set(real, false);
    if (status === 'conflict') decisions.set(real, await questions.shouldReplace(real, contentAt(real), contentAt(file)));
  }
  return decisions;
}
