import fs from 'node:fs';
import path from 'node:path';

/** Whether `inner` is `outer` or lies below it. Both are absolute and normalised. */
export function isInside(outer: string, inner: string): boolean {
  return inner === outer || inner.startsWith(outer.endsWith(path.sep) ? outer : outer + path.sep);
}

/**
 * Paths are compared as text, and Windows takes `c:\app` and `C:\App` for one. So a path that somebody typed gets the
 * spelling of `model`, as far as the two run together.
 */
export function spelledLike(model: string, file: string): string {
  return process.platform === 'win32' ? path.resolve(model, path.relative(model, file)) : file;
}

export function commonFolder(a: string, b: string): string {
  return isInside(a, b) || path.dirname(a) === a ? a : commonFolder(path.dirname(a), b);
}

/** A folder and those above it, nearest first. */
export function upwardFrom(folder: string): string[] {
  const above = path.dirname(folder);
  return above === folder ? [folder] : [folder, ...upwardFrom(above)];
}

export function toPosix(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

export function relativePosix(from: string, to: string): string {
  return (
    toPosix(isInside(from, to) && !from.endsWith(path.sep) ? to.slice(from.length + 1) : path.relative(from, to)) || '.'
  );
}

/** A path as messages show it: relative where that is short. */
export function shown(file: string): string {
  const relative = relativePosix(process.cwd(), path.resolve(file));
  return relative.startsWith('../../') ? file : relative;
}

/** What stands at a path after following links, or undefined where nothing does. */
export function statOf(file: string): fs.Stats | undefined {
  return unlessAbsent(() => fs.statSync(file, { throwIfNoEntry: false }));
}

/** The same, but a link is reported as a link. */
export function lstatOf(file: string): fs.Stats | undefined {
  return unlessAbsent(() => fs.lstatSync(file, { throwIfNoEntry: false }));
}

/** What stands, as no folder, where this folder or one above it would have to be. */
export function obstacleTo(folder: string): string | undefined {
  const nearest = upwardFrom(folder).find((each) => statOf(each));
  return nearest !== undefined && !statOf(nearest)?.isDirectory() ? nearest : undefined;
}

/** Whether something stands under exactly this name. On macOS and Windows it also answers to another case. */
export function isListedIn(folder: string, name: string): boolean {
  if (!lstatOf(path.join(folder, name))) return false;
  const names = name.split('/').filter((each) => each !== '' && each !== '.');
  return names.every((each, index) => fs.readdirSync(path.join(folder, ...names.slice(0, index))).includes(each));
}

/** Where a write to this path would really land, though it or a link's target may not exist yet. */
export function realLocation(file: string): string {
  const real = unlessAbsent(() => fs.realpathSync.native(file));
  if (real !== undefined || path.dirname(file) === file) return real ?? file;
  const folder = realLocation(path.dirname(file));
  if (!lstatOf(file)?.isSymbolicLink()) return path.join(folder, path.basename(file));
  // Step by step, because `..` after a link leads above the link's target, not above the link.
  const target = fs.readlinkSync(file);
  const { root } = path.parse(target);
  return toPosix(target.slice(root.length))
    .split('/')
    .reduce((at, name) => realLocation(path.join(at, name)), root || folder);
}

function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw error;
  }
}
