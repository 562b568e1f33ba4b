import path from 'node:path';
import type { Data } from '../base/data';
import { FstError, UsageError } from '../base/errors';
import { fsrWord } from '../base/file-names';
import { lstatOf } from '../base/paths';
import { type Prompt, type Question, QUESTION_TYPES } from '../base/prompt';
import { FULL_GRANT } from '../doors/grant';
import { readAnswer } from '../questions/read-answer';
import { splitList } from '../recipe/given-data';
import type { PromptSchema } from '../recipe/schema';
import type { TemplateEngine } from '../render/templates/engine';
import { loadEngine } from '../render/templates/load-engine';
import { parseSource } from '../sources/spec';
import type { Draft } from './draft';
import { HANDLER_KINDS, type HandlerKind, SAMPLE_HANDLER, sampleSource } from './samples';

/** The answers that flags gave. */
export interface WizardFlags {
  name?: string;
  from?: string;
  to?: string;
  handler?: HandlerKind;
  /** Each is NAME[:TYPE[:CHOICE,…]][=DEFAULT]. */
  question?: string[];
  before?: string;
  after?: string;
  depends?: string[];
  /** Each is NAME[:DEPENDENCY,…]. */
  add?: string[];
}

const HANDLER_LABELS: Record<HandlerKind, string> = {
  nunjucks: 'nunjucks: render *.njk files and names',
  copy: 'copy: take the files as they are',
  fsr: 'fsr: spreadsheets and instructions, executed',
  custom: 'custom: a TypeScript handler of your own',
};

const nameFault = (name: unknown) =>
  /^[A-Za-z_]\w*$/.test(String(name)) ? undefined : 'use letters, digits and _ only';

/** Gathers recipes from flags, then from a person, and takes defaults for the rest. */
export class Wizard {
  private readonly draft: Draft = { recipes: [], files: new Map() };

  /** `known` are the names in the folder's recipe file. */
  constructor(
    private readonly folder: string,
    private readonly known: string[],
    private prompt?: Prompt,
  ) {}

  async run(flags: WizardFlags): Promise<Draft> {
    await this.addRecipe(flags);
    while (
      !flags.add &&
      (await this.ask({ name: 'add', type: 'confirm', message: 'Add another recipe?', default: false }))
    )
      await this.addRecipe({});
    this.prompt = undefined;
    for (const spec of flags.add ?? []) {
      const [name, depends = ''] = spec.split(':');
      await this.addRecipe({ name, handler: flags.handler, depends: [depends] });
    }
    return this.draft;
  }

  /** A question's answer: the flag's, a person's, or the default. */
  private async ask<T>(question: Omit<Question, 'topic'> & { default: T }, given?: T): Promise<T> {
    const answer =
      given ?? (this.prompt ? ((await this.prompt({ topic: 'data', ...question })) as T) : question.default);
    const fault = question.check?.(answer);
    if (fault)
      throw new UsageError({
        message: `the ${question.name} "${String(answer)}" is not valid: ${fault}`,
        hint: `Give another with --${question.name}.`,
      });
    return answer;
  }

  private async addRecipe(flags: WizardFlags): Promise<void> {
    const { known } = this;
    const isRoot = known.length === 0;
    const check = (name: unknown) =>
      name === '' ? 'it is empty' : known.includes(String(name)) ? 'a recipe has that name already' : undefined;
    const name = await this.ask(
      {
        name: 'name',
        type: 'text',
        message: 'Name of the recipe',
        default: isRoot ? path.basename(this.folder) : `part-${known.length}`,
        check,
      },
      flags.name,
    );
    const slug = name.split('-').map(fsrWord).join('-');
    const help = 'A folder here (made if it is missing), a git URL, gh:org/repo or npm:name.';
    const from = await this.ask(
      {
        name: 'from',
        type: 'text',
        message: 'Source of its files',
        help,
        default: isRoot ? 'template' : `templates/${slug}`,
      },
      flags.from,
    );
    const engine = await loadEngine(FULL_GRANT);
    const to = await this.ask(
      {
        name: 'to',
        type: 'text',
        message: 'Output folder',
        help: 'Inside the project; . is its top.',
        default: isRoot ? '.' : slug,
        check: (answer) => templateFault(String(answer), engine),
      },
      flags.to,
    );
    const choices = HANDLER_KINDS.map((value) => ({ value, label: HANDLER_LABELS[value] }));
    const handler = await this.ask<HandlerKind>(
      { name: 'handler', type: 'select', message: 'Handler', choices, default: 'nunjucks' },
      flags.handler,
    );
    const prompts = flags.question?.map(parseQuestion) ?? (await this.askForQuestions());
    const before = await this.ask(
      { name: 'before', type: 'text', message: 'Script to run before (or none)', default: '' },
      flags.before,
    );
    const after = await this.ask(
      { name: 'after', type: 'text', message: 'Script to run after (or none)', default: '' },
      flags.after,
    );
    const others = {
      name: 'depends',
      type: 'multiselect',
      message: 'Which recipes must finish first?',
      choices: known.map((value) => ({ value, label: value })),
    } as const;
    const depends =
      flags.depends?.flatMap(splitList) ?? (isRoot ? [] : await this.ask<string[]>({ ...others, default: [] }));

    const isHere = parseSource(from).kind === 'local' && !path.isAbsolute(from) && from !== '';
    const handlerFile = `handlers/${slug}.ts`;
    if (isHere)
      this.addSamples(
        from.replace(/^recipe:/, ''),
        sampleSource(
          handler,
          prompts.filter(({ type }) => type !== 'secret').map((prompt) => prompt.name),
        ),
      );
    if (handler === 'custom') this.addSamples(handlerFile, { '': SAMPLE_HANDLER });
    known.push(name);
    this.draft.recipes.push({
      name,
      depends: depends.length > 0 ? depends : undefined,
      prompts: prompts.length > 0 ? prompts : undefined,
      from: isHere ? `recipe:${from.replace(/^recipe:/, '')}` : from || undefined,
      to: to === '.' || to === '' ? undefined : to,
      fileHandler: { nunjucks: 'nunjucks', fsr: 'fsr', custom: `recipe:${handlerFile}`, copy: undefined }[handler],
      fsr: handler === 'fsr' ? { run: true } : undefined,
      scripts: before || after ? { before: before || undefined, after: after || undefined } : undefined,
    } satisfies Data);
  }

  private addSamples(at: string, files: Record<string, string>): void {
    if (lstatOf(path.join(this.folder, at))) return;
    for (const [name, text] of Object.entries(files))
      this.draft.files.set(path.posix.join(at, name), { kind: 'bytes', bytes: Buffer.from(text) });
  }

  private async askForQuestions(): Promise<PromptSchema[]> {
    const prompts: PromptSchema[] = [];
    const text = (message: string, check?: Question['check'], fallback = '') =>
      this.ask({ name: 'question', type: 'text', message, check, default: fallback });
    for (;;) {
      const name = await text(
        `Name of ${prompts.length > 0 ? 'another' : 'a'} question to ask its users (or none)`,
        (answer) => (answer === '' ? undefined : nameFault(answer)),
      );
      if (name === '') return prompts;
      const type = await this.ask<Question['type']>({
        name: 'question',
        type: 'select',
        message: 'Its type',
        choices: QUESTION_TYPES.map((value) => ({ value, label: value })),
        default: 'text',
      });
      const message = await text('Its wording', undefined, `${name}?`);
      const choices = type.endsWith('select')
        ? splitList(
            await text('Its choices, with commas', (answer) =>
              splitList(String(answer)).length > 0 ? undefined : 'name at least one',
            ),
          )
        : undefined;
      const prompt = { name, type, message, choices };
      prompts.push(
        withDefault(
          prompt,
          type === 'secret'
            ? ''
            : await text('Its default (or none)', (answer) =>
                answer === '' ? undefined : readAnswer(prompt, answer).fault,
              ),
        ),
      );
    }
  }
}

function templateFault(text: string, engine: TemplateEngine): string | undefined {
  try {
    engine.assertParses(text, 'template', () => ({}));
    return undefined;
  } catch (error) {
    if (!(error instanceof FstError)) throw error;
    return error.diagnostics[0]!.message;
  }
}

function parseQuestion(spec: string): PromptSchema {
  const [, name = '', type = 'text', choices, fallback = ''] =
    /^([^:=]*)(?::([^:=]*))?(?::([^=]*))?(?:=(.*))?$/s.exec(spec) ?? [];
  const known = QUESTION_TYPES.find((each) => each === type);
  if (nameFault(name) || !known) {
    throw new UsageError({
      message: `--question needs NAME[:TYPE[:CHOICE,…]][=DEFAULT], not "${spec}"`,
      hint: `The types are ${QUESTION_TYPES.join(', ')}. For example: db:select:pg,sqlite=pg`,
    });
  }
  return withDefault(
    { name, type: known, message: `${name}?`, choices: choices === undefined ? undefined : splitList(choices) },
    fallback,
  );
}

function withDefault(prompt: PromptSchema, text: string): PromptSchema {
  if (text === '') return prompt;
  const reading = readAnswer(prompt, text);
  if (reading.fault !== undefined)
    throw new UsageError(`the default of the question "${prompt.name}" is not valid: ${reading.fault}`);
  return { ...prompt, default: reading.value };
}
