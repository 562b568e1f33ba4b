import { generate } from '../rig/library';
import { js, project } from '../rig/project';
import { inTerminal, KEYS } from '../rig/terminal';

const PROMPTS = [
  { name: 'name', message: 'Name?', pattern: '^[a-z]+$', help: 'Lower case.' },
  { name: 'title', message: 'Title?', default: '{{ name | upper }}' },
  { name: 'docker', type: 'confirm', message: 'Docker?', default: true },
  { name: 'port', type: 'number', message: 'Port?', default: 80, when: 'docker' },
  {
    name: 'db',
    type: 'select',
    message: 'Database?',
    choices: [{ value: 'pg', label: 'PostgreSQL' }, 'sqlite'],
    default: 'sqlite',
  },
  { name: 'tags', type: 'multiselect', message: 'Tags?', choices: ['a', 'b', 'c'], default: ['b'] },
  { name: 'token', type: 'secret', message: 'Token?', required: false },
];
const SOURCE = { 'src/answers.njk': '{{ [name, title, docker, port | default(none), db, tags, token] | json }}' };
const RECIPE = {
  prompts: PROMPTS,
  recipes: [{ from: 'src', to: 'out', fileHandler: 'nunjucks', data: { db: 'weaker than an answer' } }],
};
const answers = async (options) => (await generate(SOURCE, RECIPE, options)).json('out/answers');

test('defaults may use earlier answers, and answers reach sub-recipes', async () => {
  expect(await answers({ set: ['name=shop'] })).toEqual(['shop', 'SHOP', true, 80, 'sqlite', ['b'], '']);
});

test('flags and data are converted by type, for conditional questions too', async () => {
  const set = ['name=shop', 'title=1.10', 'docker=false', 'port=8080', 'db=pg', 'tags=a,c', 'token=123'];
  expect(await answers({ set })).toEqual(['shop', '1.10', false, 8080, 'pg', ['a', 'c'], '123']);
  expect(await answers({ set: ['title=', 'tags='], data: { name: 'x', docker: 'no' } })).toEqual([
    'x',
    '',
    false,
    null,
    'sqlite',
    [],
    '',
  ]);
});

test('every wrong answer is reported at once, before anything is written', async () => {
  const p = await generate(SOURCE, RECIPE, { set: ['name=Shop', 'docker=maybe', 'port=x', 'db=sqlit', 'tags=a,z'] });
  expect([p.error.exitCode, p.has('out')]).toEqual([2, false]);
  expect(p.error.message.replace(/the answer to | is not valid/g, '').split('\n')).toEqual([
    '"name": "Shop" does not match the pattern ^[a-z]+$',
    '"docker": "maybe" is neither true nor false',
    '"port": "x" is not a number',
    '"db": "sqlit" is not one of pg, sqlite. Did you mean "sqlite"?',
    '"tags": "z" is not one of a, b, c',
  ]);
});

test('without a terminal, all missing answers are listed with their flags', async () => {
  const prompts = [
    { name: 'a', message: 'A?' },
    { name: 'b', default: '{{ a }}' },
    { name: 'c', choices: ['x', 'y'], when: 'a' },
  ];
  const p = project({
    'recipes.fstr.json': {
      to: 'out',
      prompts,
      recipes: [{ prompts: [{ name: 'a' }, { name: 'd', type: 'confirm' }] }],
    },
  });
  expect(await p.fst()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(
      '3 answers are missing\n    --set a=TEXT  A?\n    --set c=x|y  (if a)\n    --set d=true|false\n',
    ),
  });
  expect(p.has('out')).toBe(false);
});

test('a name is asked once, before writing; a recipe that will not run asks nothing', async () => {
  const log = [];
  const prompt = async ({ name }) => log.push(name) && name !== 'wanted';
  const confirm = (...names) => names.map((name) => ({ name, type: 'confirm' }));
  const recipes = [
    { prompts: confirm('a', 'b') },
    { prompts: confirm('wanted', 'unasked'), when: 'wanted', recipes: [{ prompts: confirm('never') }] },
    { from: 'more.fstr.json' },
  ];
  const onEvent = ({ type }) => type === 'recipe-start' && !log.includes('start') && log.push('start');
  await generate(
    { 'more.fstr.json': { prompts: confirm('c') } },
    { prompts: confirm('a'), recipes },
    { prompt, onEvent },
  );
  expect(log).toEqual(['a', 'b', 'wanted', 'c', 'start']);
});

test('a recipe that a script writes is asked when it is known', async () => {
  const after = js("fs.writeFileSync('new.fstr.json',JSON.stringify({prompts:[{name:'x'}],to:'{{ x }}'}))");
  expect(
    (
      await generate(
        {},
        { scripts: { after }, recipes: [{ from: 'new.fstr.json' }] },
        { prompt: async () => 'answered' },
      )
    ).has('answered'),
  ).toBe(true);
});

test('a secret appears in no output', async () => {
  const after = js('console.log(env.FST_DATA_TOKEN);process.exitCode=1');
  const p = project({
    ...SOURCE,
    'recipes.fstr.json': { ...RECIPE, message: '{{ token }}' },
    'fails.fstr.json': { prompts: PROMPTS, scripts: { after } },
  });
  const args = ['--set', 'name=x', '--set', 'token=hunter"2', '-vv'];
  for (const more of [['--diff'], ['--json'], ['fails.fstr.json', '--json']])
    expect(JSON.stringify(await p.fst(...args, ...more))).not.toContain('hunter');
  expect(p.json('out/answers').at(-1)).toBe('hunter"2');
});

describe('in a terminal', () => {
  const start = (...args) => {
    const p = project({ ...SOURCE, 'recipes.fstr.json': RECIPE });
    return [p, inTerminal(p, args)];
  };

  test('every type, with a wrong answer corrected', async () => {
    const [p, terminal] = start();
    await terminal.answer('Lower case.', 'X', KEYS.enter);
    await terminal.answer('does not match the pattern', KEYS.backspace, 'x', KEYS.enter);
    await terminal.answer('Title?', KEYS.enter);
    await terminal.answer('Docker?', 'y');
    await terminal.answer('Port?', '9', KEYS.enter);
    await terminal.answer('PostgreSQL', KEYS.up, KEYS.enter);
    await terminal.answer('Space picks', KEYS.space, KEYS.enter);
    await terminal.answer('Token?', ...'hunter', KEYS.enter);
    expect(await terminal.exit()).toBe(0);
    expect(p.json('out/answers')).toEqual(['x', 'X', true, 9, 'pg', ['a', 'b'], 'hunter']);
    expect(terminal.raw()).not.toContain('hunter');
  });

  test.each([KEYS.ctrlC, KEYS.ctrlD])('%j gives 130, a restored terminal and nothing written', async (key) => {
    const [p, terminal] = start('--set', 'name=x');
    await terminal.answer('Title?', KEYS.enter);
    await terminal.answer('Docker?', key);
    expect([await terminal.exit(), terminal.cursorIsVisible(), p.has('out')]).toEqual([130, true, false]);
  });

  test('--yes asks nothing', async () => {
    expect(await start('--yes', '--set', 'name=x')[1].exit()).toBe(0);
  });
});
