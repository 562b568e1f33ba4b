// The expected texts are those that cookiecutter 2.7.1 gives.
import { fnmatch } from '../../src/kinds/cookiecutter/fnmatch';
import { link, onPosix, project, withMode } from '../rig/project';
import { repository } from '../rig/repository';
import { inTerminal, KEYS } from '../rig/terminal';
import { templateFiles, withTemplate } from './cookiecutter-rig';

const EVERY_KIND = `{
  "name": "shop",
  "db": { "name": "{{ cookiecutter.port }}_db", "2": 1.0, "tls": true },
  "port": 8080,
  "debug": false,
  "nothing": null,
  "python": [3.12, 3.11],
  "host": ["{{ cookiecutter.name }}.example", "localhost"],
  "size": [{ "cpus": 1 }, { "cpus": 2 }],
  "_raw": ["{{ as it is }}", 1],
  "__loud": "{{ cookiecutter.name | upper }}"
}`;
const PRINT_ALL = `{% for key, value in cookiecutter.items() if key[0] != '_' or key in ('_raw', '__loud') -%}
{{ key }}={{ [value] }}
{% endfor %}`;
const printed = (p, folder) =>
  Object.fromEntries(
    p
      .read(`${folder}/all`)
      .trim()
      .split('\n')
      .map((line) => line.split('=')),
  );

test('every kind of variable gets its default, and with no folder named the template names it', async () => {
  const p = withTemplate(EVERY_KIND, { all: PRINT_ALL });
  await p.ok('create', 't', '--yes');
  expect(Object.entries(printed(p, 'shop'))).toEqual([
    ['name', "['shop']"],
    ['db', "[{'name': '8080_db', '2': '1.0', 'tls': True}]"],
    ['port', "['8080']"],
    ['debug', '[False]'],
    ['nothing', '[None]'],
    ['python', "['3.12']"],
    ['host', "['shop.example']"],
    ['size', "[{'cpus': '1'}]"],
    ['_raw', "[['{{ as it is }}', 1]]"],
    ['__loud', "['SHOP']"],
  ]);
  expect(p.json('shop/fst.lock.json').layers[0].kind).toBe('cookiecutter');
  expect((await p.fst('check', 'shop')).code).toBe(0);
});

test('given answers are rendered, a dict takes single keys, and a wrong choice is refused', async () => {
  const p = withTemplate(EVERY_KIND, { all: PRINT_ALL });
  const settings = [
    'port={{ cookiecutter.name | length }}',
    'debug=t',
    'python=3.11',
    'db.tls=no',
    'size={"cpus": "2"}',
  ];
  await p.ok('create', 't', 'app', ...settings.flatMap((each) => ['--set', each]));
  expect(printed(p, 'app')).toMatchObject({
    port: "['4']",
    debug: '[True]',
    python: "['3.11']",
    db: "[{'name': '4_db', '2': '1.0', 'tls': False}]",
    size: "[{'cpus': '2'}]",
  });
  const wrong = await p.fst('create', 't', 'x', '--set', 'python=2', '--set', 'db=[]');
  expect([wrong.code, p.has('x')]).toEqual([2, false]);
  expect(wrong.stderr).toMatch(/"python" is not valid[^]*"db" is not valid: it must be a JSON object/);
});

test('~/.cookiecutterrc changes defaults, and a replay file gives answers that are not rendered again', async () => {
  const p = withTemplate({ who: 'nobody', kind: ['a', 'b'] }, { a: '{{ cookiecutter.who }} {{ cookiecutter.kind }}' });
  p.write({
    '../.cookiecutterrc': 'default_context:\n  who: "{{ cookiecutter.name }} team"\n  kind: b\n  other: 1\n',
    'replay.json': {
      cookiecutter: { name: 'old', who: '{{ x }}', kind: 'a', _output_dir: '/gone' },
      _cookiecutter: {},
    },
  });
  await p.ok('create', 't');
  await p.ok('create', 't', '--data', 'replay.json');
  expect([p.read('shop/a'), p.read('old/a')]).toEqual(['shop team b', '{{ x }} a']);
  expect(p.json('old/fst.lock.json').layers[0].data).toEqual({});
  expect((await p.fst('check', 'old')).code).toBe(0);
});

test('names, copied paths, line ends, binaries and includes', async () => {
  const tag = '{{ cookiecutter.name }}';
  const p = withTemplate(
    { _copy_without_render: ['*.html', 'raw*'] },
    {
      [`${tag}/${tag}.txt`]: `{% include "head" %}${tag}\n`,
      '{% if false %}no{% endif %}': 'x',
      '{% if false %}none{% endif %}/a': 'x',
      [`deep/er/${tag}.html`]: tag,
      [`raw-${tag}/${tag}`]: tag,
      crlf: `a\r\n${tag}\r\n`,
      mixed: 'a\r\nb\n',
      bom: `\uFEFF${tag}`,
      binary: `\0${tag}`,
      'a.pdf': '%PDF-1.4\r\nxref\n',
      'empty/': '',
    },
    { 'templates/head': 'of ' },
  );
  await p.ok('create', 't', 'app');
  expect(p.files('app')).toEqual({
    'shop/shop.txt': 'of shop\n',
    'deep/er/shop.html': tag,
    [`raw-shop/${tag}`]: tag,
    crlf: 'a\r\nshop\r\n',
    mixed: 'a\nb\n',
    bom: '\uFEFFshop',
    binary: `\0${tag}`,
    'a.pdf': '%PDF-1.4\r\nxref\n',
    'empty/': '',
  });
});

onPosix('modes are kept and links are followed', async () => {
  const p = withTemplate({}, { run: withMode(0o755, '{{ cookiecutter.name }}'), again: link('run') });
  await p.ok('create', 't', 'app');
  expect([p.files('app'), p.mode('app/again')]).toEqual([
    { run: 'shop', again: 'shop' },
    p.mode('t/{{cookiecutter.name}}/run'),
  ]);
});

test('_jinja2_env_vars and _new_lines', async () => {
  const settings = { _jinja2_env_vars: { trim_blocks: true, comment_start_string: '{##' }, _new_lines: '\r\n' };
  const p = withTemplate(settings, { a: '{% if true %}\n${#a}\n{% endif %}\n' });
  await p.ok('create', 't', 'app');
  expect(p.read('app/a')).toBe('${#a}\r\n');
});

test.each([
  ['*.html', 'a/b.html', true],
  ['a?c', 'a/c', true],
  ['[!a-c]*', 'b', false],
  ['[]x]', ']', true],
  ['[a', '[a', true],
  ['docs', 'docs/a', false],
  ['*a*b', 'xaxbx', false],
])('the pattern %s on %s', (pattern, name, matches) => expect(fnmatch(pattern)(name)).toBe(matches));

test.each([
  [{ _extensions: ['jinja2.ext.do', 'local.Thing'] }, /cookiecutter\.json:\d+[^]*Python extension local\.Thing/],
  [{ _jinja2_env_vars: { finalize: 'x' } }, /"finalize" is not supported/],
  [{ kind: [] }, /"kind" has no choices/],
  ['{"name": "a",}', /cookiecutter\.json:1:\d+.*not valid JSON/],
  [{ templates: { up: { path: '..' } } }, /"\.\." is not a folder inside the template/],
  [{ name: '../out' }, /not a folder inside this one/],
])('%j is refused', async (variables, message) => {
  const p = withTemplate(variables, { a: '' });
  expect(await p.fst('create', 't')).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(Object.keys(p.tree()).filter((name) => !name.startsWith('t/'))).toEqual([]);
});

test('a fetched template needs no trust, and is held to its output', async () => {
  const files = { '{{ cookiecutter.file }}': '{{ cookiecutter.name }}' };
  const { url } = repository(templateFiles({ file: 'a' }, files));
  const p = withTemplate({}, {});
  await p.ok('create', url, 'app');
  expect(p.files('app')).toEqual({ a: 'shop' });
  for (const file of ['../a', '.git/config'])
    expect([(await p.fst('create', url, 'x', '--set', `file=${file}`)).code > 0, p.has('a'), p.has('x')]).toEqual([
      true,
      false,
      false,
    ]);
});

test('a nested template is chosen once, also in a terminal', async () => {
  const templates = { one: { path: './one' }, two: { path: './two', title: 'Second' } };
  const wording = { __prompts__: { name: 'Its name?' } };
  const p = withTemplate(
    JSON.stringify({ templates }),
    {},
    {
      ...templateFiles({}, { a: '1' }, {}, 'one/'),
      ...templateFiles(wording, { a: '2' }, {}, 'two/'),
    },
  );
  await p.ok('create', 't', 'first');
  const terminal = inTerminal(p, ['create', 't']);
  await terminal.answer('Second (two)', KEYS.down, KEYS.enter);
  await terminal.answer('Its name?', 'mine', KEYS.enter);
  expect(await terminal.exit()).toBe(0);
  expect([p.read('first/a'), p.read('mine/a'), (await p.fst('check', 'mine')).code]).toEqual(['1', '2', 0]);
});

test('--kind copy and a record of the first release keep a template a plain copy', async () => {
  const p = withTemplate({}, { a: '1' });
  await p.ok('create', 't', 'app', '--kind', 'copy');
  p.write({ 't/more': '' });
  await p.ok('update', 'app');
  const lock = p.json('app/fst.lock.json');
  delete lock.layers[0].kind;
  p.write({ 'app/fst.lock.json': lock, 't/later': '' });
  await p.ok('update', 'app');
  expect(p.files('app')).toEqual(p.tree('t'));
});

test('a recipe wraps a template with "kind", gives it defaults, and edits its files', async () => {
  const p = withTemplate({ who: 'nobody' }, { a: '{{ cookiecutter.who }}\n' });
  const wrapped = { name: 'base', from: '../t', kind: 'cookiecutter', data: { who: 'us' } };
  p.write({ 'team/recipes.fstr.json': { ...wrapped, edits: [{ file: 'a', append: 'ours' }] } });
  await p.ok('create', 'team', 'app');
  expect(p.files('app')).toEqual({ a: 'us\nours\n' });
  expect((await p.fst('check', 'app')).code).toBe(0);
  p.write({ 'team/recipes.fstr.json': { ...wrapped, fileHandler: 'jinja' } });
  expect((await p.fst('create', 'team', 'other')).stderr).toContain('"fileHandler" does not go with "kind"');
});

test('an update merges, and keeps random values and printed paths', async () => {
  const head = '{{ cookiecutter.__key }} {{ uuid4() }} {{ cookiecutter._output_dir }} {{ cookiecutter._repo_dir }}\n';
  const files = (last) => templateFiles({ __key: '{{ random_ascii_string(24) }}' }, { a: `${head}b\nc\n${last}\n` });
  const repo = repository(files('old'));
  const p = withTemplate({}, {});
  await p.ok('create', repo.url, 'app');
  const made = p.read('app/a');
  p.write(
    Object.fromEntries(
      ['fst.lock.json', 'fst.base.gz'].map((name) => [`moved/app/${name}`, p.read(`app/${name}`, null)]),
    ),
  );
  p.write({ 'moved/app/a': made.replace('\nb\n', '\nmine\n') });
  repo.commit(files('new'));
  await p.ok('update', 'moved/app');
  expect(p.read('moved/app/a')).toBe(made.replace('\nb\nc\nold', '\nmine\nc\nnew'));
});

test('an update tells of a default that a changed answer has moved', async () => {
  const p = withTemplate({ slug: '{{ cookiecutter.name | upper }}' }, { a: '{{ cookiecutter.slug }}' });
  await p.ok('create', 't', 'app');
  const { stderr } = await p.ok('update', 'app', '--set', 'name=mall');
  expect(stderr).toContain('slug stays "SHOP", though its default is now "MALL"');
});

test('info lists the questions, and validate finds a template that does not parse', async () => {
  const p = withTemplate({ kind: ['a', 'b'], _own: 1 }, { a: '' });
  const { prompts } = (await p.ok('info', 't', '--json')).json();
  expect(prompts.map(({ flag }) => flag)).toEqual(['--set name=TEXT', '--set kind=a|b']);
  await p.ok('validate', 't');
  p.write({ 't/cookiecutter.json': { name: '{{ oops' } });
  expect(await p.fst('validate', 't')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/cookiecutter\.json:\d/),
  });
});

test('--all-answers tries each nested template, and validate says that it read one', async () => {
  const p = project({
    't/cookiecutter.json': { templates: { one: { path: 'one' }, two: { path: 'two' } } },
    ...templateFiles({}, { a: '' }, {}, 't/one/'),
    ...templateFiles({}, { a: '{% if %}' }, {}, 't/two/'),
  });
  expect(await p.fst('test', 't', '--all-answers')).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('--set template=two'),
  });
  expect((await p.ok('validate', 't')).stdout).toContain('were not read');
});
