import fs from 'node:fs';
import path from 'node:path';
import { type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import picomatch from 'picomatch';
import { parseAllDocuments } from 'yaml';
import { placeAt, placeLabel } from '../../base/diagnostic';
import { decodeText } from '../../base/encoding';
import { FstError } from '../../base/errors';
import { lstatOf } from '../../base/paths';
import { tomlFormat } from '../../edits/formats/toml';

/** Their readers allow comments and trailing commas. */
const LENIENT_JSON =
  /\.jsonc$|(^|\/)(\.vscode|\.devcontainer|\.zed)\/|(^|\/)([tj]sconfig[^/]*|\.?devcontainer|\.eslintrc|\.babelrc|deno|turbo|typedoc|tslint|api-extractor|rush|appsettings[^/]*|launchSettings)\.json$/;

/** Tells which JSON, YAML and TOML files of a project do not parse. */
export class SyntaxCheck {
  private readonly isLeftOut: (name: string) => boolean;
  /** Most files are the same in most combinations. */
  private readonly verdicts = new Map<string, string | undefined>();

  constructor(leftOut: string[]) {
    this.isLeftOut = picomatch(leftOut, { dot: true });
  }

  /** `names` are relative to the folder, with forward slashes. */
  missesIn(folder: string, names: string[]): string[] {
    return names.flatMap((name) => {
      const file = path.join(folder, name);
      const isData = /\.(jsonc?|ya?ml|toml)$/i.test(name) && lstatOf(file)?.isFile();
      if (!isData || this.isLeftOut(name) || isHelmTemplate(folder, name)) return [];
      const text = decodeText(fs.readFileSync(file))?.text;
      if (text === undefined) return `${name} is neither UTF-8 nor UTF-16 text`;
      const key = `${name}\0${text}`;
      if (!this.verdicts.has(key)) this.verdicts.set(key, faultIn(name, text));
      return this.verdicts.get(key) ?? [];
    });
  }
}

/** It is YAML only once Helm has rendered it. */
function isHelmTemplate(folder: string, name: string): boolean {
  const parts = name.split('/');
  return parts.some(
    (part, index) => part === 'templates' && lstatOf(path.join(folder, ...parts.slice(0, index), 'Chart.yaml')),
  );
}

function faultIn(name: string, text: string): string | undefined {
  const fault = /\.toml$/i.test(name) ? tomlFault(name, text) : parserFault(name, text);
  return fault && [`${placeLabel(fault)} ${fault.message}`, fault.sourceLine?.trim()].filter(Boolean).join('\n  ');
}

function parserFault(name: string, text: string) {
  if (/\.ya?ml$/i.test(name)) {
    const [error] = parseAllDocuments(text, { logLevel: 'silent', prettyErrors: false }).flatMap(
      ({ errors }) => errors,
    );
    return error && { ...placeAt(name, text, error.pos[0]), message: `not valid YAML: ${error.message}` };
  }
  const errors: ParseError[] = [];
  const isLenient = LENIENT_JSON.test(name);
  parseTree(text, errors, { allowTrailingComma: isLenient, disallowComments: !isLenient });
  if (!errors[0]) return undefined;
  const { error, offset } = errors[0];
  const followsComma = /^[\]}]/.test(text.slice(offset)) && text.slice(0, offset).trimEnd().endsWith(',');
  const reason = followsComma
    ? 'there is a comma before the closing bracket'
    : printParseErrorCode(error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
  const at = followsComma ? text.lastIndexOf(',', offset) : offset;
  return { ...placeAt(name, text, at), message: `not valid JSON: ${reason}` };
}

function tomlFault(name: string, text: string) {
  try {
    return void tomlFormat.parse(text, name);
  } catch (error) {
    if (error instanceof FstError) return error.diagnostics[0];
    throw error;
  }
}
