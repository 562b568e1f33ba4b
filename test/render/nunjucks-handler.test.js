import fs from 'node:fs';
import { generate } from '../rig/library';
import { link, onPosix, project, withMode } from '../rig/project';

const inSource = (files) => Object.fromEntries(Object.entries(files).map(([name, value]) => [`src/${name}`, value]));
const render = (files, more) =>
  generate(inSource(files), {
    from: 'src',
    to: 'out',
    fileHandler: 'nunjucks',
    data: { name: 'shop', no: false },
    ...more,
  });

test('renders .njk files and all names, and copies the rest byte for byte', async () => {
  const binary = Buffer.from([0, 255, 123, 123, 13, 10]);
  const p = await render({
    '{{ name }}/{{ name }}.ts.njk': '{{ name }}',
    'plain.txt': '{{ name }}',
    'logo.png': binary,
    '{% if name %}inside.njk{% endif %}': '{{ name }}',
    'dir.njk/': '',
  });
  expect(p.tree('out')).toEqual({
    'shop/shop.ts': 'shop',
    'plain.txt': '{{ name }}',
    'logo.png': expect.any(String),
    inside: 'shop',
    'dir.njk/': '',
  });
  expect(p.read('out/logo.png', null)).toEqual(binary);
});

test('a name that comes out empty skips it and all below', async () => {
  const p = await render({
    '{% if no %}docker{% endif %}/{{ unknown }}.njk': '{{ unknown }}',
    '{% if no %}a{% endif %}.njk': '',
    kept: '',
  });
  expect([p.error, p.tree('out')]).toEqual([undefined, { kept: '' }]);
});

test('a value is never rendered a second time, and may hold folders', async () => {
  const p = await render(
    { '{{ pkg }}/a.njk': '{{ text }}', '{{ file }}': '{{ 1 }}' },
    { data: { pkg: 'com/{{ 7*7 }}', text: '{{ 7*7 }}', file: 'x.njk' } },
  );
  expect(p.tree('out')).toEqual({ 'com/{{ 7*7 }}/a': '{{ 7*7 }}', 'x.njk': '{{ 1 }}' });
});

test.each(['../x', 'a/../../x', '/x'])('a name cannot leave `to`: %s', async (name) => {
  const p = await render({ a: '', '{{ name }}': '' }, { data: { name } });
  expect([p.error.message, Object.keys(p.tree())]).toEqual([
    expect.stringContaining("outside the recipe's folder"),
    ['src/a', 'src/{{ name }}'],
  ]);
});

test('two files that become one are an error', async () => {
  expect((await render({ a: '1', 'a.njk': '2' })).error.message).toMatch(/src.a and .*a\.njk both become/);
});

test('${{ }} is literal under .github, in the source or in the output', async () => {
  const workflow = '${{ secrets.X }} {{ name }}';
  expect((await render({ '.github/ci.yml.njk': workflow })).read('out/.github/ci.yml')).toBe('${{ secrets.X }} shop');
  expect((await render({ 'ci.yml.njk': workflow }, { to: '.github/workflows' })).read('.github/workflows/ci.yml')).toBe(
    '${{ secrets.X }} shop',
  );
});

test('delimiters apply to contents and names', async () => {
  const p = await render(
    { '[[ name ]].vue.njk': '{{ vue }} [[ name ]]' },
    { nunjucks: { tags: { variableStart: '[[', variableEnd: ']]' } } },
  );
  expect(p.tree('out')).toEqual({ 'shop.vue': '{{ vue }} shop' });
});

onPosix('modes and links survive rendering', async () => {
  const p = await render({
    'run.sh.njk': withMode(0o755, '{{ name }}'),
    '{{ name }}': link('run.sh'),
    'linked.njk': link('run.sh.njk'),
  });
  expect([p.tree('out'), p.mode('out/run.sh')]).toEqual([
    { 'run.sh': 'shop', shop: '-> run.sh', linked: 'shop' },
    '755',
  ]);
});

test('now honours SOURCE_DATE_EPOCH', async () => {
  const p = project({ 'src/a.njk': '{{ now }} {{ now.year }} {{ now | date }}' });
  await p.ok('{"from":"src","fileHandler":"nunjucks"}', {
    env: { SOURCE_DATE_EPOCH: '1000000000', TZ: 'Pacific/Honolulu' },
  });
  expect(p.read('a')).toBe('2001-09-09T01:46:40.000Z 2001 2001-09-09');
});

describe('files rules', () => {
  const data = { models: [{ name: 'a', api: true }, { name: 'b' }], envs: { dev: 1, prod: 2 }, docker: false };

  test('each, as, when and to', async () => {
    const files = [
      { match: 'templates/model.njk', each: 'models', as: 'm', when: 'm.api', to: 'api/{{ m.name }}.ts' },
      { match: 'env.njk', each: 'envs', to: '.env.{{ item.key }}' },
      { match: 'docker/**', when: 'docker' },
      { match: '*.md.njk', to: 'docs/' },
    ];
    const p = await render(
      { 'templates/model.njk': '{{ m.name }}', 'env.njk': '{{ item.value }}', 'docker/file': '', 'x.md.njk': 'x' },
      { data, files },
    );
    expect(p.tree('out')).toEqual({ 'api/a.ts': 'a', '.env.dev': '1', '.env.prod': '2', 'docs/x.md': 'x' });
  });

  test('each on a folder multiplies all below it, once', async () => {
    const p = await render(
      { '{{ m.name }}/deep/x.njk': '{{ m.name }}', '{{ m.name }}/empty/': '' },
      { data, files: [{ match: '*/**', each: 'models', as: 'm' }] },
    );
    expect(p.tree('out')).toEqual({ 'a/deep/x': 'a', 'a/empty/': '', 'b/deep/x': 'b', 'b/empty/': '' });
  });

  test('render, with and without the handler', async () => {
    const files = [
      { match: 'on', render: true },
      { match: 'off.njk', render: false },
    ];
    const source = { on: '{{ name }}', 'off.njk': '{{ name }}', 'other.njk': '{{ name }}' };
    expect((await render(source, { files })).tree('out')).toEqual({
      on: 'shop',
      'off.njk': '{{ name }}',
      other: 'shop',
    });
    expect((await render(source, { files, fileHandler: undefined })).tree('out')).toEqual({ ...source, on: 'shop' });
  });

  onPosix('mode and conflict', async () => {
    const files = [
      { match: 'bin', mode: '750' },
      { match: 'ours', conflict: 'overwrite' },
    ];
    const p = await generate(
      { 'src/bin/x': '', 'src/ours': 'new', 'src/theirs': 'new', 'out/ours': 'old', 'out/theirs': 'old' },
      { from: 'src', to: 'out', files },
    );
    expect([p.mode('out/bin/x'), p.read('out/ours'), p.read('out/theirs')]).toEqual(['750', 'new', 'old']);
  });

  test.each([
    [{ each: 'models' }, 'is made twice with different content'],
    [{ each: 'modles' }, '"modles" is not defined'],
    [{ each: 'docker' }, '"each" needs a list or an object, but docker is false'],
    [{ each: 'models', to: '../{{ item.name }}' }, "outside the recipe's folder"],
  ])('refuses %j', async (rule, message) => {
    const p = await render({ 'x.njk': '{{ item.name }}' }, { data, files: [{ match: 'x.njk', ...rule }] });
    expect([p.error?.message, p.has('out')]).toEqual([expect.stringContaining(message), false]);
  });

  test('a rule that matches nothing is a warning', async () => {
    expect((await render({ 'a.njk': '' }, { files: [{ match: 'a' }] })).result.warnings).toMatchObject([
      { message: 'no file of the source matches "a"' },
    ]);
  });
});

test('a handler after it works on the rendered file', async () => {
  const stamp = (_, renderer) =>
    renderer.onFile((node) => node.isDir || node.write(`// ${fs.readFileSync(node.outputs[0])}`));
  expect((await render({ '{{ name }}.njk': '{{ name }}' }, { fileHandler: ['nunjucks', stamp] })).tree('out')).toEqual({
    shop: '// shop',
  });
});
