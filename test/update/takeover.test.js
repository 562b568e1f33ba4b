import { ANSWERS, filesOf, inFolder } from '../kinds/copier-rig';
import { project } from '../rig/project';
import { repository } from '../rig/repository';

const answersAt = (repo, commit, more = 'name: mine\n') => `_commit: ${commit}\n_src_path: ${repo.url}\n${more}`;
const inApp = (files) => project(inFolder('app', files));

/** Each version has its number in the last line of `a`. */
function copierTemplate(versions, files = {}) {
  const repo = repository({ 'copier.yml': 'name: shop', ...ANSWERS, ...files });
  for (const number of versions)
    repo.git('tag', `v${number}`, repo.commit({ 'a.jinja': `{{ name }}\n-\n${number}\n` }));
  return repo;
}

test("copier's project is checked without a write, updated, and taken back", async () => {
  const repo = copierTemplate([1, 2]);
  const p = inApp({ '.copier-answers.yml': answersAt(repo, 'v1'), a: 'mine\nU\n1\n' });
  const before = p.tree('app');
  expect(await p.fst('check', 'app')).toMatchObject({ code: 3, stdout: expect.stringMatching(/from v1 .* to v2 /) });
  expect((await p.fst('diff', 'app')).stdout).toContain('-1\n+2\n');
  expect(p.tree('app')).toEqual(before);
  await p.ok('update', 'app');
  expect(filesOf(p)).toEqual({ '.copier-answers.yml': answersAt(repo, 'v2'), a: 'mine\nU\n2\n' });
  await p.ok('check', 'app');
  await p.ok('update', 'app', '--undo');
  expect(p.tree('app')).toEqual(before);
});

test("a colleague's update with copier is where the next one starts", async () => {
  const repo = copierTemplate([1, 2, 3]);
  const p = project();
  await p.ok('create', `${repo.url}#v1`, 'app', '--set', 'name=mine');
  p.write({ 'app/.copier-answers.yml': answersAt(repo, 'v2', 'name: theirs\n'), 'app/a': 'theirs\n-\n2\n' });
  await p.ok('update', 'app');
  expect(filesOf(p)).toEqual({ '.copier-answers.yml': answersAt(repo, 'v3', 'name: theirs\n'), a: 'theirs\n-\n3\n' });
  p.write({ 'app/.copier-answers.yml': answersAt(repo, 'v3', 'name: third\n'), 'app/a': 'third\n-\n3\n' });
  expect((await p.ok('update', 'app')).stdout).toBe('Up to date.\n');
  expect(p.json('app/fst.lock.json').layers[0].answers).toEqual({ name: 'third' });
});

test('a project that is ahead of the newest tag does not go back', async () => {
  const repo = copierTemplate([1]);
  repo.commit({ 'a.jinja': 'ahead' });
  const p = inApp({ '.copier-answers.yml': answersAt(repo, repo.git('describe', '--tags')), a: 'ahead' });
  repo.commit({ 'a.jinja': 'further' });
  expect((await p.ok('check', 'app')).stdout).toBe('Up to date.\n');
});

test('the date of creation is read from the project', async () => {
  const dated = (word) => ({ 'b.jinja': `${word} {{ '%d %B %Y' | strftime }}\n`, 'c.jinja': "{{ '%Y' | strftime }}" });
  const repo = copierTemplate([1], dated('Made'));
  repo.git('tag', 'v2', repo.commit(dated('Created')));
  const p = inApp({
    '.copier-answers.yml': answersAt(repo, 'v1'),
    a: 'mine\n-\n1\n',
    b: 'Made 07 March 2021\n',
    c: '2021',
  });
  expect((await p.fst('check', 'app', '--json')).json().local).toEqual([]);
  await p.ok('update', 'app');
  expect(filesOf(p)).toMatchObject({ b: 'Created 07 March 2021\n', c: '2021' });
});

test('several answers files are several templates', async () => {
  const [main, ci] = [
    copierTemplate([1, 2], { both: 'main' }),
    repository({ 'copier.yml': '', ...ANSWERS, both: 'ci' }),
  ];
  for (const tag of ['v1', 'v3']) ci.git('tag', tag, ci.commit({ ci: tag }));
  const p = inApp({
    ...{ '.copier-answers.yml': answersAt(main, 'v1'), '.copier-answers.ci.yml': answersAt(ci, 'v1', '') },
    ...{ a: 'mine\n-\n1\n', ci: 'v1', both: 'ci' },
  });
  await p.ok('update', 'app');
  expect(filesOf(p)).toEqual({
    ...{ '.copier-answers.yml': answersAt(main, 'v2'), '.copier-answers.ci.yml': answersAt(ci, 'v3', '') },
    ...{ a: 'mine\n-\n2\n', ci: 'v3', both: 'ci' },
  });
  await p.ok('check', 'app');
});

test.each([
  ['.copier-answers.yml', '_src_path: ../t', 'it has no _commit'],
  ['.copier-answers.yml', '_src_path: gone\n_commit: v1', 'nothing is there'],
  ['.cruft.json', '{"template": "t"}', '"commit"'],
])('%s with %j is refused', async (name, text, message) => {
  expect(await inApp({ [name]: text }).fst('update', 'app')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test("cruft's project is updated, its file is kept current, and what it skips is left alone", async () => {
  const version = (number) =>
    inFolder('{{cookiecutter.name}}', {
      a: `{{ cookiecutter.name }}\n-\n${number}\n`,
      'tests/t': `${number}`,
      b: `${number}`,
    });
  const repo = repository({ 'cookiecutter.json': { name: 'shop' }, ...version(1) });
  const cruft = (commit, more) => ({
    ...{ template: repo.url, commit, checkout: null },
    context: { cookiecutter: { name: 'mine', _template: repo.url, _commit: commit, ...more } },
    ...{ directory: null, skip: ['tests'] },
  });
  const untouched = { 'tests/t': '1', b: '1', 'pyproject.toml': '[tool.cruft]\nskip = ["b"]\n' };
  const p = inApp({ '.cruft.json': cruft(repo.first), a: 'mine\nU\n1\n', ...untouched });
  await p.ok('check', 'app');
  const second = repo.commit({ 'cookiecutter.json': { name: 'shop', port: '80' }, ...version(2) });
  await p.ok('update', 'app', '--yes');
  expect(filesOf(p)).toMatchObject({ a: 'mine\nU\n2\n', ...untouched });
  expect(p.json('app/.cruft.json')).toEqual(cruft(second, { port: '80' }));

  p.write({ 'app/.cruft.json': cruft(repo.commit(version(3)), { port: '80' }), 'app/a': 'mine\nU\n3\n' });
  repo.commit(version(4));
  await p.ok('update', 'app');
  expect(p.read('app/a')).toBe('mine\nU\n4\n');
});

test("in cruft's project, a file that prints all variables has cruft's, and follows the commit", async () => {
  const repo = repository({
    'cookiecutter.json': { name: 'shop' },
    '{{cookiecutter.name}}/all': '{{ cookiecutter.items() | list }}',
  });
  const printed = (commit) => `[('name', 'shop'), ('_template', '${repo.url}'), ('_commit', '${commit}')]`;
  const context = { cookiecutter: { name: 'shop', _template: repo.url, _commit: repo.first } };
  const p = inApp({ '.cruft.json': { template: repo.url, commit: repo.first, context }, all: printed(repo.first) });
  await p.ok('check', 'app', '--strict');
  // The first update has only cruft's file to go by, and the second our record.
  for (let round = 0; round < 2; round++) {
    const commit = repo.commit({});
    await p.ok('update', 'app');
    expect(p.read('app/all')).toBe(printed(commit));
  }
});

test("cruft's file holds a dict variable as an object", async () => {
  const files = (variables, text) => ({
    'cookiecutter.json': { name: 'shop', ...variables },
    '{{cookiecutter.name}}/a': text,
  });
  const repo = repository(files({ db: { host: 'a' } }, '{{ cookiecutter.db.host }}'));
  const context = { cookiecutter: { name: 'shop', db: { host: 'mine' } } };
  const p = inApp({ '.cruft.json': { template: repo.url, commit: repo.first, context }, a: 'mine' });
  await p.ok('check', 'app', '--strict');
  repo.commit(
    files({ db: { host: 'a' }, log: { level: 'x' } }, '{{ cookiecutter.db.host }} {{ cookiecutter.log.level }}'),
  );
  await p.ok('update', 'app', '--yes');
  expect([p.read('app/a'), p.json('app/.cruft.json').context.cookiecutter]).toEqual([
    'mine x',
    { ...context.cookiecutter, log: { level: 'x' } },
  ]);
  await p.ok('check', 'app', '--strict');
});
