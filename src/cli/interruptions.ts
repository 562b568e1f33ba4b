import { CancelledError, RecipeRuntimeError } from '../base/errors';
import { asFailure, errorCode } from '../base/failure';

/**
 * Turns all that can cut a command short into an abort, so that scripts are ended and unfinished recipes undone.
 * `finished` says that the command has come to its end by itself.
 */
export function watchInterruptions(): { signal: AbortSignal; finished(): void } {
  const controller = new AbortController();
  let done = false;
  const stop = (reason: Error): void => {
    if (!done) return controller.abort(reason);
    process.exitCode ||= reason instanceof CancelledError ? 130 : 1;
    if (reason instanceof CancelledError) process.exit();
    if (!process.stderr.destroyed) process.stderr.write(`${reason.message}\n`);
  };

  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(name, () => stop(new CancelledError()));
  process.on('uncaughtException', (error) =>
    stop(asFailure(error, 'go on after an error that a handler did not catch')),
  );
  // Node would exit with 0 here, in the middle of the work.
  process.on('beforeExit', () => {
    if (done || controller.signal.aborted) return;
    stop(
      new RecipeRuntimeError({
        message: 'a handler waits for something that can never happen',
        hint: 'Look for a promise that nothing resolves.',
      }),
    );
  });
  process.on('exit', (code) => {
    if (!done && code === 0) process.exitCode = 1;
  });
  process.stdout.on('error', (error) => {
    // As after `fst diff | head`: the reader has seen enough, and needs no message.
    if (done && errorCode(error) === 'EPIPE') process.exitCode ||= 1;
    else stop(new RecipeRuntimeError(`Could not write to stdout (${errorCode(error)})`));
  });
  // With nowhere left to report, the work itself can still go on.
  process.stderr.on('error', () => {});
  return { signal: controller.signal, finished: () => void (done = true) };
}
