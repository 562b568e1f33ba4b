import { pathToFileURL } from 'node:url';
import { tgz } from '../rig/archives';
import { logTo, project } from '../rig/project';
import { repository } from '../rig/repository';
import { serve } from '../rig/server';
import { inTerminal, KEYS } from '../rig/terminal';

const TEMPLATE = {
  't/recipes.fstr.json': {
    prompts: [{ name: 'name', message: 'Name?', default: '{{ destination.name }}' }],
    ...{
      from: 'files',
      fileHandler: 'nunjucks',
      scripts: { before: logTo('log', 'ran') },
      message: 'Go to {{ destination.path }}, {{ name }}.',
    },
    recipes: [{ from: 'more', to: 'sub' }],
  },
  't/files/a.njk': '{{ name }}\n',
  't/more/b': 'b\n',
};
const CREATE = ['create', '--no-lock'];

test("a template's own files come first, and it ends with its message", async () => {
  const p = project({ ...TEMPLATE, 'files/decoy': '', 'apps/shop/more/decoy': '' });
  expect((await p.ok(...CREATE, 't', 'apps/shop')).stdout).toBe('\nGo to apps/shop, shop.\n');
  expect(p.tree('apps/shop')).toEqual({ a: 'shop\n', log: 'ran ', 'sub/b': 'b\n', 'more/decoy': '' });
});

test('a tree with no recipe is copied, an archive is unpacked, and a recipe does not copy itself', async () => {
  const { url } = await serve({ '/latest': tgz([['top/a', 'a']]) });
  const p = project({ '{{ t }}/a': 'a', 'self/a': 'a', 'self/recipes.fstr.json': { from: '.' } });
  const templates = ['{{ t }}', 'self', `${url}/latest`, repository({ a: 'a' }).url];
  await Promise.all(templates.map((template, index) => p.ok(...CREATE, template, `out/${index}`)));
  expect(p.tree('out')).toEqual({ '0/a': 'a', '1/a': 'a', '2/a': 'a', '3/a': 'a' });
});

test('a fetched template needs trust, and --yes is not that', async () => {
  const { url } = repository(TEMPLATE);
  const p = project();
  expect([(await p.fst(...CREATE, url, 'x', '--subdir', 't', '--yes')).code, p.has('x')]).toEqual([2, false]);
  await p.ok(...CREATE, url, 'x', '--subdir', 't', '--trust');
  expect(p.read('x/a')).toBe('x\n');
});

test('a differing file is an error before anything is written or run, unless --conflict says what to do', async () => {
  const p = project({ ...TEMPLATE, 'x/sub/b': 'mine\n' });
  expect(await p.fst(...CREATE, '../t', '.', { cwd: 'x' })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^1 file exists already with other content\n {4}sub\/b\n[^\n]*\n$/),
  });
  expect(p.tree('x')).toEqual({ 'sub/b': 'mine\n' });
  await p.ok(...CREATE, 't', 'x', '--conflict', 'skip');
  expect(p.tree('x')).toEqual({ a: 'x\n', log: 'ran ', 'sub/b': 'mine\n' });
});

test('in a terminal questions and conflicts are asked once, before anything is written', async () => {
  const p = project({ ...TEMPLATE, 'x/sub/b': 'mine\n' });
  const terminal = inTerminal(p, [...CREATE, 't', 'x']);
  await terminal.answer('Name?', 'n', KEYS.enter);
  await terminal.answer('x/sub/b exists already', KEYS.down);
  expect(p.tree('x')).toEqual({ 'sub/b': 'mine\n' });
  await terminal.answer('Replace it', KEYS.enter);
  expect([await terminal.exit(), p.tree('x')]).toEqual([0, { a: 'n\n', log: 'ran ', 'sub/b': 'b\n' }]);
});

test('with no arguments it offers the starters', async () => {
  const p = project({ 'notes.txt': '' });
  const terminal = inTerminal(p, ['create', '--set', 'git=false']);
  await terminal.answer('Which starter?', KEYS.down, KEYS.down, KEYS.enter);
  await terminal.answer('In which folder?', KEYS.enter);
  await terminal.answer('Company name', KEYS.enter);
  expect([await terminal.exit(), p.has('my-fsr-app/out/team/index.html')]).toEqual([0, true]);
  expect(await p.fst('create')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('ts-library  A TypeScript library'),
  });
  expect((await p.fst('create', 'ts-libary')).stderr).toContain('Did you mean "ts-library"?');
});

test('list and info', async () => {
  const p = project(TEMPLATE);
  expect((await p.ok('list', '--json')).json().starters.map(({ name }) => name)).toEqual([
    'api-monorepo',
    'component',
    'fsr-app',
    'node-cli',
    'ts-library',
  ]);
  expect((await p.ok('info', 't', '--json')).json().prompts).toEqual([
    {
      name: 'name',
      type: 'text',
      message: 'Name?',
      default: '{{ destination.name }}',
      flag: '--set name=TEXT',
      recipe: 'files',
    },
  ]);
});

test('a starter can be made again in its own folder, and component adds to it', async () => {
  const p = project();
  await p.ok('create', 'ts-library', 'lib', '--set', 'license=ISC');
  const made = p.tree('lib');
  expect([p.json('lib/package.json').license, made['.gitignore'], made.LICENSE, p.has('lib/.git')]).toEqual([
    'ISC',
    'dist/\nnode_modules/\n',
    expect.stringMatching(/^ISC/),
    true,
  ]);
  // One recipe writes package.json, and another edits it.
  const again = (...flags) => p.ok('create', 'ts-library', 'lib', '--set', 'license=ISC', ...flags);
  expect((await again()).stderr).toMatch(/^Done: \d+ files identical in lib/m);
  expect(new Set((await again('--dry-run', '--json')).json().files.map(({ status }) => status))).toEqual(
    new Set(['identical']),
  );
  await p.ok('check', 'lib');
  await p.ok('create', 'component', 'lib', '--set', 'name=shopping cart');
  expect(p.tree('lib')).toMatchObject({
    ...made,
    'src/index.ts': `${made['src/index.ts']}export * from './shopping-cart.js';\n`,
  });
});

test('a ref on a local repository is taken or explained, never ignored', async () => {
  const repo = repository({ a: 'committed' });
  const p = project();
  repo.git('tag', 'v1');
  repo.git('clone', '--quiet', '.', p.path('clone'));
  repo.git('clone', '--quiet', '--bare', '.', p.path('bare'));
  p.write({ 'clone/a': 'dirty' });
  const url = pathToFileURL(p.path('clone')).href;
  await p.ok(...CREATE, `${url}#v1`, 'app');
  expect(p.tree('app')).toEqual({ a: 'committed' });
  expect((await p.fst(...CREATE, 'clone#v1', 'b')).stderr).toContain(`write git+${url}#v1`);
  expect((await p.fst(...CREATE, 'bare', 'b')).stderr).toContain('bare is a git repository');
  expect(p.has('b')).toBe(false);
});

test('a --set that is nearly a known name gets a warning, once', async () => {
  const p = project(TEMPLATE);
  const { stderr } = await p.ok('create', 't', 'app', '--set', 'nmae=x', '--set', 'other=y');
  expect(stderr.match(/--set gives.*\n.*/g)).toEqual([expect.stringMatching(/"nmae".*\n\s*Did you mean "name"\?/)]);
  expect((await p.ok('update', 'app')).stderr).not.toContain('nmae');
});

test("a question's name in braces in a script gets a warning; other braces do not", async () => {
  const recipe = (after) => JSON.stringify({ prompts: [{ name: 'db' }], scripts: { after } });
  expect((await project().ok('validate', recipe('echo {{ db }}'))).stderr).toContain('FST_DATA_DB');
  await project().ok('validate', '--strict', recipe('docker ps --format {{.ID}} {{ other }}'));
});
