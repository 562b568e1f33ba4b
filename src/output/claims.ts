import fs from 'node:fs';
import path from 'node:path';
import { lstatOf } from '../base/paths';
import type { Folders } from './folders';
import type { Journal } from './journal';
import type { Underlay } from './underlay';

// Handlers very often write to their target with this ending cut off.
const TEMPLATE_ENDING = /(?<=[^/\\])\.(njk|nunjucks|j2|jinja|hbs|handlebars|mustache|ejs|liquid|tpl|tmpl|template)$/;

export function withPlainName(file: string): string[] {
  return TEMPLATE_ENDING.test(file) ? [file, file.replace(TEMPLATE_ENDING, '')] : [file];
}

/** Paths that a handler may write by itself. What stands there is saved first, so that it can be put back. */
export class Claims {
  readonly files = new Set<string>();
  /** What each folder held when a handler was first pointed at it. */
  private readonly listings = new Map<string, Set<string>>();

  constructor(
    private readonly folders: Folders,
    private readonly journal: Journal,
    private readonly underlay?: Underlay,
  ) {}

  add(file: string): void {
    const folder = path.dirname(file);
    this.folders.ensure(folder);
    if (!this.listings.has(folder)) this.listings.set(folder, new Set(fs.readdirSync(folder)));
    for (const each of withPlainName(file)) this.watch(each);
  }

  /** Takes in a path that a handler reports only after writing it. That works where it is known to be new. */
  addAfterwards(file: string): void {
    const folder = path.dirname(file);
    const listing = this.listings.get(folder);
    if (listing ? listing.has(path.basename(file)) : !this.journal.folders.has(folder)) return;
    this.journal.save(file, undefined, 'edited');
    this.files.add(file);
  }

  private watch(file: string): void {
    this.underlay?.show(file);
    const stats = lstatOf(file);
    if (stats?.isSymbolicLink()) return this.watch(this.folders.follow(file));
    if (stats && !stats.isFile()) return;
    this.journal.save(file, stats, 'edited');
    this.files.add(file);
  }
}
