// The public API of fstr/fsr.
export { fsrWord } from '../base/file-names';
export { type FsrOptions, type FsrRunOptions, inspectFsr, type Inspection, lintFsr, runFsr } from './api';
export type * from './extension';
export type { Finding } from './lint';
export {
  formatInstruction,
  formatRecipePath,
  type InstructionParts,
  parseInstruction,
  Recipe,
  type RecipeFunctionEntry,
  RecipeInstructionFilePath,
  RecipePath,
  type RecipePathParts,
  RecipeRegistryEntry,
} from './names';
export { parseRecipePath } from './registry';
