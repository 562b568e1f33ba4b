import { js, project } from '../rig/project';
import { registry } from '../rig/registry';

test("a range is resolved by the project's own npm configuration, and no lifecycle script runs", async () => {
  const p = project({ 'package.json': {} });
  const mark = js(`fs.writeFileSync('${p.path('ran').replaceAll('\\', '/')}','')`);
  const release = (version) => ({
    'package.json': JSON.stringify({
      name: '@org/kit',
      version,
      scripts: { prepare: mark, prepack: mark, install: mark },
    }),
    'files/v': version,
  });
  p.write({
    '.npmrc': await registry(
      '@org/kit',
      { '1.0.0': release('1.0.0'), '1.4.0': release('1.4.0'), '2.0.0': release('2.0.0') },
      p.home,
    ),
  });
  await p.ok('{"from":"npm:@org/kit@^1","subdir":"files","to":"out"}', '--cache');
  expect([p.tree('out'), p.has('ran')]).toEqual([{ v: '1.4.0' }, false]);
  expect((await p.ok('cache', 'list', '--json')).json().entries).toMatchObject([
    { source: 'npm:@org/kit@^1', version: '1.4.0' },
  ]);
  expect(await p.fst('{"from":"npm:gone"}')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Failed to fetch npm:gone@latest: npm says[^]*404/),
  });
});
