import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap, inspect } from 'node:util';
import type { Place } from './diagnostic';
import { FstError, RecipeRuntimeError } from './errors';
import { shown, statOf } from './paths';

const REMEDIES: Record<string, string> = {
  EACCES: 'Check the permissions of that path and of the folders above it.',
  EPERM: 'Check the permissions of that path, and that no other program holds it open.',
  EBUSY: 'Close the program that holds it open, and run again.',
  EROFS: 'Choose a folder that can be written to.',
  ENOSPC: 'Free some space and run again.',
  EDQUOT: 'Free some space and run again.',
  ENAMETOOLONG: 'Use a shorter name.',
  ELOOP: 'A symbolic link on that path leads back to itself; remove it.',
  ENOTDIR: 'There is a file where a folder is needed. Move it away.',
  EMFILE: 'Lower --parallel, or raise the limit on open files.',
};

const LINK_REMEDY = 'To make symbolic links, turn on Developer Mode in the settings of Windows.';

/** Turns anything thrown into one of our errors. `doing` completes "Could not …". */
export function asFailure(error: unknown, doing: string, place?: Place): FstError {
  if (error instanceof FstError) return error;
  const hint = lacksLinkRight(error) ? LINK_REMEDY : REMEDIES[errorCode(error) ?? ''];
  return new RecipeRuntimeError(
    { ...place, message: `Could not ${doing}: ${reasonOf(error, doing)}`, hint },
    { cause: error },
  );
}

function lacksLinkRight(error: unknown): boolean {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  return process.platform === 'win32' && code === 'EPERM' && syscall === 'symlink';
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

/** The line of `file` that threw; where the stack lacks it, that of a file beside or below it, which it may import. */
function placeInStack(error: unknown, file: string): Place {
  if (!fs.existsSync(file)) return { file: shown(file) };
  const stack = String((error as { stack?: unknown } | null | undefined)?.stack);
  // Stacks name a module by its real path, sometimes as a URL.
  const rows = stack.replace(/file:\/\/\/[^\s:)]+/g, (url) => fileURLToPath(url)).split('\n');
  const spellings = [fs.realpathSync(file), file];
  const frames = rows.flatMap((row) => {
    const folder = spellings.map((each) => path.dirname(each) + path.sep).find((each) => row.includes(each));
    const [, name, line, column = 1] =
      (folder && /^(.+?):(\d+)(?::(\d+))?/.exec(row.slice(row.indexOf(folder) + folder.length))) || [];
    if (!name || name.includes('node_modules') || (folder + name).startsWith(__dirname + path.sep)) return [];
    const isFile = spellings.includes(folder + name);
    return { at: isFile ? file : path.join(path.dirname(file), name), line: Number(line), column: Number(column) };
  });
  const frame = frames.find(({ at }) => at === file) ?? frames.find(({ at }) => statOf(at)?.isFile());
  if (!frame) return { file: shown(file) };
  const sourceLine = fs.readFileSync(frame.at, 'utf8').split(/\r?\n/)[frame.line - 1];
  // The compiler puts its own code in front of the first line.
  const column = frame.column > (sourceLine?.length ?? 0) + 1 ? 1 : Math.max(1, frame.column);
  return { file: shown(frame.at), line: frame.line, column, sourceLine };
}
