import path from 'node:path';
import { UsageError } from '../base/errors';
import { statOf } from '../base/paths';
import type { ForeignTemplate } from '../context/foreign-template';
import { ownHandler } from '../recipe/adaptation';
import type { RecipeFile } from '../recipe/entry';
import { NO_TAGS } from '../render/templates/tags';
import type { Kind } from './kind';

/** Where a folder has the markers of several, the first wins. */
const KINDS: Kind[] = [
  {
    name: 'copier',
    markers: ['copier.yml', 'copier.yaml'],
    load: async () => (await import('./copier/adapter')).copierAdapter,
  },
  {
    name: 'cookiecutter',
    markers: ['cookiecutter.json'],
    namesProject: true,
    load: async () => (await import('./cookiecutter/adapter')).cookiecutter,
  },
];

export function kindIn(folder: string): Kind | undefined {
  return KINDS.find((kind) => markerIn(folder, kind));
}

export function kindNamed(name: string): Kind | undefined {
  return KINDS.find((kind) => kind.name === name);
}

/** Has the adapter of a kind turn a template into a recipe. */
export async function adapt(name: string, template: ForeignTemplate): Promise<RecipeFile> {
  const kind = kindNamed(name)!;
  const marker = markerIn(template.folder, kind);
  if (!marker) {
    throw new UsageError({
      message: `${template.label(template.folder)} is not a ${name} template: it has no ${kind.markers.join(' or ')}`,
      hint: 'If the template is in a subfolder, name that with --subdir, or with "subdir" in a recipe.',
    });
  }
  const adapter = await kind.load();
  const { fields, handler, folder, locate, ...adaptation } = await adapter.recipeOf(template, marker);
  const from = `recipe:./${fields.from}`;
  const value = { name: 'template', ...fields, from, fileHandler: ownHandler(handler), nunjucks: NO_TAGS };
  return {
    id: marker,
    document: { value, warnings: [], locate: locate ?? (() => ({ file: template.label(marker) })) },
    folder: folder ?? template.folder,
    fetched: template.fetched,
    ownFilesFirst: true,
    adaptation,
  };
}

function markerIn(folder: string, { markers }: Kind): string | undefined {
  return markers.map((name) => path.join(folder, name)).find((file) => statOf(file)?.isFile());
}
