import { createHash } from 'node:crypto';
import { generate, runIn } from '../rig/library';
import { onPosix, withMode } from '../rig/project';

const COPY = { from: 'src', to: 'out' };
const warningsOf = ({ result }) => result.warnings.map(({ message }) => message);

test("a mistyped option is refused before anything is written, and fst's own are let through", async () => {
  const p = await generate({ 'src/a': '' }, COPY, { dryrun: true });
  expect([p.error.diagnostics[0].hint, p.has('out')]).toEqual(['Did you mean "dryRun"?', false]);
  const ofFst = { silent: true, verbose: 1, buffered: true, recipe: [], sync: true };
  expect((await runIn(p, COPY, ofFst)).error).toBeUndefined();
});

test('a path or a glob in excludeDirs gets a warning', async () => {
  const run = (excludeDirs) => generate({ 'src/a': '' }, { ...COPY, excludeDirs });
  expect(warningsOf(await run(['src/dist']))).toEqual([expect.stringContaining('holds names of folders')]);
  expect(warningsOf(await run(['dist/']))).toEqual([]);
});

test('a handler that comes too late to rename is told so', async () => {
  const rename = (_, renderer) => renderer.onFile((node) => void (node.name === 'a' && (node.name = 'b')));
  const run = (fileHandler) => generate({ 'src/a': '' }, { ...COPY, fileHandler });
  expect(warningsOf(await run(['nunjucks', rename]))).toEqual([expect.stringContaining('sets "name" on a file')]);
  const inOrder = await run([rename, 'nunjucks']);
  expect([warningsOf(inOrder), inOrder.tree('out')]).toEqual([[], { b: '' }]);
});

test('a decimal mode from a handler is refused', async () => {
  const fileHandler = (_, renderer) => renderer.onFile((node) => void (node.mode = 755));
  expect((await generate({ 'src/a': '' }, { ...COPY, fileHandler })).error.message).toContain('write 0o755');
});

onPosix('overwriting applies a mode rule to a file whose content is the same', async () => {
  const recipe = { ...COPY, conflict: 'overwrite', files: [{ match: 'a', mode: '600' }] };
  expect((await generate({ 'src/a': 'a', 'out/a': withMode(0o644, 'a') }, recipe)).mode('out/a')).toBe('600');
});

onPosix('a preview shows the file that a mode rule would replace', async () => {
  const recipe = { ...COPY, conflict: 'overwrite', files: [{ match: 'a', mode: '600' }] };
  const { result } = await generate({ 'src/a': 'a', 'out/a': withMode(0o644, 'a') }, recipe, { dryRun: true });
  expect(result.files).toMatchObject([{ status: 'replaced' }]);
});

test('a merged tag that gives no JSON is placed', async () => {
  const { error } = await generate({}, '{"edits":[{"file":"a.json","merge":{"k":"{{ 1 ~ [] | json }}"}}]}');
  expect(error.diagnostics).toMatchObject([{ line: 1, message: expect.stringContaining('does not give JSON') }]);
});

test('integrity takes the digest as sha256sum prints it', async () => {
  const run = (text) =>
    generate(
      { a: 'a' },
      { from: 'a', to: 'out', integrity: `sha256-${createHash('sha256').update(text).digest('hex')}` },
    );
  expect((await run('a')).tree('out')).toEqual({ a: 'a' });
  expect((await run('b')).error.message).toContain('does not match');
});
