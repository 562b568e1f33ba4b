// Builds dist/: one CommonJS bundle whose modules start on first use, and a thin file for each entry point.
// One bundle means that `import`, `require` and the command all see the same classes.
import { build } from 'esbuild';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const require = createRequire(import.meta.url);

const libraries = {
  index: 'src/index.ts',
  fsr: 'src/fsr/index.ts',
  jsx: 'src/jsx/index.ts',
  'jsx-runtime': 'src/jsx/jsx-runtime.ts',
  testing: 'src/testing/index.ts',
};
const entries = { ...libraries, cli: 'src/cli/main.ts' };
// Nearly every run needs these, so they are part of the bundle.
const inlined = /^(valibot|jsonc-parser|fastest-levenshtein|change-case)$/;
// These are loaded from node_modules. Every other package becomes one file in dist/vendor, loaded when needed:
// that starts faster and installs smaller than its many files would.
const installed = /^(nunjucks|jiti|enquirer|fs-extra)(\/|$)/;

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  format: 'cjs',
  supported: { 'dynamic-import': false },
  metafile: true,
  logLevel: 'warning',
};

fs.rmSync(dist, { recursive: true, force: true });
const loaders = Object.entries(entries).map(([name, file]) => `exports['${name}'] = () => require('./${file}');`);
const vendored = new Map();
const sortPackages = {
  name: 'sort-packages',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(?:@|\w[\w-]+(?:\/|$))/ }, ({ path: name, importer }) => {
      if (inlined.test(name) || importer.includes('node_modules')) return undefined;
      if (installed.test(name)) return { path: name, external: true };
      vendored.set(name, `vendor/${name.replaceAll('/', '-')}.js`);
      return { path: `./${vendored.get(name)}`, external: true };
    }),
};
const core = await build({
  ...common,
  stdin: { contents: loaders.join('\n'), resolveDir: root },
  outfile: 'dist/core.js',
  // jsonc-parser's main file cannot be bundled.
  mainFields: ['module', 'main'],
  plugins: [sortPackages],
});
const vendors = await Promise.all(
  [...vendored].map(([name, file]) =>
    build({
      ...common,
      stdin: { contents: `module.exports = require('${name}');`, resolveDir: root },
      outfile: `dist/${file}`,
      minifyWhitespace: true,
      define: { 'import.meta.url': 'importMetaUrl' },
      banner: { js: "const importMetaUrl = require('node:url').pathToFileURL(__filename).href;" },
    }),
  ),
);

const write = (name, text, mode) => fs.writeFileSync(path.join(dist, name), text, { mode });
write('fst.js', "#!/usr/bin/env node\nrequire('./core.js').cli().main(process.argv.slice(2));\n", 0o755);
for (const name of Object.keys(libraries)) {
  const names = Object.keys(require('../dist/core.js')[name]());
  // Spelled out, so that tools which read a CommonJS file for its exports find them.
  write(
    `${name}.js`,
    `const api = require('./core.js')['${name}']();\n${names.map((each) => `exports.${each} = api.${each};\n`).join('')}`,
  );
  write(`${name}.mjs`, `export { ${names.join(', ')}, default } from './${name}.js';\n`);
}
write('LICENSES.txt', bundledLicences([core, ...vendors]));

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
