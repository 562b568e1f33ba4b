// Finds and starts the scripts in hooks/.
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors';
import { asFailure } from '../../base/failure';
import { statOf } from '../../base/paths';
import type { Scratch } from '../../base/scratch';
import type { ForeignTemplate } from '../../context/foreign-template';
import { findProgram } from '../../doors/find-program';
import { admitRead } from '../../doors/local-paths';
import type { OwnCommand } from '../../recipe/adaptation';

const HOOK_NAMES = ['pre_prompt', 'pre_gen_project', 'post_gen_project'] as const;
// On Windows, python3 is often only a link to the store.
const PYTHONS = process.platform === 'win32' ? ['py', 'python'] : ['python3', 'python'];

export interface Hook {
  when: (typeof HOOK_NAMES)[number];
  file: string;
  /** Its path in the template. */
  name: string;
}

/** By call, the copy of each template that `pre_prompt` has had. A call may read its template several times. */
const PREPARED = new WeakMap<Scratch, Map<string, string>>();

export function hooksIn(folder: string, { grant }: ForeignTemplate): Hook[] {
  const home = path.join(folder, 'hooks');
  if (!statOf(home)?.isDirectory()) return [];
  admitRead(grant, home);
  const names = fs.readdirSync(home).sort();
  return HOOK_NAMES.flatMap((when) =>
    names
      .filter((name) => path.parse(name).name === when && !name.endsWith('~'))
      .map((name) => ({ when, file: path.join(home, name), name: `hooks/${name}` })),
  );
}

export function actionOf({ name }: Hook): string {
  return `run the hook ${name}`;
}

/** `script` is the file to run, which holds the hook as it was rendered. */
export function commandFor(hook: Hook, script: string, folder: string, template: ForeignTemplate): OwnCommand {
  template.scratch.makeExecutable(script);
  const program = isPython(hook) ? { file: pythonFor(hook, template), args: [script] } : { file: script, args: [] };
  return { command: hook.name, program, folder, place: () => ({ file: template.label(hook.file) }) };
}

export function assertRunnable(hooks: Hook[], template: ForeignTemplate): void {
  for (const hook of hooks.filter(isPython)) pythonFor(hook, template);
}

/** Gives the folder to read the template from: a copy, where a `pre_prompt` hook may have rewritten it. */
export async function afterPrePrompt(folder: string, template: ForeignTemplate): Promise<string> {
  const { start, scratch, grant } = template;
  const hooks = hooksIn(folder, template);
  const early = hooks.filter(({ when }) => when === 'pre_prompt');
  if (early[0] === undefined) return folder;
  if (!start) {
    const message = 'this hook is not run, so the questions and files may differ from those of a full run';
    template.warn({ file: template.label(early[0].file), message });
    return folder;
  }
  if (!PREPARED.has(scratch)) PREPARED.set(scratch, new Map());
  const copies = PREPARED.get(scratch)!;
  if (copies.has(folder)) return copies.get(folder)!;

  assertRunnable(hooks, template);
  await grant.request(hooks.map(actionOf));
  await template.fetcher.sourceAt(template.fetched?.root)?.completeAsFarAsPossible();
  const copy = await scratch.copyOf(folder).catch((error: unknown) => {
    throw asFailure(error, 'copy the template for its pre_prompt hook');
  });
  for (const hook of early) await start(commandFor(hook, path.join(copy, hook.name), copy, template), grant);
  copies.set(folder, copy);
  return copy;
}

function isPython({ name }: Hook): boolean {
  return name.endsWith('.py');
}

function pythonFor({ file }: Hook, { label }: ForeignTemplate): string {
  const python = PYTHONS.map((name) => findProgram(name, process.env)).find(Boolean);
  if (python) return python;
  throw new UsageError({
    file: label(file),
    message: `this hook needs Python, and there is no ${PYTHONS.join(' or ')} in PATH`,
    hint: 'Install Python, or skip the hooks with --no-scripts.',
  });
}
