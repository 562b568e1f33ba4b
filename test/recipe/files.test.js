import { execFileSync } from 'node:child_process';
import Ajv from 'ajv';
import schema from '../../schema.json';
import { parseJson } from '../../src/recipe/json';
import { parseYaml } from '../../src/recipe/yaml';
import { generate } from '../rig/library';
import { project, ROOT } from '../rig/project';

test.each([
  ['r.fstr.json', '{ /* note */ "to": "made", }'],
  ['r.fstr.json', '\uFEFF{\r\n"to": "made"\r\n}\r\n'],
  ['r.fstr.json', Buffer.from('\uFEFF{"to": "made"}', 'utf16le')],
  ['r.fstr.json', Buffer.from('{"to": "made"}', 'utf16le').swap16()],
  ['r.fstr.json', '{"to": "made", "from": null, "scripts": {"after": null}}'],
  ['r.fstr.yaml', 'to: made'],
  ['r.fstr.yaml', 'name: a\rto: made\r'],
  ['r.fstr.js', 'module.exports = { to: "made" }'],
  ['r.fstr.cjs', 'module.exports = { to: "made" }'],
  ['r.fstr.mjs', 'export default { to: "made" }'],
  ['r.fstr.ts', 'import type { RecipeSchema } from "fstr"; export default { to: "made" } satisfies RecipeSchema'],
])('reads %s (%#)', async (name, content) => {
  const p = project({ [name]: content });
  expect((await p.ok(name, '-s')).stderr).toBe('');
  expect(p.has('made')).toBe(true);
});

test.each([
  ['tsconfig.json', { compilerOptions: {} }],
  ['package.json', { name: 'x', scripts: { after: 'x' } }],
  ['mail.json', { from: 'a', to: 'b', subject: 'c' }],
  ['cookbook.json', { recipes: [{ name: 'soup' }] }],
  ['empty.json', {}],
  ['broken.json', '{'],
  ['index.js', 'throw 1'],
])('%s in `from` is copied', async (name, content) => {
  const p = await generate({ [name]: content, 'other.txt': '' }, { from: name, to: 'out' });
  expect(p.tree('out')).toEqual({ [name]: p.read(name) });
});

test.each([
  ['{"a": 1 "b": 2}', 'a comma is missing before this (f:1:9)'],
  ['{\n“to”: "x"}', 'JSON does not accept typographic quotes (f:2:1)'],
  ['{"to": "a\\q"}', 'a backslash in text must be doubled'],
  ['{\u00a0"to": 1}', 'invisible character (U+00A0)'],
  [' ', 'this file is empty'],
  ['['.repeat(100000), 'nested too deeply'],
])('explains broken JSON (%#)', (text, message) => {
  expect(() => parseJson(text, 'f')).toThrow(message);
});

test('a repeated key is reported, and __proto__ is a plain key', () => {
  const { value, warnings } = parseJson('{"a": 1,\n"a": 2, "__proto__": {"x": 1}}', 'f');
  expect([JSON.stringify(value), value.x]).toEqual(['{"a":2,"__proto__":{"x":1}}', undefined]);
  expect(warnings).toMatchObject([{ line: 2, message: 'the key "a" is repeated; only the last counts' }]);
});

test('YAML keeps what a number or a boolean would lose', () => {
  expect(parseYaml('a: no\nb: 010\nc: 1.10\nd: 12\ne: 1.5\nf: true', 'f').value).toEqual({
    a: 'no',
    b: '010',
    c: '1.10',
    d: 12,
    e: 1.5,
    f: true,
  });
  expect(() => parseYaml('to: {{ name }}', 'f')).toThrow('starts with {{');
});

test('a no-break space that spoils YAML is named', async () => {
  const { stderr } = await project({ 'r.fstr.yaml': 'name: a\nto:\u00a0made\ndata: {}\n' }).fst('r.fstr.yaml');
  expect(stderr).toMatch(/r\.fstr\.yaml:2[^]*no-break space/);
});

describe('schema.json', () => {
  test('is what the source gives (npm run schema renews it)', () => {
    expect(JSON.parse(execFileSync(process.execPath, ['scripts/schema.mjs', '--print'], { cwd: ROOT }))).toEqual(
      schema,
    );
  });

  test('describes every key, and checks sub-recipes', () => {
    expect(Object.keys(schema.properties).filter((key) => !schema.properties[key].description)).toEqual([]);
    const accepts = new Ajv().compile(schema);
    expect(
      accepts({
        from: 'a',
        fileHandler: ['nunjucks'],
        data: [1],
        recipes: [{ depends: ['a'], files: [{ match: '*', mode: '755' }] }],
      }),
    ).toBe(true);
    expect(
      [{ recipes: [{ form: 'a' }] }, { fileHandler: 5 }, { fileHandler: [5] }, { conflict: 'x' }].map((recipe) =>
        accepts(recipe),
      ),
    ).toEqual([false, false, false, false]);
  });
});
