// The parts of nunjucks that its published types leave out. It exports them for extensions to build on.
import nunjucks from 'nunjucks';
// @ts-expect-error -- this file of nunjucks has no types
import transformer from 'nunjucks/src/transformer';

export interface Token {
  type: string;
  value: unknown;
  lineno: number;
  colno: number;
}

export interface Tokenizer {
  index: number;
  lineno: number;
  colno: number;
  in_code: boolean;
  tags: Record<
    'BLOCK_START' | 'BLOCK_END' | 'VARIABLE_START' | 'VARIABLE_END' | 'COMMENT_START' | 'COMMENT_END',
    string
  >;
  nextToken(): Token | null;
}

/** Positions count from 0. Which fields hold nodes depends on `typename`. */
export interface AstNode {
  typename: string;
  lineno: number;
  colno: number;
  fields: string[];
  value?: unknown;
  children?: AstNode[];
  findAll(type: NodeClass): AstNode[];
  [field: string]: unknown;
}

export interface Parser {
  dropLeadingWhitespace: boolean;
  parseAsRoot(): AstNode;
  parseRaw(tagName?: string): AstNode;
  advanceAfterBlockEnd(): Token;
}

/** The variables that the compiler knows at a point. */
export interface CompileFrame {
  lookup(name: string): string | undefined;
  set(name: string, variable: string): void;
  push(): CompileFrame;
}

export interface Compiler {
  /** The name of the variable that takes the output. */
  buffer: string;
  compile(node: AstNode, frame?: CompileFrame): void;
  compileLiteral(node: AstNode, frame?: CompileFrame): void;
  compileArray(node: AstNode, frame: CompileFrame): void;
  compileGroup(node: AstNode, frame: CompileFrame): void;
  compileIf(node: AstNode, frame: CompileFrame, isAsync?: boolean): void;
  compileInlineIf(node: AstNode, frame: CompileFrame): void;
  compileFor(node: AstNode, frame: CompileFrame): void;
  compileOutput(node: AstNode, frame: CompileFrame): void;
  getCode(): string;
  /** Gives the name of the macro's variable. */
  _compileMacro(node: AstNode, frame: CompileFrame): string;
  _tmpid(): string;
  _emit(code: string): void;
  _emitFuncBegin(node: AstNode, name: string): void;
  _emitFuncEnd(noReturn?: boolean): void;
  /** The texts are the names of variables in the compiled code. */
  _emitLoopBindings(node: AstNode, items: string, index: string, length: string): void;
}

/** What the compiler makes of a template. Without includes that wait, it calls `done` before it returns. */
export interface TemplateCode {
  root(
    env: unknown,
    context: unknown,
    frame: unknown,
    runtime: unknown,
    done: (error: Error | null, output?: string) => void,
  ): void;
}

type NodeClass = new (lineno: number, colno: number, ...fields: unknown[]) => AstNode;

interface Internals {
  lexer: { lex(source: string, options: object): Tokenizer };
  parser: { Parser: new (tokens: Tokenizer) => Parser };
  compiler: { Compiler: new (name: string, throwOnUndefined: boolean) => Compiler };
  nodes: Record<'Output' | 'TemplateData' | 'Block' | 'Group', NodeClass>;
  Template: new (
    source: { type: 'code'; obj: TemplateCode },
    env: unknown,
    name: string,
    eager: boolean,
  ) => nunjucks.Template;
}

export const { lexer, parser, compiler, nodes, Template } = nunjucks as unknown as Internals;
export const { transform } = transformer as { transform: (ast: AstNode, asyncFilters: string[]) => AstNode };
export const { Environment } = nunjucks;
export const { filters: builtInFilters } = new Environment([]) as unknown as {
  filters: Record<string, (...values: unknown[]) => unknown>;
};
export const { copySafeness, memberLookup, suppressValue } = nunjucks.runtime as unknown as {
  memberLookup: (owner: unknown, name: string) => unknown;
  /** A value as it is to be printed. */
  suppressValue: (value: unknown, autoescape: boolean) => string;
  /** Gives `text`, marked safe if `original` was. */
  copySafeness: (original: unknown, text: string) => unknown;
};
export type CompiledTemplate = nunjucks.Template;
export type NunjucksEnvironment = nunjucks.Environment;

// The bundle has its own copy of nunjucks, and text that a handler marks safe with another copy is safe too.
Object.defineProperty(nunjucks.runtime.SafeString, Symbol.hasInstance, {
  value: (value: unknown) => value instanceof String && 'val' in value,
  configurable: true,
});

export function isAstNode(value: unknown): value is AstNode {
  return typeof value === 'object' && value !== null && 'typename' in value;
}
