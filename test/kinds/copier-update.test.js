import { project } from '../rig/project';
import { repository } from '../rig/repository';
import { ANSWERS, filesOf, withTemplate } from './copier-rig';

test('an update goes to the newest tag, and leaves what the template hands over', async () => {
  const config = {
    _skip_if_exists: ['notes'],
    _exclude: ['copier.yml', "{% if _copier_operation == 'update' %}once{% endif %}"],
    _message_after_update: 'Now at {{ _commit }}',
    name: 'shop',
  };
  const repo = repository({ 'copier.yml': config, ...ANSWERS, 'a.jinja': '{{ name }}\n2\n3\n', notes: '1', once: '1' });
  repo.git('tag', 'v1');
  const p = project();
  await p.ok('create', repo.url, 'app', '--set', 'name=mine');
  const answers = p.write({ 'app/a': 'mine\nU\n3\n' }).read('app/.copier-answers.yml');
  const changes = { 'copier.yml': { ...config, port: 80 }, 'a.jinja': '{{ name }}\n2\n3\n{{ port }}\n' };
  repo.git('tag', 'v1.1', repo.commit({ ...changes, notes: '2', once: '2' }));
  repo.commit({ unreleased: '' });
  expect((await p.ok('update', 'app', '--yes')).stderr).toContain('Now at v1.1');
  expect(filesOf(p)).toEqual({
    ...{ a: 'mine\nU\n3\n80\n', notes: '1', once: '1' },
    '.copier-answers.yml': `${answers.replace('_commit: v1', '_commit: v1.1')}port: 80\n`,
  });
  expect((await p.ok('check', 'app')).stdout).toBe('Up to date.\n');
});

test('random values stay', async () => {
  const p = withTemplate('key: {default: "{{ make_secret() }}", when: false}', {
    'env.jinja': 'A={{ key }}\nB={{ key }}\nC={{ 999999999999999999999999 | ans_random }}\n',
  });
  await p.ok('create', 't', 'app');
  const first = p.read('app/env');
  expect(first).toMatch(/^A=([\da-f]{128})\nB=\1\nC=\d+\n$/);
  await p.write({ 't/env.jinja': `${p.read('t/env.jinja')}D={{ key }}\n` }).ok('update', 'app');
  expect(p.read('app/env')).toBe(`${first}D=${first.slice(2, 130)}\n`);
});

test('migrations of both forms run between their versions, with trust, and may rewrite the answers', async () => {
  const log = (word) => ['node', '-e', 'fs.appendFileSync("../log", process.argv[1] + " ")', word];
  const rename = [
    'node',
    '-e',
    'f=".copier-answers.yml";fs.writeFileSync(f,`${fs.readFileSync(f)}`.replace("name: a","name: b"))',
  ];
  const _migrations = [
    { version: '1.0', command: log('old') },
    { version: '2.0a1', before: [log('{{ _stage }}:{{ _version_pep440_current }}'), rename], after: [log('after')] },
    { version: '2.0', command: log('early'), when: "{{ _stage == 'before' }}" },
    { command: log('{{ _version_from }}>{{ _version_to }}') },
    { version: '2.0.1', command: log('future') },
  ];
  const repo = repository({ 'copier.yml': { _migrations, name: 'a' }, ...ANSWERS, 'out.jinja': '{{ name }}' });
  repo.git('tag', 'v1.0');
  const p = project();
  await p.ok('create', repo.url, 'app', '--yes');
  repo.git('tag', 'v2.0', repo.commit({}));
  expect([(await p.fst('update', 'app')).code, (await p.fst('check', 'app')).code, p.has('log')]).toEqual([
    2,
    3,
    false,
  ]);
  await p.ok('update', 'app', '--trust');
  await p.ok('update', 'app', '--trust');
  expect([p.read('log'), p.read('app/out')]).toEqual(['before:2.0a1 early after v1.0>v2.0 ', 'b']);
});

test('what a task does only to a new project is not undone by an update', async () => {
  const node = (code) => ['node', '-e', code];
  const _tasks = [
    { command: node('fs.rmSync("a"); fs.renameSync("b", "c")'), when: "{{ _copier_operation == 'copy' }}" },
    { command: node('fs.rmSync("Dockerfile")'), when: '{{ not docker }}' },
  ];
  const p = withTemplate({ _tasks, docker: false }, { a: 'a\n', b: '1\n2\n3\n', Dockerfile: 'd\n' });
  await p.ok('create', 't', 'app');
  await p.ok('check', 'app');
  await p.write({ 't/b': '1\n2\n3\n4\n' }).ok('update', 'app', '--set', 'docker=true');
  expect(filesOf(p)).toEqual({ c: '1\n2\n3\n', Dockerfile: 'd\n' });
});

test('a file that the template now excludes stays, and one that an answer excludes goes', async () => {
  const config = (...more) => ({ _exclude: ['copier.yml', '{{ "" if docs else "docs" }}', ...more], docs: true });
  const p = withTemplate(config(), { kept: 'k', docs: 'd' });
  await p.ok('create', 't', 'app');
  await p.write({ 't/copier.yml': config('kept'), 't/kept': 'new' }).ok('update', 'app', '--set', 'docs=false');
  expect(filesOf(p)).toEqual({ kept: 'k' });
  await p.ok('check', 'app');
});

test('migrations go by versions, also where a commit has other tags', async () => {
  const log = (word) => ['node', '-e', 'fs.appendFileSync("../log", process.argv[1] + " ")', word];
  const facts = '{{ _version_pep440_to.minor }}:{{ _version_pep440_from < _version_pep440_to }}';
  const _migrations = [
    { version: '1.9', command: log('old') },
    { version: '1.10', command: log(facts) },
    { version: '1.11', command: log('moved') },
  ];
  const repo = repository({ 'copier.yml': { _migrations }, ...ANSWERS });
  const release = (tag, other, commit) => {
    repo.git('tag', tag, commit);
    repo.git('tag', '--force', '--annotate', '--message', other, other, commit);
  };
  release('v1.9', 'lts', repo.first);
  const p = project();
  await p.ok('create', repo.url, 'app', '--yes');
  release('v1.10', 'stable', repo.commit({}));
  await p.ok('update', 'app', '--trust');
  expect([p.read('log'), p.read('app/.copier-answers.yml')]).toEqual([
    '10:True ',
    expect.stringContaining('_commit: stable'),
  ]);
  release('v1.11', 'stable', repo.commit({}));
  await p.ok('update', 'app', '--trust');
  expect(p.read('log')).toBe('10:True moved ');
});

test("a structured answer in a data file has copier's types and order, and keeps them", async () => {
  const p = withTemplate('cfg: {type: yaml, default: {}}', { 'a.jinja': '{{ cfg }}' });
  await p.write({ 'd.yml': 'cfg: {v: 1.0, z: yes, 404: x}' }).ok('create', 't', 'app', '--data', 'd.yml');
  expect(p.read('app/a')).toBe("{'v': 1.0, 'z': True, 404: 'x'}");
  await p.ok('check', 'app');
});

test.each(['folder', 'repository'])('an offline update from a %s runs its migrations', async (kind) => {
  const _migrations = [{ version: '2.0', command: ['node', '-e', 'fs.writeFileSync("migrated", "")'] }];
  const repo = repository({ 'copier.yml': { _migrations }, ...ANSWERS });
  repo.git('tag', 'v1.0');
  const [p, address] = [project(), kind === 'folder' ? repo.dir : repo.url];
  await p.ok('create', address, 'app', '--yes');
  repo.git('tag', 'v2.0', repo.commit({}));
  await p.fst('check', 'app', '--cache');
  await p.ok('update', 'app', '--trust', '--offline');
  expect(p.has('app/migrated')).toBe(true);
});
