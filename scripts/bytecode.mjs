// Saves the bytecode that dist/launch.js loads. V8 compiles a function when it first runs, so a typical recipe runs first.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { load, scripts } from '../dist/launch.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'fstr-build-'));
const recipe = {
  recipes: [
    { name: 'a', from: 'recipe:plain', to: 'a' },
    { depends: ['a'], to: 'b', from: 'recipe:plain', fileHandler: 'nunjucks', data: { names: ['x'] } },
  ],
};
try {
  fs.mkdirSync(path.join(folder, 'plain'));
  fs.writeFileSync(
    path.join(folder, 'plain', 'a.njk'),
    '{% for name in names %}{{ name | kebab }}{% endfor %} {% if names[0] == "x" %}{{ names.length }}{% endif %}',
  );
  fs.writeFileSync(path.join(folder, 'recipes.fstr.json'), JSON.stringify(recipe));
  await load('./core.js')
    .cli()
    .main([path.join(folder, 'recipes.fstr.json'), '-o', path.join(folder, 'out')]);
  if (!process.exitCode) for (const [file, script] of scripts) fs.writeFileSync(file, script.createCachedData());
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
