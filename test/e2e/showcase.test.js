import { validate } from 'testafile';
import { project, ROOT } from '../rig/project';

test('the root recipe makes a project whose own tests pass, and a second run changes nothing', async () => {
  const p = project();
  const first = await p.ok(`${ROOT}/recipes.fstr.json`);
  expect(first.stderr).toMatch(/\[test\] . pass 2/);
  const [ok, message] = validate(p.path('generated'), [
    {
      name: 'client',
      folder: true,
      children: [
        { name: 'index.mjs', test: (bytes) => bytes.includes('listCategories') },
        { name: 'index.mjs.tpl', missing: true },
      ],
    },
    { name: 'server', children: [{ name: 'routes', children: [{ name: 'books.mjs' }, { name: 'categories.mjs' }] }] },
  ]);
  expect({ ok, message }).toMatchObject({ ok: true });

  const { files } = (await p.ok(`${ROOT}/recipes.fstr.json`, '--json', '--no-scripts')).json();
  expect(new Set(files.map((file) => file.status))).toEqual(new Set(['identical']));
});
