import { CancelledError, FstError } from './errors';

/** The error that an aborted run ends with. A caller may abort with one of ours to say why. */
export function cancellationOf(signal: AbortSignal): FstError {
  return signal.reason instanceof FstError ? signal.reason : new CancelledError({ cause: signal.reason });
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancellationOf(signal);
}

/** Stops waiting for work that cannot itself be stopped, such as a user's handler. */
export async function unlessCancelled<T>(work: T | Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  let onAbort = (): void => {};
  const cancelled = new Promise<never>((_, reject) => (onAbort = () => reject(cancellationOf(signal))));
  if (signal.aborted) onAbort();
  signal.addEventListener('abort', onAbort);
  try {
    return await Promise.race([cancelled, work]);
  } finally {
    signal.removeEventListener('abort', onAbort);
  }
}

const SLICE_MS = 40;

/** Cuts long synchronous work into slices, so that signals, progress and other recipes get their turn. */
export class TimeSlices {
  private started = Date.now();

  constructor(private readonly signal?: AbortSignal) {}

  get isUp(): boolean {
    return Date.now() - this.started >= SLICE_MS;
  }

  async pause(): Promise<void> {
    await new Promise(setImmediate);
    throwIfCancelled(this.signal);
    this.started = Date.now();
  }
}
