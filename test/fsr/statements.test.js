import { react, tabulate } from './rig';

const SHOP = {
  'People.csv': 'ID,Name\n1,Al\n2,Bo\n3,Cy',
  'Order lines.csv': 'Who,Net Price\n2,0.1\n1,1000\n2,0.2',
};
const inData = (files) => Object.fromEntries(Object.entries(files).map(([name, value]) => [`data/${name}`, value]));
const viewed = (files, view, options) => react({ ...inData(files), 'view/Render r': view }, options);
const column = (cells) => `ID,V\n${cells.map((cell, index) => `${index},"${cell}"`).join('\n')}`;

describe('Nest and Group', () => {
  test('each row gets its lines, or none', async () => {
    const p = await viewed(
      {
        ...SHOP,
        'Nest Order_lines Who to People ID': '',
        'addNumber Total.txt': '{{ Order_lines | sum("Net_Price") }}',
      },
      '{% for r in rows %}{{ r.Name }} {{ r.Order_lines | length }} {{ r.Total }};{% endfor %}',
    );
    expect(p.out().r).toBe('Al 1 1000;Bo 2 0.3;Cy 0 0;');
  });

  test('a number matches its text, a blank matches nothing, and lines left over are pointed out', async () => {
    const p = await tabulate({
      'L.csv': 'k,n\n007,a\n,b',
      'R.json': [{ k: 7 }, { k: 8 }, { k: 7 }, { k: null }],
      'Nest R k to L k': '',
    });
    expect(p.rows().map((row) => row.R.length)).toEqual([2, 0]);
    expect(p.warnings).toEqual([
      expect.stringMatching(/matches 2 rows of R; the first is row 2 of .*R.json, with k "8"/),
    ]);
  });

  test('selectattr and in find a cell by its number, as == does', async () => {
    const view = '{{ rows | selectattr("ID", "eq", 2) | join("", "Name") }} {{ rows[0].ID in [1, 3] }}';
    expect((await viewed({ 'People.csv': SHOP['People.csv'] }, view)).out().r).toBe('Bo true');
  });

  test('groups come in order of first appearance', async () => {
    const p = await viewed(
      { 'T.csv': SHOP['Order lines.csv'], '1 Group who': '', '2 AddNumber Total.txt': '{{ rows | sum("Net_Price") }}' },
      '{% for g in rows %}{{ g.Who }} {{ g.rows[0].Net_Price }} {{ g.Total }};{% endfor %}',
    );
    expect(p.out().r).toBe('2 0.1 0.3;1 1000 1000;');
  });

  test.each([
    [{ 'L.csv': 'k,R\n1,x', 'R.csv': 'k\n1', 'Nest R k to L k': '' }, 'L has a column R already'],
    [{ 'L.csv': 'rows\n1', 'Group rows': '' }, 'a group keeps its members in "rows"'],
    [{ 'L.csv': 'k\n1', 'Nest L': '' }, 'Nest TABLE KEY to TABLE KEY'],
  ])('explains %j', async (files, message) => {
    expect((await tabulate(files)).fault).toContain(message);
  });

  test("a registry's own Group wins, and files of these names stay ingredients", async () => {
    const functions = { group: (instruction, step) => void step.table(instruction).rows.pop() };

    const own = await tabulate(
      { 'T.json': [{ a: 1 }, { a: 2 }], 'Group a': '' },
      { registry: { recipeTypes: { data: { functions } } } },
    );
    const plain = await tabulate({ 'group.json': [{ a: 1 }], 'nest-notes.txt': 'x', 'test.txt': 'y' });
    expect([own.rows(), plain.rows(), plain.warnings]).toEqual([[{ a: 1 }], [{ a: 1 }], []]);
  });
});

describe('numbers', () => {
  const ROW = { 'T.csv': 'A,B,None,Word,Us,De\n0.1,0.2,,x,"1,200.50","1.200,50"' };
  const printed = (expression) => viewed(ROW, `{% set r = rows[0] %}{{ ${expression} }}`);

  test.each([
    ['r.A + r.B', '0.3'],
    ['1000.1 - 1000', '0.1'],
    ['r.A * 3', '0.3'],
    ['0.3 / r.A', '3'],
    ['1 / 3 * 3', '1'],
    ['2 * 7 % 4 ~ " " ~ 2 * 7 // 4 ~ " " ~ 12 / 2 / 3 ~ " " ~ -r.A', '2 3 2 -0.1'],
    ['["1000000.1", "0.01", "-1000000"] | sum', '0.11'],
    ['["90071992547409.93", "0.001"] | sum', '90071992547409.931'],
    ['1.005 | round(2)', '1.01'],
    ['1234.5 | number(2)', '1,234.50'],
    ["'1234.5' | number(2, 'de')", '1.234,50'],
    ['1.005 | number(decimals=2) ~ -0.001 | number(2)', '1.010.00'],
    ['r.None | number(2) ~ r.None | round ~ r.None | float', ''],
    ['(r.None or 0) + 1', '1'],
    ['r.None == 0', 'false'],
    ['"-" * 2 ~ ([1] + [2] == [1, 2]) ~ (0 < r.A < r.B)', '--truetrue'],
    [
      '[{ a: "2", b: "1" }, { a: "1", b: "10" }, { a: "1", b: "9" }] | sort(attribute="a,b") | join(" ", "b")',
      '9 10 1',
    ],
    ['r.Us | replace(",", "") | float', '1200.5'],
    ['"$5" < "$10"', 'true'],
  ])('%s is %j', async (expression, expected) => {
    const p = await printed(expression);
    expect([p.out().r, p.warnings]).toEqual([expected, []]);
  });

  test.each([
    ['r.None * 2 + 1', ''],
    ['r.None < 5', 'false'],
    ['rows | sum("None")', ''],
    ['[1, r.None] | sum', '1'],
  ])('a blank is not 0 in %s', async (expression, expected) => {
    const p = await printed(expression);
    expect([p.out().r, p.warnings[0]]).toEqual([expected, expect.stringMatching(/blank|row 2 has no None/)]);
  });

  test.each([
    ['r.Word * 2', '"x" is not a number'],
    ['r.A / 0', 'cannot be divided by zero'],
    ['r.Us | float', 'convert it: | replace(",", "") | float'],
    ['r.De - 1', 'convert it: | replace(".", "") | replace(",", ".") | float'],
    ['r.Us + r.Us', '"1,200.50" is not a number'],
    ['rows | sum("Word")', 'in Word of row 2 of data/T.csv'],
    ['r.Word | number', '"x" is not a number'],
    ['1 | number(2, "xx")', '"xx" is not a known language'],
    ['1 | number("de")', 'the decimals must be a whole number'],
  ])('%s is refused', async (expression, message) => {
    expect((await printed(expression)).fault).toContain(message);
  });

  test('the conversion that a hint gives is right for the whole column', async () => {
    const p = await tabulate({
      'T.csv': column(['1.200', '1,5']),
      'AddNumber N.txt': '{{ V | replace(".", "") | replace(",", ".") | float }}',
    });
    expect(p.rows().map(({ N }) => N)).toEqual([1200, 1.5]);
  });

  test('code that gives NaN is refused', async () => {
    expect((await tabulate({ ...ROW, 'Add N.js': 'module.exports = (row) => row.Word * 2' })).fault).toContain(
      'it gives NaN',
    );
  });
});

describe('order', () => {
  test.each([
    [['-5%', '2.25%', '2.5%', '10%']],
    [['($20.00)', '-$3', '$900', '$1,200.50']],
    [['9,5 €', '900 €', '1.200,50 €']],
    [['5 Dec 2023', 'January 31, 2024', '1-Feb-2024']],
    [['25/12/2023 09:00', '01/02/2024 10:00']],
    [['12:30 AM', '9:00 AM', '1:00 PM']],
    [['2024-01-01T10:00:00+02:00', '2024-01-01T09:00:00Z']],
    [['-2', '1.25', '1.5', 'n/a', '']],
    [['1.2.3', '1.9', '1.10']],
    [['2', '12', '12a', 'Annex']],
  ])('%j', async (cells) => {
    const p = await tabulate({ 'T.csv': column(cells.toReversed()), 'Sort V': '' });
    expect(p.rows().map(({ V }) => V)).toEqual(cells);
  });

  test.each([
    [['1,500', '900'], 'row 2 of data-t/T.csv has "1,500" in V, which countries read differently'],
    [['$5', '€4'], '"€4" in V, which has another unit'],
    [['5-Dec-23', '1-Feb-24'], 'whose year has no century'],
    [['3. März 2024', '1. Mai 2024'], 'which cannot be read as a number or a date'],
  ])('%j is refused', async (cells, message) => {
    expect((await tabulate({ 'T.csv': column(cells), 'Sort V': '' })).fault).toContain(message);
  });

  test('the filter sorts cells by value too', async () => {
    const p = await viewed(
      { 'T.csv': column(['10', '9', '100']) },
      '{{ rows | sort(true, attribute="V") | join(" ", "V") }} {{ ["b", "C", "a"] | sort }}',
    );
    expect(p.out().r).toBe('100 10 9 a,b,C');
  });
});
