// Which folder a command works in, where the call names none.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { statOf } from '../base/paths';
import type { Prompt } from '../base/prompt';
import type { Call } from './command';
import { folderLabel } from './report/summary';

/** The one starter that adds to a project. */
const ADDS_IN_PLACE = 'component';

/** The folder for a new project. */
export async function askForFolder(template: string, prompt: Prompt): Promise<string> {
  const staysHere = template === ADDS_IN_PLACE || fs.readdirSync('.').length === 0;
  const answer = await prompt({
    topic: 'data',
    name: 'DIR',
    type: 'text',
    message: 'In which folder?',
    help: 'A dot means the folder that you are in.',
    default: staysHere ? '.' : `my-${shortNameOf(template)}`,
    check: (typed) => folderFault(folderMeant(typed)),
  });
  return folderMeant(answer);
}

/** The folder that the call names, or else the project that the working folder is in. */
export async function projectFolder({ args, reporter }: Pick<Call, 'args' | 'reporter'>): Promise<string | undefined> {
  if (args[0] !== undefined) return args[0];
  const project = (await import('../record/find-project')).projectAround(process.cwd());
  // The paths in the result start there.
  if (project && project !== process.cwd()) reporter.say('info', `In the project ${folderLabel(project)}`);
  return project;
}

function shortNameOf(address: string): string {
  const parts = address.replace(/[?#].*/s, '').split(/[/\\:]/);
  const name = /^\w[\w-]*/.exec(parts.findLast(Boolean) ?? '')?.[0];
  return name?.replace(/^(my|cookiecutter|copier|template)(-|$)|-template$/g, '') || 'project';
}

/** No shell has seen the answer, so `~` is ours to read. */
function folderMeant(typed: unknown): string {
  const text = String(typed).trim();
  return /^~($|[/\\])/.test(text) ? path.join(os.homedir(), text.slice(1)) : text;
}

function folderFault(folder: string): string | undefined {
  if (folder === '') return 'name a folder';
  try {
    return statOf(folder)?.isFile() ? 'a file has that name' : undefined;
  } catch {
    // The run says why it cannot be used.
    return undefined;
  }
}
