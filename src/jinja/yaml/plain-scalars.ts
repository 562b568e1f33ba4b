// What PyYAML takes a scalar without quotes for. It follows YAML 1.1, but `y`, `n` and `1e3` are text.
import { bounded, parseInteger } from '../python/numbers';
import { fixedZone } from '../python/strptime';
import { fail } from '../faults';
import { DateTime } from '../values/datetime';
import type { Value } from '../values/types';

const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:[ \t]*(Z|[-+]\d\d?(?::\d\d)?))?)?$/;

const FORMS = {
  null: /^(~|null|Null|NULL|)$/,
  bool: /^(yes|Yes|YES|no|No|NO|true|True|TRUE|false|False|FALSE|on|On|ON|off|Off|OFF)$/,
  int: /^[-+]?(0b[01_]+|0[0-7_]*|0x[\da-fA-F_]+|[1-9][\d_]*(:[0-5]?\d)*)$/,
  float:
    /^([-+]?\d[\d_]*\.[\d_]*([eE][-+]\d+)?|\.\d[\d_]*([eE][-+]\d+)?|[-+]?\d[\d_]*(:[0-5]?\d)+\.[\d_]*|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/,
  timestamp: { test: (text: string) => TIMESTAMP.test(text) && /^\d{4}-\d\d-\d\d$|:/.test(text) },
  merge: /^<<$/,
  value: /^=$/,
};

const TYPES = Object.keys(FORMS) as (keyof typeof FORMS)[];

export function typeOfPlain(text: string): string {
  return TYPES.find((type) => FORMS[type].test(text)) ?? 'str';
}

/** Undefined for a type that has no value. */
export function scalarOf(type: string, text: string): Value | undefined {
  const digits = text.replace(/^[-+]|_/g, '').toLowerCase();
  const isNegative = text.startsWith('-');
  const invalid = () => fail(`"${text}" is not a YAML ${type}`);
  switch (type) {
    case 'str':
      return text;
    case 'null':
      return null;
    case 'bool':
      return /^(yes|true|on)$/i.test(text);
    case 'int': {
      const read = (part: string, base: number) => parseInteger(part, base) ?? invalid();
      const value = digits.includes(':')
        ? digits.split(':').reduce((sum, part) => bounded(sum * 60n + read(part, 10)), 0n)
        : read(digits, /^0\d/.test(digits) ? 8 : 0);
      return isNegative ? -value : value;
    }
    case 'float': {
      const value = digits === '.inf' ? Infinity : digits.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
      return isNegative ? -value : value;
    }
    case 'timestamp': {
      const match = TIMESTAMP.exec(text) ?? invalid();
      const [fraction = '', zone] = match.slice(7);
      const fields = match.slice(1, 7).filter(Boolean).map(Number);
      return DateTime.of(fields, Number(fraction.slice(0, 6).padEnd(6, '0')), zone ? fixedZone(zone) : undefined);
    }
    default:
      return undefined;
  }
}
