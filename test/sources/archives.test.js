import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { symlink, tar, tgz, zip } from '../rig/archives';
import { generate, runIn } from '../rig/library';
import { onPosix, project, until } from '../rig/project';
import { serve } from '../rig/server';

const unpack = async (bytes, more, options) =>
  generate({ a: await bytes }, { from: 'a', to: 'out', extract: true, ...more }, options);
const FORMATS = [
  ['tar', tar],
  ['tar.gz', tgz],
  ['zip', zip],
];

describe.each(FORMATS)('%s', (_, pack) => {
  onPosix('the wrapping folder is dropped, and modes, links and empty folders survive', async () => {
    const p = await unpack(
      pack([
        ['pkg-1/run', { content: 'é', mode: 0o755 }],
        ['pkg-1/ü/alias', symlink('../run')],
        ['pkg-1/empty/', { type: 'Directory', mode: 0o755 }],
        ['__MACOSX/._x', ''],
      ]),
    );
    expect([p.error, p.tree('out'), p.mode('out/run')]).toEqual([
      undefined,
      { run: 'é', 'ü/alias': '-> ../run', 'empty/': '' },
      '755',
    ]);
  });

  test('a folder that has neighbours is kept', async () => {
    expect(
      (
        await unpack(
          pack([
            ['src/a', ''],
            ['b', ''],
          ]),
        )
      ).tree('out'),
    ).toEqual({ 'src/a': '', b: '' });
  });

  test('an entry cannot land outside', async () => {
    const p = await unpack(
      pack([
        ['ok', ''],
        [pack === zip ? '!!/evil' : '../evil', ''],
      ]),
    );
    expect([p.error.message, p.has('out')]).toEqual([
      expect.stringContaining('"../evil" would land outside the target'),
      false,
    ]);
  });

  onPosix('nothing is written through a link, nor read through one', async () => {
    const outside = project({ secret: 'secret' });
    for (const below of ['', symlink('x')]) {
      expect(
        (
          await unpack(
            pack([
              ['l', symlink(outside.dir)],
              ['l/evil', below],
            ]),
          )
        ).error.message,
      ).toContain('it writes through its link');
    }
    const links = [
      ['a.njk', symlink(outside.path('secret'))],
      ['self', symlink('.')],
      ['up', symlink('self/../missing')],
      ['loop', symlink('loop')],
      ['kept', ''],
    ];
    const p = await unpack(pack(links), { fileHandler: 'nunjucks' });
    expect([p.tree('out'), outside.tree()]).toEqual([{ kept: '', self: '-> .' }, { secret: 'secret' }]);
    expect(p.result.warnings[0].message).toMatch(/are left out: a\.njk, loop, up$/);
  });

  test('limits', async () => {
    const bytes = await pack([
      ['a', 'x'.repeat(2000)],
      ['b', ''],
      ['c', ''],
    ]);
    expect((await unpack(bytes, {}, { limits: { unpackedMb: 0.001 } })).error.diagnostics[0].hint).toContain(
      'FST_MAX_UNPACKED_MB',
    );
    expect((await unpack(bytes, {}, { limits: { entries: 2 } })).error.message).toContain('limit of 2 entries');
  });

  test('a cut-off archive is an error', async () => {
    const bytes = await pack([['a', 'x'.repeat(5000)]]);
    expect((await unpack(bytes.subarray(0, Math.floor(bytes.length / 2)))).error.message).toMatch(/^Could not unpack/);
  });
});

test('hard links are copied from inside only, .git is dropped, and a damaged zip entry is noticed', async () => {
  expect(
    (
      await unpack(
        tar([
          ['a', 'x'],
          ['b', { type: 'Link', linkpath: 'a' }],
          ['.git/hooks/x', ''],
        ]),
        { excludeDirs: [] },
      )
    ).tree('out'),
  ).toEqual({ a: 'x', b: 'x' });
  expect((await unpack(tar([['b', { type: 'Link', linkpath: '../a' }]]))).error.message).toContain(
    'outside the target',
  );
  const flipped = Buffer.from(
    (await zip([['a', 'content']])).toString('latin1').replace('content', 'Content'),
    'latin1',
  );
  expect((await unpack(flipped)).error.message).toContain('"a" is damaged');
  expect((await unpack('<html>')).error.message).toContain('is an HTML page, not a template or an archive');
  expect((await unpack('text')).error.message).toContain('it is not a tar, tar.gz or zip archive');
});

test('without extract an archive is copied, with a hint', async () => {
  const p = await generate({ 'a.tgz': tgz([['x', '']]) }, { from: 'a.tgz', to: 'out' });
  expect([Object.keys(p.tree('out')), p.result.warnings[0].hint]).toEqual([
    ['a.tgz'],
    expect.stringContaining('"extract": true'),
  ]);
});

onPosix('subdir picks whole segments from any source', async () => {
  const bytes = tar([
    ['t/vue/a', ''],
    ['t/vue/LICENSE', symlink('../LICENSE')],
    ['t/vue-ts/b', ''],
    ['t/LICENSE', 'text'],
  ]);
  for (const subdir of ['vue', 't/vue', '{{ "vue" }}/'])
    expect((await unpack(bytes, { subdir })).tree('out')).toEqual({ a: '', LICENSE: 'text' });
  expect((await unpack(bytes, { subdir: 'vue-t' })).error.diagnostics[0].hint).toBe(
    'Did you mean "vue-ts"? At its top there is: LICENSE, vue, vue-ts.',
  );
  expect((await unpack(bytes, { subdir: '../..' })).error.message).toContain('leads out of');
  expect((await generate({ 'src/x/a': '', 'src/b': '' }, { from: 'src', subdir: 'x', to: 'out' })).tree('out')).toEqual(
    { a: '' },
  );
});

test('integrity pins a download or a local file', async () => {
  const bytes = tgz([['a', 'a']]);
  const digest = (algorithm, content) => `${algorithm}-${createHash(algorithm).update(content).digest('base64')}`;
  const { url } = await serve({ '/latest': bytes });
  const p = project({ local: bytes });
  for (const from of [`${url}/latest`, 'local']) {
    const run = (integrity) => runIn(p, { from, to: 'out', extract: true, integrity });
    expect((await run(digest('sha256', 'other'))).error.diagnostics[0].details[1]).toBe(
      `received ${digest('sha256', bytes)}`,
    );
    expect((await run(`${digest('sha256', bytes)} ${digest('sha512', 'other')}`)).error).toBeDefined();
    expect((await run(digest('sha512', bytes))).error).toBeUndefined();
  }
  expect((await runIn(p, { from: 'out', integrity: digest('sha256', '') })).error.message).toContain(
    '"integrity" works only for a single file',
  );
});

test('the limit holds through every layer of gzip', async () => {
  expect((await unpack(gzipSync(tgz([['a', 'a']])))).tree('out')).toEqual({ a: 'a' });
  const limits = { unpackedMb: 1 };
  const zeros = gzipSync(Buffer.concat(Array(8).fill(gzipSync(Buffer.alloc(1 << 20)))));
  const emptyMembers = gzipSync(Buffer.concat(Array(150_000).fill(gzipSync(''))));
  for (const bytes of [zeros, emptyMembers])
    expect((await unpack(bytes, {}, { limits })).error.message).toContain('limit of 1 MB unpacked');
  expect((await unpack(gzipSync(gzipSync(gzipSync(tgz([])))))).error.message).toContain('more than 3 times over');
});

onPosix('a signal is heard while unpacking', async () => {
  const p = project({ a: gzipSync(Buffer.concat(Array(20_000).fill(gzipSync(Buffer.alloc(1 << 20))))) });
  const running = p.fst('{"from":"a","extract":true}', { env: { FST_MAX_UNPACKED_MB: '99999' } });
  await until(() => Object.keys(p.tree('../tmp')).length > 0);
  running.child.kill('SIGTERM');
  expect([(await running).code, p.tree('../tmp')]).toEqual([130, {}]);
});

test.each(FORMATS)("the Finder's files are left out of a %s, and accents are composed", async (_, pack) => {
  const attributes = '\0\x05\x16\x07\0\x02';
  const entries = [
    ['._t', attributes],
    ['t/.DS_Store', ''],
    ['t/cafe\u0301/._a', attributes],
    ['t/cafe\u0301/a', ''],
    ['t/._mine', 'text'],
  ];
  expect((await unpack(pack(entries))).tree('out')).toEqual({ 'caf\u00e9/a': '', '._mine': 'text' });
  expect((await unpack(pack([...entries, ['t/caf\u00e9/a', 'other']]))).error.message).toContain('twice');
});
