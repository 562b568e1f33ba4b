import { add, listGenerators } from '../../dist/index.js';
import { BIN, onPosix, project, withMode } from '../rig/project';
import { inTerminal, KEYS } from '../rig/terminal';

const at = (name, files, top = '') =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${top}.fstr/generators/${name}/${file}`, text]));
const route = (fields) => ({
  'recipes.fstr.json': {
    description: 'Adds a route',
    prompts: [{ name: 'name' }, { name: 'method', choices: ['get', 'post'], default: 'get' }],
    from: 'files',
    to: 'routes',
    fileHandler: 'nunjucks',
    edits: [{ file: 'index', append: '{{ name }}' }],
    ...fields,
  },
  'files/{{ name }}.njk': '{{ method }} from {{ destination.from }}',
});
const ROUTE = at('route', route());
const CODE = at('code', { 'recipes.fstr.cjs': "require('fs').writeFileSync('ran', ''); module.exports = {};" });

describe('running', () => {
  test('it writes beside .fstr from any depth, takes words in order, and leaves no record', async () => {
    const p = project({ ...ROUTE, 'files/mine': '', 'a/b/files/mine': '' });
    const before = p.tree();
    const result = (await p.ok('add', 'route', 'users', 'post', '--json', { cwd: 'a/b' })).json();
    expect(result.output).toBe(p.dir);
    expect(p.tree()).toEqual({ ...before, 'routes/users': 'post from a/b', 'routes/index': 'users\n' });
  });

  test('words pass over questions that are answered or not asked', async () => {
    const prompts = [{ name: 'name' }, { name: 'port', when: 'false' }, { name: 'method' }];
    const p = project(at('route', route({ prompts })));
    await p.ok('add', 'route', '--set', 'name=users', '--', '-put');
    expect(p.read('routes/users')).toBe('-put from .');
  });

  test.each([
    [['route', 'a', 'get', 'spare'], 'no question is left for the last word\n  The questions are: name, method.'],
    [['route', 'a', 'get', 'spare', '--dry-run'], 'no question is left'],
    [['route', 'a', 'put'], '"put" is not one of get, post'],
    [['route'], '--set name=TEXT'],
    [['route', 'a', '--as', 'x'], '--as is for templates'],
    [['ruote'], 'Did you mean "route"?'],
    [['other'], 'The generators here are: route.'],
    [['node-cli', 'a'], 'only a generator takes answers as further words'],
    [['component'], 'the generator .fstr/generators/component has no recipes.fstr.json'],
  ])('add %j is refused, and writes nothing', async (args, message) => {
    const p = project({ ...ROUTE, ...at('component', { 'recipe.json': '{}' }) });
    const before = p.tree();
    expect(await p.fst('add', ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(p.tree()).toEqual(before);
  });

  test('a file of the user is replaced only on request, and a dry run writes nothing', async () => {
    const p = project({ ...ROUTE, 'routes/users': 'mine' });
    const before = p.tree();
    expect((await p.fst('add', 'route', 'users')).code).toBe(1);
    expect((await p.ok('add', 'route', 'other', '--dry-run')).stdout).toContain('other (create)');
    expect(p.tree()).toEqual(before);
    await p.ok('add', 'route', 'users', '--force');
    expect(p.read('routes/users')).toBe('get from .');
  });

  test('the nearest of a name wins, also over a starter, and farther ones are still found', async () => {
    const p = project({ ...ROUTE, ...at('component', route()), ...at('component', route({ to: 'near' }), 'pkg/') });
    const cwd = p.path('pkg');
    expect((await listGenerators({ cwd })).map(({ name, output }) => [name, output])).toEqual([
      ['component', cwd],
      ['route', p.dir],
    ]);
    await add('component', { cwd, words: ['a'] });
    await add('route', { cwd, words: ['b'] });
    expect([p.read('pkg/near/a'), p.read('routes/b')]).toEqual(['get from .', 'get from pkg']);
    await expect(add('route', { cwd, words: 'ab' })).rejects.toThrow('words must be a list of texts');
  });

  test('a folder named add is still run as a recipe, but does not take a generator call', async () => {
    const p = project({ ...ROUTE, 'add/recipes.fstr.json': { to: 'old' } });
    await p.ok('add');
    await p.ok('add', 'route', 'users');
    expect([p.has('old'), p.has('routes/users')]).toEqual([true, true]);
  });

  onPosix('a terminal offers them, and asks before a file is replaced', async () => {
    const p = project({ ...ROUTE, ...CODE, 'routes/users': 'mine' });
    const terminal = inTerminal(p, ['add']);
    await terminal.answer('route  Adds a route', KEYS.down, KEYS.enter);
    await terminal.answer('name', 'users', KEYS.enter);
    await terminal.answer('post', KEYS.enter);
    await terminal.answer('Keep mine', KEYS.down, KEYS.enter);
    expect([await terminal.exit(), p.read('routes/users'), p.has('ran')]).toEqual([0, 'get from .', false]);
  });
});

describe('looking at them', () => {
  const ALL = {
    ...ROUTE,
    ...CODE,
    ...at('yaml', { 'recipes.fstr.yaml': 'description: "Two\\nlines\\e[2J"' }),
    ...at('broken', { 'recipes.fstr.json': '{' }),
    ...at('_shared', { 'part.njk': '' }),
  };

  test('the list runs no code, and outlasts a broken recipe', async () => {
    const p = project(ALL);
    const { stdout, stderr } = await p.ok('add');
    expect(stdout).toBe('broken\ncode\nroute   Adds a route\nyaml    Two lines\\x1b[2J\n');
    expect(stderr).toContain('.fstr/generators/broken/recipes.fstr.json:1');
    expect(p.has('ran')).toBe(false);
    expect(await project().fst('add')).toMatchObject({ code: 2, stderr: expect.stringContaining('--generator NAME') });
  });

  onPosix('bash completes their names, and runs no code', async () => {
    const p = project({ ...ALL, '../bin/fst': withMode(0o755, `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"`) });
    const tab = (word) => `COMP_WORDS=(fst add '${word}'); _fst_yargs_completions; echo "\${COMPREPLY[@]}"`;
    const script = ['eval "$(fst completion)"', 'COMP_CWORD=2', tab(''), tab('r'), tab('--dry')].join('\n');
    const { stdout } = await p.spawn('bash', ['-c', script], { env: { PATH: `${p.home}/bin:${process.env.PATH}` } });
    expect([stdout, p.has('ran')]).toEqual(['broken code route yaml\nroute\n--dry-run\n', false]);
  });

  test('info, validate and test take a name', async () => {
    const tests = [{ data: { name: 'a' }, expect: [{ name: 'routes/a', stringContent: 'get from .' }] }];
    const p = project({ ...at('route', route({ tests })), ...at('lost', route({ from: 'gone' })), 'src/': '' });
    const inSrc = { cwd: 'src' };
    expect((await p.ok('info', 'route', inSrc)).stdout).toContain('--set method=get|post');
    expect((await p.ok('validate', 'route', inSrc)).stdout).toBe('Valid: 1 recipe.\n');
    expect((await p.ok('test', 'route', inSrc)).stdout).toContain('1 passed');
    for (const name of ['lost', '../.fstr/generators'])
      expect((await p.fst('validate', name, inSrc)).stderr).toContain('Source not found: "gone"');
  });
});

describe('shipping', () => {
  const kit = (fields) => ({
    'kit/recipes.fstr.json': { from: 'files', fileHandler: 'nunjucks', data: { team: 'red' }, ...fields },
    'kit/files/routes/index': 'a\nb\nc\n',
    ...at('route', route(), 'kit/files/'),
  });

  test.each([{}, { files: [{ match: '**', render: true }] }, { fileHandler: 'fsr' }])(
    'a template with %j copies them as they are',
    async (fields) => {
      const p = project(kit(fields));
      await p.ok('create', 'kit', 'app');
      expect(p.tree('app/.fstr')).toEqual(p.tree('kit/files/.fstr'));
    },
  );

  test('a rule that names them renders them', async () => {
    const p = project({
      ...kit({ files: [{ match: '.fstr/generators/route/team.njk', render: true }] }),
      ...at('route', { 'team.njk': '{{ team }}' }, 'kit/files/'),
    });
    await p.ok('create', 'kit', 'app');
    expect(p.read('app/.fstr/generators/route/team')).toBe('red');
  });

  test("an update renews a generator, and merges what it did as the user's change", async () => {
    const p = project(kit());
    await p.ok('create', 'kit', 'app');
    await p.ok('add', 'route', 'users', { cwd: 'app' });
    p.write({ 'kit/files/routes/index': 'A\nb\nc\n', ...at('route', { 'files/{{ name }}.njk': 'new' }, 'kit/files/') });
    await p.ok('update', 'app');
    await p.ok('add', 'route', 'teams', { cwd: 'app' });
    expect(p.tree('app/routes')).toEqual({ index: 'A\nb\nc\nusers\nteams\n', users: 'get from .', teams: 'new' });
  });
});

describe('a folder of recipes', () => {
  const FOLDERS = {
    ...ROUTE,
    'many/README.md': '',
    'many/web/page/recipes.fstr.yaml': 'to: page',
    'many/api/recipes.fstr.json': {},
    'many/loose.fstr.json': {},
  };

  test.each([
    [['many'], 'many/api\n    many/loose.fstr.json\n'],
    [['many', '--lock'], 'many/api'],
    [['many/web'], 'many/web/page'],
    [['.fstr'], '.fstr/generators/route'],
    [['create', 'many'], 'many/api'],
    [['add', 'many'], 'many/api'],
  ])('fst %j names them, and copies nothing', async (args, named) => {
    const p = project(FOLDERS);
    const before = p.tree();
    expect(await p.fst(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(named) });
    expect(p.tree()).toEqual(before);
  });

  test('is copied where an output is given, and so is a template that only ships generators', async () => {
    const p = project({ ...FOLDERS, 'plain/a': 'a', ...at('other', route(), 'plain/') });
    await p.ok('many', '-o', 'out');
    await p.ok('plain');
    expect(p.tree('out')).toEqual(p.tree('many'));
    expect([p.has('a'), p.has('.fstr/generators/other')]).toEqual([true, true]);
  });
});

describe('fst new --generator', () => {
  test('writes one at the top of the project, which writes where the user stands', async () => {
    const p = project({ '.git/': '', 'docs/': '' });
    await p.ok('new', '--generator', 'note', '--question', 'topic', { cwd: 'docs' });
    await p.ok('add', 'note', 'My Note', 'plants', { cwd: 'docs' });
    expect(p.tree('docs')).toEqual({ 'my-note.md': expect.stringContaining('- name: My Note\n- topic: plants\n') });
    expect((await p.fst('add', 'note', '--set', 'name=', '--set', 'topic=x')).stderr).toContain(
      'an answer is required',
    );
    expect((await p.fst('new', '--generator', 'note')).stderr).toContain('there is a generator "note" already');
    expect((await p.fst('new', '--generator', '../x')).stderr).toContain('cannot name a generator');
  });

  test("makes one from a component's folder, which takes a name in any case", async () => {
    const p = project({ 'ui/NavBar/NavBar.jsx': 'NavBar nav-bar navBar style={{ a }}', 'ui/NavBar/logo': 'plain' });
    await p.ok('new', '--generator', 'ui', '--from-dir', 'ui/NavBar');
    await p.ok('add', 'ui', 'side-panel');
    expect(p.tree('ui/SidePanel')).toEqual({
      'SidePanel.jsx': 'SidePanel side-panel sidePanel style={{ a }}',
      logo: 'plain',
    });
  });

  test('takes only the files of that name from a shared folder, and says what it guessed', async () => {
    const p = project({ 'src/card.js': 'Card card', 'src/test/card.js': 'CARD', 'src/index.js': 'card' });
    const before = p.tree('src');
    const { stderr } = await p.ok('new', '--generator', 'part', '--from-dir', 'src', '--var', 'name=card');
    expect(stderr).toMatch(/left out.*: src\/index.js\n[^]*the case of "card" could not be told/);
    await p.ok('add', 'part', 'NavBar');
    expect(p.tree('src')).toEqual({ ...before, 'nav-bar.js': 'NavBar navBar', 'test/nav-bar.js': 'NAV_BAR' });
  });

  test('a template made from a project gives its generators back as they were', async () => {
    const p = project({ 'shop/a': 'route', ...at('route', route(), 'shop/') });
    await p.ok('new', 'kit', '--from-dir', 'shop', '--var', 'name=route');
    await p.ok('create', 'kit', 'app', '--set', 'name=other');
    expect([p.read('app/a'), p.tree('app/.fstr')]).toEqual(['other', p.tree('shop/.fstr')]);
  });
});
