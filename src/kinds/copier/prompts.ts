// copier's questions as those of a recipe.
import type { Data } from '../../base/data';
import { Dict, str, toJavaScript, toPython, type Value } from '../../jinja';
import type { OwnQuestion } from '../../recipe/adaptation';
import type { PromptSchema } from '../../recipe/schema';
import { asBool, asPlain, type Plain, typeOfDefault, WrongAnswer } from './answer-types';
import { type Entry, refuse } from './config';
import type { Question, WrittenQuestion } from './question';
import type { Settings } from './settings';
import { userDefaults } from './user-defaults';

const RESERVED = ['now', 'make_secret'];

/** `inherited` is the data of a recipe that wraps the template, which gives defaults too. */
export function questionsIn(config: Map<string, Entry>, settings: Settings, inherited: Data): WrittenQuestion[] {
  const [secrets, defaults] = [settings.texts('_secret_questions'), userDefaults()];
  return [...config]
    .filter(([name]) => !name.startsWith('_'))
    .map(([name, { value, place }]) => {
      if (RESERVED.includes(name) || /[.=\s]/.test(name))
        refuse(place(), `"${name}" cannot be the name of a question`, 'Rename it.');
      const keys = new Dict(value instanceof Dict ? value.entries() : [['default', value]]);
      if (secrets.includes(name)) keys.set('secret', true);
      if (!keys.get('type')) keys.set('type', typeOfDefault(keys.get('default')));
      if (defaults.has(name)) keys.set('default', defaults.get(name) ?? null);
      if (Object.hasOwn(inherited, name)) keys.set('default', toPython(inherited[name]));
      return { name, keys, place };
    });
}

export function isSecret({ keys }: WrittenQuestion): boolean {
  return asBool(keys.get('secret') ?? false);
}

/** As far as it is known before any answer. Its texts also tell the interview which answers it waits for. */
export function promptOf(question: WrittenQuestion): PromptSchema {
  const { name, keys } = question;
  const textAt = (key: string) => (keys.get(key) ? str(keys.get(key)!).trim() : undefined);
  const [when = true, choices = []] = [keys.get('when'), keys.get('choices') ?? undefined];
  const values = typeof choices === 'string' ? [] : writtenValues(choices);
  // In a recipe, a key that is null counts as absent.
  const fallback = toJavaScript(keys.get('default') ?? 'null');
  const isMultiple = asBool(keys.get('multiselect') ?? false);
  const hasChoices = values.length > 0 || (typeof choices === 'string' && choices !== '');
  const type = promptType(question, textAt('type'), hasChoices, isMultiple);
  return {
    name,
    type,
    ...wordsOf(textAt('help') ?? ''),
    ...(keys.has('default') && { default: fallback, otherwise: fallback }),
    ...(type.endsWith('select') && (values.length > 0 ? { choices: values } : { choicesFrom: textAt('choices') })),
    when: when === true ? undefined : typeof when === 'string' && when !== '' ? when : asBool(when),
    validate: textAt('validator'),
  };
}

/** As the earlier answers have made it. */
export function ownQuestion(written: WrittenQuestion, question: Question): OwnQuestion {
  const blamingTemplate = <T>(what: string, work: () => T): T => {
    const { value, fault } = attempt(work);
    return fault === undefined ? value : refuse(written.place(), `${what} of "${written.name}" is not valid: ${fault}`);
  };
  return {
    form() {
      const choices = blamingTemplate('a choice', () => question.choices);
      const type = promptType(written, question.type, choices.length > 0, question.isMultiple);
      const offered = choices
        .filter(({ disabled }) => !disabled)
        .map(({ label, value }) => ({ label, value: asPlain(question.type, value) }));
      return {
        type,
        ...wordsOf(question.text('help'), question.text('placeholder')),
        choices: type.endsWith('select') ? offered : undefined,
      };
    },
    defaultValue() {
      const value = question.defaultValue();
      if (value === undefined) return undefined;
      // One that will not do is reported when it is taken.
      return attempt(() => question.asPlain(question.parse(value))).value ?? toJavaScript(value);
    },
    otherwise() {
      const value = question.defaultValue();
      return value === undefined
        ? value
        : blamingTemplate('the default', () => question.asPlain(question.parse(value)));
    },
    read(given) {
      return attempt(() => {
        const answer = question.parse(toPython(given));
        const plain = question.asPlain(answer);
        // copier does not hold the default of a secret to its validator.
        const isSecretDefault = isSecret(written) && plain === this.defaultValue();
        if (!isSecretDefault) question.validate(answer);
        return plain;
      });
    },
  };
}

export function attempt<T>(work: () => T): { value: T; fault?: undefined } | { value?: undefined; fault: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof WrongAnswer) return { fault: error.message };
    throw error;
  }
}

/** The first line of its help is the question. */
function wordsOf(help: string, placeholder = ''): Pick<PromptSchema, 'message' | 'help'> {
  const [message, ...rest] = help.split('\n');
  return { message: message || undefined, help: [...rest, placeholder].join('\n').trim() || undefined };
}

function promptType(question: WrittenQuestion, type: string | undefined, hasChoices: boolean, isMultiple: boolean) {
  if (isSecret(question)) return 'secret';
  if (hasChoices) return isMultiple ? 'multiselect' : 'select';
  if (type === 'bool') return 'confirm';
  return type === 'int' || type === 'float' ? 'number' : 'text';
}

function writtenValues(choices: Value): Plain[] {
  const items = choices instanceof Dict ? choices.entries() : [choices].flat();
  return items.map((item) => {
    const value = (Array.isArray(item) ? item[1] : item) ?? null;
    return str(value instanceof Dict && value.has('value') ? (value.get('value') ?? null) : value);
  });
}
