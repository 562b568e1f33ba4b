import { js, project } from '../rig/project';

const confirms = (...names) => names.map((name) => ({ name, type: 'confirm', default: false }));
const template = (prompts, files = { 'a.txt': '' }, more = {}) =>
  project({
    'recipes.fstr.json': { prompts, from: 'template', fileHandler: 'nunjucks', ...more },
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`template/${name}`, text])),
  });
const answersOf = async (p, ...flags) => (await p.ok('test', '--all-answers', '--json', ...flags)).json();

test('every combination is tried, and a question only where it is asked', async () => {
  const p = template([
    { name: 'title', pattern: '@' },
    { name: 'db', choices: ['none', 'pg'], default: 'none' },
    { name: 'pool', type: 'confirm', when: 'db == "pg"' },
    { name: 'extras', type: 'multiselect', choices: ['a', 'b'], required: true },
  ]);
  const { coverage, cases } = await answersOf(p);
  expect(coverage).toBe('all');
  const expected = ['db=none', 'db=pg pool=true', 'db=pg pool=false'].flatMap((start) =>
    ['a', 'b', 'a,b'].map((extras) => `title=user@example.com ${start} extras=${extras}`),
  );
  expect(cases.map(({ name }) => name).sort()).toEqual(expected.sort());
  expect((await answersOf(p, '--set', 'db=none')).cases).toHaveLength(3);
});

test('beyond 64 combinations every pair occurs, also with a question behind two conditions', async () => {
  const free = [...'abcdefg'];
  const p = template([...confirms(...free), { name: 'deep', choices: ['x', 'y', 'z'], when: 'a and b' }]);
  const { coverage, cases } = await answersOf(p);
  expect(coverage).toBe('pairs');
  expect(cases.length).toBeLessThan(25);
  const settings = [...free.flatMap((name) => [`${name}=true`, `${name}=false`]), 'deep=x', 'deep=y', 'deep=z'];
  const isPossible = (first, second) =>
    first[0] + first[1] !== second[0] + second[1] && !/^[ab]=false deep/.test(`${first} ${second}`);
  const absent = settings.flatMap((first, index) =>
    settings
      .slice(index + 1)
      .filter((second) => isPossible(first, second))
      .filter((second) => !cases.some(({ set }) => set.includes(first) && set.includes(second)))
      .map((second) => `${first} ${second}`),
  );
  expect(absent).toEqual([]);
});

test('a fault is told once, with a command that repeats it', async () => {
  const p = template(confirms('lint', 'docs'), {
    'package.json.njk': '{ "a": 1,{% if not lint %} "b": 2{% endif %} }',
    'tsconfig.json': '{ /* fine */ "a": 1, }',
    'chart/Chart.yaml': 'name: a',
    'chart/templates/a.yaml': '{{- if .a }}\na: b: c',
  });
  const { code, stdout } = await p.fst('test', '--all-answers');
  expect(code).toBe(3);
  expect(stdout).toBe(
    [
      'FAIL package.json:1:9 not valid JSON: there is a comma before the closing bracket',
      '       { "a": 1, }',
      '     In 2 of 4 combinations, each with lint=true. To repeat it:',
      '     fst create . ../project --yes --no-scripts --set lint=true --set docs=false',
      '2 passed, 2 failed (every combination of answers)\n',
    ].join('\n'),
  );
  await p.ok(.../fst (create.*)/.exec(stdout)[1].split(' '));
  expect(p.read('../project/package.json')).toBe('{ "a": 1, }');
  await p.ok('test', '--all-answers', '--unparsed', '*.json');
});

test('YAML, TOML, expect and the templates themselves are checked', async () => {
  const p = template(
    [{ name: 'fault', choices: ['none', 'yaml', 'toml', 'expect', 'name'] }],
    {
      'a.yml.njk': 'a: !Ref b\n{% if fault == "yaml" %}a: 2{% endif %}',
      'a.toml.njk': 'a = {% if fault != "toml" %}1{% endif %}\n',
      'a.txt.njk': '{% if fault != "expect" %}fine{% endif %}{% if fault == "name" %}{{ nmae }}{% endif %}',
    },
    { expect: [{ name: 'a.txt', contains: 'fine' }] },
  );
  const { cases } = (await p.fst('test', '--all-answers', '--json')).json();
  expect(cases.map(({ misses }) => misses.join())).toEqual([
    '',
    expect.stringContaining('a.yml:2:1 not valid YAML'),
    expect.stringContaining('not valid TOML'),
    expect.stringContaining('a.txt should contain "fine"'),
    expect.stringContaining('nmae'),
  ]);
});

test('it runs no script, and says what it could not judge', async () => {
  const p = template([{ name: 'never', type: 'confirm', when: '1 == 2' }], undefined, {
    scripts: { after: js('process.exit(1)') },
    expect: [{ name: 'built' }],
  });
  const { stderr } = await p.ok('test', '--all-answers');
  expect(stderr).toContain('built is missing');
  expect(stderr).toContain('no combination reached the question never');
  expect(await template([{ name: 'id', pattern: '^X-\\d$' }]).fst('test', '--all-answers')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--set id=VALUE'),
  });
});

test('the y or n texts of a cookiecutter template are varied', async () => {
  const p = project({ 'cookiecutter.json': { slug: 'a', docker: 'n' }, '{{cookiecutter.slug}}/a.txt': '' });
  expect((await answersOf(p)).cases.map(({ name }) => name)).toEqual(['docker=n', 'docker=y']);
});
