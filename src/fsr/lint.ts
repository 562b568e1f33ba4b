import { caseKey } from '../base/file-names';
import { lstatOf } from '../base/paths';
import { nearest } from '../base/wording';
import type { Catalogue } from './catalogue';
import { goodName, nameErrors, nameWarning } from './compliance';
import { isLeftover, splitName } from './names';
import type { Entry, Ingredient } from './registry-types';
import { type Child, childrenOf, type Tree } from './tree';

export interface Finding {
  severity: 'error' | 'warning';
  /** Inside the tree. */
  path: string;
  message: string;
  /** A name that would do. */
  suggestion: string;
}

const NOT_THE_TREE = new Set(['out', 'node_modules', '.git']);

export function lintTree(tree: Tree, catalogue: Catalogue): Finding[] {
  return [...lintNames(tree.root), ...lintMeaning(tree, catalogue)];
}

/** Names that are legal, but most likely do not mean what their author thinks. */
export function lintMeaning(tree: Tree, catalogue: Catalogue): Finding[] {
  const typeNames = catalogue.types.map(({ name }) => name);
  return [
    ...nearMisses(
      tree.unrecognized.filter((child) => child.isDir),
      typeNames,
      'recipe type',
    ),
    ...catalogue.types.flatMap((type) =>
      misorders(
        tree.recipes.filter((recipe) => recipe.type === type).map(({ path, name }) => ({ path, order: name.order })),
      ),
    ),
    ...tree.recipes.flatMap(({ type, instructions, ingredients, unrecognized }) => [
      ...misorders(instructions.map(({ path, parsed }) => ({ path, order: parsed.order }))),
      ...nearMisses(
        [...unrecognized, ...ingredients.filter(mayBeInstruction)],
        Object.keys(type.functions),
        'function',
      ),
    ]),
  ];
}

/** A mistyped `AddString X.txt` would pass for a text ingredient. `test.txt` is no slip for `Nest`. */
function mayBeInstruction({ type, path }: Ingredient): boolean {
  return type === 'text' && splitName(path).words.length > 1;
}

function lintNames(folder: Entry): Finding[] {
  const children = childrenOf(folder).filter(({ name }) => !(folder.path === '' && NOT_THE_TREE.has(name)));
  const taken = new Set(children.map(({ name }) => caseKey(name)));
  const seen = new Map<string, Child>();
  return children.flatMap((child) => {
    const { name, path } = child;
    const twin = seen.get(caseKey(name));
    seen.set(caseKey(name), child);
    const errors = [
      ...nameErrors(name),
      ...(twin ? [`differs from "${twin.name}" only in case or accents, and Windows and macOS take them for one`] : []),
    ];
    const warning = isLeftover(name) ? undefined : nameWarning(name);
    const suggestion = errors.length > 0 || warning ? freeName(goodName(name), taken) : name;
    return [
      ...errors.map((error): Finding => ({ severity: 'error', path, message: `the name ${error}`, suggestion })),
      ...(warning ? [{ severity: 'warning', path, message: `the name ${warning}`, suggestion } as const] : []),
      ...(lstatOf(child.file)?.isDirectory() ? lintNames(child) : []),
    ];
  });
}

function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(caseKey(name)); count++) name = wanted.replace(/(\.[^- ]*)?$/, `_${count}$1`);
  taken.add(caseKey(name));
  return name;
}

function nearMisses(entries: Entry[], keywords: string[], kind: string): Finding[] {
  return entries.flatMap(({ path }) => {
    const name = baseName(path);
    const { words } = splitName(name);
    const word = (/\d/.test(words[0] ?? '') && words[1]) || words[0]?.replace(/^\d+/, '');
    const glued = keywords.find((keyword) => word?.toLowerCase().startsWith(`${keyword.toLowerCase()}_`));
    const keyword = word && !isLeftover(name) ? (glued ?? nearest(word, keywords)) : undefined;
    if (!word || !keyword || word.toLowerCase() === keyword.toLowerCase()) return [];
    const suggestion = goodName(
      name.replace(word, () => (glued ? `${keyword}-${word.slice(keyword.length + 1)}` : keyword)),
    );
    return [
      {
        severity: 'warning',
        path,
        message: `"${word}" is not a known ${kind}, but is close to "${keyword}"`,
        suggestion,
      },
    ];
  });
}

/** `entries` are in the order in which they run. */
function misorders(entries: { path: string; order?: string }[]): Finding[] {
  const numbered = entries.flatMap(({ path, order }) => {
    const [, prefix, digits] = /^(\D*)(\d+)/.exec(order ?? '') ?? [];
    return digits ? [{ path, prefix, digits }] : [];
  });
  return numbered.flatMap(({ path, prefix, digits }, index) => {
    const early = numbered
      .slice(0, index)
      .findLast((other) => other.prefix === prefix && Number(other.digits) > Number(digits));
    if (!early) return [];
    const suggestion = baseName(path).replace(digits, digits.padStart(early.digits.length, '0'));
    return [
      {
        severity: 'warning',
        path,
        message: `this runs after "${baseName(early.path)}", because ${early.digits} sorts before ${digits}`,
        suggestion,
      },
    ];
  });
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
