// What a template needs from its variables, for those who check it without running it.
import type { Expression } from './tree';

export interface Need {
  name: string;
  /** `b` in `a.b` and in `a["b"]`. */
  key?: string;
  /** The offset of its first mention. */
  at: number;
}

const ALLOW_UNDEFINED = ['default', 'd', 'defined', 'undefined'];

export class Needs {
  private readonly found = new Map<string, Need>();
  /** What may be missing, or is a method and no key. */
  private readonly excused = new Set<string>();
  private readonly assigned = new Set<string>();

  /** Sees each expression. `isOuter` tells whether a name comes from the variables there. */
  note(node: Expression, isOuter: (name: string) => boolean): void {
    const isGuard = (node.type === 'filter' || node.type === 'test') && ALLOW_UNDEFINED.includes(node.name);
    const spared = isGuard ? needOf(node.of) : node.type === 'call' ? needOf(node.callee) : undefined;
    if (spared && (isGuard || spared.key !== undefined)) this.excused.add(idOf(spared));
    const need = needOf(node);
    if (need && isOuter(need.name) && !this.found.has(idOf(need))) this.found.set(idOf(need), need);
  }

  noteAssigned(name: string): void {
    this.assigned.add(name);
  }

  all(): Need[] {
    const needed = [...this.found].filter(([id, { name }]) => !this.excused.has(id) && !this.assigned.has(name));
    return needed.map(([, need]) => need).sort((a, b) => a.at - b.at);
  }
}

function needOf(node: Expression): Need | undefined {
  if (node.type === 'name') return { name: node.name, at: node.at };
  if ((node.type !== 'attribute' && node.type !== 'item') || node.of.type !== 'name') return undefined;
  const key = node.type === 'attribute' ? node.name : node.key.type === 'constant' && node.key.value;
  return typeof key === 'string' ? { name: node.of.name, key, at: node.of.at } : undefined;
}

function idOf({ name, key }: Need): string {
  return key === undefined ? name : `${name}.${key}`;
}
