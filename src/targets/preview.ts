import path from 'node:path';
import { lstatOf, obstacleTo } from '../base/paths';
import { changesMode, type Content, contentAt, holds } from '../output/content';
import { type FileRecord, type FileStatus, type Ledger, wasWritten } from '../output/ledger';
import { Underlay } from '../output/underlay';
import { unifiedDiff } from '../output/unified-diff';
import { inScratch } from './in-scratch';
import { Mirror } from './mirror';
import type { ConflictHandling, Target } from './target';

export interface PreviewOptions {
  conflicts: ConflictHandling;
  diff?: boolean;
  /** Called with each real folder before it is looked at. */
  prepare?: (folder: string) => void;
}

/** A scratch folder through which the real output shows, and which is compared with it afterwards. */
export function preview(root: string, scratch: string, { conflicts, diff, prepare }: PreviewOptions): Target {
  const mirror = new Mirror(scratch);
  const target = inScratch(root, mirror, { ...conflicts, underlay: new Underlay((file) => mirror.realOf(file)) });
  return {
    ...target,
    behind: (aimed) => mirror.realOf(aimed),
    begin(folder, options) {
      prepare?.(folder);
      return target.begin(folder, options);
    },
    files: () => compareWithReal(target.ledger, mirror),
    diffOf({ file, status }, name) {
      if (!diff || status === 'identical') return undefined;
      return unifiedDiff(name, fileAt(mirror.realOf(file)), fileAt(file));
    },
  };
}

/** What each file would have met in the real folder. */
function compareWithReal(ledger: Ledger, mirror: Mirror): FileRecord[] {
  const written = ledger.files.map((record) => ({
    ...record,
    status: wasWritten(record.status) ? statusAgainst(mirror.realOf(record.file), record) : record.status,
  }));
  const isOnlyInRealFolder = (file: string) => !lstatOf(file) && lstatOf(mirror.realOf(file))?.isDirectory() === false;
  return [...written, ...ledger.absentRemovals.filter(({ file }) => isOnlyInRealFolder(file))];
}

function statusAgainst(real: string, { file, policy, status, edited, exactMode }: FileRecord): FileStatus {
  const existing = lstatOf(real);
  if (edited) return existing && lstatOf(file) && holds(real, existing, contentAt(file)) ? 'identical' : status;
  if (!existing) return obstacleTo(path.dirname(real)) ? 'conflict' : status;
  if (existing.isDirectory()) return 'conflict';
  // A script or handler may have removed the file again.
  if (!lstatOf(file)) return 'kept';
  const content = contentAt(file);
  const replacesMode = policy === 'overwrite' && changesMode(existing, content, exactMode);
  if (holds(real, existing, content) && !replacesMode) return 'identical';
  if (policy === 'overwrite') return 'replaced';
  return policy === 'skip' ? 'kept' : 'conflict';
}

function fileAt(file: string): Content | undefined {
  const stats = lstatOf(file);
  return stats?.isFile() || stats?.isSymbolicLink() ? contentAt(file, stats) : undefined;
}
