import path from 'node:path';
import { type FstError, InvalidSchemaError } from '../base/errors';
import { asFailure } from '../base/failure';
import { isInside, relativePosix, shown, statOf } from '../base/paths';
import type { RecipeNode } from '../graph/node';
import type { RecipeFile } from '../recipe/entry';
import { candidatePaths, lookedIn } from '../recipe/lookup';
import { hasRecipeName, isRecipeFile } from '../recipe/recipe-files';
import { asList } from '../recipe/schema';
import { fileNameOf, parseSource, type RemoteSpec, type SourceSpec } from '../sources/spec';
import type { RunContext } from './context';

/** Files to copy or render. */
export interface TreeSource {
  kind: 'tree';
  type: 'disk' | 'repo' | 'url';
  folder: string;
  /** What handlers get as `recipe.from`. */
  from: string;
  /** The only paths to take. */
  only?: string[];
  /** How messages name a file of it. */
  label(file: string): string;
}

export type Source = TreeSource | { kind: 'recipes'; file: RecipeFile };

const LOOKED_FOR = { from: 'Source', fileHandler: 'Handler', fsr: 'Registry' };

/** A local source or handler that is not there. In a preview that may be no fault: a script might make it. */
export class NotFoundError extends InvalidSchemaError {
  constructor(
    node: RecipeNode,
    readonly key: keyof typeof LOOKED_FOR,
    written: string,
    candidates: string[],
  ) {
    const what = LOOKED_FOR[key];
    super(
      {
        ...node.entry.place(key),
        message: `${what} not found: "${written}" of recipe "${node.name}"`,
        hint: lookedIn(candidates),
      },
      { exitCode: 1 },
    );
  }
}

/** Finds or fetches what `from` names. `base` is the folder that fst would resolve it against. */
export async function locateSource(
  from: string,
  base: string | undefined,
  node: RecipeNode,
  run: RunContext,
): Promise<Source> {
  try {
    const spec = parseSource(from);
    return spec.kind === 'local'
      ? await localSource(spec.path, base, node, run)
      : await remoteSource(spec, from, node, run);
  } catch (error) {
    throw placed(asFailure(error, `read the source ${from}`), node);
  }
}

/** Whether a source may be a recipe file, going by its name alone. */
export function mayHoldRecipes(spec: SourceSpec): boolean {
  if (spec.kind === 'local') return hasRecipeName(spec.path) || /\.json$/i.test(spec.path);
  return spec.kind === 'http' && hasRecipeName(fileNameOf(spec.url));
}

/** The first candidate that exists. A preview also finds what it has made so far. */
export function findExisting(candidates: string[], run: RunContext): string | undefined {
  for (const real of candidates) {
    const aimed = run.aim.at(real);
    if (aimed !== real && statOf(aimed) && (!statOf(real) || wasGenerated(aimed, run))) return aimed;
    if (statOf(real)) return real;
  }
  return undefined;
}

/** As opposed to a folder that a preview made only on its way to some `to`. */
function wasGenerated(aimed: string, run: RunContext): boolean {
  const real = run.aim.realOf(aimed);
  const inSomeOutput = [...run.folders.values()].some((folder) => isInside(folder, real));
  return inSomeOutput && !isInside(real, run.cwd) && run.output.ledger.files.some(({ file }) => isInside(aimed, file));
}

async function localSource(
  written: string,
  base: string | undefined,
  node: RecipeNode,
  run: RunContext,
): Promise<Source> {
  const candidates = candidatePaths(written, [base], node.entry.file);
  const found = findExisting(candidates, run);
  if (!found) throw new NotFoundError(node, 'from', written, candidates);
  const label = (file: string) => shown(run.aim.realOf(file));
  if (statOf(found)?.isDirectory()) return { kind: 'tree', type: 'disk', folder: found, from: found, label };
  if (isRecipeFile(found)) return { kind: 'recipes', file: await run.recipeFiles.load(found) };
  return { kind: 'tree', type: 'disk', folder: path.dirname(found), from: found, only: [path.basename(found)], label };
}

async function remoteSource(spec: RemoteSpec, from: string, node: RecipeNode, run: RunContext): Promise<Source> {
  const { scripts, includeDirs } = node.entry.fields;
  run.emit(node, { type: 'step', step: 'fetch', detail: from });
  const fetched = await run.fetcher.fetch(spec, (done, total) =>
    run.emit(node, { type: 'progress', done, total, unit: 'bytes' }),
  );
  if (fetched.file && hasRecipeName(fetched.file)) {
    return { kind: 'recipes', file: await run.recipeFiles.load(path.join(fetched.folder, fetched.file), from) };
  }

  const folder = scripts && run.scriptsOn ? await run.fetcher.privateCopy(fetched.folder) : fetched.folder;
  const label = (file: string) => (fetched.file ? from : `${from} ${relativePosix(folder, file)}`);
  const kept = fetched.file
    ? []
    : asList(includeDirs).map((written) =>
        path.posix.join('/', written.replaceAll('\\', '/')).replace(/^\/|\/\**$/g, ''),
      );
  for (const missing of kept.filter((each) => !statOf(path.join(folder, each)))) {
    run.warn({ ...node.entry.place('includeDirs'), message: `${from} has no path "${missing}"` });
  }
  const only = kept.length > 0 && !kept.includes('') ? kept : undefined;
  return { kind: 'tree', type: spec.kind === 'git' ? 'repo' : 'url', folder, from, only, label };
}

/** Points a fault that has no place of its own at the recipe's `from`. */
export function placed(error: FstError, node: RecipeNode): FstError {
  error.diagnostics.forEach(
    (fault, index, all) => (all[index] = fault.file ? fault : { ...fault, ...node.entry.place('from') }),
  );
  return error;
}
