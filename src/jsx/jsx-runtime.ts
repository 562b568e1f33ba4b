// fstr/jsx-runtime: what a compiler imports for JSX.
export { Fragment, type JSX, jsx, jsxDEV, jsxs } from './runtime';
