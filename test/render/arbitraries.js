// Random templates, for comparing ways of rendering.
import fc from 'fast-check';

export const DATA = {
  name: 'order item',
  list: ['a', 'b'],
  user: { id: 1 },
  nothing: null,
  html: '<b>',
  kept: 'given',
};
export const OPTIONS = fc.record({ trimBlocks: fc.boolean(), lstripBlocks: fc.boolean(), autoescape: fc.boolean() });

const NAMES = ['blockStart', 'blockEnd', 'variableStart', 'variableEnd', 'commentStart', 'commentEnd'];
const named = (spelling) => Object.fromEntries(spelling.split(' ').map((text, index) => [NAMES[index], text]));
const USUAL = named('{% %} {{ }} {# #}');
export const DELIMITERS = fc.constantFrom(
  undefined,
  undefined,
  named('<% %> <$ $> <# #>'),
  named('@[ ]@ @( )@ <!-- -->'),
);

const text = fc.string({
  unit: fc.constantFrom(
    'a',
    ' ',
    ' ',
    '\n',
    '\n',
    '\r\n',
    '\t',
    '{ ',
    ' }',
    '% ',
    '"',
    '\\',
    'é',
    '$ ',
    '- ',
    '\ue000',
    '\u00a0',
  ),
  maxLength: 6,
});
const dash = fc.constantFrom('', '', '-');
const join = (...parts) => fc.tuple(...parts).map((all) => all.join(''));

export function templates(tags = USUAL) {
  const between = (start, inner, end) =>
    join(
      fc.constant(start),
      dash,
      inner.map((each) => ` ${each} `),
      dash,
      fc.constant(end),
    );
  const tag = (...bodies) => between(tags.blockStart, fc.constantFrom(...bodies), tags.blockEnd);
  const print = (...values) => between(tags.variableStart, fc.constantFrom(...values), tags.variableEnd);
  const { body } = fc.letrec((tie) => ({
    body: fc.array(tie('part'), { maxLength: 5 }).map((parts) => parts.join('')),
    part: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: text, weight: 8 },
      {
        arbitrary: print('name', 'html | upper', 'user.id + 1', 'nothing', 'not x is defined', '"a" in list', 'kept'),
        weight: 4,
      },
      print(`list | join("${tags.variableEnd}")`, `"${tags.variableEnd} inside ${tags.variableStart}"`, '"\ue000"'),
      between(tags.commentStart, text, tags.commentEnd),
      tag('set kept = html', 'set kept, other = 7', 'include "part.njk"', 'include "gone" ignore missing'),
      join(tag('if name', 'if nothing'), tie('body'), tag('else', 'elif user'), tie('body'), tag('endif')),
      join(
        tag('for item in list', 'for item, value in user'),
        print('item', 'loop.index', 'loop | dump'),
        tie('body'),
        tag('endfor'),
      ),
      join(tag('filter upper'), text, print('name'), text, tag('endfilter')),
      join(tag('set kept'), text, print('html'), text, tag('endset')),
      join(tag('macro m(a)'), print('a'), text, tag('endmacro'), print('m(html)')),
      // Plain nunjucks knows raw blocks with the usual delimiters only.
      tags.blockStart === '{%' ? join(fc.constant('{% raw %}'), print('x'), text, fc.constant('{% endraw %}')) : text,
    ),
  }));
  return body;
}
