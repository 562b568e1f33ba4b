import { react, tabulate } from './rig';

const TABLES = {
  'Census.csv': 'EE_ID,First Name,Pay\n1,Al,9\n2,Bo,10.50\n3,Cy,\n',
  'Benefits.csv': 'EE_ID,Plan\n2,Gold\n1,Basic\n',
};
const ONE = { 'Census.csv': TABLES['Census.csv'] };
const column = (p, name) => p.rows().map((row) => row[name]);

test('Identity, and a left join', async () => {
  const p = await tabulate({
    ...TABLES,
    '01 Identity Census EE_ID': '',
    '02 Join Benefits EE_ID to Census EE_ID/': '',
  });
  expect(p.rows()).toEqual([
    { EE_ID: '1', 'First Name': 'Al', Pay: '9', Plan: 'Basic' },
    { EE_ID: '2', 'First Name': 'Bo', Pay: '10.50', Plan: 'Gold' },
    { EE_ID: '3', 'First Name': 'Cy', Pay: '', Plan: null },
  ]);
});

test('two texts join only if they are the same', async () => {
  const p = await tabulate({ 'a.csv': 'k\n01\n', 'b.csv': 'k,v\n1,x\n', 'Join b k to a k': '' });
  expect([column(p, 'v'), p.warnings]).toEqual([[null], ['no row of a has a match in b']]);
});

test('Combine', async () => {
  const p = await tabulate({ 'a.csv': 'x\n1', 'add-ons.csv': 'x,y\n2,3', '1 Acquire a': '', '2 Combine add_ons': '' });
  expect(p.rows()).toEqual([
    { x: '1', y: null },
    { x: '2', y: '3' },
  ]);
});

test('columns from code and from templates', async () => {
  const p = await tabulate(
    {
      ...ONE,
      'README.md': 'Notes are no table.',
      '1 Add Line.ts': 'export default (row: any, context: any) => context.prefix + context.index + row.EE_ID',
      '2 add-later.js': 'module.exports = async (row) => row.Line.length',
      '3 AddString Label.txt': '{{ First_Name }} <{{ row["First Name"] | upper }}> {{ Pay }}\r\n',
      '4 AddNumber Sum.txt': '{% if Pay %}{{ Pay + EE_ID + 0.1 + 0.2 }}{% endif %}\n',
    },
    { set: ['prefix=#'] },
  );
  expect(p.rows().map(({ Line, later, Label, Sum }) => [Line, later, Label, Sum])).toEqual([
    ['#01', 3, 'Al <AL> 9', 10.3],
    ['#12', 3, 'Bo <BO> 10.50', 12.8],
    ['#23', 3, 'Cy <CY> ', null],
  ]);
});

test.each([
  [{ 'DropRows Unpaid.txt': '{{ not Pay }}\n' }, '12'],
  [{ 'DropRows Odd.js': 'module.exports = (row) => row.EE_ID % 2' }, '2'],
  [{ 'Sort Pay Desc': '' }, '213'],
  [{ 'Sort First_Name desc': '' }, '321'],
  [{ 'B Sort': '', 'Sort EE_ID Desc': '', 'sort Pay': '' }, '123'],
])('%j leaves the rows %s', async (instructions, ids) => {
  expect(column(await tabulate({ ...ONE, ...instructions }), 'EE_ID').join('')).toBe(ids);
});

test('a later data recipe may use an earlier result, which stays as it was', async () => {
  const p = await react({
    'data-a/t.csv': 'x\n1',
    'data-b/1 Acquire a': '',
    'data-b/2 AddString x.txt': '2',
    'view/Render x.txt': '{{ data.a[0].x }}{{ data.b[0].x }}',
  });
  expect(p.out()).toEqual({ 'x.txt': '12' });
});

test.each([
  [TABLES, 'it is unclear which table to work on: Benefits, Census'],
  [{ ...TABLES, 'Acquire Censs': '' }, 'there is no table "Censs"\nDid you mean "Census"?'],
  [{ ...ONE, 'Sort Wage': '' }, 'The columns are: EE_ID, First Name, Pay.'],
  [{ ...ONE, 'Sort Pay Down': '' }, 'this name should read "Sort COLUMN, or Sort COLUMN Desc"'],
  [
    { 't.csv': 'd\n01/02/2024\n02/01/2024', 'Sort d': '' },
    'row 2 of data-t/t.csv has "01/02/2024" in d, which countries read differently',
  ],
  [
    { 't.csv': 'k\n1\n\n1', 'Identity t k': '' },
    'k "1" is repeated in t: in row 2 of data-t/t.csv and in row 4 of data-t/t.csv',
  ],
  [{ ...ONE, 'Identity Census Pay': '' }, 'row 4 of data-t/Census.csv has no Pay'],
  [{ ...ONE, 'b.csv': 'EE_ID\n1\n1', 'Join b EE_ID to Census EE_ID': '' }, 'EE_ID "1" is repeated in b'],
  [{ ...ONE, 'b.csv': 'EE_ID,Pay\n1,1', 'Join b EE_ID to Census EE_ID': '' }, 'Census and b both have the column Pay'],
  [{ 'a.json': [{ k: 1 }], 'b.csv': 'k\n01\n001', 'Join b k to a k': '' }, 'could mean "01" or "001"'],
  [
    { 't.csv': 'n;m\n1,5;2', 'AddNumber x.txt': '{{ n * 2 }}' },
    '| replace(",", ".") | float\nat row 2 of data-t/t.csv',
  ],
  [{ 't.csv': 'n\nx', 'AddNumber x.txt': '{{ n * 2 }}' }, '"x" is not a number'],
  [
    { 't.csv': 'N\n"1,200"', 'DropRows x.txt': '{{ N > 100 }}' },
    '"1,200" is not a number. Countries read its comma differently',
  ],
  [
    { 'a.csv': 'id\n1', 'b.csv': 'ID\n2', '1 Acquire a': '', '2 Combine b': '' },
    'b spells the column "ID" differently',
  ],
  [{ ...ONE, 'AddString x.txt': '{{ Py }}' }, '"Py" is not defined\nat row 2 of data-t/Census.csv'],
  [{ ...ONE, 'Add x.js': 'module.exports = (row) => row.no.such' }, "(reading 'such')\nat row 2 of data-t/Census.csv"],
  [{ ...ONE, 'DropRows x.txt': 'Pay == 9' }, 'this text is the same for every row'],
])('explains %j', async (files, message) => {
  const p = await tabulate(files);
  expect([p.fault, p.has('app/out')]).toEqual([expect.stringContaining(message), false]);
});

test('a sum of text cells is a sum, and a slip in a condition is pointed out', async () => {
  const p = await react({
    'data/t.csv': 'Pay,Status\n900,a\n1000.10,b',
    'data/DropRows x.txt': '{{ Staus == "left" }}',
    'view/Render a': '{{ rows | sum("Pay") }}',
  });
  expect([p.out(), p.warnings]).toEqual([{ a: '1900.1' }, ['there is no column "Staus"; did you mean "Status"?']]);
});

describe('cells that are text', () => {
  const TABLE = 'Name,Qty,Stock,Unit Price,Code\nA,2,10,3,007\nB,20,4,4,008\n';
  const viewed = (view) => react({ 'data/T.csv': TABLE, 'view/Render r.txt': view });

  test.each([
    ['{{ rows | sum(attribute="Qty", start=1) }} {{ rows | sum("Unit_Price") }}', '23 7'],
    [
      '{% for price, group in rows | groupby("Unit_Price") %}{{ price }}:{{ group[0].Unit_Price }} {% endfor %}',
      '3:3 4:4 ',
    ],
    [
      '{% for r in rows %}{{ r.Qty + r.Stock }} {{ r.Qty + 1 }} {{ r.Qty > r.Stock }},{% endfor %}',
      '12 3 false,24 21 true,',
    ],
    ['{% set r = rows[0] %}{{ r.Code + "1" + r.Qty }} {{ r.Code ~ r.Qty }} {{ r.Name + r.Name }}', '00712 0072 AA'],
    ['{{ "2020-05-01" > "2020" }} {{ nothing > 1 }} {{ rows[0] | json | length > 0 }}', 'true false true'],
  ])('%s', async (view, expected) => {
    expect((await viewed(view)).out()['r.txt']).toBe(expected);
  });

  test.each(['{{ Qty + 1 > 15 }}', '{{ Qty > Stock }}', '{{ row.Unit_Price >= 4 }}'])('DropRows %s', async (rule) => {
    const p = await tabulate({ 'T.csv': TABLE, 'DropRows Big.txt': rule });
    expect(p.rows()).toEqual([{ Name: 'A', Qty: '2', Stock: '10', 'Unit Price': '3', Code: '007' }]);
  });

  test('a column with a space has a word for a name, which a new column may take', async () => {
    const p = await tabulate({
      'T.csv': TABLE,
      '1 Add Double.js': 'module.exports = (row) => row.Unit_Price * 2',
      '2 AddNumber Unit_Price.txt': '{{ row.Unit_Price + 1 }}',
    });
    expect(p.rows()[0]).toMatchObject({ 'Unit Price': '3', Double: 6, Unit_Price: 4 });
  });

  test.each(['{{ rows[0].Pay + 1 }}', '{{ 5 < rows[0].Pay }}'])(
    '%s refuses a number that it cannot read',
    async (view) => {
      const p = await react({ 'data/T.csv': 'Name,Pay\nA,"1,500"\n', 'view/Render r.txt': `\n${view}` });
      expect(p.error.diagnostics).toMatchObject([
        { line: 2, message: expect.stringContaining('"1,500" is not a number') },
      ]);
    },
  );

  test('slips are named', async () => {
    expect((await viewed('{{ rows | sum(atribute="Qty") }}')).fault).toContain('no argument "atribute". Did you mean');
    expect((await viewed('{{ rows | sum("Qyt") }}')).fault).toContain('there is no column "Qyt". Did you mean "Qty"?');
    const p = await react({
      'data-sales/T.csv': TABLE,
      'data-sales/Filter Big.txt': '{{ Qty > 1 }}\n',
      'view-report/Render r.txt': '{% for r in rows %}{% endfor %}',
    });
    expect(p.warnings).toEqual([expect.stringContaining('read as a table'), expect.stringContaining('data.sales')]);
  });
});
