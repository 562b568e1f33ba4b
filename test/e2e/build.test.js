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
  expect(saved).toHaveLength(2);
  for (const file of saved) spoil(p.path('dist', file));
  await p.ok(RECIPE, { bin: p.path('dist/fst.js') });
  expect(p.tree('out')).toEqual({ a: '42' });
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

test('the check for import cycles finds one, through types too', async () => {
  const p = project({ 'src/a.ts': "import type { B } from './b';", 'src/b/index.ts': "void import('../a');" });
  const { code, stderr } = await p.fst('src', { bin: path.join(ROOT, 'scripts/import-cycles.mjs') });
  expect([code, stderr.replaceAll('\\', '/')]).toEqual([1, 'Import cycle: src/a.ts -> src/b/index.ts -> src/a.ts\n']);
});

test('the benchmark runs, and finds the outputs equal', async () => {
  const { stdout } = await project().ok('small', '--rounds', '1', { bin: path.join(ROOT, 'bench/run.mjs') });
  expect(stdout).toMatch(/20 files copied[^]*fstr .* 1\.000\n +fst /);
});
