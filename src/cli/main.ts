import { version } from '../../package.json';
import { CancelledError } from '../base/errors';
import { asFailure } from '../base/failure';
import { SharedFetches } from '../context/shared-fetches';
import { styleFor } from '../report/style';
import { resultOf } from '../run/run-result';
import { type Invocation, parseArguments } from './arguments';
import type { Outcome } from './command';
import { allCommands, commandsFor } from './commands/for-call';
import { watchInterruptions } from './interruptions';
import { logLevel, Reporter } from './report/reporter';
import { canRedraw, guardStdout, terminalConversation } from './terminal';

const COMPLETION_REQUEST = '--get-yargs-completions';

export async function main(argv: string[]): Promise<void> {
  if (argv[0] === COMPLETION_REQUEST) {
    const words = await (await import('./help')).completions(await allCommands(), argv.slice(1));
    return void process.stdout.write(words.map((word) => `${word}\n`).join(''));
  }

  const invocation = parseArguments(argv, await commandsFor(argv));
  const { json = false, silent = 0, verbose = 0, 'no-buffer': plain } = invocation.flags;
  const reporter = new Reporter(logLevel(verbose - silent), canRedraw() && !plain);
  const print = guardStdout(json, reporter);
  const interruptions = watchInterruptions();

  const outcome = await perform(invocation, reporter, interruptions.signal, json ? () => {} : print).catch((thrown) =>
    failed(thrown, reporter),
  );
  reporter.rest();
  interruptions.finished();
  process.exitCode = outcome.exitCode ?? 0;
  if (json)
    print(`${JSON.stringify({ ok: outcome.bare ? undefined : !outcome.exitCode, ...outcome.json }, null, 2)}\n`);
  else if (outcome.text) print(outcome.text);
  // A handler that was cut short may hold timers or sockets that would keep the process alive.
  if (outcome.exitCode) setTimeout(() => process.stdout.write('', () => process.exit()), 200).unref();
}

async function perform(
  { command, named, args, flags, fault }: Invocation,
  reporter: Reporter,
  signal: AbortSignal,
  print: (text: string) => void,
): Promise<Outcome> {
  if (flags.version) return { json: { version }, text: `${version}\n` };
  if (flags.help) {
    const help = await (await import('./help')).helpText(await allCommands(), named ? command : undefined);
    return { json: { help }, text: help };
  }
  if (fault) throw fault;
  const call = { args, flags, reporter, signal, print, style: styleFor(process.stdout) };
  const conversation = terminalConversation(reporter, signal);
  if (!conversation) return command.run(call);
  const printForGood = (text: string): void => {
    conversation.commit();
    print(text);
  };
  const sharedFetches = new SharedFetches();
  try {
    return await conversation.hold(async () => {
      reporter.startOver();
      return command.run({ ...call, print: printForGood, prompt: conversation.prompt, sharedFetches });
    });
  } finally {
    sharedFetches.scratch.dispose();
  }
}

function failed(thrown: unknown, reporter: Reporter): Outcome {
  const error = asFailure(thrown, 'finish');
  const { name, message, exitCode, diagnostics } = error;
  const result = resultOf(error);
  reporter.error(error);
  if (result) reporter.summary(result);
  if (!(error instanceof CancelledError)) reporter.sayHowToRepeat();
  return {
    json: { warnings: reporter.warnings, ...result, error: { name, message, exitCode, diagnostics } },
    exitCode,
  };
}
