// Usage: npm run bench [-- WORKLOAD...] [--in FOLDER] [--rounds N] [--seed N] [--keep]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { seeded } from '../scripts/trees.mjs';
import { measure } from './measure.mjs';
import { installPeers } from './tools.mjs';
import { WORKLOADS } from './workloads.mjs';

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { in: text, rounds: text, seed: text, keep: { type: 'boolean' } },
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

const home = fs.mkdtempSync(path.join(values.in ?? os.tmpdir(), 'fstr-bench-'));
console.log(`Node ${process.version}, ${os.type()}, ${os.availableParallelism()} × ${os.cpus()[0].model}, in ${home}`);
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
    const { title, rounds, make } = WORKLOADS[name];
    const workload = make(seeded(Number(values.seed ?? 1)));
    if (workload.entrants.plop) installPeers();
    report(title, measure(workload, path.join(home, name), Number(values.rounds ?? rounds)));
  }
} finally {
  if (!values.keep) fs.rmSync(home, { recursive: true, force: true });
}
