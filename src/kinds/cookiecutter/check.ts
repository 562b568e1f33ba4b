// Reads all the Jinja of a template without running it.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../base/diagnostic';
import { didYouMean } from '../../base/wording';
import { admitRead } from '../../doors/local-paths';
import { Environment, type PlacedNeed, readTemplate, str } from '../../jinja';
import type { Findings } from '../../recipe/check-recipe';
import { checkTexts, entriesBelow, type TemplateText } from '../check-texts';
import { isBinary } from './file-content';
import { fnmatch } from './fnmatch';
import type { Parts } from './generation';
import { hooksIn } from './hooks';
import { CHANGES_DICT } from './variables';

/** `top` is the folder that becomes the project. */
export function checkTemplate({ template, config, options, variables, hooks }: Parts, top: string): Findings {
  admitRead(template.grant, top);
  const patterns = config.textsAt('_copy_without_render').map(fnmatch);
  const isRendered = (name: string) => !patterns.some((matches) => matches(name));
  const nameOf = (file: string) => ({ text: path.basename(file), place: () => ({ file: template.label(file) }) });

  const texts: TemplateText[] = [...variables.texts(), nameOf(top)];
  for (const hook of hooks) {
    admitRead(template.grant, hook.file);
    const file = template.label(hook.file);
    texts.push({ text: readTemplate(hook.file, file).text, file });
  }
  for (const { file, name, isFile } of entriesBelow(top, isRendered)) {
    texts.push(nameOf(file));
    const bytes = isFile && isRendered(name) ? fs.readFileSync(file) : undefined;
    if (bytes && !isBinary(path.basename(file), bytes) && isUtf8(bytes))
      texts.push({ text: bytes.toString(), file: template.label(file) });
  }

  const keys = config.variables.entries().map(([key]) => str(key));
  const mayGainKeys =
    hooksIn(config.folder, template).some(({ when }) => when === 'pre_prompt') ||
    texts.some(({ text }) => CHANGES_DICT.test(text));
  const complaint = ({ name, key }: PlacedNeed): Diagnostic | undefined => {
    if (name !== 'cookiecutter' && name !== '_cookiecutter') {
      const remedy = keys.includes(name)
        ? `Write cookiecutter.${name}.`
        : 'If it is meant as text, put it in a raw block.';
      return key === undefined ? { message: `there is no variable "${name}"`, hint: remedy } : undefined;
    }
    if (key === undefined || key.startsWith('_') || keys.includes(key) || mayGainKeys) return undefined;
    return { message: `cookiecutter.json has no "${key}"`, hint: didYouMean(key, keys) ?? 'Add it there.' };
  };
  return checkTexts(new Environment(options), texts, complaint);
}
