import { js, project } from '../rig/project';
import { repository } from '../rig/repository';
import { lines, living } from './rig';

const step = (name) => js(`fs.readFileSync('../may-${name}');fs.appendFileSync('../log','${name} ')`);
const allow = (...names) => Object.fromEntries(names.map((name) => [`may-${name}`, '']));

test('each runs once, in the order of versions, when an update crosses its tag', async () => {
  const log = (name) => js(`fs.appendFileSync('../log',['${name}',env.FST_FROM_VERSION,env.FST_TO_VERSION]+' ')`);
  const migrations = ['3.0.0', '1.10.0', 'v1.2.0', '1.0.0'].map((version) => ({
    version,
    before: log(`<${version}`),
    after: log(`>${version}`),
  }));
  const repo = repository({ 'recipes.fstr.json': { migrations } });
  for (const tag of ['v1.0.0', 'v2.0.0']) repo.git('tag', tag, repo.commit({}));
  const p = project();
  await p.ok('create', `${repo.url}#v1.0.0`, 'app');
  expect(await p.fst('update', 'app')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('migration v1.2.0: run'),
  });
  expect(await p.fst('check', 'app')).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('Migration 1.10.0 would be made'),
  });
  for (const flags of [[], ['--ref', 'v1.0.0'], []]) await p.ok('update', 'app', '--trust', ...flags);
  expect(p.read('log')).toBe(
    ['<v1.2.0', '<1.10.0', '>v1.2.0', '>1.10.0'].map((name) => `${name},v1.0.0,v2.0.0 `).join(''),
  );
});

test("a move takes edits and the user's own files along, through several versions, and is previewed and undone", async () => {
  const p = await living(
    { 'lib/main': lines('1 2 3'), 'lib/gone': 'g', 'lib/yours': '1' },
    { files: [{ match: '*/yours', update: false }] },
  );
  p.user({ 'lib/main': lines('U 2 3'), 'lib/deep/own': 'own', 'lib/yours': 'mine' });
  p.template({ lib: null, 'app/index': lines('1 2 3 T'), 'app/yours': '2' });
  const migrations = [
    { version: '2', move: { lib: 'src' } },
    { version: '3', move: { 'src/': '{{ top }}', 'src/main': 'app/index' } },
  ];
  const before = p.recipe({ migrations, data: { top: 'app' } }).tree('app');
  const planned = await p.update({ dryRun: true });
  expect([p.tree('app'), await p.update()]).toEqual([before, planned]);
  expect(p.files()).toEqual({ 'app/index': lines('U 2 3 T'), 'app/deep/own': 'own', 'app/yours': 'mine' });
  await p.ok('update', 'app', '--undo');
  expect(p.tree('app')).toEqual(before);
});

test('a file is never moved over another', async () => {
  const p = (await living({})).user({ 'a/x': 'first', 'b/x': 'second' });
  expect(await p.recipe({ migrations: [{ version: '2', move: { a: 'b' } }] }).update()).toEqual({
    'a/x': 'conflicted',
  });
  expect(p.files()).toEqual({ 'a/x': 'first', 'b/x': 'second' });
});

test('after a failure the next update goes on from there', async () => {
  const migrations = [2, 3].map((version) => ({
    version: `${version}`,
    before: step(`b${version}`),
    after: step(`a${version}`),
  }));
  const p = (await living({ f: '1' })).recipe({ migrations }).template({ f: '2' });
  await expect(p.write(allow('b2')).update()).rejects.toThrow('the migration 3 before script');
  expect(p.read('app/f')).toBe('1');
  await expect(p.write(allow('b3', 'a2')).update()).rejects.toThrow('the migration 3 after script');
  expect([p.read('app/f'), (await p.fst('check', 'app')).code]).toEqual(['2', 3]);
  await p.write(allow('a3')).update();
  await p.update();
  expect(p.read('log')).toBe('b2 b3 a2 a3 ');
});

test.each(['../outside', '/absolute', '.git/hooks', '.', 'fst.lock.json'])('nothing is moved to %s', async (to) => {
  const p = (await living({ a: '1' })).recipe({ migrations: [{ version: '2', move: { a: to } }] });
  await expect(p.update()).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining('is not a path that'),
  });
});
