import fs from 'node:fs';
import path from 'node:path';
import { throwIfCancelled } from '../base/cancellation';
import { CancelledError, type FstError, UsageError } from '../base/errors';
import { asFailure } from '../base/failure';
import { gitIgnoresIn } from '../base/gitignore';
import { shown, statOf } from '../base/paths';
import type { Session } from '../context/session';
import { hasRecord } from '../record/find-project';
import { toolFilesIn } from './takeover/tool-files';

/** What became of one project. `path` is relative to the folder that was searched. */
export type ProjectOutcome<T> = { path: string } & (
  { result: T; error?: undefined } | { result?: undefined; error: FstError }
);

/** Does `work` for each project below a folder, in turn. They share the session, so each source is fetched once. */
export async function forEachProject<T>(
  top: string,
  session: Session,
  work: (root: string) => T | Promise<T>,
  onProject?: (outcome: ProjectOutcome<T>) => void,
): Promise<ProjectOutcome<T>[]> {
  const outcomes: ProjectOutcome<T>[] = [];
  for (const name of projectsBelow(top)) {
    throwIfCancelled(session.signal);
    try {
      outcomes.push({ path: name, result: await work(path.join(top, name)) });
    } catch (thrown) {
      if (thrown instanceof CancelledError) throw thrown;
      outcomes.push({ path: name, error: session.redactor.error(asFailure(thrown, `update ${name}`)) });
    }
    session.leaveProject();
    onProject?.(outcomes.at(-1)!);
  }
  return outcomes;
}

/** Folders that git ignores are not searched, nor are links followed. */
export function projectsBelow(top: string): string[] {
  if (!statOf(top)?.isDirectory()) throw new UsageError(`there is no folder ${shown(top)}`);
  const isIgnored = gitIgnoresIn(top);
  const isProject = (folder: string) => hasRecord(folder) || toolFilesIn(folder).length > 0;
  const search = (name: string): string[] => {
    const entries = fs.readdirSync(path.join(top, name), { withFileTypes: true });
    const folders = entries.filter((entry) => entry.isDirectory() && !/^(\.git|node_modules)$/.test(entry.name));
    const below = folders.map((entry) => path.posix.join(name, entry.name)).filter((each) => !isIgnored(each, true));
    return [...(isProject(path.join(top, name)) ? [name] : []), ...below.sort().flatMap(search)];
  };
  const projects = search('.');
  if (projects.length > 0) return projects;
  const hint =
    'A project is a folder with a fst.lock.json, a .copier-answers.yml or a .cruft.json. Folders that git ignores are not searched.';
  throw new UsageError({ message: `there is no project in or below ${shown(top)}`, hint });
}
