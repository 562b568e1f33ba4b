import type { Diagnostic } from '../base/diagnostic';
import type { Scratch } from '../base/scratch';
import { assertIntegrity, digestOfFile } from './integrity';
import { limitsFrom } from './limits';
import type { FetchContext, FetchOptions } from './provider';
import { readTokens } from './tokens';
import { UserTools } from './user-tools';

export interface FetcherSetup {
  cwd: string;
  scratch: Scratch;
  signal: AbortSignal;
  interactive: boolean;
  warn(warning: Diagnostic): void;
}

/** Gives each fetch of a run what its provider may use. */
export class FetchContexts {
  private readonly tools: UserTools;

  /** `outputs` are the folders that recipes write to, and may grow. */
  constructor(
    private readonly options: FetchOptions,
    private readonly setup: FetcherSetup,
    private readonly outputs: Set<string>,
  ) {
    this.tools = new UserTools(setup.cwd);
  }

  contextFor(address: string, integrity: string | undefined, notBefore: string | undefined): FetchContext {
    const { scratch, signal, interactive } = this.setup;
    const tokens = readTokens();
    const verify = (file: string): string => {
      if (integrity) assertIntegrity(file, integrity, address);
      return digestOfFile(file);
    };
    return {
      folder: scratch.folder(),
      scratchFolder: () => scratch.folder(),
      environment: () => this.tools.environment([...this.outputs]),
      npmSettings: this.tools.npmSettings,
      notBefore,
      signal,
      interactive,
      tokens,
      limits: limitsFrom(this.options.limits),
      verify,
      onProgress: () => {},
      warn: (warning) => this.setup.warn(warning),
    };
  }
}
