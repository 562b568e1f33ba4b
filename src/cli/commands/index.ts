import type { Command } from '../command';
import { cacheCommands } from './cache';
import { completionCommand } from './completion';
import { fsrCommands } from './fsr';
import { graphCommand } from './graph';
import { runCommand } from './run';
import { validateCommand } from './validate';

/** In the order of the help. The first is the default. */
export const COMMANDS: Command[] = [
  runCommand,
  validateCommand,
  graphCommand,
  ...fsrCommands,
  ...cacheCommands,
  completionCommand,
];
