// The values that a template's files would see, and where each is from.
import { type Data, isPlainRecord, isSameData } from '../base/data';
import { placeLabel } from '../base/diagnostic';
import { inReadingOrder, type RecipeNode, withAncestors } from '../graph/node';
import { valueAt } from '../recipe/given-data';
import type { RunServices } from '../run/services';

export interface TemplateValue {
  recipe: string;
  /** With dots, as a template would write it. */
  name: string;
  value: unknown;
  from: 'answer' | 'default' | 'otherwise' | 'computed' | 'data' | '--set' | '--data' | 'built in';
  /** Where in a recipe file that stands. */
  place?: string;
}

type Origin = Pick<TemplateValue, 'from' | 'place'>;

/** Data from code may lead in a circle. */
const DEEPEST = 8;

/** A sub-recipe lists only what it sees otherwise than its parent. */
export async function valuesOf(run: RunServices): Promise<TemplateValue[]> {
  const nodes = inReadingOrder(run.graph.roots);
  await run.review.ask(nodes);
  await run.interview.cover(nodes);
  const values: TemplateValue[] = [];
  const skipped = new Set<RecipeNode | undefined>();
  for (const node of nodes) {
    if (skipped.has(node.parent) || !(await run.keys.holds(node.entry.fields.when, node, ['when']))) {
      skipped.add(node);
      continue;
    }
    const inherited = node.parent && contextOf(node.parent, run);
    for (const [keys, value] of leavesOf(contextOf(node, run), [])) {
      if (inherited && isSameData(valueAt(inherited, keys), value)) continue;
      const name = keys.join('.');
      const shown = run.interview.secretNames.has(name) ? '***' : masked(value, run);
      values.push({ recipe: node.name, name, value: shown, ...originOf(keys, node, run) });
    }
    if (node.open)
      run.events.warn({
        message: `"${node.name}" may load further recipes during a run, and their values are not listed`,
      });
  }
  return values;
}

/** Without `recipes`, which holds the same values once more. */
function contextOf(node: RecipeNode, { recipes }: RunServices): Data {
  return { ...recipes.of(node).context, recipes: recipes.dataOf(node).recipes };
}

function leavesOf(value: unknown, keys: string[]): [string[], unknown][] {
  const isBranch = isPlainRecord(value) && Object.keys(value).length > 0 && keys.length < DEEPEST;
  if (!isBranch) return value === undefined ? [] : [[keys, value]];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...keys, key]));
}

function masked(value: unknown, run: RunServices, depth = 0): unknown {
  const { redactor } = run.session;
  if (typeof value === 'function') return '(a function)';
  if (typeof value === 'string' || typeof value === 'bigint') return redactor.text(String(value));
  if (typeof value === 'number') return redactor.findsSecretIn(String(value)) ? '***' : value;
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object' || value === null) return value;
  if (depth === DEEPEST) return '…';
  if (Array.isArray(value)) return value.map((item) => masked(item, run, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, masked(inner, run, depth + 1)]));
}

/** Asks the sources in the order of their strength. */
function originOf(keys: string[], node: RecipeNode, { answers }: RunServices): Origin {
  const covers = (name: string) => `${keys.join('.')}.`.startsWith(`${name}.`);
  const isPartOf = (name: string) => name.startsWith(`${keys.join('.')}.`);
  const line = withAncestors(node);
  const at = ({ entry }: RecipeNode, ...path: (string | number)[]) => placeLabel(entry.place(...path)) || undefined;
  for (const holder of line) {
    const name = Object.keys(holder.entry.fields.computed ?? {}).find(covers);
    if (name) return { from: 'computed', place: at(holder, 'computed', name) };
  }
  const set = answers.given.settings.map((setting) => setting.keys.join('.'));
  if (set.some((name) => covers(name) || isPartOf(name))) return { from: '--set' };
  if (valueAt(answers.given.data, keys) !== undefined) return { from: '--data' };
  for (const holder of line) {
    for (const [index, { name, otherwise }] of (holder.entry.fields.prompts ?? []).entries()) {
      const answer = answers.settled.get(name);
      if (!covers(name) || (!answer && otherwise === undefined)) continue;
      const from = !answer ? 'otherwise' : answer.byDefault ? 'default' : 'answer';
      return { from, place: at(holder, 'prompts', index) };
    }
  }
  const holder = line.find(({ entry }) => valueAt(entry.fields.data, keys) !== undefined);
  return holder ? { from: 'data', place: at(holder, 'data', ...keys) } : { from: 'built in' };
}
