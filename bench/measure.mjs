// Runs the entrants of one workload as whole processes, in turn, and checks what each of them makes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { treeOf, writeTree } from '../scripts/trees.mjs';
import { isInstalled } from './tools.mjs';

const HAS_GNU_TIME = spawnSync('time', ['-f', '%M', 'true']).status === 0;
const digest = (content) => createHash('sha1').update(content).digest('hex');

/** Gives each entrant's seconds, round by round, and its peak memory. */
export function measure(workload, folder, rounds) {
  writeTree(folder, workload.files);
  const entrants = Object.entries(workload.entrants).filter(([, { command }]) => isInstalled(command[0]));
  const results = new Map();
  // The first round is not timed. It checks the outputs, and reads the inputs into the system's file cache for all alike.
  for (const [name, entrant] of entrants) {
    const { megabytes } = runOnce(entrant, folder, HAS_GNU_TIME);
    if (entrant.expected) assertOutput(name, path.join(folder, 'out'), entrant.expected);
    results.set(name, { seconds: [], megabytes });
  }
  for (let round = 0; round < rounds; round++)
    for (const [name, entrant] of entrants) results.get(name).seconds.push(runOnce(entrant, folder).seconds);
  return results;
}

function runOnce({ command, prepare }, folder, weigh = false) {
  // A new home for each run, so that no tool finds a cache of its own.
  const home = path.join(folder, 'home');
  for (const left of [home, path.join(folder, 'out')]) fs.rmSync(left, { recursive: true, force: true });
  fs.mkdirSync(home);
  const { PATH, SystemRoot } = process.env;
  const env = { PATH, SystemRoot, LANG: 'C.UTF-8', HOME: home, TMPDIR: home, FST_CACHE_DIR: path.join(home, 'cache') };
  const run = ([program, ...args]) => {
    const { status, stderr } = spawnSync(program, args, { cwd: folder, env, stdio: ['ignore', 'ignore', 'pipe'] });
    assert.equal(status, 0, `${[program, ...args].join(' ')} failed:\n${stderr}`);
  };
  prepare?.(run, folder);
  // Or the last run's writes would be flushed in this one's time.
  spawnSync('sync');

  const memory = path.join(home, 'memory');
  const started = performance.now();
  run(weigh ? ['time', '-f', '%M', '-o', memory, ...command] : command);
  const seconds = (performance.now() - started) / 1000;
  return { seconds, megabytes: weigh ? Number(fs.readFileSync(memory, 'utf8')) / 1024 : undefined };
}

function assertOutput(name, out, expected) {
  const made = treeOf(out, (file) => digest(fs.readFileSync(file)));
  for (const [file, content] of Object.entries(expected))
    assert.equal(made[file], file.endsWith('/') ? '' : digest(content), `${name} made another ${file}`);
  const extra = Object.keys(made).filter(
    (file) => !(file in expected) && !/\/$|^fst\.(lock\.json|base\.gz)$/.test(file),
  );
  assert.deepEqual(extra, [], `${name} made other files too`);
}
