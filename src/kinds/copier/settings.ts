// The keys of copier.yml that start with an underscore.
import path from 'node:path';
import { Dict, type EnvironmentOptions, isTrue, optionsFromPython, portsOf, str, type Value } from '../../jinja';
import type { Place } from '../../base/diagnostic';
import { listed } from '../../base/wording';
import { comparePep440, readPep440 } from '../../sources/pep440';
import { type Entry, refuse } from './config';

/** The release of copier whose behaviour this follows. */
const COPIER_VERSION = '9.17.2';
const DEFAULT_EXCLUDE = ['copier.yaml', 'copier.yml', '~*', '*.py[co]', '__pycache__', '.git', '.DS_Store', '.svn'];

export class Settings {
  readonly subdirectory: string;
  readonly suffix: string;
  readonly answersFile: string;
  readonly exclude: string[];
  readonly skipIfExists: string[];
  readonly keepsLinks: boolean;
  readonly jinja: EnvironmentOptions;

  constructor(private readonly config: Map<string, Entry>) {
    this.checkVersion();
    this.jinja = {
      keepTrailingNewline: true,
      ...optionsFromPython(this.mapping('_envops'), this.placeOf('_envops')),
      extensions: ['copier', ...this.extensions()],
    };
    this.subdirectory = this.text('_subdirectory');
    this.suffix = this.text('_templates_suffix', '.jinja');
    this.answersFile = this.text('_answers_file', '.copier-answers.yml');
    const isAtTop = path.posix.join(this.subdirectory, '.') === '.';
    this.exclude = config.has('_exclude') || !isAtTop ? this.texts('_exclude') : DEFAULT_EXCLUDE;
    this.skipIfExists = this.texts('_skip_if_exists');
    this.keepsLinks = isTrue(this.valueOf('_preserve_symlinks'));
  }

  placeOf(key: string): Place {
    return this.config.get(key)?.place() ?? {};
  }

  text(key: string, fallback = ''): string {
    const value = this.valueOf(key) ?? fallback;
    return typeof value === 'string' ? value : refuse(this.placeOf(key), `${key} must be text`, 'Put it in quotes.');
  }

  list(key: string): Value[] {
    const value = this.valueOf(key) ?? [];
    return Array.isArray(value) ? value : refuse(this.placeOf(key), `${key} must be a list`);
  }

  texts(key: string): string[] {
    return this.list(key).map((item) => str(item));
  }

  mapping(key: string): Dict {
    const value = this.valueOf(key) ?? new Dict();
    return value instanceof Dict ? value : refuse(this.placeOf(key), `${key} must be a mapping`);
  }

  private valueOf(key: string): Value {
    return this.config.get(key)?.value ?? null;
  }

  private extensions() {
    const names = this.texts('_jinja_extensions');
    const unknown = names.filter((name) => !portsOf(name));
    if (unknown.length === 0) return names.flatMap((name) => portsOf(name)!);
    return refuse(
      this.placeOf('_jinja_extensions'),
      `the template needs Jinja extensions written in Python, which fst cannot run: ${listed(unknown)}`,
      'Use copier itself for this template. docs/copier.md lists the extensions that fst has.',
    );
  }

  private checkVersion(): void {
    const key = '_min_copier_version';
    if (!this.config.has(key)) return;
    const written = str(this.valueOf(key));
    const wanted =
      readPep440(written) ?? refuse(this.placeOf(key), `"${written}" is not a version`, 'Write it as "9.1.0".');
    if (comparePep440(wanted, readPep440(COPIER_VERSION)!) <= 0) return;
    const message = `the template needs copier ${written}, and fst follows copier ${COPIER_VERSION}`;
    refuse(this.placeOf(key), message, 'Take an earlier version of the template, or use copier itself.');
  }
}
