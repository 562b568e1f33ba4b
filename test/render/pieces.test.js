import fs from 'node:fs';
import fc from 'fast-check';
import nunjucks from 'nunjucks';
import { TemplateEngine } from '../../src/render/templates/engine';
import { Piecework } from '../../src/render/templates/piecework';
import { project } from '../rig/project';
import { DATA, DELIMITERS, jumbles, OPTIONS, templates } from './arbitraries';

const PARTS = { 'part.njk': 'part of {{ name }}\n', 'sub/part.njk': ' nearer part' };
const engineIn = (p, options) =>
  new TemplateEngine({ ...options, root: p.dir, label: (file) => file.slice(p.dir.length + 1) });
const faultOf = (render) => {
  try {
    return String(render());
  } catch (error) {
    return error.diagnostics;
  }
};

/** Runs a property with engines that have met the template's pieces, and gives the share that was assembled. */
function check(arbitrary, numRuns, compare) {
  const assemble = jest.spyOn(Piecework.prototype, 'assemble');
  const p = project();
  let assembled = 0;
  const property = fc.property(
    DELIMITERS.chain((tags) => fc.tuple(arbitrary(tags), fc.constant(tags))),
    OPTIONS,
    ([text, tags], flags) => {
      const options = { ...flags, tags };
      const [variableStart, variableEnd] = [tags?.variableStart ?? '{{', tags?.variableEnd ?? '}}'];
      p.write({
        'part.njk': `part of ${variableStart} name ${variableEnd}\n`,
        'twin.njk': `other text\n${text}`,
        'first.njk': text,
        't.njk': text,
      });
      const engine = engineIn(p, options);
      for (const earlier of ['twin.njk', 'first.njk']) faultOf(() => engine.renderFile(p.path(earlier), DATA));
      assemble.mockClear();
      const outcome = faultOf(() => engine.renderFile(p.path('t.njk'), DATA));
      if (assemble.mock.results[0]?.value) assembled++;
      compare(outcome, { p, text, options });
    },
  );
  try {
    fc.assert(property, { seed: 9, numRuns });
  } finally {
    assemble.mockRestore();
  }
  return assembled / numRuns;
}

test('a template put together from pieces gives what plain nunjucks gives', () => {
  const share = check(templates, 1500, (outcome, { p, text, options }) => {
    const plain = new nunjucks.Environment(new nunjucks.FileSystemLoader(p.dir), options);
    expect(outcome).toBe(plain.renderString(text, DATA));
  });
  expect(share).toBeGreaterThan(0.3);
});

test.each([
  ['templates with faults', (tags) => templates(tags, true), 0.2],
  ['jumbled delimiters', jumbles, 0.15],
])('it gives the same text, or fault and place, as compiled whole: %s', (_, arbitrary, least) => {
  const share = check(arbitrary, 1000, (outcome, { p, text, options }) => {
    expect(outcome).toEqual(faultOf(() => engineIn(p, options).prepare(p.path('t.njk'), text)(DATA)));
  });
  expect(share).toBeGreaterThan(least);
});

test('a failing call is reported in the line that plain nunjucks names', () => {
  const text = 'one\n{% if name %}\n  {{- name }} {# two\nlines #}\n{% endif %}\r\n{{ name }} {{ fail() }}';
  const data = { name: 'x', fail: () => JSON.parse('') };
  const p = project({ 'first.njk': text, 't.njk': text });
  const engine = engineIn(p);
  faultOf(() => engine.renderFile(p.path('first.njk'), data));
  expect(faultOf(() => engine.renderFile(p.path('t.njk'), data))).toMatchObject([
    { file: 't.njk', line: 6, column: 15 },
  ]);
  // nunjucks counts these from 0.
  expect(() => new nunjucks.Environment([]).renderString(text, data)).toThrow('[Line 5,');
});

test('the same include means another file in another folder', () => {
  const p = project({ ...PARTS, 'a.njk': '{% include "./part.njk" %}', 'sub/b.njk': '{% include "./part.njk" %}' });
  const engine = engineIn(p);
  expect(['a.njk', 'sub/b.njk'].map((file) => String(engine.renderFile(p.path(file), DATA)))).toEqual([
    'part of order item\n',
    ' nearer part',
  ]);
});

test('a filter may render another file that has the same piece', () => {
  const piece = (text) => `{% if next %}{{ next | inner }}${text}{% endif %}`;
  const p = project({ 'outer.njk': piece(' outer'), 'inner.njk': piece(' inner') });
  const engine = engineIn(p);
  engine.addFilter('inner', (next) => (fs.existsSync(next) ? engine.renderFile(next, { next: 'end' }) : next));
  expect(String(engine.renderFile(p.path('outer.njk'), { next: p.path('inner.njk') }))).toBe('end inner outer');
});
