import { isNewMajor, newerTags, tagsInRange } from '../../src/sources/version-tags';
import { project } from '../rig/project';
import { repository } from '../rig/repository';
import { serve } from '../rig/server';

const TAGS =
  'v1.4.0 v1.10.0 v2.0.0-rc.1 1.11.0 v3 v2.1 57 20230101 20240101 2023.01.01 2023.10.10 v2024.1.1 v23.04.1 api-v1.2.0 api-v1.3.0 web-v9.0.0 node-18 node-20'.split(
    ' ',
  );

test.each([
  ['v1.4.0', 'v1.10.0'],
  ['v1.10.0-rc.1', 'v1.10.0'],
  ['1.4.0', '1.11.0'],
  ['v1', 'v3'],
  ['56', '57'],
  ['20230101', '20240101'],
  ['2023.01.01', '2023.10.10'],
  ['api-v1.2.0', 'api-v1.3.0'],
  ['node-18', undefined],
  ['v1.10.0', undefined],
])('the tag %s moves to %s', (tag, newest) => {
  expect(newerTags(tag, TAGS)[0]).toBe(newest);
});

test.each([
  ['^1.2', '1.11.0'],
  ['~1.4', 'v1.4.0'],
  ['^2.0.0-rc.0', 'v2.0.0-rc.1'],
  ['>=2023', 'v2024.1.1'],
  ['^9', undefined],
])('the range %s comes to %s', (range, newest) => {
  expect(tagsInRange(range, TAGS)[0]).toBe(newest);
});

test.each([
  ['v1.9.0', 'v2.0.0', true],
  ['1.9.0', '1.10.0', false],
  ['0.3.1', '0.4.0', true],
  ['0.3.1', '0.3.2', false],
  ['api-v1.2.0', 'api-v2.0.0', true],
  ['v2.0.0', 'v1.0.0', false],
  ['2023.01.01', '2024.01.01', false],
  ['main', 'v2.0.0', false],
])('from %s to %s is a new major version: %s', (from, to, expected) => {
  expect(isNewMajor(from, to)).toBe(expected);
});

function released(...tags) {
  const repo = repository({ v: '' });
  const release = (tag) => repo.git('tag', '--annotate', '--message', tag, tag, repo.commit({ v: tag }));
  tags.forEach(release);
  return { ...repo, release };
}

test('an update passes over a higher tag on an older commit', async () => {
  const repo = released('v9.0.0', 'v1.0.0');
  repo.release('v1.1.0');
  const { url } = await serve(repo.asFiles('/r.git'));
  const p = project();
  await p.ok('create', `${url}/r.git#v1.0.0`, 'app');
  await p.ok('update', 'app');
  expect(p.read('app/v')).toBe('v1.1.0');
});

test('a range is followed, and neither left nor followed backwards', async () => {
  const repo = released('v1.1.0', 'v1.2.0');
  const p = project();
  await p.ok('create', `${repo.url}#semver:^1.1`, 'app');
  expect(p.read('app/v')).toBe('v1.2.0');
  ['v1.3.0', 'v2.0.0'].forEach(repo.release);
  await p.ok('update', 'app');
  expect(p.read('app/v')).toBe('v1.3.0');
  repo.git('tag', '--delete', 'v1.3.0');
  expect((await p.fst('update', 'app')).stderr).toContain('is older than the commit that the project has');
  expect((await p.fst('create', `${repo.url}#semver:^3`, 'b')).stderr).toMatch(/no tag in the range \^3[^]*v2\.0\.0/);
  expect((await p.fst('create', `${repo.url}#semver:new`, 'b')).stderr).toContain('"new" is not a range of versions');
});
