// Whole folders as maps, for the fault script and the benchmark.
import fs from 'node:fs';
import path from 'node:path';

/** A path that ends in / is a folder. */
export function writeTree(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.join(root, name.endsWith('/') ? name : path.dirname(name)), { recursive: true });
    if (!name.endsWith('/')) fs.writeFileSync(path.join(root, name), content);
  }
}

export function treeOf(root, read = (file) => fs.readFileSync(file)) {
  const entries = fs.readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => {
    const file = path.join(entry.parentPath, entry.name);
    const name = path.relative(root, file).replaceAll(path.sep, '/');
    return entry.isDirectory() ? [`${name}/`, ''] : [name, read(file)];
  });
  return Object.fromEntries(entries);
}

/** Numbers from 0 up to 1, the same for the same seed (Park and Miller's generator). */
export function seeded(seed) {
  let state = (seed * 7919 + 1) % 2147483647;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
