// Refuses imports that lead in a circle, of types and on first use too.
// Usage: node scripts/import-cycles.mjs [FOLDER...]
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const folders = process.argv.length > 2 ? process.argv.slice(2) : ['src', 'handlers'];
const files = folders.flatMap((folder) => ts.sys.readDirectory(path.resolve(folder), ['.ts', '.tsx']));

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, 'utf8'));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) =>
      ['.ts', '.tsx', '/index.ts'].map((ending) => path.posix.join(file, '..', fileName + ending)),
    )
    .filter((candidate) => files.includes(candidate));
}

const cleared = new Set();
function visit(file, trail) {
  if (trail.includes(file)) {
    console.error(
      `Import cycle: ${[...trail.slice(trail.indexOf(file)), file].map((each) => path.relative('.', each)).join(' -> ')}`,
    );
    process.exitCode = 1;
  } else if (!cleared.has(file)) {
    for (const imported of new Set(importsOf(file))) visit(imported, [...trail, file]);
    cleared.add(file);
  }
}
for (const file of files) visit(file, []);
