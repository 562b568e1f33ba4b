// What `fst validate` finds in the Jinja of another tool's template.
import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic, Place } from '../base/diagnostic';
import { FstError } from '../base/errors';
import type { Environment, PlacedNeed } from '../jinja';
import type { Findings } from '../recipe/check-recipe';

export interface TemplateText {
  text: string;
  /** For the whole content of a file. */
  file?: string;
  /** For a name, or a text among the settings. */
  place?: () => Place;
}

/** What does not parse is an error. `complaint` tells what is wrong with a name that a text needs, if anything is. */
export function checkTexts(
  environment: Environment,
  texts: TemplateText[],
  complaint: (need: PlacedNeed) => Diagnostic | undefined,
): Findings {
  const findings: Findings = { errors: [], warnings: [] };
  for (const { text, file, place } of texts) {
    try {
      for (const need of environment.needsOf(text, { file, place })) {
        const warning = complaint(need);
        if (warning) findings.warnings.push({ ...need.place(), ...warning });
      }
    } catch (error) {
      if (!(error instanceof FstError)) throw error;
      findings.errors.push(...error.diagnostics);
    }
  }
  return findings;
}

export interface SourceEntry {
  file: string;
  /** From the top of the walk, with forward slashes. */
  name: string;
  isFile: boolean;
}

/** All below a folder, in the order of the names. It enters the folders that `enters` allows, and follows no link. */
export function* entriesBelow(top: string, enters: (name: string) => boolean, prefix = ''): Generator<SourceEntry> {
  const entries = fs.readdirSync(path.join(top, prefix), { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = prefix + entry.name;
    if (entry.name === '.git') continue;
    yield { file: path.join(top, name), name, isFile: entry.isFile() };
    if (entry.isDirectory() && enters(name)) yield* entriesBelow(top, enters, `${name}/`);
  }
}
