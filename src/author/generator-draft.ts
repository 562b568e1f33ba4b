// What `fst new --generator` writes: a sample, or a generator made from a part of the project.
import path from 'node:path';
import type { Data } from '../base/data';
import type { Diagnostic } from '../base/diagnostic';
import { UsageError } from '../base/errors';
import { GENERATORS_FOLDER } from '../base/own-names';
import { isInside, lstatOf, relativePosix, shown, upwardFrom } from '../base/paths';
import { listed } from '../base/wording';
import { isGeneratorName } from '../create/generators';
import { FULL_GRANT } from '../doors/grant';
import { defaultRecipeIn } from '../recipe/recipe-files';
import type { PromptSchema } from '../recipe/schema';
import { hasRecord } from '../record/find-project';
import { allNodes, scanTree } from '../render/source-tree';
import { loadEngine } from '../render/templates/load-engine';
import type { VirtualFile } from '../render/virtual-file';
import { type Draft, schemaFor } from './draft';
import { escapeSyntax } from './from-dir/escape';
import { draftFromProject } from './from-dir/from-dir';
import { Templatizer } from './from-dir/templatize';
import { Wizard, type WizardFlags } from './wizard';

const WHERE_THE_USER_STANDS = '{{ destination.from }}';

export interface GeneratorPlace {
  name: string;
  folder: string;
  /** The folder that holds `.fstr`. */
  output: string;
}

export interface PartOptions extends Pick<WizardFlags, 'from' | 'to'> {
  variables: Record<string, string>;
  warn: (warning: Diagnostic) => void;
}

/** In `given`, or else at the top of the project that `cwd` is in. */
export function placeGenerator(name: string, given: string | undefined, cwd: string): GeneratorPlace {
  if (!isGeneratorName(name))
    throw new UsageError({ message: `"${name}" cannot name a generator`, hint: 'Use letters, digits and dashes.' });
  const output = given === undefined ? (upwardFrom(cwd).find(isProjectTop) ?? cwd) : path.resolve(cwd, given);
  const folder = path.join(output, GENERATORS_FOLDER, name);
  const existing = defaultRecipeIn(folder);
  if (!existing) return { name, folder, output };
  throw new UsageError({
    message: `there is a generator "${name}" already`,
    hint: `Edit ${shown(existing)}, or choose another name.`,
  });
}

export async function sampleGenerator(place: GeneratorPlace, flags: WizardFlags): Promise<Draft> {
  const { question = [] } = flags;
  const asksName = question.some((spec) => /^name([:=]|$)/.test(spec));
  const draft = await new Wizard(place.folder, []).run({
    ...flags,
    name: flags.name ?? place.name,
    to: flags.to ?? WHERE_THE_USER_STANDS,
    question: asksName ? question : ['name', ...question],
  });
  const [root] = draft.recipes;
  // Without a name the sample would be a hidden file.
  const prompts = (root!.prompts as PromptSchema[]).map((each) =>
    each.name === 'name' ? { ...each, required: true } : each,
  );
  const source = flags.from ?? 'template';
  const sample = ['hello.md.njk', 'hello.md'].find((name) => draft.files.has(`${source}/${name}`));
  return asGenerator(draft, place, { prompts, files: sample && [{ match: sample, to: '{{ name | kebab }}.md' }] });
}

/** `part` is the folder of one component, or a folder in which the component's files bear its name. */
export async function generatorFromPart(place: GeneratorPlace, part: string, options: PartOptions): Promise<Draft> {
  const { warn } = options;
  const ownName = path.basename(part);
  const variables = Object.keys(options.variables).length > 0 ? options.variables : { name: ownName };
  const templatizer = new Templatizer(variables, await loadEngine(FULL_GRANT), ['name']);
  const isOwnFolder = part !== place.output && templatizer.findsValueIn(ownName);
  const to =
    options.to ??
    outputFor(part, place.output, isOwnFolder ? templatizer.convertName(await scanTree(part)) : undefined);
  const draft = await draftFromProject(part, {
    ...place,
    source: options.from ?? 'template',
    variables,
    warn,
    templatizer,
    prune: isOwnFolder ? undefined : (root) => keepNamedFiles(root, templatizer, warn),
  });
  // The old values would only make the same component again.
  const prompts = Object.entries(variables).map(([name, value]) => ({
    name,
    message: `${name}?`,
    help: `Such as: ${value}`,
    required: true,
  }));
  return asGenerator(draft, place, { prompts, to });
}

function isProjectTop(folder: string): boolean {
  return hasRecord(folder) || [GENERATORS_FOLDER, '.git'].some((name) => lstatOf(path.join(folder, name)));
}

function asGenerator({ recipes: [root, ...rest], files }: Draft, place: GeneratorPlace, fields: Data): Draft {
  const { name, prompts, from } = root!;
  const head = { $schema: schemaFor(place.folder), name, description: `Adds a new ${place.name}` };
  return { recipes: [{ ...head, prompts, from, to: undefined, ...root, ...fields }, ...rest], files };
}

/** New components go beside the old one. `renamed` stands for the last name of the path. */
function outputFor(part: string, output: string, renamed: string | undefined): string {
  const kept = renamed === undefined ? part : path.dirname(part);
  const folder = isInside(output, kept) ? escapeSyntax(relativePosix(output, kept)) : WHERE_THE_USER_STANDS;
  return renamed === undefined ? folder : `${folder}/${renamed}`.replace(/^\.\//, '');
}

/** The other files belong to other components. Where no file bears the name, all are meant. */
function keepNamedFiles(root: VirtualFile, templatizer: Templatizer, warn: PartOptions['warn']): void {
  const isWanted = (node: VirtualFile): boolean =>
    templatizer.findsValueIn(node.relativeSourcePath) || node.children.some(isWanted);
  if (!isWanted(root)) return;
  const others = allNodes(root).filter((node) => node.parent && isWanted(node.parent) && !isWanted(node));
  for (const node of others) node.parent!.removeChild(node);
  if (others.length === 0) return;
  warn({
    message: `left out, since their names hold no value: ${listed(others.map((node) => shown(node.fullSourcePath)))}`,
    hint: 'To add a line to a file that components share, give the recipe "edits".',
  });
}
