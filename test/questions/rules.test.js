import { generate } from '../rig/library';
import { project } from '../rig/project';
import { serve } from '../rig/server';
import { inTerminal, KEYS } from '../rig/terminal';
import { answering, seen } from './rig';

const CLOUD = { name: 'cloud', choices: ['aws', 'gcp', 'none'] };

describe('computed', () => {
  test('is worked out in order, typed by json, and seen by the questions of sub-recipes', async () => {
    const computed = { slug: '{{ name | kebab }}', 'db.size': '{{ slug | length | json }}', all: ['{{ db.size }}', 1] };
    const child = { prompts: [{ name: 'image', default: 'r/{{ slug }}' }], from: '../src', fileHandler: 'nunjucks' };
    const recipe = { prompts: [{ name: 'name' }], computed, from: undefined, recipes: [child] };
    expect(await seen('[db, all, image]', recipe, { set: ['name=A b'] })).toEqual([{ size: 3 }, ['3', 1], 'r/a-b']);
  });

  test('can decide whether its recipe runs, and is not worked out in one that does not', async () => {
    const recipes = [
      { computed: { on: '{{ true | json }}' }, when: 'on', to: 'yes' },
      { computed: { x: '{{ nothing }}' }, when: false, to: 'no' },
    ];
    const p = await generate({}, { recipes });
    expect([p.error, p.has('yes'), p.has('no')]).toEqual([undefined, true, false]);
  });

  test('wins over --set, with a warning', async () => {
    const p = await generate({}, { computed: { a: 'own' }, to: '{{ a }}' }, { set: ['a=given'] });
    expect([p.has('own'), p.result.warnings]).toMatchObject([true, [{ message: expect.stringContaining('computed') }]]);
  });

  test('a missing answer is reported, and not the value that needs it', async () => {
    const recipe = { prompts: [{ name: 'a' }], computed: { b: '{{ a }}' } };
    expect(await seen('b', recipe)).toMatch(/^1 answer is missing/);
  });

  test('a tag in data gets a warning, but not a workflow expression or a lone brace', async () => {
    const data = { a: { b: ['x {{ y }}'] }, c: '{% if x %}', d: '${{ github.ref }}', e: '{{', f: '${#list}' };
    data.circle = data;
    const { result } = await generate({}, { data });
    expect(result.warnings.map(({ message }) => /in (\S+) stays/.exec(message)[1])).toEqual(['data.c', 'data.a.b[0]']);
  });
});

describe('choices', () => {
  const twins = [
    CLOUD,
    { name: 'iac', choices: ['tf', 'cf'], when: 'cloud == "aws"' },
    { name: 'iac', choices: ['tf', 'dm'], when: 'cloud == "gcp"' },
  ];
  const tools = ['tf', { value: 'cf', when: 'cloud == "aws"' }, { value: 'dm', when: 'cloud == "gcp"' }];
  const data = { tools: { aws: ['tf', 'cf'], gcp: ['tf', { value: 'dm', label: 'D' }] } };
  const ways = [
    twins,
    [CLOUD, { name: 'iac', choices: tools, when: 'cloud != "none"' }],
    [CLOUD, { name: 'iac', choicesFrom: 'tools[cloud]', when: 'cloud != "none"' }],
  ];

  test.each(ways.map((prompts) => [prompts]))('depend on an answer (%#)', async (prompts) => {
    const iac = (...set) => seen('iac', { prompts, data }, { set });
    expect(await iac('cloud=gcp', 'iac=dm')).toBe('dm');
    expect(await iac('cloud=gcp', 'iac=cf')).toContain('"cf" is not one of tf, dm');
    expect(await iac('cloud=none', 'iac=tf')).toBe('tf');
    expect(await iac('iac=dm')).toMatch(/^1 answer is missing/);
    const prompt = answering('gcp', 'dm');
    await seen('iac', { prompts, data }, { prompt });
    expect(prompt.asked.map(({ choices }) => choices.map(({ value }) => value).join())).toEqual([
      'aws,gcp,none',
      'tf,dm',
    ]);
  });

  test('a default leaves out what is not on offer', async () => {
    const prompts = [CLOUD, { name: 'iac', type: 'multiselect', choices: tools, default: ['cf', 'dm'] }];
    expect(await seen('iac', { prompts }, { set: ['cloud=gcp'] })).toEqual(['dm']);
  });

  test('choicesFrom must give a list, which may be empty', async () => {
    const from = (choicesFrom, more) => seen('a', { prompts: [{ name: 'a', choicesFrom, ...more }] });
    expect(await from('"text"')).toContain('must give a list of choices, not "text"');
    expect(await from('[]')).toContain('leave no choice');
    expect(await from('[]', { type: 'multiselect' })).toEqual([]);
  });
});

test('otherwise stands for a skipped question, in its type', async () => {
  const prompts = [
    { name: 'port', type: 'number', when: false, otherwise: '{{ 79 + 1 }}' },
    { name: 'next', default: '{{ port + 1 }}' },
  ];
  expect(await seen('[port, next]', { prompts })).toEqual([80, '81']);
});

test('defaults are rendered inside lists, and json gives a list but stays text for a text', async () => {
  const prompts = [
    { name: 'py', default: '3.10' },
    { name: 'ci', type: 'multiselect', choices: ['3.9', '3.10'], default: ['{{ py }}'] },
    { name: 'list', type: 'list', default: '{{ ["a,b", py] | json }}' },
    { name: 'text', default: '{{ ci | json }}' },
  ];
  expect(await seen('[ci, list, text]', { prompts })).toEqual([['3.10'], ['a,b', '3.10'], '["3.10"]']);
});

const RULED = [
  { name: 'db.port', type: 'number', message: 'Port?', min: 1, max: 9, validate: '{{ "taken" if db.port == 5 }}\n' },
  { name: 'tags', type: 'multiselect', choices: ['a', 'b'], min: 1, max: 1 },
  { name: 'key', type: 'secret', message: 'Key?', validate: '{% if key | length < 7 %}{{ key }} is short{% endif %}' },
];

test.each([
  ['db.port=0', '0 is less than 1'],
  ['db.port=10', '10 is more than 9'],
  ['db.port=5', 'is not valid: taken'],
  ['tags=', 'at least 1 item, and has 0'],
  ['tags=a,b', 'at most 1 item, and has 2'],
  ['key=hunter', '*** is short'],
])('%s is refused', async (setting, complaint) => {
  const set = ['db.port=9', 'tags=a', 'key=hunter2', setting];
  expect(await seen('1', { prompts: RULED }, { set })).toContain(complaint);
});

test('a terminal shows the complaint, without the secret, and asks on', async () => {
  const terms = { name: 'ok', type: 'confirm', message: 'Agree?', default: true, validate: '{{ "Do" if not ok }}' };
  const p = project({ 'recipes.fstr.json': { prompts: [terms, ...RULED], to: 'p{{ db.port }}' } });
  const terminal = inTerminal(p, ['--set', 'tags=a']);
  await terminal.answer('Agree?', 'n');
  await terminal.answer('Do', 'y');
  await terminal.answer('Port?', '5', KEYS.enter);
  await terminal.answer('taken', KEYS.backspace, '6', KEYS.enter);
  await terminal.answer('Key?', ...'hunter', KEYS.enter);
  await terminal.answer('*** is short', '2', KEYS.enter);
  expect([await terminal.exit(), p.has('p6'), terminal.raw().includes('hunter')]).toEqual([0, true, false]);
});

test('validate names what cannot work, and info shows what can', async () => {
  const p = project({
    'bad.fstr.json': {
      prompts: [
        { name: 'a', choices: ['x'], choicesFrom: 'b' },
        { name: 'b', min: 1, validate: '{% if %}' },
        { name: 'c', prompts: [{ name: 'd', type: 'secret', defualt: 1 }] },
      ],
      computed: { a: '1' },
    },
    'recipes.fstr.json': {
      prompts: [
        { name: 'iac', choices: [{ value: 'cf', when: 'aws' }], when: 'a' },
        { name: 'iac', choicesFrom: 'tools', when: 'b', was: 'tool' },
        { name: 'models', min: 1, prompts: [{ name: 'name' }] },
      ],
      computed: { slug: '{{ iac }}' },
    },
  });
  const { code, stderr } = await p.fst('validate', 'bad.fstr.json');
  expect(code).toBe(2);
  for (const text of ['not both', '"min" is ignored', '{% if %}', 'cannot be a secret', '"defualt"', 'and computed'])
    expect(stderr).toContain(text);
  const { stdout } = await p.ok('info');
  for (const text of [
    'cf is offered if: aws',
    'choices from: tools',
    '  --set models.0.name=TEXT',
    'slug: "{{ iac }}"',
  ])
    expect(stdout).toContain(text);
});

test.each([
  { computed: { a: ['{{ 1 }}'] } },
  { prompts: [{ name: 'a', default: 'x', validate: '{{ "" }}' }] },
  { prompts: [{ name: 'a', default: 1, choicesFrom: '[1]' }] },
  { prompts: [{ name: 'a', default: 1, choices: [{ value: 1, when: 'true' }] }] },
  { prompts: [{ name: 'a', when: false, otherwise: '{{ 1 }}' }] },
  { prompts: [{ name: 'a', default: [], prompts: [{ name: 'b', default: '{{ 1 }}' }] }] },
])('a fetched %j needs trust', async (recipe) => {
  const { url } = await serve({ '/r.fstr.json': recipe });
  expect((await generate({}, `${url}/r.fstr.json`)).error.message).toContain('is not trusted');
  expect((await generate({}, `${url}/r.fstr.json`, { trust: true })).error).toBeUndefined();
});
