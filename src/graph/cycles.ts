import type { Diagnostic } from '../base/diagnostic';
import { asList } from '../recipe/schema';
import type { RecipeNode } from './node';

const MOST_REPORTED = 20;

/** The cycles that can be reached from the given nodes. */
export function findCycles(from: Iterable<RecipeNode>): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const cleared = new Set<RecipeNode>();
  for (const start of from) {
    // The usual case: all that it waits for was listed before it.
    if ([...start.blockers].every((blocker) => cleared.has(blocker))) {
      cleared.add(start);
      continue;
    }
    const trail: { node: RecipeNode; unvisited: RecipeNode[] }[] = [];
    const depthOf = new Map<RecipeNode, number>();
    const enter = (node: RecipeNode): void => {
      const depth = depthOf.get(node);
      if (depth !== undefined) {
        if (faults.length < MOST_REPORTED) faults.push(describeCycle(trail.slice(depth).map((step) => step.node)));
      } else if (!cleared.has(node)) {
        depthOf.set(node, trail.length);
        trail.push({ node, unvisited: [...node.blockers].reverse() });
      }
    };
    enter(start);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const next = step.unvisited.pop();
      if (next) {
        enter(next);
      } else {
        cleared.add(step.node);
        depthOf.delete(step.node);
        trail.pop();
      }
    }
  }
  return faults;
}

/** In `cycle` each node waits for the next, and the last for the first. */
function describeCycle(cycle: RecipeNode[]): Diagnostic {
  const steps = cycle.map((node, index) => ({ node, next: cycle[(index + 1) % cycle.length]! }));
  const dependencies = steps.filter(({ node, next }) => node.parent !== next);
  const { node, next } = dependencies[0]!;
  const place = node.entry.place('depends', asList(node.entry.fields.depends).indexOf(next.name));
  if (dependencies.length === 1 && cycle.length > 1) {
    return {
      ...place,
      message: `recipes cannot depend on sub-recipes (${node.name} -> ${next.name})`,
      hint: `"${next.name}" starts only after "${node.name}" has finished. Move it out of "${node.name}", or drop the dependency.`,
    };
  }
  const names = [...cycle, cycle[0]!].map(({ name }) => name);
  const trail = names.length > 30 ? [...names.slice(0, 20), '…', ...names.slice(-3)] : names;
  const byParent = dependencies.length < steps.length ? ' A sub-recipe waits for its parent too.' : '';
  return {
    ...place,
    message: `recipes have circular dependencies (${trail.join(' -> ')})`,
    hint: `Remove one of these dependencies.${byParent}`,
  };
}
