// A record in memory for what copier or cruft has done in a project.
import path from 'node:path';
import { isSameData } from '../../base/data';
import { CRUFT_NAME } from '../../base/own-names';
import { shown, statOf } from '../../base/paths';
import type { Session } from '../../context/session';
import { readText } from '../../recipe/document';
import { RecordBuilder } from '../../record/build-record';
import { compose } from '../../record/compose';
import { Project } from '../../record/project-files';
import { hiddenValuesOf, type ProjectRecord, type RecordedLayer } from '../../record/record';
import type { RenderedLayer } from '../../record/rendered-layer';
import type { UpdateOptions } from '../update-options';
import { renderBase } from './render-base';
import { type ToolState } from './tool-files';

/** For a project without a record. Undefined if none of the files is a tool's. */
export async function takeOver(
  root: string,
  files: string[],
  options: UpdateOptions,
  session: Session,
): Promise<ProjectRecord | undefined> {
  const project = new Project(root);
  const layers: RenderedLayer[] = [];
  for (const file of files) {
    const state = await stateIn(root, file);
    const taken = layers.map(({ facts }) => facts.name);
    if (state) layers.push(await renderBase({ state, project, taken }, options, session));
  }
  return layers.length === 0 ? undefined : recordOf(layers, project, undefined, session);
}

/** Where a colleague has updated with the other tool, the base becomes what that tool generated. */
export async function catchUp(
  root: string,
  old: ProjectRecord,
  options: UpdateOptions,
  session: Session,
): Promise<ProjectRecord> {
  const project = Project.of(root, old);
  const layers: (RenderedLayer | RecordedLayer)[] = [];
  for (const known of old.layers) {
    const state = await movedState(root, known, old);
    const request = state && { state, project, known, taken: [] };
    layers.push(request ? await renderBase(request, { ...options, template: undefined }, session) : known);
  }
  if (!layers.some((layer) => 'output' in layer)) return old;
  project.mask.standInFor(hiddenValuesOf(old));
  return recordOf(layers, project, old, session);
}

export async function stateIn(root: string, file: string): Promise<ToolState | undefined> {
  const full = path.join(root, file);
  return statOf(full)?.isFile() ? stateOf(readText(full, shown(full)), file, shown(full)) : undefined;
}

async function stateOf(text: string, file: string, label: string): Promise<ToolState | undefined> {
  if (file === CRUFT_NAME) return (await import('./cruft-file')).readCruftFile(text, label);
  return (await import('./copier-answers')).readAnswersFile(text, file, label);
}

/** What the tool's file says, if that is no longer what we left there. */
async function movedState(
  root: string,
  layer: RecordedLayer,
  { files }: ProjectRecord,
): Promise<ToolState | undefined> {
  const { file, version } = layer.toolRecord ?? {};
  const state = file === undefined || version === undefined ? undefined : await stateIn(root, file);
  if (state?.version === undefined) return undefined;
  if (state.version !== version) return state;
  if (state.file === CRUFT_NAME) {
    const differs = ([name, value]: [string, unknown]) =>
      name in state.answers && !isSameData(state.answers[name], value);
    return Object.entries(layer.answers).some(differs) ? state : undefined;
  }
  // The record has a placeholder for a random value, and no text at all for a file that git ignores.
  const generated = files.get(state.file)?.texts.generated;
  if (generated === undefined || generated.includes('\0')) return undefined;
  const left = await stateOf(generated, state.file, state.file);
  return isSameData(left?.answers, state.answers) ? undefined : state;
}

async function recordOf(
  layers: (RenderedLayer | RecordedLayer)[],
  project: Project,
  old: ProjectRecord | undefined,
  session: Session,
): Promise<ProjectRecord> {
  const sources = layers.map((layer) => ('output' in layer ? layer.output : layer));
  // Of two templates that generate one file, the later has it only if the project has that version of it.
  for (const source of sources) {
    for (const [name, made] of 'files' in source ? source.files : [])
      made.policy = made.text !== undefined && project.fileAt(name)?.text === made.text ? 'overwrite' : 'skip';
  }
  const composition = await compose(sources, old, project.mask);
  return { ...new RecordBuilder(project, session, old).build(layers, composition, []), isUnsaved: true };
}
