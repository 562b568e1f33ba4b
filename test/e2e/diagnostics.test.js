import { logTo, project } from '../rig/project';

test('all faults of a recipe and the files it uses are reported at once, before anything runs', async () => {
  const p = project({
    'recipes.fstr.json': `{
  // comments and trailing commas are fine
  "scripts": { "before": ${JSON.stringify(logTo('ran', 'x'))}, "aftr": "x" },
  "recipes": [
    { "name": "server", "to": 5, "conflict": "overwrit" },
    { "name": "docker", "depends": ["server", "docker"], "when": "a ==" },
    { "from": "more.fstr.yaml", "files": [{ "mode": 755 }] },
  ],
}`,
    'more.fstr.yaml': 'name: more\nscripts:\n  - make\n',
  });
  const { code, stderr } = await p.fst();
  expect(code).toBe(2);
  expect(stderr.split('\n').filter((line) => !/^ +\d* \|/.test(line))).toEqual([
    'recipes.fstr.json:3:91 warning: unknown key "aftr" is ignored',
    '  Did you mean "after"?',
    'recipes.fstr.json:5:31 "to" must be text, not 5',
    'recipes.fstr.json:5:46 "conflict" must be one of skip, overwrite, error, ask, not "overwrit"',
    '  Did you mean "overwrite"?',
    'recipes.fstr.json:6:47 recipes have circular dependencies (docker -> docker)',
    '  Remove one of these dependencies.',
    'recipes.fstr.json:6:66 template syntax: unexpected token: )',
    'recipes.fstr.json:7:43 "files[0].match" is missing',
    'recipes.fstr.json:7:53 "files[0].mode" must be octal digits in quotes, such as "755", not 755',
    'more.fstr.yaml:3:3 "scripts" must be an object, not a list',
    '',
  ]);
  expect(p.has('ran')).toBe(false);
});

test('an error shows its line, underlines the value and suggests a remedy', async () => {
  const p = project({
    'recipes.fstr.json': '{ "recipes": [\n  { "name": "server" },\n  { "name": "docker", "depends": ["sever"] }\n] }',
  });
  expect(await p.fst()).toMatchObject({
    code: 2,
    stderr: `Unmet dependencies
recipes.fstr.json:3:35 recipe "docker" depends on "sever", which no recipe is named
  3 |   { "name": "docker", "depends": ["sever"] }
    |                                   ^^^^^^^
  Did you mean "server"?
`,
  });
});

test('a template error names the variable, the file and the line', async () => {
  const p = project({
    'recipes.fstr.json': { name: 'app', from: 'src', fileHandler: 'nunjucks', data: { user: { name: 'x' } } },
    'src/a.njk': 'one\n\t{{ user.nmae | upper }}\n',
  });
  expect(await p.fst('-s')).toMatchObject({
    code: 1,
    stderr: `src/a.njk:2:5 "user.nmae" is not defined
  2 | \t{{ user.nmae | upper }}
    | \t   ^^^^^^^^^
  Did you mean "user.name"? Give it a value in "data" or with --set, or write user.nmae | default("").
Failed: app
`,
  });
});
