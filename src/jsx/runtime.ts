// The JSX runtime. Its elements have React's shape, so that fileable's published components can take them apart.
/* eslint-disable @typescript-eslint/no-namespace -- where TypeScript looks for the types of JSX */

export type Props = Record<string, unknown>;

export interface Element {
  type: unknown;
  props: Props;
}

/** Anything that a template or a component may give. */
export type Node =
  Element | string | number | boolean | null | undefined | Uint8Array | Iterable<Node> | Promise<Node> | (() => Node);

const ELEMENT = Symbol.for('react.element');
export const Fragment = Symbol.for('react.fragment') as unknown as (props: { children?: Node }) => Element;

export function jsx(type: unknown, { children, ...props }: Props): Element {
  // The published components stumble over what `{condition && <File />}` leaves behind.
  const kept = [children].flat(Infinity).filter((child) => !isNothing(child));
  if (kept.length > 0) props.children = kept.length === 1 ? kept[0] : kept;
  return { $$typeof: ELEMENT, type, props, key: null, ref: null, _owner: null, _store: { validated: true } } as Element;
}

export { jsx as jsxDEV, jsx as jsxs };

export function createElement(type: unknown, given?: Props | null, ...children: unknown[]): Element {
  const props = { ...given };
  delete props.key;
  return jsx(type, children.length > 0 ? { ...props, children } : props);
}

export function isNothing(node: unknown): node is null | undefined | boolean {
  return node === null || node === undefined || typeof node === 'boolean';
}

export function isElement(node: unknown): node is Element {
  return typeof node === 'object' && node !== null && 'type' in node && 'props' in node;
}

export declare namespace JSX {
  type Element = { type: unknown; props: Props };
  type ElementType = string | ((props: never) => unknown);
  interface ElementChildrenAttribute {
    children: unknown;
  }
  interface IntrinsicAttributes {
    key?: unknown;
  }
  type IntrinsicElements = Record<string, Props>;
}
