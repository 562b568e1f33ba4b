import fc from 'fast-check';
import { jsonFormat } from '../../src/edits/formats/json';
import { tomlFormat } from '../../src/edits/formats/toml';
import { yamlFormat } from '../../src/edits/formats/yaml';
import { StructuredText } from '../../src/edits/structured';
import { generate } from '../rig/library';
import { edited } from './rig';

test.each([
  ['v: [\n  a, # first\n  b, # second\n]\n', { v: ['c'] }, 'v: [\n  a, # first\n  b, # second\n  c,\n]\n'],
  ['v: [yes, 2024-01-02, 3.10]\n', { v: ['c', '3.10'] }, 'v: [yes, 2024-01-02, 3.10, c]\n'],
  [
    "v: { a: 'x',  b: 0x10 } # why\n",
    { v: { a: 'y', b: 16, c: 'p, q' } },
    'v: { a: \'y\',  b: 0x10, c: "p, q" } # why\n',
  ],
  ['v: []\nm: {}\n', { v: ['a\nb'], m: { k: [1] } }, 'v: ["a\\nb"]\nm: {k: [1]}\n'],
  ['on:    push # why\n', { on: 'pull_request' }, 'on:    pull_request # why\n'],
  ['on:\n  push: # why\nx: 1\n', { on: { push: { tags: ['v'] } } }, 'on:\n  push: # why\n    tags:\n      - v\nx: 1\n'],
  ['a: # why\n  old\nb: |\n  # text\n', { a: 'new', b: 'x\ny' }, 'a: new # why\nb: |-\n  x\n  y\n'],
  ['a: &unused !Ref x\nb: !Ref y\n', { a: 2 }, 'a: &unused 2\nb: !Ref y\n'],
  ['a: &a\n  x: 1\nb:\n  <<: *a\nc: *a\n', { b: { x: 2 } }, 'a: &a\n  x: 1\nb:\n  <<: *a\n  x: 2\nc: *a\n'],
  ['a:\r  - 1\rb: 1', { a: [2], b: 2, c: { d: 3 } }, 'a:\r  - 1\r  - 2\rb: 2\rc:\r  d: 3'],
  ['---\na: 1\n...\n', { b: 2 }, '---\na: 1\nb: 2\n...\n'],
  ['a: |+\n  x\n\n', { b: 2 }, 'a: |+\n  x\n\nb: 2\n'],
  ['a: 1\n---\n', { b: 2 }, 'a: 1\nb: 2\n---\n'],
])('YAML changes only where it must: %j', async (before, merge, after) => {
  expect(await edited('f.yml', before, { merge })).toBe(after);
});

test.each([
  [undefined, { a: { b: { c: 1 } }, 'd e': [{ f: true }] }, '"d e" = [{ f = true }]\n\n[a.b]\nc = 1\n'],
  ["[p]\nname  = 'x' # why\nr = 1.5\n", { p: { name: 'y', r: 2 } }, "[p]\nname  = 'y' # why\nr = 2.0\n"],
  ['[p]\na = [\n    "x",  # why\n]\n', { p: { a: ['x', 'y'] } }, '[p]\na = [\n    "x",  # why\n    "y",\n]\n'],
  [
    '[p]\nu.a = 1\nz = 1\n\n# q\n[q]\n',
    { p: { u: { b: 2 }, n: 3 }, q: { k: 4 } },
    '[p]\nu.a = 1\nu.b = 2\nz = 1\nn = 3\n\n# q\n[q]\nk = 4\n',
  ],
  [
    '[dependencies]\na = { version = "1" }\n',
    { dependencies: { a: { optional: true }, b: { version: '2' } } },
    '[dependencies]\na = { version = "1", optional = true }\nb = { version = "2" }\n',
  ],
  [
    '[tool.a]\r\nx = 1\r\n\r\n[z]\r\n',
    { tool: { b: { y: 2 } } },
    '[tool.a]\r\nx = 1\r\n\r\n[tool.b]\r\ny = 2\r\n\r\n[z]\r\n',
  ],
  ['# head\n\n# of a\n[a.b]\n', { top: 1, a: { c: 2 } }, '# head\n\ntop = 1\n\n# of a\n[a.b]\n\n[a]\nc = 2\n'],
  [
    '[[bin]]\nname = "a"\n[z]',
    { bin: [{ name: 'a' }, { name: 'b' }] },
    '[[bin]]\nname = "a"\n\n[[bin]]\nname = "b"\n[z]',
  ],
  ['# nothing yet\n', { a: 1 }, '# nothing yet\n\na = 1\n'],
])('TOML changes only where it must: %j', async (before, merge, after) => {
  expect(await edited('f.toml', before, { merge })).toBe(after);
});

test.each([
  ['.prettierrc', undefined, '{\n  "a": 1\n}\n'],
  ['composer.lock', '{ "z": 0 }', '{ "z": 0, "a": 1 }'],
  ['any.name', '// mine\n{ "z": 0 }', '// mine\n{ "z": 0, "a": 1 }'],
  ['c.yml.example', undefined, 'a: 1\n'],
  ['Pipfile', undefined, 'a = 1\n'],
])('the format of %s', async (file, before, after) => {
  expect(await edited(file, before, { merge: { a: 1 } })).toBe(after);
});

const MANIFESTS = 'kind: Deployment\nname: a\n---\n# the service\nkind: Service\nname: a\n';

test.each([
  [1, { port: 80 }, `${MANIFESTS}port: 80\n`],
  [0, { port: 80 }, MANIFESTS.replace('---', 'port: 80\n---')],
  [{ kind: '{{ "Service" }}' }, { port: 80 }, `${MANIFESTS}port: 80\n`],
  [{ kind: 'Service' }, { kind: 'Ingress' }, MANIFESTS.replace('Service', 'Ingress')],
])('"document": %j', async (document, merge, after) => {
  expect(await edited('k.yaml', MANIFESTS, { document, merge })).toBe(after);
});

test.each([
  ['k.yaml', MANIFESTS, { merge: { kind: 'Service' } }, 'holds 2 documents'],
  ['k.yaml', MANIFESTS, { merge: {}, document: 2 }, 'has no document 2'],
  ['k.yaml', MANIFESTS, { merge: {}, document: { kind: 'Job' } }, 'no document of'],
  ['k.yaml', MANIFESTS, { merge: {}, document: { name: 'a' } }, '2 documents of'],
  ['c.yml', 'env:\n  - DB=main\n', { merge: { env: { A: '1' } } }, '"env" is a list, and the merge gives a map'],
  ['c.json', '{ "env": { "A": 1 } }', { merge: { env: ['B'] } }, '"env" is a map, and the merge gives a list'],
  ['c.yml', 'a: &a\n  x: 1\nb: *a\n', { merge: { a: { y: 2 } } }, 'changing "a.y" would change "b.y" too'],
  ['c.yml', 'a: &a 1\nb: [*a]\n', { merge: { a: 2 } }, 'changing "a" would change "b[0]" too'],
  ['c.yml', 'a: &a [1]\nb: *a\n', { merge: { b: [2] } }, '"b" cannot be changed in place'],
  ['c.toml', 'a = 1\n', { merge: { b: null } }, 'TOML has no null'],
  ['c.toml', 'a = 1\nb = \n', { merge: { b: 1 } }, 'not valid TOML'],
  ['c.json', "{ 'a': 1 }", { merge: { b: 1 } }, 'text and keys need double quotes'],
  ['setup.cfg', '[a]\nb = 1\n', { merge: { b: 1 } }, 'works on JSON, YAML and TOML'],
  ['.npmrc', undefined, { merge: { b: 1 } }, 'works on JSON, YAML and TOML'],
  ['pom.xml', '', { merge: { b: 1 } }, 'works on JSON, YAML and TOML'],
])('%s is left alone (%#)', async (file, before, edit, message) => {
  const files = before === undefined ? {} : { [file]: before };
  const p = await generate(files, { edits: [{ file, ...edit }] });
  expect([p.error.message, p.error.exitCode, p.tree()]).toEqual([expect.stringContaining(message), 1, files]);
});

test('a single value and a list replace each other with a warning', async () => {
  const merge = { a: 'off', b: ['x'], empty: 1 };
  const p = await generate({ 'c.yml': 'a:\n  - warn\nb: x\nempty: []\n' }, { edits: [{ file: 'c.yml', merge }] });
  expect([p.read('c.yml'), p.result.warnings.map(({ message }) => message)]).toEqual([
    'a: "off"\nb:\n  - x\nempty: 1\n',
    [expect.stringContaining('"a" is a list'), expect.stringContaining('"b" is a single value')],
  ]);
});

test.each([
  ['JSON', jsonFormat, JSON.stringify],
  ['YAML', yamlFormat, JSON.stringify],
  ['TOML', tomlFormat, (start) => tomlFormat.create({ all: [start] }).replace(/^all = \[(.*)\]/, 'k = $1')],
])('any merge into %s gives the right data', (_, format, compact) => {
  // A key's name fixes its shape, so that no merge is refused.
  const single = fc.constantFrom(1, true, '', 'x', 'a: #b', 'one\ntwo', '010', "it's, [so]");
  const keys = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
  const record = (depth) =>
    keys({
      a: single,
      valueOf: single,
      list: fc.array(depth > 0 ? fc.oneof(single, record(0)) : single, { maxLength: 2 }),
      ...(depth > 0 && { 'c d': record(depth - 1), e: record(depth - 1) }),
    });
  const isRecord = (value) => typeof value === 'object' && !Array.isArray(value);
  const sorted = (value) =>
    JSON.stringify(value, (_, each) => (isRecord(each) ? Object.fromEntries(Object.entries(each).sort(byKey)) : each));
  const byKey = ([a], [b]) => a.localeCompare(b);
  const merged = (a, b) => {
    if (Array.isArray(a))
      return b.reduce((list, item) => (list.map(sorted).includes(sorted(item)) ? list : [...list, item]), a);
    return isRecord(a)
      ? { ...a, ...Object.fromEntries(Object.keys(b).map((name) => [name, merged(a[name], b[name])])) }
      : b;
  };
  const property = fc.property(record(2), record(2), fc.boolean(), (start, patch, isCompact) => {
    const isWrapped = isCompact && format === tomlFormat;
    const wrap = (value) => (isWrapped ? { k: value } : value);
    const file = new StructuredText(isCompact ? compact(start) : format.create(start), format, 'f');
    file.merge(wrap(patch));
    expect(sorted(file.value)).toBe(sorted(wrap(merged(start, patch))));
  });
  fc.assert(property, { seed: 6, numRuns: 80 });
});

test('a YAML alias inside its own anchor is refused at its place', () => {
  expect(() => yamlFormat.parse('a: &x\n  b: *x\n', 'c.yml')).toThrow(/\*x .*inside its own anchor.*c\.yml:2:6/s);
  expect(yamlFormat.parse('a: &x\n  b: &x one\n  c: *x\n', 'c.yml')).toEqual([{ a: { b: 'one', c: 'one' } }]);
});
