import enquirer from 'enquirer';
import { unlessCancelled } from '../base/cancellation';
import { CancelledError } from '../base/errors';
import type { Question } from '../base/prompt';
import { colourDiff } from './report/file-tree';
import { styleFor } from './report/style';

/** What is used here of enquirer's prompt classes, which its types leave out. */
interface Dialog {
  run(): Promise<unknown>;
  cancel(): Promise<void>;
  stop?: () => void;
  removeAllListeners(event: string): void;
}

const dialogs = enquirer as unknown as Record<'Select', new (options: object) => Dialog>;

/** Asks one question on stderr, so that stdout stays the result. */
export async function ask(question: Question, signal: AbortSignal): Promise<unknown> {
  const { message, detail, choices = [] } = question;
  if (detail) process.stderr.write(`${colourDiff(detail, styleFor(process.stderr))}\n`);
  const labels = choices.map(({ label }) => label);
  const dialog = new dialogs.Select({
    message,
    stdout: process.stderr,
    choices: [...labels],
    initial: Math.max(
      0,
      choices.findIndex(({ value }) => value === question.default),
    ),
  });
  return choices[labels.indexOf((await answerOf(dialog, signal)) as string)]?.value;
}

async function answerOf(dialog: Dialog, signal: AbortSignal): Promise<unknown> {
  let onEnd = (): void => {};
  // Left alone, enquirer lets the process exit with 0 when its input closes.
  const inputClosed = new Promise<never>((_, reject) =>
    process.stdin.once('end', (onEnd = () => reject(new CancelledError()))),
  );
  try {
    return await unlessCancelled(Promise.race([dialog.run(), inputClosed]), signal);
  } catch (error) {
    await dialog.cancel();
    // enquirer rejects with an empty string on Ctrl-C and Escape.
    throw error instanceof Error ? error : new CancelledError();
  } finally {
    process.stdin.off('end', onEnd);
  }
}
