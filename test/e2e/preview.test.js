import fs from 'node:fs';
import { statuses } from '../rig/library';
import { logTo, project } from '../rig/project';

const FILES = {
  'recipes.fstr.json': { from: 'src', to: 'out', scripts: { before: logTo('log', 'x'), after: logTo('log', 'x') } },
  'src/new/file': 'new\n',
  'src/same': 'same\n',
  'src/differs': 'one\ntwo\n',
  'src/empty/': '',
  'out/same': 'same\n',
  'out/differs': 'one\nmine\n',
};

test('--dry-run draws what would happen, and changes nothing', async () => {
  const p = project(FILES);
  const before = p.tree();
  expect((await p.ok('--dry-run')).stdout).toBe(`.
└── out/
    ├── differs (keep: yours differs)
    ├── empty/
    ├── new/
    │   └── file (create)
    └── same (identical)
`);
  const { stdout } = await p.ok('--dry-run', '--diff', '--force');
  expect(stdout).toContain('differs (replace)');
  expect(stdout).toContain('--- a/out/differs\n+++ b/out/differs\n@@ -1,2 +1,2 @@\n one\n-mine\n+two\n');
  expect(stdout).toContain('--- /dev/null\n+++ b/out/new/file\n@@ -0,0 +1,1 @@\n+new\n');
  expect([p.tree(), fs.readdirSync(p.tmp)]).toEqual([before, []]);
});

test.each(['skip', 'overwrite', 'error'])('a preview foretells the real run under --conflict %s', async (policy) => {
  const p = project(FILES);
  const preview = await p.fst('--json', '--conflict', policy, '--dry-run');
  const real = await p.fst('--json', '--conflict', policy);
  expect(preview.code).toBe(real.code);
  if (policy === 'error') expect(preview.json().error.diagnostics).toEqual(real.json().error.diagnostics);
  else expect([preview.json().files, preview.json().folders]).toEqual([real.json().files, real.json().folders]);
});

test("a handler's own writes, an absolute to, and a source made by the parent are all previewed in scratch", async () => {
  const p = project({
    'src/part/a': 'a',
    'h.js':
      'module.exports = (_, r) => r.onFile((n) => n.isDir || require("fs").writeFileSync(n.getGenerationTargets()[0], "mine"))',
  });
  const before = p.tree();
  const recipe = { from: 'src', to: 'out', fileHandler: 'h.js', recipes: [{ from: 'part', to: p.path('absolute') }] };
  const { files } = (await p.ok(JSON.stringify(recipe), '--diff', '--json')).json();
  expect(files.map(({ path, diff }) => [path, diff.includes('+mine')])).toEqual([
    ['out/part/a', true],
    ['absolute/a', true],
  ]);
  expect(p.tree()).toEqual(before);
});

test('a source that only a script would make is not previewable; one that nothing makes is an error', async () => {
  const p = project();
  const recipes = [
    { name: 'build', scripts: { after: 'make' } },
    { name: 'use', from: 'built', depends: ['build'], recipes: [{ name: 'child' }] },
    { name: 'next', depends: ['use'] },
  ];
  const result = await p.ok(JSON.stringify({ name: 'root', recipes }), '--dry-run', '--json');
  expect(statuses(result.json().recipes)).toEqual({
    root: 'done',
    build: 'done',
    use: 'not-previewable',
    child: 'not-previewable',
    next: 'done',
  });
  expect(result.stderr).toContain('[use] not previewable');
  expect((await p.fst('{"from":"built"}', '--dry-run')).code).toBe(1);
});

test('a handler that looks at its target sees the real file', async () => {
  const handler = (body) =>
    `const fs = require("fs"); module.exports = (recipe, r) => r.onFile((n) => { for (const t of n.isDir ? [] : n.getGenerationTargets()) { ${body} } })`;
  const p = project({
    ...FILES,
    'stub.js': handler('if (!fs.existsSync(t)) fs.writeFileSync(t, "stub"); n.outputs.push(t);'),
    'append.js': handler('if (n.name === "same") fs.appendFileSync(t, "more");'),
    'other.js': 'module.exports = (recipe) => require("fs").readFileSync(recipe.to + "/same")',
  });
  const preview = async (fileHandler) =>
    (await p.ok(JSON.stringify({ from: 'src', to: 'out', fileHandler }), '--diff', '--json')).json();
  expect(statuses((await preview('stub.js')).files, 'path')).toEqual({ 'out/new/file': 'created' });
  const appended = await preview('append.js');
  expect(statuses(appended.files, 'path')).toEqual({
    'out/new/file': 'created',
    'out/differs': 'kept',
    'out/same': 'replaced',
  });
  expect(appended.files.find(({ path }) => path === 'out/same').diff).toContain(' same\n+more');
  expect((await preview('other.js')).recipes[0].status).toBe('not-previewable');
});
