// The same recipes through @acrontum/filesystem-template and through fstr must leave the same folder.
import { js, logTo, project, withMode } from '../rig/project';
import { repository } from '../rig/repository';
import { serve } from '../rig/server';

const THEIRS = require.resolve('@acrontum/filesystem-template/dist/src/cli.js');

const SOURCE = {
  'package.json': {},
  'src/a.txt': 'a\r\n',
  'src/.env': 'dot',
  'src/run.sh': withMode(0o755, '#!/bin/sh'),
  'src/page.html.njk': '{{ title }}',
  'src/empty/': '',
  'src/lib/b.txt': 'b',
  'src/lib/deep/c.txt': 'c',
  'src/lib/node_modules/m.js': 'm',
  'src/.git/HEAD': 'ref',
  'src/{each:of=x,y;as=item}/d.txt': 'd',
};

async function compare(files, args = ['r.fstr.json']) {
  const [theirs, ours] = [project({ ...SOURCE, ...files }), project({ ...SOURCE, ...files })];
  const before = ours.tree();
  await Promise.all([theirs.ok(...args, { bin: THEIRS }), ours.ok(...args)]);
  const snapshot = (p) =>
    Object.entries(p.tree())
      .filter(([name]) => p === ours || !name.startsWith('.fst/'))
      .map(([name, text]) => [name, text, p.mode(name)]);
  expect(snapshot(ours)).toEqual(snapshot(theirs));
  expect(ours.tree()).not.toEqual(before);
}

const recipe = (value, files) => ({ 'r.fstr.json': value, ...files });
const copy = { from: 'src', to: 'out' };

test.each([
  ['a folder as the argument', {}, ['src', '-o', 'out']],
  [
    'a .json recipe with a remark',
    recipe({ from: 'more.json', to: 'out' }, { 'more.json': { from: '../src/lib', description: 'x' } }),
  ],
  ['a plain copy', recipe(copy)],
  ['existing files', recipe(copy, { 'out/a.txt': 'mine', 'out/extra': 'mine' })],
  ['excludeDirs', recipe({ ...copy, excludeDirs: ['deep', 'a.txt'] })],
  ['--exclude with excludeDirs', recipe({ ...copy, excludeDirs: ['deep'] }), ['-e', 'empty,.git', 'r.fstr.json']],
  ['--output', recipe(copy), ['-o', 'elsewhere', '-r', 'r.fstr.json']],
  [
    'inline JSON and several recipes',
    recipe(copy),
    ['-p', '1', '-s', '-s', '-b', 'r.fstr.json', '{"from":"src/lib","to":"two"}'],
  ],
  [
    'a folder with no source',
    recipe({
      to: 'out/x',
      fileHandler: 'missing.js',
      scripts: { before: logTo('log', 'before'), after: logTo('log', 'after') },
    }),
  ],
  [
    'children relative to their parent',
    recipe({
      to: 'out',
      recipes: [{ name: 'one', from: '../src', to: 'one', recipes: [{ name: 'two', from: 'lib', to: '../two' }] }],
    }),
  ],
  [
    'the order of scripts, children and depends',
    recipe({
      to: 'out',
      scripts: { after: logTo('log', 'root') },
      recipes: [
        { name: 'last', depends: ['child'], scripts: { before: logTo('log', 'last') } },
        {
          name: 'first',
          scripts: { after: logTo('log', 'first') },
          recipes: [{ name: 'child', scripts: { after: logTo('log', 'child') } }],
        },
      ],
    }),
  ],
  [
    'FST_SRC',
    recipe({ ...copy, scripts: { after: js("fs.writeFileSync('seen',fs.readdirSync(env.FST_SRC).join())") } }),
  ],
  [
    'a recipe file as source',
    recipe({ from: 'more.fstr.json', to: 'out' }, { 'more.fstr.json': [{ from: '../src/lib', to: 'a' }, { to: 'b' }] }),
  ],
  [
    'a plain .json recipe as source',
    recipe({ from: 'more.json', to: 'out' }, { 'more.json': { from: '../src/lib', to: 'a' } }),
  ],
  [
    'a JavaScript recipe',
    {
      'r.js':
        'module.exports = { from: "src", to: "out", fileHandler: (_, r) => r.onFile((n) => { n.skip = n.name === "lib"; }) }',
    },
    ['r.js'],
  ],
  [
    'a recipe file that a script writes',
    recipe({
      to: 'out',
      scripts: { after: js("fs.writeFileSync('new.fstr.json',JSON.stringify({from:'../src/lib',to:'made'}))") },
      recipes: [{ from: 'new.fstr.json' }],
    }),
  ],
  [
    'a handler that the before script builds in the source',
    recipe({
      ...copy,
      fileHandler: 'built.js',
      scripts: {
        before: js(
          "fs.writeFileSync(env.FST_SRC+'/built.js','module.exports=(_,r)=>r.onFile(n=>{n.skip=n.isDir&&!!n.parent})')",
        ),
      },
    }),
  ],
])('%s', (_, ...row) => compare(...row));

test.each([
  [
    "the readme's way of writing",
    `if (n.ext !== '.njk') return; for (const t of n.getGenerationTargets()) { const out = t.replace('.njk', ''); await fs.promises.writeFile(out, recipe.data.title); n.outputs.push(out); }`,
  ],
  [
    'writing over an existing file',
    `if (n.name === 'b.txt') for (const t of n.getGenerationTargets()) { fs.writeFileSync(t, 'new'); n.outputs.push(t); }`,
  ],
  ['writing without telling', `if (n.name === 'a.txt') fs.writeFileSync(n.getGenerationTargets()[0], 'new');`],
  ['skipping', `n.skip = n.name === 'deep' || n.name === 'a.txt';`],
  ['renaming', `if (n.parent) n.name = n.name.toUpperCase();`],
  ['multiplying a folder', `if (n.action === 'each') for (const name of n.args.of) await n.mkdir(n.args.as + name);`],
  [
    'multiplying a file',
    `if (n.name === 'c.txt') { await n.mkfile('1'); await n.generateFiles((folder) => path.basename(folder)); }`,
  ],
  ['changing a copy', `if (n.ext === '.txt') for (const out of await n.mkfile()) fs.appendFileSync(out, '!');`],
  [
    'an index of siblings',
    // Sorted, since fst lists them as their copies happen to finish. The test below holds our order.
    `if (n.name === '.env') { const all = await n.generateSiblings(); fs.writeFileSync(n.getGenerationTargets('index')[0], all.sort().join()); }`,
  ],
  [
    'waiting for a sibling',
    `if (n.name === '.env') { const last = n.getSiblings().at(-1); await last.generated; note(last.outputs); }`,
  ],
  ['adding a sub-recipe', `if (!n.parent) recipe.recipes.push({ name: 'kid', to: 'kid' });`],
  ['moving the root', `if (!n.parent) await n.generateFiles('inner');`],
  ['removing a child', `if (!n.parent) n.removeChild(n.children[0]);`],
  [
    'what a node shows',
    `note([n.name, n.ext, n.isDir, n.skip, n.action, n.args, n.relativeSourcePath, path.relative('.', n.fullSourcePath), n.parent?.name, n.children.length, n.getSiblings().length, n.getGenerationTargets('x'), n.root === renderer.root]);`,
  ],
  [
    'what a recipe shows',
    `if (!n.parent) note([recipe.name, recipe.type, recipe.data, recipe.depends, Object.keys(recipe.map), ...[recipe.to, recipe.from, renderer.dest].map((p) => path.relative('.', p))]);`,
  ],
  [
    'template strings',
    'if (!n.parent) note(await renderer.renderAsTemplateString("k: ${a}\\n\\t${b}|${c}${d}", { a: "1\\n2", b: [1, 2], c: null, d: 0 }));',
  ],
])('a handler: %s', (_, body) => {
  const handler = `const fs = require('fs'), path = require('path'), notes = [];
    const note = (value) => { notes.push(JSON.stringify(value)); fs.writeFileSync('notes', notes.sort().join('\\n')); };
    module.exports = (recipe, renderer) => { renderer.onFile(async (n) => { ${body} }); };`;
  return compare(
    recipe(
      { ...copy, name: 'one', data: { title: 'T' }, fileHandler: 'h.js' },
      { 'h.js': handler, 'out/lib/b.txt': 'mine' },
    ),
  );
});

test('stopPropagation, and data passed between recipes', () =>
  compare(
    recipe(
      {
        name: 'a',
        from: 'src/lib',
        to: 'out',
        data: {},
        fileHandler: 'a.js',
        recipes: [{ from: '../src/lib', to: 'b', fileHandler: 'b.js' }],
      },
      {
        'a.js':
          'module.exports = (r, x) => { r.data.seen = 0; x.onFile(() => { r.data.seen++; }, { stopPropagation: true }); x.onFile((n) => { n.skip = true; }); }',
        'b.js':
          'module.exports = (r) => require("fs").writeFileSync(r.to + "/seen", JSON.stringify([r.map.a.data, r.data]))',
      },
    ),
  ));

test('git and http sources', async () => {
  const repo = repository({ 'a/b/x': 'x', 'a/y': 'y', top: 'top' });
  repo.git('checkout', '--quiet', '-b', 'next');
  repo.commit({ 'a/b/x': 'next' });
  repo.git('checkout', '--quiet', 'master');
  const other = repository({ 'only.txt': 'only' });
  const { url } = await serve({ '/notes.txt': 'notes', '/more.fstr.json': { to: 'remote' } });
  await compare(
    recipe({
      to: 'out',
      recipes: [
        { from: `${repo.url}#next`, to: 'part', includeDirs: ['a/b'] },
        { from: other.url, to: 'whole' },
        { from: `${url}/notes.txt`, scripts: { after: js("fs.copyFileSync(env.FST_SRC,'again')") } },
        { from: `${url}/more.fstr.json` },
      ],
    }),
  );
});

test('the outputs of siblings come in the order that fst gives when nothing delays a copy', async () => {
  const handler = `module.exports = (_, renderer) => renderer.onFile(async (n) => {
    if (n.name === '.env') n.write((await n.generateSiblings()).join(), 'index');
  });`;
  const p = project({ ...SOURCE, 'h.js': handler });
  await p.ok('{"from":"src","to":"out","fileHandler":"h.js"}');
  expect(p.read('out/index').replaceAll('\\', '/')).toBe(
    'out/a.txt,out/page.html.njk,out/run.sh,out/{each:of=x,y;as=item},out/empty,out/lib',
  );
});
