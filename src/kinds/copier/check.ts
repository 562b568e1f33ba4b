// Reads all the Jinja of a template without running it.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../base/diagnostic';
import { getOwn } from '../../base/data';
import { isInside, realLocation, relativePosix, statOf } from '../../base/paths';
import { didYouMean } from '../../base/wording';
import type { PlacedNeed, Value } from '../../jinja';
import type { TemplateFindings } from '../../recipe/adaptation';
import { givenFor } from '../../recipe/given-data';
import { checkTexts, entriesBelow, type TemplateText } from '../check-texts';
import { refuse } from './config';
import { pathMatcher } from './patterns';
import type { CopierTemplate } from './template';

const RENDERED_KEYS = ['type', 'help', 'default', 'choices', 'placeholder', 'validator', 'when'];
const RENDERED_SETTINGS = ['_subdirectory', '_answers_file', '_message_before_copy', '_message_after_copy'];
const YIELDED = /\byield\s+(\w+)\s+from\b/g;

export function checkTemplate(template: CopierTemplate): TemplateFindings {
  const { environment, settings, questions, foreign } = template;
  const isChosenByAnswer = !environment.isPlain(settings.subdirectory);
  const files = isChosenByAnswer ? [] : textsOfFiles(template);
  const texts = [
    ...questions.flatMap(({ keys, place }) =>
      RENDERED_KEYS.flatMap((key) => textsIn(keys.get(key))).map((text) => ({ text, place })),
    ),
    ...RENDERED_SETTINGS.map((key) => ({ text: settings.text(key), place: () => settings.placeOf(key) })),
    ...files,
  ];

  const names = questions.map(({ name }) => name);
  const yielded = files.flatMap(({ text, place }) =>
    place ? [...text.matchAll(YIELDED)].map(([, name]) => name) : [],
  );
  const isSupplied = (name: string) =>
    name.startsWith('_') ||
    [...names, ...yielded, 'now', 'make_secret'].includes(name) ||
    (givenFor(foreign.given, name) ?? getOwn(foreign.inherited, name)) !== undefined;
  const complaint = ({ name, key }: PlacedNeed): Diagnostic | undefined => {
    if (key !== undefined || isSupplied(name)) return undefined;
    const remedy = 'copier prints nothing for it. If it is meant as text, put it in a raw block.';
    return { message: `no question is called "${name}"`, hint: didYouMean(name, names) ?? remedy };
  };
  return { ...checkTexts(environment, texts, complaint), hasUnreadFiles: isChosenByAnswer };
}

function textsOfFiles({ settings, version, foreign }: CopierTemplate): TemplateText[] {
  const { folder, label } = foreign;
  const top = path.resolve(folder, settings.subdirectory);
  if (!isInside(realLocation(folder), realLocation(top)) || !statOf(top)?.isDirectory())
    refuse(settings.placeOf('_subdirectory'), `the template has no folder "${settings.subdirectory}"`);
  const { suffix } = settings;
  const isExcluded = pathMatcher(settings.exclude);
  const isTaken = (name: string) => !version.ignored?.has(relativePosix(folder, path.join(top, name)));
  return [...entriesBelow(top, isTaken)].flatMap(({ file, name, isFile }): TemplateText[] => {
    const isTemplate = isFile && name.endsWith(suffix);
    if (!isTaken(name) || isExcluded(isTemplate ? name.slice(0, name.length - suffix.length) : name)) return [];
    const bytes = isTemplate ? fs.readFileSync(file) : undefined;
    const content = bytes && isUtf8(bytes) ? [{ text: bytes.toString(), file: label(file) }] : [];
    return [{ text: path.basename(file), place: () => ({ file: label(file) }) }, ...content];
  });
}

/** The texts in a mapping are not rendered. */
function textsIn(value: Value | undefined): string[] {
  return Array.isArray(value) ? value.flatMap(textsIn) : typeof value === 'string' ? [value] : [];
}
