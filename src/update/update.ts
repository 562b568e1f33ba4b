import path from 'node:path';
import { UsageError } from '../base/errors';
import { reasonOf } from '../base/failure';
import { BASE_NAME, LOCK_NAME } from '../base/own-names';
import { lstatOf, shown } from '../base/paths';
import type { Session } from '../context/session';
import { applyChanges, type ChangeSet } from '../output/change-set';
import { leftoversIn } from '../output/journal/recovery';
import { UndoStore } from '../output/undo-store';
import { Project } from '../record/project-files';
import type { ProjectRecord } from '../record/record';
import type { RenderedLayer } from '../record/rendered-layer';
import { recordFiles } from '../record/write-record';
import { compare, type Comparison, renderTemplates, type Renderings } from './compare';
import { showMessages } from './migrations/adapted';
import { requestTrustFor, runBeforeScripts, warnOfSkippedScripts } from './migrations/scripts';
import { noticingAnswers } from './takeover/other-tools';
import { renderAgain } from './templates/render-again';
import type { UpdateOptions } from './update-options';
import { resultOf, type UpdateResult } from './update-result';
import { runUpdateScripts } from './update-scripts';

export async function updateProject(root: string, options: UpdateOptions, session: Session): Promise<UpdateResult> {
  const dryRun = options.dryRun ?? false;
  if (dryRun) refuseInterrupted(root);
  else await session.heldFolders.hold(root);
  const templates = await renderTemplates(root, options, session);
  if (!dryRun) showMessages('before', templates);
  const renderings = await afterFirstScripts(templates, options, session);
  const comparison = await compare(renderings, options, session);
  const { old, next } = comparison;
  const changeSet = changeSetOf(comparison);
  const makesFolders = changeSet.folders.some((name) => !lstatOf(path.join(root, name)));
  const changesFiles = makesFolders || comparison.changes.some(({ write, remove }) => write ?? remove);
  const result = await resultOf(
    comparison,
    { dryRun, changed: changesFiles || comparison.migrations.length > 0, diff: options.diff },
    session,
  );
  if (dryRun) return result;

  // A record of an older version stays as it is until there is something to change, so that colleagues can upgrade first.
  const keepsOldVersion = old.version < next.version && !changesFiles && factsOf(old) === factsOf(next);
  if (next.layers.length === 0) changeSet.removals.push(LOCK_NAME, BASE_NAME);
  else if (!keepsOldVersion) for (const [name, content] of recordFiles(next, old)) changeSet.writes.set(name, content);
  const undo = new UndoStore(root);
  await applyUndoably(root, changeSet, undo, session);
  const ranFirst = options.scripts === false ? [] : comparison.migrations.flatMap(({ before }) => before || []);
  if (ranFirst.length > 0) undo.noteScripts(ranFirst);
  if (options.scripts !== false) await runUpdateScripts(comparison, changesFiles, undo, session);
  showMessages('after', templates);
  return result;
}

/** Runs the `before` scripts of the migrations, which may change the project, and the answers in a tool's own file. */
async function afterFirstScripts(
  renderings: Renderings,
  options: UpdateOptions,
  session: Session,
): Promise<Renderings> {
  const { dryRun, scripts } = options;
  const { project, old, migrations } = renderings;
  const scriptsRun = !dryRun && scripts !== false;
  await requestTrustFor(migrations, scriptsRun);
  if (!dryRun && !scriptsRun) warnOfSkippedScripts(migrations, session);
  if (!scriptsRun || !migrations.some(({ before }) => before)) return renderings;
  let prepared = old;
  const answeredAnew = await noticingAnswers(old.layers, project.root, async () => {
    prepared = await runBeforeScripts(migrations, project.root, old);
  });
  const rendered: RenderedLayer[] = [];
  for (const first of renderings.rendered) {
    const layer = answeredAnew.find(({ name }) => name === first.facts.name);
    const again = layer ? await renderAgain({ project, record: old, layer }, options, session) : first;
    again.facts.migrations = first.facts.migrations;
    rendered.push(again);
  }
  return { ...renderings, rendered, old: prepared, project: new Project(project.root, project.mask) };
}

function refuseInterrupted(root: string): void {
  if (leftoversIn(root).length === 0) return;
  const hint = 'Run that command again; it first undoes what was left unfinished.';
  throw new UsageError({ message: `a run in ${shown(root)} was cut short`, hint });
}

function changeSetOf({ project, old, next, changes }: Comparison): ChangeSet {
  const [before, after] = [old, next].map(({ layers }) => layers.flatMap((layer) => layer.emptyFolders)) as [
    string[],
    string[],
  ];
  const canBeFolder = (name: string) => !project.fileAt(name) && !project.blockerOf(name);
  return {
    writes: new Map(changes.flatMap(({ write }) => (write ? [[write.at, write.content]] : []))),
    removals: [
      ...changes.flatMap(({ remove }) => remove ?? []),
      ...before.filter((name) => !after.includes(name) && project.at(name) === 'folder'),
    ],
    folders: after.filter((name) => !before.includes(name) && canBeFolder(name)),
  };
}

/** All that every version of the record holds. */
function factsOf({ layers, files, format }: ProjectRecord): string {
  const sorted = (record: object) =>
    Object.entries(record)
      .filter(([, value]) => value !== undefined)
      .sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([
    format,
    layers.map((layer) => [
      sorted(layer.template),
      sorted(layer.answers),
      layer.data,
      layer.set,
      layer.pinned,
      layer.scriptFailed,
      layer.migrations?.made,
    ]),
    // A file with a random value now has another hash for the same text.
    [...files].map(([name, { sha256 }]) => (layers.some((layer) => layer.hiddenValues) ? name : name + sha256)).sort(),
  ]);
}

async function applyUndoably(root: string, changeSet: ChangeSet, undo: UndoStore, session: Session): Promise<void> {
  const isEmpty = changeSet.writes.size + changeSet.removals.length + changeSet.folders.length === 0;
  let isPrepared = false;
  try {
    if (isEmpty) return undo.settle();
    undo.prepare(changeSet);
    isPrepared = true;
  } catch (error) {
    if (isEmpty) return;
    const hint = 'Set FST_CACHE_DIR to a folder that can be written to.';
    session.warn({ message: `this update cannot be undone with --undo: ${reasonOf(error)}`, hint });
  }
  await applyChanges(root, changeSet, 'update');
  if (isPrepared) undo.confirm();
}
