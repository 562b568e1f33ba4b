// Reads .cruft.json, and keeps it current.
import path from 'node:path';
import * as v from 'valibot';
import { type Data, isRecord, isSameData } from '../../base/data';
import { UsageError } from '../../base/errors';
import { reasonOf } from '../../base/failure';
import { textIn } from '../../base/gitignore';
import { CRUFT_NAME } from '../../base/own-names';
import { shown } from '../../base/paths';
import { adaptationOf } from '../../graph/traits';
import { toPython } from '../../jinja';
import { answerFor } from '../../kinds/cookiecutter/variables';
import { pathMatcher } from '../../kinds/copier/patterns';
import type { RenderedLayer } from '../../record/rendered-layer';
import { rangeOf } from '../../sources/spec';
import type { Change } from '../files/sides';
import { type ToolState } from './tool-files';

const cruftFile = v.object({
  template: v.string(),
  commit: v.string(),
  checkout: v.nullish(v.string()),
  directory: v.nullish(v.string()),
  context: v.object({ cookiecutter: v.custom<Data>(isRecord, 'an object is expected') }),
  skip: v.nullish(v.array(v.string())),
});
type CruftFile = v.InferOutput<typeof cruftFile>;

export function readCruftFile(text: string, label: string): ToolState {
  const { template, commit, checkout, directory, context } = parsed(text, label);
  const asked = Object.entries(context.cookiecutter).filter(([name]) => !name.startsWith('_'));
  return {
    kind: 'cookiecutter',
    file: CRUFT_NAME,
    address: template,
    subdir: directory ?? undefined,
    version: commit,
    ref: commit,
    follows: checkout ?? undefined,
    answers: Object.fromEntries(asked.map(([name, value]) => [name, asAnswer(value)])),
  };
}

function asAnswer(value: unknown): unknown {
  return typeof value === 'object' && value !== null ? answerFor(toPython(value)) : value;
}

/** The paths that the project has told cruft to leave alone. */
export async function skippedByCruft(project: string): Promise<(file: string) => boolean> {
  const [text, pyproject] = [CRUFT_NAME, 'pyproject.toml'].map(textIn(project));
  const own = text === undefined ? [] : (parsed(text, labelIn(project)).skip ?? []);
  const more = pyproject?.includes('cruft') ? await skipsOfPyproject(pyproject) : [];
  return pathMatcher([...own, ...more].map((pattern) => `/${path.posix.join(pattern.replace(/\/\*$/, '/**'), '.')}`));
}

/** The change that tells cruft of an update, if there is something to tell. */
export function cruftChange({ facts, run }: RenderedLayer, project: string): Change | undefined {
  const text = textIn(project)(CRUFT_NAME);
  const { commit, ref, tag } = facts.template;
  if (text === undefined || commit === undefined) return undefined;
  const old = parsed(text, labelIn(project));
  const answers = adaptationOf(run.graph)?.toolAnswers?.(facts.answers) ?? facts.answers;
  const variables = { ...old.context.cookiecutter, ...answers };
  const template = facts.toolRecord?.address ?? old.template;
  if ('_commit' in variables) variables._commit = commit;
  if (template !== old.template) variables._template = template;
  const fresh = {
    ...old,
    template,
    commit,
    checkout: (rangeOf(ref) === undefined ? ref : tag) ?? (old.checkout === undefined ? undefined : null),
    context: { ...old.context, cookiecutter: variables },
  };
  const json = `${JSON.stringify(fresh, null, 2)}\n`;
  if (isSameData(JSON.parse(json), old)) return undefined;
  const bytes = Buffer.from(text.includes('\r\n') ? json.replaceAll('\n', '\r\n') : json);
  return { path: CRUFT_NAME, status: 'updated', write: { at: CRUFT_NAME, content: { kind: 'bytes', bytes } } };
}

function labelIn(project: string): string {
  return shown(path.join(project, CRUFT_NAME));
}

/** With all its keys, in their order. */
function parsed(text: string, file: string): CruftFile {
  const hint = 'Restore it from git, or move it away and use fst adopt TEMPLATE.';
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new UsageError({ file, message: `it is not valid JSON: ${reasonOf(error)}`, hint });
  }
  const [issue] = v.safeParse(cruftFile, value).issues ?? [];
  if (issue) throw new UsageError({ file, message: `"${v.getDotPath(issue) ?? ''}": ${issue.message}`, hint });
  return value as CruftFile;
}

async function skipsOfPyproject(text: string): Promise<string[]> {
  const { getStaticTOMLValue, parseTOML } = await import('toml-eslint-parser');
  const settings = v.object({ tool: v.object({ cruft: v.object({ skip: v.array(v.string()) }) }) });
  try {
    const result = v.safeParse(settings, getStaticTOMLValue(parseTOML(text.replace(/^\uFEFF/, ''))));
    return result.success ? result.output.tool.cruft.skip : [];
  } catch (error) {
    const message = `its [tool.cruft] cannot be read: ${reasonOf(error)}`;
    throw new UsageError({ file: 'pyproject.toml', message, hint: 'Fix the file first.' });
  }
}
