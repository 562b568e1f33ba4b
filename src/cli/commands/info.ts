import path from 'node:path';
import { BUILT_INS, withSession } from '../../api/built-ins';
import { UsageError } from '../../base/errors';
import { readGeneratorOrAddress } from '../../create/read-address';
import { isStarter } from '../../create/starters';
import { openTemplate } from '../../create/template';
import { defaultRecipeIn } from '../../recipe/recipe-files';
import type { ProjectInfo } from '../../record/project-info';
import { plan } from '../../run/engine';
import { partsFor } from '../../run/parts';
import { command } from '../command';
import { describeLayers } from '../report/project-info';
import { describeTemplate, templateInfo } from '../report/template-info';
import { describeValues } from '../report/template-values';
import { DATA_FLAGS, KIND_FLAG, runOptions, SOURCE_FLAGS, SUBDIR_FLAG } from '../run-flags';

export const infoCommand = command({
  name: 'info',
  args: '[TEMPLATE]',
  summary: "Show a template's questions, with the flags that answer them; or a project's templates",
  flags: {
    values: { describe: 'Show the values that its files would see, and where each is from' },
    ...DATA_FLAGS,
    ...SUBDIR_FLAG,
    ...KIND_FLAG,
    ...SOURCE_FLAGS,
  },
  examples: [
    ['fst info ts-library', 'See what a starter asks'],
    ['fst info . --values --yes', 'See what the files of a template can use'],
    ['fst info', 'In a project: its templates, their versions and its answers'],
  ],
  async run(call) {
    const stray = (['set', 'data'] as const).find((name) => call.flags[name] && !call.flags.values);
    if (stray) throw new UsageError(`--${stray} goes with --values`);
    const meansTemplate = call.flags.values || call.flags.subdir !== undefined || call.flags.kind !== undefined;
    const project = !meansTemplate ? await projectMeant(call.args[0]) : undefined;
    if (project) return { json: project, text: describeLayers(project, call.style) };
    const options = runOptions(call);
    return withSession(options, async (session) => {
      const template = await openTemplate(
        readGeneratorOrAddress(call.args[0] ?? '.', call.flags.subdir, session),
        session,
        call.flags.kind,
      );
      const run = await plan(
        session,
        [template.read],
        await partsFor({ ...options, scripts: false, yes: options.yes || !call.flags.values }, session),
      );
      if (call.flags.values) {
        const values = await (await import('../../author/template-values')).valuesOf(run);
        return { json: { values }, text: describeValues(values, call.style) };
      }
      const info = templateInfo(run.graph);
      return { json: info, text: describeTemplate(info, call.style) };
    });
  },
});

/** A folder with a recipe is a template, even if it was generated from another. */
async function projectMeant(written: string | undefined): Promise<ProjectInfo | undefined> {
  const folder = path.resolve(written ?? '.');
  if (defaultRecipeIn(folder) || (written && isStarter(written, BUILT_INS.startersFolder))) return undefined;
  const { hasRecord, projectAround } = await import('../../record/find-project');
  const project = written === undefined ? projectAround(folder) : hasRecord(folder) && folder;
  return project ? (await import('../../record/project-info')).describeProject(project) : undefined;
}
