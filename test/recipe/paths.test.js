import { generate, runIn } from '../rig/library';
import { js, project } from '../rig/project';

test('a source is looked for where fst looks, then beside the recipe; recipe: looks only there', async () => {
  const recipes = [
    { from: 'both', to: 'out/1' },
    { from: 'beside', to: 'out/2' },
    { from: 'recipe:both', to: 'out\\3', fileHandler: 'h.js' },
  ];
  const p = await generate(
    {
      'kit/r.fstr.json': { recipes },
      'both/cwd': '',
      'kit/both/kit': '',
      'kit/beside/kit': '',
      'kit/h.js': 'module.exports = () => {}',
    },
    'kit/r.fstr.json',
  );
  expect(Object.keys(p.tree('out'))).toEqual(['1/cwd', '2/kit', '3/kit']);
});

test('a root `to` follows the output, a root `from` the working folder, and absolute paths stand', async () => {
  const p = project({ 'src/a': '' });
  await runIn(
    p,
    [
      { from: 'src', to: 'x' },
      { from: p.path('src'), to: p.path('absolute') },
    ],
    { output: 'out' },
  );
  expect(Object.keys(p.tree())).toEqual(['absolute/a', 'out/x/a', 'src/a']);
});

test('a source is looked for only once the dependencies are done', async () => {
  const p = await generate({}, [
    { from: 'made', to: 'out', depends: ['maker'] },
    { name: 'maker', to: 'made', scripts: { after: js("fs.writeFileSync('a','')") } },
  ]);
  expect(p.tree('out')).toEqual({ a: '' });
});

test('a `to` inside its own `from` does not recurse, run after run', async () => {
  const p = project({ a: '' });
  for (let run = 0; run < 2; run++) await runIn(p, { from: '.', to: 'build/out' });
  expect(Object.keys(p.tree())).toEqual(['a', 'build/out/a']);
});

test('`from` and `to` are templates', async () => {
  const p = await generate(
    { 'kinds/web/a': '' },
    {
      from: 'kinds/{{ kind }}',
      to: 'out/{{ name | kebab }}',
      data: { kind: 'web', name: 'My App' },
      recipes: [{ to: 'child' }],
    },
  );
  expect(Object.keys(p.tree('out'))).toEqual(['my-app/a', 'my-app/child/']);
});

test.each(['../x', '..\\x', 'a/../../x'])('a value in `to` cannot lead out of the output: %s', async (name) => {
  const p = await generate({}, { to: '{{ name }}', data: { name } }, { output: 'out' });
  expect([p.error.message, p.tree()]).toEqual([expect.stringContaining('which is outside'), {}]);
});

test('sources that nothing could make are all missed before anything is written', async () => {
  const p = await generate({ 'src/a': '' }, [
    { from: 'src', to: 'out' },
    { from: 'gone' },
    { from: 'src', fileHandler: 'no.js' },
  ]);
  expect([p.error.message, p.has('out')]).toEqual([
    expect.stringMatching(/^Source not found: "gone".*\nHandler not found: "no.js"/),
    false,
  ]);
});

test('a second run does not take its own output for the source', async () => {
  const p = await generate(
    { 'server/a': '', 'r.fstr.json': { to: 'out', recipes: [{ from: 'server', to: 'server' }] } },
    'r.fstr.json',
  );
  await runIn(p.write({ 'server/b': '' }), 'r.fstr.json');
  expect(Object.keys(p.tree('out'))).toEqual(['server/a', 'server/b']);
});
