import path from 'node:path';
import { constantCase } from 'change-case';
import type { Data } from '../base/data';
import type { Scratch } from '../base/scratch';
import { NOT_IN_WORKING_FOLDER } from '../doors/find-program';
import { toolFolders } from './tool-folders';

// Linux refuses a variable over 128 KiB and Windows one over 32 KiB; such values are in FST_DATA_FILE only.
const LONGEST_VARIABLE = 30_000;

/** What a script is told of its recipe. */
export interface ScriptSurroundings {
  /** The recipe's name. */
  name: string;
  folder: string;
  source?: string;
  /** The source, unless it came with programs that nobody has trusted. */
  toolSource?: string;
  cwd?: string;
  data: Data;
  env?: Record<string, string>;
  scratch: Scratch;
}

export function environmentFor({
  name,
  folder,
  source,
  toolSource,
  cwd,
  data,
  env,
  scratch,
}: ScriptSurroundings): NodeJS.ProcessEnv {
  // When a script calls fst, the outer recipe's values must not pass for the inner one's.
  const inherited = Object.entries(process.env).filter(([key]) => !/^FST_(SRC$|DATA_)/.test(key));
  const pathKey = pathVariable();
  const tools = new Set([folder, toolSource, cwd].flatMap((start) => (start ? toolFolders(start) : [])));
  const dataFile = scratch.file('data.json', JSON.stringify(data, jsonSafe(), 2));
  return {
    ...Object.fromEntries(inherited),
    ...dataVariables(data),
    [pathKey]: [...tools, process.env[pathKey]].filter(Boolean).join(path.delimiter),
    ...NOT_IN_WORKING_FOLDER,
    ...(source && { FST_SRC: source }),
    FST_DEST: folder,
    FST_NAME: name,
    FST_DATA_FILE: dataFile,
    ...env,
  };
}

/** Windows spells it in any case, and two spellings would be two variables. */
function pathVariable(): string {
  if (process.platform !== 'win32') return 'PATH';
  return Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
}

/** `projectName` is offered as FST_DATA_PROJECT_NAME and as FST_DATA_PROJECTNAME. */
function dataVariables(data: Data): Record<string, string> {
  const scalars = Object.entries(data)
    .filter(([, value]) => ['string', 'number', 'boolean'].includes(typeof value))
    .map(([key, value]) => [key, String(value)] as const)
    .filter(([, text]) => text.length <= LONGEST_VARIABLE && !text.includes('\0'));
  const spellings = [constantCase, (key: string) => key.toUpperCase()];
  return Object.fromEntries(
    spellings.flatMap((spell) => scalars.map(([key, text]) => [`FST_DATA_${spell(key).replace(/\W/g, '_')}`, text])),
  );
}

/** Handlers may have put anything into data, such as an object that holds itself. */
function jsonSafe(): (this: unknown, key: string, value: unknown) => unknown {
  const ancestors: unknown[] = [];
  return function (_, value) {
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return value;
    ancestors.length = ancestors.indexOf(this) + 1;
    if (ancestors.includes(value)) return undefined;
    ancestors.push(value);
    return value;
  };
}
