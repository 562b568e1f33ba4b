// cookiecutter.json, with what the user's settings and the caller lay over it.
import fs from 'node:fs';
import path from 'node:path';
import { type Place, placeAt } from '../../base/diagnostic';
import { InvalidSchemaError, UsageError } from '../../base/errors';
import { statOf } from '../../base/paths';
import { listed } from '../../base/wording';
import type { ForeignTemplate } from '../../context/foreign-template';
import { admitRead } from '../../doors/local-paths';
import {
  Dict,
  type EnvironmentOptions,
  JinjaError,
  optionsFromPython,
  parseJson,
  portsOf,
  str,
  type Value,
} from '../../jinja';
import { readText } from '../../recipe/document';

export const CONFIG_NAME = 'cookiecutter.json';

export class Config {
  readonly variables: Dict;
  /** `__prompts__` */
  readonly wordings: Dict;
  private readonly text: string;
  private readonly label: string;

  constructor(
    readonly folder: string,
    private readonly template: Pick<ForeignTemplate, 'grant' | 'label' | 'warn'>,
  ) {
    const file = path.join(folder, CONFIG_NAME);
    this.label = template.label(file);
    admitRead(template.grant, file);
    this.text = readText(file, this.label);
    const value = asBadInput(() => parseJson(this.text, this.label, { ordered: true }));
    if (!(value instanceof Dict)) throw new InvalidSchemaError({ file: this.label, message: 'it must hold an object' });
    this.variables = value;
    this.wordings = this.dictAt('__prompts__');
    value.delete('__prompts__');
  }

  /** Where a variable is first named. */
  place(name?: string): Place {
    const key = JSON.stringify(name ?? '');
    const offset = name === undefined ? -1 : this.text.indexOf(`${key}:`);
    return offset === -1 ? { file: this.label } : placeAt(this.label, this.text, offset, key.length);
  }

  fault(name: string | undefined, message: string, hint?: string): InvalidSchemaError {
    return new InvalidSchemaError({ ...this.place(name), message, hint });
  }

  textsAt(name: string): string[] {
    const value = this.variables.get(name) ?? [];
    if (Array.isArray(value)) return value.map((item) => str(item));
    throw this.fault(name, `"${name}" must be a list`);
  }

  dictAt(name: string): Dict {
    const value = this.variables.get(name) ?? new Dict();
    if (value instanceof Dict) return value;
    throw this.fault(name, `"${name}" must be an object`);
  }

  /** It refuses a template that needs an extension in Python. */
  jinjaOptions(): EnvironmentOptions {
    const names = this.textsAt('_extensions');
    const unported = names.filter((name) => !portsOf(name));
    if (unported.length > 0) {
      throw new UsageError({
        ...this.place('_extensions'),
        message: `the template needs the Python extension${unported.length > 1 ? 's' : ''} ${listed(unported)}, which fst cannot run`,
        hint: 'Make this project with cookiecutter itself. docs/cookiecutter.md lists the extensions that work.',
      });
    }
    const written = this.dictAt('_jinja2_env_vars');
    return {
      strict: true,
      keepTrailingNewline: true,
      ...asBadInput(() => optionsFromPython(written, this.place('_jinja2_env_vars'))),
      extensions: ['cookiecutter', ...names.flatMap((name) => portsOf(name)!)],
    };
  }

  /** `_new_lines` */
  lineEnd(): string | undefined {
    const value: Value | undefined = this.variables.get('_new_lines');
    if (!value) return undefined;
    if (typeof value === 'string' && /^(\n|\r\n?)$/.test(value)) return value;
    throw this.fault('_new_lines', '"_new_lines" must be "\\n", "\\r\\n" or "\\r"');
  }

  /** The name of the folder that becomes the project. */
  projectFolder({ variableStart = '{{', variableEnd = '}}' }: EnvironmentOptions, mayBeMadeByHook: boolean): string {
    const parts = ['cookiecutter', variableStart, variableEnd];
    const names = fs
      .readdirSync(this.folder)
      .filter((name) => parts.every((part) => name.includes(part)) && !statOf(path.join(this.folder, name))?.isFile())
      .sort();
    if (names.length > 1) {
      const message = `several folders could be the project (${names.join(', ')}), and the first is taken`;
      this.template.warn({ ...this.place(), message, hint: 'cookiecutter takes whichever the system lists first.' });
    }
    if (names[0] !== undefined) return names[0];
    const sample = `${variableStart}cookiecutter.project_name${variableEnd}`;
    const hint = mayBeMadeByHook
      ? 'Its pre_prompt hook may make that folder. The hook runs only in fst create, without --dry-run and --no-scripts.'
      : '--kind copy copies the files as they are.';
    throw this.fault(undefined, `there is no folder such as ${sample} beside it`, hint);
  }
}

/** A fault in settings is bad input, and no failure of the run. */
export function asBadInput<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof JinjaError ? new InvalidSchemaError(error.diagnostics) : error;
  }
}
