// Pasted text arrives at once. What one question leaves of it belongs to the next.
import type { Key } from 'node:readline';

type Press = [text: string | undefined, key: Key];

export class TypeAhead {
  private waiting: Press[] = [];
  private last?: Key;

  readonly arrived = (...press: Press): void => void this.waiting.push(press);

  /** The oldest key has been dealt with. */
  used(): void {
    this.last = this.waiting.shift()?.[1];
  }

  /** Gives what is left, and forgets it. */
  take(): Press[] {
    const left = this.waiting.splice(0);
    // The Enter after a "y", and the second half of a CRLF, are part of the last answer.
    const next = left[0]?.[1];
    const endsLastAnswer = isEnter(this.last) ? this.last?.name === 'return' && next?.name === 'enter' : isEnter(next);
    return endsLastAnswer ? left.slice(1) : left;
  }
}

export function isEnter(key: Key | undefined): boolean {
  return key?.name === 'return' || key?.name === 'enter';
}
