// The files in which copier and cruft note what a project was made from.
import fs from 'node:fs';
import path from 'node:path';
import type { Data } from '../../base/data';
import { CRUFT_NAME } from '../../base/own-names';
import { statOf } from '../../base/paths';
import type { KindName } from '../../recipe/schema';

/** Where templates put their answers files, if not at the top. */
const ANSWER_FOLDERS = ['.copier', '.copier-answers', '.config', '.config/copier', '.github'];

/** What such a file says. */
export interface ToolState {
  kind: KindName;
  /** Its path in the project. */
  file: string;
  address: string;
  subdir?: string;
  /** The commit, in the tool's words. Absent where the template was no repository. */
  version?: string;
  /** The same as a ref. */
  ref?: string;
  /** The ref that updates take. */
  follows?: string;
  answers: Data;
}

/** By their names alone. The usual one comes first. */
export function toolFilesIn(project: string): string[] {
  const answersFiles = ['.', ...ANSWER_FOLDERS]
    .filter((folder) => statOf(path.join(project, folder))?.isDirectory())
    .flatMap((folder) => fs.readdirSync(path.join(project, folder)).map((name) => path.posix.join(folder, name)))
    .filter((name) => /copier.*answers.*\.ya?ml$|^\.copier\/.*\.ya?ml$/.test(name) && !name.includes('{'))
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  return [...answersFiles, CRUFT_NAME].filter((name) => statOf(path.join(project, name))?.isFile());
}
