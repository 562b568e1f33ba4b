// What can be told of a recipe from its keys, before it runs.
import type { Adaptation, OwnScript } from '../recipe/adaptation';
import { reachable, type RecipeNode } from './node';

export function hasScripts({ entry }: RecipeNode): boolean {
  const { fields, file } = entry;
  return Boolean(fields.scripts?.before || fields.scripts?.after || file.adaptation?.scripts?.length);
}

/** Those of these stages that an adapter gave the recipe. */
export function ownScriptsOf({ entry }: RecipeNode, stages: readonly string[]): OwnScript[] {
  return entry.file.adaptation?.scripts?.filter(({ stage }) => stages.includes(stage)) ?? [];
}

/** The first recipe that an adapter made, of those that have run. */
export function adaptedNodeOf({ nodes }: { nodes: Iterable<RecipeNode> }): RecipeNode | undefined {
  return [...nodes].find(({ entry, status }) => entry.file.adaptation && status !== 'skipped');
}

export function changesFiles(node: RecipeNode): boolean {
  const { from, fsr, edits } = node.entry.fields;
  const copiesFiles = Boolean(from) && !node.loaded;
  return copiesFiles || hasScripts(node) || Boolean(fsr?.run ?? edits);
}

/** Whether a `when`, its own or an ancestor's, has yet to decide if it runs. */
export function isConditional(node: RecipeNode | undefined): boolean {
  if (!node) return false;
  const isUndecided = !node.started && node.entry.fields.when !== undefined;
  return isUndecided || isConditional(node.parent);
}

/** The recipes that wait for one that has yet to change files, so that what they name may not be final. */
export function startingAfterChanges(nodes: Iterable<RecipeNode>): Set<RecipeNode> {
  const changers = [...nodes].filter((node) => !node.status && changesFiles(node));
  const successorsOf = (node: RecipeNode) => node.successors;
  return reachable(changers.flatMap(successorsOf), successorsOf);
}

export function adaptationOf(graph: { nodes: Iterable<RecipeNode> }): Adaptation | undefined {
  return adaptedNodeOf(graph)?.entry.file.adaptation;
}
