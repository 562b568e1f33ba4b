// A script that removes or moves generated files decides which files the template has. What it writes stays its own work.
import fs from 'node:fs';
import path from 'node:path';
import { isJournalName } from '../base/own-names';
import { isInside, lstatOf } from '../base/paths';
import { contentAt, hashOf } from './content';
import type { Rendered, Rendering } from './rendering';

/** Programs fill these with thousands of files, and no script moves a template's file there. */
const NOT_SEARCHED = ['.git', 'node_modules', '.venv', 'venv', '.tox', '.nox', '__pycache__'];

/** Does a step of the work whose removals and moves the rendering does not follow. */
export type Unfollowed = (step: () => Promise<void>) => Promise<void>;

/** Does `work`, which changes a folder, and then drops from the rendering what is gone and renames what has moved. */
export async function followingMoves(
  rendering: Rendering,
  folder: string,
  work: (unfollowed: Unfollowed) => Promise<void>,
): Promise<void> {
  const before = identitiesIn(folder);
  const made = [...rendering.files].filter(([file]) => isInside(folder, file));
  const ignored = new Set<string>();
  await work(async (step) => {
    const present = made.filter(([file]) => lstatOf(file));
    await step();
    for (const [file] of present) if (!lstatOf(file)) ignored.add(file);
  });
  const after = identitiesIn(folder);

  const gone = made.filter(([file]) => !lstatOf(file) && !ignored.has(file));
  for (const [file] of gone) {
    rendering.files.delete(file);
    rendering.scriptMoves.set(file, null);
  }
  for (const each of rendering.folders) if (isInside(folder, each) && !lstatOf(each)) rendering.folders.delete(each);

  const byIdentity = new Map(gone.map(([file, rendered]) => [before.get(file), rendered]));
  const byContent = new Map(made.map(([, rendered]) => [rendered.sha256, rendered]));
  for (const [file, identity] of after) {
    if (before.get(file) === identity) continue;
    // A script may also copy the file that it wants, and remove all that it chose from.
    const source = byIdentity.get(identity) ?? copied(file, byContent, gone);
    if (!source) continue;
    rendering.files.set(file, movedTo(file, source));
    rendering.scriptMoves.set(source.record.file, file);
  }
}

/** Where the scripts are not run: does to the rendering what they did last time. The disk stays as it is. */
export function repeatMoves(rendering: Rendering, moves: Map<string, string | null>): void {
  const made = [...moves].map(([from, to]) => ({ from, to, rendered: rendering.files.get(from) }));
  for (const { from } of made) rendering.files.delete(from);
  for (const { from, to, rendered } of made) {
    if (!rendered) continue;
    rendering.scriptMoves.set(from, to);
    if (to !== null) rendering.files.set(to, { ...rendered, record: { ...rendered.record, file: to } });
  }
  // A folder that held such files went with them, and is made again for any file that is left in it.
  for (const folder of rendering.folders)
    if (made.some(({ from }) => isInside(folder, from))) rendering.folders.delete(folder);
}

function copied(file: string, byContent: Map<string, Rendered>, gone: [string, Rendered][]): Rendered | undefined {
  if (gone.length === 0 || lstatOf(file)?.size === 0) return undefined;
  const source = byContent.get(hashOf(contentAt(file)).toString('hex'));
  return gone.some(([, rendered]) => rendered === source) ? source : undefined;
}

function movedTo(file: string, rendered: Rendered): Rendered {
  const { content, record } = rendered;
  const isReadFromThere = content.kind === 'copy' && content.source === record.file;
  return {
    ...rendered,
    record: { ...record, file },
    content: isReadFromThere ? { ...content, source: file } : content,
  };
}

/** What stays the same when a file is renamed. A new file may get the inode of a removed one, but not its birth. */
function identitiesIn(folder: string, found = new Map<string, string>()): Map<string, string> {
  if (!lstatOf(folder)) return found;
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (NOT_SEARCHED.includes(entry.name) || isJournalName(entry.name)) continue;
    if (entry.isDirectory()) identitiesIn(file, found);
    else if (entry.isFile() || entry.isSymbolicLink()) {
      const { ino, birthtimeNs, mtimeNs } = fs.lstatSync(file, { bigint: true });
      found.set(file, `${ino}:${birthtimeNs || mtimeNs}`);
    }
  }
  return found;
}
