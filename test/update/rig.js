import { create, update } from '../../dist';
import { statuses } from '../rig/library';
import { project } from '../rig/project';

const under = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([name, value]) => [prefix + name, value]));

/** A project in app/, made from a local template whose source holds `files`. In changes, null removes a file. */
export async function living(files, recipe = {}, options = {}) {
  const p = project({
    't/recipes.fstr.json': { name: 'main', from: 'files', fileHandler: 'nunjucks', ...recipe },
    't/files/': '',
    ...under('t/files/', files),
  });
  await create('t', 'app', { cwd: p.dir, ...options });
  return Object.assign(p, {
    user: (changes) => p.write(under('app/', changes)),
    template: (changes) => p.write(under('t/files/', changes)),
    recipe: (changes) => p.write({ 't/recipes.fstr.json': { ...p.json('t/recipes.fstr.json'), ...changes } }),
    files: (folder = 'app') =>
      Object.fromEntries(Object.entries(p.tree(folder)).filter(([name]) => !/^fst\.(lock\.json|base\.gz)$/.test(name))),
    update: async (more) => statuses((await update('app', { cwd: p.dir, ...more })).files, 'path'),
  });
}

export const lines = (text) => `${text.split(' ').join('\n')}\n`;
