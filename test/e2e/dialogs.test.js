import fs from 'node:fs';
import { tgz } from '../rig/archives';
import { js, project } from '../rig/project';
import { serve } from '../rig/server';
import { inTerminal, KEYS } from '../rig/terminal';

const { enter, shiftTab } = KEYS;

/** A template that writes its answers to a file. */
function asking(prompts, more = {}) {
  const values = prompts.map(({ name }) => `${name} | default(null)`).join(', ');
  return project({
    't/recipes.fstr.json': { prompts, from: 'recipe:files', fileHandler: 'nunjucks', ...more },
    't/files/answers.njk': `{{ [${values}] | json }}`,
  });
}

test('at 60 columns long questions wrap, lines can be edited and choices filtered', async () => {
  const towns = ['Aalborg', 'Malmö', ...Array.from({ length: 40 }, (_, index) => `Town ${index}`)];
  const p = asking([
    { name: 'text', message: 'What is the name of this rather long-winded project, 日本語 included?' },
    { name: 'edited', default: 'shop' },
    { name: 'emptied', default: 'shop' },
    { name: 'town', type: 'select', choices: towns },
    { name: 'towns', type: 'multiselect', choices: towns },
  ]);
  const terminal = inTerminal(p, ['create', './t', 'out'], { cols: 60 });
  const edits = ['junk', KEYS.ctrlU, 'c d', KEYS.ctrlW, KEYS.home, 'b', KEYS.end, 'e', KEYS.ctrlA, 'a', KEYS.ctrlE];
  await terminal.answer('included?', [...edits, ' and so on'.repeat(5), enter].join(''));
  await terminal.answer('? edited', `${KEYS.tab}s${enter}`);
  await terminal.answer('? emptied', KEYS.ctrlU + enter);
  await terminal.answer('1-12 of 42', `zz${enter}`);
  await terminal.answer('no choice has that text', `${KEYS.ctrlU}MALMO${enter}`);
  await terminal.answer('Space picks', `39 ${KEYS.ctrlU}aal ${enter}`);
  expect(await terminal.exit()).toBe(0);
  expect(p.json('out/answers')).toEqual([
    `abc e${' and so on'.repeat(5)}`,
    'shops',
    '',
    'Malmö',
    ['Aalborg', 'Town 39'],
  ]);
  expect(terminal.screen().split('\nDone:')[0].split('\n')).toEqual([
    '✔ What is the name of this rather long-winded project,',
    '  日本語 included? · abc e and so on and so on and so on',
    '  and so on and so on',
    '✔ edited · shops',
    '✔ emptied ·',
    '✔ town · Malmö',
    '✔ towns · Aalborg, Town 39',
  ]);
});

test('Shift-Tab goes back as far as the folder; defaults follow, and typed answers are offered again', async () => {
  const p = asking([
    { name: 'name', default: '{{ destination.name }}' },
    { name: 'owner', default: 'nobody' },
    { name: 'docker', type: 'confirm' },
    { name: 'port', type: 'number', when: 'docker' },
    { name: 'last' },
  ]);
  const terminal = inTerminal(p, ['create', './t']);
  await terminal.answer('? In which folder?', `first${enter}`);
  await terminal.answer('? name › first', enter);
  await terminal.answer('? owner', `me${enter}`);
  await terminal.answer('? docker', 'y');
  await terminal.answer('? port', `80${enter}`);
  for (const question of ['last', 'port › 80', 'docker › Y/n', 'owner › me', 'name › first'])
    await terminal.answer(`? ${question}`, shiftTab);
  await terminal.answer('? In which folder? › first', `${KEYS.ctrlW}second${enter}`);
  await terminal.answer('? name › second', enter);
  await terminal.answer('? owner › me', enter);
  await terminal.answer('? docker › Y/n', 'n');
  await terminal.answer('? last', `z${enter}`);
  expect([await terminal.exit(), p.has('first')]).toEqual([0, false]);
  expect(p.json('second/answers')).toEqual(['second', 'me', false, null, 'z']);
  expect(terminal.screen()).toMatch(
    /^✔ In which folder\? · second\n✔ name · second\n✔ owner · me\n✔ docker · no\n✔ last · z\nDone/,
  );
});

test('going back fetches nothing again, and leaves no scratch folder', async () => {
  const recipe = JSON.stringify({ prompts: [{ name: 'first' }, { name: 'second' }], from: 'files' });
  const { url, requests } = await serve({
    '/t.tgz': tgz([
      ['recipes.fstr.json', recipe],
      ['files/a', 'x'],
    ]),
  });
  const p = project();
  const terminal = inTerminal(p, ['create', `${url}/t.tgz`, 'app']);
  await terminal.answer('? first', `old${enter}`);
  await terminal.answer('? second', shiftTab);
  await terminal.answer('? first › old', `${KEYS.ctrlW}new${enter}`);
  await terminal.answer('? second', `z${enter}`);
  expect([await terminal.exit(), requests.length, fs.readdirSync(p.tmp)]).toEqual([0, 1, []]);
  expect([p.read('app/a'), p.json('app/fst.lock.json').layers[0].answers]).toEqual([
    'x',
    { first: 'new', second: 'z' },
  ]);
});

test('Shift-Tab works in the wizard', async () => {
  const terminal = inTerminal(project(), ['new', 't']);
  await terminal.answer('? Name of the recipe', `one${enter}`);
  await terminal.answer('? Source', shiftTab);
  await terminal.answer('? Name of the recipe › one', `s${enter}`);
  await terminal.answer('? Source', KEYS.ctrlC);
  expect(await terminal.exit()).toBe(130);
  expect(terminal.screen()).toBe('✔ Name of the recipe · ones\n✖ Source of its files\nCancelled');
});

test('once a script has run there is no way back, so it does not run twice', async () => {
  const p = project({
    'recipes.fstr.json': {
      prompts: [{ name: 'part' }],
      scripts: { after: js("fs.appendFileSync('log','ran')") },
      recipes: [{ from: 'recipe:{{ part }}.fstr.json' }],
    },
    'late.fstr.json': { prompts: [{ name: 'late' }] },
  });
  const terminal = inTerminal(p, []);
  await terminal.answer('? part', `late${enter}`);
  await terminal.answer('? late', shiftTab);
  await terminal.answer('no question to go back to', `x${enter}`);
  expect([await terminal.exit(), p.read('log')]).toEqual([0, 'ran']);
});

test('a run that fails says how to repeat it, without its secrets', async () => {
  const prompts = [
    { name: 'title' },
    { name: 'tags', type: 'multiselect', choices: ['a,b', 'c'] },
    { name: 'token', type: 'secret' },
    { name: 'url', default: 'db/{{ token }}' },
  ];
  const p = asking(prompts, { scripts: { before: js('process.exit(1)') } });
  const terminal = inTerminal(p, ['create', './t']);
  await terminal.answer('? In which folder?', `out${enter}`);
  await terminal.answer('? title', `My shop${enter}`);
  await terminal.answer('? tags', ` ${enter}`);
  await terminal.answer('? token', `hunter${enter}`);
  await terminal.answer('? url', enter);
  expect(await terminal.exit()).toBe(1);
  expect(terminal.screen().split('\n').slice(-2)).toEqual([
    `  out --set "title=My shop" --set 'tags=["a,b"]'`,
    expect.stringMatching(/ask again for: token.* url$/),
  ]);
  expect(terminal.raw()).not.toContain('hunter');

  const again = ['out', '--set', 'title=My shop', '--set', 'tags=["a,b"]', '--set', 'token=x', '--no-scripts'];
  await p.ok('create', './t', ...again);
  expect(p.json('out/answers')).toEqual(['My shop', ['a,b'], 'x', 'db/x']);
});

test('pasted lines answer one question each, but none about a file', async () => {
  const p = asking([{ name: 'a' }, { name: 'b', default: 'x' }, { name: 'c', type: 'confirm' }, { name: 'd' }]);
  p.write({ 'out/answers': 'mine' });
  const terminal = inTerminal(p, ['create', './t', 'out']);
  await terminal.answer('? a', `one\r\n${enter}y${enter}four${enter}${enter}`);
  await terminal.answer('Keep mine', KEYS.down, enter);
  expect([await terminal.exit(), p.json('out/answers')]).toEqual([0, ['one', 'x', true, 'four']]);
});

test('a match in the value comes before one in a description', async () => {
  const choices = [{ value: 'api', label: 'api  With a client' }, 'node-cli'];
  const p = asking([{ name: 'kind', choices }]);
  const terminal = inTerminal(p, ['create', './t', 'out']);
  await terminal.answer('? kind', `cli${enter}`);
  expect([await terminal.exit(), p.json('out/answers')]).toEqual([0, ['node-cli']]);
});

test('info --values asks as create does', async () => {
  const terminal = inTerminal(asking([{ name: 'title' }]), ['info', './t', '--values']);
  await terminal.answer('? title', `Shop${enter}`);
  expect([await terminal.exit(), terminal.screen()]).toEqual([0, expect.stringMatching(/title = "Shop" +answer/)]);
});

test('the wizard refuses a fault at its question, and after a late one says where the answers are', async () => {
  const p = project({ file: '' });
  expect(await p.fst('new', 'file/t')).toMatchObject({ code: 2, stderr: expect.stringMatching(/^file is a file/) });
  const terminal = inTerminal(p, ['new', 't', '--name', 'a', '--handler', 'copy', '--depends', 'nobody']);
  await terminal.answer('? Source', enter);
  await terminal.answer('? Output folder', `{{ bad${enter}`);
  await terminal.answer('never closed', KEYS.ctrlU + enter.repeat(6));
  expect(await terminal.exit()).not.toBe(0);
  expect(terminal.screen()).toMatch(/in the recipe above\. Correct it, and save it as t\/recipes\.fstr\.json\.$/);
});

test('the flag that is shown for several choices can be pasted', async () => {
  const p = asking([{ name: 'tags', type: 'multiselect', choices: ['a b', 'c,d'] }]);
  expect((await p.ok('info', './t')).stdout).toContain(`--set tags='["a b","c,d"]'`);
});
