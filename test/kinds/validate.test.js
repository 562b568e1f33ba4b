import { repository } from '../rig/repository';
import { withTemplate as withCookiecutter } from './cookiecutter-rig';
import { withTemplate as withCopier } from './copier-rig';

const placed = (faults) => faults.map(({ file, line, message }) => `${file}:${line ?? ''} ${message}`);

test("a cookiecutter template's files, names and hooks are read, but not those that it only copies", async () => {
  const files = {
    'a.txt':
      'fine {{ cookiecutter.name }} {{ cookiecutter.get("x") }}\n{% if false %}{{ cookiecutter.nmae }}{% endif %}',
    'b.txt': '{{ name }} {{ cookiecutter.other | default("") }}',
    'raw/c.txt': '{{ oops',
  };
  const p = withCookiecutter({ _copy_without_render: ['raw'] }, files);
  const { recipes, warnings } = (await p.ok('validate', 't', '--json')).json();
  expect([recipes, placed(warnings), warnings.map(({ hint }) => hint)]).toEqual([
    1,
    [
      't/{{cookiecutter.name}}/a.txt:2 cookiecutter.json has no "nmae"',
      't/{{cookiecutter.name}}/b.txt:1 there is no variable "name"',
    ],
    ['Did you mean "name"?', 'Write cookiecutter.name.'],
  ]);

  p.write({ 't/hooks/post_gen_project.py': '{% if x %}', 't/{{cookiecutter.name}}/{{ 1 + }}': '' });
  const { code, json } = await p.fst('validate', 't', '--json');
  expect([code, json().error.diagnostics.map(({ file }) => file)]).toEqual([
    2,
    ['t/hooks/post_gen_project.py', 't/{{cookiecutter.name}}/{{ 1 + }}'],
  ]);
});

test('a key that a hook may add to the cookiecutter dict gets no warning', async () => {
  const hook = { 'hooks/pre_gen_project.py': '"""{{ cookiecutter.update({"late": 1}) }}"""' };
  const p = withCookiecutter({}, { a: '{{ cookiecutter.late }}' }, hook);
  expect((await p.ok('validate', 't', '--strict')).stdout).toBe('Valid: 1 recipe.\n');
});

test('a template whose folder its pre_prompt hook makes says so where the hook is not run', async () => {
  const p = withCookiecutter({}, {}, { 'hooks/pre_prompt.py': '' });
  expect(await p.fst('validate', 't')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Its pre_prompt hook may make that folder'),
  });
});

test("a copier template's files, names and questions are read, but not those that it copies or excludes", async () => {
  const p = withCopier('_exclude: [copier.yml, parts]\nname: shop\nitems: { type: yaml, default: [a] }\n', {
    'a.jinja': '{{ name }} {{ _folder_name }}\n{{ nmae }} {{ given }} {{ maybe | default(1) }}',
    '{% yield item from items %}{{ item }}{% endyield %}.jinja': '{{ item }}',
    'copied.txt': '{{ oops',
    'parts/part.jinja': '{{ oops',
  });
  const { warnings } = (await p.ok('validate', 't', '--set', 'given=1', '--json')).json();
  expect(placed(warnings)).toEqual(['t/a.jinja:2 no question is called "nmae"']);

  p.write({ 't/copier.yml': 'late: { when: false, default: "{{ 1 + }}" }\n' });
  const { code, json } = await p.fst('validate', 't', '--json');
  expect([code, json().error.diagnostics.map(({ file }) => file)]).toEqual([2, ['t/copier.yml', 't/parts/part.jinja']]);
});

test('validate says that it has not read a folder which an answer chooses', async () => {
  const p = withCopier('kind: a\n_subdirectory: "{{ kind }}"\n', { 'a/x.jinja': '{{ oops' });
  expect((await p.ok('validate', 't')).stdout).toContain('were not read');
});

test('a local copier template whose submodule is not checked out gets a warning', async () => {
  const inner = repository({ 'shared.txt': 'x' });
  const outer = repository({ 'copier.yml': 'name: shop\n' });
  outer.git('submodule', 'add', inner.url, 'vendor');
  outer.commit({});
  const p = withCopier('');
  const warningsOf = async () =>
    (await p.ok('validate', outer.dir, '--json')).json().warnings.map(({ message }) => message);
  expect(await warningsOf()).toEqual([]);
  outer.git('submodule', 'deinit', '--all', '--force');
  expect(await warningsOf()).toEqual([expect.stringMatching(/not checked out, so their files are missing: vendor$/)]);
});
