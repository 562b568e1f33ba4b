// What the code of MendedCompiler calls while a template runs.
import { type Data, describeValue, isRecord } from '../../../base/data';
import type { Diagnostic } from '../../../base/diagnostic';
import type { Test } from './tests';
import { add, loopItems, relate } from './values';

interface Frame {
  lookup(name: string): unknown;
}

/** How a fault is told. `site` is the number of a place in the template. */
export interface Reports {
  warn(site: number, fault: Diagnostic): void;
  fail(site: number, fault: Diagnostic): never;
}

export type Operators = ReturnType<typeof operatorsFor>;

/** `held` turns what counts as false into what JavaScript takes for false. */
export function operatorsFor(reports: Reports, held: (value: unknown) => unknown, contains: Test) {
  return {
    held,
    contains,
    relate,
    callerFrame,
    add(site: number, left: unknown, right: unknown): unknown {
      const text = typeof left === 'number' ? right : typeof right === 'number' ? left : undefined;
      const result = add(left, right);
      if (typeof result === 'string' && typeof text === 'string' && /^[-+]?[\d.]+$/.test(text)) {
        const message = `"${text}" is text, so + gives "${result}" and no sum`;
        reports.warn(site, { message, hint: 'To add, make it a number with | int or | float. To join, write ~.' });
      }
      return result;
    },
    loopItems(site: number, value: unknown, names: number, keep?: (...item: unknown[]) => unknown): unknown {
      if (typeof value === 'number' && value !== 0) {
        const message = `a loop over ${describeValue(value)} makes nothing`;
        reports.warn(site, { message, hint: 'To count, loop over range(…).' });
      }
      return loopItems(value, names, keep);
    },
    printed(site: number, value: unknown): unknown {
      if (typeof value === 'number') {
        if (Number.isFinite(value)) return value;
        const hint = 'It computes with a text that is not a number, or divides by 0. To join texts, write ~.';
        reports.fail(site, { message: `this gives ${value}, which is not a number`, hint });
      }
      if (typeof value === 'function') {
        reports.warn(site, { message: 'this is a function, and prints as its code', hint: 'To call it, add ().' });
      } else if (printsAsObject(value)) {
        const hint = 'Name one of its keys, or print it with | json or | yaml.';
        reports.warn(site, { message: 'this holds an object, which prints as [object Object]', hint });
      }
      return value;
    },
  };
}

function printsAsObject(value: unknown): boolean {
  if (typeof value === 'string') return value.includes('[object Object]');
  if (Array.isArray(value)) return value.some(printsAsObject);
  return isRecord(value) && (value as { toString?: () => string }).toString?.() === '[object Object]';
}

/** A call block sees the variables where it stands. Last come those of the macro that runs it, as in nunjucks. */
function callerFrame(context: { ctx: Data }, home: Frame, running: () => Frame): Frame {
  const lookup = (name: string): unknown => {
    const own = home.lookup(name);
    return own !== undefined || Object.hasOwn(context.ctx, name) ? own : running().lookup(name);
  };
  return Object.assign(Object.create(home) as Frame, { lookup });
}
