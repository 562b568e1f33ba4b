// Turns a finished run into a layer of the record.
import fs from 'node:fs';
import { sha256Hex } from '../base/hash';
import { Redactor } from '../base/redact';
import { listed } from '../base/wording';
import { adaptationOf } from '../graph/traits';
import { editIdOf, type EditSpec, type Rendering } from '../output/rendering';
import type { RunServices } from '../run/services';
import { type LayerOutput, outputOf } from './layer-output';
import type { HiddenValue, Layer } from './lock-schema';
import { lockSources, type Origin } from './origin';
import { storableInputs, unlessEmpty } from './storable-inputs';
import { type Trace, traceValues } from './trace-values';
import type { ValueMask } from './value-mask';

export interface RenderedLayer {
  /** All but its edits, which are known once the layers are put together. */
  facts: Omit<Layer, 'edits'>;
  output: LayerOutput;
  trace: Trace;
  run: RunServices;
}

export function describeLayer(name: string, origin: Origin, rendering: Rendering, run: RunServices): RenderedLayer {
  const { session } = run;
  // First, since it may learn of more secrets.
  const inputs = storableInputs(run);
  const output = outputOf(name, rendering, run);
  const trace = traceValues(run.dice, output, JSON.stringify(inputs.answers));
  const migrations = [...run.graph.nodes].flatMap((node) => node.entry.fields.migrations ?? []);
  const facts = {
    name,
    ...origin,
    ...inputs,
    sources: lockSources(run.paths.fetched, origin.template, session),
    toolRecord: adaptationOf(run.graph)?.toolRecord?.(),
    exclude: run.exclude ?? [],
    destination: run.destinationName,
    now: run.now.toISOString(),
    emptyFolders: output.emptyFolders,
    scriptMoves: output.scriptMoves,
    migrations: migrations.length > 0 ? { listed: migrations.map(({ version }) => version) } : undefined,
    openValues: trace.open.size > 0 ? Object.fromEntries(trace.open) : undefined,
  };
  return { facts, output, trace, run };
}

/** Has the mask hide the layer's random values, and gives its files and edits the hashes that go with that. */
export function hideValues(layer: RenderedLayer, mask: ValueMask): void {
  const { facts, output, trace } = layer;
  const byId = new Map<string, HiddenValue>();
  for (const { value, sightings } of trace.hidden) {
    const id = mask.add(value);
    byId.set(id, { id, length: value.length, places: sightings });
  }
  facts.hiddenValues = unlessEmpty([...byId.values()]);
  for (const [name, file] of output.files) output.files.set(name, mask.hashed(file));
  for (const edit of output.edits) if (edit.spec) edit.id = editIdOf(mapTexts(edit.spec, (text) => mask.hide(text)));
  if (trace.untraced.length > 0) markUnsteadyFiles(layer);
}

export function mapTexts(spec: EditSpec, change: (text: string) => string): EditSpec {
  return JSON.parse(JSON.stringify(spec), (_, value: unknown) =>
    typeof value === 'string' ? change(value) : value,
  ) as EditSpec;
}

/** Such a file comes out differently each time, so only what it is made from can tell whether the template changed it. */
function markUnsteadyFiles({ facts, output, trace, run }: RenderedLayer): void {
  const finder = new Redactor();
  for (const { kind, value } of trace.untraced) if (kind !== 'picks') finder.addSecret(value);
  const drawnIn = new Set(trace.untraced.flatMap(({ file }) => file ?? []));
  const names: string[] = [];
  for (const [name, { origin, text, facts: fileFacts }] of output.files) {
    if (origin === undefined || !(drawnIn.has(origin) || finder.findsSecretIn(text ?? ''))) continue;
    const answers = Object.entries(facts.answers).sort(([a], [b]) => (a < b ? -1 : 1));
    const template = fs.readFileSync(origin, 'latin1').replaceAll('\r\n', '\n');
    fileFacts.madeFrom = sha256Hex(JSON.stringify([template, answers, facts.data, facts.set])).slice(0, 16);
    names.push(name);
  }
  if (names.length === 0) return;
  run.events.warn({
    message: `a random value cannot be found again in ${listed(names)}, so an update cannot merge changes there`,
    hint: 'The template should print the value as it is drawn; changing its case or dropping its dashes is fine.',
  });
}
