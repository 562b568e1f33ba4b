import path from 'node:path';
import type { Data } from '../src/base/data';
import { statOf } from '../src/base/paths';
import type { Recipe } from '../src/context/recipe';
import { assertRelative } from '../src/render/relative-names';
import type { Renderer } from '../src/render/renderer';
import { type Placement, targetOf, type VirtualFile } from '../src/render/virtual-file';

const SUFFIX = '.njk';

export interface NunjucksOptions {
  /** Render only the files that a `files` rule asks to, and no other name. */
  ruledOnly?: boolean;
  /** Sees each finished name before it is written, and may throw. */
  checkName?: (node: VirtualFile, placement: Placement, data: Data) => void;
}

/** Renders `*.njk` files and all names, and copies the rest. */
export async function nunjucksHandler(
  recipe: Recipe,
  renderer: Renderer,
  { ruledOnly, checkName }: NunjucksOptions = {},
): Promise<void> {
  const templates = await renderer.templates();

  function generate(node: VirtualFile, placement: Placement): Placement[] {
    const hasItems = Object.keys(placement.variables).length > 0;
    const data = hasItems ? { ...recipe.context, ...placement.variables } : recipe.context;
    const place = () => ({ file: renderer.label(node) });
    let name = placement.named ? placement.name : templates.renderText(placement.name, data, place);
    // The ending may stand inside a tag, but an answer cannot make a file a template.
    const ownName = placement.named ? node.name : name;
    const marked = node.name.toLowerCase().includes(SUFFIX) && ownName.toLowerCase().endsWith(SUFFIX);
    const isFile = node.isLink ? statOf(node.fullSourcePath)?.isFile() : !node.isDir;
    const isTemplate = isFile && (node.render ?? marked);
    const losesSuffix = isTemplate && marked && !placement.named;
    if (losesSuffix) name = name.slice(0, -SUFFIX.length);
    if (name.trim() === '') return [];

    const placed = name === placement.name ? placement : { ...placement, name };
    checkName?.(node, placed, data);
    assertRelative(name, place);
    const workflow = isTemplate && [node.relativeSourcePath, path.resolve(targetOf(placed))].some(isUnderGithub);
    const options = { workflow, items: placement.variables };
    node.generateAt(placed, isTemplate ? templates.renderFile(node.fullSourcePath, data, options) : undefined);
    return [placed];
  }

  renderer.onFile(
    (node) => {
      const isRoot = !node.parent;
      const isLeftAlone = ruledOnly && !node.render;
      if (isRoot || node.handled || isLeftAlone) return;
      // Handlers after this one then work on the rendered names.
      node.placeAt(node.placements().flatMap((placement) => generate(node, placement)));
      if (!node.handled) node.skip = true;
    },
    { links: true },
  );
}

function isUnderGithub(file: string): boolean {
  return /[/\\]\.github[/\\]/.test(file);
}
