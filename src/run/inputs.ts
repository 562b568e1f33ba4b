import path from 'node:path';
import { UsageError } from '../base/errors';
import { shown, statOf } from '../base/paths';
import { documentOf } from '../recipe/document';
import type { RecipeFile } from '../recipe/entry';
import { parseJson } from '../recipe/json';
import { lookedIn } from '../recipe/lookup';
import { DEFAULT_RECIPE_NAMES } from '../recipe/recipe-files';
import { parseSource } from '../sources/spec';
import type { RunContext } from './context';
import type { RecipeInput } from './options';

/** Reads what a caller named as a recipe: an object, JSON text, a URL, a file, or a folder with a recipes.fstr.json. */
export async function readInput(input: RecipeInput, index: number, run: RunContext): Promise<RecipeFile> {
  const [id, folder] = [`input ${index}`, run.cwd];
  if (typeof input !== 'string') return { id, folder, document: documentOf(input, `recipe ${index + 1}`) };
  const isInline = /^\s*[{[]/.test(input) && !(/^[^"\n]{0,250}$/.test(input) && statOf(path.resolve(run.cwd, input)));
  if (isInline) return { id, folder, document: parseJson(input, '<inline recipe>') };

  const spec = parseSource(input);
  if (spec.kind === 'local') return run.recipeFiles.load(findRecipeFile(path.resolve(run.cwd, spec.path)));
  if (spec.kind !== 'http') return { id, folder, document: documentOf({ from: input }, 'the command line') };
  const fetched = await run.fetcher.fetch(spec, () => {});
  return run.recipeFiles.load(path.join(fetched.folder, fetched.file!), spec.url);
}

export function defaultRecipeIn(folder: string): string | undefined {
  return DEFAULT_RECIPE_NAMES.map((name) => path.join(folder, name)).find((file) => statOf(file)?.isFile());
}

function findRecipeFile(given: string): string {
  const stats = statOf(given);
  if (!stats)
    throw new UsageError({ message: `Source not found: there is no recipe ${shown(given)}`, hint: lookedIn([given]) });
  const file = stats.isDirectory() ? defaultRecipeIn(given) : given;
  if (file) return file;
  const where = shown(given) === '.' ? 'this folder' : shown(given);
  throw new UsageError({
    message: `there is no recipes.fstr.json in ${where}`,
    hint: 'Name a recipe file, as in: fst my.fstr.json. fst --help shows more.',
  });
}
