// nunjucks hands a filter its named arguments as one last object, which most filters pass over.
import { isRecord } from '../../../base/data';
import { didYouMean } from '../../../base/wording';
import type { Filter } from '../filters';

type Call = (this: unknown, ...values: unknown[]) => unknown;

/** Jinja's names for the arguments, in their order. */
export const PARAMETERS: Record<string, string[]> = {
  batch: ['linecount', 'fill_with'],
  center: ['width'],
  d: ['default_value', 'boolean'],
  date: ['format'],
  default: ['default_value', 'boolean'],
  dictsort: ['case_sensitive', 'by', 'reverse'],
  dump: ['indent'],
  float: ['default'],
  groupby: ['attribute'],
  indent: ['width', 'first', 'blank'],
  int: ['default', 'base'],
  join: ['d', 'attribute'],
  json: ['indent'],
  replace: ['old', 'new', 'count'],
  round: ['precision', 'method'],
  slice: ['slices', 'fill_with'],
  sort: ['reverse', 'case_sensitive', 'attribute'],
  striptags: ['preserve_linebreaks'],
  sum: ['attribute', 'start'],
  trim: ['chars'],
  truncate: ['length', 'killwords', 'end'],
  urlize: ['trim_url_limit', 'nofollow'],
};

/** The filter of that name, made to take its arguments by name too. */
export function byName(filterName: string, given: Filter): Call {
  const [filter, parameters] = [given as Call, PARAMETERS[filterName]!];
  return function (value, ...rest) {
    const named = rest.at(-1);
    if (!isRecord(named) || !Object.hasOwn(named, '__keywords')) return filter.call(this, value, ...rest);
    const values = rest.slice(0, -1);
    for (const name of Object.keys(named).filter((key) => key !== '__keywords')) {
      if (!parameters.includes(name))
        throw new Error(
          `it has no argument "${name}". ${didYouMean(name, parameters) ?? `It has ${parameters.join(', ')}.`}`,
        );
      values[parameters.indexOf(name)] = named[name];
    }
    return filter.call(this, value, ...values);
  };
}
