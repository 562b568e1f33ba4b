import { UsageError } from '../base/errors';
import type { Prompt } from '../base/prompt';
import { didYouMean } from '../base/wording';
import type { SharedFetches } from '../context/shared-fetches';
import type { Style } from '../report/style';
import type { Reporter } from './report/reporter';

export interface Flag {
  describe: string;
  short?: string;
  /** What its value is called in the help. A flag without one is a switch. */
  value?: string;
  /** It may be repeated: values are collected, a switch is counted. */
  many?: true;
  choices?: readonly string[];
}

export type Flags = Record<string, Flag>;

type ValueOf<F extends Flag> = F extends { value: string }
  ? F extends { many: true }
    ? string[]
    : F extends { choices: readonly (infer Choice)[] }
      ? Choice
      : string
  : F extends { many: true }
    ? number
    : boolean;

export type Values<F extends Flags> = { [Name in keyof F]?: ValueOf<F[Name]> };

/** One use of a command. */
export interface Call<F extends Flags = Flags> {
  args: string[];
  flags: Values<F>;
  reporter: Reporter;
  /** For text that goes to stdout. */
  style: Style;
  signal: AbortSignal;
  /** Prints part of the result as it comes. With --json it does nothing. */
  print: (text: string) => void;
  /** Absent where there is no terminal to ask in. */
  prompt?: Prompt;
  /** Where the command may start over, so that it need not fetch again. */
  sharedFetches?: SharedFetches;
}

/** The result, as data for --json and as text otherwise. */
export interface Outcome {
  json: object;
  /** Leaves `ok` out of the JSON, where its shape is fixed. */
  bare?: boolean;
  text?: string;
  exitCode?: number;
}

export interface Command<F extends Flags = Flags> {
  /** One word, or two for a subcommand. */
  name: string;
  /** As in the help: `<NEEDED>`, `[OPTIONAL]`, `[MANY..]`. */
  args?: string;
  summary: string;
  flags: F;
  examples: [command: string, purpose: string][];
  run(call: Call<F>): Outcome | Promise<Outcome>;
}

/** Types a command's `run` by its flags. */
export function command<const F extends Flags>(definition: Command<F>): Command {
  return definition;
}

/** Subcommands, after the command that lists them in the help. */
export function groupCommand(name: string, summary: string, members: Command[]): Command[] {
  const words = members.map((member) => member.name.slice(name.length + 1));
  const run = ({ args: [word] }: Call): never => {
    throw new UsageError({
      message: `fst ${name} needs one of: ${words.join(', ')}`,
      hint: didYouMean(word ?? '', words) ?? `See fst ${name} --help.`,
    });
  };
  return [
    {
      name,
      args: `[${words.join('|')}..]`,
      summary,
      flags: {},
      examples: members.flatMap(({ examples }) => examples),
      run,
    },
    ...members,
  ];
}

export const COMMON_FLAGS = {
  json: { describe: 'Print the result as one JSON document' },
  silent: { short: 's', many: true, describe: 'Print less; -ss and -sss print even less' },
  verbose: { short: 'v', many: true, describe: 'Print more; -vv adds stack traces' },
  'no-buffer': { short: 'b', describe: 'Print plain lines, even in a terminal' },
  help: { short: 'h', describe: 'Show this help' },
  version: { describe: 'Show the version' },
} as const satisfies Flags;
