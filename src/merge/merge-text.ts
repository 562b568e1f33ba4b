import { lineEndOf, withLineEnds } from '../base/encoding';
import type { Format } from '../edits/formats/format';
import { formatOf, formatShownBy } from '../edits/formats/format-of';
import { withWholeLines } from '../edits/splice';
import { tryParse } from '../edits/structured';
import { isFormattingOnly } from './formatting-only';
import { mergeKeys } from './keys/merge-keys';
import { type LineMerge, markWhole, type Merged, mergeLines, type Sides } from './merge-lines';

const BOM = '\uFEFF';
const NO_PARSE = 'it does not parse';

/**
 * Merges by line as git does, and JSON, YAML and TOML by key where lines will not do.
 * The result has the user's line ends and byte-order mark, if they chose any.
 */
export async function mergeText(name: string, ...saved: Sides<string>): Promise<Merged> {
  const [baseEnd, ourEnd, theirEnd] = saved.map(lineEndOf) as Sides<string>;
  const commonEnd = baseEnd === '\r' ? '\n' : baseEnd;
  const texts = saved.map((text) =>
    withoutMark(lineEndOf(text) === commonEnd ? text : withLineEnds(text, commonEnd)),
  ) as Sides<string>;
  const format = (await formatOf(name)) ?? formatShownBy(texts[1]);

  const asSaved = mergeLines(saved);
  if (asSaved.isCleanInGit && !damageOf(withoutMark(asSaved.text), texts, format))
    return { text: asSaved.text, conflicts: 0 };

  const byLine = texts.every((text, side) => text === saved[side]) ? asSaved : mergeLines(texts);
  const merged = settle(byLine, texts, format);
  const end = ourEnd === baseEnd ? theirEnd : ourEnd;
  const [baseMark, ourMark, theirMark] = saved.map((text) => (text.startsWith(BOM) ? BOM : '')) as Sides<string>;
  const mark = ourMark === baseMark ? theirMark : ourMark;
  return { ...merged, text: mark + (end === commonEnd ? merged.text : withLineEnds(merged.text, end)) };
}

function settle(byLine: LineMerge, texts: Sides<string>, format: Format | undefined): Merged {
  const damage = byLine.conflicts === 0 ? damageOf(byLine.text, texts, format) : undefined;
  if (byLine.conflicts === 0 && !damage) return { text: byLine.text, conflicts: 0 };

  const isBeyondRepair = byLine.isCleanInGit && damage === NO_PARSE;
  const byKey = format && !isBeyondRepair ? mergeKeys(texts, format) : undefined;
  if (byKey && !damageOf(byKey.text, texts, format)) return byKey;

  const { text, conflicts, disputed } = damage ? markWhole(texts) : byLine;
  return {
    text,
    conflicts,
    ...(damage && { note: `merged by line, ${damage}` }),
    ...(isFormattingOnly(texts[0], texts[1], disputed) && { formattingOnly: true }),
  };
}

/** What is wrong with a result and with neither side. Lines can merge cleanly into a missing comma, or a key that stands twice. */
function damageOf(merged: string, [, ours, theirs]: Sides<string>, format: Format | undefined): string | undefined {
  if (!format) return undefined;
  const faultsOf = (text: string) => (tryParse(format, text) ? format.liberties(withWholeLines(text)) : [NO_PARSE]);
  const faults = faultsOf(merged);
  if (faults.length === 0) return undefined;
  const known = [...faultsOf(ours), ...faultsOf(theirs)];
  return known.includes(NO_PARSE) ? undefined : faults.find((fault) => !known.includes(fault));
}

function withoutMark(text: string): string {
  return text.startsWith(BOM) ? text.slice(1) : text;
}
