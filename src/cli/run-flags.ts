import { UsageError } from '../base/errors';
import type { RunOptions } from '../context/options';
import { splitList } from '../recipe/given-data';
import { CONFLICT_POLICIES, KIND_NAMES } from '../recipe/schema';
import type { Call, Flags } from './command';

export const RECIPE_FLAGS = {
  recipe: { short: 'r', value: 'RECIPE', many: true, describe: 'another way to name a recipe' },
  output: { short: 'o', value: 'DIR', describe: 'the folder to write in (default: the working folder)' },
} as const satisfies Flags;

export const DATA_FLAGS = {
  data: { value: 'FILE', many: true, describe: 'a JSON or YAML file of answers and data' },
  set: { value: 'NAME=VALUE', many: true, describe: 'one answer or value, such as db.port=5432; it wins over --data' },
  yes: { short: 'y', describe: 'Take the default of every question' },
} as const satisfies Flags;

export const SUBDIR_FLAG = {
  subdir: { value: 'PATH', describe: 'the folder of the source that is the template' },
} as const satisfies Flags;

export const KIND_FLAG = {
  kind: { value: 'KIND', choices: KIND_NAMES, describe: 'What to take the template for, whatever its files say' },
} as const satisfies Flags;

export const PIN_FLAG = {
  pin: { describe: 'Stay on this ref in updates, until --ref changes it' },
} as const satisfies Flags;

export const PREVIEW_FLAGS = {
  'dry-run': { describe: 'Show what would be written; write nothing, run no script' },
  diff: { describe: 'A dry run that shows the changed lines too' },
} as const satisfies Flags;

export const WRITE_FLAGS = {
  conflict: {
    value: 'POLICY',
    choices: CONFLICT_POLICIES,
    describe: 'What to do if you have a different file of that name',
  },
  force: { short: 'f', describe: 'Replace your files where they differ (--conflict overwrite)' },
  'no-scripts': { describe: 'Run no script' },
  parallel: { short: 'p', value: 'COUNT', describe: 'how many recipes may run at once (default 10)' },
  exclude: { short: 'e', value: 'NAMES', many: true, describe: 'folders to leave out (default node_modules,.git)' },
} as const satisfies Flags;

export const SOURCE_FLAGS = {
  cache: { short: 'c', describe: 'Keep what is fetched in the cache, and use it next time' },
  refresh: { describe: 'Fetch everything again, and renew the cache' },
  offline: { describe: 'Fetch nothing, and use only the cache' },
  trust: { describe: 'Let fetched recipes run scripts, handlers and templates' },
} as const satisfies Flags;

type AllFlags = typeof RECIPE_FLAGS &
  typeof DATA_FLAGS &
  typeof PREVIEW_FLAGS &
  typeof WRITE_FLAGS &
  typeof SOURCE_FLAGS;

/** The library options for whichever of the flags above a command takes. */
export function runOptions({ flags, reporter, signal, prompt, sharedFetches }: Call<AllFlags>): RunOptions {
  if (flags.parallel !== undefined && !/^0*[1-9]\d*$/.test(flags.parallel)) {
    throw new UsageError(`--parallel must be a whole number, 1 or more, not "${flags.parallel}"`);
  }
  if (flags.force && flags.conflict && flags.conflict !== 'overwrite') {
    throw new UsageError({ message: `--force contradicts --conflict ${flags.conflict}`, hint: 'Give one of them.' });
  }
  return {
    output: flags.output,
    dataFiles: flags.data,
    set: flags.set,
    yes: flags.yes,
    dryRun: flags['dry-run'] || flags.diff,
    diff: flags.diff,
    conflict: flags.force ? 'overwrite' : flags.conflict,
    scripts: !flags['no-scripts'],
    parallel: flags.parallel === undefined ? undefined : Number(flags.parallel),
    exclude: flags.exclude?.flatMap(splitList),
    cache: flags.cache,
    refresh: flags.refresh,
    offline: flags.offline,
    trust: flags.trust,
    rememberedTrust: true,
    onEvent: reporter.onEvent,
    prompt,
    signal,
    sharedFetches,
  };
}

/** With no recipe named, the one in the working folder. */
export function recipeInputs({ args, flags }: Call<typeof RECIPE_FLAGS>): string[] {
  const named = [...(flags.recipe ?? []), ...args];
  return named.length > 0 ? named : ['.'];
}
