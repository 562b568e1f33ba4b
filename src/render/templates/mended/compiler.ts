// nunjucks turns an expression into JavaScript word for word. Where that ignores what was written, this does not.
import { type AstNode, type CompileFrame, compiler, nodes } from '../nunjucks-internals';

const SUMS: Record<string, string> = { Add: '+', Sub: '-' };
const PRODUCTS: Record<string, string> = { Mul: '*', Div: '/', FloorDiv: '//', Mod: '%' };
const TEXTS = new Set(['TemplateData', 'Literal', 'Concat']);
const BOOLEANS = new Set(['Compare', 'Not', 'Is', 'In']);

/** Writes calls of `checks`: see `Operators` for what they are. */
export abstract class MendedCompiler extends compiler.Compiler {
  /** Gives the number of the new site. */
  protected abstract addSite(node: AstNode): number;

  override compileGroup(node: AstNode, frame: CompileFrame): void {
    if (node.write) return (node.write as (frame: CompileFrame) => void)(frame);
    // JavaScript would keep only the last of (1, 2).
    if (node.children!.length > 1) this.compileArray(node, frame);
    else super.compileGroup(node, frame);
  }

  override compileIf(node: AstNode, frame: CompileFrame, isAsync?: boolean): void {
    super.compileIf(withFields(node, { cond: this.asCondition(node.cond as AstNode) }), frame, isAsync);
  }

  override compileInlineIf(node: AstNode, frame: CompileFrame): void {
    super.compileInlineIf(withFields(node, { cond: this.asCondition(node.cond as AstNode) }), frame);
  }

  compileAnd(node: AstNode, frame: CompileFrame): void {
    this.write(frame, '(', this.asCondition(node.left as AstNode), ' && ', node.right as AstNode, ')');
  }

  compileOr(node: AstNode, frame: CompileFrame): void {
    this.write(frame, '(', this.asCondition(node.left as AstNode), ' || ', node.right as AstNode, ')');
  }

  // Without the brackets, `not a == b` would be `(not a) == b`.
  compileNot(node: AstNode, frame: CompileFrame): void {
    this.write(frame, '!(', this.asCondition(node.target as AstNode), ')');
  }

  compileIn(node: AstNode, frame: CompileFrame): void {
    this.write(frame, 'checks.contains(', node.left as AstNode, ', ', node.right as AstNode, ')');
  }

  /** `a < b < c` is `a < b and b < c`. */
  compileCompare(node: AstNode, frame: CompileFrame): void {
    const [first, ...rest] = node.ops as AstNode[];
    const { type: relation, expr: right } = first as AstNode & { type: string; expr: AstNode };
    if (rest.length === 0)
      return this.write(frame, `checks.relate("${relation}", `, node.expr as AstNode, ', ', right, ')');
    this.write(
      frame,
      '(',
      withFields(node, { ops: [first] }),
      ' && ',
      withFields(node, { expr: right, ops: rest }),
      ')',
    );
  }

  override compileOutput(node: AstNode, frame: CompileFrame): void {
    const children = node.children!.map((child) => this.asText(child));
    super.compileOutput(withFields(node, { children }), frame);
  }

  compileConcat(node: AstNode, frame: CompileFrame): void {
    this.write(frame, '(', this.asText(node.left as AstNode), ' + "" + ', this.asText(node.right as AstNode), ')');
  }

  compileAdd(node: AstNode, frame: CompileFrame): void {
    this.compileArithmetic(node, frame);
  }

  compileSub(node: AstNode, frame: CompileFrame): void {
    this.compileArithmetic(node, frame);
  }

  compileMul(node: AstNode, frame: CompileFrame): void {
    this.compileArithmetic(node, frame);
  }

  compileDiv(node: AstNode, frame: CompileFrame): void {
    this.compileArithmetic(node, frame);
  }

  compileFloorDiv(node: AstNode, frame: CompileFrame): void {
    this.compileArithmetic(node, frame);
  }

  compileMod(node: AstNode, frame: CompileFrame): void {
    this.compileArithmetic(node, frame);
  }

  override compileFor(node: AstNode, frame: CompileFrame): void {
    const [target, source] = [node.name as AstNode, node.arr as AstNode];
    const names = (target.children ?? [target]).map((name) => name.value as string);
    // nunjucks reads `for x in list if x > 1` as a choice between the list and nothing.
    const hasFilter = source.typename === 'InlineIf' && !source.else_;
    const list = hasFilter ? (source.body as AstNode) : source;
    const arr = written(source, (outer) => {
      this.write(outer, `checks.loopItems(${this.addSite(list)}, `, list, `, ${names.length}`);
      if (hasFilter) {
        const inner = outer.push();
        const parameters = names.map(() => this._tmpid());
        names.forEach((name, index) => inner.set(name, parameters[index]!));
        this.write(inner, `, (${parameters.join(', ')}) => `, this.asCondition(source.cond as AstNode));
      }
      this._emit(')');
    });
    super.compileFor(withFields(node, { arr }), frame);
  }

  // All macros of a file share one variable `frame`, so a call block would see the called macro's instead of its own.
  compileCaller(node: AstNode, frame: CompileFrame): void {
    this._emit('(function (frame) {');
    const macro = this._compileMacro(node, frame);
    this._emit(`return ${macro}; })(checks.callerFrame(context, frame, () => frame))`);
  }

  private compileArithmetic(node: AstNode, frame: CompileFrame): void {
    const { left, right, typename } = fromLeftToRight(node) as AstNode & { left: AstNode; right: AstNode };
    const operator = SUMS[typename] ?? PRODUCTS[typename];
    if (operator === '//') this.write(frame, 'Math.floor(', left, ' / ', right, ')');
    else if (operator === '*' && isRepeatable(left)) this.write(frame, left, '.repeat(Math.max(0, ', right, '))');
    else if (operator === '*' && isRepeatable(right)) this.write(frame, right, '.repeat(Math.max(0, ', left, '))');
    else if (operator === '+' && !holdsText(left) && !holdsText(right))
      this.write(frame, `checks.add(${this.addSite(left)}, `, left, ', ', right, ')');
    else if (operator === '+') this.write(frame, '(', this.asText(left), ' + ', this.asText(right), ')');
    else this.write(frame, '(', left, ` ${operator} `, right, ')');
  }

  private asCondition(node: AstNode): AstNode {
    if (BOOLEANS.has(node.typename)) return node;
    return written(node, (frame) => this.write(frame, 'checks.held(', node, ')'));
  }

  private asText(node: AstNode): AstNode {
    if (TEXTS.has(node.typename)) return node;
    return written(node, (frame) => this.write(frame, `checks.printed(${this.addSite(node)}, `, node, ')'));
  }

  private write(frame: CompileFrame, ...parts: (string | AstNode)[]): void {
    for (const part of parts) {
      if (typeof part === 'string') this._emit(part);
      else this.compile(part, frame);
    }
  }
}

/** A node that stands for the code that `write` emits. */
function written({ lineno, colno }: AstNode, write: (frame: CompileFrame) => void): AstNode {
  return Object.assign(new nodes.Group(lineno, colno, []), { write });
}

/** A changed copy, since some nodes are compiled twice. */
function withFields(node: AstNode, fields: object): AstNode {
  return Object.assign(Object.create(Object.getPrototypeOf(node) as object) as AstNode, node, fields);
}

/** nunjucks parses `a * b // c` as `a * (b // c)`. This gives `(a * b) // c`. */
export function fromLeftToRight(node: AstNode): AstNode {
  const level = node.typename in SUMS ? SUMS : PRODUCTS;
  const right = node.right as AstNode;
  if (!(right.typename in level)) return node;
  const last = fromLeftToRight(right);
  return withFields(last, { left: withFields(node, { right: last.left }) });
}

/** Whether a text that stands in the template makes this sum a joining of texts. */
export function holdsText(node: AstNode): boolean {
  if (node.typename === 'Literal') return typeof node.value === 'string';
  return node.typename === 'Add' && (holdsText(node.left as AstNode) || holdsText(node.right as AstNode));
}

/** Only a text that stands in the template, and is no number: "1,500" from data, times 2, is a fault. */
export function isRepeatable({ typename, value }: AstNode): boolean {
  return typename === 'Literal' && typeof value === 'string' && (value.trim() === '' || Number.isNaN(Number(value)));
}
