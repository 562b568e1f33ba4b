import { FULL_GRANT } from '../../src/doors/grant';
import { TemplateEngine } from '../../src/render/templates/engine';
import { project } from '../rig/project';

const DATA = {
  n: 8,
  yes: true,
  list: [3, 1, 2],
  empty: [],
  ports: { web: 80, db: 5432 },
  rows: [
    { name: 'b', kind: 'x', price: '12.50', owner: { id: 1 } },
    { name: 'A', kind: 'y', price: '9.50', owner: { id: 2 } },
    { name: 'c', kind: 'x', price: 0.2, owner: { id: 1 } },
  ],
  price: '12.10',
  limit: '9.50',
  rate: '0.0',
  code: '007',
  amount: '1,500',
};
const BOX = '{% macro box(name) %}[{{ caller() }}]{% endmacro %}';

function render(template, warnings = []) {
  return new TemplateEngine(FULL_GRANT, { warn: ({ message }) => warnings.push(message) }).renderText(template, DATA);
}

test.each([
  ['yes == True and not False and None is none', 'true'],
  ['not n == 7', 'true'],
  ['[1 < n < 5, 9 > n > 5]', 'false,true'],
  ['[2 * 7 // 2, 8 / 2 % 3, 7 - 2 - 1, 1 + 2 - 4 + 5, 2 * 3 % 4]', '7,1,4,4,2'],
  ['"-" * 3 ~ 2 * " " ~ "3" * 2', '---  6'],
  ['"v" ~ n + 1', 'v9'],
  ['[list == [3, 1, 2], list != [3, 1], ports == {"db": 5432, "web": 80}, [1] in [[1]]]', 'true,true,true,true'],
  ['(list + [4]) | join', '3124'],
  ['[n in (8, 9), -3 is odd]', 'true,true'],
  ['rows | selectattr("kind", "eq", "x") | join("", "name")', 'bc'],
  ['rows | rejectattr("owner.id", "==", 1) | join(attribute="name")', 'A'],
  ['rows | selectattr("name", "in", ["A", "c"]) | join("", "owner.id")', '21'],
  ['rows | selectattr("price", "gt", limit) | join("", "name")', 'b'],
  ['rows | sort(attribute="kind,price") | join("", "name")', 'cbA'],
  ['rows | sum(attribute="price", start=1)', '23.2'],
  ['[2.567 | round(precision=1), 2.567 | round(1, method="floor"), "x" | float(default=2)]', '2.6,2.5,2'],
  ['"aaa" | replace("a", "b", count=1) ~ "-x-" | trim("-")', 'baax'],
  [
    '"a\\n\\nb" | indent(width=1, first=true, blank=false) ~ "c\\nd" | indent(0) ~ "e" | indent("> ", true)',
    ' a\n\n bc\nd> e',
  ],
  ['ports | dictsort(by="value", reverse=true) | first', 'db,5432'],
  ['[list | batch(2, 0) | last | join, list | slice(2, "") | last | length]', '20,2'],
  [
    '[price, price + 1, price + limit, price > limit, price == 12.1, price in [12.1]]',
    '12.10,13.1,21.6,true,true,true',
  ],
  ['["on" if rate else "off", rate or 5, "v" + price, price ~ 1]', 'off,5,v12.10,12.101'],
  ['"yes" if empty else "no"', 'yes'],
  [
    '["2024/3/4" | date, "2024-03-04 00:10" | date("DD HH:mm"), "4 March 2024" | date]',
    '2024-03-04,04 00:10,2024-03-04',
  ],
  ['"2024-03-04T00:30:00+02:00" | date("DD HH:mm")', '03 22:30'],
])('%s', (expression, expected) => {
  const warnings = [];
  expect(render(`{{ ${expression} }}`, warnings)).toBe(expected);
  expect(warnings).toEqual([]);
});

test.each([
  ['{% for x in list if x > 1 %}{{ loop.index }}:{{ x }} {% endfor %}', '1:3 2:2 '],
  ['{% for x in list if x > 5 %}{% else %}none{% endfor %}', 'none'],
  ['{% for k, v in ports if v > 100 %}{{ k }}{% endfor %} {% for k in ports %}{{ k }}{% endfor %}', 'db webdb'],
  [`${BOX}{% macro row() %}{% set x = 1 %}{% call box() %}{{ x }}{% endcall %}{% endmacro %}{{ row() }}`, '[1]'],
  [
    `${BOX}{% macro r() %}{% call box() %}{{ caller() }}{% endcall %}{% endmacro %}{% call r() %}in{% endcall %}`,
    '[in]',
  ],
  [`${BOX}{% for x in list %}{% call box("b") %}{{ loop.index }}{{ name }}{% endcall %}{% endfor %}`, '[1b][2b][3b]'],
  ['{% macro m() %}{% endmacro %}{{ "some" if m() else "none" }} {{ m() in [""] }}', 'none true'],
])('%s', (template, expected) => expect(render(template)).toBe(expected));

test.each([
  ['amount * 2', 'NaN, which is not a number'],
  ['"total " ~ n / 0', 'Infinity, which is not a number'],
  ['amount | int', 'the comma in "1,500"'],
  ['rows | sum("name")', '"b" is not a number'],
  ['rows | sort(attribute="nmae")', 'no item has "nmae"'],
  ['rows | selectattr("name", "like", "b")', 'test not found: like'],
  ['n | round(precission=1)', 'Did you mean "precision"?'],
  ['"03/04/2024" | date', 'either the day or the month'],
  ['"2024-02-30" | date', 'is not a date'],
  ['"room 1" | date', 'is not a date'],
  ['None | date', 'is not a date'],
])('refuses %s', (expression, message) => expect(() => render(`{{ ${expression} }}`)).toThrow(message));

test('warns once of each place where the result is doubtful', () => {
  const warnings = [];
  const text = render('{% for x in list %}{{ ports }}{% endfor %}{{ code + 1 }}{% for x in n %}{% endfor %}', warnings);
  expect(text).toBe(`${'[object Object]'.repeat(3)}0071`);
  expect(warnings).toEqual([
    'this holds an object, which prints as [object Object]',
    '"007" is text, so + gives "0071" and no sum',
    'a loop over 8 makes nothing',
  ]);
});

test('through the command: an empty list in a when, .NJK, and typed numbers and dates in any zone', async () => {
  const p = project({
    'recipes.fstr.json': {
      from: 'src',
      to: 'out',
      fileHandler: 'nunjucks',
      files: [
        { match: 'some', when: 'extras and true' },
        { match: 'no', when: 'not extras' },
      ],
      edits: [{ file: 'no', append: 'x', when: 'extras' }],
    },
    'data.yaml': 'extras: []\nprice: 12.50\nday: 2024/03/04\n---\n',
    'src/some': '',
    'src/no': '',
    'src/A.NJK': '{{ price }} {{ price + 1 }} {{ day | date }}',
  });
  expect(await p.fst('--data', 'data.yaml', { env: { TZ: 'Europe/Berlin' } })).toMatchObject({ code: 0 });
  expect(p.tree('out')).toEqual({ no: '', A: '12.50 13.5 2024-03-04' });
});

test('refuses a second YAML document, and tells an imported macro how to see the data', async () => {
  const p = project({
    'recipes.fstr.json': { from: 'src', to: 'out', fileHandler: 'nunjucks', excludeDirs: ['_'], data: { name: 'x' } },
    'two.yaml': 'a: 1\n---\na: 2\n',
    'src/_/m.njk': '{% macro m() %}{{ name }}{% endmacro %}',
    'src/a.njk': '{% import "_/m.njk" as own %}{{ own.m() }}',
  });
  expect((await p.fst('--data', 'two.yaml')).stderr).toContain('two.yaml:2:1 a second YAML document starts here');
  expect((await p.fst()).stderr).toContain('End the import with "with context"');
});
