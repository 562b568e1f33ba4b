// fst reads a data file by its own rules, which keep `1.0` and `yes` as text. Within an answer of the type `yaml` or
// `json`, no question is there to convert them, so such an answer is read once more as copier would.
import { shown, statOf } from '../../base/paths';
import { Dict, JinjaError, parseYaml, type Value } from '../../jinja';
import { readText } from '../../recipe/document';
import { asPlain } from './answer-types';
import type { CopierTemplate } from './template';

export function readStructuredAnswers({ questions, foreign: { given } }: CopierTemplate): void {
  for (const { name, keys } of questions) {
    const type = keys.get('type');
    if ((type !== 'yaml' && type !== 'json') || keys.has('choices') || typeof given.data[name] !== 'object') continue;
    const [part, ...others] = given.parts.filter(({ data }) => Object.hasOwn(data, name));
    // What several files give is merged, which copier cannot do.
    if (!part?.file || others.length > 0 || !statOf(part.file)) continue;
    const text = readText(part.file, shown(part.file));
    const value = readAt(text, name, shown(part.file));
    if (value !== undefined) given.data = { ...given.data, [name]: asPlain(type, value) };
  }
}

/** Undefined for a file that Python would not read, such as JSON with comments. */
function readAt(text: string, name: string, label: string): Value | undefined {
  try {
    const [values] = parseYaml(text, label);
    return values instanceof Dict ? values.get(name) : undefined;
  } catch (error) {
    if (error instanceof JinjaError) return undefined;
    throw error;
  }
}
