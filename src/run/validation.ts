import type { Diagnostic } from '../base/diagnostic';
import { InvalidSchemaError } from '../base/errors';
import type { RecipeNode } from '../graph/node';
import { candidatePaths } from '../recipe/lookup';
import { asList } from '../recipe/schema';
import { hasTags } from '../render/templates/tags';
import { parseSource } from '../sources/spec';
import type { RunContext } from './context';
import { findHandler } from './handlers';
import { changesFiles, isConditional, type Planner } from './planner';
import { findExisting, NotFoundError } from './source';

/** What `validate` adds to planning: sources and handlers that are missing, and that nothing earlier could make. */
export function assertPathsExist(planner: Planner, run: RunContext): void {
  const disturbed = planner.following(changesFiles);
  const errors: Diagnostic[] = [];
  for (const node of run.graph.nodes) {
    if (disturbed.has(node)) continue;
    const faults = missingPaths(node, planner.baseOf(node), run);
    if (isConditional(node)) faults.forEach((fault) => run.warn(fault));
    else errors.push(...faults);
  }
  for (const fault of run.graph.unmet(run.graph.nodes)) {
    run.warn({ ...fault, hint: `That is no fault if a recipe file that is read during the run has it. ${fault.hint}` });
  }
  if (errors.length > 0) throw new InvalidSchemaError(errors);
}

function missingPaths(node: RecipeNode, base: string | undefined, run: RunContext): Diagnostic[] {
  const { from, nunjucks, fileHandler, scripts } = node.entry.fields;
  const spec = from && base && !hasTags(from, nunjucks) ? parseSource(from) : undefined;
  if (spec?.kind !== 'local') return [];
  const candidates = candidatePaths(spec.path, [base], node.entry.file);
  const source = findExisting(candidates, run);
  if (!source) return new NotFoundError(node, 'from', spec.path, candidates).diagnostics;
  if (scripts?.before || node.loaded) return [];
  return asList(fileHandler).flatMap((handler) => {
    try {
      if (typeof handler === 'string' && !Object.hasOwn(run.wiring.handlers, handler))
        findHandler(handler, [source, base], node, run);
      return [];
    } catch (error) {
      if (error instanceof NotFoundError) return error.diagnostics;
      throw error;
    }
  });
}
