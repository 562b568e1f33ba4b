// Usage: npm run bench [-- WORKLOAD...] [--corpus FOLDER] [--baseline CHECKOUT] [--in FOLDER] [--rounds N] [--seed N] [--keep]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { seeded } from '../scripts/trees.mjs';
import { measure } from './measure.mjs';
import { realTemplates } from './template-workloads.mjs';
import { installPeers, TOOLS } from './tools.mjs';
import { WORKLOADS } from './workloads.mjs';

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { corpus: text, baseline: text, in: text, rounds: text, seed: text, keep: { type: 'boolean' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(WORKLOADS, name));
if (unknown) throw new Error(`There is no workload "${unknown}". There are: ${Object.keys(WORKLOADS).join(', ')}`);

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

function report(title, results) {
  const [[first, ours]] = results;
  console.log(`\n${title}\n${''.padEnd(18)}median s         range   peak MB   × ${first}`);
  for (const [name, { seconds, megabytes }] of results) {
    // Within a round, so that a slow spell of the machine falls on both.
    const ratio = median(seconds.map((each, round) => each / ours.seconds[round]));
    const range = [Math.min(...seconds), Math.max(...seconds)].map((each) => each.toFixed(3)).join('-');
    const cells = [
      median(seconds).toFixed(3).padStart(8),
      range.padStart(13),
      (megabytes?.toFixed(0) ?? '-').padStart(9),
    ];
    console.log(`  ${name.padEnd(16)}${cells.join(' ')}   ${ratio.toFixed(3)}`);
  }
}

/** npm runs a script in the package's folder, and says where the user was. */
const given = (file) => path.resolve(process.env.INIT_CWD ?? '.', file);

function chosenWorkloads() {
  const named = positionals.map((name) => [name, WORKLOADS[name]]);
  if (values.corpus) return [['corpus', { rounds: 15, make: () => realTemplates(given(values.corpus)) }], ...named];
  return named.length > 0 ? named : Object.entries(WORKLOADS);
}

/** The first entrant once more, run by another build of fstr. */
function baselineOf({ entrants }) {
  const [ours] = Object.values(entrants);
  const program = [process.execPath, path.join(given(values.baseline), 'dist', 'fst.js')];
  const byBaseline = (command) => [...program, ...command.slice(TOOLS.fstr.length)];
  // It could not read a record that this build had made.
  const prepare = (run, folder) => ours.prepare?.((command) => run(byBaseline(command)), folder);
  return { ...ours, command: byBaseline(ours.command), prepare };
}

const home = fs.mkdtempSync(path.join(values.in ?? os.tmpdir(), 'fstr-bench-'));
console.log(`Node ${process.version}, ${os.type()}, ${os.availableParallelism()} × ${os.cpus()[0].model}, in ${home}`);
try {
  for (const [name, { title, rounds, make }] of chosenWorkloads()) {
    const workload = make(seeded(Number(values.seed ?? 1)));
    if (workload.entrants.plop) installPeers();
    if (values.baseline) workload.entrants.baseline = baselineOf(workload);
    report(workload.title ?? title, measure(workload, path.join(home, name), Number(values.rounds ?? rounds)));
  }
} finally {
  if (!values.keep) fs.rmSync(home, { recursive: true, force: true });
}
