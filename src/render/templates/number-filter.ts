import { describeValue, isRecord } from '../../base/data';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
const MOST_DECIMALS = 20;
/** Making one takes far longer than using it. */
const formats = new Map<string, Intl.NumberFormat>();

/** The `number` filter. Its arguments are `decimals` and `locale`, by place or by name. A blank stays blank. */
export function formatNumber(value: unknown, ...args: unknown[]): string {
  const named = isRecord(args.at(-1)) ? (args.pop() as Record<string, unknown>) : {};
  const [decimals = named.decimals, locale = named.locale ?? 'en'] = args;
  const format = formatFor(decimals, String(locale));
  const text = value === null ? '' : (value as { toString(): string }).toString().trim();
  if (text === '') return '';
  if (Array.isArray(value) || !DECIMAL.test(text))
    throw new Error(`${describeValue(value)} is not a number such as 1234.5`);
  // Given as text, the digits are rounded as they are written: 1.005 gives 1.01.
  return format.format(text as unknown as number);
}

function formatFor(decimals: unknown, locale: string): Intl.NumberFormat {
  const key = `${String(decimals)} ${locale}`;
  const known = formats.get(key);
  if (known) return known;
  const isCount = /^\d+$/.test(String(decimals)) && Number(decimals) <= MOST_DECIMALS;
  if (decimals !== undefined && !isCount)
    throw new Error(`the decimals must be a whole number from 0 to ${MOST_DECIMALS}, not ${describeValue(decimals)}`);
  const format = new Intl.NumberFormat(knownLocale(locale), {
    minimumFractionDigits: Number(decimals ?? 0),
    maximumFractionDigits: Number(decimals ?? MOST_DECIMALS),
    signDisplay: 'negative' as 'auto',
  });
  formats.set(key, format);
  return format;
}

/** For one that it does not know, Intl would take the machine's. */
function knownLocale(locale: string): string {
  const tag = locale.replace('_', '-');
  const isTag = /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(tag);
  if (isTag && Intl.NumberFormat.supportedLocalesOf(tag).length > 0) return tag;
  throw new Error(`"${locale}" is not a known language, such as "de" or "en-IN"`);
}
