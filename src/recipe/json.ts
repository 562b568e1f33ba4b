import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { type Data, setOwn } from '../base/data';
import { type Diagnostic, placeAt } from '../base/diagnostic';
import { InvalidSchemaError } from '../base/errors';
import type { Document } from './document';

const SYNTAX_FAULTS: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value; text and keys need double quotes',
  InvalidNumberFormat: 'this is not a JSON number',
  PropertyNameExpected: 'a key in double quotes is expected here',
  ValueExpected: 'a value is expected here',
  ColonExpected: 'a colon is missing before this',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'the file should end before this',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this text has no closing quote on its line',
  InvalidUnicode: '\\u must be followed by four hexadecimal digits',
  InvalidEscapeCharacter: 'a backslash in text must be doubled (\\\\); in a path, / works everywhere',
  InvalidCharacter: 'this text holds a tab or another control character; write it as \\t or \\u0000',
};

/** Parses JSON that may hold comments and trailing commas. */
export function parseJson(text: string, label: string): Document {
  const value = parseIfPlain(text);
  if (value === undefined) return parseWithPlaces(text, label);
  let placed: Document | undefined;
  return { value, warnings: [], locate: (path, part) => (placed ??= parseWithPlaces(text, label)).locate(path, part) };
}

/** JSON.parse is many times quicker, and will do where there is nothing to report and no long number to keep. */
function parseIfPlain(text: string): unknown {
  if (/\d{16}|\\u003a/i.test(text)) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    // A repeated key is dropped, and its colon with it.
    return countColons(JSON.stringify(value)) === countColons(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at !== -1; at = text.indexOf(':', at + 1)) count++;
  return count;
}

function parseWithPlaces(text: string, label: string): Document {
  const errors: ParseError[] = [];
  const warnings: Diagnostic[] = [];
  const placeOf = (node: Node) => placeAt(label, text, node.offset, node.length);

  function valueOf(node: Node): unknown {
    if (node.type === 'array') return node.children!.map(valueOf);
    // An id of twenty digits would be rounded as a number, so it stays as typed.
    const written =
      node.type === 'number' && !Number.isSafeInteger(node.value)
        ? text.slice(node.offset, node.offset + node.length)
        : '';
    if (node.type !== 'object') return /^-?\d+$/.test(written) ? written : node.value;
    const object: Data = {};
    for (const property of node.children!) {
      const [key, value] = property.children as [Node, Node];
      const name = key.value as string;
      if (Object.hasOwn(object, name)) {
        warnings.push({
          ...placeOf(key),
          message: `the key "${name}" is repeated; only the last counts`,
          hint: 'Remove one of them.',
        });
      }
      setOwn(object, name, valueOf(value));
    }
    return object;
  }

  try {
    const root = parseTree(text, errors, { allowTrailingComma: true });
    if (!root || errors.length > 0) throw new InvalidSchemaError(syntaxFaults(errors, text, label));
    return {
      value: valueOf(root),
      warnings,
      locate(path, part) {
        for (let depth = path.length; ; depth--) {
          const node = findNodeAtLocation(root, path.slice(0, depth));
          if (node)
            return placeOf(part === 'key' && node.parent?.type === 'property' ? node.parent.children![0]! : node);
        }
      },
    };
  } catch (error) {
    if (error instanceof RangeError)
      throw new InvalidSchemaError({ file: label, message: 'this file is nested too deeply to read' });
    throw error;
  }
}

function syntaxFaults(errors: ParseError[], text: string, label: string): Diagnostic[] {
  if (text.trim() === '')
    return [{ file: label, message: 'this file is empty', hint: 'An empty recipe is written as {}.' }];
  // One slip sets off several errors in its line; the first names the cause.
  const byLine = new Map<number | undefined, Diagnostic>();
  for (const { error, offset, length } of errors.slice(0, 50)) {
    const place = placeAt(label, text, offset, length);
    if (byLine.has(place.line)) continue;
    const message = SYNTAX_FAULTS[printParseErrorCode(error)] ?? 'this is not valid JSON';
    byLine.set(place.line, { ...place, message, ...pastedCharacter(text.slice(offset, offset + length)) });
  }
  return [...byLine.values()];
}

function pastedCharacter(token: string): Partial<Diagnostic> {
  if (/[“”„‘’«»]/.test(token)) {
    return {
      message: 'JSON does not accept typographic quotes',
      hint: 'Replace them with straight double quotes (").',
    };
  }
  const invisible = /^[\u00a0\u2000-\u200f\u202f\u3000\ufeff]/.exec(token)?.[0];
  if (!invisible) return {};
  const code = invisible.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return {
    message: `JSON does not accept this invisible character (U+${code})`,
    hint: 'Replace it with a plain space.',
  };
}
