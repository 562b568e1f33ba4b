import type { Diagnostic } from '../base/diagnostic';
import { FstError, InvalidSchemaError } from '../base/errors';
import { statOf } from '../base/paths';
import type { RecipeFolders } from '../context/recipe-folders';
import type { RunEvents } from '../context/run-events';
import type { Graph } from '../graph/graph';
import type { RecipeNode } from '../graph/node';
import { isConditional, startingAfterChanges } from '../graph/traits';
import { NotFoundError, type PathFinder } from '../locate/written-paths';
import { asList } from '../recipe/schema';
import { hasTags } from '../render/templates/tags';
import type { Fetcher } from '../sources/fetcher';
import { parseSource } from '../sources/spec';
import { unportableNames } from './unportable-names';

export interface SourceCheckNeeds {
  graph: Graph;
  paths: PathFinder;
  folders: RecipeFolders;
  fetcher: Fetcher;
}

/** What `validate` adds to planning. */
export async function validatePaths(needs: SourceCheckNeeds & { events: RunEvents }): Promise<void> {
  const { graph, events } = needs;
  const nodes = [...graph.nodes];
  for (const fault of await missingSources(nodes.filter(isConditional), needs)) events.warn(fault);
  for (const fault of graph.unmet(nodes)) {
    const hint = `Ignore this if the name is in a recipe file that is only read during the run. ${fault.hint}`;
    events.warn({ ...fault, hint });
  }
  const certain = nodes.filter((node) => !isConditional(node));
  const errors = await missingSources(certain, needs);
  if (errors.length > 0) throw new InvalidSchemaError(errors);
  for (const node of nodes) for (const fault of await namesInSource(node, needs)) events.warn(fault);
}

async function namesInSource(node: RecipeNode, { paths, folders }: SourceCheckNeeds): Promise<Diagnostic[]> {
  const { from, nunjucks, subdir } = node.entry.fields;
  if (!from || node.loaded || subdir || hasTags(from, nunjucks) || node.entry.file.fetched?.url) return [];
  const spec = parseSource(from);
  if (spec.kind !== 'local') return [];
  try {
    const { path: source } = await paths.find(spec.path, 'from', [folders.baseOf(node)], node);
    return statOf(source)?.isDirectory() ? await unportableNames(source, node.entry, folders.of(node)) : [];
  } catch (error) {
    // What is missing or cannot be read is for the other checks, and the run, to explain.
    if (error instanceof FstError) return [];
    throw error;
  }
}

/** Sources and handlers that are not to be had, and that nothing earlier could make. */
export async function missingSources(nodes: RecipeNode[], needs: SourceCheckNeeds): Promise<Diagnostic[]> {
  const disturbed = startingAfterChanges(needs.graph.nodes);
  const faults: Diagnostic[] = [];
  for (const node of nodes) {
    const { from, nunjucks, integrity } = node.entry.fields;
    if (!from || node.loaded || hasTags(from, nunjucks)) continue;
    const spec = parseSource(from);
    if (spec.kind === 'local') {
      // For a recipe at a URL, looking would mean fetching.
      const canLook = !disturbed.has(node) && !node.entry.file.fetched?.url;
      if (canLook) faults.push(...(await missingPaths(spec.path, node, needs)));
    } else {
      const fault = await needs.fetcher.offlineFault(spec, spec.kind === 'git' ? undefined : integrity);
      if (fault) faults.push({ ...node.entry.place('from'), ...fault });
    }
  }
  return faults;
}

async function missingPaths(from: string, node: RecipeNode, needs: SourceCheckNeeds): Promise<Diagnostic[]> {
  const { paths, folders } = needs;
  const { fileHandler, scripts, extract, subdir } = node.entry.fields;
  const base = folders.baseOf(node);
  if (!base) return [];
  try {
    const source = await paths.find(from, 'from', [base], node);
    const handlersAreElsewhere = scripts?.before || extract || subdir;
    for (const handler of handlersAreElsewhere ? [] : asList(fileHandler)) {
      if (typeof handler !== 'string' || paths.isBuiltInHandler(handler)) continue;
      await paths.find(handler, 'fileHandler', [folders.cwd, source.path, base], node);
    }
    return [];
  } catch (error) {
    if (error instanceof NotFoundError) return error.diagnostics;
    throw error;
  }
}
