import { createHash } from 'node:crypto';
import PostalMime from 'postal-mime';
import { statuses } from '../rig/library';
import { react } from './rig';

const STAFF = { 'data-staff/t.csv': 'ID,Name\nE-1,<Al>\na/b,Bo\n' };

test('views: one file, one for each row, and folders; markup is escaped', async () => {
  const p = await react({
    ...STAFF,
    'view-staff/Render annual-report.md': '{{ rows[0].Name }}',
    'view-staff/Render page.HTML': '{{ data.staff[0].Name }}',
    'view-staff/Render letter Each ID.xml': '{{ row.Name }}',
    'view-staff/Render docs/deep/a.txt': '{{ rows | length }}',
    'view-staff/Render docs/logo.png': Buffer.from('\0{{ x }}'),
    'view-staff/Render docs/.DS_Store': '',
    'attach-staff/terms/{{ x }}.csv': '{{ x }}',
  });
  expect(p.out()).toEqual({
    'staff/annual-report.md': '<Al>',
    'staff/page.HTML': '&lt;Al&gt;',
    'staff/letter-E-1.xml': '&lt;Al&gt;',
    'staff/letter-a_b.xml': 'Bo',
    'staff/docs/deep/a.txt': '2',
    'staff/docs/logo.png': '\0{{ x }}',
    'staff/terms/{{ x }}.csv': '{{ x }}',
  });
});

test('two rows that would share a file are refused', async () => {
  expect((await react({ 'data/t.csv': 'k\na\nA', 'view/Render x Each k.md': '' })).fault).toContain(
    'k "A" gives the same file name as row 2',
  );
});

test('macros and filters reach every template, and types run in their order whatever their names', async () => {
  const p = await react({
    '9 macro/Macro tags.njk': '{% macro b(x) %}<b>{{ x | shout }}{{ info.end }}</b>{% endmacro %}',
    '9 macro/Filter shout.ts': 'export default (text: string) => text.toUpperCase()',
    'info/end.txt': '!',
    '2 data/t.csv': 'x\n<',
    '2 data/AddString y.txt': '{{ b("a") }}',
    '1 view/Render x.html': '{{ b(rows[0].x) }}{{ tags.b("c") }}{{ rows[0].y | safe }}',
  });
  expect(p.out()).toEqual({ 'x.html': '<b>&lt;!</b><b>C!</b><b>A!</b>' });
});

test("If and Unless look in the run's data, then in info", async () => {
  const names = [
    'a If File',
    'b Unless File',
    'c If Key',
    'd If Given',
    'e If Unknown',
    'f Unless Unknown If Key',
    'g If Kye',
  ];
  const views = Object.fromEntries(names.map((name) => [`view/Render ${name}.txt`, '']));
  const p = await react(
    { ...views, 'info/File.txt': 'No\n', 'info/flags.json': { Key: true, Given: true } },
    { set: ['Given=false'] },
  );
  expect([Object.keys(p.out()), p.warnings]).toEqual([
    ['b.txt', 'c.txt', 'f.txt'],
    ['"Kye" has no value, so it counts as false'],
  ]);
});

test('outputs replace earlier ones, all or none, and a dry run writes nothing', async () => {
  const p = await react({ 'view/Render a.txt': '1', 'out/a.txt': 'old', 'out/mine.txt': 'mine' });
  expect(p.out()).toEqual({ 'a.txt': '1', 'mine.txt': 'mine' });
  await p.write({ 'app/view/Render a.txt': '2' }).again({ dryRun: true });
  expect(statuses(p.result.files, 'path')).toEqual({ 'out/a.txt': 'replaced' });
  await p.write({ 'app/view/Render b.txt': '{{ missing }}' }).again();
  expect([p.error.exitCode, p.tree('app/out')]).toEqual([1, { 'a.txt': '1', 'mine.txt': 'mine' }]);
});

test('an output cannot land on an input', async () => {
  expect((await react({ 'info/a.txt': 'mine', 'view-info/Render a.txt': '' }, { output: 'app' })).fault).toContain(
    'would land inside a recipe path',
  );
});

test('receipts tell what ran, the row counts and the hashes', async () => {
  const p = await react({
    ...STAFF,
    'data-staff/Sort ID If No': '',
    'view-staff/Render a.txt': 'a',
    'receipt/1 Receipt Json/': '',
    'receipt/2 Receipt Markdown': '',
  });
  const sha256 = createHash('sha256').update('a').digest('hex');
  const { recipes, outputs } = JSON.parse(p.out()['receipt.json']);
  expect(recipes[0]).toEqual({
    path: 'data-staff',
    recipeType: 'data',
    purpose: 'staff',
    rows: 2,
    instructions: [{ path: 'data-staff/Sort ID If No', skipped: true }],
  });
  expect(outputs).toEqual([{ path: 'staff/a.txt', bytes: 1, sha256 }]);
  expect(p.out()['receipt.md']).toContain(`| staff/a.txt | 1 | ${sha256} |`);
});

test('a mail is written for success or for failure, never both', async () => {
  const p = await react(
    {
      'view/Render a.txt': 'a',
      'receipt/email-success.json': {
        to: ['a@example.com', 'Zoë <b@example.com>'],
        subject: 'Fertig – {{ note }}',
        body: '{{ receipt.outputs | length }} Dateien\n✓',
      },
      'receipt/01-email-blocker.json': { to: 'a@example.com', subject: 'Blocked', body: '{{ error }}' },
    },
    { data: { note: 'x\r\nBcc: c@example.com' } },
  );
  const success = await PostalMime.parse(p.out()['email-success.eml']);
  expect(success).toMatchObject({
    subject: 'Fertig – x Bcc: c@example.com',
    to: [{ address: 'a@example.com' }, { name: 'Zoë' }],
    text: expect.stringMatching(/^1 Dateien\r?\n✓/),
  });
  expect([success.bcc, success.date, success.from.address]).toEqual([undefined, expect.any(String), 'fstr@localhost']);

  await p.write({ 'app/view/Render a.txt': '{{ gone }}' }).again();
  expect(Object.keys(p.tree('app/out'))).toEqual(['a.txt', 'email-blocker.eml']);
  expect((await PostalMime.parse(p.read('app/out/email-blocker.eml'))).text).toContain('"gone" is not defined');
  expect(Object.keys((await p.write({ 'app/view/Render a.txt': '' }).again()).out())).toEqual([
    'a.txt',
    'email-success.eml',
  ]);
});

test('a language with no runner fails before anything is written; a registry adds one, and a reader', async () => {
  const p = await react({
    'data/t.fixed': 'ab',
    'data/AddString Display.scala': 'x',
    'view/Render a.txt': '{{ rows | json }}',
    'receipt/email-blocker.json': { to: 'a@example.com', subject: '', body: '' },
  });
  expect([p.fault, p.has('app/out')]).toEqual([
    expect.stringMatching(/no runner for \.scala instructions\n.*--registry/),
    false,
  ]);
  const registry = {
    runners: { scala: () => (row) => row.c.toUpperCase() },
    readers: { fixed: { type: 'fixed', read: (file) => [...file.text()].map((c) => ({ c })) } },
  };
  expect((await p.again({ registry })).out()).toEqual({ 'a.txt': '[{"c":"a","Display":"A"},{"c":"b","Display":"B"}]' });
});

test('a mistyped instruction is pointed out in a run', async () => {
  expect((await react({ 'data/t.csv': 'a\n1', 'data/AddStrng x.txt': 'x' })).warnings).toEqual([
    '"AddStrng" is not a known function, but is close to "AddString"',
  ]);
});
