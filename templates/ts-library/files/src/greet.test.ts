import assert from 'node:assert/strict';
import { test } from 'node:test';
import { greet } from './index.js';

test('greets by name, or a stranger', () => {
  assert.equal(greet('world'), 'Hello, world!');
  assert.equal(greet(' '), 'Hello, stranger!');
});
