import { generate } from '../rig/library';
import { serve } from '../rig/server';

test('a file is saved into `to` under its own name, and fetched once', async () => {
  const bytes = Buffer.from([0, 255, 13, 10]);
  const { url, requests } = await serve({ '/a%20b.bin': bytes, '/..%2Fup': 'x' });
  const p = await generate({}, [
    { from: `${url}/a%20b.bin?v=1`, to: '1' },
    { from: `${url}/a%20b.bin?v=1`, to: '2' },
    { from: `${url}/..%2Fup`, to: '3' },
  ]);
  expect([Object.keys(p.tree()), p.read('2/a b.bin', null), requests.length]).toEqual([
    ['1/a b.bin', '2/a b.bin', '3/..-up'],
    bytes,
    2,
  ]);
});

test('a failure says so as fst does, and leaves nothing', async () => {
  const { url } = await serve({});
  const p = await generate({}, { from: `${url}/gone`, to: 'out' });
  expect([p.error.message, p.tree()]).toEqual([expect.stringMatching(/^Failed to fetch from URL .*404/), {}]);
});
