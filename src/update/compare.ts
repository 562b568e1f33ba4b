import path from 'node:path';
import { RecipeRuntimeError } from '../base/errors';
import { shown } from '../base/paths';
import { counted } from '../base/wording';
import type { Session } from '../context/session';
import { adaptationOf } from '../graph/traits';
import { hasMarkers } from '../merge/merge-lines';
import { compose } from '../record/compose';
import { Project } from '../record/project-files';
import { hiddenValuesOf, type ProjectRecord, type RecordedFile, type RecordedLayer } from '../record/record';
import type { RenderedLayer } from '../record/rendered-layer';
import { Decisions } from './files/decide';
import { formatterFor } from './files/formatter';
import { pairFiles } from './files/pair-files';
import { withRemarks } from './files/remarks';
import type { Change, Sides } from './files/sides';
import { sourceIsGone, unseenFiles } from './files/unseen';
import { withNewEdits, withoutEditsOf } from './files/users-file-edits';
import { adaptedMigrations } from './migrations/adapted';
import { dueMigrations, type Migration, movedPath, withMigrationsMade } from './migrations/due';
import { withOwnFilesMoved } from './migrations/moves';
import { nextRecord } from './next-record';
import { cruftChanges, followCruft, recordOrTakeover, withColleaguesUpdates } from './takeover/other-tools';
import { chooseLayers } from './templates/choose-layers';
import { renderAgain } from './templates/render-again';
import type { UpdateOptions } from './update-options';

/** A project held against what its templates give today. */
export interface Comparison extends Renderings {
  /** The record once the changes are made. It has no layers if the last is dropped. */
  next: ProjectRecord;
  changes: Change[];
}

/** The templates as they are today. */
export interface Renderings {
  project: Project;
  old: ProjectRecord;
  rendered: RenderedLayer[];
  toDrop?: RecordedLayer;
  migrations: Migration[];
}

export async function renderTemplates(root: string, options: UpdateOptions, session: Session): Promise<Renderings> {
  const recorded = await recordOrTakeover(root, options, session);
  const asRecorded = Project.of(root, recorded);
  refuseUnresolved(recorded, asRecorded);
  const old = await withColleaguesUpdates(root, recorded, options, session);
  const project = old === recorded ? asRecorded : Project.of(root, old);
  const { toRender, toDrop } = chooseLayers(old, options);
  const rendered: RenderedLayer[] = [];
  const migrations: Migration[] = [];
  for (const layer of toRender) {
    const fresh = await renderAgain({ project, record: old, layer }, options, session);
    await followCruft(fresh, layer, old, root, options);
    const due = [...adaptedMigrations(fresh, layer), ...(await dueMigrations(fresh, layer))];
    fresh.facts.migrations = withMigrationsMade(fresh, layer, due);
    rendered.push(fresh);
    migrations.push(...due);
  }
  project.mask.standInFor(hiddenValuesOf(old));
  if (old.version === 1) forgetSecretNames(old, session);
  for (const layer of rendered) forgetFilesLetGo(old, layer);
  return { project, old, rendered, toDrop, migrations };
}

export async function compare(renderings: Renderings, options: UpdateOptions, session: Session): Promise<Comparison> {
  const { project, old, rendered, toDrop, migrations } = renderings;
  const remaining = old.layers.filter(({ name }) => name !== toDrop?.name);
  const layers = remaining.map((layer) => rendered.find(({ facts }) => facts.name === layer.name) ?? layer);
  const sources = layers.map((layer) => ('output' in layer ? layer.output : layer));
  const generated = await compose(sources, old, project.mask);
  const format = (options.format ?? old.format) || undefined;
  const sides: Sides = {
    record: old,
    project,
    generated,
    unknown: unseenFiles(old, generated, rendered),
    sourceIsGone: (file) => sourceIsGone(file, rendered),
    movedPath: (name) => movedPath(name, migrations),
    format: options.scripts === false ? () => Promise.resolve(undefined) : formatterFor(project.root, rendered, format),
  };
  const pairing = pairFiles(sides);
  const decisions = new Decisions(sides, pairing);
  let changes = withOwnFilesMoved(await decisions.all(), migrations, pairing.formerNames, sides);
  changes = [...withNewEdits(changes, sides), ...(toDrop ? await withoutEditsOf(toDrop, sides) : [])];
  changes = withRemarks(changes, rendered, sides);
  const { afterScripts, movedByUser } = decisions;
  const next = nextRecord({ layers, changes, ...pairing, afterScripts, movedByUser }, sides, session);
  changes = [...changes, ...(await cruftChanges(rendered, project.root))];
  return { ...renderings, next: { ...next, format }, changes };
}

/** The first release recorded names that hold a secret. Their files are left alone from now on. */
function forgetSecretNames({ files }: ProjectRecord, { redactor }: Session): void {
  for (const name of files.keys()) if (redactor.findsSecretIn(name)) files.delete(name);
}

/** They stay in the project, as the user's own. */
function forgetFilesLetGo({ files }: ProjectRecord, { facts, output, run }: RenderedLayer): void {
  const letsGoOf = adaptationOf(run.graph)?.letsGoOf;
  if (!letsGoOf) return;
  for (const [name, { layer }] of files)
    if (layer === facts.name && !output.files.has(name) && letsGoOf(name)) files.delete(name);
}

function refuseUnresolved({ files }: ProjectRecord, project: Project): void {
  const isUnresolved = ([name, { update, texts }]: [string, RecordedFile]) =>
    update !== false && hasMarkers(project.fileAt(name)?.text ?? '') && !hasMarkers(texts.generated ?? '');
  const placed = [...files].map(([name, file]): [string, RecordedFile] => [project.placeOf(name, file), file]);
  const details = placed.filter(isUnresolved).map(([name]) => shown(path.join(project.root, name)));
  if (details.length === 0) return;
  const message = `${counted(details.length, 'file has', 'files have')} unresolved conflict markers from the last update`;
  const hint =
    'Keep what you want between <<<<<<< and >>>>>>>, and remove the markers. fst update --undo takes that update back.';
  throw new RecipeRuntimeError({ message, details, hint }, { exitCode: 3 });
}
