// The programs that are compared, each as the start of a command line.
import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const here = (file) => path.resolve(import.meta.dirname, file);
const node = (file) => [process.execPath, here(file)];

export const NUNJUCKS = here('../node_modules/nunjucks');
export const TOOLS = {
  fstr: node('../dist/fst.js'),
  fst: node('../node_modules/@acrontum/filesystem-template/dist/src/cli.js'),
  plop: node('node_modules/plop/bin/plop.js'),
  hygen: node('node_modules/hygen/dist/bin.js'),
  cookiecutter: ['cookiecutter'],
  cp: ['cp'],
  node: [process.execPath],
};

export function installPeers() {
  if (!fs.existsSync(TOOLS.plop[1])) execSync('npm ci --ignore-scripts', { cwd: here('.') });
}

export function isInstalled(program) {
  return !spawnSync(program, ['--version']).error;
}
