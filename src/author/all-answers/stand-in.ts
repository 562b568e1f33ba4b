import type { Data } from '../../base/data';
import { UsageError } from '../../base/errors';
import type { Question } from '../../base/prompt';
import { valueAt } from '../../recipe/given-data';
import type { PromptSchema } from '../../recipe/schema';
import type { Chooser } from './walk';

/** For questions without a default. The first that the question accepts is taken. */
const SAMPLES = ['example', 'Example', 'example-name', 'user@example.com', 'https://example.com', '1.0.0', '1', '8080'];
const SAMPLE_SECRET = 'Sample-secret-0123456789';

/** Cookiecutter long had no confirm question, so its templates ask for such a text. */
const YES_OR_NO = [
  ['y', 'n'],
  ['Y', 'N'],
  ['yes', 'no'],
  ['Yes', 'No'],
];

export interface StandInFacts {
  /** Whether the template is another tool's. */
  isAdapted: () => boolean;
  declared: (name: string) => PromptSchema | undefined;
  /** The `data` of the template's test cases, which knows better answers than the samples. */
  known: () => Data[];
}

/** Answers one run's questions in place of a person. */
export class StandIn {
  /** The answers that `--yes` would not give or that were varied, as `--set` takes them. */
  readonly settings = new Map<string, string>();
  /** Whether it had to give an answer that the question does not accept. */
  isRefused = false;
  /** Set where it has no answer to a question. */
  helpless?: UsageError;

  constructor(
    private readonly choose: Chooser,
    private readonly facts: StandInFacts,
  ) {}

  answer(asked: Question): unknown {
    const question = this.facts.isAdapted() ? withYesOrNo(asked) : asked;
    const declared = this.facts.declared(question.name);
    // The choice of a nested template is asked before there is a recipe that declares it.
    const isPartOfList = declared ? 'prompts' in declared : !this.facts.isAdapted();
    if (isPartOfList || !['confirm', 'select', 'multiselect'].includes(question.type))
      return this.steadyAnswer(question, declared);
    const answer = question.type === 'multiselect' ? this.severalOf(question) : this.oneOf(question);
    if (!accepts(question, answer)) this.isRefused = true;
    return this.note(question, answer);
  }

  private oneOf(question: Question): unknown {
    const values = valuesOf(question).filter((value) => accepts(question, value));
    const defaultFirst = [...new Set([...values.filter((value) => value === question.default), ...values])];
    if (defaultFirst.length === 0) return question.default;
    const taken = this.choose(question.name, defaultFirst.map(String));
    return defaultFirst.find((value) => String(value) === taken);
  }

  /** Each choice is a yes or no of its own. */
  private severalOf(question: Question): unknown[] {
    const defaults: unknown[] = [question.default].flat();
    return valuesOf(question).filter((value) => {
      const options = defaults.includes(value) ? ['in', 'out'] : ['out', 'in'];
      return this.choose(`${question.name}\0${String(value)}`, options) === 'in';
    });
  }

  private steadyAnswer(question: Question, declared?: PromptSchema): unknown {
    if (question.default !== undefined && accepts(question, question.default)) return question.default;
    if (declared?.required === false && question.default === undefined) return '';
    const known = this.facts.known().map((data) => valueAt(data, question.name.split('.')));
    const samples = question.type === 'secret' ? [SAMPLE_SECRET, ...SAMPLES] : [...valuesOf(question), ...SAMPLES];
    const answer = [...known, ...samples].find((each) => each !== undefined && accepts(question, each));
    if (answer !== undefined) return this.note(question, answer);
    this.helpless = new UsageError({
      message: `--all-answers has no answer that "${question.name}" accepts`,
      details: [question.check?.(question.default ?? SAMPLES[0]) ?? []].flat(),
      hint: `Give one for all combinations with --set ${question.name}=VALUE`,
    });
    throw this.helpless;
  }

  private note({ name }: Question, answer: unknown): unknown {
    const isPlain = [answer].flat().every((item) => typeof item !== 'object');
    this.settings.set(name, isPlain ? [answer].flat().join(',') : JSON.stringify(answer));
    return answer;
  }
}

function withYesOrNo(question: Question): Question {
  const words = question.type === 'text' && YES_OR_NO.find((pair) => pair.some((word) => word === question.default));
  return words ? { ...question, type: 'select', choices: words.map((value) => ({ value, label: value })) } : question;
}

function valuesOf({ type, choices = [] }: Question): unknown[] {
  return type === 'confirm' ? [true, false] : choices.map(({ value }) => value);
}

function accepts(question: Question, answer: unknown): boolean {
  return question.check?.(answer) === undefined;
}
