import fc from 'fast-check';
import { InvalidSchemaError, RecipeRuntimeError } from '../../dist';
import { generate, runIn, statuses } from '../rig/library';
import { js, project } from '../rig/project';

const started = (events) => events.filter(({ type }) => type === 'recipe-start').map(({ recipe }) => recipe.name);
const step = (name, fileHandler, more) => ({ name, from: 'src', fileHandler, ...more });
const writes = (file, recipe) =>
  js(`fs.writeFileSync('${file}',Buffer.from('${Buffer.from(JSON.stringify(recipe)).toString('hex')}','hex'))`);

test('a recipe starts when it is ready, without waiting for a batch', async () => {
  let release;
  const slow = new Promise((resolve) => (release = resolve));
  const { error } = await generate({ 'src/': '' }, [
    step('slow', () => slow),
    { name: 'quick' },
    step('next', () => release(), { depends: ['quick'] }),
  ]);
  expect(error).toBeUndefined();
});

test('any graph runs each recipe once, after what it waits for, and never more than `parallel` at once', async () => {
  const p = project({ 'src/': '' });
  const shapes = fc.array(
    fc.record({
      needs: fc.array(fc.nat(), { maxLength: 3 }),
      parent: fc.option(fc.nat(), { freq: 2 }),
      turns: fc.nat(3),
    }),
    { minLength: 1, maxLength: 25 },
  );
  const property = fc.asyncProperty(shapes, fc.integer({ min: 1, max: 5 }), async (shape, parallel) => {
    const [finished, roots, all] = [[], [], []];
    let running = 0;
    shape.forEach(({ needs, parent, turns }, index) => {
      const above = index > 0 && parent !== null ? all[parent % index] : undefined;
      const depends = index > 0 ? needs.map((need) => `r${need % index}`) : [];
      const handler = async () => {
        expect(++running).toBeLessThanOrEqual(parallel);
        expect(finished).toEqual(expect.arrayContaining([...depends, ...(above ? [above.name] : [])]));
        for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
        finished.push(`r${index}`);
        running--;
      };
      all.push(step(`r${index}`, handler, { depends, recipes: [] }));
      (above?.recipes ?? roots).unshift(all.at(-1));
    });
    expect((await runIn(p, roots, { parallel })).error).toBeUndefined();
    expect(finished.sort()).toEqual(all.map(({ name }) => name).sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a long chain, listed backwards, runs', async () => {
  const recipes = Array.from({ length: 3000 }, (_, index) => ({
    name: `r${index}`,
    depends: index > 0 ? [`r${index - 1}`] : [],
  }));
  const { events } = await generate({}, { name: 'root', recipes: recipes.toReversed() });
  expect(started(events)).toEqual(['root', ...recipes.map(({ name }) => name)]);
});

test('depends waits for a recipe, not for its children', async () => {
  const { events } = await generate({}, [
    { name: 'a', recipes: [{ name: 'child', depends: ['b'] }] },
    { name: 'b', depends: ['a'] },
  ]);
  expect(started(events)).toEqual(['a', 'b', 'child']);
});

test('after a failure running recipes finish and nothing new starts', async () => {
  const linger = () => new Promise((resolve) => setTimeout(resolve, 100));
  const { error, result } = await generate(
    { 'src/': '' },
    [step('running', linger), step('bad', () => Promise.reject(new Error('no'))), { name: 'waiting' }],
    { parallel: 2 },
  );
  expect(error.message).toMatch(/of "bad": no$/);
  expect(statuses(result.recipes)).toEqual({ running: 'done', bad: 'failed', waiting: 'not-started' });
});

test.each([
  [
    [
      { name: 'a', depends: ['b'] },
      { name: 'b', depends: ['a'] },
    ],
    InvalidSchemaError,
    'recipes have circular dependencies (a -> b -> a)',
  ],
  [
    { name: 'parent', depends: ['child'], recipes: [{ name: 'child' }] },
    InvalidSchemaError,
    'recipes cannot depend on sub-recipes (parent -> child)',
  ],
  [
    [
      { name: 'p', depends: ['q'], recipes: [{ name: 'c' }] },
      { name: 'q', depends: ['c'] },
    ],
    InvalidSchemaError,
    'recipes have circular dependencies (p -> q -> c -> p)',
  ],
  [{ depends: ['nobody'] }, RecipeRuntimeError, 'Unmet dependencies'],
  [[[{}]], InvalidSchemaError, 'schema top level cannot be array'],
  [
    { recipes: [{ name: 'x' }, { name: 'x' }, { name: 'y', depends: ['x'] }] },
    InvalidSchemaError,
    'recipe "y" depends on "x", which is ambiguous',
  ],
])('a faulty graph is refused before anything starts: %j', async (recipe, type, start) => {
  const { error, events } = await generate({}, recipe);
  expect(error).toBeInstanceOf(type);
  expect([error.message.slice(0, start.length), events]).toEqual([start, []]);
});

test('names may repeat, and a file used twice keeps its depends to itself', async () => {
  const pair = [{ name: 'b', depends: ['a'] }, { name: 'a' }];
  const { error, events } = await generate({ 'pair.fstr.json': pair }, [
    { from: 'pair.fstr.json' },
    { from: 'pair.fstr.json' },
    { name: '__proto__' },
    { name: 'constructor', depends: '__proto__' },
  ]);
  expect(error).toBeUndefined();
  expect(started(events)).toHaveLength(8);
});

test('recipe files that use one another are refused', async () => {
  const { error } = await generate(
    { 'a.fstr.json': { from: 'b.fstr.json' }, 'b.fstr.json': { from: 'a.fstr.json' } },
    'a.fstr.json',
  );
  expect(error.message).toMatch(/in a circle \(.*a\.fstr\.json -> .*b\.fstr\.json -> .*a\.fstr\.json\)/);
});

describe('a recipe file that a script writes', () => {
  const growing = (inner, to = 'out') => ({
    name: 'root',
    to,
    recipes: [
      { name: 'user', depends: ['inner'] },
      { name: 'writer', scripts: { after: writes('new.fstr.json', inner) } },
      { name: 'loader', from: 'new.fstr.json', depends: ['writer'] },
    ],
  });

  test('may hold names that others depend on', async () => {
    expect(started((await generate({}, growing({ name: 'inner' }))).events)).toEqual([
      'root',
      'writer',
      'loader',
      'inner',
      'user',
    ]);
  });

  test('may close a cycle', async () => {
    expect((await generate({}, growing({ name: 'inner', depends: ['user'] }))).error.message).toMatch(
      /^recipes have circular dependencies \(inner -> user -> inner\)/,
    );
  });

  test('may lack the name', async () => {
    expect((await generate({}, growing({ name: 'other' }))).error.message).toMatch(/^Unmet dependencies/);
  });

  test.each([
    ['out', 'out/new.fstr.json', '{ broken'],
    ['.', 'new.fstr.json', { name: 'stale', recipes: [{ name: 'inner' }] }],
  ])('replaces the one from an earlier run (to: %s)', async (to, file, stale) => {
    expect(started((await generate({ [file]: stale }, growing({ name: 'inner' }, to))).events)).toEqual([
      'root',
      'writer',
      'loader',
      'inner',
      'user',
    ]);
  });

  test('is found by `only`', async () => {
    expect(started((await generate({}, growing({ name: 'inner' }), { only: ['inner'] })).events)).toEqual([
      'root',
      'writer',
      'loader',
      'inner',
    ]);
  });
});

test('`only` runs a recipe with its parents, dependencies and sub-recipes', async () => {
  const recipes = [
    { name: 'spec', recipes: [{ name: 'docs' }] },
    { name: 'server', depends: ['spec'], recipes: [{ name: 'routes' }] },
    { name: 'docker', depends: ['server'] },
  ];
  const { result } = await generate({}, { name: 'root', recipes }, { only: ['server'] });
  expect(statuses(result.recipes)).toEqual({
    root: 'done',
    spec: 'done',
    docs: 'not-selected',
    server: 'done',
    routes: 'done',
    docker: 'not-selected',
  });
});

test('`when` skips a recipe with its children, and those that depend on them still run', async () => {
  const recipes = [
    { name: 'off', when: 'docker and port > 1', to: 'off', recipes: [{ name: 'child', to: 'child' }] },
    { name: 'unread', when: false, from: 'never.fstr.json' },
    { name: 'on', when: '{{ not docker }}', depends: ['off', 'child', 'inside-never'] },
  ];
  const p = await generate({}, { name: 'root', recipes });
  expect(statuses(p.result.recipes)).toEqual({
    root: 'done',
    off: 'skipped',
    child: 'skipped',
    unread: 'skipped',
    on: 'done',
  });
  expect(p.tree()).toEqual({});
});
