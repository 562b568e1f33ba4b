import path from 'node:path';
import { withSession } from '../../api/built-ins';
import { withPlan } from '../../api/fst';
import type { Draft } from '../../author/draft';
import { HANDLER_KINDS } from '../../author/samples';
import { CancelledError, UsageError } from '../../base/errors';
import { isInside, obstacleTo, shown } from '../../base/paths';
import { counted } from '../../base/wording';
import { defaultRecipeIn } from '../../recipe/recipe-files';
import { type Call, command, type Flags } from '../command';
import { DATA_FLAGS } from '../run-flags';

const FLAGS = {
  name: { value: 'NAME', describe: 'the name of the recipe' },
  from: { value: 'SOURCE', describe: 'its source; a missing folder is made, with a sample' },
  to: { value: 'DIR', describe: 'its output folder' },
  handler: { value: 'KIND', choices: HANDLER_KINDS, describe: 'Its handler (default nunjucks)' },
  question: { value: 'NAME[:TYPE[:CHOICES]][=DEFAULT]', many: true, describe: 'a question for its users' },
  before: { value: 'COMMAND', describe: 'its before script' },
  after: { value: 'COMMAND', describe: 'its after script' },
  depends: { value: 'NAMES', many: true, describe: 'recipes that must finish first' },
  add: { value: 'NAME[:DEPENDS]', many: true, describe: 'a further recipe' },
  generator: { value: 'NAME', describe: 'write a generator for fst add into the project, or into DIR' },
  'from-dir': { value: 'PROJECT', describe: 'make the template from this project' },
  var: { value: 'NAME=VALUE', many: true, describe: 'with --from-dir, a value to turn into a question' },
  yes: DATA_FLAGS.yes,
} as const satisfies Flags;

export const newCommand = command({
  name: 'new',
  args: '[DIR]',
  summary: 'Write a new recipe with a wizard, or from an existing project',
  flags: FLAGS,
  examples: [
    ['fst new my-template', 'Be asked'],
    ['fst new t --yes --question port:number=80', 'In a script'],
    ['fst new t --from-dir shop --var name=acme-shop', 'From a real project'],
    ['fst new --generator page --from-dir src/Home', 'A generator, from one page'],
  ],
  async run(call) {
    const { reporter, signal } = call;
    const ask = call.flags.yes ? undefined : call.prompt;
    const { generator } = call.flags;
    const { folder, draft, trial } = await (generator === undefined
      ? newTemplate({ ...call, prompt: ask })
      : newGenerator(generator, call));

    const { file, text } = await (await import('../../author/draft')).recipeFileWith(folder, draft.recipes);
    if (!ask) reporter.say('info', text);
    else if (
      !(await ask({
        topic: 'data',
        name: 'write',
        type: 'confirm',
        detail: `\n${text}`,
        message: `Write ${shown(file)}?`,
        default: true,
      }))
    )
      throw new CancelledError();
    const wasWizard = ask && generator === undefined && call.flags['from-dir'] === undefined;
    if (wasWizard)
      reporter.answers.noteAdvice(`Your answers are in the recipe above. Correct it, and save it as ${shown(file)}.`);
    const { saveDraft } = await import('../../author/save-draft');
    const options = { signal, onEvent: reporter.onEvent };
    const files = await withSession(options, (session) => saveDraft(folder, draft, session));
    const others = files.length > 1 ? ` and ${counted(files.length - 1, 'more file')}` : '';
    return {
      json: { recipe: shown(file), files },
      text: `Wrote ${shown(file)}${others}. Try it: ${trial}\n`,
    };
  },
});

interface Proposal {
  folder: string;
  draft: Draft;
  /** A command to try it with. */
  trial: string;
}

async function newTemplate(call: Call<typeof FLAGS>): Promise<Proposal> {
  const folder = path.resolve(call.args[0] ?? '.');
  // Before the questions, so that they are not answered in vain.
  const obstacle = obstacleTo(folder);
  if (obstacle)
    throw new UsageError({ message: `${shown(obstacle)} is a file`, hint: 'Name another folder for the template.' });
  const existing = defaultRecipeIn(folder);
  const known = existing ? await withPlan([existing], { cwd: folder }, ({ graph }) => graph.names) : [];
  return { folder, draft: await draftOf(folder, known, call), trial: `fst create ${asWord(folder)} my-project` };
}

async function newGenerator(name: string, { args, flags, reporter }: Call<typeof FLAGS>): Promise<Proposal> {
  const { generatorFromPart, placeGenerator, sampleGenerator } = await import('../../author/generator-draft');
  const place = placeGenerator(name, args[0], process.cwd());
  const part = flags['from-dir'];
  const options = { ...flags, variables: variablesOf(flags), warn: reporter.warn.bind(reporter) };
  const draft = await (part === undefined
    ? sampleGenerator(place, flags)
    : generatorFromPart(place, path.resolve(part), options));
  const goThere = isInside(place.output, process.cwd()) ? '' : `cd ${asWord(place.output)} && `;
  return { folder: place.folder, draft, trial: `${goThere}fst add ${name} Example --dry-run` };
}

function asWord(folder: string): string {
  return /^[\w./-]+$/.test(shown(folder)) ? shown(folder) : JSON.stringify(shown(folder));
}

async function draftOf(
  folder: string,
  known: string[],
  { flags, prompt, reporter }: Call<typeof FLAGS>,
): Promise<Draft> {
  const project = flags['from-dir'];
  const variables = variablesOf(flags);
  if (project === undefined) return new (await import('../../author/wizard')).Wizard(folder, known, prompt).run(flags);

  if (!flags.var)
    reporter.say('info', 'This template will ask nothing. To turn a value into a question, add --var name=VALUE.');
  const name = flags.name ?? path.basename(known.length > 0 ? path.resolve(project) : folder);
  const source = flags.from ?? (known.length > 0 ? `templates/${name}` : 'template');
  const options = { folder, name, source, variables, warn: reporter.warn.bind(reporter) };
  return (await import('../../author/from-dir/from-dir')).draftFromProject(path.resolve(project), options);
}

function variablesOf(flags: Call<typeof FLAGS>['flags']): Record<string, string> {
  if (flags['from-dir'] === undefined && flags.var) throw new UsageError('--var goes with --from-dir');
  const variables = (flags.var ?? []).map((pair) => {
    const [, name, value] = /^([A-Za-z_]\w*)=(.*\S.*)$/s.exec(pair) ?? [];
    if (name && value) return [name, value] as const;
    throw new UsageError({
      message: `--var needs NAME=VALUE, not "${pair}"`,
      hint: 'For example: --var name=acme-shop',
    });
  });
  return Object.fromEntries(variables);
}
