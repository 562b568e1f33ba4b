import { UsageError } from '../../base/errors';

/** A Date that prints the same on every machine. */
class Now extends Date {
  get year(): number {
    return this.getUTCFullYear();
  }

  override toString(): string {
    return this.toISOString();
  }
}

/** The `now` of a run's templates. SOURCE_DATE_EPOCH fixes it, for reproducible builds. */
export function currentTime(fixed?: Date): Date {
  if (fixed) return new Now(fixed.getTime());
  const epoch = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return new Now();
  if (/^\d{1,11}$/.test(epoch)) return new Now(Number(epoch) * 1000);
  throw new UsageError({
    message: `SOURCE_DATE_EPOCH must be whole seconds since 1970, not "${epoch}"`,
    hint: 'Correct it or unset it.',
  });
}
