// Walks the folders of a copier template, and tells what becomes of each entry.
import fs from 'node:fs';
import path from 'node:path';
import { RecipeRuntimeError } from '../../base/errors';
import { isJournalName, isRecordName } from '../../base/own-names';
import { isInside, realLocation, relativePosix, statOf } from '../../base/paths';
import { isTrue, toList, type Value } from '../../jinja';
import { assertRelative } from '../../render/relative-names';
import { refuse } from './config';
import type { Scope } from './scope';

/** A path in the project, with the items of the `yield` tags that led to it. */
export interface Destination {
  name: string;
  items: ReadonlyMap<string, Value>;
}

export interface TreeEntry extends Destination {
  type: 'folder' | 'file' | 'link';
  source: string;
  /** From the top of the template. */
  sourceName: string;
  isTemplate: boolean;
}

export class Tree {
  private readonly realRoot: string;

  constructor(
    private readonly root: string,
    private readonly scope: Scope,
    private readonly label: (file: string) => string,
  ) {
    this.realRoot = realLocation(root);
  }

  *entries(): Generator<TreeEntry> {
    const { settings } = this.scope.template;
    const name = this.scope.renderSetting(settings.subdirectory, '_subdirectory', { phase: 'render' });
    const top = path.resolve(this.root, name);
    const place = settings.placeOf('_subdirectory');
    if (!isInside(this.realRoot, realLocation(top))) refuse(place, `_subdirectory leads out of the template: ${name}`);
    if (!statOf(top)?.isDirectory()) refuse(place, `the template has no folder "${name}"`, 'Check _subdirectory.');
    const answersFiles: TreeEntry[] = [];
    for (const entry of this.below(top, [{ name: '', items: new Map() }], [realLocation(top)])) {
      if (entry.name === this.scope.answersFile) answersFiles.push(entry);
      else yield entry;
    }
    // A template that holds another has two. copier takes whichever the system lists last, and we the template's own.
    const depthOf = ({ sourceName }: TreeEntry) => sourceName.split('/').length;
    yield* answersFiles.sort((a, b) => depthOf(a) - depthOf(b)).slice(0, 1);
  }

  /** `way` holds the real folders that led here. */
  private *below(folder: string, places: Destination[], way: string[]): Generator<TreeEntry> {
    const { suffix } = this.scope.template.settings;
    const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    const names = new Set(entries.map(({ name }) => name));
    for (const entry of entries) {
      const source = path.join(folder, entry.name);
      const sourceName = relativePosix(this.root, source);
      if (this.isNoPart(source, sourceName)) continue;
      const type = this.typeOf(entry, source);
      const isTemplate = entry.name.endsWith(suffix);
      // Only the last ending goes, however many dots the suffix has.
      const written = suffix && isTemplate ? entry.name.replace(/(?<=.)\.[^.]+$/s, '') : entry.name;
      const hasTemplatedTwin = suffix !== '' && names.has(entry.name + suffix);
      const own = places.flatMap((place) => this.destinations(written, place, source));
      for (const place of hasTemplatedTwin ? [] : own) {
        const givesWay = !isTemplate && statOf(path.join(this.root, place.name + suffix));
        if (!givesWay) yield { ...place, type, source, sourceName, isTemplate };
      }
      if (type !== 'folder') continue;
      const real = entry.isDirectory() ? path.join(way.at(-1)!, entry.name) : realLocation(source);
      if (way.includes(real)) throw this.fault(source, 'this link leads to a folder that holds it');
      const inner =
        written === entry.name ? own : places.flatMap((each) => this.destinations(entry.name, each, source));
      if (inner.length > 0) yield* this.below(source, inner, [...way, real]);
    }
  }

  private isNoPart(source: string, sourceName: string): boolean {
    const { version, foreign } = this.scope.template;
    const name = path.basename(source);
    if (name === '.git' || isJournalName(name) || isRecordName(sourceName)) return true;
    return source === foreign.output || Boolean(version.ignored?.has(sourceName));
  }

  private typeOf(entry: fs.Dirent, source: string): TreeEntry['type'] {
    if (!entry.isSymbolicLink()) return entry.isDirectory() ? 'folder' : 'file';
    if (this.scope.template.settings.keepsLinks) return 'link';
    if (!isInside(this.realRoot, realLocation(source))) throw this.fault(source, 'this link leads out of the template');
    const target = statOf(source);
    if (!target) throw this.fault(source, 'this link leads nowhere');
    return target.isDirectory() ? 'folder' : 'file';
  }

  /** None for a name that comes out empty, and one for each item of a `yield`. */
  private destinations(written: string, parent: Destination, source: string): Destination[] {
    const place = () => ({ file: this.label(source) });
    const name = `name of ${relativePosix(this.root, source)}`;
    const yields: [string, Value][] = [];
    const render = (more: Destination['items']) =>
      this.scope.render(written, { phase: 'render', name, place, more, onYield: (...tag) => yields.push(tag) });
    const first = render(parent.items);
    if (yields.length > 1) throw new RecipeRuntimeError({ ...place(), message: 'a name can have only one yield tag' });
    const [variable, values = null] = yields[0] ?? [];
    const variants = variable === undefined ? [parent.items] : [];
    for (const value of isTrue(values) ? toList(values) : [])
      variants.push(new Map([...parent.items, [variable!, value]]));

    return variants.flatMap((items) => {
      const part = variable === undefined ? first : render(items);
      if (part === '') return [];
      assertRelative(part, place);
      // The answers file lands at its own path, wherever its template lies.
      const joined = part === this.scope.answersFile ? part : path.posix.join(parent.name, part).replace(/\/$/, '');
      if (!/^\.\.(\/|$)/.test(joined)) return { name: joined, items };
      const message = `the name comes out as ${joined}, which is outside the project`;
      throw new RecipeRuntimeError({ ...place(), message, hint: 'Check the answers that it is made from.' });
    });
  }

  private fault(source: string, message: string): RecipeRuntimeError {
    const hint = 'Put the file itself there, or keep links with _preserve_symlinks.';
    return new RecipeRuntimeError({ file: this.label(source), message, hint });
  }
}
