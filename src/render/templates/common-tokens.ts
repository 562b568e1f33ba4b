// Most tokens of real tags are a space, a name or a dot. nunjucks reads them a character at a time.
import type { Token, Tokenizer } from './nunjucks-internals';

const SPACE = /[ \n\t\r]+(?![ \n\t\r\xa0])/y;
// A name goes on until one of these characters. `r/` would start a regular expression.
const NAME = /(?!(?:true|false|none|null)\b)[A-Za-z_]\w*(?=[ .,()[\]|}])/y;

/** The next token within a tag, if it is one of those. Only for the usual delimiters, which no such token can start. */
export function readCommonToken(source: string, tokens: Tokenizer): Token | undefined {
  const { index, lineno, colno } = tokens;
  const first = source[index];
  if (first === '.') {
    tokens.index++;
    return { type: 'operator', value: '.', lineno, colno };
  }
  const pattern = first === ' ' ? SPACE : NAME;
  pattern.lastIndex = index;
  if (!pattern.test(source)) return undefined;
  tokens.index = pattern.lastIndex;
  return { type: first === ' ' ? 'whitespace' : 'symbol', value: source.slice(index, tokens.index), lineno, colno };
}
