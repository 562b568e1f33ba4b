import fs from 'node:fs';
import type { Diagnostic, Place } from '../base/diagnostic';
import { decodeText, encodingFault } from '../base/encoding';
import { InvalidSchemaError } from '../base/errors';
import { reasonOf } from '../base/failure';

const LARGEST_MB = 64;

export type KeyPath = readonly (string | number)[];

/** A parsed JSON or YAML file that still knows where each value stood. */
export interface Document {
  value: unknown;
  warnings: Diagnostic[];
  /** The place of the value at `path` (or of its key), else of the nearest value around it. */
  locate(path: KeyPath, part?: 'key'): Place;
}

export function readText(file: string, label: string): string {
  let bytes: Buffer;
  try {
    const stats = fs.statSync(file);
    if (stats.size > LARGEST_MB * 1024 * 1024) throw new Error(`it is larger than the limit of ${LARGEST_MB} MB`);
    bytes = fs.readFileSync(file);
  } catch (cause) {
    throw new InvalidSchemaError(`Could not read ${label}: ${reasonOf(cause, label)}`, { cause });
  }
  const decoded = decodeText(bytes);
  if (!decoded) throw new InvalidSchemaError(encodingFault(label, bytes));
  return decoded.text;
}

/** `recipes[1].scripts.after` */
export function keyPathLabel(path: KeyPath): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index === 0 ? key : `.${key}`)).join('');
}

/** A value that came from code. It has no lines, so its places are key paths. */
export function documentOf(value: unknown, label: string): Document {
  return {
    value,
    warnings: [],
    locate: (path) => ({ file: path.length > 0 ? `${label} at ${keyPathLabel(path)}` : label }),
  };
}
