// What an update does for a project that copier or cruft also keeps. Other projects load none of the rest of this folder.
import { isSameData } from '../../base/data';
import { CRUFT_NAME } from '../../base/own-names';
import type { Session } from '../../context/session';
import { hasRecord } from '../../record/find-project';
import { readRecord } from '../../record/read-record';
import type { ProjectRecord, RecordedLayer } from '../../record/record';
import type { RenderedLayer } from '../../record/rendered-layer';
import type { Change } from '../files/sides';
import type { UpdateOptions } from '../update-options';
import { toolFilesIn } from './tool-files';

/** Our record, or else one made from another tool's. */
export async function recordOrTakeover(root: string, options: UpdateOptions, session: Session): Promise<ProjectRecord> {
  const files = hasRecord(root) ? [] : toolFilesIn(root);
  const taken = files.length > 0 && (await (await import('./takeover')).takeOver(root, files, options, session));
  return taken || readRecord(root);
}

export async function withColleaguesUpdates(
  root: string,
  old: ProjectRecord,
  options: UpdateOptions,
  session: Session,
): Promise<ProjectRecord> {
  const mayHaveMoved = hasRecord(root) && old.layers.some(({ toolRecord }) => toolRecord?.version);
  return mayHaveMoved ? (await import('./takeover')).catchUp(root, old, options, session) : old;
}

/** cruft's file is none of the template's, so its part of the record is carried on here, and its `skip` is heeded. */
export async function followCruft(
  fresh: RenderedLayer,
  recorded: RecordedLayer,
  old: ProjectRecord,
  root: string,
  { template }: UpdateOptions,
): Promise<void> {
  if (recorded.toolRecord?.file !== CRUFT_NAME) return;
  const { commit = recorded.toolRecord.commit } = fresh.facts.template;
  const address = template?.replace(/^git\+(?=https?:|file:)|#.*/g, '') ?? recorded.toolRecord.address;
  fresh.facts.toolRecord = { address, commit, version: commit, file: CRUFT_NAME };
  const isSkipped = await (await import('./cruft-file')).skippedByCruft(root);
  const isLeftAlone = (name: string) => name === CRUFT_NAME || isSkipped(name);
  for (const name of fresh.output.files.keys()) if (isLeftAlone(name)) fresh.output.files.delete(name);
  for (const [name, { layer }] of old.files)
    if (layer === recorded.name && isLeftAlone(name)) old.isUnsaved = old.files.delete(name);
}

export async function cruftChanges(rendered: RenderedLayer[], root: string): Promise<Change[]> {
  const layer = rendered.find(({ facts }) => facts.toolRecord?.file === CRUFT_NAME);
  const change = layer && (await import('./cruft-file')).cruftChange(layer, root);
  return change ? [change] : [];
}

/** Does `work`, and gives the layers whose answers it has rewritten in the tool's file, with those answers. */
export async function noticingAnswers(
  layers: RecordedLayer[],
  root: string,
  work: () => Promise<void>,
): Promise<RecordedLayer[]> {
  const answersOf = async ({ toolRecord }: RecordedLayer) =>
    toolRecord?.file ? (await (await import('./takeover')).stateIn(root, toolRecord.file))?.answers : undefined;
  const before = await Promise.all(layers.map(answersOf));
  await work();
  const after = await Promise.all(layers.map(answersOf));
  return layers.flatMap((layer, index) => {
    const answers = after[index];
    return answers && !isSameData(answers, before[index]) ? { ...layer, answers } : [];
  });
}
