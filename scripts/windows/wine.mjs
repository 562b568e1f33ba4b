// Windows Node under Wine, kept in a cache folder outside the repository.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const NODE_VERSION = process.env.WINDOWS_NODE_VERSION ?? '20.20.0';
const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'fstr-windows-tests');
const NODE_FOLDER = path.join(CACHE, `nodejs-${NODE_VERSION}`);

export const WINDOWS_NODE = path.resolve(process.env.WINDOWS_NODE || path.join(NODE_FOLDER, 'node.exe'));
export const WINE_ENV = {
  WINEPREFIX: path.join(CACHE, 'wine'),
  WINEDEBUG: '-all',
  // No offer to download Mono and Gecko, and no entries in the desktop's menu.
  WINEDLLOVERRIDES: 'mscoree,mshtml=;winemenubuilder.exe=d',
  // Wine reads file names by the locale.
  LC_ALL: 'C.UTF-8',
};
const env = { ...process.env, ...WINE_ENV };

/** Installs what is missing, and tells what the scenarios will run on. */
export function setUpWine() {
  if (process.platform !== 'linux' || process.arch !== 'x64') fail('These tests need Windows, or Linux on x64.');
  if (spawnSync('wine', ['--version']).error) installWine();
  if (!fs.existsSync(WINDOWS_NODE)) installNode();
  const ready = path.join(WINE_ENV.WINEPREFIX, 'is-windows-10');
  if (!fs.existsSync(ready)) {
    fs.mkdirSync(CACHE, { recursive: true });
    run('wine', 'winecfg', '-v', 'win10');
    fs.writeFileSync(ready, '');
  }
  const wine = execFileSync('wine', ['--version'], { env, stdio: 'pipe', encoding: 'utf8' }).trim();
  return `${WINDOWS_NODE} under ${wine}`;
}

/** Starts Wine's services, and lets them linger, since starting them for each command would take most of the time. */
export function warmUpWine() {
  spawnSync('wineserver', ['-p15'], { env, stdio: 'ignore' });
  spawnSync('wine', ['cmd', '/c', 'exit'], { env, stdio: 'ignore' });
}

function installWine() {
  const install = ['apt-get', 'install', '--yes', '--no-install-recommends', 'wine', 'wine64'];
  if (process.getuid() !== 0 || spawnSync('apt-get', ['--version']).error)
    fail(`Wine is missing. On Debian, run: sudo ${install.join(' ')}`);
  run('apt-get', 'update');
  run(...install);
}

function installNode() {
  if (process.env.WINDOWS_NODE) fail(`WINDOWS_NODE names ${WINDOWS_NODE}, which does not exist.`);
  if (spawnSync('micromamba', ['--version']).error)
    fail('Node for Windows is missing. Set WINDOWS_NODE to a node.exe, or install micromamba, which can get one.');
  const flags = ['--yes', '--quiet', '--platform', 'win-64', '--override-channels', '-c', 'conda-forge'];
  run('micromamba', 'create', '--prefix', NODE_FOLDER, ...flags, `nodejs=${NODE_VERSION}`);
}

function run(program, ...args) {
  console.log(`$ ${program} ${args.join(' ')}`);
  const options = { env: { ...env, DEBIAN_FRONTEND: 'noninteractive' }, stdio: ['ignore', 'inherit', 'inherit'] };
  if (spawnSync(program, args, options).status !== 0) fail(`${program} failed.`);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
