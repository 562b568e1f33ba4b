import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../base/data';
import { asCodeFailure } from '../base/failure';
import { shown } from '../base/paths';
import type { Grant } from './grant';

/** Packages that users' code may import without installing them, each with the file that stands in. */
export type ProvidedModules = Record<string, string>;

export type LoadModule = (file: string) => Promise<unknown>;

/** What an import may leave off, in the order tried. jiti's own list lacks .jsx. */
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts', '.mtsx', '.ctsx', '.jsx'];

/** The door for modules. It loads users' TypeScript, ES modules and CommonJS. Each file is evaluated once in a run. */
export class UserModules {
  private readonly loaded = new Map<string, { source: string; exports: Promise<unknown> }>();

  constructor(private readonly provided: () => ProvidedModules) {}

  get files(): string[] {
    return [...this.loaded.keys()];
  }

  /** The default export, or the whole module where it has none. */
  async load(file: string, grant: Grant): Promise<unknown> {
    grant.demand(`load the module ${shown(file)}`);
    try {
      const source = fs.readFileSync(file, 'utf8');
      let entry = this.loaded.get(file);
      // A script may have rebuilt the file since.
      if (entry?.source !== source) this.loaded.set(file, (entry = { source, exports: this.evaluate(file, source) }));
      let exported = await entry.exports;
      while (isRecord(exported) && exported.default !== undefined && exported.default !== exported)
        exported = exported.default;
      return exported;
    } catch (error) {
      throw asCodeFailure(error, `load ${shown(file)}`, file);
    }
  }

  private async evaluate(file: string, source: string): Promise<unknown> {
    const require = process.getBuiltinModule('node:module').createRequire(file);
    const alias = Object.fromEntries(Object.entries(this.provided()).filter(([name]) => !resolves(require, name)));
    const looksCommonJs = /\.c?js$/.test(file) && !/^\s*(import|export)\b/m.test(source);
    if (looksCommonJs && !Object.keys(alias).some((name) => source.includes(name))) {
      // Node alone can load this, which spares starting the compiler.
      try {
        delete require.cache[require.resolve(file)];
        return require(file) as unknown;
      } catch (error) {
        if (!mayNeedCompiler(error)) throw error;
      }
    }
    const { createJiti } = await import('jiti');
    const jiti = createJiti(file, {
      alias,
      extensions: EXTENSIONS,
      fsCache: false,
      moduleCache: false,
      sourceMaps: false,
      jsx: { runtime: 'automatic', importSource: 'fstr', throwIfNamespace: false },
      nativeModules: ['fstr', 'nunjucks'],
    });
    return jiti.evalModule(source, { filename: file, ext: path.extname(file), async: true, forceTranspile: true });
  }
}

function resolves(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}

/** A helper that is TypeScript or imports a provided package, or CommonJS inside an ES module package. */
function mayNeedCompiler(error: unknown): boolean {
  const { name, code } = (error ?? {}) as NodeJS.ErrnoException;
  return name === 'SyntaxError' || name === 'ReferenceError' || /MODULE|ESM/.test(code ?? '');
}
