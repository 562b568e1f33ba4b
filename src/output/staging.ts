// The quick way to copy whole new folders. Where nothing stands, nothing needs to be looked at or saved, so the
// files are copied side by side into a hidden folder, and each folder then appears by one rename.
import fs from 'node:fs';
import path from 'node:path';
import { TimeSlices } from '../base/cancellation';
import { errorCode } from '../base/failure';

/** Enough to keep Node's threads busy. Only they hold files open. */
const AT_ONCE = 64;

/** A folder to copy. Paths are relative to the source and to the root alike, and start with a separator. */
export interface FolderCopy {
  /** The folder itself and all below it, parents first. */
  folders: { name: string; mode: number }[];
  files: string[];
  links: string[];
}

export interface StagingOptions {
  source: string;
  signal?: AbortSignal;
  onProgress?(files: number): void;
}

/** Fills the new folder `stage`. False after any fault of the file system: a copy file by file will meet it again, and explain it. */
export async function fillStage(stage: string, copies: FolderCopy[], options: StagingOptions): Promise<boolean> {
  const { source, signal } = options;
  const slices = new TimeSlices(signal);
  try {
    fs.mkdirSync(stage);
    for (const { name, mode } of copies.flatMap(({ folders }) => folders)) {
      fs.mkdirSync(stage + name, { mode });
      if (slices.isUp) await slices.pause();
    }
    for (const name of copies.flatMap(({ links }) => links)) fs.symlinkSync(fs.readlinkSync(source + name), path.normalize(stage + name));
  } catch (error) {
    if (errorCode(error)) return false;
    throw error;
  }
  return copyAll(copies.flatMap(({ files }) => files), stage, options);
}

/** Settles only when no copy is under way, so that the stage can be removed. */
function copyAll(names: string[], stage: string, options: StagingOptions): Promise<boolean> {
  return new Promise((resolve) => {
    let [started, ended, failed] = [0, 0, false];
    const advance = (): void => {
      failed ||= options.signal?.aborted ?? false;
      while (!failed && started < names.length && started - ended < AT_ONCE) {
        const name = names[started++]!;
        fs.copyFile(options.source + name, stage + name, fs.constants.COPYFILE_EXCL, onCopied);
      }
      if (ended === started) resolve(!failed);
    };
    const onCopied = (error: Error | null): void => {
      failed ||= error !== null;
      if (++ended % 100 === 0) options.onProgress?.(ended);
      advance();
    };
    advance();
  });
}
