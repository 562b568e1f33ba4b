import { Dict, Environment, folderLoader, optionsFromPython, parseJson, parseYaml, portsOf } from '../../src/jinja';
import { repr, toJavaScript, toPython } from '../../src/jinja';
import { link, onPosix, project } from '../rig/project';

function errorOf(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

describe('faults', () => {
  const strict = new Environment({ strict: true });
  const faultOf = (text) =>
    errorOf(() => strict.render(text, toPython({ name: 'x', app: { slug: 1 } }), { file: 'a.j2' }));

  test.each([
    ['a\r\n  {{ nmae }}', 'undefined', '"nmae" is undefined (a.j2:2:6)', 'Did you mean "name"?'],
    [
      '{% set s = app.slgu %}\n{{ s|upper }}',
      'undefined',
      'this dict has no key "slgu" (a.j2:1:16)',
      'Did you mean "slug"?',
    ],
    ['{{ name|uper }}', 'value', 'there is no filter "uper" (a.j2:1:9)', 'Did you mean "upper"?'],
    [
      '{{ name + 1 }}',
      'value',
      '"+" cannot be applied to a str and an int (a.j2:1:9)',
      'Use "~" to join values as text.',
    ],
    ['\n{% for a in b %}', 'syntax', 'this "for" is never closed (a.j2:2:4)', 'End it with "endfor".'],
    ['{% do 1 %}', 'syntax', 'there is no tag "do" here (a.j2:1:4)', 'It needs the extension jinja2.ext.do.'],
    [
      '{{ [1]|select }}',
      'unsupported',
      'printing a generator is not supported (a.j2:1:1)',
      'Add "| list" or "| join".',
    ],
    ['{% trans %}', 'unsupported', 'the tag "trans" is not supported (a.j2:1:10)', expect.any(String)],
    ['{{ (-1) ** 0.5 }}', 'unsupported', 'a complex number is not supported (a.j2:1:9)', expect.any(String)],
  ])('%j', (text, kind, message, hint) => {
    expect(faultOf(text)).toMatchObject({ kind, message, diagnostics: [{ hint }] });
  });

  test('name the undefined variable, and take the place that the caller gives', () => {
    const error = errorOf(() => strict.render('{{ UNSET }}', undefined, { place: () => ({ file: 'c.yml', line: 4 }) }));
    expect(error).toMatchObject({ variable: 'UNSET', message: '"UNSET" is undefined (c.yml:4)' });
  });

  test('in an included template say how it was reached', () => {
    const environment = new Environment({ loader: () => ({ text: '\n{{ 1 / 0 }}', file: 'part' }) });
    expect(
      errorOf(() => environment.render('x{% include "part" %}', undefined, { file: 'top' })).diagnostics,
    ).toMatchObject([{ file: 'part', line: 2, column: 6, details: ['reached from top:1:5'] }]);
  });
});

describe('values', () => {
  const environment = new Environment();

  test('go to Python and back', () => {
    const data = {
      int: 1,
      float: 1.5,
      long: 2n ** 70n,
      list: [null, true],
      when: new Date(1500),
      ['__proto__']: 'own',
    };
    expect(repr(toPython({ ...data, when: undefined }))).toBe(
      "{'int': 1, 'float': 1.5, 'long': 1180591620717411303424, 'list': [None, True], '__proto__': 'own'}",
    );
    expect(toJavaScript(toPython(data))).toEqual(data);
    expect(
      repr(
        toPython(
          new Map([
            [2, 'b'],
            [1, 'a'],
          ]),
        ),
      ),
    ).toBe("{2: 'b', 1: 'a'}");
  });

  test('that a template changes are changed for the caller, but its own names stay its own', () => {
    const answers = new Dict([['a', 1n]]);
    const variables = toPython({ answers });
    environment.render('{{ answers.update({"b": [answers.a + 1]}) }}{% set c = 3 %}', variables);
    expect(toJavaScript(variables)).toEqual({ answers: { a: 1, b: [2] } });
    expect(answers.get('b')).toEqual([2n]);
  });

  test('come from expressions', () => {
    const valueOf = (expression) => toJavaScript(environment.evaluate(expression, toPython({ n: [1, 2, 3] })));
    expect(['n|select("odd")', '{"a": n[0] / 2}', 'nope', 'n and "x"'].map(valueOf)).toEqual([
      [1, 3],
      { a: 0.5 },
      null,
      'x',
    ]);
    expect(() => valueOf('n }} x')).toThrow('unexpected "}"');
  });

  test('come from JSON and YAML as Python reads them', () => {
    expect(repr(parseJson('{"2": 1.0, "1": {}}', 'a.json', { ordered: true }))).toBe(
      "OrderedDict({'2': 1.0, '1': OrderedDict()})",
    );
    expect(() => parseJson('{\n "a": 1,\n}', 'a.json')).toThrow('this is not valid JSON (a.json:3:1)');
    const documents = parseYaml('a: on\nb: y\n---\n!include x.yml\n---\n', 'a.yml', { '!include': (name) => [name] });
    expect(repr(documents)).toBe("[{'a': True, 'b': 'y'}, ['x.yml'], None]");
    expect(() => parseYaml('a:\n  b: !other c', 'a.yml')).toThrow(
      'the YAML type "!other" is not supported (a.yml:2:13)',
    );
  });
});

test('a template needs the variables that it neither sets nor allows to be missing', () => {
  const text = `{% set a = b %}{% for c in range(d) if c > e %}{{ a ~ c ~ loop.index ~ f.g }}{% endfor %}
    {% macro m(h, i=j) %}{{ h ~ caller() }}{% endmacro %}{% if k %}{% set l = m() %}{% endif %}{{ l }}
    {{ n | default(1) }}{{ o.p is defined }}{{ o['q'] }}{{ o.items() }}`;
  const needs = new Environment().needsOf(text).map(({ name, key }) => (key ? `${name}.${key}` : name));
  expect(needs.sort()).toEqual(['b', 'd', 'e', 'f', 'f.g', 'j', 'k', 'o', 'o.q']);
});

test("Python's names of options and extensions are translated, or refused", () => {
  const translated = (options) => optionsFromPython(toPython(options), { file: 'copier.yml' });
  expect(translated({ block_start_string: '[%', trim_blocks: true, undefined: 'jinja2.StrictUndefined' })).toEqual({
    blockStart: '[%',
    trimBlocks: true,
    strict: true,
  });
  expect(() => translated({ finalize: 'x' })).toThrow('option "finalize" is not supported (copier.yml)');
  expect(['jinja2_time.TimeExtension', 'jinja2.ext.with_', 'jinja2_git.GitExtension'].map(portsOf)).toEqual([
    ['now'],
    [],
    undefined,
  ]);
});

onPosix('a folder loader reads only within its root', () => {
  const p = project({
    'private.txt': 'private',
    'root/files/a': '\uFEFFa{% include "b" %}{% include "near" %}',
    'root/shared/b': 'b',
    'root/files/near': link('../shared/b'),
    'root/files/far': link('../../private.txt'),
    'root/files/up': link('../..'),
  });
  const environment = new Environment({ loader: folderLoader(p.path('root'), { folders: ['files', 'shared', '..'] }) });
  expect(environment.renderFile('a')).toBe('\uFEFFabb');
  for (const name of [
    'far',
    'up/private.txt',
    '../../private.txt',
    'private.txt',
    p.path('private.txt'),
    'a\0',
    '',
    'a/b',
    'x'.repeat(999),
  ])
    expect(errorOf(() => environment.renderFile(name)).kind).toBe('missing-template');
});
