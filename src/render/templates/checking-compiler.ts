import { MendedCompiler } from './mended/compiler';
import type { Operators } from './mended/operators';
import { type AstNode, type CompileFrame, nodes, type TemplateCode, transform } from './nunjucks-internals';
import { findRequired, leftmost, type MarkedNodes, type Use, variableName } from './required-variables';
import { type Operation, operationOf, type Operator } from './text-operators';

/** A place in a template where rendering can fail. */
export interface Site {
  lineno: number;
  colno: number;
  /** The variable, filter or function named there. */
  name: string;
}

/** What compiled code calls, with the number of a site. */
export interface Checks extends Operators {
  lookup(context: unknown, frame: unknown, name: string): unknown;
  defined(site: number, value: unknown, context: unknown, frame: unknown): unknown;
  attempt(site: number, work: () => unknown): unknown;
  visit<T>(site: number, value: T): T;
  operate(site: number, operator: Operator, left: unknown, right: unknown): unknown;
  /** The text of a tag that holds only a variable, such as `user.name`. */
  print(site: number, context: unknown, frame: unknown, name: string, ...keys: string[]): string;
  /** The literal text, which is kept out of the code since it is slow to compile. */
  texts: string[];
  countRound: typeof countRound;
}

/** Those that depend on who runs the template. */
export type RunnerChecks = Omit<Checks, 'texts' | 'countRound'>;

export interface CompileOptions {
  /** See `findRequired`. */
  use?: Use;
  /** Whether `checks.operate` takes over the operators that it knows. */
  operates: boolean;
  checksFor: (sites: Site[]) => RunnerChecks;
}

export function compileTemplate(name: string, ast: AstNode, options: CompileOptions): TemplateCode {
  // With no asynchronous filters, all that nunjucks' transformer has to do is prepare `super()` in blocks.
  const root = ast.findAll(nodes.Block).length > 0 ? transform(ast, []) : ast;
  const writer = new CheckingCompiler(name, findRequired(root, options.use), options.operates);
  writer.compile(root);
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- how nunjucks itself runs a template
  const build = new Function('checks', writer.getCode()) as (checks: Checks) => TemplateCode;
  return build(Object.assign(options.checksFor(writer.sites), { texts: writer.texts, countRound }));
}

/** Brings `loop` up to date. */
function countRound({ variables }: { variables: { loop?: object } }, index0: number, length: number): void {
  const revindex = length - index0;
  const round = { index: index0 + 1, index0, revindex, revindex0: revindex - 1 };
  Object.assign((variables.loop ||= {}), round, { first: index0 === 0, last: revindex === 1, length });
}

/** nunjucks' compiler, made to check variables and to know where each failure happened. */
class CheckingCompiler extends MendedCompiler {
  readonly sites: Site[] = [];
  readonly texts: string[] = [];

  constructor(
    name: string,
    private readonly marked: MarkedNodes,
    private readonly operates: boolean,
  ) {
    super(name, false);
  }

  /** Writes a node's code inside the calls of the checks that it needs. */
  override compile(node: AstNode, frame?: CompileFrame): void {
    const operation = this.operates ? operationOf(node) : undefined;
    const blamed = operation ? (operation.left ?? operation.right) : blamedForFailure(node);
    const namesTemplate = this.marked.templateNames.has(node);
    const isRequired = this.marked.required.has(node);
    const isOuterVariable = node.typename === 'Symbol' && !frame?.lookup(node.value as string);

    if (namesTemplate) this._emit(`checks.visit(${this.addSite(node)}, (`);
    if (isRequired) this._emit(`checks.defined(${this.addSite(node)}, `);
    if (blamed) this._emit(`checks.attempt(${this.addSite(blamed)}, () => (`);

    if (isOuterVariable) this._emit(`checks.lookup(context, frame, ${JSON.stringify(node.value)})`);
    else if (operation) this.compileOperation(operation, frame);
    else super.compile(node, frame);

    if (blamed) this._emit('))');
    if (isRequired) this._emit(', context, frame)');
    if (namesTemplate) this._emit('))');
  }

  protected addSite(node: AstNode): number {
    const { lineno, colno } = leftmost(node);
    return this.sites.push({ lineno, colno, name: variableName(node) }) - 1;
  }

  private compileOperation({ operator, left, right }: Operation, frame?: CompileFrame): void {
    this._emit(`checks.operate(${this.addSite(left ?? right)}, "${operator}", `);
    if (left) this.compile(left, frame);
    else this._emit('0');
    this._emit(', ');
    this.compile(right, frame);
    this._emit(')');
  }

  /** Most tags hold only a variable. One call for each takes far less time to compile than its four checks would. */
  override compileOutput(node: AstNode, frame: CompileFrame): void {
    const [child, ...others] = node.children!;
    const path = child && others.length === 0 && this.marked.required.has(child) ? pathOf(child) : undefined;
    if (!path || frame.lookup(path[0]!)) return super.compileOutput(node, frame);
    const names = JSON.stringify(path).slice(1, -1);
    this._emit(`${this.buffer} += checks.print(${this.addSite(child!)}, context, frame, ${names});\n`);
  }

  override compileLiteral(node: AstNode, frame?: CompileFrame): void {
    if (node.typename === 'TemplateData') this._emit(`checks.texts[${this.texts.push(node.value as string) - 1}]`);
    else super.compileLiteral(node, frame);
  }

  /** nunjucks would split the seven names at their dot, in each round of each loop. */
  override _emitLoopBindings(_node: AstNode, _items: string, index: string, length: string): void {
    this._emit(`checks.countRound(frame, ${index}, ${length});\n`);
  }

  // V8 compiles a function in brackets at once. Any other it reads twice, and most templates run only once.
  override _emitFuncBegin(node: AstNode, name: string): void {
    this._emit(`var ${name} = (`);
    super._emitFuncBegin(node, name);
  }

  override _emitFuncEnd(noReturn?: boolean): void {
    super._emitFuncEnd(noReturn);
    this._emit(');');
  }
}

/** The names in `a.b["c"]`. Undefined for any other expression. */
function pathOf(node: AstNode): string[] | undefined {
  if (node.typename === 'Symbol') return [node.value as string];
  const key = node.typename === 'LookupVal' ? (node.val as AstNode) : undefined;
  if (key?.typename !== 'Literal' || typeof key.value !== 'string') return undefined;
  return pathOf(node.target as AstNode)?.concat(key.value);
}

/** For an expression that may throw, the part of it that the message points at. */
function blamedForFailure(node: AstNode): AstNode | undefined {
  const kind = node.typename;
  if (kind === 'Filter' || kind === 'FunCall') return node.name as AstNode;
  if (kind === 'In' || kind === 'Is') return node.left as AstNode;
  return undefined;
}
