import { describeValue, isRecord } from '../base/data';
import { RecipeRuntimeError } from '../base/errors';
import { type Context, type Directive, hosts, isComponent } from './protocol';
import { type Element, Fragment, isElement, isNothing, type Props } from './runtime';

/** What is left of a node once functions, promises, fragments and lists are resolved: text, bytes, tags and components. */
export async function* leavesOf(node: unknown): AsyncGenerator<unknown, void> {
  if (isNothing(node)) return;
  if (typeof node === 'function') {
    yield* leavesOf(isComponent(node) ? { type: node, props: {} } : (node as () => unknown)());
  } else if (typeof node !== 'object' || ArrayBuffer.isView(node)) {
    yield node;
  } else if ('then' in node) {
    yield* leavesOf(await Promise.resolve(node));
  } else if (Symbol.iterator in node || Symbol.asyncIterator in node) {
    for await (const child of node as AsyncIterable<unknown>) yield* leavesOf(child);
  } else if (isElement(node) && typeof node.type !== 'string' && !isComponent(node.type)) {
    yield* leavesOf(expand(node));
  } else {
    yield node;
  }
}

/** The directives of a template, in order. */
export async function* iterate(template: unknown, context: Context): AsyncGenerator<Directive> {
  for await (const leaf of leavesOf(template)) {
    if (isElement(leaf) && isComponent(leaf.type)) {
      const host = hosts.getStore();
      // Our own File asks the host; another package's would run the command by itself.
      const wouldRunCommand = !('asksHost' in leaf.type) && hasCommand(leaf);
      if (host && !host.runCommand && wouldRunCommand)
        host.skip(String((leaf.props.name as string | undefined) ?? 'a file'));
      else yield* leaf.type({ ...context, ...leaf.props });
    } else if (typeof leaf === 'string' || typeof leaf === 'number') {
      // fileable passes over text between elements. Punctuation, such as a stray semicolon, is no loss.
      const holdsWords = /[\p{L}\p{N}]/u.test(String(leaf));
      if (holdsWords)
        yield { directive: 'WARNING', message: `${describeValue(leaf)} is outside any <File>, and is left out` };
    } else {
      const stray = isElement(leaf) ? `<${String(leaf.type)}>` : describeValue(leaf);
      yield { directive: 'ERROR', message: `${stray} is outside any <File>` };
    }
  }
}

function expand({ type, props }: Element): unknown {
  if (type === Fragment) return props.children;
  // React's memo and forwardRef.
  if (isRecord(type) && (type.type ?? type.render)) return { type: type.type ?? type.render, props };
  if (typeof type !== 'function') {
    throw new RecipeRuntimeError({
      message: `a JSX tag is ${describeValue(type)}, not a component`,
      hint: 'Check the import that it comes from.',
    });
  }
  const isClass = typeof (type.prototype as { render?: unknown } | undefined)?.render === 'function';
  return isClass
    ? new (type as new (props: Props) => { render(): unknown })(props).render()
    : (type as (props: Props) => unknown)(props);
}

function hasCommand(node: unknown): boolean {
  if (Array.isArray(node)) return node.some(hasCommand);
  if (!isElement(node)) return false;
  const runsItself = node.props.cmd !== undefined && !('asksHost' in Object(node.type));
  return runsItself || hasCommand(node.props.children);
}
