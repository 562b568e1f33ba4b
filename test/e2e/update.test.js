import { tgz } from '../rig/archives';
import { js, logTo, project } from '../rig/project';
import { registry } from '../rig/registry';
import { repository } from '../rig/repository';
import { serve } from '../rig/server';
import { lines, living } from '../update/rig';

test('check, diff and update; conflicts exit 3 and block the next update', async () => {
  const p = await living({ a: lines('1 2 3'), b: lines('1'), old: 'x' });
  expect((await p.ok('check', 'app')).stdout).toBe('Up to date.\n');
  p.user({ a: lines('U 2 3'), b: lines('U') });
  expect([(await p.fst('check', 'app')).code, (await p.fst('check', 'app', '--strict')).code]).toEqual([0, 3]);
  expect((await p.ok('diff', 'app', '--local')).stdout).toContain('-1\n+U\n 2\n');

  const before = p.template({ a: lines('1 2 T'), b: lines('T'), old: null, new: 'n' }).tree();
  expect((await p.fst('check', 'app', '--json')).json()).toMatchObject({ ok: false, changed: true });
  expect((await p.ok('diff', 'app')).stdout).toContain(' U\n 2\n-3\n+T\n');
  await p.fst('update', 'app', '--dry-run');
  expect(p.tree()).toEqual(before);

  expect(await p.fst('update', { cwd: 'app' })).toMatchObject({
    code: 3,
    stdout:
      'merged     a\nconflicted b\nadded      new\nremoved    old\nChanged 4 files.\nResolve 1 conflict: look for <<<<<<< markers and .fst-new files.\n',
  });
  expect(await p.fst('update', 'app')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('1 file has unresolved conflict markers from the last update\n    app/b'),
  });
  expect((await p.user({ b: 'resolved' }).ok('update', 'app')).stdout).toBe('Up to date.\n');
});

test('only scripts.update runs: once, in the project, after a change without conflicts', async () => {
  const p = await living(
    { a: '1' },
    {
      scripts: {
        before: logTo('../log', 'before'),
        after: logTo('../log', 'after'),
        update: logTo('../log', 'update'),
      },
    },
  );
  await p.update();
  await p.template({ a: '2' }).update({ dryRun: true });
  await p.update();
  await p.template({ a: '3' }).user({ a: 'U' }).update();
  expect(p.read('log')).toBe('before after update ');
});

test('files of a recipe that cannot be previewed are left alone and reported', async () => {
  const build = js("fs.mkdirSync('../built');fs.writeFileSync('../built/b','built')");
  const p = await living({ a: '1' }, { scripts: { after: build }, recipes: [{ name: 'late', from: '../built' }] });
  p.write({ built: null }).template({ a: '2' });
  expect((await p.ok('update', 'app')).stdout).toContain(
    'updated    a\nkept       b (its recipe "late" cannot be previewed)\n',
  );
  expect([p.files(), Object.keys(p.json('app/fst.lock.json').files)]).toEqual([{ a: '2', b: 'built' }, ['a', 'b']]);
});

test('a version tag moves to the newest stable one, a branch is followed, and trust applies', async () => {
  const repo = repository({ 't/recipes.fstr.json': { from: 'files', fileHandler: 'nunjucks' } });
  for (const tag of ['v1.2.0', 'v1.9.0', 'v1.10.0', 'v2.0.0-rc.1', 'other-v3.0.0']) {
    repo.commit({ 't/files/v': tag });
    repo.git('tag', tag);
  }
  const p = project();
  await p.ok('create', `${repo.url}#v1.2.0`, '.', '--subdir', 't', '--trust');
  expect((await p.fst('update')).code).toBe(2);
  expect((await p.ok('update', '--trust')).stdout).toMatch(
    /The template has moved from v1\.2\.0 \(\w{7}\) to v1\.10\.0 \(\w{7}\)/,
  );
  expect(p.json('fst.lock.json').layers[0].template).toEqual({
    kind: 'git',
    source: repo.url,
    subdir: 't',
    ref: 'v1.10.0',
    commit: repo.git('rev-parse', 'v1.10.0'),
  });
  await p.ok('update', '--trust', '--ref', 'master');
  repo.commit({ 't/files/v': 'tip' });
  await p.ok('update', '--trust');
  expect(p.read('v')).toBe('tip');
});

test('npm and archive templates, without their credentials', async () => {
  const versions = { '1.0.0': { v: '1' } };
  const routes = { '/t.tgz': tgz([['v', '1']]) };
  const { host } = await serve(routes);
  const p = project({ 'package.json': {} });
  p.write({ '.npmrc': await registry('kit', versions, p.home) });
  await Promise.all([
    p.ok('create', 'npm:kit@1.0.0', 'npm'),
    p.ok('create', `http://me:s3cret@${host}/t.tgz?token=s3cret&v=1`, 'archive'),
  ]);
  Object.assign(versions, { '1.1.0': { v: '2' } });
  routes['/t.tgz'] = tgz([['v', '2']]);
  expect(p.json('archive/fst.lock.json').layers[0].template).toEqual({
    kind: 'http',
    source: `http://${host}/t.tgz?v=1`,
    digest: expect.stringMatching(/^sha256-/),
  });
  await Promise.all([p.ok('update', 'npm'), p.ok('update', 'archive')]);
  expect([p.read('npm/v'), p.read('archive/v'), p.json('npm/fst.lock.json').layers[0].template.ref]).toEqual([
    '2',
    '2',
    '1.1.0',
  ]);
});

test('run --lock records several recipes and their remote sources', async () => {
  const repo = repository({ r: '1' });
  const p = project({ 'one.fstr.json': { from: 'src' }, 'src/l': '1' });
  await p.ok('one.fstr.json', JSON.stringify({ from: repo.url, to: 'sub' }), '-o', 'out', '--lock');
  expect(p.json('out/fst.lock.json').layers[0].sources).toEqual([
    { kind: 'git', source: repo.url, commit: repo.first },
  ]);
  repo.commit({ r: '2' });
  // Running again keeps the old file, so the update is still to come.
  await p
    .write({ 'src/l': '2' })
    .ok('one.fstr.json', JSON.stringify({ from: repo.url, to: 'sub' }), '-o', 'out', '--lock');
  await p.ok('update', { cwd: 'out' });
  expect([p.read('out/l'), p.read('out/sub/r')]).toEqual(['2', '2']);
});

test('a starter is updated by changing an answer', async () => {
  const p = project();
  await p.ok('create', 'api-monorepo', 'api', '--set', 'git=false');
  await p.ok('check', 'api', '--strict');
  await p.ok('update', 'api', '--set', 'resources=book, author, review', '--set', 'ci=false', '--set', 'license=ISC');
  expect([
    p.read('api/packages/client/src/generated/methods.js'),
    p.has('api/.github'),
    p.json('api/package.json').license,
  ]).toEqual([expect.stringContaining('listReviews'), false, 'ISC']);
});

test('adopt writes the record and nothing else', async () => {
  const p = project({ 't/a': lines('1 2 3'), 't/b': 'b', 'app/a': lines('U 2 3') });
  expect((await p.ok('adopt', 't', 'app', '--json')).json().files).toEqual([
    { path: 'a', status: 'modified' },
    { path: 'b', status: 'deleted' },
  ]);
  expect(Object.keys(p.tree('app'))).toEqual(['a', 'fst.base.gz', 'fst.lock.json']);
  expect((await p.fst('adopt', 't', 'app')).code).toBe(2);
  await p.write({ 't/a': lines('1 2 T') }).ok('update', 'app');
  expect(p.read('app/a')).toBe(lines('U 2 T'));
});

test('check fails while a .fst-new file waits', async () => {
  const p = await living({ logo: '\0old' });
  await p.user({ logo: '\0mine' }).template({ logo: '\0new' }).update();
  expect((await p.fst('check', 'app')).code).toBe(3);
  await p.user({ 'logo.fst-new': null }).ok('check', 'app');
});

test('an update in a clone leaves the change of an ignored file for the checkout that has it', async () => {
  const p = await living({ '.gitignore': '.env\n', '.env': 'A=1\n' });
  p.user({ '.env': null }).template({ '.env': 'A=1\nB=2\n' });
  const before = p.tree('app');
  expect((await p.ok('update', 'app')).stdout).toContain('.env (git ignores it and it is not here');
  expect(p.tree('app')).toEqual(before);
  expect(await p.user({ '.env': 'A=1\n' }).update()).toEqual({ '.env': 'updated' });
});

test('rebuilt fsr outputs are no conflict', async () => {
  const p = project();
  await p.ok('create', 'fsr-app', 'app', '--no-scripts');
  p.write({ 'app/data-team/Census.csv': p.read('app/data-team/Census.csv').replace('Employee A', 'Zed') });
  await p.ok('fsr', 'run', { cwd: 'app' });
  expect((await p.ok('update', 'app', '--set', 'company=Acme')).stdout).toContain('fst fsr run makes it anew');
  await p.ok('fsr', 'run', { cwd: 'app' });
  expect(p.read('app/out/team/index.html')).toMatch(/Acme[^]*Zed/);
  await p.ok('check', 'app');
});

test('a record that cannot be used says why, and what to do', async () => {
  const p = await living({ 'src/a': 'a' });
  const complaint = async (...args) => (await p.fst('check', ...args)).stderr;
  expect(await complaint('.', { cwd: 'app/src' })).toContain('There is one in ..');
  expect(await complaint('nope')).toContain('there is no folder nope');
  expect((await p.user({ '.gitignore': '*.gz' }).ok('check', 'app')).stderr).toContain('Add the line !fst.base.gz');
  p.write({ t: null });
  expect(await complaint('app')).toContain('fst update --template SOURCE');
  p.user({ 'fst.base.gz': null });
  expect(await complaint('app')).toContain('it is missing');
});

test('the record holds a file as its handler left it, also where that changed it after write()', async () => {
  const p = project({
    't/recipes.fstr.json': { from: 'files', fileHandler: 'h.js' },
    't/files/a.txt': '',
    't/h.js': `module.exports = (recipe, renderer) => renderer.onFile((node) => {
      if (!node.isDir) require('fs').appendFileSync(node.write('first ')[0], 'second');
    });`,
  });
  await p.ok('create', 't', 'app');
  expect((await p.fst('check', 'app', '--strict')).stdout).toBe('Up to date.\n');
  expect(p.read('app/a.txt')).toBe('first second');
});
