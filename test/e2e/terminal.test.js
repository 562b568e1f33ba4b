import { js, project } from '../rig/project';
import { inTerminal, KEYS } from '../rig/terminal';

const CONFLICTS = {
  'recipes.fstr.json': { from: 'src', to: 'out' },
  'src/a': 'new a\n',
  'src/b': 'new b\n',
  'src/c': 'c',
  'out/a': 'my a\n',
  'out/b': 'my b\n',
};
const WAITING = {
  'recipes.fstr.json': {
    name: 'slow',
    scripts: { after: js("const t=setInterval(()=>fs.existsSync('go')&&clearInterval(t),20)") },
  },
};

test('a running recipe has a live line, which gives way to its result', async () => {
  const p = project(WAITING);
  const terminal = inTerminal(p, []);
  await terminal.sees(' slow node -e');
  p.write({ go: '' });
  expect(await terminal.exit()).toBe(0);
  expect(terminal.screen()).toMatch(/\n✔ slow [\d.]+ m?s\nDone: 1 recipe, no files in/);
  expect(terminal.screen()).not.toContain(' slow node -e');
});

test.each([
  [[], { CI: 'true', NO_COLOR: '1' }],
  [[], { TERM: 'dumb' }],
  [['-b'], { NO_COLOR: '1' }],
])('plain lines with %j %j', async (args, env) => {
  const terminal = inTerminal(project({ ...WAITING, go: '' }), args, { env });
  expect(await terminal.exit()).toBe(0);
  expect(terminal.raw()).toContain('[slow] done in');
  expect(terminal.raw()).not.toContain('\x1b');
});

test('--conflict ask shows a diff on request, and takes an answer for each file', async () => {
  const p = project(CONFLICTS);
  const terminal = inTerminal(p, ['--conflict', 'ask']);
  await terminal.answer('out/a exists already', KEYS.down, KEYS.down, KEYS.enter);
  await terminal.sees('+new a');
  await terminal.answer('+new a\n\n? out/a', KEYS.down, KEYS.enter);
  await terminal.answer('out/b exists already', KEYS.enter);
  expect(await terminal.exit()).toBe(0);
  expect(p.tree('out')).toEqual({ a: 'new a\n', b: 'my b\n', c: 'c' });
});

test('Ctrl-C at a question gives 130, a restored terminal and the folder as it was', async () => {
  const p = project(CONFLICTS);
  const terminal = inTerminal(p, ['--conflict', 'ask']);
  await terminal.answer('out/a exists already', KEYS.down, KEYS.enter);
  await terminal.answer('out/b exists already', KEYS.ctrlC);
  expect([await terminal.exit(), terminal.cursorIsVisible()]).toEqual([130, true]);
  expect(p.tree('out')).toEqual({ a: 'my a\n', b: 'my b\n' });
});

test('without a terminal, ask is a wrong call', async () => {
  const p = project(CONFLICTS);
  expect(await p.fst('--conflict', 'ask')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no terminal to ask in'),
  });
  expect(p.has('out/c')).toBe(false);
});

describe('a project', () => {
  const TEMPLATE = {
    't/recipes.fstr.json': {
      name: 'outer',
      from: 'recipe:files',
      recipes: [{ name: 'inner', edits: [{ file: 'a', append: 'more' }] }],
      message: 'Next: read a',
    },
    't/files/a': 'a\n',
    't/files/src/b': 'b\n',
  };

  test('create asks for the folder, and shows files in place of recipes, without the time spent typing', async () => {
    const p = project(TEMPLATE);
    const started = Date.now();
    const terminal = inTerminal(p, ['create', './t']);
    await terminal.answer('In which folder?', 't/files/a', KEYS.enter);
    await terminal.sees('a file has that name');
    const shown = Date.now();
    await terminal.answer('', ...Array(9).fill(KEYS.backspace), ...'app');
    const typing = Date.now() - shown;
    await terminal.answer('', KEYS.enter);
    expect(await terminal.exit()).toBe(0);
    const ending = /app\nDone: 2 files created in app \(([\d.]+) (m?s)\)\.\n {2}a {2}src\/b\n\nNext: read a$/;
    expect(terminal.screen()).toMatch(ending);
    const [, time, unit] = ending.exec(terminal.screen());
    expect(time * (unit === 's' ? 1000 : 1)).toBeLessThan(Date.now() - started - typing);
  });

  test('update, check and diff find it from a subfolder, and leave no live line', async () => {
    const p = project(TEMPLATE);
    await p.fst('create', './t', 'app');
    p.write({ 't/files/src/b': 'new\n' });
    const screenOf = async (command) => {
      const terminal = inTerminal(p, [command], { cwd: 'app/src' });
      return [await terminal.exit(), terminal.screen()];
    };
    const [check, diff] = await Promise.all([screenOf('check'), screenOf('diff')]);
    const heading = `In the project ${p.path('app')}`;
    expect(check).toEqual([3, `${heading}\nupdated    src/b\nfst update would change 1 file.`]);
    expect(diff).toEqual([0, expect.stringContaining('+new')]);
    expect(await screenOf('update')).toEqual([0, `${heading}\nupdated    src/b\nChanged 1 file.`]);
  });
});
