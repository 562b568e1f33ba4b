export interface Choice {
  value: unknown;
  label: string;
}

/** Something that a run needs a person to decide. */
export interface Question {
  /** Why it is asked. */
  topic: 'conflict';
  /** What it is about: for a conflict, the file's path. */
  name: string;
  type: 'select';
  message: string;
  /** Text to show above the question, such as a diff. */
  detail?: string;
  choices?: Choice[];
  default?: unknown;
}

/** Resolves with the answer: for a choice, its `value`. */
export type Prompt = (question: Question) => Promise<unknown>;

/** Recipes run side by side, but a person answers one question at a time. */
export function oneAtATime(prompt: Prompt): Prompt {
  let last: Promise<unknown> = Promise.resolve();
  return (question) => (last = last.then(() => prompt(question)));
}
