import fc from 'fast-check';
import { lexer } from 'nunjucks';
import { readCommonToken } from '../../src/render/templates/common-tokens';

const PARTS = [...' \n\t\u00a0.,()[]|}%-="\'/é$1_r', 'name', 'true', 'false', 'none', 'null', ' ', '.'];

function inTag(source) {
  return Object.assign(lexer.lex(source), { in_code: true });
}

test('a common token is read as nunjucks reads it', () => {
  const types = new Set();
  const readsAlike = (source) => {
    const [ours, theirs] = [inTag(source), inTag(source)];
    const token = readCommonToken(source, ours);
    types.add(token?.type);
    expect([token, ours.index]).toEqual(token ? [theirs.nextToken(), theirs.index] : [undefined, 0]);
  };
  const sources = fc.string({ unit: fc.constantFrom(...PARTS), minLength: 1, maxLength: 4 });
  fc.assert(fc.property(sources, readsAlike), { seed: 1, numRuns: 5000 });
  expect(types).toEqual(new Set(['whitespace', 'symbol', 'operator', undefined]));
});
