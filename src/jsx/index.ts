// The public API of fstr/jsx.
export { File, type FileProps, Template, type TemplateProps } from './file';
export { Clear, Folder, Link } from './folder';
export { type Component, component, type Context, type Directive } from './protocol';
export { iterator, renderConsole, renderFS, type RenderOptions } from './render';
export { createElement, type Element, Fragment, type JSX, type Node } from './runtime';
