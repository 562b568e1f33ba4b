import type { Readable } from 'node:stream';
import { throwIfCancelled } from '../base/cancellation';
import { findProgram, windowsProgram } from './find-program';
import type { Grant } from './grant';
import type { Exit } from './start-process';

const GRACE_MS = 2000;
const LONGEST_LINE = 64 * 1024;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface ProcessOptions {
  grant: Grant;
  cwd: string;
  env: NodeJS.ProcessEnv;
  shell?: boolean;
  /** Lets the program ask for a password in the user's terminal. */
  keepTerminal?: boolean;
  timeoutMs?: number;
  signal?: AbortSignal;
  input?: Buffer;
  /** Takes stdout as bytes, in place of lines. */
  onOutput?: (chunk: Buffer) => void;
  onLine(line: string, stream: 'stdout' | 'stderr'): void;
}

export interface ProcessEnd extends Exit {
  timedOut: boolean;
}

/** The door for processes. It runs a program and streams its lines. A time-out or cancellation ends it with all that it started. */
export async function runProcess(file: string, args: string[], options: ProcessOptions): Promise<ProcessEnd> {
  options.grant.demand(`run ${[file, ...args].join(' ')}`);
  const { startProcess } = await import('./start-process');
  const { cwd, env, shell, input, signal, timeoutMs } = options;
  throwIfCancelled(signal);
  const program = shell ? file : findProgram(file, env);
  if (program === undefined) return { timedOut: false, startError: 'ENOENT' };
  const ownGroup = process.platform !== 'win32' && !options.keepTerminal;
  const { child, exit } = await startProcess(program, args, { cwd, env, shell, input, detached: ownGroup });
  if (!child) return { ...(await exit), timedOut: false };
  if (options.onOutput) child.stdout.on('data', options.onOutput);
  const flushes = (options.onOutput ? (['stderr'] as const) : (['stdout', 'stderr'] as const)).map((name) =>
    readLines(child[name], (line) => options.onLine(line, name)),
  );

  const kill = (how: NodeJS.Signals): void => {
    if (child.pid === undefined) return;
    if (process.platform === 'win32') {
      const args = ['/pid', String(child.pid), '/t', '/f'];
      // Where taskkill fails, the run must still not wait for ever.
      const killer = startProcess(windowsProgram('taskkill.exe'), args, {
        cwd: process.cwd(),
        env: process.env,
        detached: false,
      });
      return void killer.then(({ exit }) => exit).then(() => child.kill());
    }
    try {
      process.kill(ownGroup ? -child.pid : child.pid, how);
    } catch {
      // It has ended already.
    }
  };
  const killNow = () => kill('SIGKILL');
  let timedOut = false;
  let grace: NodeJS.Timeout | undefined;
  const stop = (): void => {
    kill('SIGTERM');
    grace ??= setTimeout(() => {
      killNow();
      // A daemon that left the group would hold these open for ever.
      child.stdout.destroy();
      child.stderr.destroy();
    }, GRACE_MS);
  };
  const onTimeout = (): void => {
    timedOut = true;
    stop();
  };
  const timer = timeoutMs === undefined ? undefined : setTimeout(onTimeout, Math.min(timeoutMs, LONGEST_TIMER_MS));
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();

  const result = await exit;
  signal?.removeEventListener('abort', stop);
  clearTimeout(timer);
  clearTimeout(grace);
  // Children that ignored the first signal and hold no pipe are still there.
  if (grace) killNow();
  flushes.forEach((flush) => flush());
  throwIfCancelled(signal);
  return { ...result, timedOut };
}

/** Gives a function that hands over the last, unfinished line. */
function readLines(stream: Readable, onLine: (line: string) => void): () => void {
  let rest = '';
  const flush = (): void => {
    if (rest !== '') onLine(rest);
    rest = '';
  };
  stream.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = (rest + chunk).split(/\r?\n/);
    rest = lines.pop() ?? '';
    lines.forEach((line) => onLine(line));
    if (rest.length > LONGEST_LINE) flush();
  });
  return flush;
}
