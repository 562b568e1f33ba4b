import assert from 'node:assert/strict';
import fs from 'node:fs';

const { operations } = JSON.parse(fs.readFileSync(new URL('api.json', import.meta.url), 'utf8'));
assert.equal(new Set(operations.map(({ name }) => name)).size, operations.length, 'two operations share a name');
console.log(`api.json has ${operations.length} operations`);
