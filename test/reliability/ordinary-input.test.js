import { generate } from '../rig/library';
import { js, onPosix, project } from '../rig/project';

const ODD = ['a b', "it's", '$HOME', '#1', '50%20', '[x]', '(y)', 'é', 'e\u0301x', '日本語', '🙂'].join(' ');

test('odd characters in the working folder, the source, the output and the answers', async () => {
  const template = {
    prompts: [{ name: 'name' }],
    ...{
      from: ODD,
      fileHandler: [`${ODD}.ts`, 'nunjucks'],
      scripts: { after: js("fs.writeFileSync('seen',env.FST_DATA_NAME)") },
    },
    edits: [{ file: `${ODD}.json`, merge: { '{{ name }}': 1 } }],
  };
  const files = {
    'recipes.fstr.json': template,
    [`${ODD}/{{ name }}.njk`]: '{{ name }}',
    [`${ODD}.ts`]: 'export default () => {}',
  };
  const p = project(
    Object.fromEntries(Object.entries(files).map(([name, value]) => [`${ODD}/t ${ODD}/${name}`, value])),
  );
  await p.ok('create', `t ${ODD}`, `out ${ODD}`, '--set', `name=${ODD}`, { cwd: ODD });
  await p.ok('check', `out ${ODD}`, '--strict', { cwd: ODD });
  expect(p.tree(`${ODD}/out ${ODD}`)).toMatchObject({
    [ODD]: ODD,
    seen: ODD,
    [`${ODD}.json`]: expect.stringContaining(ODD),
  });
});

test('an answer stays text wherever it goes', async () => {
  const value = '$(touch x) `touch x` {{ 7*7 }} $&';
  const prompts = [{ name: 'a' }, { name: 'b', default: '{{ a }}' }];
  const recipe = {
    prompts,
    from: 'src',
    to: 'out',
    fileHandler: 'nunjucks',
    edits: [{ file: 'edited', append: '{{ b }}' }],
    message: '{{ b }}',
    scripts: { after: 'echo $FST_DATA_B' },
  };
  const p = await generate({ 'src/file.njk': '{{ b }}' }, recipe, { set: [`a=${value}`] });
  expect([p.tree('out'), p.result.message]).toEqual([{ file: value, edited: `${value}\n` }, value]);
});

test('__proto__ and constructor are plain names in recipes, data, files and merges', async () => {
  const recipe =
    '{"name":"__proto__","from":"src","fileHandler":"nunjucks","data":{"__proto__":"p"},"edits":[{"file":"m.json","merge":{"__proto__":{"a":1}}}]}';
  const p = project({
    'src/constructor.njk': '{{ __proto__ }} {{ constructor }} {{ recipes.__proto__.data.constructor }}',
    'src/__proto__': '1',
    'out/m.json': '{ "b": 1 }',
  });
  await p.ok(recipe, '-o', 'out', '--lock', '--set', 'constructor=c');
  await p.write({ 'src/__proto__': '2' }).ok('update', 'out');
  expect(['constructor', '__proto__', 'm.json'].map((name) => p.read(`out/${name}`))).toEqual([
    'p c c',
    '2',
    '{ "b": 1, "__proto__": { "a": 1 } }',
  ]);
});

onPosix('outputs that differ only in case or accents get a warning', async () => {
  const files = [{ match: 'a', each: '["Readme", "README", "é", "e\u0301"]', to: '{{ item }}' }];
  const { result } = await generate({ 'src/a': '' }, { from: 'src', to: 'out', files });
  expect(result.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/Readme and .*README differ only in case/),
    expect.stringContaining('or accents'),
  ]);
});

test('a text file is not taken for binary by its first letters, and a data file may be UTF-16', async () => {
  const starts = ['BM', 'MZ', 'GIF89a', '%PDF-', 'PK'];
  const files = Object.fromEntries(starts.map((start, index) => [`src/${index}.njk`, `${start} {{ x }}`]));
  const p = await generate(
    { ...files, 'd.yaml': Buffer.from('\uFEFFx: é\r\n', 'utf16le') },
    { from: 'src', to: 'out', fileHandler: 'nunjucks' },
    { dataFiles: ['d.yaml'] },
  );
  expect(Object.values(p.tree('out'))).toEqual(starts.map((start) => `${start} é`));
});
