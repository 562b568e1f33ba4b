// Which folders are projects. Reading their records is for read-record.ts.
import path from 'node:path';
import { LOCK_NAME } from '../base/own-names';
import { statOf, upwardFrom } from '../base/paths';

export function hasRecord(project: string): boolean {
  return statOf(path.join(project, LOCK_NAME)) !== undefined;
}

/** The project that a folder is in. */
export function projectAround(folder: string): string | undefined {
  return upwardFrom(folder).find(hasRecord);
}
