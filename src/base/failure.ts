import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap, inspect } from 'node:util';
import type { Place } from './diagnostic';
import { FstError, RecipeRuntimeError } from './errors';
import { shown } from './paths';

const REMEDIES: Record<string, string> = {
  EACCES: 'Check the permissions of that path and of the folders above it.',
  EPERM: 'Check the permissions of that path, and that no other program holds it open.',
  EROFS: 'Choose a folder that can be written to.',
  ENOSPC: 'Free some space and run again.',
  EDQUOT: 'Free some space and run again.',
  ENAMETOOLONG: 'Use a shorter name.',
  ELOOP: 'A symbolic link on that path leads back to itself; remove it.',
  ENOTDIR: 'A file stands where a folder is needed; move it away.',
  EMFILE: 'Lower --parallel, or raise the limit on open files.',
};

/** Turns anything thrown into one of our errors. `doing` completes "Could not …". */
export function asFailure(error: unknown, doing: string, place?: Place): FstError {
  if (error instanceof FstError) return error;
  const hint = REMEDIES[errorCode(error) ?? ''];
  return new RecipeRuntimeError(
    { ...place, message: `Could not ${doing}: ${reasonOf(error, doing)}`, hint },
    { cause: error },
  );
}

/** The same for an error from a user's code, placed at the line of `file` that threw it. */
export function asCodeFailure(error: unknown, doing: string, file?: string): FstError {
  return asFailure(error, doing, file === undefined ? undefined : placeInStack(error, file));
}

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function reasonOf(error: unknown, context = ''): string {
  const { errno, path, message, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  // Reading or writing an open file names no path. Other errors without one say more in their own words.
  const isFileCall = path === undefined ? syscall === 'write' || syscall === 'read' : !syscall?.startsWith('spawn');
  const system = errno !== undefined && isFileCall ? getSystemErrorMap().get(errno) : undefined;
  if (system) {
    const namesPath = path === undefined || context.includes(shown(path)) || /\.fst-\w+\.tmp$/.test(path);
    return `${system[1]} (${system[0]})${namesPath ? '' : ` at ${shown(path)}`}`;
  }
  if (typeof message === 'string') return message.replace(/\nRequire stack:[^]*/, '').trim();
  return typeof error === 'string' ? error : inspect(error);
}

function placeInStack(error: unknown, file: string): Place {
  const stack = String((error as { stack?: unknown } | null | undefined)?.stack);
  // Stacks name a module by its real path, sometimes as a URL.
  const real = fs.existsSync(file) ? fs.realpathSync(file) : file;
  for (const row of stack.replace(/file:\/\/\/[^\s:)]+/g, (url) => fileURLToPath(url)).split('\n')) {
    const position = /^:(\d+)(?::(\d+))?/.exec(row.split(real)[1] ?? row.split(file)[1] ?? '');
    if (!position || !fs.existsSync(file)) continue;
    const line = Number(position[1]);
    const sourceLine = fs.readFileSync(file, 'utf8').split(/\r?\n/)[line - 1];
    return { file: shown(file), line, column: Math.max(1, Number(position[2] ?? 1)), sourceLine };
  }
  return { file: shown(file) };
}
