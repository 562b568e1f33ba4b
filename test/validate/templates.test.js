import { project } from '../rig/project';

async function validate(recipe, files, ...flags) {
  const p = project({ 'recipes.fstr.json': { from: 't', to: 'out', fileHandler: 'nunjucks', ...recipe }, ...files });
  const { code, stdout, stderr } = await p.fst('validate', ...flags);
  return { code, stdout, faults: stderr.split(/\r?\n/).filter((line) => /^\S/.test(line)) };
}

test('reports every file, name and included file that does not parse, and none that is not rendered', async () => {
  const broken = '{% if x %}';
  const files = [
    { match: 'parts', when: false },
    { match: 'raw.njk', render: false },
    { match: 'ruled.txt', render: true },
  ];
  const { code, faults } = await validate(
    { files },
    {
      't/a.njk': `\n${broken}`,
      't/b.njk': '{% include "parts/used.njk" %}',
      't/{{ c': '',
      't/parts/used.njk': broken,
      't/parts/unused.njk': broken,
      't/plain.txt': broken,
      't/raw.njk': broken,
      't/ruled.txt': broken,
    },
  );
  expect(code).toBe(2);
  expect(faults.map((line) => line.split(' template syntax')[0])).toEqual([
    't/a.njk:2:1',
    't/parts/used.njk:1:1',
    't/ruled.txt:1:1',
    't/{{ c:',
  ]);
});

test('warns of names that nothing supplies, and of what Jinja would read otherwise', async () => {
  const recipe = {
    prompts: [
      { name: 'docker', type: 'confirm' },
      { name: 'extras', type: 'multiselect', choices: ['a'] },
    ],
    files: [{ match: 'a.njk', when: 'dokcer or extras' }],
  };
  const lines = [
    '{% if dockre %}{% endif %}{{ dockre }}',
    '{% if extras %}{% endif %}',
    '{{ extras[-1] }}{{ "\\d".replace("a", "b").split() }}{% set a, b = [1, 2] %}',
    '{{ a | kebap }}{% include "gone" %}',
  ];
  const { code, faults } = await validate(recipe, { 't/a.njk': lines.join('\n') }, '--strict');
  expect(code).toBe(2);
  expect(faults.map((line) => line.replace(/:\d+ warning:/, '')).sort()).toEqual([
    '10 warnings, which --strict does not allow',
    expect.stringMatching(/^recipes.fstr.json:\d+ no question, data or computed value is called "dokcer"/),
    't/a.njk:1 no question, data or computed value is called "dockre"',
    't/a.njk:2 "extras" is a list, and in nunjucks a list is true even when it is empty',
    't/a.njk:3 .replace() replaces only the first match',
    't/a.njk:3 .split() splits nothing',
    't/a.njk:3 \\d loses its backslash here',
    't/a.njk:3 a negative index gives nothing',
    't/a.njk:3 each of these names gets the whole list',
    't/a.njk:4 there is no filter "kebap"',
    't/a.njk:4 there is no template "gone" in the source',
  ]);
});

test('knows every way in which a name gets its value', async () => {
  const sub = { from: '../t', fileHandler: 'nunjucks', files: [{ match: 'a.njk', each: 'models', as: 'model' }] };
  const recipe = {
    from: undefined,
    fileHandler: undefined,
    prompts: [{ name: 'db.port', type: 'number' }],
    computed: { slug: '{{ db.port }}' },
    data: { models: [] },
    recipes: [{ ...sub, excludeDirs: ['_'] }],
  };
  const files = {
    't/a.njk': `{% import "_/m.njk" as all %}{% from "_/m.njk" import m as one %}{% set own = 1 %}{% include "_/part" %}
      {{ model }}{{ slug }}{{ given }}{{ now }}{{ destination.name }}{{ all.m(a=1) }}{{ one({ key: True }) }}{{ uuid() }}
      {% for k, v in db %}{{ k }}{{ v }}{{ loop.index is odd }}{% endfor %}{% block body %}{% endblock %}
      {{ maybe.deep | default("") }}{{ perhaps or "x" }}{% if other is defined %}{{ other }}{% endif %}`,
    't/_/m.njk': '{% macro m(a, b=2) %}{{ a }}{{ b }}{{ caller() }}{% endmacro %}',
    't/_/part': '{{ own }}',
    't/.github/ci.yml.njk': '${{ secrets.TOKEN }}',
  };
  expect(await validate(recipe, files, '--strict', '--set', 'given=1')).toEqual({
    code: 0,
    stdout: 'Valid: 2 recipes.\n',
    faults: [],
  });
});

test('leaves names to a handler, reads Jinja too, and says what it did not read', async () => {
  const own = { 'own.js': 'module.exports = () => {}', 't/a.njk': '{{ any | filter }}' };
  expect(await validate({ fileHandler: ['own.js', 'nunjucks'] }, own, '--strict')).toMatchObject({ code: 0 });
  const jinja = await validate(
    { fileHandler: 'jinja' },
    { 't/a.jinja': '{{ nmae }}{{ b | d }}', 't/b.j2': '{% if %}' },
  );
  expect(jinja.faults).toEqual([expect.stringContaining('called "nmae"'), expect.stringContaining('t/b.j2:1:')]);
  const chosen = await validate({ name: 'app', from: '{{ kind }}', data: { kind: 't' } }, { 't/a.njk': '' });
  expect(chosen.stdout).toContain('Some files of the recipe "app" were not read');
});
