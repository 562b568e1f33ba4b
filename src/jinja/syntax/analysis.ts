// What Jinja settles before it runs a template: whose each name is, and which tags and filters stand where they can.
import { placed, type Source, syntaxFault } from '../faults';
import type { Needs } from './needs';
import { argumentsOf, operandsOf } from './operands';
import { namesOf } from './targets';
import type { Application, Body, Expression, MacroDefinition, Statement, Tag, Target } from './tree';

export interface Template {
  source: Source;
  body: Body;
  blocks: Map<string, Tag<'block'>>;
}

/** Throws unless there is such a filter or test. */
export type Lookup = (kind: 'filter' | 'test', name: string) => unknown;

const PROVIDED = new Set(['loop', 'caller', 'varargs', 'kwargs']);

class Scope {
  readonly known: Set<string>;
  readonly reads = new Set<string>();
  /** Inner scopes see all of its names, also those set further down, so they are looked at last. */
  readonly inner: (() => void)[] = [];
  /** Within an `if`, a name may stay unset and a filter unused. */
  conditions = 0;

  constructor(
    readonly body: Body,
    readonly parent: Scope | undefined,
    private readonly declared: string[],
    readonly inLoop = false,
  ) {
    this.known = new Set(declared);
    body.reads = this.reads;
  }

  knows(name: string): boolean {
    return this.known.has(name) || (this.parent?.knows(name) ?? false);
  }

  /** Whether a loop, a macro or the like gives the name here. */
  declares(name: string): boolean {
    return this.declared.includes(name) || (this.parent?.declares(name) ?? false);
  }

  noteRead(name: string): void {
    this.reads.add(name);
    this.parent?.noteRead(name);
  }
}

export function analyse(source: Source, body: Body, lookUp: Lookup, needs?: Needs): Template {
  const template: Template = { source, body, blocks: new Map() };
  new Analysis(template, lookUp, needs).enter(new Scope(body, undefined, ['self']));
  return template;
}

class Analysis {
  constructor(
    private readonly template: Template,
    private readonly lookUp: Lookup,
    private readonly needs?: Needs,
  ) {}

  enter(scope: Scope, before: (Expression | undefined)[] = []): void {
    for (const expression of before) this.expression(expression, scope);
    this.statements(scope.body.statements, scope);
    for (const look of scope.inner) look();
  }

  private statements(statements: Statement[], scope: Scope): void {
    for (const node of statements) {
      try {
        if (node.type !== 'text') this.statement(node, scope);
      } catch (error) {
        throw placed(error, this.template.source, node.at);
      }
    }
  }

  private statement(node: Exclude<Statement, Tag<'text'>>, scope: Scope): void {
    const read = (expression?: Expression) => this.expression(expression, scope);
    const inner = (body: Body, declared: string[] = [], inLoop = scope.inLoop, before?: (Expression | undefined)[]) =>
      void scope.inner.push(() => this.enter(new Scope(body, scope, declared, inLoop), before));
    const macro = ({ body, parameters }: MacroDefinition) => {
      const declared = [...parameters.map(({ name }) => name), 'caller', 'varargs', 'kwargs'];
      const fallbacks = parameters.map(({ fallback }) => fallback);
      inner(body, declared, false, fallbacks);
    };
    switch (node.type) {
      case 'print':
      case 'do':
        return read(node.value);
      case 'if':
        scope.conditions++;
        for (const { condition, statements } of node.branches) {
          read(condition);
          this.statements(statements, scope);
        }
        this.statements(node.otherwise, scope);
        scope.conditions--;
        return;
      case 'for': {
        const names = namesOf(node.target);
        if (names.includes('loop')) this.refuse(node.target.at, 'a loop cannot have an item named "loop"');
        read(node.items);
        if (node.condition) inner({ ...node.body, statements: [] }, names, false, [node.condition]);
        inner(node.body, [...names, 'loop'], true);
        return node.otherwise && inner(node.otherwise, [], scope.inLoop && !node.recursive);
      }
      case 'break':
      case 'continue':
        return scope.inLoop ? undefined : this.refuse(node.at, `"${node.type}" is not within a loop`);
      case 'set':
        read(node.value);
        return this.assign(node.target, scope);
      case 'capture':
      case 'filter':
        node.filters.forEach((filter) => this.check('filter', filter));
        node.filters.flatMap(({ args }) => argumentsOf(args)).forEach(read);
        if (node.type === 'capture') this.assign(node.target, scope);
        return inner(node.body);
      case 'with': {
        node.assignments.forEach(([, value]) => read(value));
        const names = node.assignments.flatMap(([target]) => namesOf(target));
        return inner(node.body, names);
      }
      case 'autoescape':
        return inner(node.body, [], scope.inLoop, [node.value]);
      case 'macro':
        this.set(node.macro.name, scope);
        return macro(node.macro);
      case 'call':
        read(node.call);
        return macro(node.macro);
      case 'block':
        if (this.template.blocks.has(node.name)) this.refuse(node.at, `there are two blocks "${node.name}"`);
        this.template.blocks.set(node.name, node);
        if (node.scoped) scope.noteRead('loop');
        return this.enter(new Scope(node.body, undefined, ['self', 'super']));
      case 'extends':
        if (scope.body !== this.template.body) this.refuse(node.at, '"extends" can stand only at the top level');
        return read(node.template);
      case 'include':
        return read(node.template);
      case 'import':
        read(node.template);
        return this.set(node.alias, scope);
      case 'from':
        read(node.template);
        return node.names.forEach(({ alias }) => this.set(alias, scope));
      case 'now':
        return [node.zone, node.shift?.by, node.format].forEach(read);
      case 'yield':
        read(node.items);
        return inner(node.body, [], false);
    }
  }

  private expression(node: Expression | undefined, scope: Scope): void {
    if (!node || node.type === 'constant') return;
    this.needs?.note(node, (name) => !scope.declares(name));
    if (node.type === 'name') return this.read(node.name, scope);
    if ((node.type === 'filter' || node.type === 'test') && scope.conditions === 0) this.check(node.type, node);
    if (node.type === 'choice') scope.conditions++;
    for (const operand of operandsOf(node)) this.expression(operand, scope);
    if (node.type === 'choice') scope.conditions--;
  }

  private read(name: string, scope: Scope): void {
    if (PROVIDED.has(name)) scope.noteRead(name);
    if (!scope.knows(name)) scope.known.add(name);
  }

  private set(name: string, scope: Scope): void {
    this.needs?.noteAssigned(name);
    if (scope.knows(name)) return;
    scope.known.add(name);
    if (scope.conditions === 0) scope.body.hidden.push(name);
  }

  private assign(target: Target, scope: Scope): void {
    if (target.type === 'tuple') target.items.forEach((item) => this.assign(item, scope));
    else if (target.type === 'member') this.read(target.namespace, scope);
    else if (target.name === 'loop' && scope.inLoop) this.refuse(target.at, '"loop" cannot be set within a loop');
    else this.set(target.name, scope);
  }

  private check(kind: 'filter' | 'test', { name, at }: Application): void {
    try {
      this.lookUp(kind, name);
    } catch (error) {
      throw placed(error, this.template.source, at);
    }
  }

  private refuse(at: number, message: string): never {
    return syntaxFault({ source: this.template.source, at }, message);
  }
}
