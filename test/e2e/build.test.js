import fs from 'node:fs';
import path from 'node:path';
import { project, ROOT } from '../rig/project';

const RECIPE = '{"from":"src","to":"out","fileHandler":"nunjucks"}';

test.each([
  ['is missing', (file) => fs.rmSync(file)],
  ['was cut short', (file) => fs.truncateSync(file, 5000)],
  ['is from another V8', (file) => fs.writeFileSync(file, fs.readFileSync(file).fill(7, 4, 8))],
])('the command runs where its bytecode %s', async (_, spoil) => {
  const p = project({ 'src/a.njk': '{{ 6 * 7 }}' });
  fs.cpSync(path.join(ROOT, 'dist'), p.path('dist'), {
    recursive: true,
    filter: (file) => path.basename(file) !== 'types',
  });
  const saved = fs.readdirSync(p.path('dist'), { recursive: true }).filter((file) => file.endsWith('.bytecode'));
  expect(saved).toContainEqual(expect.stringMatching(/^core\.js\./));
  for (const file of saved) spoil(p.path('dist', file));
  await p.ok(RECIPE, { bin: p.path('dist/fst.js') });
  expect(p.tree('out')).toEqual({ a: '42' });
});

test('the Node that built the command accepts its bytecode', async () => {
  const code = `const { load, scripts } = require(process.argv[1]);
    load('./core.js');
    console.log(JSON.stringify([...scripts.values()].map((script) => script.cachedDataRejected)));`;
  const { stdout } = await project().spawn(process.execPath, ['-e', code, path.join(ROOT, 'dist', 'launch.js')]);
  expect(JSON.parse(stdout)).toEqual([false]);
});

test('text that a handler marks safe with its own nunjucks is not escaped', async () => {
  const p = project({
    'src/a.njk': '{{ safe }}{{ plain }}',
    'h.js': `const { SafeString } = require('nunjucks').runtime;
      module.exports = (recipe) => { recipe.data = { safe: new SafeString('<b>'), plain: '<b>' }; };`,
  });
  await p.ok('{"from":"src","to":"out","fileHandler":["h.js","nunjucks"],"nunjucks":{"autoescape":true}}');
  expect(p.read('out/a')).toBe('<b>&lt;b&gt;');
});

test('the linter refuses an import that goes up the layout, in a circle, or to a folder that is not in it', async () => {
  const p = project({
    'src/base/types.ts': "import type { Run } from '../run/engine';",
    'src/base/lazy.ts': "void import('../output/output');",
    'src/output/output.ts': "import './circle';",
    'src/output/circle.ts': "import './output';",
    'src/run/engine.ts': "import '../output/output'; import '../misc/things'; export type Run = 1;",
    'src/misc/things.ts': '',
  });
  const bin = path.join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const { stdout } = await p.fst('src', '-c', path.join(ROOT, '.dependency-cruiser.cjs'), '-T', 'json', { bin });
  const found = JSON.parse(stdout).summary.violations.map(({ rule, from }) => `${rule.name} ${from}`);
  expect(found.sort()).toEqual([
    'folder-not-in-layout src/run/engine.ts',
    'imports-go-down src/base/lazy.ts',
    'imports-go-down src/base/types.ts',
    'no-circles src/output/circle.ts',
  ]);
});

test('the benchmark runs, and finds the outputs equal', async () => {
  const { stdout } = await project().ok('small', '--rounds', '1', { bin: path.join(ROOT, 'bench/run.mjs') });
  expect(stdout).toMatch(/20 files copied[^]*fstr .* 1\.000\n +fst /);
});
