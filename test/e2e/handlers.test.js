import { project } from '../rig/project';

const WRITE = 'renderer.onFile((node) => { if (!node.isDir) node.write(text); })';

async function handle(files, fileHandler = Object.keys(files)[0]) {
  const p = project({ 'src/a.txt': 'source', ...files });
  return Object.assign(p, await p.fst(JSON.stringify({ from: 'src', to: 'out', fileHandler })));
}

test.each([
  ['CommonJS', { 'h.cjs': `const text = 'ok'; module.exports = (_, renderer) => ${WRITE}` }],
  [
    'CommonJS compiled from a default export',
    { 'h.js': `const text = 'ok'; exports.__esModule = true; exports.default = (_, renderer) => ${WRITE}` },
  ],
  [
    'CommonJS in an ES module package',
    { 'h.js': `const text = 'ok'; module.exports = (_, renderer) => ${WRITE}`, 'package.json': { type: 'module' } },
  ],
  [
    'an ES module with top-level await',
    { 'h.mjs': `const text = await 'ok'; export default (_, renderer) => ${WRITE}` },
  ],
  ['one named export', { 'h.mjs': `const text = 'ok'; export const render = (_, renderer) => ${WRITE}` }],
  [
    'TypeScript with a helper',
    {
      'h.ts': `import { text } from './text'; export default (_: unknown, renderer: any) => ${WRITE}`,
      'text.ts': 'export const text: string = "ok"',
    },
  ],
  [
    'nunjucks required late',
    {
      'h.js': `module.exports = (_, renderer) => { const text = require('nunjucks').renderString('{{ x }}', { x: 'ok' }); ${WRITE} }`,
    },
  ],
  [
    'nunjucks in a helper',
    {
      'h.js': `const text = require('./text'); module.exports = (_, renderer) => ${WRITE}`,
      'text.js': "module.exports = require('nunjucks').renderString('ok')",
    },
  ],
  [
    'nunjucks as a namespace',
    {
      'h.ts': `import * as n from 'nunjucks'; const text = n.renderString('ok', {}); export default (_, renderer) => ${WRITE}`,
    },
  ],
  [
    'our classes under all three names',
    {
      'h.ts': `import { Recipe, RenderFunction } from '@acrontum/filesystem-template'; import { Renderer } from '@acrontum/fst'; import { VirtualFile } from 'fstr';
        const h: RenderFunction = (recipe, renderer) => { const text = recipe instanceof Recipe && renderer instanceof Renderer && renderer.root instanceof VirtualFile ? 'ok' : 'other classes'; ${WRITE} }; export default h;`,
    },
  ],
  [
    'an installed nunjucks before ours',
    {
      'h.js': `const text = require('nunjucks'); module.exports = (_, renderer) => ${WRITE}`,
      'node_modules/nunjucks/index.js': 'module.exports = "ok"',
    },
  ],
])('a handler may be %s', async (_, files) => {
  const p = await handle(files);
  expect([p.code, p.stderr]).toEqual([0, expect.stringMatching(/^\[src\] done/)]);
  expect(p.tree()).toEqual({ ...project({ 'src/a.txt': 'source', ...files }).tree(), 'out/a.txt': 'ok' });
});

test('handlers in a list are applied in turn', async () => {
  const first =
    'module.exports = (recipe, renderer) => { recipe.data = { x: 1 }; renderer.onFile((node) => { node.skip = node.name === "a.txt"; }); }';
  const p = await handle({ 'first.js': first, 'src/b.njk': '{{ x }}' }, ['first.js', 'nunjucks']);
  expect(p.tree('out')).toEqual({ b: '1' });
});

test.each([
  ['exports no function', { 'h.js': 'module.exports = 5' }, 'the handler h.js exports 5, not a function'],
  ['does not parse', { 'h.ts': 'export default (\n\n  ) => {' }, /^h\.ts:3:\d+ Could not load h\.ts/m],
  [
    'rejects',
    { 'h.js': 'module.exports = async () => { throw "plain text"; }' },
    'Could not run the handler h.js of "src": plain text',
  ],
  [
    'waits for ever',
    { 'h.js': 'module.exports = (_, r) => r.onFile((n) => n.isDir || new Promise(() => {}))' },
    'a handler waits for something that can never happen',
  ],
  [
    'throws in a timer',
    { 'h.js': 'module.exports = () => new Promise(() => { setInterval(() => { throw new Error("late"); }, 1); })' },
    'did not catch: late',
  ],
])('a handler that %s fails the run and leaves nothing', async (_, files, message) => {
  const p = await handle(files);
  expect(p.stderr).toMatch(message);
  expect([p.code, p.has('out')]).toEqual([1, false]);
});

test('what has been reported is on the screen before a handler prints or exits', async () => {
  const p = project({
    'src/a.txt': 'source',
    'h.js': `module.exports = () => { console.error('from the handler'); process.exit(9); }`,
    'recipes.fstr.json': {
      recipes: [{ name: 'first' }, { name: 'second', depends: ['first'], from: 'src', to: 'out', fileHandler: 'h.js' }],
    },
  });
  const { code, stderr } = await p.fst();
  expect(stderr).toMatch(/\[first\] done in .*\nfrom the handler\n$/);
  expect(code).toBe(9);
});
