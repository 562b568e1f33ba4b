// A real run that leaves its record in the project.
import path from 'node:path';
import { LOCK_NAME } from '../base/own-names';
import { lstatOf, relativePosix, shown } from '../base/paths';
import type { RecipeInput, RunOptions } from '../context/options';
import type { RunResult } from '../context/result';
import type { Session } from '../context/session';
import { hasScripts } from '../graph/traits';
import { readersFor } from '../locate/recipe-inputs';
import type { RecipeReader } from '../locate/recipe-loader';
import { Rendering } from '../output/rendering';
import { RecordBuilder } from '../record/build-record';
import { compose } from '../record/compose';
import { hasRecord } from '../record/find-project';
import { lockRecipe, lockTemplate, type Origin, pinOf } from '../record/origin';
import { Project } from '../record/project-files';
import { hiddenValuesOf, layerNameFor, type ProjectRecord } from '../record/record';
import { describeLayer, hideValues, type RenderedLayer } from '../record/rendered-layer';
import { recordScriptsWork, untouchedFiles } from '../record/scripts-work';
import { writeRecord } from '../record/write-record';
import { currentTime } from '../render/templates/now';
import { plan } from '../run/engine';
import { partsFor, type RunParts, targetFor, type WritingOptions } from '../run/parts';
import { settleConflictsFirst } from './conflicts-first';
import type { ProjectOptions } from './project-options';
import type { Template } from './template';

export interface RecordedRun {
  /** The layer that it makes, or makes again. Without one it leaves no record. */
  name: string | undefined;
  readers: RecipeReader[];
  /** Asked for after the run, which has fetched it by then. */
  origin: () => Origin;
  parts: RunParts;
  options: ProjectOptions;
  writing: WritingOptions;
  old?: ProjectRecord;
}

export function originOf({ address, kind }: Template, { output, pin }: ProjectOptions, session: Session): Origin {
  const template = lockTemplate(address, output, session);
  return { template, kind, pinned: pinOf(template, pin) };
}

export async function createAndRecord(
  template: Template,
  options: ProjectOptions,
  session: Session,
): Promise<RunResult> {
  const origin = originOf(template, options, session);
  const { name, parts, old } = await placeInRecord(origin, options, session);
  const readers = [template.read];
  const writing = await settleConflictsFirst(readers, parts, options, session);
  return runAndRecord({ name, readers, origin: () => origin, parts, options, writing, old }, session);
}

export async function runRecipesAndRecord(
  inputs: RecipeInput[],
  given: RunOptions,
  session: Session,
): Promise<RunResult> {
  const options = { ...given, output: path.resolve(session.cwd, given.output ?? '.') };
  const origin = () => {
    const [template, ...moreRecipes] = inputs.map((input) => lockRecipe(input, options.output, session));
    const run = { cwd: relativePosix(options.output, session.cwd), moreRecipes, only: options.only ?? [] };
    return { template: template!, run };
  };
  const wanted = origin();
  await session.heldFolders.hold(options.output);
  const { name, parts, old } = await placeInRecord(wanted, options, session);
  const readers = readersFor(inputs, session.cwd, session.fetcher);
  return runAndRecord({ name, readers, origin, parts, options, writing: {}, old }, session);
}

export async function runAndRecord(job: RecordedRun, session: Session): Promise<RunResult> {
  const { name, readers, parts, options, writing, old } = job;
  const rendering = name === undefined || options.dryRun ? undefined : new Rendering();
  const run = await plan(session, readers, {
    ...parts,
    target: targetFor(options, session, { ...writing, rendering }),
  });
  if (name === undefined || !rendering) return run.execute();

  const project = Project.of(options.output, old);
  const untouched = old ? untouchedFiles(project, old) : [];
  return run.execute(async () => {
    const madeFiles = rendering.files.size + rendering.scriptMoves.size > 0;
    if (madeFiles && !lstatOf(options.output)) {
      return session.warn({
        message: `a script has moved or removed ${shown(options.output)}, so the project has no record`,
        hint: 'To update it later, run fst adopt TEMPLATE in its new folder.',
      });
    }
    const layer = describeLayer(name, job.origin(), rendering, run);
    await writeRecord(project.root, await recordWith(layer, old, untouched, project, session), old);
  });
}

export function isSameTemplate(first: Origin, second: Origin): boolean {
  const identityOf = ({ template }: Origin) => `${template.kind === 'inline' || template.source} ${template.subdir}`;
  return identityOf(first) === identityOf(second);
}

/** A record of other templates stays as it is. Making a project again does not change its dates. */
async function placeInRecord(origin: Origin, options: ProjectOptions, session: Session) {
  const parts = { ...(await partsFor(options, session)), ...options.begun };
  if (!hasRecord(options.output)) return { name: layerNameFor(origin.template), parts };
  const old = (await import('../record/read-record')).readRecord(options.output);
  const own = old.layers.find((layer) => isSameTemplate(layer, origin));
  if (!own && !options.dryRun) {
    session.warn({
      file: shown(path.join(options.output, LOCK_NAME)),
      message: `this project follows ${old.layers[0]!.template.source}, so fst update will not cover the files that are added now`,
      hint: 'To have both templates updated, use fst add. To silence this warning, add --no-lock.',
    });
  }
  return { name: own?.name, parts: { ...parts, now: currentTime(new Date((own ?? old.layers[0]!).now)) }, old };
}

/** `untouched` are the recorded files that the user had not changed before the run. */
async function recordWith(
  layer: RenderedLayer,
  old: ProjectRecord | undefined,
  untouched: string[],
  project: Project,
  session: Session,
): Promise<ProjectRecord> {
  const { facts, output, run } = layer;
  hideValues(layer, project.mask);
  project.mask.standInFor(hiddenValuesOf(old));
  const others = old?.layers ?? [];
  const isAgain = others.some(({ name }) => name === facts.name);
  const layers = isAgain ? others.map((each) => (each.name === facts.name ? layer : each)) : [...others, layer];
  // What became of a path that another layer has too settles whose it is.
  for (const made of output.files.values()) made.policy = made.wasKept || made.policy === 'skip' ? 'skip' : 'overwrite';
  const composition = await compose(
    layers.map((each) => ('output' in each ? each.output : each)),
    old,
    project.mask,
  );

  // A file that was kept has not had the template's changes, so its base stays the old one.
  const kept = [...output.files].filter(([, made]) => made.wasKept).map(([name]) => name);
  const record = new RecordBuilder(project, session, old).build(
    layers,
    composition,
    kept.filter((name) => old?.files.has(name)),
  );
  const ranScripts =
    run.scripts.areOn && [...run.graph.nodes].some((node) => node.status === 'done' && hasScripts(node));
  const written = ranScripts ? [...output.files].filter(([, made]) => !made.wasKept).map(([name]) => name) : [];
  return recordScriptsWork([...untouched, ...written], record, project, session);
}
