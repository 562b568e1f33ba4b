import { js, link, onPosix, project, withMode } from '../rig/project';
import { repository } from '../rig/repository';
import { ANSWERS, filesOf, made, withTemplate } from './copier-rig';
import { runIn } from '../rig/library';

const TYPED = `
text: {type: str, default: 3.10}
flag: yes
count: {type: int, default: "{{ 1_0 }}"}
ratio: {type: float, default: 2}
data: {default: {1: 2.0, b: [x]}}
quoted: {type: yaml, default: "'3.10'"}
list: {type: json, default: '[1.0, null]'}
pick: {type: str, choices: {One: a, Two: {value: b, validator: "{% if flag %}not with flag{% endif %}"}}, default: a}
many: {type: str, multiselect: true, choices: "{{ ['3.9', '3.10', text] }}", default: '[3.10, 3.9]'}
derived: {type: bool, default: "{{ count > 5 }}", when: false}
unset: {type: str, default: "{{ UNSET }}", when: "{{ not flag }}"}
nothing: null
token: {secret: true, default: hunter2hunter2}
`;
const SHOWN = {
  ...ANSWERS,
  'out.jinja': '{{ [text, flag, count, ratio, data, quoted, list, pick, many, derived, unset is defined] }}',
};

test('questions have the types of Python, and only those that were asked are saved', async () => {
  const p = withTemplate(TYPED, SHOWN);
  await p.ok('create', 't', 'app', '--yes');
  expect(filesOf(p)).toEqual({
    out: "['3.1', True, 10, 2.0, {1: 2.0, 'b': ['x']}, '3.10', [1.0, None], 'a', ['3.9', '3.10'], True, False]",
    '.copier-answers.yml':
      "_src_path: t\ncount: 10\ndata:\n    1: 2.0\n    b:\n    - x\nflag: true\nlist:\n- 1.0\n- null\nmany:\n- '3.9'\n- '3.10'\nnothing: null\npick: a\nquoted: '3.10'\nratio: 2.0\ntext: '3.1'\n",
  });
  expect((await p.ok('check', 'app')).stdout).toBe('Up to date.\n');
});

test('given answers are converted and checked', async () => {
  const sets = ['flag=no', 'count=2', 'data=[on]', 'pick=b', 'many=3.10', 'unset=x'].flatMap((each) => ['--set', each]);
  expect((await made(TYPED, SHOWN, ...sets)).out).toBe(
    "['3.1', False, 2, 2.0, [True], '3.10', [1.0, None], 'b', ['3.10'], False, True]",
  );
  const p = withTemplate(`${TYPED}name: {type: str, validator: "{% if name | length < 3 %}Too short{% endif %}"}`);
  const wrong = ['pick=b', 'ratio=x', 'name=a'].flatMap((each) => ['--set', each]);
  const { code, stderr } = await p.fst('create', 't', 'app', '--yes', ...wrong);
  expect([code, p.has('app')]).toEqual([2, false]);
  for (const fault of ['not with flag', "'x' is not a number", 'Too short']) expect(stderr).toContain(fault);
});

test('a person is asked with the rendered help, default and choices', async () => {
  const p = withTemplate('a: x\nb: {help: "After {{ a }}?", choices: [["L {{ a }}", 1], 2], default: 2}', {
    'out.jinja': '{{ [a, b] }}',
  });
  const asked = [];
  const prompt = async (question) => (asked.push(question), question.choices?.[0].value ?? 'y');
  await runIn(p, { from: 't', kind: 'copier', to: 'app' }, { prompt });
  expect(asked[1]).toMatchObject({ type: 'select', message: 'After y?', default: 2, choices: [{ label: 'L y' }, {}] });
  expect(filesOf(p)).toEqual({ out: "['y', 1]" });
});

test('lines between brackets or quotes need no indent', async () => {
  const config = 'a:\n  default: [\n  1, # one\n\n2,\n]\nb:\n  default: "x\ny\n\n  z"\nc: 1';
  expect(await made(config, { 'out.jinja': '{{ [a, b, c] }}' })).toEqual({ out: "[[1, 2], 'x y\\nz', 1]" });
});

test('names, yields, twins and exclusions', async () => {
  const config = '_exclude: [copier.yml, "*.log", docs, "!docs/keep", "cache/", "{{ name }}.txt"]\nname: shop';
  const files = {
    '{% yield n from [1, 2] %}d{{ n }}{% endyield %}/f{{ n }}.jinja': '{{ n }}\r\n',
    '{% if false %}gone{% endif %}/file': '',
    '{{ name }}/raw': '{{ name }}\r\n',
    ...{ twin: 'plain', 'twin.jinja': '{{ _folder_name }}{{ missing }}' },
    ...{ 'a/b.log': '', 'docs/keep': 'k', 'docs/drop': '', 'cache/x': '', 'shop.txt.jinja': '{{ 1 / 0 }}' },
  };
  expect(await made(config, files)).toEqual({
    ...{ 'd1/f1': '1\n', 'd2/f2': '2\n', 'shop/raw': '{{ name }}\r\n', twin: 'app' },
    ...{ 'a/': '', 'docs/keep': 'k', 'cache/': '' },
  });
});

test('included settings add up, and includes start from the top', async () => {
  const config = '!include parts/*.yml\n---\n_subdirectory: "[[ kind ]]"\n_exclude: [b]\nkind: lib';
  const files = {
    'parts/one.yml': '_exclude: [a]\n_templates_suffix: ""\nkind: other',
    'parts/two.yml': '_envops: {variable_start_string: "[[", variable_end_string: "]]"}',
    ...{ macro: '[[ kind ]]', 'lib/a': '', 'lib/b': '', 'lib/copier.yml': '{% include "macro" %} {{ x }}' },
    'lib/image': Buffer.from([0xff, 0x5b, 0x5b]),
  };
  expect(await made(config, files)).toEqual({ 'copier.yml': 'lib {{ x }}', image: '\uFFFD[[' });
});

onPosix('modes are kept, and links are followed unless they are to be kept', async () => {
  const files = { 'real/run.jinja': withMode(0o755, '{{ 1 }}'), alias: link('real') };
  const p = withTemplate('', files);
  await p.ok('create', 't', 'app');
  expect([filesOf(p), p.mode('app/alias/run')]).toEqual([{ 'real/run': '1', 'alias/run': '1' }, '755']);
  expect(await made('_preserve_symlinks: true', files)).toEqual({ 'real/run': '1', alias: '-> real' });
});

onPosix.each([
  ['_jinja_extensions: [jinja2_time.TimeExtension, own.Hook]', {}, 2, 'cannot run: own.Hook'],
  ['_min_copier_version: "10.1"', {}, 2, 'needs copier 10.1'],
  ['!include ../secret.yml', {}, 2, 'leads out of the template'],
  ['!include out.yml', { 'out.yml': link('../secret.yml') }, 2, 'outside the template'],
  ['!include copier.yml', {}, 2, 'without end'],
  ['_subdirectory: ..', {}, 2, 'leads out of the template'],
  ['a: {type: date, default: x}', {}, 2, 'unknown type "date"'],
  ['', { out: link('../secret.yml') }, 1, 'leads out of the template'],
  ['', { 'a/up': link('..') }, 1, 'a folder that holds it'],
  ['a: ../x', { '{{ a }}': '' }, 1, 'outside the project'],
])('"%s" with %j is refused', async (config, files, code, message) => {
  const p = withTemplate(config, files).write({ 'secret.yml': 'a: 1' });
  expect(await p.fst('create', 't', 'app', '--yes')).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect(p.has('app')).toBe(false);
});

test('a repository is taken at its highest stable tag, and its commit is described as git does', async () => {
  const repo = repository({ 'copier.yml': '', ...ANSWERS });
  for (const tag of ['v1.9', '1.10.post1', 'v2.0.0rc1']) repo.git('tag', tag, repo.commit({ tag }));
  repo.commit({ tag: 'none' });
  const p = project();
  await p.ok('create', repo.url, 'app');
  expect(filesOf(p)).toEqual({
    tag: '1.10.post1',
    '.copier-answers.yml': expect.stringMatching(/^_commit: 1\.10\.post1\n_src_path:\s+file:\S+repo\.git\n$/),
  });
  await p.ok('create', `${repo.url}#master`, 'head');
  const { stderr } = await p.ok('create', repo.dir, 'folder');
  expect(stderr).toContain('copier would use its tag 1.10.post1');
  for (const name of ['head', 'folder'])
    expect(p.read(`${name}/.copier-answers.yml`)).toContain(`_commit: ${repo.git('describe', '--tags')}\n`);
});

test('only tasks and data from outside the project need trust, and a failing task undoes the run', async () => {
  const config = {
    _external_data: { own: 'own.yml', outer: '../outer.yml' },
    _message_before_copy: 'Hello',
    _message_after_copy: 'Made {{ from }}',
    _tasks: [
      ['node', '-e', 'fs.writeFileSync("ran", process.argv[1] + process.env.STAGE)', '{{ from }} & '],
      { command: js('process.exit(3)'), when: '{{ fail }}' },
    ],
    from: 'own',
    fail: false,
  };
  const { url } = repository({ 'copier.yml': config, 'out.jinja': '{{ _external_data[from].a }}' });
  const p = project({ 'outer.yml': 'a: outer', 'app/own.yml': 'a: own' });
  const create = (...flags) => p.fst('create', url, 'app', '--yes', ...flags);
  expect(await create()).toMatchObject({ code: 2, stderr: expect.stringContaining('run the task: node -e') });
  expect(await create('--no-scripts', '--set', 'from=outer')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('outer.yml'),
  });
  expect([(await create('--trust', '--set', 'fail=1')).code, p.has('app/out')]).toEqual([1, false]);
  const { stdout, stderr } = await create('--trust');
  expect([stderr, stdout + stderr]).toEqual([expect.stringContaining('Hello'), expect.stringContaining('Made own')]);
  expect(filesOf(p)).toMatchObject({ out: 'own', ran: 'own & task' });
});

test('of two templates for the answers file, the one nearest the top is taken', async () => {
  const [name] = Object.keys(ANSWERS);
  const files = { [name]: 'own', [`vendor/other/${name}`]: 'theirs' };
  expect(await made('_exclude: [copier.yml, /vendor]\n', files)).toEqual({ '.copier-answers.yml': 'own' });
});
