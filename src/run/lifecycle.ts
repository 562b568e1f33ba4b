import { inspect } from 'node:util';
import { relativePosix } from '../base/paths';
import { quotedPath } from '../context/command-line';
import { askingIfRefused } from '../doors/grant';
import { type RecipeNode, type RecipeStatus, withDescendants, withPredecessors } from '../graph/node';
import type { Scheduler } from '../graph/scheduler';
import { hasScripts } from '../graph/traits';
import type { TreeSource } from '../locate/recipe-source';
import { insideRun } from '../output/folder-lock';
import { asList } from '../recipe/schema';
import { dropVanished } from '../render/source-tree';
import { resolveDestination } from './output-folder';
import { renderSource, writesAtOnce } from './render-step';
import { scanSource } from './scan-step';
import type { RunServices } from './services';
import { workplaceOf } from './workplace';

/** One recipe, from its `when` to its `after` script. */
export async function runRecipe(node: RecipeNode, run: RunServices, scheduler: Scheduler): Promise<RecipeStatus> {
  const { keys, events, recipes } = run;
  const { fields } = node.entry;
  const recipe = recipes.of(node);
  const grant = run.grants.of(node);
  // It may have been selected only during the run, and so have missed the first question.
  if (grant.limits()) await run.review.ask([node]);
  if (fields.prompts ?? fields.computed) await run.interview.cover([node]);
  if (fields.when !== undefined && !(await keys.holds(fields.when, node, ['when']))) return 'skipped';
  events.emit(node, { type: 'recipe-start' });
  recipes.publish(node);

  await settleFolder(node, run);
  const tree = await settleSource(node, run);
  // The template that `kind` runs stands for the recipe's own files, so edits and scripts come after it.
  const adapted = node.children.find((child) => child.entry.file.adaptation);
  const status = adapted ? await scheduler.runWithin(adapted) : 'done';
  if (status !== 'done') return status;
  // An untrusted recipe has run no code, and its files are taken back at a refusal, so it can start over.
  await askingIfRefused(grant, () => writeFiles(tree, node, run));
  if (fields.fsr?.run) {
    events.emit(node, { type: 'step', step: 'fsr' });
    const { executeFsr } = await import('./fsr-step');
    await executeFsr(node, tree?.folder, run);
  }
  if (recipe.scripts) await run.scripts.runStage('after', node, scriptPlaces(recipe.to, tree));
  if (fields.expect && isAllThere(node, run)) {
    const { checkExpectations } = await import('./expect-step');
    await askingIfRefused(grant, () => checkExpectations(node, recipe.to, run));
  }
  if (fields.message) {
    const path = relativePosix(run.session.cwd, run.target.root);
    const destination = { ...run.destination, path, quotedPath: quotedPath(path) };
    run.messages.set(node, await keys.render(fields.message, node, ['message'], { destination }));
  }
  recipe.generated = true;
  return 'done';
}

async function settleFolder(node: RecipeNode, { folders, keys, recipes, target }: RunServices): Promise<void> {
  const parentFolder = node.parent && folders.started.get(node.parent);
  const to = (await keys.render(node.entry.fields.to, node, ['to'])) ?? '.';
  const folder = resolveDestination(parentFolder ?? folders.outputRoot, to, node.entry);
  folders.started.set(node, folder);
  Object.assign(recipes.of(node), { to: target.at(folder), previousOutput: parentFolder ?? folders.cwd });
}

/** Gives the files to render, or adopts the recipes that `from` names. */
async function settleSource(node: RecipeNode, run: RunServices): Promise<TreeSource | undefined> {
  const { fields } = node.entry;
  const recipe = run.recipes.of(node);
  const from = fields.from && (await run.keys.render(fields.from, node, ['from']));
  const subdir = fields.subdir && (await run.keys.render(fields.subdir, node, ['subdir']));
  const source = from ? await run.sources.locate({ from, subdir, base: recipe.previousOutput }, node) : undefined;
  const [tree, file] = source?.kind === 'recipes' ? [undefined, source.file] : [source];
  if (fields.from) await run.planner.adopt(node, file);
  if (file) await run.interview.cover([...withDescendants(node.children)]);
  if (tree) run.trees.set(node, tree);
  Object.assign(recipe, { parsed: true, from: tree?.from ?? from, type: tree?.type ?? 'stub' });
  return tree;
}

/** The part of a recipe that lands all or none. */
async function writeFiles(source: TreeSource | undefined, node: RecipeNode, run: RunServices): Promise<void> {
  const { fileHandler, files, edits, conflict } = node.entry.fields;
  const recipe = run.recipes.of(node);
  const runsCode = !asList(fileHandler).every(writesAtOnce);
  const mayWriteAgain = runsCode || Boolean(files ?? edits ?? run.generate);
  const transaction = run.target.begin(run.folders.started.get(node)!, {
    owner: node,
    grant: run.grants.of(node),
    isForced: run.conflict === 'overwrite',
    policy: run.conflict ?? conflict,
    logsAll: mayWriteAgain,
    writesOnce: !mayWriteAgain,
  });

  const own = node.entry.file.adaptation?.scripts?.length ? await import('./own-scripts') : undefined;
  if (own && !run.ownScripts.areOn) {
    const message = 'the scripts of the template are not run, so its files may differ from those of a full run';
    run.events.warn({ ...node.entry.place(), message });
  }

  const write = async (): Promise<void> => {
    transaction.folder(recipe.to);
    // Listed first, as in fst: what the script installs or builds in the source is not part of the template.
    const root = source && (await scanSource(source, node, run));
    if (recipe.scripts && (await run.scripts.runStage('before', node, scriptPlaces(recipe.to, source)))) {
      transaction.refresh();
      if (root) dropVanished(root);
    }
    if (own && run.scripts.areOn) {
      await own.runOwnScripts('before', node, run);
      transaction.refresh();
    }
    const children = runsCode && outline(recipe.recipes);
    if (source && root) await renderSource({ node, source, root, workplace: workplaceOf(node, transaction, run) }, run);
    if (run.generate) await run.generate(workplaceOf(node, transaction, run));
    if (edits) await (await import('./edit-step')).runEdits(node, transaction, run);
    if (children && children !== outline(recipe.recipes)) await run.planner.adoptChildren(node, recipe.recipes);
    if (own && run.scripts.areOn) {
      await transaction.settleConflicts();
      await own.shapeFiles(node, run.target.rendering, run);
      transaction.dropVanished();
    }
  };
  const work = own && run.scripts.areOn ? () => own.clearingNewProject(node, recipe.to, write) : write;
  await transaction.run(runsCode ? () => insideRun.run(true, work) : work);
}

export function scriptPlaces(folder: string, source: TreeSource | undefined) {
  return { folder, source: source?.forScripts, toolSource: source?.toolSource };
}

/** What a script or the user's own folder would have brought cannot be expected of a run that has neither. */
export function isAllThere(node: RecipeNode, { scripts, target }: RunServices): boolean {
  if (scripts.areOn) return true;
  return !target.isPreview && ![...withPredecessors([node])].some(hasScripts);
}

function outline(value: unknown): string {
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });
}
