/** Where in a file something stands. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  length?: number;
  /** The text of that line, for showing the place. */
  sourceLine?: string;
}

/** One fault: what is wrong, where, and what to do. */
export interface Diagnostic extends Place {
  message: string;
  hint?: string;
  /** Supporting lines, such as the last output of a script. */
  details?: string[];
}

export function placeAt(file: string, text: string, offset: number, length = 1): Place {
  const linesBefore = text.slice(0, offset).split('\n');
  const column = (linesBefore.at(-1) ?? '').length + 1;
  const end = text.indexOf('\n', offset);
  const sourceLine = text.slice(offset - column + 1, end === -1 ? undefined : end).replace(/\r$/, '');
  const visible = Math.max(1, Math.min(length, sourceLine.length - column + 1));
  return { file, line: linesBefore.length, column, length: visible, sourceLine };
}

/** `file:line:column`, as far as it is known. */
export function placeLabel({ file, line, column }: Place): string {
  return file === undefined ? '' : [file, line, column].filter((part) => part !== undefined).join(':');
}
