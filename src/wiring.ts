import path from 'node:path';
import type { Wiring } from './run/options';

/** Both src/ and dist/ lie directly below it. */
export const PACKAGE_ROOT = path.resolve(__dirname, '..');

const nunjucks = async () => (await import('../handlers/nunjucks')).nunjucksHandler;

/** The built-in handlers, and the packages that users' code may import without installing them. */
export const WIRING: Wiring = {
  handlers: { nunjucks },
  ruledRendering: async () => {
    const handler = await nunjucks();
    return (recipe, renderer) => handler(recipe, renderer, { ruledOnly: true });
  },
  modules: () => {
    const library = path.join(PACKAGE_ROOT, 'dist', 'index.js');
    return {
      nunjucks: path.dirname(require.resolve('nunjucks')),
      fstr: library,
      '@acrontum/fst': library,
      '@acrontum/filesystem-template': library,
    };
  },
};
