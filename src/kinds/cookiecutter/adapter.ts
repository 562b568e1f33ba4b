// Makes a recipe of a cookiecutter template. docs/cookiecutter.md says what is the same, and what is not.
import path from 'node:path';
import type { Data } from '../../base/data';
import type { ForeignTemplate } from '../../context/foreign-template';
import type { OwnScript } from '../../recipe/adaptation';
import type { PromptSchema } from '../../recipe/schema';
import type { AdaptedRecipe, Adapter } from '../kind';
import { checkTemplate } from './check';
import { Config } from './config';
import { Generation, type Parts } from './generation';
import { actionOf, afterPrePrompt, assertRunnable, hooksIn } from './hooks';
import { chooseNested, isNesting } from './nested';
import { applyOverrides, unwrapReplay } from './overrides';
import { Questions } from './questions';
import { Variables } from './variables';

export const cookiecutter: Adapter = {
  async recipeOf(template) {
    unwrapReplay(template.given);
    const choices: PromptSchema[] = [];
    let home = template.folder;
    let config = await configIn(home, template);
    while (isNesting(config)) {
      const { folder, prompt } = await chooseNested(config, choices.length, template);
      choices.push(prompt);
      home = path.join(home, path.relative(config.folder, folder));
      config = await configIn(folder, template);
    }
    return recipeOf(config, home, choices, template);
  },
};

async function configIn(folder: string, template: ForeignTemplate): Promise<Config> {
  const shipped = new Config(folder, template);
  // A template that cannot be run is refused before its hook starts.
  shipped.jinjaOptions();
  const prepared = await afterPrePrompt(folder, template);
  const label = (file: string) => template.label(path.join(folder, path.relative(prepared, file)));
  const config = prepared === folder ? shipped : new Config(prepared, { ...template, label });
  applyOverrides(config, template);
  return config;
}

/** `home` is where the chosen template lies, though `config` may have been read from a copy. */
function recipeOf(config: Config, home: string, choices: PromptSchema[], template: ForeignTemplate): AdaptedRecipe {
  const options = { ...config.jinjaOptions(), now: template.now };
  const allHooks = hooksIn(config.folder, template);
  const hooks = allHooks.filter(({ when }) => when !== 'pre_prompt');
  const projectFolder = config.projectFolder(options, !template.start && hooks.length < allHooks.length);
  if (template.start) assertRunnable(hooks, template);
  const variables = new Variables(config, options, () => template.randomFor('variables'));
  const questions = new Questions(choices, variables, config, template);

  const parts: Parts = { template, config, home, options, variables, hooks };
  let current: Generation | undefined;
  const generation = (answers: Data) => (current ??= new Generation(parts, answers));
  const scripts = hooks.map((hook): OwnScript => ({
    stage: hook.when === 'pre_gen_project' ? 'before' : 'shape',
    action: actionOf(hook),
    run: (tools) => generation(tools.context).runHook(hook, tools),
  }));
  return {
    fields: { from: '.', prompts: questions.prompts, excludeDirs: ['.git'] },
    folder: path.join(config.folder, projectFolder),
    language: questions,
    scripts,
    handler: (recipe, renderer, workplace) => generation(recipe.context).writeFiles(renderer, workplace),
    check: () => ({
      ...checkTemplate(parts, path.join(config.folder, projectFolder)),
      hasUnreadFiles: choices.length > 0,
    }),
    toolAnswers: (answers) => variables.asInContext(answers),
    projectName: (answers) => new Generation(parts, answers).renderName(projectFolder),
    locate: (at) => config.place(questions.variableAt(at)?.key),
  };
}
