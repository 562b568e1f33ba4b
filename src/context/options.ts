import { describeValue } from '../base/data';
import { UsageError } from '../base/errors';
import type { Prompt } from '../base/prompt';
import { didYouMean } from '../base/wording';
import type { ConflictPolicy } from '../output/conflicts';
import type { DataOptions } from '../recipe/given-data';
import { CONFLICT_POLICIES } from '../recipe/schema';
import type { FetchOptions } from '../sources/fetcher';
import type { TrustOptions } from '../trust/trust-gate';
import type { RunEvent } from './events';
import type { RecipeSchema } from './recipe';
import type { SharedFetches } from './shared-fetches';

/** A recipe, or the path, URL or JSON text of one. */
export type RecipeInput = RecipeSchema | string;

export interface RunOptions extends DataOptions, FetchOptions, TrustOptions {
  /** What relative paths start from. Default: the working folder of the process. */
  cwd?: string;
  /** What a root `to` is relative to. Default: `cwd`. */
  output?: string;
  /** How many recipes may run at once. Default: 10. */
  parallel?: number;
  /** Folder names to leave out of every source, in place of .git and node_modules. */
  exclude?: string[];
  /** Run only these recipes, with their sub-recipes and what they wait for. */
  only?: string[];
  /** Overrides the `conflict` of every recipe. */
  conflict?: ConflictPolicy;
  /** Take the default of every question, though there is a `prompt`. It is not trust. */
  yes?: boolean;
  /** Leave fst.lock.json and fst.base.gz in the output, for `update`. `create` does so by default. */
  lock?: boolean;
  /** `false` runs no script. */
  scripts?: boolean;
  /** Write nothing and run no script; the result tells what would happen. */
  dryRun?: boolean;
  /** With `dryRun`, give each new or differing file a `diff`. */
  diff?: boolean;
  onEvent?: (event: RunEvent) => void;
  /** Without it nothing is asked, and a needed answer is an error. */
  prompt?: Prompt;
  signal?: AbortSignal;
  /** @internal */
  sharedFetches?: SharedFetches;
}

const NAMES = Object.keys({
  cwd: 0,
  output: 0,
  parallel: 0,
  exclude: 0,
  only: 0,
  conflict: 0,
  yes: 0,
  lock: 0,
  scripts: 0,
  dryRun: 0,
  diff: 0,
  trust: 0,
  rememberedTrust: 0,
  onEvent: 0,
  prompt: 0,
  signal: 0,
  data: 0,
  dataFiles: 0,
  set: 0,
  cache: 0,
  refresh: 0,
  offline: 0,
  limits: 0,
} satisfies Record<Exclude<keyof RunOptions, 'sharedFetches'>, 0>);

/** Programs written for fst pass options that mean nothing here, so only a name that is nearly ours is refused. */
export function assertValidOptions(options: RunOptions): void {
  if (typeof options !== 'object') throw new UsageError(`the options must be an object, not ${describeValue(options)}`);
  for (const name of Object.keys(options)) {
    const hint = NAMES.includes(name) ? undefined : didYouMean(name, NAMES);
    if (hint) throw new UsageError({ message: `there is no option "${name}"`, hint });
  }
  const { parallel = 1, conflict = 'skip' } = options;
  if (!(parallel >= 1)) throw new UsageError(`parallel must be 1 or more, not ${parallel}`);
  if (!CONFLICT_POLICIES.includes(conflict))
    throw new UsageError(`conflict must be one of ${CONFLICT_POLICIES.join(', ')}, not "${conflict}"`);
}
