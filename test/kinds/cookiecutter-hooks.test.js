import { spawnSync } from 'node:child_process';
import { onPosix } from '../rig/project';
import { repository } from '../rig/repository';
import { templateFiles, withTemplate } from './cookiecutter-rig';

const withPython = spawnSync('python3', ['--version']).status === 0 ? onPosix : test.skip;
const shell = (lines) => `#!/bin/sh\nset -e\n${lines}\n`;

onPosix('hooks are shown before they run, and an update does not bring back what they removed or moved', async () => {
  const hook = shell(`echo ran >> "$HOME/log"
{% if not cookiecutter.docker %}rm -r docker{% endif %}
mv notes.draft notes
cp licenses/mit LICENSE && rm -r licenses`);
  const files = { 'docker/a': 'a', 'notes.draft': '1\n2\n3\n', 'licenses/mit': 'mit', 'licenses/gpl': 'gpl' };
  const repo = repository(templateFiles({ docker: false }, files, { 'hooks/post_gen_project.sh': hook }));
  const p = withTemplate({}, {});
  const refused = await p.fst('create', repo.url, 'app');
  expect([refused.code, p.has('app')]).toEqual([2, false]);
  expect(refused.stderr).toContain('run the hook hooks/post_gen_project.sh');

  const { files: listed } = (await p.ok('create', repo.url, 'app', '--trust', '--json')).json();
  expect(listed.filter(({ path }) => !p.has(`app/${path}`))).toEqual([]);
  p.write({ 'app/notes': 'mine\n2\n3\n' });
  repo.commit(
    templateFiles({ docker: false }, { 'docker/b': 'b', 'notes.draft': '1\n2\nnew\n', 'licenses/mit': 'MIT' }),
  );
  expect((await p.fst('update', 'app')).code).toBe(2);
  await p.ok('update', 'app', '--trust');
  expect([p.files('app'), p.read('../log')]).toEqual([{ notes: 'mine\n2\nnew\n', LICENSE: 'MIT' }, 'ran\nran\n']);

  repo.commit(templateFiles({ docker: false }, { 'licenses/mit': 'MIT!' }));
  await p.ok('update', 'app', '--no-scripts');
  expect([p.files('app'), p.read('../log')]).toEqual([{ notes: 'mine\n2\nnew\n', LICENSE: 'MIT!' }, 'ran\nran\n']);

  await p.ok('update', 'app', '--trust', '--set', 'docker=yes');
  expect(p.tree('app/docker')).toEqual({ a: 'a', b: 'b' });
});

onPosix('what a hook writes into a file is not drawn again by an update', async () => {
  const hook = shell('sed "s/KEY/$$/" settings > new && cat new > settings && rm new');
  const p = withTemplate({}, { settings: 'KEY\n\n\nold\n' }, { 'hooks/post_gen_project.sh': hook });
  await p.ok('create', 't', 'app');
  const made = p.read('app/settings');
  p.write({ 't/{{cookiecutter.name}}/settings': 'KEY\n\n\nnew\n' });
  await p.ok('update', 'app');
  expect(made).toMatch(/^\d+\n/);
  expect(p.read('app/settings')).toBe(made.replace('old', 'new'));
});

onPosix('a failing hook undoes the run, and leaves what the user had', async () => {
  const hook = shell('mkdir made; mv a made/a; echo "no good" >&2; exit 4');
  const p = withTemplate({}, { a: 'a', b: 'b' }, { 'hooks/post_gen_project.sh': hook });
  const failed = await p.fst('create', 't', 'app');
  expect([failed.code, p.has('app')]).toEqual([1, false]);
  expect(failed.stderr).toMatch(/post_gen_project\.sh failed with exit code 4[^]*no good/);

  p.write({ 'old/b': 'mine', 'old/c': 'mine' });
  await p.fst('create', 't', 'old', '--force');
  expect(p.tree('old')).toEqual({ b: 'mine', c: 'mine', 'made/a': 'a' });
});

onPosix("the template's file replaces one that pre_gen_project made", async () => {
  const p = withTemplate({}, { a: 'template' }, { 'hooks/pre_gen_project.sh': shell('echo hook | tee a > b') });
  await p.ok('create', 't', 'app');
  expect(p.files('app')).toEqual({ a: 'template', b: 'hook\n' });
});

test('--no-scripts warns, and pre_gen_project still changes the context', async () => {
  const hook = '"""{{ cookiecutter.update({"name": "other"}) }}"""\nraise SystemExit(1)\n';
  const p = withTemplate({}, { a: '{{ cookiecutter.name }}' }, { 'hooks/pre_gen_project.py': hook });
  expect((await p.ok('create', 't', '--no-scripts')).stderr).toContain('may differ');
  expect(p.files('shop')).toEqual({ a: 'other' });
});

onPosix('without Python nothing is written', async () => {
  const p = withTemplate({}, { a: '' }, { 'hooks/post_gen_project.py': '' });
  const result = await p.fst('create', 't', 'app', { env: { PATH: p.tmp } });
  expect([result.code, p.has('app')]).toEqual([2, false]);
  expect(result.stderr).toContain('needs Python');
});

withPython('pre_prompt rewrites a copy of the template once, and not for info or validate', async () => {
  const hook = `import json, os
json.dump({"name": "changed"}, open("cookiecutter.json", "w"))
open(os.environ["HOME"] + "/log", "a").write("ran ")`;
  const p = withTemplate({}, { a: '{{ cookiecutter.name }}' }, { 'hooks/pre_prompt.py': hook });
  await Promise.all([p.ok('info', 't'), p.ok('validate', 't'), p.ok('create', 't', '--dry-run')]);
  await p.ok('create', 't');
  expect([p.files('changed'), p.read('../log'), p.json('t/cookiecutter.json')]).toEqual([
    { a: 'changed' },
    'ran ',
    { name: 'shop' },
  ]);
});

onPosix('a hook that moves the project away leaves no folder with only a record', async () => {
  const p = withTemplate({}, { a: 'a' }, { 'hooks/post_gen_project.sh': shell('cd ..; mv shop other') });
  expect((await p.ok('create', 't', '--yes')).stderr).toContain('has moved or removed shop');
  expect([p.has('shop'), p.tree('other')]).toEqual([false, { a: 'a' }]);
});
