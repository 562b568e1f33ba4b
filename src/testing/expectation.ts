import * as v from 'valibot';
import { describeValue, isRecord } from '../base/data';
import { decimalModeFault } from '../base/modes';
import { didYouMean, listed } from '../base/wording';
import type { KeyPath } from '../recipe/document';
import { expectationFields } from '../recipe/schema';

/** What one file or folder should be like. docs/testing.md describes each key. */
export interface Expectation extends Omit<v.InferOutput<typeof expectationFields>, 'children' | 'childeren' | 'test'> {
  test?: (content: Buffer) => unknown;
  children?: Expectation[];
  /** The spelling in testafile's readme. */
  childeren?: Expectation[];
}

export interface TreeFault {
  path: KeyPath;
  message: string;
  hint?: string;
}

/** What is wrong with a tree of expectations. A mistyped key would otherwise be a check that cannot fail. */
export function treeFaults(tree: unknown, at: KeyPath = []): TreeFault[] {
  if (!Array.isArray(tree))
    return [{ path: at, message: `a tree must be a list of entries, not ${describeValue(tree)}` }];
  const keys = Object.keys(expectationFields.entries);
  return tree.flatMap((entry: unknown, index): TreeFault[] => {
    const here = [...at, index];
    if (!isRecord(entry)) return [{ path: here, message: `an entry must be an object, not ${describeValue(entry)}` }];
    const unknown = Object.keys(entry).filter((key) => !keys.includes(key));
    const issues = v.safeParse(v.object(expectationFields.entries), entry).issues ?? [];
    return [
      ...unknown.map((key) => ({
        path: [...here, key],
        message: `unknown key "${key}"`,
        hint: didYouMean(key, keys) ?? `The keys are ${listed(keys)}.`,
      })),
      ...issues.map((issue) => {
        const key = v.getDotPath(issue) ?? '';
        return {
          path: [...here, key.split('.')[0]!],
          message:
            issue.input === undefined
              ? `"${key}" is missing`
              : `"${key}" must be ${issue.message}, not ${describeValue(issue.input)}`,
        };
      }),
      ...[decimalModeFault(entry.mode)].flatMap((message) => (message ? { path: [...here, 'mode'], message } : [])),
      ...(entry.missing && String(entry.name).includes('*')
        ? [
            {
              path: [...here, 'name'],
              message: 'a name is not a glob, so this would always be missing',
              hint: 'Name each file, or use "exact".',
            },
          ]
        : []),
      ...['children', 'childeren'].flatMap((key) =>
        Array.isArray(entry[key]) ? treeFaults(entry[key], [...here, key]) : [],
      ),
    ];
  });
}
