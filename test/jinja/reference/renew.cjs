// Renews expected.json: node test/jinja/reference/renew.cjs [PYTHON]
// That Python needs Jinja 3.1 and jinja2-ansible-filters.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const generate = require('./generate.cjs');
const table = require('./table.cjs');
const world = require('./world.cjs');

const GENERATED = 1500;

function inPython(jobs) {
  const input = JSON.stringify({ ...world, jobs });
  const script = path.join(__dirname, 'render.py');
  return JSON.parse(execFileSync(process.argv[2] ?? 'python3', [script], { input, maxBuffer: Infinity }));
}

const groups = Object.entries(table).map(([name, { cases, options = {} }]) => {
  const texts = inPython(cases.map((template) => ({ template, options })));
  return [name, Object.fromEntries(cases.map((template, index) => [template, texts[index]]))];
});
const expected = { table: Object.fromEntries(groups), generated: inPython(generate(GENERATED)) };
fs.writeFileSync(path.join(__dirname, 'expected.json'), `${JSON.stringify(expected, null, 2)}\n`);
