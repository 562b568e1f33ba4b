import path from 'node:path';
import { readGivenData } from './recipe/data';
import { type EngineOptions, RunContext } from './run/context';
import { Execution } from './run/execution';
import type { RecipeInput, RunOptions } from './run/options';
import { Planner } from './run/planner';
import { Recipe } from './run/recipe';
import type { RunResult } from './run/result';
import { Session } from './run/session';
import type { TemplateInput } from './run/template';
import { WIRING } from './wiring';

/** @internal Recipes that have been read and checked. */
export interface Planned {
  run: RunContext;
  planner: Planner;
}

/** Runs recipes. An error thrown once recipes have begun to run carries the `result` so far. */
export function fst(recipes: RecipeInput | RecipeInput[], options: RunOptions = {}): Promise<RunResult> {
  return withPlan([recipes].flat(), options, execute);
}

/** @internal */
export function withPlan<T>(
  inputs: (RecipeInput | TemplateInput)[],
  options: RunOptions,
  work: (planned: Planned) => T | Promise<T>,
): Promise<T> {
  return Session.use(options, async (session) => work(await plan(session, inputs, options)));
}

/** @internal */
export async function plan(
  session: Session,
  inputs: (RecipeInput | TemplateInput)[],
  options: EngineOptions,
): Promise<Planned> {
  const given = await readGivenData(options, session.cwd, (warning) => session.warn(warning));
  const run = new RunContext(session, options, given, WIRING);
  const planner = new Planner(run);
  await planner.plan(inputs);
  return { run, planner };
}

/** @internal */
export function execute({ run, planner }: Planned): Promise<RunResult> {
  return new Execution(run, planner).execute();
}

Recipe.runAlone = async (schema, options) => {
  const { output, files } = await fst(schema, options);
  return files.map((file) => path.resolve(output, file.path));
};
