import { createHash } from 'node:crypto';
import TheirClear from 'fileable-component-clear';
import TheirFile from 'fileable-component-file';
import TheirFolder from 'fileable-component-folder';
import { unzipSync } from 'fflate';
import React from 'react';
import {
  Clear,
  component,
  createElement as h,
  File,
  Folder,
  Fragment,
  iterator,
  Link,
  renderConsole,
  renderFS,
  Template,
} from '../../dist/jsx';
import { js, link, onPosix, project } from '../rig/project';
import { serve } from '../rig/server';

async function render(tree, files = {}, options = {}) {
  const p = project(files);
  const outcome = await renderFS(tree, { folder_context: p.path('out'), template_context: p.dir, ...options }).then(
    (result) => ({ result }),
    (error) => ({ error }),
  );
  return Object.assign(p, outcome);
}
const yielding = (...directives) =>
  h(
    component(async function* ({ folder_context }) {
      for (const directive of directives) yield { folder_context, ...directive };
    }),
  );
const file = (name, ...children) => h(File, { name }, ...children);
const UPPER = js("process.stdout.write(fs.readFileSync(0,'utf8').toUpperCase())");

test('functions, promises, fragments, lists, conditions and composed components', async () => {
  const Late = async ({ name }) => [file(name), null, h(Fragment, null, h(Folder, { name: 'empty' }))];
  const p = await render(async () =>
    h(
      Folder,
      { name: 'a' },
      false,
      ['x', 'y'].map((name) => h(Late, { name, key: name })),
      Promise.resolve(file('deep/z', 0)),
    ),
  );
  expect(p.tree('out')).toEqual({ 'a/x': '', 'a/y': '', 'a/empty/': '', 'a/deep/z': '0' });
});

test('File', async () => {
  const { url } = await serve({ '/remote': 'remote' });
  const html = h(
    'p',
    { className: 'a"', hidden: true, style: { fontSize: 2 } },
    '<',
    h('br'),
    h('script', null, 'a<b</script>'),
  );
  const p = await render(
    [
      h(File, { extension: '.js', content: 'x' }),
      h(
        File,
        {
          name: 'all',
          content: 'b',
          src: 'local',
          cmd: js("process.stdout.write('d')"),
          transform: (bytes) => `[${bytes}]`,
          end: true,
        },
        'a',
      ),
      h(File, { name: 'piped', src: `${url}/remote`, cmd: `|${UPPER}`, end: '!' }),
      file(
        'nested',
        '<',
        h(File, { cmd: `|${UPPER}` }, 'in'),
        h(Template, { src: 't.njk', data: { x: 1 } }),
        Buffer.from('>'),
      ),
      h(File, { name: 'page', sgmldoctype: 'html' }, html),
      h(Template, { src: 't.njk', data: { x: 2 } }),
      file('log', '1'),
      h(File, { name: 'log', append: true }, '2'),
      h(File, { name: 'mine', append: true }, '+'),
    ],
    { local: 'c', 't.njk': '{{ x }}', 'out/log': 'old', 'out/mine': 'mine' },
  );
  expect(p.tree('out')).toEqual({
    [`${createHash('sha256').update('x').digest('hex')}.js`]: 'x',
    all: '[abcd]\n',
    piped: 'REMOTE!',
    nested: '<IN1>',
    page: '<!doctype html>\n<p class="a&quot;" hidden="" style="font-size:2px">&lt;<br/><script>a<b<\\/script></script></p>',
    t: '2',
    log: '12',
    mine: 'mine+',
  });
});

onPosix('modes, links and zips', async () => {
  const p = await render([
    h(File, { name: 'run', mode: 0o750 }),
    h(Link, { name: 'alias', target: 'run' }),
    h(Folder, { name: 'z', zip: true, extension: '.zip' }, h(Folder, { name: 'd' }, file('a', 'text'))),
  ]);
  const entries = Object.entries(unzipSync(p.read('out/z.zip', null))).map(
    ([name, bytes]) => `${name}=${Buffer.from(bytes)}`,
  );
  expect([p.mode('out/run'), p.tree('out').alias, entries]).toEqual(['750', '-> run', ['z/=', 'z/d/=', 'z/d/a=text']]);
});

test.each([[h], [React.createElement]])("fileable's published components work, mixed with ours (%#)", async (make) => {
  const tree = make(
    TheirClear,
    { target: '*.old' },
    make(
      TheirFolder,
      { name: 'd' },
      make(TheirFile, { name: 'a' }, make('b', null, '<')),
      make(File, { name: 'ours', cmd: `|${UPPER}` }, 'x'),
    ),
  );
  const p = await render(make(React.Fragment, null, tree), { 'out/x.old': '', 'out/kept': '' });
  expect([p.error, p.tree('out')]).toEqual([undefined, { kept: '', 'd/a': '<b>&lt;</b>', 'd/ours': 'X' }]);
});

test('text between elements is left out, with a warning if it holds words', async () => {
  const p = await render([file('a', ';'), ';', 'stray', file('b')]);
  expect([p.tree('out'), p.result.warnings]).toEqual([
    { a: ';', b: '' },
    [{ message: '"stray" is outside any <File>, and is left out' }],
  ]);
});

test.each([
  ['ours', File],
  ["fileable's", TheirFile],
])('ps and clone on inner files: %s', async (_, Tag) => {
  const transform = (bytes) => Buffer.from(bytes.toString().toUpperCase());
  const p = await render([
    h(Tag, { name: 'a', transform, end: true }, 'x', h(Tag, { ps: true }, 'y'), 'z'),
    h(Tag, { name: 'b' }, 'x', h(Tag, { clone: true, transform }), 'z'),
    h(Tag, { name: 'c' }, 'x', h(Tag, { clone: true, ps: ' see d', name: 'd', transform })),
  ]);
  expect(p.error).toBeUndefined();
  expect(p.tree('out')).toEqual({ a: 'XZy\n', b: 'xXz', c: 'x see d', d: 'X' });
});

test('a .jsx file imports another, and an element may have a key after a spread', async () => {
  const p = project({
    'tree.jsx': "import Part from './part'; import B from './b.jsx'; export default () => <><Part /><B /></>;",
    'part.jsx':
      "import { File } from 'fstr/jsx'; export default (props) => <File {...props} key='k' name='a'>x</File>;",
    'b.jsx': "import { File } from 'fstr/jsx'; export default () => <File name='b' />;",
  });
  await p.fst(JSON.stringify({ from: 'tree.jsx', to: 'out', fileHandler: 'jsx' }));
  expect(p.tree('out')).toEqual({ a: 'x', b: '' });
});

test('a name that was made of an object is refused', async () => {
  expect((await render(h(File, { name: {}, extension: '.md' }))).error.message).toContain('was made of an object');
});

test('WARNING is reported; ERROR lets the rest go on, and then rejects', async () => {
  const warned = await render(yielding({ directive: 'WARNING', message: 'careful' }));
  expect(warned.result.warnings).toEqual([{ message: 'careful' }]);
  const p = await render([
    yielding({ directive: 'ERROR', message: 'one' }, { directive: 'FILE', name: 'after' }),
    h('p'),
  ]);
  expect([p.error.message, p.tree('out')]).toEqual(['one\n<p> is outside any <File>', { after: '' }]);
});

test.each([
  file('../x'),
  h(Folder, { name: '..' }, h(Clear)),
  h(Clear, { target: '../*' }),
  h(Clear, { target: '{..,a}/*' }),
  h(Link, { name: '../x', target: 'y' }),
])('nothing reaches outside (%#)', async (tree) => {
  const p = await render(tree, { safe: '' });
  expect([p.error.message, p.tree()]).toEqual([expect.stringContaining('outside'), { safe: '' }]);
});

describe('CLEAR', () => {
  const FILES = {
    'out/a.js': 'a',
    'out/.env': 'e',
    'out/d/b.js': 'b',
    'out/d/c.md': 'c',
    'out/empty/': '',
    'out/.git/HEAD': 'h',
  };

  test.each([
    [undefined, []],
    ['**/*.js', ['.env', 'd/c.md', 'empty/']],
    ['!**/*.js', ['a.js', 'd/b.js']],
    ['d', ['.env', 'a.js', 'empty/']],
    ['!d', ['d/b.js', 'd/c.md']],
  ])('%s leaves %j and .git', async (target, left) => {
    expect(Object.keys((await render(h(Clear, { target }), FILES)).tree('out')).sort()).toEqual(
      ['.git/HEAD', ...left].sort(),
    );
  });

  onPosix('it follows no link', async () => {
    const files = { 'outside/a': '', 'out/link': link('../outside') };
    expect((await render(h(Clear, { target: 'link/*' }), files)).tree()).toEqual({
      'outside/a': '',
      'out/link': '-> ../outside',
    });
    expect((await render(h(Clear), files)).tree()).toEqual({ 'outside/a': '', 'out/': '' });
    expect((await render(h(Folder, { name: 'link' }, h(Clear)), files)).has('outside/a')).toBe(true);
  });

  test.each([h(File, { src: 'gone' }), yielding({ directive: 'ERROR', message: 'no' })])(
    'it is undone if the render fails (%#)',
    async (failing) => {
      const p = await render(
        h(Clear, null, file('a.js', 'new'), file('d', 'a file now'), file('.env/x'), failing),
        FILES,
      );
      expect([p.error.exitCode, p.tree()]).toEqual([1, FILES]);
    },
  );

  test('renderConsole shows it, and changes and runs nothing', async () => {
    const p = project(FILES);
    const log = jest.spyOn(console, 'log').mockImplementation(() => {});
    const command = js(`fs.writeFileSync('${p.path('ran').replaceAll('\\', '/')}','')`);
    const tree = h(
      Clear,
      { target: '**/*.js' },
      file('a.js', 'new'),
      h(File, { name: 'ours', cmd: command }),
      h(TheirFile, { name: 'theirs', cmd: command }),
    );
    const text = await renderConsole(tree, { folder_context: p.path('out'), conflict: 'skip' });
    expect(log.mock.calls).toEqual([[text.trimEnd()]]);
    log.mockRestore();
    expect(text).toMatch(
      /out\n├── a\.js \(replace\)\n└── d\/\n {4}└── b\.js \(remove\)\nwarning: ours is left out.*\nwarning: theirs is left out/,
    );
    expect(p.tree()).toEqual(FILES);
  });
});

test('iterator gives the directives', async () => {
  const seen = [];
  for await (const { directive, name, content, folder_context } of iterator(
    h(Folder, { name: 'd' }, h(File, { name: 'a', cmd: `|${UPPER}` }, 'x')),
    { folder_context: 'out' },
  )) {
    seen.push([directive, name, content?.toString(), folder_context.replace('\\', '/')]);
  }
  expect(seen).toEqual([
    ['FOLDER', 'd', undefined, 'out'],
    ['FILE', 'a', 'X', 'out/d'],
  ]);
});

test('an output under another name is refused, not taken to be the working folder', async () => {
  await expect(renderFS(null, { output: 'out' })).rejects.toThrow('there is no option "output"');
  await expect(renderConsole(null, 'out')).rejects.toThrow('the options must be an object');
});

test.each([
  [h(File, { nmae: 'a' }), 'a <File> has no prop "nmae"'],
  [h(Clear, { traget: 'a' }), 'a <Clear> has no prop "traget"'],
  [h(File, { name: 'a', mode: 644 }), 'write 0o644'],
  [h(File, { name: 'a', content: {} }), 'needs text or bytes, and its content is an object'],
  [h(File, { name: 'a', transform() {} }), 'its transform gives'],
  [h(Link, { name: 'a' }), 'a <Link> needs a target'],
])('a slip is refused (%#)', async (tree, message) => {
  const p = project({ mine: 'mine' });
  await expect(renderFS(tree, { folder_context: p.dir })).rejects.toThrow(message);
  expect(p.tree()).toEqual({ mine: 'mine' });
});
