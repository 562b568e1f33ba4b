import { describeValue, isSameData } from '../base/data';
import type { Choice } from '../base/prompt';
import { counted, didYouMean, listed } from '../base/wording';
import { commandLine } from '../context/command-line';
import { splitList } from '../recipe/given-data';
import { asList, type PromptSchema } from '../recipe/schema';

export type Reading = { value: unknown; fault?: undefined } | { fault: string };

export function typeOf({ type, choices, choicesFrom, prompts }: PromptSchema): NonNullable<PromptSchema['type']> {
  if (type) return type;
  if (prompts) return 'list';
  return (choices ?? choicesFrom) ? 'select' : 'text';
}

/** Its name, and then the former ones. */
export function namesOf({ name, was }: PromptSchema): string[] {
  return [name, ...asList(was)];
}

export function choicesOf({ choices = [] }: PromptSchema): Choice[] {
  return choices.map((choice) =>
    typeof choice === 'object'
      ? { value: choice.value, label: choice.label ?? String(choice.value) }
      : { value: choice, label: String(choice) },
  );
}

/** What stands for "no answer" to a question that need not be answered. */
export function blankAnswer(prompt: PromptSchema): unknown {
  return { text: '', secret: '', confirm: false, multiselect: [], list: [], select: null, number: null }[
    typeOf(prompt)
  ];
}

/** Whether it is no answer to a question that needs none. No other rule applies then. */
export function isLeftOpen(prompt: PromptSchema, value: unknown): boolean {
  return prompt.required === false && isBlank(value);
}

function isBlank(given: unknown): boolean {
  if (Array.isArray(given)) return given.length === 0;
  return given === null || (typeof given === 'string' && given.trim() === '');
}

/** Converts and checks an answer, however it came: typed, from a flag, from a data file or as the default. */
export function readAnswer(prompt: PromptSchema, given: unknown): Reading {
  const reading = convert(prompt, given);
  if (reading.fault !== undefined) return reading;
  if (prompt.required && isBlank(reading.value)) return { fault: 'an answer is required' };
  return isLeftOpen(prompt, reading.value) ? reading : (rangeFault(prompt, reading.value) ?? reading);
}

function convert(prompt: PromptSchema, given: unknown): Reading {
  const type = typeOf(prompt);
  const shown = type === 'secret' ? 'the answer' : describeValue(given);
  const text = ['string', 'number', 'boolean'].includes(typeof given) ? String(given) : undefined;
  if (isBlank(given) && prompt.required) return { fault: 'an answer is required' };
  if (isLeftOpen(prompt, given) && type !== 'text' && type !== 'secret') return { value: blankAnswer(prompt) };

  switch (type) {
    case 'confirm':
      if (/^(true|yes|y|on|1|false|no|n|off|0)$/i.test(text ?? '')) return { value: /^(t|y|on|1)/i.test(text!) };
      return { fault: `${shown} is neither true nor false` };
    case 'number':
      if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text?.trim() ?? ''))
        return { fault: `${shown} is not a number` };
      return patternFault(prompt, text!.trim(), shown) ?? { value: Number(text) };
    case 'select':
      return readChoice(prompt, given);
    case 'multiselect': {
      const items = itemsOf(given) ?? splitList(String(given));
      const reading = readEach(items, (item) => readChoice(prompt, item));
      return reading.fault === undefined ? { value: [...new Set(reading.value as unknown[])] } : reading;
    }
    case 'list': {
      const items = itemsOf(given);
      if (!items) return { fault: `${shown} starts like JSON, but is not valid` };
      // Objects are read by their own questions.
      if (prompt.prompts) return { value: items };
      return readEach(items, (item) => convert({ name: prompt.name, pattern: prompt.pattern }, item));
    }
    default:
      if (text === undefined && given !== null) return { fault: `${shown} is not text` };
      return (
        (isLeftOpen(prompt, given) ? undefined : patternFault(prompt, text ?? '', shown)) ?? {
          value: text ?? '',
        }
      );
  }
}

/** Text is JSON, or else items with commas between them. Undefined for JSON that does not parse. */
export function itemsOf(given: unknown): unknown[] | undefined {
  if (typeof given !== 'string') return [given ?? []].flat();
  const isMeantAsJson = /^\s*(\[\s*["{]|\{\s*")/.test(given);
  if (!isMeantAsJson && !given.trim().startsWith('[')) return splitList(given);
  try {
    return [JSON.parse(given) as unknown].flat();
  } catch {
    return isMeantAsJson ? undefined : splitList(given);
  }
}

/** An answer as one would type it. */
export function asTyped(value: unknown): string {
  if (!Array.isArray(value)) return [value].join();
  const plain = value.join(',');
  return isSameData(itemsOf(plain), value) ? plain : JSON.stringify(value);
}

function readEach(items: unknown[], read: (item: unknown) => Reading): Reading {
  const value: unknown[] = [];
  for (const item of items) {
    const reading = read(item);
    if (reading.fault !== undefined) return reading;
    value.push(reading.value);
  }
  return { value };
}

function rangeFault(prompt: PromptSchema, value: unknown): Reading | undefined {
  const { min = -Infinity, max = Infinity } = prompt;
  if (Array.isArray(value)) {
    if (value.length < min) return { fault: `it needs at least ${counted(min, 'item')}, and has ${value.length}` };
    if (value.length > max) return { fault: `it takes at most ${counted(max, 'item')}, and has ${value.length}` };
  } else if (typeOf(prompt) === 'number' && typeof value === 'number') {
    if (value < min) return { fault: `${value} is less than ${min}` };
    if (value > max) return { fault: `${value} is more than ${max}` };
  }
  return undefined;
}

function patternFault({ pattern }: PromptSchema, text: string, shown: string): Reading | undefined {
  return pattern === undefined || new RegExp(pattern).test(text)
    ? undefined
    : { fault: `${shown} does not match the pattern ${pattern}` };
}

function readChoice(prompt: PromptSchema, given: unknown): Reading {
  // The choices of a question that is skipped may not be known.
  if (!prompt.choices) return { value: given };
  const values = choicesOf(prompt).map(({ value }) => value);
  const index = values.includes(given) ? values.indexOf(given) : values.map(String).indexOf(String(given));
  if (index !== -1) return { value: values[index] };
  if (values.length === 0) return { fault: 'the earlier answers leave no choice for it' };
  return {
    fault: [
      `${describeValue(given)} is not one of ${listed(values.map(String))}`,
      didYouMean(String(given), values.map(String)),
    ]
      .filter(Boolean)
      .join('. '),
  };
}

/** The flag that answers a question. */
export function flagFor(prompt: PromptSchema): string {
  const choices = choicesOf(prompt).map(({ value }) => String(value));
  const sample = {
    text: 'TEXT',
    secret: 'SECRET',
    number: 'NUMBER',
    confirm: 'true|false',
    select: choices.join('|') || 'CHOICE',
    multiselect: choices.length > 0 ? commandLine([asTyped(choices)]) : 'CHOICE,…',
    list: 'TEXT,…',
  }[typeOf(prompt)];
  if (!prompt.prompts?.[0]) return `--set ${prompt.name}=${sample}`;
  return flagFor({ ...prompt.prompts[0], name: `${prompt.name}.0.${prompt.prompts[0].name}` });
}
