// Puts a project's layers together into the one tree that they generate.
import { FstError, UsageError } from '../base/errors';
import { type ForeignEdit, snapshotOf } from '../output/rendering';
import type { LayerOutput, MadeFile } from './layer-output';
import type { ProjectRecord, RecordedLayer, StoredEdit } from './record';
import { mapTexts } from './rendered-layer';
import type { ValueMask } from './value-mask';

export interface Composition {
  files: Map<string, MadeFile>;
  /** Recorded files that are kept by hash only, of layers that were not rendered. */
  carried: Set<string>;
  /** Those of them that were rendered, but lack an edit which the record may not hold. With the layer that makes it. */
  held: Map<string, string>;
  /** Edits of files that no layer generates. */
  edits: (ForeignEdit & { layer: string })[];
  /** By layer: the paths that it has had to leave to another. */
  yielded: Map<string, string[]>;
}

/** A layer is rendered anew, or is as the record has it. */
export type LayerSource = LayerOutput | RecordedLayer;

export async function compose(
  sources: LayerSource[],
  old: ProjectRecord | undefined,
  mask: ValueMask,
): Promise<Composition> {
  const composition: Composition = {
    files: new Map(),
    carried: new Set(),
    held: new Map(),
    edits: [],
    yielded: new Map(),
  };
  const owners = new Map<string, string>();
  for (const source of sources) {
    const isRendered = 'layer' in source;
    const output = isRendered ? source : await recordedOutput(source, old!, mask);
    const { layer } = output;
    composition.yielded.set(layer, isRendered ? [] : [...(source.yielded ?? [])]);
    const hashOnly = isRendered ? [] : namesOf(layer, old!).filter((name) => !output.files.has(name));

    for (const name of [...output.files.keys(), ...hashOnly]) {
      const [made, rival] = [output.files.get(name), owners.get(name)];
      const takesIt = rival === undefined || laterWins(name, [rival, layer], made, old);
      if (rival !== undefined) composition.yielded.get(takesIt ? rival : layer)!.push(name);
      if (!takesIt) continue;
      owners.set(name, layer);
      composition.carried.delete(name);
      composition.files.delete(name);
      if (made) composition.files.set(name, made);
      else composition.carried.add(name);
    }
    for (const edit of output.edits) {
      const result = edited(composition.files.get(edit.file), edit, mask, old);
      if (result) composition.files.set(edit.file, result);
      else composition.edits.push({ ...edit, layer });
    }
    for (const name of isRendered ? [] : Object.keys(source.edits)) {
      if (!old!.files.get(name)?.hashOnly || !composition.files.delete(name)) continue;
      composition.carried.add(name);
      composition.held.set(name, layer);
    }
  }
  return composition;
}

export function sharedPathError(name: string, layers: [string, string]): UsageError {
  return new UsageError({
    message: `the templates "${layers[0]}" and "${layers[1]}" both generate ${name}`,
    hint: `Let "conflict" in a "files" rule of "${layers[1]}" settle it: "skip" leaves the file to "${layers[0]}", and "overwrite" takes it over. With fst add, --conflict does the same.`,
  });
}

/** The edit that a stored one stands for. */
export async function revived({ file, id, spec: stored }: StoredEdit, mask: ValueMask): Promise<ForeignEdit> {
  const { applyEdit } = await import('../edits/apply-edit');
  const { formatOf } = await import('../edits/formats/format-of');
  const spec = mapTexts(stored, (text) => mask.reveal(text));
  const target = {
    label: file,
    place: {},
    warn() {},
    format: spec.merge && (await formatOf(file)),
    repeats: spec.repeats,
  };
  return { file, id, spec, apply: (bytes) => applyEdit(bytes, { ...spec, file }, target) };
}

/** What was settled once stays so. */
function laterWins(name: string, layers: [string, string], made: MadeFile | undefined, old?: ProjectRecord): boolean {
  const hasYielded = (layer: string) => old?.layers.find((each) => each.name === layer)?.yielded?.includes(name);
  if (hasYielded(layers[1])) return false;
  if (hasYielded(layers[0])) return true;
  if (made?.policy === 'overwrite' || made?.policy === 'skip') return made.policy === 'overwrite';
  throw sharedPathError(name, layers);
}

/** Undefined where it is to be made in the project's own file instead. */
function edited(
  made: MadeFile | undefined,
  edit: ForeignEdit,
  mask: ValueMask,
  old?: ProjectRecord,
): MadeFile | undefined {
  if (made?.text === undefined || !edit.spec) return undefined;
  try {
    const snapshot = snapshotOf({ kind: 'bytes', bytes: edit.apply(Buffer.from(made.text)), mode: made.mode });
    return { ...made, ...mask.hashed(snapshot), unedited: made.unedited ?? made.text };
  } catch (error) {
    // Its anchor may be a line of the user's. But an edit that did fit must not be lost in silence.
    const didFit = old?.files.get(edit.file)?.texts.unedited !== undefined;
    if (error instanceof FstError && !didFit) return undefined;
    throw error;
  }
}

async function recordedOutput(layer: RecordedLayer, old: ProjectRecord, mask: ValueMask): Promise<LayerOutput> {
  const files = new Map<string, MadeFile>();
  for (const name of namesOf(layer.name, old)) {
    const { texts, recipe, mode, source, item, update } = old.files.get(name)!;
    const text = texts.unedited ?? texts.generated;
    if (text === undefined) continue;
    const snapshot = mask.hashed(snapshotOf({ kind: 'bytes', bytes: Buffer.from(mask.reveal(text)) }));
    files.set(name, { ...snapshot, facts: { layer: layer.name, recipe, mode, source, item, update } });
  }
  const edits = await Promise.all(layer.storedEdits.map((edit) => revived(edit, mask)));
  return { layer: layer.name, files, emptyFolders: layer.emptyFolders, edits };
}

function namesOf(layer: string, { files }: ProjectRecord): string[] {
  return [...files].filter(([, file]) => file.layer === layer).map(([name]) => name);
}
