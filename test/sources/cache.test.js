import fs from 'node:fs';
import { js, project, until } from '../rig/project';
import { repository } from '../rig/repository';
import { serve } from '../rig/server';

test('--cache keeps and reuses, --refresh renews, --offline uses only the cache, and a plain run ignores it', async () => {
  const repo = repository({ v: '1' });
  const p = project({ '../cache/other': 'not ours' });
  const got = async (...flags) => {
    await p.ok(
      JSON.stringify({
        from: repo.url,
        to: 'out',
        scripts: { after: js("fs.writeFileSync(env.FST_SRC+'/v','spoilt')") },
      }),
      '--force',
      ...flags,
    );
    return p.read('out/v');
  };
  expect(await got('--cache')).toBe('1');
  repo.commit({ v: '2' });
  expect([
    await got('-c'),
    await got(),
    await got('--offline'),
    await got('--refresh'),
    await got('--offline'),
  ]).toEqual(['1', '2', '1', '2', '2']);
  expect((await p.ok('cache', 'list')).stdout).toMatch(/1 kB {2}file:.*repo\.git\n1 source in /);
  expect((await p.ok('cache', 'clear')).stdout).toBe('Removed 1 source.\n');
  expect(p.tree('../cache')).toEqual({ other: 'not ours' });
});

test('--offline names all that is missing, and asks no server', async () => {
  const { url, requests } = await serve({});
  const { code, stderr } = await project().fst(
    JSON.stringify({
      recipes: [
        { name: 'a', from: `${url}/a` },
        { from: `${url}/b.git`, depends: 'a' },
      ],
    }),
    '--offline',
  );
  expect([code, stderr.match(/\S+ is not in the cache/g), requests]).toEqual([
    1,
    [`${url}/a is not in the cache`, `${url}/b.git is not in the cache`],
    [],
  ]);
});

test('different sources are fetched side by side', async () => {
  const waiting = [];
  const { url } = await serve(
    (_, response) => waiting.push(response) === 2 && waiting.forEach((each) => each.end('x')),
  );
  const p = project();
  await p.ok(JSON.stringify({ recipes: [{ from: `${url}/a` }, { from: `${url}/b` }] }));
  expect(p.tree()).toEqual({ a: 'x', b: 'x' });
});

test('killed runs, parallel runs and a damaged entry do not spoil it', async () => {
  const routes = { '/f': (_, response) => response.writeHead(200, { 'content-length': 5 }).write('ha') };
  const { url, requests } = await serve(routes);
  const p = project();
  const run = (to, flag) => p.fst(JSON.stringify({ from: `${url}/f`, to }), flag);
  const killed = run('0', '--cache');
  await until(() => requests.length > 0);
  killed.child.kill('SIGKILL');
  await killed;
  expect((await run('0', '--offline')).code).toBe(1);

  routes['/f'] = 'whole';
  await Promise.all(['--refresh', '--cache', '--refresh', '--cache'].map((flag, to) => run(String(to), flag)));
  for (const name of Object.keys(p.tree('../cache')).filter((each) => each.endsWith('files/f')))
    fs.truncateSync(p.path('../cache', name), 2);
  await run('4', '--cache');
  expect(Object.values(p.tree())).toEqual(Array(5).fill('whole'));
});
