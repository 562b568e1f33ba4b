// Reads a template's own settings into Python's values, as the tool that it was written for does.
import { type Place, placeAt } from '../base/diagnostic';
import { guarded } from './environment';
import { syntaxFault } from './faults';
import { type EnvironmentOptions, translateOptions } from './options';
import { dumpJson, loadJson } from './python/json';
import { Dict, OrderedDict } from './values/dict';
import type { Value } from './values/types';
import { dumpYaml } from './yaml/dump';
import { loadYaml, type YamlOptions } from './yaml/load';

/** Python's `json.loads`. With `ordered`, an object becomes an OrderedDict, as in cookiecutter. */
export function parseJson(text: string, file: string, { ordered = false } = {}): Value {
  const refuse = (offset: number) => refuser(text, file)('this is not valid JSON', offset);
  return guarded({ file }, () => loadJson(text, ordered ? OrderedDict : Dict, refuse));
}

/** Python's `json.dumps`, with all characters as they are. */
export function toJson(value: Value): string {
  return guarded({}, () => dumpJson(value, { ensureAscii: false }));
}

/** PyYAML's `safe_load_all`: a value for each document. */
export function parseYaml(text: string, file: string, tags?: YamlOptions['tags'], plainAsText = false): Value[] {
  return guarded({ file }, () => loadYaml(text, { tags, plainAsText, refuse: refuser(text, file) }));
}

/** The text that `parseYaml` reads back as this value. */
export function yamlLine(value: Value): string {
  const style = { flow: true, width: Infinity, sortKeys: false, explicitStart: false, explicitEnd: false };
  return guarded({}, () => dumpYaml(value, style)).replace(/\n(\.\.\.\n)?$/, '');
}

/** Options from the arguments of Python's `Environment`, as in `_envops` and `_jinja2_env_vars`. */
export function optionsFromPython(written: Dict, place: Place): EnvironmentOptions {
  return guarded({ place: () => place }, () => translateOptions(written));
}

function refuser(text: string, file: string): (message: string, offset: number) => never {
  const source = { text, place: (offset: number, length: number) => placeAt(file, text, offset, length) };
  return (message, at) => syntaxFault({ source, at }, message);
}
