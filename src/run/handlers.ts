import path from 'node:path';
import { RecipeRuntimeError } from '../base/errors';
import { shown, statOf } from '../base/paths';
import { describeValue, getOwn, isRecord } from '../base/values';
import { didYouMean } from '../base/words';
import type { RecipeNode } from '../graph/node';
import { candidatePaths } from '../recipe/lookup';
import type { RunContext } from './context';
import type { RenderFunction } from './recipe';
import { findExisting, NotFoundError } from './source';

const ENDINGS = ['', '.js', '.cjs', '.mjs', '.ts', '/index.js', '/index.ts'];

export interface LoadedHandler {
  setUp: RenderFunction;
  file?: string;
}

/** A function, a built-in's name, or a file. `folders` are the source and the parent's output, where known. */
export async function loadHandler(
  written: unknown,
  folders: (string | undefined)[],
  node: RecipeNode,
  run: RunContext,
): Promise<LoadedHandler> {
  if (typeof written !== 'string') return { setUp: written as RenderFunction };
  const builtIn = getOwn(run.wiring.handlers, written);
  if (builtIn) return { setUp: await builtIn() };

  const file = findHandler(written, folders, node, run);
  const exported = await run.modules.load(file);
  // A module whose one export is a function means that function, whatever it is called.
  const functions = (isRecord(exported) ? Object.values(exported) : [exported]).filter(
    (value) => typeof value === 'function',
  );
  if (functions.length === 1) return { setUp: functions[0] as RenderFunction, file };
  throw new RecipeRuntimeError({
    ...node.entry.place('fileHandler'),
    message: `the handler ${shown(file)} exports ${functions.length > 1 ? 'several functions and no default' : `${describeValue(exported)}, not a function`}`,
    hint: 'Export (recipe, renderer) => { … } as the default, or as module.exports.',
  });
}

export function findHandler(
  written: string,
  folders: (string | undefined)[],
  node: RecipeNode,
  run: RunContext,
  key: NotFoundError['key'] = 'fileHandler',
): string {
  const candidates = candidatePaths(written, [run.cwd, ...folders], node.entry.file);
  for (const candidate of candidates.flatMap((each) => ENDINGS.map((ending) => path.normalize(each + ending)))) {
    const found = findExisting([candidate], run);
    if (found && statOf(found)?.isFile()) return found;
  }
  const error = new NotFoundError(node, key, written, candidates);
  const [fault] = error.diagnostics;
  fault!.hint = didYouMean(written, Object.keys(run.wiring.handlers)) ?? fault!.hint;
  throw error;
}
