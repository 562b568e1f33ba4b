import fc from 'fast-check';
import {
  formatInstruction,
  formatRecipePath,
  fsrWord,
  parseInstruction,
  parseRecipePath,
  Recipe,
  RecipeInstructionFilePath,
  RecipePath,
  RecipeRegistryEntry,
} from '../../dist/fsr';
import { goodName, nameErrors, nameWarning } from '../../src/fsr/compliance';

const FUNCTIONS = ['Add', 'AddString', 'email', 'Receipt', 'HeroImage', 'Identity', 'Join'];
const pathParts = ({ order, recipeType, purpose, parameters }) => ({ order, recipeType, purpose, parameters });
const parts = ({ order, functionName, featureName, factors, extension }) => ({
  order,
  functionName,
  featureName,
  factors,
  extension,
});

test.each([
  ['data/', { recipeType: 'data' }],
  ['data-rewards/', { recipeType: 'data', purpose: 'rewards' }],
  ['data-aca-review/', { recipeType: 'data', purpose: 'aca', parameters: ['review'] }],
  ['Receipt/', { recipeType: 'receipt' }],
  ['View Rewards ', { recipeType: 'view', purpose: 'Rewards' }],
  ['view-notification', { recipeType: 'view', purpose: 'notification' }],
  ['-- 01data - x.y', { order: '01', recipeType: 'data', purpose: 'x.y' }],
  ['Step2 INFO', { order: 'Step2', recipeType: 'info' }],
])('recipe path %j', (name, expected) => {
  const parsed = parseRecipePath(name);
  expect(pathParts(parsed)).toEqual({ parameters: [], ...expected });
  expect([parsed instanceof RecipePath, parsed.properties, new Recipe(name, parsed).recipePath]).toEqual([
    true,
    parsed.parameters,
    parsed,
  ]);
});

test.each(['database', 'mydata', 'first data', 'x1data', '01 02 data', '.data', 'data~', ''])(
  '%j is no recipe path',
  (name) => {
    expect(parseRecipePath(name)).toBeUndefined();
  },
);

test('a registry decides the keywords', () => {
  const entries = [new RecipeRegistryEntry('Page', ['Hero'])];
  expect([parseRecipePath('page-home', entries).recipeRegistry, parseRecipePath('data', entries)]).toEqual([
    entries[0],
    undefined,
  ]);
  expect(parseRecipePath('PAGE', { recipeTypes: { page: {} } }).recipeType).toBe('page');
});

test.each([
  ['add-display.ts', { functionName: 'add', featureName: 'display', extension: 'ts' }],
  ['AddString Display.scala', { functionName: 'AddString', featureName: 'Display', extension: 'scala' }],
  ['email-success.json', { functionName: 'email', featureName: 'success', extension: 'json' }],
  ['01-email-blocker.json', { order: '01', functionName: 'email', featureName: 'blocker', extension: 'json' }],
  ['01 Receipt/', { order: '01', functionName: 'Receipt' }],
  ['01 Receipt Markdown/', { order: '01', functionName: 'Receipt', featureName: 'Markdown' }],
  ['Pattern01 HeroImage/', { order: 'Pattern01', functionName: 'HeroImage' }],
  ['Pattern01 HeroImage PeoplePhotos/', { order: 'Pattern01', functionName: 'HeroImage', featureName: 'PeoplePhotos' }],
  [
    'Pattern01 HeroImage PeoplePhotos If ShowPeople/',
    { order: 'Pattern01', functionName: 'HeroImage', featureName: 'PeoplePhotos', factors: ['If', 'ShowPeople'] },
  ],
  ['Identity Census EE_ID', { functionName: 'Identity', featureName: 'Census', factors: ['EE_ID'] }],
  [
    'Join Benefits EE_ID to Census EE_ID',
    { functionName: 'Join', featureName: 'Benefits', factors: ['EE_ID', 'to', 'Census', 'EE_ID'] },
  ],
  ['02Add v1.2 x.d.ts', { order: '02', functionName: 'Add', featureName: 'v1.2', factors: ['x'], extension: 'd.ts' }],
  ['Add v1.2/', { functionName: 'Add', featureName: 'v1.2' }],
])('instruction %j', (name, expected) => {
  expect(parts(parseInstruction(name, FUNCTIONS))).toEqual({ factors: [], ...expected });
  expect(parseInstruction(name, FUNCTIONS)).toBeInstanceOf(RecipeInstructionFilePath);
});

test.each(['Address.ts', '.Add x.ts.swp', 'Add x.ts~', 'Add x.ts.bak', '#Add x.ts#'])(
  '%j is no instruction',
  (name) => {
    expect(parseInstruction(name, FUNCTIONS)).toBeUndefined();
  },
);

test('format and parse are inverses', () => {
  const word = fc.string({ unit: 'grapheme' }).map(fsrWord);
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const tail = fc.array(word, { maxLength: 4 });
  const order = maybe(fc.stringMatching(/^[A-Z]{0,3}\d{1,3}$/));
  fc.assert(
    fc.property(
      order,
      fc.constantFrom('data', 'view'),
      fc.constantFrom('Add', 'JOIN'),
      tail,
      maybe(fc.constantFrom('ts', 'd.ts')),
      (order, recipeType, functionName, [second, ...rest], extension) => {
        const path = { order, recipeType, purpose: second, parameters: rest };
        const instruction = { order, functionName, featureName: second, factors: rest, extension };
        expect(pathParts(parseRecipePath(formatRecipePath(path)))).toEqual(path);
        expect(parts(parseInstruction(formatInstruction(instruction), FUNCTIONS))).toEqual(instruction);
      },
    ),
    { seed: 3, numRuns: 300 },
  );
  expect(() => formatRecipePath({ recipeType: 'data', purpose: 'two words' })).toThrow('is not one word');
});

test('any text parses without an error, and becomes a good word and a good name', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom('con', 'data', 'Add', '1', '.', ' ', '-', '/', '語'.repeat(90)) }),
  );
  fc.assert(
    fc.property(text, (any) => {
      parseRecipePath(any);
      parseInstruction(any, FUNCTIONS);
      expect(fsrWord(any)).toMatch(/^[^- .]+$/);
      for (const name of [fsrWord(any), goodName(any)])
        expect([nameErrors(name), nameWarning(name)]).toEqual([[], undefined]);
    }),
    { seed: 4, numRuns: 1000 },
  );
});
