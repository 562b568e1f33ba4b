// What a recorded layer is told when it is rendered again, and what becomes of all that it was told before.
import path from 'node:path';
import { getOwn } from '../../base/data';
import { UsageError } from '../../base/errors';
import { LOCK_NAME } from '../../base/own-names';
import { shown, statOf } from '../../base/paths';
import { listed } from '../../base/wording';
import type { Session } from '../../context/session';
import { type AnswerSources, answersFrom } from '../../questions/answer-sources';
import { droppedWarning } from '../../questions/dropped-answers';
import { namesOf } from '../../questions/read-answer';
import { type DataPart, givenFor, mergedParts, parseSetting, valueAt } from '../../recipe/given-data';
import { leavesOf, partsOfLocked } from '../../record/data-parts';
import type { RecordedLayer } from '../../record/record';
import type { RenderedLayer } from '../../record/rendered-layer';
import { unseenRecipesOf } from '../files/unseen';
import type { UpdateOptions } from '../update-options';

/** What was given when the project was made, under what is given now. */
export async function answersAgain(
  layer: RecordedLayer,
  root: string,
  options: UpdateOptions,
  session: Session,
): Promise<AnswerSources> {
  const { given, ...sources } = await answersFrom(options, session);
  if (options.ask && !sources.ask) {
    const hint = 'Run it in a terminal without --yes, or change answers with --set.';
    throw new UsageError({ message: '--ask needs a terminal', hint });
  }
  const stillSet = layer.set.map(parseSetting).filter(({ keys }) => valueAt(given.data, keys) === undefined);
  const parts = [...stillGiven(partsOfLocked(layer, root), given.parts, session), ...given.parts];
  const all = { data: mergedParts(parts), settings: [...stillSet, ...given.settings], parts };
  return { ...sources, given: all, earlier: layer, asksAgain: options.ask };
}

/** A file that is given again replaces what it gave before. */
function stillGiven(stored: DataPart[], given: DataPart[], session: Session): DataPart[] {
  const files = given.flatMap(({ file }) => file ?? []);
  const isLost = ({ file }: DataPart) => file === undefined || !statOf(file);
  // The project or the file may have moved, or this is a colleague's checkout.
  const partsOf = (file: string) => {
    const own = stored.filter((part) => part.file === file);
    const namesakes = stored.filter((part) => isLost(part) && path.basename(part.file ?? '') === path.basename(file));
    return own.length > 0 || namesakes.length > 1 ? own : namesakes;
  };
  const replaced = files.flatMap(partsOf);
  const kept = stored.filter((part) => !replaced.includes(part));

  const stranger = files.find((file) => partsOf(file).length === 0);
  const now = mergedParts(given);
  const staying = leavesOf(mergedParts(kept.filter(isLost))).filter((keys) => valueAt(now, keys) === undefined);
  if (stranger && staying.length > 0) {
    session.warn({
      file: shown(stranger),
      message: `the record does not say that this file gave it, so this stored data stays: ${listed(staying.map((keys) => keys.join('.')))}`,
      hint: `To drop it, remove it from "data" and "dataParts" in ${LOCK_NAME}, and update again.`,
    });
  }
  return kept;
}

/** A question reports its own missing answer. Plain data would be missing without a word. */
export function assertNothingWithheld({ withheld, secrets = [] }: RecordedLayer, rendered: RenderedLayer): void {
  const { answers, interview } = rendered.run;
  const asked = [...questionsOf(rendered).flatMap(namesOf), ...interview.computedNames];
  const lacking = withheld.filter(
    (name) => !asked.includes(name) && !secrets.includes(name) && givenFor(answers.given, name) === undefined,
  );
  if (lacking.length === 0) return;
  const hint = 'Give it again with --set or --data; an empty value will do if the template no longer uses it.';
  throw new UsageError({ message: `${lacking.join(', ')} held a secret, and so was not stored`, hint });
}

export function nameDroppedAnswers({ answers, withheld, secrets = [] }: RecordedLayer, rendered: RenderedLayer): void {
  // A recipe that only a real run can make may ask for them, so the record keeps them all.
  if (unseenRecipesOf(rendered).length > 0) return;
  const { settled, given } = rendered.run.answers;
  const stored = [...Object.keys(answers), ...withheld.filter((name) => secrets.includes(name))];
  const taken = questionsOf(rendered)
    .filter(({ name }) => settled.has(name))
    .map((prompt) => namesOf(prompt).find((name) => stored.includes(name)));
  const dropped = stored.filter((name) => !taken.includes(name) && givenFor(given, name) === undefined);
  if (dropped.length > 0)
    rendered.run.events.warn(droppedWarning(dropped.map((name) => [name, getOwn(answers, name)])));
}

function questionsOf({ run }: RenderedLayer) {
  return [...run.graph.nodes].flatMap((node) => node.entry.fields.prompts ?? []);
}
