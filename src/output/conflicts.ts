import { RecipeRuntimeError, UsageError } from '../base/errors';
import { shown } from '../base/paths';
import type { Prompt } from '../base/prompt';
import { counted } from '../base/wording';
import type { Content } from './content';
import { unifiedDiff } from './unified-diff';

/** What to do where a different file exists already. */
export type ConflictPolicy = 'skip' | 'overwrite' | 'error' | 'ask';

/** What a trial run has settled for a file. `edited-alike`: it differs, but only by edits that this run makes too. */
export type ConflictDecision = 'replace' | 'keep' | 'edited-alike';

const REMEDY =
  'Use --conflict skip to keep what is there, or --force to replace it; --dry-run --diff shows the differences.';

const CHOICES = [
  { value: 'skip', label: 'Keep mine' },
  { value: 'overwrite', label: 'Replace it' },
  { value: 'diff', label: 'Show the differences' },
  { value: 'skip-all', label: 'Keep mine, here and for all other files' },
  { value: 'overwrite-all', label: 'Replace it and all other files' },
];

export function conflictError(files: string[]): RecipeRuntimeError {
  const message = `${counted(files.length, 'file exists', 'files exist')} already with other content`;
  return new RecipeRuntimeError({ message, details: files.map(shown), hint: REMEDY });
}

/** Puts conflicts to the user, and remembers an answer given for all. */
export class ConflictQuestions {
  private forAll?: boolean;

  constructor(
    private readonly prompt?: Prompt,
    private readonly decided?: Map<string, ConflictDecision>,
  ) {}

  isDecided(file: string): boolean {
    return this.decided?.has(file) ?? false;
  }

  isEditedAlike(file: string): boolean {
    return this.decided?.get(file) === 'edited-alike';
  }

  async shouldReplace(file: string, existing: Content, incoming: Content): Promise<boolean> {
    if (this.isDecided(file)) return this.decided!.get(file) === 'replace';
    const name = shown(file);
    if (!this.prompt)
      throw new UsageError({
        message: `${name} exists already with other content, and there is no terminal to ask in`,
        hint: REMEDY,
      });
    let detail: string | undefined;
    while (this.forAll === undefined) {
      const message = `${name} exists already with other content`;
      const answer = String(
        await this.prompt({
          topic: 'conflict',
          type: 'select',
          name,
          message,
          detail,
          choices: CHOICES,
          default: 'skip',
        }),
      );
      if (answer === 'diff') detail = unifiedDiff(name, existing, incoming);
      else if (answer.endsWith('-all')) this.forAll = answer === 'overwrite-all';
      else return answer === 'overwrite';
    }
    return this.forAll;
  }
}
