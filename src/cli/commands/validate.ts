import path from 'node:path';
import { withSession } from '../../api/built-ins';
import { planRecipes } from '../../api/fst';
import { InvalidSchemaError } from '../../base/errors';
import { lstatOf } from '../../base/paths';
import { counted } from '../../base/wording';
import type { RecipeInput, RunOptions } from '../../context/options';
import type { Session } from '../../context/session';
import { findGenerator, isGeneratorName } from '../../create/generators';
import { planGenerator } from '../../create/run-generator';
import { recipeFor } from '../../create/template';
import { recipesCollectedIn } from '../../locate/recipe-collection';
import { localFolderOf } from '../../locate/recipe-inputs';
import { validatePaths } from '../../plan/missing-sources';
import type { PlannedRun } from '../../run/engine';
import { command } from '../command';
import { DATA_FLAGS, RECIPE_FLAGS, recipeInputs, runOptions, SOURCE_FLAGS } from '../run-flags';

const { data, set } = DATA_FLAGS;

export const validateCommand = command({
  name: 'validate',
  args: '[RECIPE..]',
  summary: 'Check recipes and their templates without running them',
  flags: { strict: { describe: 'Fail on warnings too' }, ...RECIPE_FLAGS, data, set, ...SOURCE_FLAGS },
  examples: [
    ['fst validate --strict', 'Check ./recipes.fstr.json, and fail on an unknown key too'],
    ['fst validate .fstr/generators', 'Check each recipe of a folder'],
  ],
  run(call) {
    const options = { ...runOptions(call), scripts: false, yes: true };
    return withSession(options, async (session) => {
      const { validateTemplates } = await import('../../validate/template-checks');
      const unchecked: string[] = [];
      let recipes = 0;
      for await (const run of runsFor(recipeInputs(call).map(recipeFor), options, session)) {
        await validatePaths(run);
        unchecked.push(...(await validateTemplates(run)).map(({ name }) => name));
        // Another tool's template is run by a recipe of ours, and the two count as one.
        recipes += [...run.graph.nodes].filter(({ entry }) => !entry.file.adaptation).length;
      }
      const { warnings } = session;
      const warned = counted(warnings.length, 'warning');
      if (call.flags.strict && warnings.length > 0)
        throw new InvalidSchemaError(`${warned}, which --strict does not allow`);
      const text = `Valid: ${counted(recipes, 'recipe')}${warnings.length > 0 ? `, ${warned}` : ''}.\n`;
      const limit = `Some files of the recipe ${unchecked.map((name) => `"${name}"`).join(', ')} were not read, because they are only fetched or chosen during a run.\n`;
      return { json: { recipes, warnings, unchecked }, text: unchecked.length > 0 ? text + limit : text };
    });
  },
});

/** Recipes that are named together are one run. Those of a folder of recipes are one each. */
async function* runsFor(inputs: RecipeInput[], options: RunOptions, session: Session): AsyncGenerator<PlannedRun> {
  const { cwd } = session;
  const only = inputs.length === 1 && options.output === undefined ? inputs[0] : undefined;
  const isBareName = typeof only === 'string' && isGeneratorName(only) && !lstatOf(path.resolve(cwd, only));
  const generator = isBareName ? findGenerator(only, cwd) : undefined;
  const folder = only === undefined ? undefined : localFolderOf(only, cwd);
  const collected = folder === undefined ? [] : recipesCollectedIn(folder);
  if (generator) yield planGenerator(generator, options, session);
  else if (collected.length === 0) yield planRecipes(inputs, options, session);
  for (const recipe of collected) yield planRecipes([recipe], options, session);
}
