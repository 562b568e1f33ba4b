import type { KeyPath } from '../recipe/document';

/** Changes one place of a JSON or YAML text, and leaves every other character as it is. */
export interface Format {
  parse(text: string, label: string): unknown;
  /** Sets a key of an object that exists. */
  set(text: string, path: KeyPath, value: unknown): string;
  /** Adds an item to a list that exists. */
  append(text: string, path: KeyPath, item: unknown): string;
  remove(text: string, path: KeyPath): string;
  /** The text of a new file. */
  create(value: unknown): string;
}
