import { setMaxListeners } from 'node:events';
import path from 'node:path';
import type { Diagnostic } from '../base/diagnostic';
import { oneAtATime, type Prompt } from '../base/prompt';
import { Redactor } from '../base/redact';
import type { Scratch } from '../base/scratch';
import { currentTime } from '../render/templates/now';
import { Fetcher } from '../sources/fetcher';
import { tokenTexts } from '../sources/tokens';
import { HeldFolders } from '../targets/held-folders';
import { TrustGate } from '../trust/trust-gate';
import type { BuiltIns } from './built-ins';
import { assertValidOptions, type RunOptions } from './options';
import { SharedFetches } from './shared-fetches';

/** One call of the library. It may make several runs, such as a preview and then the real one, which fetch and ask once. */
export class Session {
  readonly cwd: string;
  readonly signal: AbortSignal;
  readonly prompt?: Prompt;
  readonly scratch: Scratch;
  readonly redactor = new Redactor();
  warnings: Diagnostic[] = [];
  readonly trust: TrustGate;
  readonly fetcher: Fetcher;
  readonly heldFolders: HeldFolders;
  /** The time that templates see, unless a record says another. */
  readonly now = currentTime();
  private readonly warned = new Set<string>();

  private constructor(
    private readonly options: RunOptions,
    readonly builtIns: BuiltIns,
  ) {
    const { prompt, sharedFetches: fetches = new SharedFetches() } = options;
    this.scratch = fetches.scratch;
    this.cwd = path.resolve(options.cwd ?? '.');
    // Our own signal, because every running script and fetch listens to it.
    this.signal = AbortSignal.any(options.signal ? [options.signal] : []);
    setMaxListeners(0, this.signal);
    // Scripts inherit them, whether or not anything is fetched.
    for (const token of tokenTexts()) this.redactor.addSecret(token);
    const clean = (text?: string) => text && this.redactor.text(text);
    this.prompt =
      prompt &&
      oneAtATime((question) =>
        prompt({ ...question, message: clean(question.message)!, detail: clean(question.detail) }),
      );
    this.trust = new TrustGate(options, this.prompt);
    this.heldFolders = new HeldFolders({
      signal: this.signal,
      onWait: (folder) => options.onEvent?.({ type: 'waiting', folder }),
      warn: (warning) => this.warn(warning),
    });
    this.fetcher = fetches.fetcher ??= new Fetcher(options, {
      cwd: this.cwd,
      scratch: this.scratch,
      signal: this.signal,
      interactive: prompt !== undefined,
      warn: (warning) => this.warn(warning),
    });
  }

  /** Gives `work` a session, and clears up after it. */
  static async use<T>(options: RunOptions, builtIns: BuiltIns, work: (session: Session) => Promise<T>): Promise<T> {
    assertValidOptions(options);
    const session = new Session(options, builtIns);
    try {
      return await work(session);
    } catch (error) {
      throw session.redactor.error(error);
    } finally {
      if (!options.sharedFetches) session.scratch.dispose();
      session.heldFolders.release();
    }
  }

  /** For a call that goes on to another project, which has its own folder and its own warnings. */
  leaveProject(): void {
    this.heldFolders.release();
    this.warnings = [];
    this.warned.clear();
  }

  /** Tells the caller what a person's answer came to. */
  noteAnswer(name: string, value: unknown, isSecret: boolean): void {
    const holdsSecret = (part: unknown): boolean =>
      typeof part === 'object' && part !== null
        ? Object.values(part).some(holdsSecret)
        : this.redactor.text(String(part)) !== String(part);
    this.options.onEvent?.(isSecret || holdsSecret(value) ? { type: 'answer', name } : { type: 'answer', name, value });
  }

  warn(fault: Diagnostic): void {
    const warning = this.redactor.diagnostic(fault);
    // A file that is read twice has the same faults twice.
    const key = JSON.stringify(warning);
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.warnings.push(warning);
    this.options.onEvent?.({ type: 'warning', warning });
  }
}
