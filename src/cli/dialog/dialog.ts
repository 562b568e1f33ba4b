import type { Key } from 'node:readline';
import enquirer from 'enquirer';
import { unlessCancelled } from '../../base/cancellation';
import { CancelledError } from '../../base/errors';
import { TypeAhead } from './type-ahead';

/** What is used here of the base of enquirer's prompts, which its types leave out. */
interface BasePrompt {
  start(): void;
  stop?: () => void;
}
const { Prompt } = enquirer as unknown as { Prompt: new (options: object) => BasePrompt };

const typeAhead = new TypeAhead();

export interface Dialog<T> {
  /** Whether keys that came before it was shown may answer it. */
  takesTypeAhead: boolean;
  draw(): void;
  /** Anything but undefined ends the dialog. */
  press(key: Key): T | undefined;
  /** The process has been in the background. */
  resumed(): void;
}

/**
 * Gives a dialog the keyboard until it ends. enquirer reads the keys. Its own prompts are not used, because they
 * miscount rows that wrap.
 */
export async function runDialog<T>(dialog: Dialog<T>, signal: AbortSignal): Promise<T> {
  const { stdin, stderr } = process;
  const keyboard = new Prompt({ stdout: stderr });
  const closed = new AbortController();
  const close = (reason?: unknown) => closed.abort(reason);
  const draw = () => dialog.draw();
  // readline pauses the input after Ctrl-Z.
  const resume = () =>
    setImmediate(() => {
      stdin.resume();
      dialog.resumed();
    });

  const left = typeAhead.take();
  stdin.on('keypress', typeAhead.arrived);
  const result = new Promise<T>((resolve, reject) => {
    let isOver = false;
    const keypress = (_: unknown, key: Key): void => {
      if (isOver) return;
      typeAhead.used();
      // readline has dealt with Ctrl-Z, and the screen is no longer ours.
      if (key.ctrl && key.name === 'z') return;
      try {
        if (cancels(key)) throw new CancelledError();
        const outcome = dialog.press(key);
        if (outcome === undefined) return draw();
        resolve(outcome);
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
      isOver = true;
    };
    Object.assign(keyboard, { keypress }).start();
  });
  stdin.on('end', close);
  stderr.on('resize', draw);
  process.on('SIGCONT', resume);
  try {
    draw();
    if (dialog.takesTypeAhead) for (const press of left) stdin.emit('keypress', ...press);
    return await unlessCancelled(result, AbortSignal.any([signal, closed.signal]));
  } finally {
    process.off('SIGCONT', resume);
    stderr.off('resize', draw);
    release(keyboard);
    stdin.off('keypress', typeAhead.arrived).off('end', close).pause();
  }
}

function cancels({ name, ctrl }: Key): boolean {
  return name === 'escape' || (ctrl === true && (name === 'c' || name === 'd'));
}

function release(keyboard: BasePrompt): void {
  try {
    keyboard.stop?.();
  } catch {
    // On Ctrl-C readline closes itself, and from Node 24.2 on enquirer's clean-up then throws.
  }
}
