import fc from 'fast-check';
import nunjucks from 'nunjucks';
import { FULL_GRANT } from '../../src/doors/grant';
import { TemplateEngine } from '../../src/render/templates/engine';
import { project } from '../rig/project';
import { DATA, DELIMITERS, OPTIONS, templates } from './arbitraries';

function render(template, { files, data = DATA, workflow, ...options } = {}) {
  const p = project({ 't.njk': template, ...files });
  return new TemplateEngine(FULL_GRANT, {
    root: p.dir,
    label: (file) => file.slice(p.dir.length + 1),
    ...options,
  }).renderFile(p.path('t.njk'), data, { workflow });
}

function faultOf(template, options) {
  try {
    return `no fault: ${render(template, options)}`;
  } catch (error) {
    const [{ file, line, column, message, hint }] = error.diagnostics;
    return `${file}:${line}:${column} ${message}\n${hint}`;
  }
}

test.each([
  [
    '{{ name | camel }} {{ name | pascal }} {{ name | snake }} {{ name | kebab }} {{ name | constant }}',
    'orderItem OrderItem order_item order-item ORDER_ITEM',
  ],
  ['{{ "category" | plural }} {{ "people" | singular }} {{ "api 2" | pascal }}', 'categories person Api2'],
  ['{{ user | json }} {{ user | json(1) }} {{ html }}', '{"id":1} {\n "id": 1\n} <b>'],
  ['{{ list | yaml }} {{ "no" | yaml }} {{ "a: b" | yaml }}', '- a\n- b "no" "a: b"'],
  ['{{ "it\'s $(x)" | shell }} {{ ["a", "b c", ""] | shell }}', "'it'\\''s $(x)' a 'b c' ''"],
  ['{{ 86400000 | date }} {{ 0 | date("DD.MM.YYYY HH:mm") }}', '1970-01-02 01.01.1970 00:00'],
  [
    '{% if x %}a{% elif x.y | length %}b{% else %}c{% endif %}{{ x | default("d") }}{{ x.y or "e" }}{{ "f" if not x }}{{ x is defined }}[{{ nothing }}]',
    'cdeffalse[]',
  ],
  [
    '{% macro m(a, b) %}{{ a }}{{ b | default("-") }}{% endmacro %}{{ m(1, missing) }}{% set y = missing %}{{ y | d(2) }}',
    '1-2',
  ],
  ['${#list[@]} ${#name} ${#} #} {# gone #}${# gone #}', '${#list[@]} ${#name} ${#} #} $'],
  ['a {%- raw -%} {{ x }} {%- endraw -%} b', 'a{{ x }}b'],
  ['\uFEFF{{- name }}\r\nend', '\uFEFForder item\r\nend'],
])('renders %j', (template, text) => {
  expect(render(template).toString()).toBe(text);
});

test.each([
  ['{{ x }}', '1:4 "x"'],
  ['\n{{ x | upper }}', '2:4 "x"'],
  ['{{ "a" ~ x }}', '1:10 "x"'],
  ['{{ name | replace("a", x) }}', '1:24 "x"'],
  ['{{ [name, x] | join }}', '1:11 "x"'],
  ['{{ user.address.city }}', '1:4 "user.address.city"'],
  ['{{ list[5] }}', '1:4 "list[5]"'],
  ['{{ x.toUpperCase() }}', '1:4 "x.toUpperCase"'],
  ['{{ x if name else "" }}', '1:4 "x"'],
  ['{{ y or x }}', '1:9 "x"'],
  ['{{ x | upper | default("d") }}', '1:4 "x"'],
  ['{% set y = x ~ "!" %}', '1:12 "x"'],
  ['{% set y %}\n{{ x }}{% endset %}', '2:4 "x"'],
  ['{% filter upper %}\n{{ x }}{% endfilter %}', '2:4 "x"'],
  ['{% macro m(x) %}\n{{ x }}{% endmacro %}\n{% if m() %}{% endif %}', '2:4 "x"'],
  ['{% raw %}\n\n{% endraw %}{# \n #}\r\n{{ x }}', '5:4 "x"'],
  ['{{ constructor }}', '1:4 "constructor"'],
])('printing an undefined variable is an error: %j', (template, start) => {
  expect(faultOf(template)).toContain(`t.njk:${start} is not defined`);
});

test.each([
  ['\n{{ name | kebap }}', 't.njk:2:11 there is no filter "kebap"\nDid you mean "kebab"?'],
  ['\n{% if name %}\n{% for a in list %}{% endfor %}\n', 't.njk:2:1 template syntax: this if block has no endif'],
  ['\n{{ name \n\n', 't.njk:2:1 template syntax: this tag is never closed'],
  ['\n{#if open}', 't.njk:2:1 template syntax: this starts a comment that no #} ends'],
  ['\n{% raw %}', 't.njk:2:1 template syntax: this raw block has no endraw'],
  ['\n{{ .Values.name }}', /t\.njk:2:4 template syntax: .*\n.*\{% raw %\}/],
  ['\n${{ secrets.TOKEN }}', /t\.njk:2:5 "secrets.TOKEN" is not defined\nIf this \$\{\{ … \}\} .* \{% raw %\}/],
  ['\n{% include "gone" %}', 't.njk:2:12 there is no template "gone" in the source'],
  ['\n{% include "../../../../../../../../etc/hostname" %}', 'there is no template'],
  ['\n{% include "t.njk" %}', 'too deeply'],
  ['{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}', 'too deeply'],
  [Buffer.from('one\ncaf\xe9 {{ name }}', 'latin1'), 't.njk:2:undefined this file is neither UTF-8 nor UTF-16 text'],
])('explains %j', (template, fault) => {
  expect(faultOf(template)).toMatch(fault);
});

test('include, import and extends work within the source, and faults point into the right file', () => {
  const files = {
    'parts/base.njk': '<{% block body %}base{% endblock %}{% include "./foot.njk" %}>',
    'parts/foot.njk': '\uFEFF\n{{ name }}',
    'parts/macros.njk': '{% macro twice(x) %}{{ x }}{{ x }}{% endmacro %}',
  };
  const page =
    '{% extends "parts/base.njk" %}{% block body %}{% import "parts/macros.njk" as m %}{{ super() }} {{ m.twice(1) }}{% include "gone" ignore missing %}{% endblock %}';
  expect(render(page, { files }).toString()).toBe('<base 11\norder item>');
  expect(faultOf(page, { files, data: {} })).toMatch(/^parts.foot\.njk:2:4 "name" is not defined/);
});

test('a workflow keeps its own expressions', () => {
  const own = "${{ secrets.X }} ${{ format('{{{0}}} }} {#', a) }}";
  expect(render(`${own} {{ user.id }}`, { workflow: true }).toString()).toBe(`${own} 1`);
  expect(render('${{ secrets.{{ name | constant }} }}', { workflow: true }).toString()).toBe(
    '${{ secrets.ORDER_ITEM }}',
  );
});

test('other delimiters', () => {
  const tags = { variableStart: '[[', variableEnd: ']]', blockStart: '[%', blockEnd: '%]' };
  expect(render('{{ vue }} [% if name %][[ name ]][% endif %] [% raw %][[ x ]][% endraw %]', { tags }).toString()).toBe(
    '{{ vue }} order item [[ x ]]',
  );
});

test('UTF-16 stays UTF-16', () => {
  expect(render(Buffer.from('\uFEFFé {{ user.id }}', 'utf16le'))).toEqual(Buffer.from('\uFEFFé 1', 'utf16le'));
});

test('a template gives what plain nunjucks gives, with any delimiters', () => {
  const p = project();
  const spelled = DELIMITERS.chain((tags) => fc.tuple(templates(tags), fc.constant(tags)));
  const property = fc.property(spelled, OPTIONS, ([template, tags], flags) => {
    const { variableStart = '{{', variableEnd = '}}' } = tags ?? {};
    p.write({ 'part.njk': `part of ${variableStart} name ${variableEnd}\n`, 't.njk': template });
    const plain = new nunjucks.Environment(new nunjucks.FileSystemLoader(p.dir), { ...flags, tags });
    const engine = new TemplateEngine(FULL_GRANT, { ...flags, tags, root: p.dir });
    expect(String(engine.renderFile(p.path('t.njk'), DATA))).toBe(plain.renderString(template, DATA));
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

test('a failing call is reported in the line that plain nunjucks names', () => {
  const text = 'one\n{% if name %}\n  {{- name }} {# two\nlines #}\n{% endif %}\r\n{{ name }} {{ fail() }}';
  const data = { name: 'x', fail: () => JSON.parse('') };
  expect(faultOf(text, { data })).toMatch(/^t\.njk:6:15 "fail" failed/);
  // nunjucks counts these from 0.
  expect(() => new nunjucks.Environment([]).renderString(text, data)).toThrow('[Line 5,');
});

test('the same include means another file in another folder', () => {
  const include = '{% include "./part.njk" %}';
  const p = project({ 'a.njk': include, 'part.njk': 'top', 'sub/b.njk': include, 'sub/part.njk': 'nearer' });
  const engine = new TemplateEngine(FULL_GRANT, { root: p.dir });
  expect(['a.njk', 'sub/b.njk'].map((file) => String(engine.renderFile(p.path(file), DATA)))).toEqual([
    'top',
    'nearer',
  ]);
});

test('a filter may render another file', () => {
  const p = project({ 'outer.njk': '{{ "inner.njk" | embed }} outer', 'inner.njk': '{{ name }} inner' });
  const engine = new TemplateEngine(FULL_GRANT, { root: p.dir });
  engine.addFilter('embed', (file) => engine.renderFile(p.path(file), { name: 'the' }));
  expect(String(engine.renderFile(p.path('outer.njk'), DATA))).toBe('the inner outer');
});

test.each([
  ['{% for a in b %}\n{% if a %}\n{% endfor %}', 't.njk:2:1 template syntax: this if block has no endif'],
  ['{% if a %}{% endfor %}', 'unknown block tag: endfor'],
  ['{% if a && b %}{% endif %}', 'write and, or and not'],
  ['{% if !a %}{% endif %}', 'write and, or and not'],
  ['{% if a %}{% else if b %}{% endif %}', 'write elif'],
  ['{{ a ? 1 : 2 }}', 'write b if a else c'],
  ['{{ 0 | date("MMMM D, YYYY") }}', '"MMMM" is not one of YYYY'],
  ['{% set x = nope %}{{ x }}', '"x" is not defined\nGive it'],
])('a slip is explained: %s', (template, expected) => {
  expect(faultOf(template, { data: {} })).toContain(expected);
});
