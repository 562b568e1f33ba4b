import type { RecipeNode } from '../graph/node';
import type { RunContext } from './context';
import { runScript } from './script';

/** Runs one of a recipe's scripts, and tells whether it has that one. */
export async function runStage(
  stage: 'before' | 'after' | 'update',
  node: RecipeNode,
  run: RunContext,
  where: { folder: string; source?: string },
): Promise<boolean> {
  // Read from the Recipe, since a handler may have set it.
  const { scripts } = run.roster.of(node);
  const command = scripts?.[stage];
  if (!command) return false;
  run.emit(node, { type: 'step', step: stage, detail: command });
  await runScript({
    ...where,
    command,
    stage,
    name: node.name,
    cwd: run.cwd,
    data: run.roster.dataOf(node),
    timeout: scripts.timeout,
    scratch: run.session.scratch,
    signal: run.signal,
    place: () => node.entry.place('scripts', stage),
    onLine: (line, stream) => run.emit(node, { type: 'script-output', stream, line }),
  });
  return true;
}
