// `_tasks`, and the commands of `_migrations`, which have the same form.
import path from 'node:path';
import { Dict, PurePath, str, type Value } from '../../jinja';
import { toPosix } from '../../base/paths';
import type { OwnCommand } from '../../recipe/adaptation';
import { asBool } from './answer-types';
import { refuse } from './config';
import type { Scope } from './scope';
import type { Settings } from './settings';
import { configurationOf } from './variables';

export interface Task {
  /** The setting that it stands in. */
  key: '_tasks' | '_migrations';
  /** A line for the shell, or a program and its arguments. */
  command: string | string[];
  when?: Value;
  folder: string;
}

export function taskOf(written: Value, key: Task['key'], settings: Settings): Task {
  const keys = written instanceof Dict ? written : new Dict([['command', written]]);
  const command = keys.get('command');
  const isCommand = typeof command === 'string' || (Array.isArray(command) && command.length > 0);
  if (!isCommand)
    refuse(settings.placeOf(key), `an item of ${key} has no command`, 'Give it text, or a list of words.');
  return {
    key,
    command: Array.isArray(command) ? command.map((word) => str(word)) : command,
    when: keys.get('when'),
    folder: str(keys.get('working_directory') ?? '.'),
  };
}

export function wordingOf(command: Task['command']): string {
  if (typeof command === 'string') return command.trim();
  return command.map((word) => (/^$|[\s"']/.test(word) ? JSON.stringify(word) : word)).join(' ');
}

/** Undefined where the task is not wanted. Its templates see each of `facts` as `_name`, and its process as `NAME`. */
export function commandOf(
  task: Task,
  scope: Scope,
  project: string,
  facts: Record<string, Value>,
): OwnCommand | undefined {
  const { key, when = true } = task;
  const { template } = scope;
  const all = Object.entries(facts);
  const more = new Map<string, Value>(all.map(([name, value]) => [`_${name}`, value]));
  // A task that is told where the project is must stay in the folder that stands for it.
  const configuration = configurationOf(template, new PurePath(scope.answersFile));
  more.set('_copier_conf', configuration.set('dst_path', new PurePath(toPosix(project))));
  const render = (text: string) =>
    scope.renderSetting(text, key, { phase: key === '_tasks' ? 'tasks' : 'migrate', more });

  if (!asBool(typeof when === 'string' ? render(when) : when)) return undefined;
  const command = typeof task.command === 'string' ? render(task.command) : task.command.map(render);
  if (wordingOf(command) === '') return undefined;
  return {
    command: typeof command === 'string' ? command : wordingOf(command),
    program: typeof command === 'string' ? undefined : { file: command[0]!, args: command.slice(1) },
    folder: path.resolve(project, render(task.folder)),
    env: Object.fromEntries(all.map(([name, value]) => [name.toUpperCase(), str(value)])),
    place: () => template.settings.placeOf(key),
  };
}
