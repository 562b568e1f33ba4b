import path from 'node:path';
import { link, onPosix, project, ROOT } from '../rig/project';

const RECIPE = { 't/recipes.fstr.json': { from: 'tree.tsx', fileHandler: 'jsx', data: { names: ['a', 'b'] } } };
const tree = (text) => `import { File } from 'fstr/jsx';
  export default ({ names }: { names: string[] }) => <>
    {names.map((name) => <File name={name}>{'${text}'}</File>)}
    <File name="stamp" cmd='node -p "process.pid"' />
  </>;`;

test('a tsx source needs no set-up, and conflicts, previews and updates apply to it', async () => {
  const p = project({ ...RECIPE, 't/tree.tsx': tree('1\\n2\\n') });
  expect((await p.ok('create', 't', 'x', '--dry-run')).stdout).toBe('x\n├── a (create)\n└── b (create)\n');
  await p.ok('create', 't', 'x');
  const stamp = p.read('x/stamp');
  p.write({ 'x/a': 'mine\n2\n', 't/tree.tsx': tree('1\\nnew\\n') });
  expect((await p.fst('create', 't', 'x')).stderr).toContain('2 files exist already');
  await p.ok('update', 'x');
  expect(p.tree('x')).toMatchObject({ a: 'mine\nnew\n', b: '1\nnew\n', stamp });
});

onPosix('a fileable template runs with its own packages', async () => {
  const source = `import React, { Fragment } from 'react';
    import File from 'fileable-component-file';
    import Folder from 'fileable-component-folder';
    export default () => <Fragment><Folder name="d">{false}<File name="a.html"><p>hi</p></File></Folder></Fragment>;`;
  const p = project({ 'tree.jsx': source, node_modules: link(path.join(ROOT, 'node_modules')) });
  await p.ok('{"from":"tree.jsx","fileHandler":"jsx","to":"out"}');
  expect(p.tree('out')).toEqual({ 'd/a.html': '<p>hi</p>' });
});

test('an error in a template names its line', async () => {
  const p = project({ ...RECIPE, 't/tree.tsx': 'export default (data) => {\n  return <>{data.no.such}</>;\n};' });
  expect(await p.fst('create', 't', 'x')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/t\/tree\.tsx:2:\d+ Could not render/),
  });
});

test('slips in a template are placed, and a Clear of its own folder is refused', async () => {
  const p = project({ 'parts/x.tsx': '\nexport const X = (props) => props.a.b;' });
  const run = (body) =>
    p
      .write({
        't.tsx': `import { Clear, File } from 'fstr/jsx'; import { X } from './parts/x'; export default () => ${body}`,
      })
      .fst('{"from":"t.tsx","fileHandler":"jsx"}');
  expect(await run('<Clear />')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('remove the template t.tsx'),
  });
  expect((await run('<X />')).stderr).toMatch(/^parts\/x\.tsx:2:/m);
  expect((await run('{ <X /> }')).stderr).toContain('Is a return missing?');
  expect((await run('[<File name="a" />, <File name="a" />]')).stderr).toContain('a is made twice');
});

onPosix('a Clear knows its template behind a link', async () => {
  const p = project({
    'real/t.tsx': "import { Clear } from 'fstr/jsx'; export default () => <Clear />",
    link: link('real'),
  });
  const { code } = await p.fst('{"from":"link/t.tsx","to":"real","fileHandler":"jsx"}');
  expect([code, p.has('real/t.tsx')]).toEqual([1, true]);
});
