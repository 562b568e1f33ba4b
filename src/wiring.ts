import path from 'node:path';
import type { Wiring } from './run/context';

/** Both src/ and dist/ lie directly below it. */
export const PACKAGE_ROOT = path.resolve(__dirname, '..');

const nunjucks = async () => (await import('../handlers/nunjucks')).nunjucksHandler;

/** The built-in handlers, and the packages that users' code may import without installing them. */
export const WIRING: Wiring = {
  handlers: { nunjucks, fsr: async () => (await import('../handlers/fsr')).fsrHandler },
  executeFsr: async (...args) => (await import('./fsr/execute')).executeFsr(...args),
  ruledRendering: async () => {
    const handler = await nunjucks();
    return (recipe, renderer) => handler(recipe, renderer, { ruledOnly: true });
  },
  modules: () => {
    const library = path.join(PACKAGE_ROOT, 'dist', 'index.js');
    return {
      nunjucks: path.dirname(require.resolve('nunjucks')),
      fstr: library,
      'fstr/fsr': path.join(PACKAGE_ROOT, 'dist', 'fsr.js'),
      '@acrontum/fst': library,
      '@acrontum/filesystem-template': library,
    };
  },
};
