// The two ways in which process.ts starts a program.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { errorCode } from '../base/failure';
import { windowsProgram } from './find-program';

export interface StartOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  detached: boolean;
  shell?: boolean;
  input?: Buffer;
}

export interface Exit {
  exitCode?: number;
  signal?: string;
  /** The system's error code, where the program could not be started. */
  startError?: string;
}

export interface Started {
  /** Absent if it is known already that the program did not start. */
  child?: { pid?: number; stdout: Readable; stderr: Readable; kill(): unknown };
  exit: Promise<Exit>;
}

/** execa takes longer to load than git takes to run, so a plain program is started without it. */
export function startProcess(program: string, args: string[], options: StartOptions): Promise<Started> {
  const mayBeBatchFile = process.platform === 'win32' && !/\.exe$/i.test(program);
  const start = options.shell || options.input || mayBeBatchFile ? startWithExeca : startPlainly;
  return start(program, args, options);
}

async function startPlainly(program: string, args: string[], { cwd, env, detached }: StartOptions): Promise<Started> {
  try {
    const child = spawn(program, args, { cwd, env, detached, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    await once(child, 'spawn');
    const exit = new Promise<Exit>((resolve) =>
      child.once('close', (exitCode, signal) =>
        resolve({ exitCode: exitCode ?? undefined, signal: signal ?? undefined }),
      ),
    );
    return { child, exit };
  } catch (error) {
    return { exit: Promise.resolve({ startError: errorCode(error) ?? 'EINVAL' }) };
  }
}

async function startWithExeca(program: string, args: string[], options: StartOptions): Promise<Started> {
  const { execa } = await import('execa');
  const { cwd, env, detached, shell, input } = options;
  const child = execa(program, args, {
    cwd,
    env,
    // Without ComSpec, Node would look for cmd.exe by its bare name.
    shell: shell && (process.platform !== 'win32' || windowsProgram('cmd.exe')),
    extendEnv: false,
    detached,
    ...(input ? { input } : { stdin: 'ignore' }),
    buffer: false,
    reject: false,
  });
  const exit = child.then(({ exitCode, signal, code = 'EINVAL' }) =>
    exitCode === undefined && signal === undefined ? { startError: code } : { exitCode, signal },
  );
  return { child, exit };
}
