import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fst } from '../../dist';
import { afterTest, BIN, js, link, onPosix, project, ROOT, until, withMode } from '../rig/project';

const COPY = '{"from":"src","to":"out"}';
const START = { 'src/0-new': 'new', 'src/1-old': 'theirs', 'out/1-old': 'mine' };
const inShell = (p, before, ...args) =>
  p.spawn('sh', ['-c', `${before} && exec "$@"`, 'sh', process.execPath, BIN, ...args]);

onPosix('killed at random moments, the same command finishes the job', async () => {
  const { code, stdout, stderr } = await project().fst('8', { bin: path.join(ROOT, 'scripts/faults.mjs') });
  expect([stderr, code, stdout.match(/all recovered/g).length]).toEqual(['', 0, 8]);
});

describe('after a kill', () => {
  const handler = `const fs = require('fs');
    module.exports = (_, r) => r.onFile((node) => {
      if (node.isDir) return;
      if (node.name !== 'z') return node.write('generated');
      if (!process.env.DIE) return;
      fs.writeFileSync(node.getGenerationTargets()[0], 'half');
      process.kill(process.pid, 'SIGKILL');
    });`;
  const recipe = '{"from":"src","to":"out","fileHandler":"h.js"}';
  async function killed() {
    const p = project({
      'h.js': handler,
      'src/a': '',
      'src/b': '',
      'src/c': '',
      'src/z': 'z',
      'out/a': 'old a',
      'out/b': 'old b',
      'out/z': 'old z',
    });
    expect((await p.fst(recipe, '--force', { env: { DIE: '1' } })).signal).toBe('SIGKILL');
    return p;
  }

  onPosix('what the user changed since stays, the rest is put back, and nothing is discarded', async () => {
    const p = (await killed()).write({ 'out/b': 'changed since', 'out/c': 'changed too' });
    const { stderr } = await p.ok(recipe);
    expect(p.tree('out')).toEqual({ a: 'old a', b: 'changed since', c: 'changed too', z: 'old z' });
    expect(Object.values(p.tree('../cache/recovered')).sort()).toEqual(['half', 'old b']);
    expect(stderr).toContain('out/z was being written when a run was cut short');
  });

  onPosix('a preview changes nothing', async () => {
    const p = await killed();
    const before = p.tree();
    await p.ok(recipe, '--dry-run');
    expect(p.tree()).toEqual(before);
  });

  test('a version 1 journal is undone, within its folder only; a newer one is refused', async () => {
    const journal = 'out/.fst-99999999_1_abcdef.saved';
    const log = (version) =>
      [
        { version },
        { path: 'a', was: 'file', saved: '1-a' },
        { path: 'a', ours: 'none' },
        { path: 'd', was: 'no folder' },
        { path: '../safe', was: 'nothing' },
        { path: '../safe', open: true },
      ]
        .map((line) => `${JSON.stringify(line)}\n`)
        .join('') + '{"cut';
    const p = project({ [`${journal}/log`]: log(3), [`${journal}/1-a`]: 'saved', 'out/d/': '', safe: '' });
    fs.chmodSync(p.path(journal), 0o700);
    expect((await p.fst('{"to":"out"}')).stderr).toContain('a newer fst was interrupted here');
    await p.write({ [`${journal}/log`]: log(1) }).ok('{"to":"out"}');
    expect(p.tree()).toEqual({ 'out/a': 'saved', safe: '' });
  });
});

describe('a fault names its path and cause, and leaves the folder as it was', () => {
  async function expectClean(p, running, message) {
    const { code, stderr } = await running;
    expect([code, stderr, p.tree('out')['1-old'], p.has('out/0-new')]).toEqual([
      1,
      expect.stringMatching(message),
      'mine',
      false,
    ]);
    expect(fs.readdirSync(p.path('out')).filter((name) => name.startsWith('.fst'))).toEqual([]);
  }

  onPosix.each([
    [{ 'src/z': 'theirs', 'out/z': withMode(0o444, 'mine') }, /out\/z is read-only/],
    [{ 'src/z/a': '', 'out/z': link('z') }, /Could not write out\/z: too many symbolic links/],
    [{ 'src/{{ "x" | center(300) | replace(" ", "x") }}': '' }, /Could not write out\/x+: name too long/],
  ])('%#', async (files, message) => {
    const p = project({ ...START, ...files });
    await expectClean(p, p.fst('{"from":"src","to":"out","fileHandler":"nunjucks"}', '--force'), message);
  });

  onPosix('no room for a file', async () => {
    const p = project({ ...START, 'src/z': 'x'.repeat(200_000) });
    await expectClean(
      p,
      inShell(p, 'ulimit -f 100', COPY, '--force'),
      /Could not write out\/z: file too large \(EFBIG\)/,
    );
  });

  onPosix('a FIFO in the source', async () => {
    const p = project(START);
    execFileSync('mkfifo', [p.path('src/z')]);
    await expectClean(p, p.fst(COPY, '--force'), /src\/z is a named pipe/);
  });

  onPosix.each([
    ['src/z', /Could not read src\/z: permission denied/],
    ['out/locked', /Could not write out\/locked\/a: permission denied/],
  ])('no permission for %s', async (name, message) => {
    const p = project({ ...START, 'src/z': '', 'src/locked/a': '', 'out/locked/': '' });
    // Root may do anything, so there the command runs as nobody, from a copy that nobody can reach.
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    fs.cpSync(path.join(ROOT, 'dist'), path.join(p.home, 'dist'), {
      recursive: true,
      filter: (file) => !/types|vendor/.test(path.basename(file)),
    });
    execFileSync('chmod', ['-R', 'a+rwX', p.home]);
    fs.chmodSync(p.path(name), name === 'src/z' ? 0 : 0o555);
    await expectClean(p, p.fst(COPY, '--force', { bin: '../dist/fst.js', ...user }), message);
  });
});

test('a closed stdout ends the command quietly, but not with 0', async () => {
  const running = project(START).fst(COPY, '--dry-run', '-s');
  running.child.stdout.destroy();
  expect(await running).toMatchObject({ code: 1, stderr: '' });
});

describe('two runs in one folder', () => {
  const slow = JSON.stringify({
    to: 'out',
    scripts: {
      after: js(
        "fs.appendFileSync('../log','in ');const t=setInterval(()=>{if(fs.existsSync('../go')){clearInterval(t);fs.appendFileSync('../log','out ')}},20)",
      ),
    },
  });

  test('the second waits, while a run into another folder does not', async () => {
    const p = project({ 'src/a': '' });
    const first = p.fst(slow);
    await until(() => p.has('log'));
    const second = p.fst(slow);
    await new Promise((resolve) =>
      second.child.stderr.on('data', (text) => text.includes('Waiting for another fst run') && resolve()),
    );
    await p.ok('{"from":"src","to":"elsewhere"}');
    p.write({ go: '' });
    expect([(await first).code, (await second).code, p.read('log')]).toEqual([0, 0, 'in out in out ']);
  });

  test("a dead run's lock does not block, though its script lives on", async () => {
    const p = project({ 'src/a': '' });
    const first = p.fst(slow);
    await until(() => p.has('log'));
    first.child.kill('SIGKILL');
    await p.ok(COPY);
    await until(() => p.write({ go: '' }).read('log') === 'in out ');
    expect(p.has('out/a')).toBe(true);
  });

  test('a script or a handler may call fst in its own folder', async () => {
    const p = project({ 'src/a': '', 'inner/b': '', 'more/c': '', 'inner.fstr.json': { from: 'recipe:inner' } });
    const fileHandler = (recipe) => fst({ from: p.path('more') }, { output: recipe.to });
    await fst({ from: 'src', to: 'out', fileHandler }, { cwd: p.dir });
    await p.ok(JSON.stringify({ to: 'out', scripts: { before: `node "${BIN}" ../inner.fstr.json` } }));
    expect(Object.keys(p.tree('out'))).toEqual(['a', 'b', 'c']);
  });
});

onPosix('it works under ulimit -n 256', async () => {
  const handler =
    'module.exports = (_, r) => r.onFile(async (n) => n.isDir || n.write(await require("fs").promises.readFile(n.fullSourcePath)))';
  const p = project({
    'h.js': handler,
    ...Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`src/${index}`, ''])),
  });
  const recipes = Array.from({ length: 10 }, (_, index) => ({ from: 'src', to: `out/${index}`, fileHandler: 'h.js' }));
  expect((await inShell(p, 'ulimit -n 256', JSON.stringify({ recipes }), '-s')).stderr).toBe('');
  expect(Object.keys(p.tree('out'))).toHaveLength(4000);
});

(fs.existsSync('/dev/shm') ? test : test.skip)('the temporary folder may be on another file system', async () => {
  const TMPDIR = fs.mkdtempSync('/dev/shm/fstr-test-');
  afterTest(() => fs.rmSync(TMPDIR, { recursive: true }));
  const p = project({ 't/a': '1', 't/bin': '\0' });
  await p.ok('create', 't', 'out', { env: { TMPDIR } });
  await p.write({ 't/a': '2', 't/bin': '\0\0' }).ok('update', 'out', { env: { TMPDIR } });
  expect([p.read('out/a'), p.read('out/bin'), fs.readdirSync(TMPDIR)]).toEqual(['2', '\0\0', []]);
});

test('a file larger than the memory used is copied, recorded, compared and previewed', async () => {
  const p = project({
    't/big': '',
    'peak.js': "process.on('exit', () => require('fs').appendFileSync('peaks', process.resourceUsage().maxRSS + ' '))",
  });
  fs.truncateSync(p.path('t/big'), 250 * 1024 * 1024);
  const env = { NODE_OPTIONS: '--require ./peak.js' };
  await p.ok('create', 't', 'out', { env });
  await p.ok('{"from":"t","to":"other"}', '--diff', { env });
  await p.ok('{"from":"t","to":"out"}', { env });
  expect(Math.max(...p.read('peaks').trim().split(' ').map(Number))).toBeLessThan(200_000);
});
