import type { Data } from '../../base/data';
import type { Choice } from '../../base/prompt';
import type { Graph } from '../../graph/graph';
import { inReadingOrder } from '../../graph/node';
import { choicesOf, flagFor, typeOf } from '../../questions/read-answer';
import { asList, type PromptSchema } from '../../recipe/schema';
import { printable, type Style } from '../../report/style';

interface QuestionInfo extends Omit<PromptSchema, 'choices' | 'prompts'> {
  choices?: (Choice & { when?: string | boolean })[];
  prompts?: QuestionInfo[];
  flag: string;
  recipe: string;
}

/** A template as `fst info --json` gives it. */
export interface TemplateInfo {
  name: string;
  description?: string;
  prompts: QuestionInfo[];
  /** As they are written, where there are any. */
  computed?: Data;
}

export function templateInfo(graph: Graph): TemplateInfo {
  const prompts: QuestionInfo[] = [];
  let computed: Data | undefined;
  for (const { entry, name: recipe } of inReadingOrder(graph.roots)) {
    for (const prompt of entry.fields.prompts ?? []) {
      const isNeverReached = prompts.some(
        ({ name, when }) => name === prompt.name && (when ?? prompt.when) === prompt.when,
      );
      if (!isNeverReached) prompts.push(questionInfo(prompt, recipe));
    }
    if (entry.fields.computed) computed = { ...computed, ...entry.fields.computed };
  }
  const { name, entry } = graph.roots[0]!;
  return { name, description: entry.fields.description, prompts, computed };
}

export function describeTemplate({ name, description, prompts, computed = {} }: TemplateInfo, style: Style): string {
  const title = printable([name, description].filter(Boolean).join(': '));
  const questions = prompts.flatMap((question) => describeQuestion(question, style));
  const values = Object.entries(computed).map(([key, value]) => `  ${printable(`${key}: ${JSON.stringify(value)}`)}`);
  const lines = [
    title,
    ...(questions.length > 0 ? questions : ['It asks no questions.']),
    ...(values.length > 0 ? ['', style.bold('Computed from the answers'), ...values] : []),
  ];
  return `${lines.join('\n')}\n`;
}

/** `prefix` leads to the first item of the list that it is in. */
function questionInfo(prompt: PromptSchema, recipe: string, prefix = ''): QuestionInfo {
  const name = prefix + prompt.name;
  const conditions = (prompt.choices ?? []).map((choice) => (typeof choice === 'object' ? choice.when : undefined));
  return {
    ...prompt,
    type: typeOf(prompt),
    default: typeOf(prompt) === 'secret' ? undefined : prompt.default,
    choices: prompt.choices && choicesOf(prompt).map((choice, index) => ({ ...choice, when: conditions[index] })),
    prompts: prompt.prompts?.map((inner) => questionInfo(inner, recipe, `${name}.0.`)),
    flag: prompt.prompts ? `--set ${name}=JSON` : flagFor({ ...prompt, name }),
    recipe,
  };
}

function describeQuestion(question: QuestionInfo, style: Style): string[] {
  const { flag, message, help, default: fallback, when, pattern, choices = [], prompts = [] } = question;
  const { choicesFrom, otherwise, min, max, validate, was } = question;
  const notes = [
    message,
    help,
    fallback !== undefined && `default: ${JSON.stringify(fallback)}`,
    when !== undefined && `asked if: ${when}`,
    when !== undefined && otherwise !== undefined && `otherwise: ${JSON.stringify(otherwise)}`,
    ...choices.map((choice) => choice.when !== undefined && `${String(choice.value)} is offered if: ${choice.when}`),
    choicesFrom && `choices from: ${choicesFrom}`,
    pattern && `pattern: ${pattern}`,
    min !== undefined && `at least: ${min}`,
    max !== undefined && `at most: ${max}`,
    validate && `checked by: ${validate.trim().replace(/\s*\n\s*/g, ' ')}`,
    was && `formerly: ${asList(was).join(', ')}`,
  ];
  return [
    '',
    style.bold(printable(flag)),
    ...notes.flatMap((line) => (line ? `  ${printable(line)}` : [])),
    ...prompts.flatMap((inner) => describeQuestion(inner, style)).map((line) => line && `  ${line}`),
  ];
}
