// The naming rules of the fsr specification. docs/fsr.md lists how we read it where it is unclear.
import { UsageError } from '../base/errors';

export class RecipeRegistryEntry {
  constructor(
    public recipeType: string,
    public functionNames: string[],
  ) {}
}

export interface RecipeFunctionEntry {
  functionName: string;
}

export class RecipePath {
  /** In lower case. */
  recipeType: string;
  /** The specification's other name for `parameters`. */
  properties: string[];

  constructor(
    public path: string,
    public recipeRegistry: RecipeRegistryEntry,
    public purpose?: string,
    public parameters: string[] = [],
    public order?: string,
  ) {
    this.recipeType = recipeRegistry.recipeType.toLowerCase();
    this.properties = parameters;
  }
}

export class RecipeInstructionFilePath {
  /** As written in the name; `functionEntry` has it as it was registered. */
  functionName: string;

  constructor(
    public path: string,
    public functionEntry: RecipeFunctionEntry,
    public featureName?: string,
    public factors: string[] = [],
    public extension?: string,
    public order?: string,
  ) {
    this.functionName = functionEntry.functionName;
  }
}

export class Recipe {
  constructor(
    public path: string,
    public recipePath: RecipePath,
  ) {}
}

export type RecipePathParts = Pick<RecipePath, 'recipeType'> &
  Partial<Pick<RecipePath, 'order' | 'purpose' | 'parameters'>>;
export type InstructionParts = Pick<RecipeInstructionFilePath, 'functionName'> &
  Partial<Pick<RecipeInstructionFilePath, 'order' | 'featureName' | 'factors' | 'extension'>>;

const LEFTOVER = /^[.~]|^#.*#$|~$|\.(bak|orig|rej|sw[op]|tmp|fst-new)$|^(thumbs\.db|desktop\.ini)$/i;

/** Dotfiles, and what editors and file managers leave behind. */
export function isLeftover(name: string): boolean {
  return LEFTOVER.test(name);
}

function wordsOf(name: string): string[] {
  return name.split(/[- ]+/).filter(Boolean);
}

/** The words of a name, and for a file the extension. A path that ends in / is a folder's. */
export function splitName(path: string): { words: string[]; extension?: string } {
  const words = wordsOf(lastSegment(path));
  const last = words.at(-1) ?? '';
  const dot = path.endsWith('/') ? -1 : last.indexOf('.');
  if (dot === -1) return { words };
  return {
    words: [...words.slice(0, -1), last.slice(0, dot)].filter(Boolean),
    extension: last.slice(dot + 1) || undefined,
  };
}

export function matchRecipePath(path: string, registry: readonly RecipeRegistryEntry[]): RecipePath | undefined {
  const match = matchKeyword(
    path,
    wordsOf(lastSegment(path)),
    registry.map(({ recipeType }) => recipeType),
  );
  return match && new RecipePath(path, registry[match.index]!, match.rest[0], match.rest.slice(1), match.order);
}

/** Reads an instruction's name; end a folder's with /. Gives undefined where it names none of the functions. */
export function parseInstruction(
  name: string,
  functionNames: readonly string[],
): RecipeInstructionFilePath | undefined {
  const { words, extension } = splitName(name);
  const match = matchKeyword(name, words, functionNames);
  if (!match) return undefined;
  const entry = { functionName: functionNames[match.index]! };
  const instruction = new RecipeInstructionFilePath(
    name,
    entry,
    match.rest[0],
    match.rest.slice(1),
    extension,
    match.order,
  );
  return Object.assign(instruction, { functionName: match.written });
}

/** The inverse of `parseRecipePath`. */
export function formatRecipePath({ order, recipeType, purpose, parameters = [] }: RecipePathParts): string {
  return checkedWords(order, recipeType, purpose, parameters).join('-');
}

/** The inverse of `parseInstruction`. */
export function formatInstruction({
  order,
  functionName,
  featureName,
  factors = [],
  extension,
}: InstructionParts): string {
  const words = checkedWords(order, functionName, featureName, factors);
  const lastHasDot = words.at(-1)!.includes('.');
  if (extension === undefined) return words.join(' ') + (lastHasDot ? '/' : '');
  if (lastHasDot) throw new UsageError(`the last word of a file's name cannot hold a dot, as "${words.at(-1)}" does`);
  return `${words.join(' ')}.${assertWord(extension)}`;
}

function checkedWords(
  order: string | undefined,
  keyword: string,
  second: string | undefined,
  rest: string[],
): string[] {
  if (order !== undefined && !/\d/.test(order))
    throw new UsageError(`an order must hold a digit, which "${order}" does not`);
  if (second === undefined && rest.length > 0)
    throw new UsageError(`"${rest.join(' ')}" needs a purpose or feature before it`);
  return [order, keyword, second, ...rest].filter((word) => word !== undefined).map(assertWord);
}

function assertWord(word: string): string {
  if (/^[^- /]+$/.test(word)) return word;
  throw new UsageError({
    message: `"${word}" is not one word of an fsr name`,
    hint: 'fsrWord() makes one of any text.',
  });
}

function lastSegment(path: string): string {
  return path.split('/').findLast(Boolean) ?? '';
}

function matchKeyword(path: string, words: string[], keywords: readonly string[]) {
  if (isLeftover(lastSegment(path))) return undefined;
  const [first = '', second = ''] = words;
  const [, digits, glued = ''] = /^(\d+)(.*)$/.exec(first) ?? [];
  const readings = [
    { order: undefined, written: first, rest: words.slice(1) },
    ...(/\d/.test(first) ? [{ order: first, written: second, rest: words.slice(2) }] : []),
    { order: digits, written: glued, rest: words.slice(1) },
  ];
  return readings
    .map((reading) => ({
      ...reading,
      index: keywords.findIndex((keyword) => keyword.toLowerCase() === reading.written.toLowerCase()),
    }))
    .find(({ index }) => index !== -1);
}
