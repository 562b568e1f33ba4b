import { isRecord } from '../base/data';
import { shown } from '../base/paths';
import type { KeyTemplates } from '../context/key-templates';
import { applyEdit } from '../edits/apply-edit';
import { formatOf } from '../edits/formats/format-of';
import type { RecipeNode } from '../graph/node';
import { editIdOf } from '../output/rendering';
import type { Transaction } from '../output/transaction';
import { resolveWritten } from '../recipe/candidate-paths';
import type { KeyPath } from '../recipe/document';
import type { EditSchema } from '../recipe/schema';
import type { RunServices } from './services';

/** A recipe's `edits`, in order, through its transaction. */
export async function runEdits(
  node: RecipeNode,
  transaction: Transaction,
  needs: Pick<RunServices, 'keys' | 'target' | 'events'>,
): Promise<void> {
  const { keys } = needs;
  // A file that is replaced after it was edited would lose the edit.
  await transaction.settleConflicts();
  const seen: string[] = [];
  for (const [index, { when, ...written }] of (node.entry.fields.edits ?? []).entries()) {
    const at = ['edits', index];
    if (!(await keys.holds(when, node, [...at, 'when']))) continue;
    const edit = (await renderAll(written, at, node, keys)) as EditSchema;
    const file = resolveWritten(transaction.root, edit.file);
    const key = JSON.stringify([file, edit.insert ?? edit.append ?? edit.prepend]);
    const target = {
      label: shown(needs.target.realOf(file)),
      place: node.entry.place(...at),
      format: edit.merge && (await formatOf(file)),
      warn: needs.events.warn,
      repeats: seen.filter((each) => each === key).length,
    };
    seen.push(key);
    const spec = { ...edit, file: undefined, repeats: target.repeats };
    transaction.edit(file, {
      // Only a record asks for it, and hashing loads node:crypto.
      get id() {
        return editIdOf(spec);
      },
      spec,
      apply: (bytes) => applyEdit(bytes, edit, target),
    });
  }
}

/** Renders every text and key. A regular expression is taken as it is, so that no value becomes a pattern. */
async function renderAll(value: unknown, at: KeyPath, node: RecipeNode, keys: KeyTemplates): Promise<unknown> {
  if (typeof value === 'string' && at[2] === 'merge') return keys.renderValue(value, node, at);
  if (typeof value === 'string') return at.length === 4 && at[2] !== 'document' ? value : keys.render(value, node, at);
  if (Array.isArray(value)) return Promise.all(value.map((item, index) => renderAll(item, [...at, index], node, keys)));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(async ([key, inner]) => [
    await keys.render(key, node, [...at, key]),
    await renderAll(inner, [...at, key], node, keys),
  ]);
  return Object.fromEntries(await Promise.all(entries)) as unknown;
}
