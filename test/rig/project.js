import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '../..');
export const BIN = path.join(ROOT, 'dist/fst.js');
export const onPosix = process.platform === 'win32' ? test.skip : test;

const cleanups = [];
export const afterTest = (cleanup) => cleanups.push(cleanup);
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

export const link = (target) => ({ link: target, special: true });
export const withMode = (mode, content) => ({ mode, content, special: true });

/** A portable script: `code` runs in Node with `fs` and `env` at hand. It must not hold double quotes. */
export const js = (code) => `node -e "const {env}=process;${code}"`;
export const logTo = (file, word) => js(`fs.appendFileSync('${file}','${word} ')`);

/** A temporary folder filled from a map of paths. An object is saved as JSON, and a path ending in / is a folder. */
export function project(files = {}) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'fstr-test-')));
  afterTest(() => fs.rmSync(home, { recursive: true, force: true }));
  // Calls of the library share the cache of a test's first project, so that none reaches the user's own.
  if (!process.env.FST_CACHE_DIR) {
    process.env.FST_CACHE_DIR = path.join(home, 'cache');
    afterTest(() => delete process.env.FST_CACHE_DIR);
  }
  return new Project(home).write(files);
}

class Project {
  constructor(home) {
    this.home = home;
    this.dir = path.join(home, 'work');
    this.tmp = path.join(home, 'tmp');
    fs.mkdirSync(this.dir);
    fs.mkdirSync(this.tmp);
    // Node takes two fifths longer to start where it has extra certificates to read, and no test needs them.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(FST_|GIT_|npm_|NODE_EXTRA_CA|CI$|FORCE_COLOR|NO_COLOR|SOURCE_DATE|\w+_proxy$)/i.test(name),
    );
    this.env = {
      ...Object.fromEntries(inherited),
      ...{ TMPDIR: this.tmp, TEMP: this.tmp, TMP: this.tmp, FST_CACHE_DIR: path.join(home, 'cache') },
      FST_CONFIG_DIR: path.join(home, 'config'),
      ...{ GIT_CONFIG_GLOBAL: path.join(home, 'gitconfig'), GIT_CONFIG_NOSYSTEM: '1' },
    };
  }

  path(...names) {
    return path.join(this.dir, ...names);
  }

  write(files) {
    for (const [name, value] of Object.entries(files)) {
      const file = this.path(name);
      fs.mkdirSync(name.endsWith('/') ? file : path.dirname(file), { recursive: true });
      if (name.endsWith('/')) continue;
      if (value === null) fs.rmSync(file, { recursive: true });
      else if (value.special && value.link) fs.symlinkSync(value.link, file);
      else if (value.special) fs.writeFileSync(file, value.content, { mode: value.mode });
      else
        fs.writeFileSync(
          file,
          typeof value === 'string' || ArrayBuffer.isView(value) ? value : `${JSON.stringify(value, null, 2)}\n`,
        );
    }
    return this;
  }

  read(name, encoding = 'utf8') {
    return fs.readFileSync(this.path(name), encoding);
  }

  json(name) {
    return JSON.parse(this.read(name));
  }

  has(name) {
    return fs.lstatSync(this.path(name), { throwIfNoEntry: false }) !== undefined;
  }

  mode(name) {
    return (fs.statSync(this.path(name)).mode & 0o777).toString(8);
  }

  /** Every file with its text, every link as `-> target`, and every empty folder as `name/`. */
  tree(folder = '.') {
    const found = {};
    const walk = (prefix) => {
      const entries = fs.readdirSync(this.path(folder, prefix), { withFileTypes: true });
      if (entries.length === 0 && prefix) found[prefix] = '';
      for (const entry of entries) {
        const name = prefix + entry.name;
        if (entry.isDirectory()) walk(`${name}/`);
        else
          found[name] = entry.isSymbolicLink()
            ? `-> ${fs.readlinkSync(this.path(folder, name))}`
            : this.read(path.join(folder, name));
      }
    };
    walk('');
    return found;
  }

  /** Runs the built command. A last argument that is an object holds `env`, `cwd`, `bin`, `uid` or `gid`. */
  fst(...args) {
    const { bin = BIN, ...options } = typeof args.at(-1) === 'object' ? args.pop() : {};
    return this.spawn(process.execPath, [bin, ...args], options);
  }

  /** Runs it, and fails the test with its messages unless it succeeds. */
  async ok(...args) {
    const result = await this.fst(...args);
    if (result.code !== 0) throw new Error(`fst exited with ${result.code}:\n${result.stderr}${result.stdout}`);
    return result;
  }

  /** The promise has the `child` too. */
  spawn(file, args, { env, cwd = '.', ...user } = {}) {
    const child = spawn(file, args, {
      ...user,
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    afterTest(() => child.kill('SIGKILL'));
    const printed = { stdout: '', stderr: '' };
    for (const name of Object.keys(printed))
      child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
    const ended = new Promise((resolve, reject) => {
      child
        .on('error', reject)
        .on('close', (code, signal) => resolve({ code, signal, ...printed, json: () => JSON.parse(printed.stdout) }));
    });
    return Object.assign(ended, { child });
  }
}

export async function until(holds, describe = () => holds.toString()) {
  for (const started = Date.now(); !holds(); await new Promise((resolve) => setTimeout(resolve, 10))) {
    if (Date.now() - started > 30_000) throw new Error(`Gave up waiting for ${describe()}`);
  }
}

/** A process that has ended but was not yet collected counts as ended. */
export function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    return process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
