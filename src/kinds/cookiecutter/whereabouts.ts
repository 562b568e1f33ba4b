// `_template`, `_output_dir`, `_repo_dir` and `_checkout`; or in a project of cruft, what that gives in their place.
import path from 'node:path';
import { getOwn } from '../../base/data';
import { CRUFT_NAME } from '../../base/own-names';
import { withoutCredentials } from '../../base/redact';
import { inHome } from '../../base/user-folders';
import type { ForeignTemplate } from '../../context/foreign-template';
import type { Dict } from '../../jinja';
import type { ToolRecord } from '../../recipe/adaptation';
import { fetchedCommit } from '../fetched-commit';

/** One of their names, or the dict as a whole. */
const MAY_PRINT_PATHS = /\b_(template|output_dir|repo_dir)\b|\bcookiecutter(\s*[|}%)]|\.items\b)/;

export class Whereabouts {
  private readonly paths: Record<string, string>;
  private readonly checkout: string | null;

  /** `home` holds the cookiecutter.json that is used, and `folder` is that or the copy that a hook has prepared. */
  constructor(
    private readonly template: ForeignTemplate,
    home: string,
    private readonly folder: string,
  ) {
    const { fetched, output, written = template.folder } = template;
    const [address = '', ref] = fetched?.address ? withoutCredentials(fetched.address).split('#') : [written];
    const isNested = home !== template.folder;
    // A fetched template lies in a new scratch folder each time, so files are told where cookiecutter would keep it.
    const clone = fetched && inHome(path.join('.cookiecutters', path.basename(address, '.git')));
    const local = isNested ? home : written;
    const own = clone ? path.join(clone, path.relative(fetched.root!, home)) : local;
    this.paths = { _template: isNested ? own : address, _output_dir: path.dirname(output), _repo_dir: own };
    this.checkout = ref ?? null;
  }

  /** The values of the first run, where the record has them. */
  tellFiles(dict: Dict): void {
    const { toolRecord } = this.template;
    if (toolRecord?.file === CRUFT_NAME) return this.tellAsCruft(dict, toolRecord);
    for (const [name, value] of Object.entries(this.paths)) {
      const kept = getOwn(this.template.given.data, name);
      dict.set(name, typeof kept === 'string' ? kept : value);
    }
    dict.set('_checkout', this.checkout);
  }

  private tellAsCruft(dict: Dict, { address, commit }: ToolRecord): void {
    // Hooks have been told these.
    dict.delete('_output_dir');
    dict.delete('_repo_dir');
    dict.set('_template', address).set('_commit', fetchedCommit(this.template)?.commit ?? commit ?? null);
  }

  /** A hook acts on paths, so it gets the true ones. In an update that keeps it away from the project. */
  tellHooks(dict: Dict, project: string): void {
    dict.set('_output_dir', path.dirname(project)).set('_repo_dir', this.folder);
  }

  /** Has the record keep those that a file prints. Otherwise an update on another machine would change that file. */
  keepIfPrinted(source: string, text: string): void {
    const { given, toolRecord } = this.template;
    if (!MAY_PRINT_PATHS.test(source) || toolRecord?.file === CRUFT_NAME) return;
    const isPrinted = (value: string) => text.includes(value) || text.includes(JSON.stringify(value));
    const printed = Object.entries(this.paths).filter(([, value]) => isPrinted(value));
    given.data = { ...Object.fromEntries(printed), ...given.data };
  }
}
