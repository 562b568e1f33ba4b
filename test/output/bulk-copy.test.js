// A plain copy of many new files takes another way through the writer, which must end like the usual one.
import fs from 'node:fs';
import { fst } from '../../dist';
import { link, onPosix, project, withMode } from '../rig/project';

const many = (folder) =>
  Object.fromEntries(
    Array.from({ length: 300 }, (_, index) => [
      `${folder}/${['', 'a/', 'a/b/', 'c/'][index % 4]}f${index}`,
      `text ${index}`,
    ]),
  );
const sorted = (files) => files.map(({ path, status }) => `${path} ${status}`).sort();

onPosix('it gives the same tree, modes and result as a copy file by file', async () => {
  const mine = { f0: 'mine', 'c/f3': 'mine', 'c/own': 'mine' };
  const p = project({
    ...many('src'),
    'src/a/run.sh': withMode(0o750, ''),
    'src/a/to-f1': link('f1'),
    'src/top-link': link('nowhere'),
    'src/empty/': '',
    'src/a/empty/': '',
  });
  fs.chmodSync(p.path('src/a/b'), 0o700);
  for (const out of ['bulk', 'each'])
    p.write(Object.fromEntries(Object.entries(mine).map(([name, text]) => [`${out}/${name}`, text])));
  const bulk = await fst({ from: 'src' }, { cwd: p.dir, output: 'bulk' });
  const each = await fst({ from: 'src', fileHandler: () => {} }, { cwd: p.dir, output: 'each' });

  expect(p.tree('bulk')).toEqual({ ...p.tree('src'), ...mine });
  expect(sorted(bulk.files)).toEqual(sorted(each.files));
  expect(bulk.folders.sort()).toEqual(each.folders.sort());
  expect([p.mode('bulk/a/run.sh'), p.mode('bulk/a/b')]).toEqual(['750', '700']);
});

test('the order of the result is the same in every run', async () => {
  const p = project(many('src'));
  const run = async (output) => (await fst({ from: 'src' }, { cwd: p.dir, output })).files;
  expect(await run('second')).toEqual(await run('first'));
});

test('a conflict takes back the folders that were in place already', async () => {
  const p = project({ ...many('src'), 'out/c/f3': 'mine' });
  await expect(fst({ from: 'src', to: 'out', conflict: 'error' }, { cwd: p.dir })).rejects.toThrow('exist');
  expect(p.tree('out')).toEqual({ 'c/f3': 'mine' });
});

test('a file that cannot be copied is named, and nothing stays', async () => {
  const p = project(many('src'));
  const onEvent = ({ step }) => step === 'render' && fs.rmSync(p.path('src/a/b/f298'));
  await expect(fst({ from: 'src', to: 'out' }, { cwd: p.dir, onEvent })).rejects.toThrow(/read .*a\/b\/f298/);
  expect(p.has('out')).toBe(false);
});

test('cancelled in the middle, it leaves nothing', async () => {
  const p = project(many('src'));
  const controller = new AbortController();
  const onEvent = ({ type }) => type === 'progress' && controller.abort();
  await expect(
    fst({ from: 'src', to: 'out' }, { cwd: p.dir, onEvent, signal: controller.signal }),
  ).rejects.toMatchObject({ exitCode: 130 });
  expect(p.has('out')).toBe(false);
});

test('two recipes may fill one new folder at once', async () => {
  const p = project({ ...many('one/x'), ...many('two/x/y') });
  await fst(
    [
      { from: 'one', to: 'out' },
      { from: 'two', to: 'out' },
    ],
    { cwd: p.dir },
  );
  expect(p.tree('out')).toEqual({ ...p.tree('one'), ...p.tree('two') });
});

test('what it copies is recorded for an update', async () => {
  const p = project(many('t'));
  await p.ok('create', 't', 'out');
  p.write({ 't/a/f1': 'newer' });
  expect((await p.ok('update', 'out', '--json')).json().files).toEqual([{ path: 'a/f1', status: 'updated' }]);
});
