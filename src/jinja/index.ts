// All that the rest of fstr uses of the interpreter. Import it with `await import()`, so that other runs do not load it.
export { optionsFromPython, parseJson, parseYaml, toJson, yamlLine } from './documents';
export { Environment, type PlacedNeed } from './environment';
export { type Extension, portsOf } from './extensions/extensions';
export { JinjaError, unsupported } from './faults';
export { folderLoader, type Loader, readTemplate } from './loader';
export { type EnvironmentOptions, HANDLER_OPTIONS, type RenderOptions } from './options';
export { parseFloat, parseInteger } from './python/numbers';
export type { Variables } from './run/frame';
export { equals } from './values/compare';
export { toJavaScript, toPython } from './values/convert';
export { DateTime } from './values/datetime';
export { Dict, OrderedDict } from './values/dict';
export { isTrue, toList } from './values/iterate';
export { repr, str } from './values/print';
export { PurePath } from './values/pure-path';
export { Callable, PyObject, Tuple, Undefined, type Value } from './values/types';
