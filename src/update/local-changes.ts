import { withLineEnds } from '../base/encoding';
import { unifiedDiff } from '../output/unified-diff';
import type { Project } from '../record/project-files';
import type { ProjectRecord, RecordedFile } from '../record/record';

export interface LocalChange {
  path: string;
  status: 'modified' | 'deleted';
  diff?: string;
}

/** What the user has done to generated files. It needs the record alone. */
export function localChangesOf({ files }: ProjectRecord, project: Project, withDiff = false): LocalChange[] {
  const changes: LocalChange[] = [];
  for (const [path, recorded] of files) {
    const mine = project.fileAt(path);
    const isOnlyElsewhere = !mine && project.ignores(path);
    if (isOnlyElsewhere || recorded.update === false || project.isUntouched(path, recorded)) continue;
    changes.push({
      path,
      status: mine ? 'modified' : 'deleted',
      diff: withDiff ? diffOf(path, recorded, project) : undefined,
    });
  }
  return changes.sort((a, b) => (a.path < b.path ? -1 : 1));
}

function diffOf(path: string, { texts }: RecordedFile, project: Project): string | undefined {
  const [base, mine] = [project.mask.reveal(texts.afterScripts ?? texts.generated), project.fileAt(path)];
  if (base === undefined || (mine && mine.text === undefined)) return undefined;
  const asBytes = (text: string) => Buffer.from(withLineEnds(text, '\n'));
  return project.mask.conceal(unifiedDiff(path, asBytes(base), mine && asBytes(mine.text!)));
}
