import path from 'node:path';
import { isInside, lstatOf, statOf } from '../base/paths';
import { changesMode, contentAt, holds } from './content';
import { type FileRecord, type FileStatus, type Ledger, wasWritten } from './ledger';

/** Where a run's writes land. */
export interface Aim {
  /** The path that stands for a real one. */
  at(real: string): string;
  /** The real path that one of ours stands for. */
  realOf(aimed: string): string;
}

export const IN_PLACE: Aim = { at: (real) => real, realOf: (aimed) => aimed };

/** Mirrors the whole file system below a scratch folder, so that an absolute `to` or one with `..` lands there too. */
export function mirrorIn(scratch: string): Aim {
  const roots = new Map<string, string>();
  return {
    at(real) {
      const { root } = path.parse(real);
      if (!roots.has(root)) roots.set(root, path.join(scratch, String(roots.size)));
      return path.join(roots.get(root)!, real.slice(root.length));
    },
    realOf(aimed) {
      for (const [root, mirror] of roots)
        if (isInside(mirror, aimed)) return path.join(root, aimed.slice(mirror.length));
      return aimed;
    },
  };
}

/** What each file of a run aimed elsewhere would have met in the real folder. */
export function compareWithReal(ledger: Ledger, aim: Aim): FileRecord[] {
  const written = ledger.files.map((record) => ({
    ...record,
    status: wasWritten(record.status) ? statusAgainst(aim.realOf(record.file), record) : record.status,
  }));
  const removed = ledger.absentRemovals.filter(
    ({ file }) => !lstatOf(file) && lstatOf(aim.realOf(file))?.isDirectory() === false,
  );
  return [...written, ...removed];
}

function statusAgainst(real: string, { file, policy, status, edited, exactMode }: FileRecord): FileStatus {
  if (edited) return status;
  const existing = lstatOf(real);
  if (!existing) return isBlocked(path.dirname(real)) ? 'conflict' : status;
  if (existing.isDirectory()) return 'conflict';
  // A script or handler may have removed the file again.
  if (!lstatOf(file)) return 'kept';
  const content = contentAt(file);
  if (holds(real, existing, content) && !(policy === 'overwrite' && changesMode(existing, content, exactMode)))
    return 'identical';
  return policy === 'overwrite' ? 'replaced' : policy === 'skip' ? 'kept' : 'conflict';
}

/** Whether a file stands where this folder, or one above it, would have to be. */
function isBlocked(folder: string): boolean {
  const stats = statOf(folder);
  return stats ? !stats.isDirectory() : path.dirname(folder) !== folder && isBlocked(path.dirname(folder));
}
