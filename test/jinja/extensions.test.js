// What the reference cannot show with Jinja and the Ansible filters alone.
import { Dice } from '../../src/base/dice';
import { Environment, PurePath, toJavaScript, toPython } from '../../src/jinja';

const NOW = new Date('2024-01-30T23:30:00Z');
const options = { extensions: ['cookiecutter', 'copier'], now: NOW };
const data = { dst: new PurePath('out/./app.v2/', '/home/out/app.v2'), users: [{ n: 'a', g: ['x', 'y'] }, { n: 'b' }] };
const render = (text) => new Environment(options).render(text, toPython(data));

test.each([
  [
    `{% now 'utc' %} {% now 'Asia/Tokyo', '%d %H:%M %z' %} {% now '-03:30', '%H:%M' %}`,
    '2024-01-30 31 08:30 +0900 20:00',
  ],
  [`{% now 'utc' + 'months=1', '%F %Z' %} {% now 'utc' - 'days=1, hours=0.5', '%d %R' %}`, '2024-02-29 UTC 29 23:00'],
  [`{% now 'Europe/Berlin' + 'days=60, hours=2', '%F %R %z' %}`, '2024-03-31 03:30 +0200'],
  [`{{ '%Y-%m %f'|strftime }} {{ '%Y %s'|strftime(15000000) }}`, '2024-01 %f 1970 15000000'],
  [`{{ {'b': [1], 'a': 'é'}|jsonify }}`, '{\n    "a": "\\u00e9",\n    "b": [\n        1\n    ]\n}'],
  [`{{ {'b': 1, 'a': {}}|to_nice_json(2) }} {{ [dst]|to_json }}`, '{\n  "a": {},\n  "b": 1\n} ["out/app.v2"]'],
  [`{{ "It's Ünï, 1,000 &amp; Привет_北京!"|slugify }}`, 'it-s-uni-1000-privet-bei-jing'],
  [`{{ 'The Big é x'|slugify(separator='_', stopwords=['the'], allow_unicode=true) }}`, 'big_é_x'],
  [
    `{{ 'one three to'|slugify(max_length=7, word_boundary=true) }} {{ 'one three'|slugify(max_length=4) }}`,
    'one-to one',
  ],
  [
    `{{ dst.name }} {{ dst.stem }} {{ dst.parent / 'x' }} {{ dst|basename }} {{ dst.resolve() }} {{ pathjoin('a', '/b', 'c/') }}`,
    'app.v2 app out/x app.v2 /home/out/app.v2 /b/c',
  ],
])('%s', (text, expected) => {
  expect(render(text)).toBe(expected);
});

test.each([
  [`{{ '*'|fileglob }}`, 'the filter "fileglob" is not supported (template:1:8)'],
  [`{{ 1|to_yaml(canonical=true) }}`, 'the argument "canonical" is not supported'],
  [`{{ dst.exists() }}`, '"exists" of a path is not supported'],
  [`{% now 'utc', '%Q' %}`, 'the date format %Q is not supported'],
  [`{% now 'Mars/Base' %}`, 'there is no time zone "Mars/Base"'],
  [`{{ nope|mandatory }}`, '"nope" is undefined, and is mandatory'],
  [`{% yield a from [] %}{% endyield %}`, '"yield" can stand only in the name of a file or folder'],
])('%s fails', (text, message) => {
  expect(() => render(text)).toThrow(message);
});

test('remembered draws give the same random values, whatever else is rendered', () => {
  const TEXT = `{{ uuid4() }} {{ uuid4() }} {{ random_ascii_string(12) }} {{ (10 ** 33)|ans_random }} {{ 'abc'|random }}
{{ [1, [2]]|ans_random }} {{ range(9)|shuffle|join }} {{ '52:54'|random_mac }} {{ lipsum(1, min=2, max=3) }}`;
  const renderWith = (dice, ...names) => {
    const environment = new Environment({ ...options, random: dice.sourceFor('recipe') });
    return names.map((name) => environment.render(TEXT, undefined, { name }));
  };
  const dice = new Dice();
  const [text] = renderWith(dice, 'a');
  const [first, second] = text.split('\n');
  expect(first).toMatch(/^([\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12} ){2}[a-zA-Z]{12} \d{1,33} [abc]$/);
  expect(new Set(first.split(' ')).size).toBe(5);
  expect(second).toMatch(/^(1|\[2\]) (?!\d*(\d)\d*\2)[0-8]{9} 52:54(:[\da-f]{2}){4} <p>[A-Z]\w+ \w+\.<\/p>$/);
  const remembered = new Dice(new Map([...dice.draws].map(([key, { value }]) => [key, value])));
  expect(renderWith(remembered, 'b', 'a').map((each) => each === text)).toEqual([false, true]);
});

test('yield tells the caller its items, and is empty until the item is given', () => {
  const environment = new Environment(options);
  const heard = [];
  const onYield = (name, items) => heard.push([name, toJavaScript(items)]);
  const name = '{% yield user from users[1:] %}{{ user.n }}{% endyield %}.txt';
  expect(environment.render(name, toPython(data), { onYield })).toBe('.txt');
  expect(heard).toEqual([['user', [{ n: 'b' }]]]);
  expect(environment.render(name, toPython({ ...data, user: { n: 'b' } }), { onYield })).toBe('b.txt');
  expect(() => environment.render(name + name, toPython(data), { onYield })).toThrow(
    'a name can have only one "yield"',
  );
});
