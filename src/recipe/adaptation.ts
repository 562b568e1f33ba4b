// What a recipe that an adapter made (src/kinds) has beyond the keys of any recipe. No file or caller can bring these.
import type { Data } from '../base/data';
import type { Diagnostic, Place } from '../base/diagnostic';
import type { RandomSource } from '../base/dice';
import type { KeyPath } from './document';
import type { PromptSchema } from './schema';

export interface Adaptation {
  language: KeyLanguage;
  scripts?: OwnScript[];
  /** For `fst validate`: reads all its templates, and so finds the faults that a run meets only with some answers. */
  check: () => TemplateFindings;
  /** The folder to make for the project, where the caller names none. `context` holds the answers. */
  projectName?: (context: Data) => string;
  /** Shown before the questions. */
  greeting?: (random: RandomSource) => string;
  /** Asked for once the files are written. */
  toolRecord?: () => ToolRecord;
  upgrade?: Upgrade;
  /** In an update: whether the template has stopped making a file, but wants projects to keep theirs. */
  letsGoOf?: (name: string) => boolean;
  /** The answers in the form that the other tool keeps them in. */
  toolAnswers?: (answers: Data) => Data;
}

export interface TemplateFindings {
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** Only an answer tells which files it has. */
  hasUnreadFiles?: boolean;
}

/** What the other tool's own record in a project says of the template. Ours keeps it, and hands it back in an update. */
export interface ToolRecord {
  /** In that tool's spelling. */
  address: string;
  commit?: string;
  /** What that tool calls the commit. */
  version?: string;
  /** Its path in the project. */
  file?: string;
}

/** What is run and said on the way from one `version` of a tool's record to another. */
export interface Upgrade {
  commands(stage: 'before' | 'after', from: string, to: string): OwnCommand[];
  message(stage: 'before' | 'after'): string;
}

/** Stands in for nunjucks in every key but `from` and `to`. It runs no code of the template's, so it needs no trust. */
export interface KeyLanguage {
  /** What its texts put before the name of an answer, if anything. */
  answerPrefix?: string;
  /** Sees every text, with or without tags. Only `default`, `otherwise` and `computed` may give anything but text. */
  render(text: string, scope: KeyScope): unknown;
  /** For conditions and other expressions. */
  evaluate(expression: string, scope: KeyScope): unknown;
  /** What the caller's data means for the question at `scope.at`. With undefined, it is taken as it was given. */
  givenAnswer?(scope: KeyScope): unknown;
  /** For a tool whose questions have types and rules of their own. It then stands in for all keys but `when`. */
  question?(scope: KeyScope): OwnQuestion;
}

export interface OwnQuestion {
  /** How it is put to a person. */
  form(): Pick<PromptSchema, 'type' | 'message' | 'help' | 'choices'>;
  defaultValue(): unknown;
  /** Its value where it is skipped. */
  otherwise(): unknown;
  /** Converts and checks an answer. What it gives reads as the same again. */
  read(given: unknown): { value: unknown; fault?: undefined } | { fault: string };
}

export interface KeyScope {
  /** The key's path in the recipe. */
  at: KeyPath;
  /** The data and the answers so far, with `now` and `destination`. */
  context: Data;
  random: RandomSource;
  place: () => Place;
}

/** A script whose command only the adapter can put together. If it fails, the files of its recipe are taken back. */
export interface OwnScript {
  /**
   * `before` runs before the files are written, and `shape` after. A `shape` script also runs once in the scratch
   * rendering of an update, and the files that it removes or moves are gone from that rendering or moved in it.
   */
  stage: 'before' | 'shape';
  /** For the trust question; it completes "it would …". */
  action: string;
  run(tools: OwnScriptTools): Promise<void>;
}

export interface OwnScriptTools {
  /** The recipe's output, or the scratch folder that stands for it. */
  folder: string;
  isScratch: boolean;
  context: Data;
  random: RandomSource;
  warn: (warning: Diagnostic) => void;
  start: (command: OwnCommand) => Promise<void>;
}

export interface OwnCommand {
  /** A line for the shell. With a `program`, it only names the script in messages. */
  command: string;
  program?: { file: string; args: string[] };
  folder: string;
  env?: Record<string, string>;
  place?: () => Place;
  /** No update runs it again. So the rendering keeps the files that it removes or moves, as an update's will. */
  isOnce?: boolean;
}

const OWN_HANDLERS = new WeakSet<object>();

/** Marks a handler as fst's own: it gets the workplace, needs no trust, and must write each file once, as it sees it. */
export function ownHandler<T extends object>(handler: T): T {
  OWN_HANDLERS.add(handler);
  return handler;
}

export function isOwnHandler(handler: unknown): boolean {
  return typeof handler === 'function' && OWN_HANDLERS.has(handler);
}
