import path from 'node:path';
import { RunContext } from './run/context';
import { Execution } from './run/execution';
import type { RecipeInput, RunOptions } from './run/options';
import { Planner } from './run/planner';
import { Recipe } from './run/recipe';
import type { RunResult } from './run/result';
import { WIRING } from './wiring';

/** Runs recipes. An error thrown once recipes have begun to run carries the `result` so far. */
export function fst(recipes: RecipeInput | RecipeInput[], options: RunOptions = {}): Promise<RunResult> {
  return withPlan([recipes].flat(), options, (run, planner) => new Execution(run, planner).execute());
}

/** Reads and checks recipes, then hands the graph to `work`. */
export function withPlan<T>(
  inputs: RecipeInput[],
  options: RunOptions,
  work: (run: RunContext, planner: Planner) => T | Promise<T>,
): Promise<T> {
  return RunContext.use(options, WIRING, async (run) => {
    const planner = new Planner(run);
    await planner.plan(inputs);
    return work(run, planner);
  });
}

Recipe.runAlone = async (schema, options) => {
  const { output, files } = await fst(schema, options);
  return files.map((file) => path.resolve(output, file.path));
};
