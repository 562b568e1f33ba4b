// Loads the bundles for the command. Compiling them would take longer than most runs do, so the build leaves V8's
// bytecode beside each. That fits one Node only; any other compiles as usual.
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const OPENING = '(function (exports, require, module, __filename, __dirname) {';
const CLOSING = '\n})';

/** By the file in which the bytecode of each is kept. */
export const scripts = new Map<string, Script>();

/** All files are read into this, since fresh memory costs more than reading does. */
let space = Buffer.allocUnsafeSlow(1024 * 1024);

export const load = Object.assign((name: string): unknown => {
  if (!name.startsWith('./')) return module.require(name);
  const filename = path.join(__dirname, name);
  return (require.cache[filename] ?? evaluate(name, filename)).exports;
}, require);

function evaluate(name: string, filename: string): NodeJS.Module {
  const saved = `${filename}.${process.version}-${process.platform}-${process.arch}.bytecode`;
  const source = read(filename, OPENING, CLOSING).toString('latin1');
  const script = new Script(source, {
    // The bytecode keeps this name, which should not be a path of the machine that built it.
    filename: `fstr/dist${name.slice(1)}`,
    cachedData: fs.existsSync(saved) ? read(saved) : undefined,
  });
  scripts.set(saved, script);
  // Registered, so that a handler which imports fstr gets these very classes.
  const made = new (module.constructor as new (id: string) => NodeJS.Module)(filename);
  require.cache[filename] = Object.assign(made, { filename, loaded: true });
  (script.runInThisContext() as (...wrapper: unknown[]) => void)(made.exports, load, made, filename, __dirname);
  return made;
}

/** The bytes hold until the next call. */
function read(file: string, before = '', after = ''): Buffer {
  const handle = fs.openSync(file, 'r');
  try {
    const size = before.length + fs.fstatSync(handle).size + after.length;
    if (size > space.length) space = Buffer.allocUnsafeSlow(size);
    let end = space.write(before);
    for (let count; (count = fs.readSync(handle, space, end, space.length - end, null)) > 0;) end += count;
    return space.subarray(0, end + space.write(after, end));
  } finally {
    fs.closeSync(handle);
  }
}
