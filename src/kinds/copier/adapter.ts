// Makes a recipe of a copier template.
import type { Adaptation, KeyLanguage, KeyScope, OwnScript } from '../../recipe/adaptation';
import type { AdaptedRecipe, Adapter } from '../kind';
import { checkTemplate } from './check';
import { readStructuredAnswers } from './data-files';
import { excludedBy, writeFiles } from './files';
import { migrationCommands } from './migrations';
import { ownQuestion, promptOf } from './prompts';
import { Scope } from './scope';
import { commandOf, taskOf, wordingOf } from './tasks';
import { CopierTemplate } from './template';
import { atNewestRelease, type VersionNames, versionNamesOf, versionOf } from './version';

export const copierAdapter: Adapter = {
  readdress: (address) => Promise.resolve(atNewestRelease(address)),
  async recipeOf(foreign, marker) {
    const template = new CopierTemplate(foreign, marker, await versionOf(foreign));
    readStructuredAnswers(template);
    const hasMigrations = template.settings.list('_migrations').length > 0;
    return recipeOf(template, hasMigrations ? await versionNamesOf(foreign, template.version) : new Map());
  },
};

function recipeOf(template: CopierTemplate, versionNames: VersionNames): AdaptedRecipe {
  const { settings, questions, version, foreign } = template;
  /** Set once the questions are settled. */
  let answered: Scope | undefined;
  let letsGoOf: Adaptation['letsGoOf'];
  const message = (key: string) => answered!.renderSetting(settings.text(key), key).trimEnd();
  const greeting = template.isUpdate ? '' : settings.text('_message_before_copy');

  return {
    fields: {
      from: '.',
      prompts: questions.map(promptOf),
      message: (!template.isUpdate && settings.text('_message_after_copy')) || undefined,
    },
    locate: ([key, index]) =>
      key === 'prompts' && typeof index === 'number'
        ? questions[index]!.place()
        : {
            file: foreign.label(foreign.folder),
            ...settings.placeOf(key === 'message' ? '_message_after_copy' : '_tasks'),
          },
    language: languageOf(template, () => message('_message_after_copy')),
    greeting: greeting
      ? (random) =>
          new Scope(template, {}, random).renderSetting(greeting, '_message_before_copy', { turn: 0 }).trimEnd()
      : undefined,
    handler(recipe, renderer, workplace) {
      answered = new Scope(template, recipe.context, workplace.random);
      if (template.isUpdate) {
        // With the old answers, since a file that a changed answer excludes does go.
        const earlier = new Scope(template, { ...recipe.context, ...foreign.stored }, workplace.random);
        letsGoOf = excludedBy(earlier, 'update');
      }
      return writeFiles(answered, renderer, workplace);
    },
    letsGoOf: (name) => letsGoOf?.(name) ?? false,
    scripts: tasksOf(template),
    check: () => checkTemplate(template),
    toolRecord: () => ({
      address: version.address,
      commit: version.commit,
      version: version.described,
      file: answered?.answersFile,
    }),
    upgrade: {
      commands: (stage, from, to) => migrationCommands(stage, { from, to, versionNames }, answered!),
      message: (stage) => message(`_message_${stage}_update`),
    },
  };
}

function languageOf(template: CopierTemplate, lastWords: () => string): KeyLanguage {
  const questionAt = ({ at, context, random }: KeyScope) =>
    new Scope(template, context, random).question(Number(at[1]));
  return {
    // The other keys that reach it are those of a question, which `question` settles.
    render: lastWords,
    evaluate: (_, scope) => questionAt(scope).isWanted,
    question: (scope) => ownQuestion(template.questions[Number(scope.at[1])]!, questionAt(scope)),
  };
}

function tasksOf(template: CopierTemplate): OwnScript[] {
  const { settings } = template;
  return settings.list('_tasks').map((written) => {
    const task = taskOf(written, '_tasks', settings);
    return {
      stage: 'shape',
      action: `run the task: ${wordingOf(task.command)}`,
      async run({ folder, isScratch, context, random, start }) {
        const scope = new Scope(template, context, random);
        const commandFor = (operation: string) =>
          commandOf(task, scope, folder, { stage: 'task', copier_operation: operation });
        // What is meant for a new project, such as publishing it, must not be done to a scratch folder.
        const command = commandFor(isScratch ? 'update' : 'copy');
        if (command) await start({ ...command, isOnce: !isScratch && !commandFor('update') });
      },
    };
  });
}
