import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const cli = fileURLToPath(new URL('../bin/cli.js', import.meta.url));
const run = (...args) => spawnSync(process.execPath, [cli, ...args], { encoding: 'utf8' });

test('greets', () => {
  assert.equal(run('you', '--loud').stdout, 'HELLO, YOU!\n');
});

test('an unknown option exits 2 and points to the help', () => {
  const { status, stderr } = run('--nope');
  assert.equal(status, 2);
  assert.match(stderr, /--help/);
});
