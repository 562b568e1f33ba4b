import { type Diagnostic, placeLabel } from './diagnostic';

export interface FstErrorOptions {
  cause?: unknown;
  /** Words that stand before all the diagnostics. */
  headline?: string;
  exitCode?: number;
}

type Faults = string | Diagnostic | Diagnostic[];

/** The base of every error that fstr throws. */
export class FstError extends Error {
  override name = 'FstError';
  readonly diagnostics: Diagnostic[];
  readonly headline?: string;
  /** What the command exits with. */
  readonly exitCode: number;

  constructor(faults: Faults, { cause, headline, exitCode = 1 }: FstErrorOptions = {}) {
    const diagnostics = typeof faults === 'string' ? [{ message: faults }] : [faults].flat();
    const lines = diagnostics.map((fault) => fault.message + (fault.file ? ` (${placeLabel(fault)})` : ''));
    super((headline ? `${headline}: ` : '') + lines.join('\n'), cause === undefined ? undefined : { cause });
    this.diagnostics = diagnostics;
    this.headline = headline;
    this.exitCode = exitCode;
  }
}

/** A recipe, or a file that it names, is not valid. */
export class InvalidSchemaError extends FstError {
  override name = 'InvalidSchemaError';

  constructor(faults: Faults, options?: FstErrorOptions) {
    super(faults, { exitCode: 2, ...options });
  }
}

/** A valid recipe failed while it ran. */
export class RecipeRuntimeError extends FstError {
  override name = 'RecipeRuntimeError';
}

/** The call itself is wrong: a flag, an option or a missing answer. */
export class UsageError extends FstError {
  override name = 'UsageError';

  constructor(faults: Faults, options?: FstErrorOptions) {
    super(faults, { exitCode: 2, ...options });
  }
}

export class CancelledError extends FstError {
  override name = 'CancelledError';

  constructor(options?: FstErrorOptions) {
    super('Cancelled', { exitCode: 130, ...options });
  }
}
