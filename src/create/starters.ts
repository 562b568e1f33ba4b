import fs from 'node:fs';
import path from 'node:path';
import { statOf } from '../base/paths';
import { parseJson } from '../recipe/json';
import { PACKAGE_ROOT } from '../wiring';

const FOLDER = path.join(PACKAGE_ROOT, 'templates');

export interface Starter {
  name: string;
  description: string;
}

/** The folder of a bundled template, if there is one of that name. */
export function starterFolder(name: string): string | undefined {
  return /^[a-z][a-z-]*$/.test(name) && statOf(path.join(FOLDER, name, 'recipes.fstr.json'))
    ? path.join(FOLDER, name)
    : undefined;
}

export function listStarters(): Starter[] {
  return fs
    .readdirSync(FOLDER)
    .filter(starterFolder)
    .sort()
    .map((name) => {
      const file = path.join(FOLDER, name, 'recipes.fstr.json');
      return { name, description: (parseJson(fs.readFileSync(file, 'utf8'), file).value as Starter).description };
    });
}
