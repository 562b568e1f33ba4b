// Templates differ in their text far more than in their tags. Cut into pieces, with the text lifted out, most of a
// template has been compiled before. This file only cuts: nunjucks still parses each piece and gives it its meaning.
import { findTag, type ParseOptions } from './parse';
import { type Delimiters, delimitersOf } from './tags';

/** One tag at the top of a template, or one whole block, with the text before it. */
export interface Piece {
  /** Its source, with `markOf(n)` for the nth text. Whitespace that a tag may trim is left in. */
  skeleton: string;
  texts: string[];
  /** For each tag: where it starts in the skeleton, then where in the template. */
  offsets: number[];
}

// Unicode's private use area.
const FIRST_MARK = 0xe000;
const MOST_TEXTS = 0x1900;
const MARK = /[\ue000-\uf8ff]/;

const OPENING = /^-?\s*(?:(?:if|for|filter)\s|set\s[^=]*$)/;
const CLOSING = /^-?\s*end(?:if|for|filter|set)\b/;
// Any other tag, such as macro, import or block, changes how the rest of its template is compiled.
const SELF_CONTAINED = /^-?\s*(?:elif|elseif|else|set|include)\b/;

/** Splits a text of a skeleton around its mark, which stands for `texts[index]`. */
export function aroundMark(text: string): { before: string; index: number; after: string } | undefined {
  const at = text.search(MARK);
  return at === -1
    ? undefined
    : { before: text.slice(0, at), index: text.charCodeAt(at) - FIRST_MARK, after: text.slice(at + 1) };
}

/** Gives the pieces and the text after the last, or undefined where the template must be compiled whole. */
export function cutIntoPieces(source: string, options: ParseOptions): { pieces: Piece[]; rest: string } | undefined {
  const delimiters = delimitersOf(options);
  const pieces: Piece[] = [];
  let piece: Piece | undefined;
  let depth = 0;
  let trimsAfter = false;
  for (let from = 0; ;) {
    const start = findTag(source, from, options);
    const tag = start < source.length ? readTag(source, start, delimiters, options) : undefined;
    if (!tag && start < source.length) return undefined;

    let text = source.slice(from, start);
    if (piece && trimsAfter) {
      const trimmed = text.trimStart();
      piece.skeleton += text.slice(0, text.length - trimmed.length);
      text = trimmed;
    }
    if (!tag) return depth === 0 ? { pieces, rest: text } : undefined;

    const lifted = tag.trims ? text.trimEnd() : text;
    // Two tags with only whitespace between them may both trim it, so they stay together.
    const isBlank = lifted === '' && tag.trims;
    if (!piece || (depth === 0 && !isBlank)) pieces.push((piece = { skeleton: '', texts: [], offsets: [] }));
    if (piece.texts.length === MOST_TEXTS) return undefined;
    if (!isBlank) piece.skeleton += markOf(piece.texts.push(lifted) - 1);
    piece.skeleton += text.slice(lifted.length);
    piece.offsets.push(piece.skeleton.length, start);
    piece.skeleton += tag.text;
    depth += tag.opens;
    trimsAfter = tag.trims;
    from = tag.end;
  }
}

/** Where a place in a tag of the skeleton lies in the template. */
export function offsetInTemplate({ offsets }: Piece, offset: number): number {
  const tag = offsets.findLastIndex((start, index) => index % 2 === 0 && start <= offset);
  return tag === -1 ? offsets[1]! : offsets[tag + 1]! + offset - offsets[tag]!;
}

function markOf(index: number): string {
  return String.fromCharCode(FIRST_MARK + index);
}

interface Tag {
  text: string;
  end: number;
  /** 1 for the start of a block, -1 for its end. */
  opens: number;
  /** Whether it may trim the whitespace beside it. A wrong yes costs only time. */
  trims: boolean;
}

/** A tag is taken to end at the first closing delimiter. Where that is in a string, the piece will not compile. */
function readTag(source: string, start: number, tags: Delimiters, options: ParseOptions): Tag | undefined {
  const kind = source.startsWith(tags.blockStart, start)
    ? 'block'
    : source.startsWith(tags.variableStart, start)
      ? 'variable'
      : 'comment';
  const [opening, closing] =
    kind === 'block'
      ? [tags.blockStart, tags.blockEnd]
      : kind === 'variable'
        ? [tags.variableStart, tags.variableEnd]
        : [tags.commentStart, tags.commentEnd];
  const close = source.indexOf(closing, start + opening.length);
  if (close === -1) return undefined;
  const end = close + closing.length;
  const inside = source.slice(start + opening.length, close);
  const dash = (at: number): string => (inside.at(at) === '-' ? '-' : ' ');
  const text =
    kind === 'comment' && inside.length > 2 ? opening + dash(0) + dash(-1) + closing : source.slice(start, end);
  if (kind !== 'block') return { text, end, opens: 0, trims: text.includes('-') };

  const opens = OPENING.test(inside) ? 1 : CLOSING.test(inside) ? -1 : 0;
  if (opens === 0 && !SELF_CONTAINED.test(inside)) return undefined;
  return { text, end, opens, trims: Boolean(options.trimBlocks || options.lstripBlocks) || text.includes('-') };
}
