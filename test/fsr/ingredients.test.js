import writeWorkbook from 'write-excel-file/node';
import { react, tabulate } from './rig';

const ROWS = [
  { ID: '00123', Name: 'Zoë, €' },
  { ID: '7', Name: 'Al' },
];
const CLEAN = 'ID,Name\n00123,"Zoë, €"\n7,Al\n';
const workbook = (...sheets) =>
  writeWorkbook(sheets.map((data, index) => ({ data, sheet: `S${index + 1}`, dateFormat: 'dd.mm.yyyy' }))).toBuffer();

test.each([
  ['clean', 't.csv', CLEAN],
  ['with a BOM and CRLF', 't.csv', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['with old Mac line ends', 't.csv', CLEAN.replaceAll('\n', '\r')],
  ['in UTF-16', 't.csv', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['in Windows-1252', 't.csv', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
  ['with semicolons', 't.csv', 'ID;Name\n00123;Zoë, €\n7;Al'],
  ['with a sep line', 't.csv', 'sep=|\r\nID|Name\r\n00123|Zoë, €\r\n7|Al'],
  ['with tabs', 't.TSV', 'ID\tName\n00123\tZoë, €\n7\tAl'],
  ['with blank rows and columns', 't.csv', '\n,,\nID,Name,\n\n00123,"Zoë, €",\n,,\n7,Al,\n\n'],
  ['with a title', 't.CSV', `Staff list\n${CLEAN}`],
  ['with a padded title', 't.csv', `Staff list,\n,\n${CLEAN}`],
  ['with padding', 't.csv', ' ID , Name\u00a0\n00123, "Zoë, €"\n 7 ,Al \n'],
  ['as JSON', 't.json', ROWS],
  ['as wrapped JSON', 't.json', { count: 2, people: ROWS }],
  [
    'as XML',
    't.xml',
    '<?xml version="1.0"?><people><p ID="00123"><Name>Zo&#235;, €</Name></p><p><ID>7</ID><Name>Al</Name></p></people>',
  ],
  ['as Markdown', 't.md', '# Staff\n\n| ID | Name |\n|--|--|\n| 00123 | Zoë, € |\n| 7 | Al |\n'],
])('a table %s reads like the clean one', async (_, name, content) => {
  expect((await tabulate({ [name]: content })).rows()).toEqual(ROWS);
});

test('empty cells keep their columns, with tabs too', async () => {
  expect((await tabulate({ 't.tsv': 'a\tb\tc\n\t\t3\n1\t\t\n' })).rows()).toEqual([
    { a: '', b: '', c: '3' },
    { a: '1', b: '', c: '' },
  ]);
});

test('one XML record is one row', async () => {
  expect((await tabulate({ 't.xml': '<all><p><id>1</id><home><city>X</city></home></p></all>' })).rows()).toEqual([
    { id: '1', home: { city: 'X' } },
  ]);
});

test('Excel: dates become ISO, and a number joins the same key as text', async () => {
  const sheet = [
    ['Staff'],
    [],
    [' ID ', 'Hired', 'Rate'],
    [7, new Date('2020-02-29T00:00Z'), 0.1 + 0.2],
    [123, new Date('2021-01-01T08:30Z'), null],
  ];
  const p = await tabulate({
    'Staff.xlsx': await workbook(sheet, [['notes']]),
    '~$Staff.xlsx': 'lock',
    'Names.csv': CLEAN,
    'Join Names ID to Staff ID': '',
  });
  expect(p.rows()).toEqual([
    { ID: 7, Hired: '2020-02-29', Rate: 0.3, Name: 'Al' },
    { ID: 123, Hired: '2021-01-01T08:30:00', Rate: '', Name: 'Zoë, €' },
  ]);
  expect(p.warnings).toEqual([expect.stringContaining('only its first sheet, "S1", is read, and not "S2"')]);
});

test.each([
  ['t.csv', 'a,b\n1,2\n3,4,5\n6,7', 'row 3 has "5" in column 3, which has no name'],
  ['t.csv', 'title\na,b,a\n1,2,3', 'row 2 names the column "a" twice'],
  ['t.csv', 'a,b\n1,2\n3,"4\n5,6', 'row 3 opens a quote that is never closed'],
  ['t.csv', '', 'it is empty'],
  ['t.csv', Buffer.from('a\n\xcc\xee\xf1\xea\xe2\xe0', 'latin1'), 'row 2 is neither UTF-8, UTF-16 nor Windows-1252'],
  ['t.csv', Buffer.from('a\n\xc3\xa9\n\xe9', 'latin1'), 'row 2 is neither'],
  ['t.json', '[{}, 5]', 'row 2 is 5'],
  ['t.json', { a: [{}], b: [{}] }, 'it holds several tables: a, b'],
  ['t.xml', '<a><b></a>', 'not valid XML'],
  ['t.xlsx', 'not a zip', 'it is not an Excel workbook'],
  ['t.xls', 'old', 'the old .xls format cannot be read'],
])('%s holding %j is refused by name', async (name, content, message) => {
  expect((await tabulate({ [name]: content })).fault).toContain(`data-t/${name}\n${message}`);
});

test('info files are values', async () => {
  const p = await react({
    'info/motto.txt': 'Read\r\n',
    'info/about.md': '*hi*\n',
    'info/site.json': { name: 'Shop' },
    'info/add-ons.csv': 'a\n1',
    'info/org.xml': '<org><zip>01</zip></org>',
    'view/Render x.html':
      '{{ info.motto }} {{ info.site.name }} {{ info["add-ons"][0].a }} {{ info.org.zip }} {{ info.about | markdown | safe }}',
  });
  expect(p.out()).toEqual({ 'x.html': 'Read Shop 1 01 <p><em>hi</em></p>\n' });
});

test('a total under the table is pointed out', async () => {
  expect((await tabulate({ 't.csv': 'a,b\nx,1\nTotal,1\n' })).warnings).toEqual([
    expect.stringContaining('row 3 looks like a total'),
  ]);
});

test.each([
  ['t.csv', 'Name;Price, net\nTea;1,50', [{ Name: 'Tea', 'Price, net': '1,50' }]],
  ['t.csv', 'Department:,Sales\n\nID,Name\n1,A', [{ ID: '1', Name: 'A' }]],
  ['t.json', '[{"id": 12345678901234567891}]', [{ id: '12345678901234567891' }]],
])('%s holding %j', async (name, content, rows) => {
  expect((await tabulate({ [name]: content })).rows()).toEqual(rows);
});
