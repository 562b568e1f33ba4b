import fc from 'fast-check';
import { validate as theirs } from 'testafile';
import { toMatchTree, validate, validateError } from '../../dist/testing';
import { project } from '../rig/project';

expect.extend({ toMatchTree });
const FILES = { 'a.json': '{"a":1}', text: 'one\ntwo\n', 'dir/b.yml': 'a: 1\n---\nb: [', 'dir/c.xml': '<a><b/></a>' };

test('it agrees with testafile wherever that works', () => {
  const p = project(FILES);
  const checks = {
    stringContent: fc.constantFrom('one\ntwo\n', ''),
    regularExpression: fc.constantFrom(/two/, /^</),
    stringIndicies: fc.array(fc.record({ content: fc.constantFrom('one', 'two'), index: fc.constantFrom(0, 4) }), {
      maxLength: 2,
    }),
    test: fc.constantFrom((bytes) => bytes.length > 7, Buffer.isBuffer),
    mode: fc.constantFrom(parseInt(p.mode('text'), 8), 0o600),
    folder: fc.boolean(),
    message: fc.constant('note'),
  };
  const file = (...names) =>
    fc.oneof(
      fc.record({ name: fc.constantFrom(...names), ...checks }, { requiredKeys: ['name'] }),
      fc.record({ name: fc.constantFrom(...names), missing: fc.boolean() }),
    );
  const folder = fc.record({
    name: fc.constantFrom('dir', 'gone'),
    folder: fc.constant(true),
    children: fc.array(file('b.yml', 'c.xml', 'gone'), { maxLength: 2 }),
  });
  const verdicts = new Set();
  const property = fc.property(fc.array(fc.oneof(file('text', 'a.json', 'gone'), folder), { maxLength: 2 }), (tree) => {
    verdicts.add(validate(p.dir, tree)[0]);
    expect(validate(p.dir, tree)[0]).toBe(theirs(p.dir, tree, { message: '' })[0]);
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
  expect(verdicts.size).toBe(2);
});

test.each([
  [{ name: 'txet', message: 'why' }, 'txet is missing. Did you mean "text"? (why)'],
  [{ name: 'dir', file: true }, 'dir should be a file'],
  [{ name: 'text', stringContent: 'one\n2\n' }, 'text differs (- expected, + found):\n@@ -1,2 +1,2 @@\n one\n-2\n+two'],
  [{ name: 'text', contains: ['one', 'six'] }, 'text should contain "six"'],
  [{ name: 'text', format: 'json' }, 'text is not valid json'],
  [{ name: 'text', format: 'xml' }, 'text is not valid xml'],
  [{ name: 'text', test: async () => false }, 'text has an async test'],
  [{ name: 'dir', childeren: [{ name: 'b.yml', format: 'yaml' }] }, 'dir/b.yml is not valid yaml'],
  [{ name: 'dir', exact: true, children: [{ name: 'c.xml' }] }, 'dir/ should hold nothing else, but has b.yml'],
])('a miss is named: %j', (entry, miss) => {
  expect(validate(project(FILES).dir, [entry], { message: 'title' })).toEqual([
    false,
    expect.stringContaining(`title: 1 miss\n${miss}`),
  ]);
});

test('validateError, the matcher, and a faulty tree', () => {
  const { dir } = project(FILES);
  const tree = [
    { name: 'a.json', file: true, format: 'json' },
    { name: 'dir/c.xml', format: 'xml' },
  ];
  expect(validateError(dir, tree, { message: 'title' })).toBe('title: as expected');
  expect(() => validateError(dir, tree, { exact: true })).toThrow('but has text');
  expect(dir).toMatchTree(tree);
  expect(() => expect(dir).toMatchTree([{ name: 'gone' }])).toThrow('gone is missing');
  expect(() => validate(dir, [{ name: 'dir', children: [{ name: 'x', contians: 'a' }] }])).toThrow(
    'tree[0].children[0].contians: unknown key "contians". Did you mean "contains"?',
  );
});

test('no assertion passes by accident', () => {
  const p = project(FILES);
  expect(validate(p.dir, [{ name: 'text', file: false }])[0]).toBe(false);
  expect(validate(p.dir, [{ name: 'dir', folder: false }])[0]).toBe(false);
  expect(validate(p.path('nope'), [{ name: 'a', missing: true }])[0]).toBe(false);
  expect(() => validate(p.dir, [{ name: '**/*.xml', missing: true }])).toThrow('a name is not a glob');
  expect(() => validate(p.dir, [{ name: 'text', mode: 644 }])).toThrow('write 0o644');
});
