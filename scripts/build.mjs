// Builds dist/: CommonJS bundles whose modules start on first use, and a thin file for each entry point.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { splitBundle } from './split-bundle.mjs';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const require = createRequire(import.meta.url);

const libraries = {
  index: 'src/index.ts',
  fsr: 'src/api/fsr.ts',
  jsx: 'src/api/jsx.ts',
  'jsx-runtime': 'src/jsx/jsx-runtime.ts',
  testing: 'src/testing/index.ts',
};
const entries = { ...libraries, cli: 'src/cli/main.ts' };
// Nearly every run needs these, so they are part of our bundles.
const inlined = /^(valibot|jsonc-parser|fastest-levenshtein|change-case|fflate\/browser)$/;
// These are loaded from node_modules. Every other package becomes one file in dist/vendor, loaded when needed:
// that starts faster and installs smaller than its many files would.
const installed = /^(jiti|enquirer|fs-extra)(\/|$)/;

// Parts of one package that must come from the same copy of it.
const together = { nunjucks: ['nunjucks', 'nunjucks/src/transformer'] };

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  format: 'cjs',
  // Node 20 makes a new hidden class for each object that is spread and added to; esbuild's helper does not.
  supported: { 'dynamic-import': false, 'object-rest-spread': false },
  metafile: true,
  logLevel: 'warning',
};

fs.rmSync(dist, { recursive: true, force: true });
const vendored = new Map();
const sortPackages = {
  name: 'sort-packages',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(?:@|\w[\w-]+(?:\/|$))/ }, ({ path: name, importer, kind }) => {
      if (kind === 'require-resolve') return { path: name, external: true };
      if (inlined.test(name) || importer.includes('node_modules')) return undefined;
      if (installed.test(name)) return { path: name, external: true };
      const whole = Object.keys(together).find((each) => together[each].includes(name)) ?? name;
      vendored.set(whole, `vendor/${whole.replaceAll('/', '-')}.js`);
      return { path: `./${vendored.get(whole)}`, external: true };
    }),
};
// jsonc-parser's formatter would be kept for the tables that it fills at start-up.
const dropUnusedParts = {
  name: 'drop-unused-parts',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/impl\// }, ({ path: name, resolveDir }) =>
      resolveDir.includes('jsonc-parser')
        ? { path: path.join(resolveDir, `${name}.js`), sideEffects: false }
        : undefined,
    ),
};
// esbuild would copy every property of a built-in module for each file that imports its default.
const shareBuiltIns = {
  name: 'share-built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|path|os)$/ }, ({ path: name, namespace, kind }) =>
      namespace === 'file' && kind === 'import-statement' ? { path: name, namespace: 'built-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path: name }) => ({
      contents: `export default require('${name}');`,
    }));
  },
};
const bundles = await splitBundle(root, entries, entries.cli);
const ours = await Promise.all(
  bundles.map((bundle) =>
    build({
      ...common,
      ...bundle,
      // jsonc-parser's main file cannot be bundled.
      mainFields: ['module', 'main'],
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      plugins: [...bundle.plugins, dropUnusedParts, shareBuiltIns, sortPackages],
    }),
  ),
);
const exportsOf = (name) =>
  together[name] ? `{ ${together[name].map((part) => `...require('${part}')`)} }` : `require('${name}')`;
const vendors = await Promise.all(
  [...vendored].map(([name, file]) =>
    build({
      ...common,
      stdin: { contents: `module.exports = ${exportsOf(name)};`, resolveDir: root },
      outfile: `dist/${file}`,
      minifyWhitespace: true,
      // nunjucks asks for this only to watch files.
      external: ['chokidar'],
      define: { 'import.meta.url': 'importMetaUrl' },
      banner: { js: "const importMetaUrl = require('node:url').pathToFileURL(__filename).href;" },
    }),
  ),
);

const write = (name, text, mode) => fs.writeFileSync(path.join(dist, name), text, { mode });
// A source that is all ASCII takes half the memory, and the launcher need not decode it.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
for (const name of [...bundles.map(({ outfile }) => path.basename(outfile)), ...vendored.values()])
  write(name, fs.readFileSync(path.join(dist, name), 'utf8').replace(/[\x80-\uffff]/g, escaped));
// The command holds its launcher, which spares Node the search for a second file.
const launcher = { ...common, plugins: [shareBuiltIns] };
await build({ ...launcher, entryPoints: ['src/launch.ts'], outfile: 'dist/launch.js' });
const start = "import { load } from './src/launch'; load('./core.js').cli().main(process.argv.slice(2));";
const command = await build({ ...launcher, stdin: { contents: start, resolveDir: root }, write: false });
write('fst.js', `#!/usr/bin/env node\n${command.outputFiles[0].text}`, 0o755);
execFileSync(process.execPath, [path.join(root, 'scripts', 'bytecode.mjs')], { stdio: 'pipe' });
for (const name of Object.keys(libraries)) {
  const names = Object.keys(require('../dist/core.js')[name]());
  // Spelled out, so that tools which read a CommonJS file for its exports find them.
  write(
    `${name}.js`,
    `const api = require('./core.js')['${name}']();\n${names.map((each) => `exports.${each} = api.${each};\n`).join('')}`,
  );
  write(`${name}.mjs`, `export { ${names.join(', ')}, default } from './${name}.js';\n`);
}
write('LICENSES.txt', bundledLicences([...ours, ...vendors]));

/** The licences of bundled packages ask that their notices travel with the code. */
function bundledLicences(builds) {
  const inputs = builds.flatMap((result) => Object.keys(result.metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(fs.readFileSync(path.join(root, folder, 'package.json'), 'utf8'));
      const file = fs.readdirSync(path.join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(path.join(root, folder, file), 'utf8') : ''}`;
    })
    .join('\n\n');
}
