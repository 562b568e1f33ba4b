import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../base/errors';
import { shown, statOf } from '../base/paths';
import type { RecipeInput } from '../context/options';
import type { Session } from '../context/session';
import { kindIn, kindNamed } from '../kinds/kinds';
import { fetchRemote, type Found, pick, reach, unpack } from '../locate/found';
import type { RecipeReader } from '../locate/recipe-loader';
import type { TemplateAddress } from '../locate/template-address';
import { lookedIn } from '../recipe/candidate-paths';
import { documentOf } from '../recipe/document';
import { defaultRecipeIn, hasRecipeName } from '../recipe/recipe-files';
import { KIND_NAMES, type KindName } from '../recipe/schema';
import { NO_TAGS } from '../render/templates/tags';
import type { Fetcher } from '../sources/fetcher';

/** A template that has been found and told apart. From here on it is a recipe like any other. */
export interface Template {
  /** `copy`: it is copied as it is. */
  kind: 'recipe' | KindName;
  address: TemplateAddress;
  read: RecipeReader;
}

/** The one place that asks what kind of template an address leads to. `wanted` overrides what its files say. */
export async function openTemplate(address: TemplateAddress, session: Session, wanted?: KindName): Promise<Template> {
  if (wanted !== undefined && !KIND_NAMES.includes(wanted))
    throw new UsageError(`kind must be one of ${KIND_NAMES.join(', ')}, not "${wanted}"`);
  const place = await findTemplate(address, session.fetcher);
  const kind = wanted ?? kindOf(place.found);
  const other = await (await kindNamed(kind)?.load())?.readdress?.(address, place.found, session);
  return templateOf(kind, other ? await findTemplate(other, session.fetcher) : place, session.fetcher);
}

/** A template as what the record took it for. The first release recorded no kind, and knew only recipes and copies. */
export async function reopenTemplate(address: TemplateAddress, session: Session, recorded?: string): Promise<Template> {
  const place = await findTemplate(address, session.fetcher);
  const found = kindOf(place.found);
  if (recorded === undefined) return templateOf(found === 'recipe' ? found : 'copy', place, session.fetcher);
  return templateOf(KIND_NAMES.find((name) => name === recorded) ?? found, place, session.fetcher);
}

/** For what takes recipes: a local folder that holds another tool's template becomes a recipe that runs it. */
export function recipeFor(input: string): RecipeInput {
  const mayBeFolder = !/^\s*[{[]/.test(input) && statOf(input)?.isDirectory();
  const kind = mayBeFolder && !defaultRecipeIn(input) ? kindIn(input)?.name : undefined;
  return kind ? { from: path.resolve(input), kind, nunjucks: NO_TAGS } : input;
}

interface TemplatePlace {
  address: TemplateAddress;
  found: Found;
  isArchive: boolean;
}

async function findTemplate(address: TemplateAddress, fetcher: Fetcher): Promise<TemplatePlace> {
  const whole =
    address.kind === 'remote'
      ? await fetchRemote({ spec: address.spec, address: address.written }, fetcher)
      : findLocal(address.path);
  const isArchive = Boolean(statOf(whole.path)?.isFile()) && !hasRecipeName(whole.path);
  const content = isArchive ? await unpack(whole, fetcher) : whole;
  const isTypedFolder = address.kind === 'local' && !isArchive && !address.subdir;
  const written = isTypedFolder ? address.written : undefined;
  return { address, found: { ...(await pick(content, address.subdir, fetcher)), written }, isArchive };
}

function recipeIn({ path: file }: Found): string | undefined {
  return hasRecipeName(file) ? file : defaultRecipeIn(file);
}

function kindOf(found: Found): Template['kind'] {
  return recipeIn(found) ? 'recipe' : (kindIn(found.path)?.name ?? 'copy');
}

async function templateOf(kind: Template['kind'], place: TemplatePlace, fetcher: Fetcher): Promise<Template> {
  const { address, found, isArchive } = place;
  if (kind === 'copy') return { kind, address, read: copyingRecipe(address, isArchive) };
  if (kind !== 'recipe') return { kind, address, read: (loader) => loader.adapt(kind, found) };
  const recipe = recipeIn(found)!;
  await reach(recipe, found, fetcher);
  return { kind, address, read: ownRecipe({ ...found, path: recipe }) };
}

function ownRecipe(found: Found): RecipeReader {
  return async (loader) => ({ ...(await loader.load(found)), ownFilesFirst: true });
}

function copyingRecipe(address: TemplateAddress, extract: boolean): RecipeReader {
  const from = address.kind === 'remote' ? address.written : address.path;
  const recipe = { name: 'template', from, subdir: address.subdir, extract, nunjucks: NO_TAGS };
  return () => ({ id: 'template', document: documentOf(recipe, 'the template') });
}

function findLocal(file: string): Found {
  const exists = statOf(file) !== undefined;
  const [, folder = file, ref = ''] = (!exists && /^(.*)(#.+)$/.exec(file)) || [];
  const namesRefOfCheckout = ref !== '' && statOf(path.join(folder, '.git'));
  if (isBareRepository(folder) || namesRefOfCheckout) {
    throw new UsageError({
      message: `${shown(folder)} is a git repository, but a path takes the files as they are on disk`,
      hint: `To take what is committed there, write git+${pathToFileURL(folder).href}${ref}`,
    });
  }
  if (exists) return { path: file, label: shown(file) };
  throw new UsageError({
    message: `Source not found: there is no template ${shown(file)}`,
    hint: `${lookedIn([file])} fst list shows the starters.`,
  });
}

function isBareRepository(folder: string): boolean {
  return ['HEAD', 'objects', 'refs'].every((name) => statOf(path.join(folder, name)));
}
