// One run at a time in a folder. The lock is held by the system, not kept in a file: it ends with its process, however
// that ends, and leaves nothing to clean up.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { throwIfCancelled } from '../base/cancellation';
import { errorCode } from '../base/failure';
import { realLocation } from '../base/paths';

const RETRY_MS = 100;
const O_EXLOCK = 0x20;
/** Tells a script's own fst which folders are held for it: `pid:key` for each. */
const HELD = 'FST_HELD_FOLDERS';

/** Set while users' code runs, which may call the library for its own folder. */
export const insideRun = new AsyncLocalStorage<true>();

/** Waits for the folder, and gives the function that lets it go. */
export async function lockFolder(folder: string, signal: AbortSignal, onWait: () => void): Promise<() => void> {
  const key = keyOf(folder);
  const held = () => (process.env[HELD] ?? '').split(' ').filter(Boolean);
  const own = `${process.pid}:${key}`;
  if (held().some((entry) => entry.endsWith(`:${key}`) && (entry !== own || insideRun.getStore()))) return () => {};

  let release = await tryLock(key);
  if (!release) onWait();
  for (; !release; release = await tryLock(key)) {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    throwIfCancelled(signal);
  }
  // In our own environment, so that it reaches what handlers start too.
  process.env[HELD] = [...held(), own].join(' ');
  return () => {
    const rest = held().filter((entry) => entry !== own);
    if (rest.length > 0) process.env[HELD] = rest.join(' ');
    else delete process.env[HELD];
    release();
  };
}

/** FNV-1a, which spares loading crypto. A collision would only make one run wait for another. */
function keyOf(folder: string): string {
  const real = realLocation(folder);
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(process.platform === 'linux' ? real : real.toLowerCase()))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16);
}

/** Undefined if another run has it. Where the system offers no lock, the run goes on without. */
async function tryLock(key: string): Promise<(() => void) | undefined> {
  try {
    if (process.platform !== 'linux' && process.platform !== 'win32') {
      const handle = fs.openSync(
        path.join(os.tmpdir(), `fst-${key}.lock`),
        fs.constants.O_CREAT | fs.constants.O_NONBLOCK | O_EXLOCK,
      );
      return () => fs.closeSync(handle);
    }
    const server = process
      .getBuiltinModule('node:net')
      .createServer((socket) => socket.destroy())
      .unref();
    const name = process.platform === 'win32' ? `\\\\.\\pipe\\fst-${key}` : `\0fst-${key}`.padEnd(108, '-');
    await new Promise<void>((resolve, reject) =>
      server.once('error', reject).listen({ path: name, exclusive: true }, resolve),
    );
    return () => void server.close();
  } catch (error) {
    return ['EADDRINUSE', 'EAGAIN'].includes(errorCode(error) ?? '') ? undefined : () => {};
  }
}
