// The names under which fst keeps its state in a project.

export const LOCK_NAME = 'fst.lock.json';
export const BASE_NAME = 'fst.base.gz';
export const GENERATORS_FOLDER = '.fstr/generators';
export const JOURNAL_NAME = /^\.fst-(\w+)\.(tmp|saved)$/;

export function isRecordName(name: string): boolean {
  return name === LOCK_NAME || name === BASE_NAME;
}

/** For a path inside a template's source, which starts with a slash. */
export function isShippedGenerator(sourcePath: string): boolean {
  return sourcePath.includes(`/${GENERATORS_FOLDER}/`);
}

export function isJournalName(name: string): boolean {
  return name.startsWith('.fst-') && JOURNAL_NAME.test(name);
}

/** Where cruft notes a project's template. */
export const CRUFT_NAME = '.cruft.json';
