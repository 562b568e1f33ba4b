import fs from 'node:fs';
import { validate } from 'testafile';
import { version } from '../../package.json';
import { js, project } from '../rig/project';
import { serve } from '../rig/server';

const BASIC = { 'recipes.fstr.json': { name: 'app', from: 'src', to: 'out' }, 'src/a.txt': 'a\n' };
const timeless = (text) => text.replace(/\d+(\.\d)? m?s\b/g, 'TIME');

test('with no argument it runs recipes.fstr.json, and leaves only the generated files', async () => {
  const p = project(BASIC);
  const { stdout, stderr } = await p.ok();
  expect([stdout, timeless(stderr)]).toEqual(['', '[app] done in TIME\nDone: 1 recipe, 1 file created in TIME.\n']);
  expect(validate(p.dir, [{ name: 'out', children: [{ name: 'a.txt', stringContent: 'a\n' }] }])[0]).toBe(true);
  expect(Object.keys(p.tree())).toEqual(['out/a.txt', 'recipes.fstr.json', 'src/a.txt']);
  expect(fs.readdirSync(p.tmp)).toEqual([]);
});

test('a recipe may be a URL', async () => {
  const { url } = await serve({ '/recipe': { to: 'made' } });
  const p = project();
  await p.ok(`${url}/recipe`);
  expect(p.tree()).toEqual({ 'made/': '' });
});

test.each([
  [['--frce'], 'unknown option --frce\n  Did you mean --force?\n'],
  [['-o'], '-o needs a value: DIR\n  See fst --help.\n'],
  [['-o', '--force'], '-o needs a value: DIR\n  See fst --help.\n'],
  [['graph', '--format', 'svg'], '--format must be one of tree, mermaid, dot, not "svg"\n  See fst graph --help.\n'],
  [['-p', '0'], '--parallel must be a whole number, 1 or more, not "0"\n'],
  [['--force', '--conflict', 'skip'], '--force contradicts --conflict skip\n  Give one of them.\n'],
  [['--set', 'name'], '--set needs NAME=VALUE, not "name"\n  For example: --set db.port=5432\n'],
  [['--only', 'ap'], '--only names "ap", which no recipe is named\n  Did you mean "app"?\n'],
  [
    ['recipe.fstr.json'],
    'Source not found: there is no recipe recipe.fstr.json\n  Looked for recipe.fstr.json. Did you mean recipes.fstr.json?\n',
  ],
  [['valdate'], 'there is no command or recipe "valdate"\n  Did you mean "validate"?\n'],
])('a wrong call exits 2 and writes nothing: %j', async (args, message) => {
  const p = project(BASIC);
  expect(await p.fst(...args)).toMatchObject({ code: 2, stdout: '', stderr: message });
  expect(p.has('out')).toBe(false);
});

test('--json is all that stdout holds, whatever handlers and scripts print', async () => {
  const p = project({ ...BASIC, 'h.js': 'module.exports = () => console.log("noise")' });
  const recipe = { name: 'app', from: 'src', to: 'out', fileHandler: 'h.js', scripts: { after: js('console.log(1)') } };
  expect((await p.ok(JSON.stringify(recipe), '--json')).json()).toEqual({
    ok: true,
    dryRun: false,
    output: p.dir,
    recipes: [{ name: 'app', status: 'done', to: 'out', durationMs: expect.any(Number) }],
    files: [{ path: 'out/a.txt', status: 'created', recipe: 'app' }],
    folders: ['out'],
    warnings: [],
  });
});

test('--json reports a failure too', async () => {
  const p = project();
  expect((await p.fst('--json', '--nope')).json()).toMatchObject({
    ok: false,
    error: { name: 'UsageError', exitCode: 2 },
  });
  expect((await p.fst('--json', '{"from":"gone","scripts":{"after":"x"}}')).json()).toMatchObject({
    ok: false,
    recipes: [{ name: 'gone', status: 'failed' }],
    error: { exitCode: 1, diagnostics: [{ line: 1, column: 9 }] },
  });
});

test.each([
  [[], {}, 'error warn info'],
  [['-v'], {}, 'error warn info log'],
  [['-vv'], {}, 'error warn info log debug'],
  [['-s'], {}, 'error warn'],
  [['-s', '--silent'], {}, 'error'],
  [[], { FST_LOG: 'none' }, ''],
  [['-v'], { FST_LOG: 'error' }, 'error warn'],
])('log levels: %j %j', async (args, env, shown) => {
  const p = project({
    ...BASIC,
    'h.js': 'module.exports = (r) => ["error", "warn", "info", "log", "debug"].forEach((l) => r.logger[l]("said", l))',
  });
  const { stderr } = await p.ok('{"from":"src","to":"out","fileHandler":"h.js"}', ...args, { env });
  expect([...stderr.matchAll(/said (\w+)/g)].map((match) => match[1]).join(' ')).toBe(shown);
});

test("a handler's error names its line, and shows a stack only with -vv", async () => {
  const p = project({
    ...BASIC,
    'h.js': 'module.exports = (_, r) => r.onFile((n) => {\n  if (!n.isDir) throw new Error("no way");\n});\n',
  });
  const recipe = '{"name":"app","from":"src","to":"out","fileHandler":"h.js"}';
  expect((await p.fst(recipe, '-s')).stderr).toBe(
    'h.js:2:23 Could not handle src/a.txt: no way\n  2 |   if (!n.isDir) throw new Error("no way");\n    |                       ^\nFailed: app\n',
  );
  expect((await p.fst(recipe, '-vv')).stderr).toMatch(/Caused by: Error: no way\n +at /);
});

test('--version, --help and completion', async () => {
  const p = project();
  expect((await p.ok('--version')).stdout).toBe(`${version}\n`);
  expect((await p.ok('--help')).stdout).toMatch(/Commands:[^]*fst validate[^]*-o, --output[^]*Examples:/);
  expect((await p.ok('graph', '-h')).stdout).toMatch(/^Usage: fst graph[^]*--format/);
  expect((await p.ok('completion')).stdout).toContain('fst --get-yargs-completions');
  expect((await p.ok('--get-yargs-completions', 'fst', '')).stdout).toContain('validate\n');
  expect((await p.ok('--get-yargs-completions', 'fst', 'graph', '--format', '')).stdout).toBe('tree\nmermaid\ndot\n');
});

describe('graph', () => {
  const files = {
    'recipes.fstr.json': {
      name: 'root',
      recipes: [
        { name: 'say "hi"', from: 'more.fstr.json' },
        { name: 'b', depends: 'inner', when: 'x' },
      ],
    },
    'more.fstr.json': { name: 'inner' },
  };

  test.each([
    ['tree', 'root\n├── say "hi"\n│   └── inner\n└── b (after inner; when x)\n'],
    [
      'mermaid',
      'flowchart TD\n  r0["root"]\n  r1["say #34;hi#34;"]\n  r2["b"]\n  r3["inner"]\n  r0 -.-> r1\n  r0 -.-> r2\n  r3 --> r2\n  r1 -.-> r3\n',
    ],
  ])('%s', async (format, drawing) => {
    expect((await project(files).ok('graph', '--format', format)).stdout).toBe(drawing);
  });

  test('dot and json', async () => {
    const p = project(files);
    expect((await p.ok('graph', '--format=dot')).stdout).toMatch(
      /^digraph recipes {\n[^]*r1 \[label="say \\"hi\\""\];[^]*r3 -> r2;[^]*}\n$/,
    );
    expect((await p.ok('graph', '--json')).json().recipes[2]).toEqual({
      id: 2,
      name: 'b',
      parent: 0,
      depends: ['inner'],
      needs: [3],
      when: 'x',
      open: false,
    });
  });
});

describe('validate', () => {
  test('warnings fail only with --strict, and nothing runs', async () => {
    const p = project({ 'recipes.fstr.json': { to: 'out', nmae: 'x' } });
    expect(await p.fst('validate')).toMatchObject({ code: 0, stdout: 'Valid: 1 recipe, 1 warning.\n' });
    expect((await p.fst('validate', '--strict')).code).toBe(2);
    expect(p.has('out')).toBe(false);
  });

  test('a missing source or handler is a fault, unless a script could make it', async () => {
    const p = project({ 'src/a': '' });
    const { error } = (
      await p.fst('validate', '--json', '{"from":"gone"}', '{"from":"src","fileHandler":"nunjuks"}')
    ).json();
    expect(error.diagnostics.map(({ message, hint }) => [message, hint])).toEqual([
      ['Source not found: "gone" of recipe "gone"', 'Looked for gone.'],
      ['Handler not found: "nunjuks" of recipe "src"', 'Did you mean "nunjucks"?'],
    ]);
    await p.ok('validate', '{"scripts":{"after":"make"},"recipes":[{"from":"gone"}]}');
  });
});
