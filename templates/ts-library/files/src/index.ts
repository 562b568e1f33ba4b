export * from './greet.js';
