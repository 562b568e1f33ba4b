// Stored answers that no question takes any more.
import { isRecord } from '../base/data';
import type { Diagnostic } from '../base/diagnostic';
import { counted } from '../base/wording';
import type { PromptSchema } from '../recipe/schema';
import { namesOf } from './read-answer';

type Dropped = [name: string, value: unknown][];

/** A value is undefined where it was a secret. */
export function droppedWarning(dropped: Dropped): Diagnostic {
  const describe = ([name, value]: Dropped[number]) =>
    `${name} (${value === undefined ? 'a secret' : `it was ${JSON.stringify(value)}`})`;
  return {
    message: `no question takes ${counted(dropped.length, 'stored answer')} any more: ${dropped.map(describe).join(', ')}`,
    hint: 'That is right if its question is gone or no longer asked. If the question has a new name, answer that with --set.',
  };
}

/** A stored list of objects without the keys that its questions do not know. Any other answer stays as it is. */
export function withoutStrayKeys(prompt: PromptSchema, stored: unknown): { value: unknown; dropped: Dropped } {
  const dropped: Dropped = [];
  function clean({ prompts }: PromptSchema, value: unknown, path: string): unknown {
    if (!prompts || !Array.isArray(value)) return value;
    return value.map((item: unknown, index) => {
      if (!isRecord(item)) return item;
      const entries = Object.entries(item).flatMap(([key, inner]) => {
        const field = prompts.find((each) => namesOf(each).includes(key));
        if (!field) dropped.push([`${path}.${index}.${key}`, inner]);
        return field ? [[key, clean(field, inner, `${path}.${index}.${key}`)] as const] : [];
      });
      return Object.fromEntries(entries);
    });
  }
  return { value: clean(prompt, stored, prompt.name), dropped };
}
