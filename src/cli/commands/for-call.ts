import type { Command } from '../command';
import { addCommand } from './add';
import { createCommand } from './create';
import { runCommand } from './run';

const MOST_USED = [runCommand, createCommand, addCommand];

export async function allCommands(): Promise<Command[]> {
  return (await import('./index')).COMMANDS;
}

/** The commands that a call may mean. Mostly its first word tells, and the others need not be loaded. */
export async function commandsFor([first = '.']: string[]): Promise<Command[]> {
  const mayMeanAnother = /^(-|[a-z]+$)/i.test(first) && !MOST_USED.some(({ name }) => name === first);
  return mayMeanAnother ? allCommands() : MOST_USED;
}
