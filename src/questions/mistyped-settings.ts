import { isRecord } from '../base/data';
import type { Diagnostic } from '../base/diagnostic';
import { didYouMean } from '../base/wording';
import type { RecipeNode } from '../graph/node';
import type { AnswerSources } from './answer-sources';
import { namesOf } from './read-answer';

/** `--set` may bring any name, since templates need not declare theirs. One that is nearly a known name is most likely a slip. */
export function mistypedSettings({ given, earlier }: AnswerSources, nodes: Iterable<RecipeNode>): Diagnostic[] {
  const names = given.settings
    .map(({ keys, text }) => ({ name: keys.join('.'), text }))
    .filter(({ name, text }) => !earlier?.set.includes(`${name}=${text}`))
    .map(({ name }) => name);
  if (names.length === 0) return [];
  const known = new Set([...nodes].flatMap(namesKnownTo));
  const unanswered = [...known].filter((name) => !names.includes(name));
  return names.flatMap((name) => {
    const equallyDeep = unanswered.filter((other) => depthOf(other) === depthOf(name));
    const hint = known.has(name) ? undefined : didYouMean(name, equallyDeep);
    return hint ? { message: `--set gives "${name}", but the recipe has no question or data of that name`, hint } : [];
  });
}

function namesKnownTo({ entry }: RecipeNode): string[] {
  const { prompts = [], computed = {}, data } = entry.fields;
  return [...prompts.flatMap(namesOf), ...Object.keys(computed), ...namesIn(data)];
}

function depthOf(name: string): number {
  return name.split('.').length;
}

/** A few levels only, since data from code may lead in a circle. */
function namesIn(data: unknown, prefix = '', levels = 3): string[] {
  if (!isRecord(data) || levels === 0) return [];
  return Object.keys(data).flatMap((key) => [prefix + key, ...namesIn(data[key], `${prefix}${key}.`, levels - 1)]);
}
