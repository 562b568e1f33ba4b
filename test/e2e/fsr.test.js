import { js, onPosix, project, ROOT } from '../rig/project';

test('inspect --json', async () => {
  const p = project({
    'app/01 data-aca-review/add-ons.csv': '',
    'app/01 data-aca-review/02 Add X If Y.ts': '',
    'app/01 data-aca-review/.swp': '',
    'app/database/': '',
  });
  const path = '01 data-aca-review';
  expect((await p.ok('fsr', 'inspect', 'app', '--json')).json()).toEqual({
    recipes: [
      {
        ...{ path, order: '01', recipeType: 'data', purpose: 'aca', parameters: ['review'] },
        instructions: [
          {
            path: `${path}/02 Add X If Y.ts`,
            order: '02',
            functionName: 'Add',
            featureName: 'X',
            factors: ['If', 'Y'],
            extension: 'ts',
          },
        ],
        ingredients: [{ path: `${path}/add-ons.csv`, type: 'csv' }],
        unrecognized: [`${path}/.swp`],
      },
    ],
    unrecognized: ['database'],
  });
});

onPosix('lint exits 3 on errors, and proposes a name for each finding', async () => {
  const p = project({
    'info/a&b.txt': '',
    'info/c|d.txt': '',
    'info/CON.txt': '',
    'info/end.': '',
    'info/X.txt': '',
    'info/x.txt': '',
  });
  const { code, json } = await p.fst('fsr', 'lint', '.', '--json');
  expect([code, json().findings.map(({ severity, suggestion }) => `${severity} ${suggestion}`)]).toEqual([
    3,
    ['error CON_.txt', 'error a_b.txt', 'error c_d.txt', 'error end', 'error x_2.txt'],
  ]);
});

test('lint warns of what is legal but likely a slip, and --strict fails on it', async () => {
  const p = project({
    'veiw-a/': '',
    'data/50%.csv': '',
    'data/2 Sort a': '',
    'data/10 Sort b': '',
    'data/Srot c': '',
  });
  expect((await p.ok('fsr', 'lint', '.')).stdout).toBe(`data/50%.csv: warning: the name holds "%", which fsr discourages
  Rename it to "50_.csv".
veiw-a: warning: "veiw" is not a known recipe type, but is close to "view"
  Rename it to "view-a".
data/2 Sort a: warning: this runs after "10 Sort b", because 10 sorts before 2
  Rename it to "02 Sort a".
data/Srot c: warning: "Srot" is not a known function, but is close to "Sort"
  Rename it to "Sort c".
0 errors, 4 warnings.
`);
  expect((await p.fst('fsr', 'lint', '.', '--strict')).code).toBe(3);
});

test.each([
  [['fsr'], 'fst fsr needs one of: inspect, lint, run'],
  [['fsr', 'run', 'gone'], 'gone is not a folder'],
  [['fsr', 'run', '.'], 'holds no recipe path'],
])('%j is a wrong call', async (args, message) => {
  expect(await project().fst(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

describe('from a recipe', () => {
  const files = {
    'src/view-{{ topic | fsrWord }}/Render a.txt': '{{ m() }} {{ topic }} {{ info.early }}',
    'src/macro/Macro m.njk': '{% macro m() %}macro{% endmacro %}',
    'recipes.fstr.json': {
      ...{ from: 'src', to: 'app', fileHandler: 'fsr', data: { topic: 'Q1: a/b' }, fsr: { run: true, output: 'site' } },
      scripts: {
        before: js("fs.mkdirSync('info',{recursive:true});fs.writeFileSync('info/early.txt','before')"),
        after: js("fs.copyFileSync('site/Q1_a_b/a.txt','after.txt')"),
      },
    },
  };

  test('the order is before, emit, execute, after', async () => {
    const p = project(files);
    await p.ok();
    expect(p.read('app/after.txt')).toBe('macro Q1: a/b before');
  });

  test('a preview executes the emitted files together with those already there', async () => {
    const p = project({ ...files, 'app/info/early.txt': 'mine' });
    expect((await p.ok('--diff')).stdout).toContain('+macro Q1: a/b mine');
    expect(p.tree('app')).toEqual({ 'info/early.txt': 'mine' });
  });

  test('a name that is not compliant is refused, with the template and the value', async () => {
    const p = project({ ...files, 'src/view/Render {{ topic }}.md': '' });
    const { code, stderr } = await p.fst('--no-scripts');
    expect(stderr).toContain(
      'src/view/Render {{ topic }}.md: the name "Render Q1: a/b.md" holds ":" and "/", which fsr reserves\n    {{ topic }} is "Q1: a/b"\n',
    );
    expect([code, p.has('app')]).toEqual([1, false]);
  });
});

test('the starter joins its tables into statements, and passes the strict lint', async () => {
  const p = project();
  await p.ok(`${ROOT}/templates/fsr-app`, '--set', 'company=A & B');
  expect(p.read('out/team/statement-002.md')).toContain('**$58,260.00**');
  expect(p.read('out/team/index.html')).toContain('<h1>A &amp; B:');
  await p.ok('fsr', 'lint', '.', '--strict');
});
