import { RecipeRuntimeError, UsageError } from '../base/errors';

export interface Limits {
  downloadMb: number;
  unpackedMb: number;
  entries: number;
  /** How long a server may stay silent. */
  timeoutSeconds: number;
}

export const MB = 1024 * 1024;

const SETTINGS: Record<keyof Limits, [variable: string, standard: number, unit: string]> = {
  downloadMb: ['FST_MAX_DOWNLOAD_MB', 1024, 'MB to download'],
  unpackedMb: ['FST_MAX_UNPACKED_MB', 4096, 'MB unpacked'],
  entries: ['FST_MAX_ENTRIES', 500_000, 'entries'],
  timeoutSeconds: ['FST_HTTP_TIMEOUT', 30, 'seconds of silence'],
};

/** The caller's limits, then the environment's, then the defaults. */
export function limitsFrom(given: Partial<Limits> = {}): Limits {
  const limitOf = (name: keyof Limits): number => {
    const [variable, standard] = SETTINGS[name];
    const value = given[name] ?? Number(process.env[variable] || standard);
    if (value > 0) return value;
    throw new UsageError(`${variable} must be a number above 0, not "${given[name] ?? process.env[variable]}"`);
  };
  return {
    downloadMb: limitOf('downloadMb'),
    unpackedMb: limitOf('unpackedMb'),
    entries: limitOf('entries'),
    timeoutSeconds: limitOf('timeoutSeconds'),
  };
}

/** `failure` is the start of the message. */
export function overLimit(failure: string, name: keyof Limits, limits: Limits): RecipeRuntimeError {
  const [variable, , unit] = SETTINGS[name];
  return new RecipeRuntimeError({
    message: `${failure}: it exceeds the limit of ${limits[name]} ${unit}`,
    hint: `If that is expected, raise ${variable}.`,
  });
}
