// Saves the bytecode that dist/launch.js loads. V8 compiles a function when it first runs, so typical commands run first.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import v8 from 'node:v8';
import { load, scripts } from '../dist/launch.js';
import { writeTree } from './trees.mjs';

const RECIPE = {
  recipes: [
    { name: 'a', from: 'recipe:files', to: 'a' },
    { depends: ['a'], to: 'b', from: 'recipe:files', fileHandler: 'nunjucks', data: { names: ['x'] } },
  ],
};
const GENERATOR = {
  prompts: [{ name: 'name' }],
  from: 'recipe:files',
  fileHandler: 'nunjucks',
  edits: [{ file: 'b/a', append: '{{ name }}' }],
};
const NUNJUCKS = `{# The tags that real templates use most. #}
{% for name in names %}{{ name | kebab }}{% endfor %}
{%- if names[0] == "y" or not names %}{% elif "x" in names and names.length != 2 %}{{ names.length }}{% else %}{% endif %}
{% raw %}{{ }}{% endraw %}`;
const jinjaWith = (name) => `{# The same in Jinja. #}{% set words = ${name}.lower().replace("-", " ").split() %}
{% for word in words %}{{ word | trim | replace("a", "b") }}{{ "=" * word | length }}{% endfor %}
{%- if words[0] == "y" or not words %}{% elif "x" in ["x"] and words != 2 %}{{ 1 if words else 2 }}{% else %}{% endif %}
{% raw %}{{ }}{% endraw %}`;
const COPIER = `# Questions of the common kinds.
_subdirectory: files
_exclude: ["*.tmp"]
name:
  type: str
  help: >-
    A name
  default: '{{ "x" }}'
  validator: "{% if not name | regex_search('^[a-z]+$') %}Use letters{% endif %}"
kind: { choices: { One: one }, default: one, when: "{{ name != 'y' }}" }
typed:
  type: bool
  default: true
tools:
  multiselect: true
  choices:
    - lint
  default: [lint]
`;
const FILES = {
  'settings.yml': '{}',
  'template/recipes.fstr.json': JSON.stringify(RECIPE),
  'template/files/a.njk': NUNJUCKS,
  'project/.fstr/generators/part/recipes.fstr.json': JSON.stringify(GENERATOR),
  'project/.fstr/generators/part/files/{{ name }}.njk': '{{ name | pascal }}',
  'cookie/cookiecutter.json': '{ "name": "x", "kind": ["one"], "slug": "{{ cookiecutter.name }}" }',
  'cookie/{{cookiecutter.slug}}/a': jinjaWith('cookiecutter.name'),
  'copier/copier.yml': COPIER,
  'copier/files/a.jinja': jinjaWith('name'),
  'copier/files/{{ _copier_conf.answers_file }}.jinja': '{{ _copier_answers | to_nice_yaml }}',
};
const COMMANDS = [
  ['../template/recipes.fstr.json', '-o', '../run'],
  ['create', '../template'],
  ['add', 'part', 'c'],
  ['check'],
  ['create', '../cookie', '../baked', '--yes'],
  ['create', '../copier', '../copied', '--yes'],
];

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'fstr-build-'));
try {
  writeTree(folder, FILES);
  process.chdir(path.join(folder, 'project'));
  // The user's own settings for those tools have no say in a build.
  Object.assign(process.env, {
    COOKIECUTTER_CONFIG: path.join(folder, 'settings.yml'),
    COPIER_SETTINGS_PATH: path.join(folder, 'settings.yml'),
  });
  // V8 would note what it has made machine code of, and do that again at each start, however short the run.
  v8.setFlagsFromString('--no-sparkplug');
  const { main } = load('./core.js').cli();
  for (const command of COMMANDS) if (!process.exitCode) await main(command);
  // The commands above run no script, so that the build needs no shell.
  load('./vendor/execa.js');
  // Bytecode is taken only under the flags that it was saved with.
  v8.setFlagsFromString('--sparkplug');
  if (!process.exitCode) for (const [file, script] of scripts) fs.writeFileSync(file, script.createCachedData());
} finally {
  process.chdir(os.tmpdir());
  fs.rmSync(folder, { recursive: true, force: true });
}
