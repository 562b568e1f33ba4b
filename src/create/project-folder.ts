import path from 'node:path';
import { UsageError } from '../base/errors';
import { isInside } from '../base/paths';
import type { RunOptions } from '../context/options';
import type { Session } from '../context/session';
import { plan } from '../run/engine';
import { partsFor } from '../run/parts';
import type { ProjectOptions } from './project-options';
import type { Template } from './template';

/** For a template that names its project's folder after the answers. The run that follows does not ask again. */
export async function folderFromAnswers(
  template: Template,
  options: RunOptions,
  session: Session,
): Promise<Pick<ProjectOptions, 'output' | 'begun'>> {
  const parts = await partsFor({ ...options, output: session.cwd }, session);
  const { graph, review, interview, recipes } = await plan(session, [template.read], parts);
  await review.ask(graph.nodes);
  await interview.cover(graph.roots);
  const root = graph.roots[0]!;
  const name = root.entry.file.adaptation!.projectName!(recipes.of(root).context);
  const output = path.resolve(session.cwd, name);
  if (output !== session.cwd && isInside(session.cwd, output))
    return { output, begun: { answers: parts.answers, dice: parts.dice } };
  throw new UsageError({
    message: `the project's folder comes out as "${name}", which is not a folder inside this one`,
    hint: 'Check the answers that it is made from, or name the folder: fst create TEMPLATE DIR',
  });
}
