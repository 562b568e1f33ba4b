import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { getOwn } from '../base/data';
import { UsageError } from '../base/errors';
import { didYouMean, nearest } from '../base/wording';
import { type Command, COMMON_FLAGS, type Flag, type Flags, type Values } from './command';

/** What other programs call their commands. */
const GUESSES = {
  help: 'Did you mean --help?',
  version: 'Did you mean --version?',
  init: 'fst create starts a project, and fst new a template.',
};

/** These have always been commands. Any other word may be a recipe that somebody runs by that name. */
const FIRST_COMMANDS = /^(run|create|new|list|info|update|check|diff|adopt|validate|test|graph|fsr|cache|completion)\b/;

export interface Invocation {
  command: Command;
  /** Whether the command's name was typed; `run` need not be. */
  named: boolean;
  args: string[];
  flags: Values<typeof COMMON_FLAGS>;
  /** What is wrong with the call. It is not thrown, so that --json and --help still apply. */
  fault?: UsageError;
}

/** Node's own parser reads the call, because yargs takes longer to load than most runs take. The first command is the default. */
export function parseArguments(argv: string[], commands: Command[]): Invocation {
  const { command, words } = chooseCommand(argv, commands);
  const known: Flags = { ...COMMON_FLAGS, ...command.flags };
  const flags: Record<string, unknown> = {};
  const args: string[] = [];
  let fault: UsageError | undefined;
  const refuse = (message: string, hint = `See fst ${words > 0 ? `${command.name} ` : ''}--help.`) =>
    (fault ??= new UsageError({ message, hint }));

  for (const token of tokenize(argv, known)) {
    if (token.kind === 'positional') args.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    const flag = getOwn(known, name);
    if (!flag) {
      const near = nearest(name, Object.keys(known));
      refuse(`unknown option ${rawName}`, near && `Did you mean --${near}?`);
      continue;
    }
    const problem = problemWith(flag, value, token.inlineValue);
    if (problem) refuse(`${rawName} ${problem}`);
    else if (!flag.value) flags[name] = flag.many ? Number(flags[name] ?? 0) + 1 : true;
    else flags[name] = flag.many ? [...((flags[name] ?? []) as string[]), value] : value;
  }

  args.splice(0, words);
  const slots = command.args?.split(' ') ?? [];
  const missing = slots[args.length];
  if (missing?.startsWith('<')) refuse(`fst ${command.name} needs ${missing}`);
  if (args.length > slots.length && !command.args?.includes('..'))
    refuse(`fst ${command.name} does not take "${args[slots.length]}"`);
  if (words === 0) fault ??= mistypedCommand(args[0], commands);
  return { command, named: words > 0, args, flags, fault };
}

/** A first word that is neither a command nor a file would otherwise be reported as a missing recipe. */
function mistypedCommand(word: string | undefined, commands: Command[]): UsageError | undefined {
  if (word === undefined || !/^[a-z]+$/i.test(word) || fs.existsSync(word)) return undefined;
  const hint =
    getOwn(GUESSES, word) ??
    didYouMean(
      word,
      commands.map(({ name }) => name),
    );
  return hint ? new UsageError({ message: `there is no command or recipe "${word}"`, hint }) : undefined;
}

function problemWith(flag: Flag, value: string | undefined, inline: boolean | undefined): string | undefined {
  if (!flag.value) return value === undefined ? undefined : 'takes no value';
  if (value === undefined || (!inline && /^--?[a-z]/i.test(value)))
    return `needs a value: ${flag.choices?.join(', ') ?? flag.value}`;
  return flag.choices && !flag.choices.includes(value)
    ? `must be one of ${flag.choices.join(', ')}, not "${value}"`
    : undefined;
}

function chooseCommand(argv: string[], commands: Command[]): { command: Command; words: number } {
  const allFlags = commands.reduceRight<Flags>((all, { flags }) => Object.assign(all, flags), { ...COMMON_FLAGS });
  const end = argv.includes('--') ? argv.indexOf('--') : undefined;
  const positionals = tokenize(argv.slice(0, end), allFlags).flatMap((token) =>
    token.kind === 'positional' ? [token.value] : [],
  );
  for (const words of [2, 1]) {
    const name = positionals.slice(0, words).join(' ');
    const command = commands.find((each) => each.name === name && name.split(' ').length === words);
    if (command && !wasRecipeCall(command, positionals[words])) return { command, words };
  }
  return { command: commands[0]!, words: 0 };
}

/** Whether the words of a later command are all paths, which earlier releases ran as recipes. */
function wasRecipeCall({ name }: Command, next = ''): boolean {
  // `fst add component` was never a call that worked, unless ./component is there too.
  if (/^[\p{L}\p{N}_-]+$/u.test(next) && !fs.existsSync(next)) return false;
  return !FIRST_COMMANDS.test(name) && name.split(' ').every((word) => fs.existsSync(word));
}

function tokenize(args: string[], flags: Flags) {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  return parseArgs({ args, options, strict: false, tokens: true }).tokens;
}
