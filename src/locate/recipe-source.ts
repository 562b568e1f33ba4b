import path from 'node:path';
import type { Diagnostic } from '../base/diagnostic';
import { type FstError, InvalidSchemaError } from '../base/errors';
import { asFailure } from '../base/failure';
import { isInside, relativePosix, shown, statOf } from '../base/paths';
import type { RecipeNode } from '../graph/node';
import type { RecipeEntry, RecipeFile } from '../recipe/entry';
import { hasRecipeName, isRecipeFile } from '../recipe/recipe-files';
import { toolFolders } from '../scripts/tool-folders';
import type { ScriptRunner } from '../scripts/script-runner';
import type { Fetcher } from '../sources/fetcher';
import { assertIntegrity } from '../sources/integrity';
import { fileNameOf, hasArchiveName, parseSource, type SourceSpec } from '../sources/spec';
import type { Target } from '../targets/target';
import type { TrustGate } from '../trust/trust-gate';
import { type Found, pick, unpack } from './found';
import type { RecipeLoader } from './recipe-loader';
import { includedIn, takePart } from './taken-part';
import type { PathFinder } from './written-paths';

const FST_TYPES = { local: 'disk', git: 'repo', http: 'url', npm: 'url' } as const;

/** Files to copy or render. */
export interface TreeSource {
  kind: 'tree';
  type: 'disk' | 'repo' | 'url';
  folder: string;
  /** The source before a copy of it was made for scripts. */
  original: string;
  /** What scripts get as FST_SRC. */
  forScripts: string;
  /** What handlers get as `recipe.from`. */
  from: string;
  /** Whether it came out of a repository or archive. */
  foreign: boolean;
  /** Whether it was fetched from an address that nobody has trusted. */
  untrusted: boolean;
  /** Where scripts may look for installed programs. */
  toolSource?: string;
  /** Set where the source is one file. */
  file?: string;
  /** The only paths to take. */
  only?: string[];
  /** Links that lead out of a trusted source, and stay links. */
  keptLinks: string[];
  /** How messages name a file of it. */
  label(file: string): string;
}

export type Source = TreeSource | { kind: 'recipes'; file: RecipeFile };

/** A recipe's `from` and `subdir`, rendered. `base` is the folder that fst would resolve `from` against. */
export interface SourceRequest {
  from: string;
  subdir?: string;
  base?: string;
}

export interface SourceLocatorNeeds {
  paths: PathFinder;
  loader: RecipeLoader;
  fetcher: Fetcher;
  target: Pick<Target, 'realOf'>;
  runner: ScriptRunner;
  gate: TrustGate;
  warn: (warning: Diagnostic) => void;
}

/** Finds or fetches what a `from` names, unpacks it, and picks the part that is wanted. */
export class SourceLocator {
  constructor(private readonly needs: SourceLocatorNeeds) {}

  async locate(request: SourceRequest, node: RecipeNode): Promise<Source> {
    try {
      const spec = parseSource(request.from);
      const found = await this.find(spec, request, node);
      const { kind } = node.entry.fields;
      if (kind && kind !== 'copy') return { kind: 'recipes', file: await this.needs.loader.adapt(kind, found, node) };
      if (kind === 'copy' || !holdsRecipes(found)) return await this.treeOf(found, spec, request.from, node.entry);
      const file = await this.needs.loader.load(found, node);
      return { kind: 'recipes', file: { ...file, ownFilesFirst: node.entry.file.ownFilesFirst } };
    } catch (error) {
      throw placedAtFrom(asFailure(error, `read the source ${request.from}`), node.entry);
    }
  }

  private async find(spec: SourceSpec, { from, subdir, base }: SourceRequest, node: RecipeNode): Promise<Found> {
    const { paths } = this.needs;
    const whole =
      spec.kind === 'local'
        ? await paths.find(spec.path, 'from', [base], node)
        : await paths.fetch({ spec, address: from, integrity: node.entry.fields.integrity }, node);
    if (!whole.verified) verify(whole, node.entry);
    const content = await this.unpacked(whole, node.entry);
    return pick(content, subdir, this.needs.fetcher);
  }

  private async unpacked(found: Found, entry: RecipeEntry): Promise<Found> {
    const { extract } = entry.fields;
    if (extract === false || !statOf(found.path)?.isFile()) return found;
    if (extract) return unpack(found, this.needs.fetcher);
    if (hasArchiveName(found.path)) {
      this.needs.warn({
        ...entry.place('from'),
        message: `the archive ${found.label} is copied as it is`,
        hint: 'Add "extract": true to unpack it, or "extract": false to silence this.',
      });
    }
    return found;
  }

  private async treeOf(found: Found, spec: SourceSpec, from: string, entry: RecipeEntry): Promise<TreeSource> {
    const { runner, target, gate } = this.needs;
    const scriptsMayChangeIt = entry.fields.scripts !== undefined && runner.start !== undefined;
    const trusted = gate.trusts(found.address ?? '');
    const { root, keptLinks } = await takePart(found, { ...this.needs, entry, trusted, scriptsMayChangeIt });
    const chosen = root ? path.join(root, path.relative(found.root!, found.path)) : found.path;
    const isFile = !statOf(chosen)?.isDirectory();
    const folder = isFile ? path.dirname(chosen) : chosen;
    const included = () => (root ? this.includedPaths(folder, found.label, entry) : undefined);
    const untrusted = found.address !== undefined && !trusted;
    // What a script installs in the source may be run, but not what lay there when it came.
    const bringsPrograms = root !== undefined && toolFolders(folder).some((bin) => isInside(root, bin) && statOf(bin));
    return {
      kind: 'tree',
      type: FST_TYPES[spec.kind],
      folder,
      original: found.path,
      // fst gives scripts the downloaded file itself.
      forScripts: found.url ? chosen : folder,
      from: spec.kind === 'local' ? chosen : from,
      foreign: root !== undefined,
      untrusted,
      toolSource: untrusted && bringsPrograms ? undefined : folder,
      file: isFile ? chosen : undefined,
      keptLinks,
      only: isFile ? [path.basename(chosen)] : included(),
      label(file) {
        if (found.url) return found.label;
        if (root && isInside(root, file)) return `${found.label} ${relativePosix(root, file)}`;
        return shown(target.realOf(file));
      },
    };
  }

  private includedPaths(folder: string, label: string, entry: RecipeEntry): string[] | undefined {
    const kept = includedIn(folder, entry).map((each) => relativePosix(folder, each));
    for (const missing of kept.filter((each) => each.startsWith('..') || !statOf(path.join(folder, each)))) {
      this.needs.warn({ ...entry.place('includeDirs'), message: `${label} has no path "${missing}"` });
    }
    return kept.length > 0 && !kept.includes('.') ? kept : undefined;
  }
}

/** Whether a source may be a recipe file, going by its name alone. */
export function mayHoldRecipes(spec: SourceSpec, subdir?: string): boolean {
  if (spec.kind === 'http' && !subdir) return hasRecipeName(fileNameOf(spec.url));
  const name = subdir ?? pathIn(spec) ?? '';
  return hasRecipeName(name) || /\.json$/i.test(name);
}

function pathIn(spec: SourceSpec): string | undefined {
  if (spec.kind === 'local') return spec.path;
  return spec.kind === 'git' ? spec.subdir : undefined;
}

function holdsRecipes({ path: file, url }: Found): boolean {
  if (statOf(file)?.isDirectory()) return false;
  // As in fst, a download is a recipe only by its name.
  return url ? hasRecipeName(file) : isRecipeFile(file);
}

function verify({ path: file, label }: Found, entry: RecipeEntry): void {
  const { integrity } = entry.fields;
  if (!integrity) return;
  if (statOf(file)?.isFile()) return assertIntegrity(file, integrity, label);
  throw new InvalidSchemaError({
    ...entry.place('integrity'),
    message: `"integrity" works only for a single file, which ${label} is not`,
    hint: 'Pin a repository by ending "from" with #COMMIT.',
  });
}

/** Points the faults that have no place of their own at the recipe's `from`. */
function placedAtFrom(error: FstError, entry: RecipeEntry): FstError {
  for (const [index, fault] of error.diagnostics.entries()) {
    if (!fault.file) error.diagnostics[index] = { ...fault, ...entry.place('from') };
  }
  return error;
}
