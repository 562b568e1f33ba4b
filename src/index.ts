// The public API. Whatever is exported here keeps working in every later release.
export type { Diagnostic, Place } from './base/diagnostic';
export { CancelledError, FstError, InvalidSchemaError, RecipeRuntimeError, UsageError } from './base/errors';
export type { Choice, Prompt, Question } from './base/prompt';
export { fst } from './fst';
export type { RecipeStatus } from './graph/node';
export type { ConflictPolicy } from './output/conflicts';
export type { FileStatus } from './output/ledger';
export type { FileRule } from './recipe/schema';
export { type Handler, type HandlerMethod, type HandlerOptions, Renderer } from './render/renderer';
export type { TemplateEngine } from './render/templates/engine';
export { generateVirtualFileTree, type Group, listAllFiles, type TreeOptions } from './render/tree';
export { type FileDetails, type PathGetter, type Placement, VirtualFile } from './render/virtual-file';
export type { LogLevel, RunEvent } from './run/events';
export type { Logger } from './run/logger';
export type { RunOptions as CliOptions, RecipeInput, RunOptions } from './run/options';
export { Recipe, type RecipeOptions, type RecipeSchema, type RenderFunction } from './run/recipe';
export type { Limits } from './sources/limits';
export type { FileResult, RecipeResult, RunResult } from './run/result';
