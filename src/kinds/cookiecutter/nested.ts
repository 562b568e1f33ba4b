// A cookiecutter.json with `templates`, or the older `template`, only leads to other templates.
import path from 'node:path';
import { UsageError } from '../../base/errors';
import { isInside, realLocation, statOf } from '../../base/paths';
import { listed } from '../../base/wording';
import type { ForeignTemplate } from '../../context/foreign-template';
import { Dict, str } from '../../jinja';
import { givenFor, valueAt } from '../../recipe/given-data';
import type { PromptSchema } from '../../recipe/schema';
import { CONFIG_NAME, type Config } from './config';

interface Option {
  value: string;
  label: string;
  path: string;
}

export function isNesting({ variables }: Config): boolean {
  return variables.has('templates') || variables.has('template');
}

/** The answer is needed before there is a recipe. So it is asked here, and handed to the run as one that was given. */
export async function chooseNested(
  config: Config,
  depth: number,
  { given, stored, inherited, ask }: ForeignTemplate,
): Promise<{ folder: string; prompt: PromptSchema }> {
  const options = optionsOf(config);
  const choices = options.map(({ value, label }) => ({ value, label }));
  const name = depth === 0 ? 'template' : `template_${depth + 1}`;
  const prompt = { name, type: 'select', message: 'Which template?', choices, default: options[0]!.value } as const;
  const answer =
    givenFor(given, name) ??
    valueAt(stored, [name]) ??
    valueAt(inherited, [name]) ??
    (await ask?.({ topic: 'data', ...prompt })) ??
    prompt.default;
  const chosen = options.find(({ value }) => value === answer);
  if (!chosen) {
    const names = listed(options.map(({ value }) => value));
    const message = `the template ${JSON.stringify(answer)} is not one of ${names}`;
    throw new UsageError({ ...config.place(), message, hint: `Choose one with --set ${name}=NAME` });
  }
  given.data = { ...given.data, [name]: chosen.value };

  const folder = path.resolve(config.folder, chosen.path);
  const [own, real] = [realLocation(config.folder), realLocation(folder)];
  if (real === own || !isInside(own, real) || !statOf(path.join(folder, CONFIG_NAME)))
    throw config.fault(undefined, `"${chosen.path}" is not a folder inside the template that has a ${CONFIG_NAME}`);
  return { folder, prompt };
}

function optionsOf(config: Config): Option[] {
  const described = config.dictAt('templates').entries();
  const options = described.map(([key, details]): Option => {
    const value = str(key);
    if (!(details instanceof Dict && details.has('path')))
      throw config.fault(value, `the template "${value}" needs a "path"`);
    const [title, description] = ['title', 'description'].map((part) => str(details.get(part) ?? value));
    return {
      value,
      label: title === description ? title! : `${title} (${description})`,
      path: str(details.get('path')!),
    };
  });
  if (options.length > 0) return options;

  const labels = config.textsAt('template');
  const paths = labels.flatMap((label) => /\((.+)\)/.exec(label)?.[1] ?? []);
  if (labels.length === 0 || paths.length < labels.length)
    throw config.fault('template', '"template" is kept for nested templates, each written as "Title (path)"');
  return labels.map((label, index) => ({ value: label, label, path: paths[index]! }));
}
