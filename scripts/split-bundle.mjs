// Plans the bundles of dist/. What the command imports at its start is core.js. Every other module is in the bundle of
// its folder, such as core-jinja.js, which is read when one of its modules is first needed. No module is in two of them,
// so `import`, `require` and the command all see the same classes.
import { build } from 'esbuild';
import path from 'node:path';

const CORE = 'core.js';

/** A folder deeper than two goes with its parent. The interpreter's folders are always needed together. */
function partOf(file) {
  const folder = file.startsWith('src/jinja/') ? 'jinja' : path.posix.dirname(file);
  return folder
    .replace(/^src\//, '')
    .split('/')
    .slice(0, 2)
    .join('-');
}

/** `entries` names the modules that core.js gives out, and `start` is the command's. Gives esbuild's options for each bundle. */
export async function splitBundle(root, entries, start) {
  const modules = await readModules(root, Object.values(entries));
  const atStart = new Set([start]);
  for (const file of atStart)
    for (const { path: imported, kind } of modules.get(file).imports)
      if (kind === 'import-statement') atStart.add(imported);
  const bundleOf = (file) => (atStart.has(file) ? CORE : `core-${partOf(file)}.js`);

  const shared = new Set(Object.values(entries));
  for (const [file, { imports }] of modules)
    for (const { path: imported } of imports) if (bundleOf(imported) !== bundleOf(file)) shared.add(imported);

  /** A bundle exports a function for each of its modules that another one imports. */
  const loaderOf = (file, bundle) =>
    bundleOf(file) === bundle ? `require('./${file}')` : `require('./${bundleOf(file)}')['${file}']()`;
  const standInFor = (file, bundle) => `export const { ${modules.get(file).exports} } = ${loaderOf(file, bundle)};`;
  const linking = (bundle) => ({
    name: 'link-bundles',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/core(-\w+)*\.js$/ }, () => ({ external: true }));
      bundler.onResolve({ filter: /^\./ }, ({ path: written, importer }) => {
        const from = path.relative(root, importer).replaceAll(path.sep, '/');
        const file = modules.get(from)?.imports.find(({ original }) => original === written)?.path;
        return file && bundleOf(file) !== bundle ? { path: file, namespace: 'from' } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: 'from' }, ({ path: file }) => ({ contents: standInFor(file, bundle) }));
    },
  });

  return [...new Set([...shared].map(bundleOf))].map((bundle) => {
    const own = [...shared].filter((file) => bundleOf(file) === bundle).map((file) => [file, file]);
    const given = bundle === CORE ? [...Object.entries(entries), ...own] : own;
    const contents = given.map(([name, file]) => `exports['${name}'] = () => ${loaderOf(file, bundle)};`).join('\n');
    return { stdin: { contents, resolveDir: root }, outfile: `dist/${bundle}`, plugins: [linking(bundle)] };
  });
}

/** For each of our modules, the names that it exports and our modules that it imports. */
async function readModules(root, entryPoints) {
  const options = {
    absWorkingDir: root,
    platform: 'node',
    format: 'esm',
    outdir: 'unused',
    write: false,
    metafile: true,
    logLevel: 'error',
  };
  const { inputs } = (await build({ ...options, entryPoints, bundle: true, packages: 'external' })).metafile;
  const isOurs = (file) => file.endsWith('.ts');
  const { outputs } = (await build({ ...options, entryPoints: Object.keys(inputs).filter(isOurs) })).metafile;
  return new Map(
    Object.values(outputs).map(({ entryPoint, exports }) => [
      entryPoint,
      { exports, imports: inputs[entryPoint].imports.filter((imported) => isOurs(imported.path)) },
    ]),
  );
}
