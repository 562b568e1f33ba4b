// Runs the scripts that an adapter gave its recipe.
import fs from 'node:fs';
import path from 'node:path';
import { isJournalName } from '../base/own-names';
import { statOf } from '../base/paths';
import { remove } from '../base/remove';
import { scopeOf } from '../context/recipe-scope';
import type { RecipeNode } from '../graph/node';
import { ownScriptsOf } from '../graph/traits';
import type { Rendering } from '../output/rendering';
import { followingMoves, type Unfollowed } from '../output/script-moves';
import type { OwnCommand, OwnScript } from '../recipe/adaptation';
import type { RunServices } from './services';

type Needs = Pick<RunServices, 'recipes' | 'ownScripts' | 'events' | 'dice' | 'target' | 'grants'>;

export async function runOwnScripts(
  stage: OwnScript['stage'],
  node: RecipeNode,
  needs: Needs,
  unfollowed?: Unfollowed,
): Promise<void> {
  const { recipes, ownScripts, events, dice, target, grants } = needs;
  const recipe = recipes.of(node);
  const start = async ({ command, isOnce, ...where }: OwnCommand): Promise<void> => {
    const detail = target.isPreview ? `${command} (in a scratch copy)` : command;
    events.emit(node, { type: 'step', step: stage === 'shape' ? 'after' : stage, detail });
    const call = () => ownScripts.call(command, stage, node, where);
    await (isOnce && unfollowed ? unfollowed(call) : call());
  };
  for (const script of ownScriptsOf(node, [stage])) {
    grants.of(node).demand(script.action);
    await script.run({
      folder: recipe.to,
      isScratch: target.isPreview,
      context: recipe.context,
      random: dice.sourceFor(`${scopeOf(node)} ${script.action}`),
      warn: events.warn,
      start,
    });
  }
}

/** Runs a recipe's `shape` scripts, and has the rendering follow what they remove and move. */
export async function shapeFiles(node: RecipeNode, rendering: Rendering | undefined, needs: Needs): Promise<void> {
  const work = (unfollowed?: Unfollowed) => runOwnScripts('shape', node, needs, unfollowed);
  await (rendering ? followingMoves(rendering, needs.recipes.of(node).to, work) : work());
}

/** The journal knows nothing of what scripts make. That can be taken back only where all in the folder is this run's. */
export async function clearingNewProject(node: RecipeNode, folder: string, work: () => Promise<void>): Promise<void> {
  const entries = () => (statOf(folder)?.isDirectory() ? fs.readdirSync(folder) : []);
  const isNew = !node.parent && entries().length === 0;
  try {
    await work();
  } catch (error) {
    if (isNew) for (const name of entries()) if (!isJournalName(name)) remove(path.join(folder, name));
    throw error;
  }
}
