import { RecipeRuntimeError } from './errors';

/** The number 755 is 0o1363, which nobody means. */
export function decimalModeFault(mode: unknown): string | undefined {
  return typeof mode === 'number' && mode > 0o777 && /^[0-7]{3}$/.test(String(mode))
    ? `the mode ${mode} is a decimal number; write 0o${mode}`
    : undefined;
}

export function assertOctalMode(mode: unknown, file?: string): void {
  const message = decimalModeFault(mode);
  if (message) throw new RecipeRuntimeError({ file, message });
}
