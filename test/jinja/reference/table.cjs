// One template a line. ⏎ stands for a line end, ␍ for a carriage return and → for a tab.
const lines = ({ raw }) =>
  raw[0]
    .trim()
    .split('\n')
    .map((line) => line.replaceAll('⏎', '\n').replaceAll('␍', '\r').replaceAll('→', '\t'));

const SPACING = lines`
a⏎  {% if yes %}⏎  b⏎→{% endif %}⏎c⏎
a ⏎ {%- if yes -%} ⏎ b {{- n -}} ⏎ c {#- x -#} ⏎ d{% endif %}⏎⏎
  {%+ if yes +%}⏎x⏎  {#+ c +#}⏎  {# c #}⏎  {{ n }}⏎ x {% endif %}⏎
  {% raw %}⏎ {{ a }} {% if %}⏎  {% endraw %}⏎x {%- raw -%} ⏎ y {%- endraw -%} ⏎z
a␍⏎b␍c⏎{{ "d␍⏎e" }}{{ "\n" }}␍⏎
{% if yes %}  {% if yes %}⏎  {% endif %}{% endif %}⏎ {{+ n }}
`;
const UNDEFINED = lines`
{{ u }}
{{ u is defined }} {{ u is undefined }} {{ u|default(1) }} {{ d.u|d('x') }} {{ nums[9] is defined }} {{ [u] }}
{% if u %}a{% else %}b{% endif %}
{% for i in u %}a{% else %}b{% endfor %}
{{ u == u }} {{ 1 != u }}
{{ u|length }} {{ u|list }} {{ 1 in u }}
{{ u ~ 'a' }}{{ u|upper }}{{ u|trim }}{{ u|join }}
{{ u.a }}
{{ u.a|default(1) }}
{{ u[0] }}
{{ u() }}
{{ u + 1 }}
{{ u|int }}
{{ u < 1 }}
{{ 1 if no }}|{{ (1 if no) is defined }}
{{ u|items|list }} {{ u is sequence }} {{ u is string }} {{ u is none }} {{ u is callable }}
{{ u|map('upper')|list }}
{{ users|map(attribute='city')|list }}
{{ none_|first }}{{ none_|last }}{{ none_|max }}
{% set a = u %}ok{% macro m(p) %}{{ p is defined }}{% endmacro %}{{ m() }}
`;
const ESCAPING = lines`
{{ html }} {{ html|safe }} {{ html|e|e }} {{ html|e|forceescape }} {{ [html|e] }} {{ html|e is escaped }}
{{ html|safe + '<' }} {{ '<' + html|safe }} {{ html|safe ~ '<' }} {{ ('%s<'|safe) % html }} {{ ('{}<'|safe).format(html) }}
{{ [html|safe, '<']|join('>') }} {{ [html, '<']|join('>') }} {{ ('<'|safe).join([html, 1]) }}
{{ html|safe|upper }} {{ html|safe|replace('a', '<') }} {{ (html|safe).replace('a', '<') }} {{ (html|safe).split() }} {{ (html|safe)[:2] }}
{% macro m(x) %}<{{ x }}>{% endmacro %}{{ m('&') }} {% set s %}<{{ '&' }}{% endset %}{{ s }} {% filter upper %}<{{ '&' }}{% endfilter %}
{% autoescape true %}{{ html }}{% autoescape false %}{{ html }}{% endautoescape %}{% endautoescape %}{{ html }}
{{ html|tojson }} {{ '"' + name|tojson }} {{ {'a': html, 'b': none}|xmlattr }} {{ html|safe|indent(2, true) }} {{ html|safe|title }}
`;

module.exports = {
  literals: {
    cases: lines`
{{ true }} {{ False }} {{ none }} {{ 1_000 }} {{ 0x1F }} {{ 0o17 }} {{ 0b11 }} {{ 00 }} {{ 1.0 }} {{ 1e3 }} {{ 1_0.5e-1 }}
{{ 1e16 }} {{ 1e15 }} {{ 0.0001 }} {{ 0.00001 }} {{ 1.5e300 }} {{ -0.0 }} {{ 0.1 + 0.2 }} {{ 'inf'|float }} {{ 'nan'|float }}
{{ [] }} {{ () }} {{ (1,) }} {{ 1, 2 }} {{ {} }} {{ [1, 'a', [none], ] }} {{ {1: 2, 'a': (1.0,), } }} {{ d }} {{ whole }}
{{ {1: 'a', 1.0: 'b', true: 'c', '1': 'd', (1, 'a'): 'e', none: 0} }} {{ {(1, 2): 3}[1, 2] }}
{{ 'a' "b" }} {{ '\d\n\x41\u00e9\101\U0001F600\'\\' }} {{ "}}" }} {{ '\é' }} {{ {'a': {'b': 1}} }}
{{ ["it's", 'a"b', "'\"", '\t\x00\x7f\xa0\u200b', wide] }}
{{ nums.0 }} {{ tree.0.kids.1.v }} {{ d['items'] }} {{ d.items() }} {{ d.keys() }} {{ d.values() }} {{ d.k }} {{ d['get']('2') }}
{% set é = 1 %}{{ é }}{% print n, name %}
{% do nums.append(nums) %}{{ nums }}
{{ {[1]: 2} }}
{{ 01 }}
{{ 1__0 }}
{{ 'a }}
{{ (1] }}
{{ }}
{{ a b }}
{{ a ? b }}
{% if a %}
{% endif %}
{% for a in b %}{% endif %}
{% foo %}
{# a
{% raw %} a
{% set true = 1 %}
{{ n|nope }}
{% if no %}{{ n|nope }}{{ n is nope }}{% endif %}{{ n|nope if no }}ok
{% if yes %}{{ n|nope }}{% endif %}
{% break %}
{{ dict(a=1, 2) }}
`,
  },
  operators: {
    cases: lines`
{{ 7 / 2 }} {{ 6 / 2 }} {{ -7 // 2 }} {{ -7 % 3 }} {{ 7 % -3 }} {{ 7.5 // -2 }} {{ -7.5 % 2 }} {{ 2 ** 100 }} {{ 2 ** -1 }} {{ 2 ** 3 ** 2 }}
{{ 10 ** 30 / 7 }} {{ 1.1 ** 7 }} {{ 2 ** 0.5 }} {{ true + true }} {{ -true }} {{ -n ** 2 }} {{ -n|abs }} {{ 1 + 2 * 3 ~ '' if no else 0 }}
{{ 'a' * 3 }} {{ 2 * [1] }} {{ (1,) + (2,) }} {{ 'a' * -1 }} {{ 1 ~ none ~ [1] }} {{ nums + words }}
{{ 1 < 2 < 3 }} {{ 3 > 2 > 2 }} {{ 1 == 1.0 == true }} {{ version == 3.1 }} {{ version < '3.9' }} {{ [1, 2] < [1, 3] }} {{ (1,) == [1] }} {{ '😀' > '\uffff' }}
{{ 'Sh' in name }} {{ 2 not in nums }} {{ '2' in d }} {{ 2 in d }} {{ not 1 in nums }} {{ 4 in range(9) }} {{ d == dict(d) }}
{{ empty or 'x' }} {{ n and none_ }} {{ not {} }} {{ not 0.0 }} {{ 'a' if no else 'b' if no else 'c' }}
{{ name[1:] }} {{ name[::-1] }} {{ name[-3:-1] }} {{ nums[5:] }} {{ nums[::2] }} {{ wide[1] }} {{ wide[:2] }} {{ wide|length }} {{ range(10)[2:8:3] }} {{ (1, 2)[:1] }}
{{ '%s %5d|%-5s|%05.1f %x %r %c %%' % ('a', 2, 'b', 2.25, 255, 'q', 65) }} {{ '%(a)s' % {'a': 1} }} {{ '%s' % nums }} {{ '%+.2e %g %#o %*d' % (1234.5, 1e-5, 8, 3, 1) }}
{{ '{} {!r:>6} {:,.2f} {:08,d} {:#x} {:.1%} {:^5}|{{}}'.format(1, 'a', 1234.565, 1234, 255, 0.256, 'ab') }}
{{ '{0[1]} {d[k]} {1.real:{w}} {1:.3} {2:_b} {2:+}'.format(nums, 100.0, 37, d=d, w=7) }} {{ '{k}'.format_map(d) }}
{{ 1 / 0 }}
{{ 'a' + 1 }}
{{ 1 < 'a' }}
{{ 1 in 'a' }}
{{ nums[::0] }}
{{ '%d' % 'a' }}
{{ '%s' % (1, 2) }}
{{ '{} {}'.format(1) }}
{{ n() }}
`,
  },
  methods: {
    cases: lines`
{{ name.lower().replace(' ', '_') }} {{ "it's a-b c1d".title() }} {{ wide.upper() }} {{ name.swapcase() }} {{ 'ǆX'.capitalize() }} {{ wide.casefold() }}
{{ text.split() }} {{ text.split(none, 1) }} {{ text.rsplit(maxsplit=1) }} {{ 'a,b,,c'.split(',', 2) }} {{ 'a.b.c'.rsplit('.', 1) }} {{ text.splitlines() }} {{ text.splitlines(true) }}
{{ ' a '.strip() }}|{{ 'xxaxy'.strip('xy') }}|{{ ' a '.lstrip() }}|{{ ' a '.rstrip() }}|{{ 'a'.center(4, '*') }}{{ 'ab'.center(5) }}|{{ 'a'.ljust(3) }}|{{ '-1'.zfill(4) }}
{{ name.find('S') }} {{ name.rfind('x') }} {{ wide.index('é') }} {{ 'aaa'.count('a', 1) }} {{ name.startswith(('x', 'My')) }} {{ name.endswith('My', 0, 2) }} {{ 'a'.find('', 2) }}
{{ name.partition(' ') }} {{ name.rpartition('x') }} {{ name.removeprefix('My') }} {{ name.removesuffix('') }} {{ 'a\tb'.expandtabs(4) }} {{ 'aaa'.replace('', '-', 2) }} {{ '-'.join(words) }}
{{ 'a_1'.isidentifier() }} {{ '1a'.isidentifier() }} {{ '²'.isdigit() }} {{ '²'.isdecimal() }} {{ 'é'.isalpha() }} {{ ''.isalnum() }} {{ name.istitle() }} {{ 'a1'.islower() }} {{ ' '.isspace() }} {{ wide.isascii() }}
{{ name.translate(name.maketrans('My', 'Ab', ' ')) }} {{ wide.encode() }} {{ wide.encode('ascii', 'ignore').decode() }} {{ wide.encode()|length }}
{{ nums.append(4) }} {{ nums.pop(0) }} {% do nums.insert(-1, 9) %}{% do nums.extend('ab') %}{% do nums.remove('a') %}{% do nums.reverse() %}{{ nums }} {{ nums.index(9) }} {{ nums.count(1) }}
{% do words.sort(reverse=true) %}{{ words }} {% set c = words.copy() %}{% do words.clear() %}{{ c }}{{ words }}
{{ d.update({'z': 1}, y=2) }} {{ d.pop('10') }} {{ d.pop('q', none) }} {{ d.setdefault('k', 5) }} {{ d.get('q', 3) }} {{ d.popitem() }} {{ d.__setitem__('s', 1) }} {{ d }}
{{ n.bit_length() }} {{ whole.is_integer() }} {{ f.as_integer_ratio() }} {{ name.length }}|{{ nums.push }}|{{ d.constructor }}
{{ name.index('z') }}
{{ '-'.join(nums) }}
{{ name.split('') }}
{{ d.pop('q') }}
{{ none_.pop() }}
{{ name.strip(chars='a') }}
`,
  },
  filters: {
    cases: lines`
{{ "it's a-b (c) dE"|title }} {{ 'aB'|capitalize }} {{ 'a'|center(5) }}|{{ ' a '|trim }}|{{ text|wordcount }} {{ 12|replace(1, 3) }} {{ 'aaa'|replace('a', 'b', 2) }} {{ '%s-%s'|format(1, 2) }} {{ '%(a)s'|format(a=1) }}
{{ text|indent }}|{{ text|indent(2, true, true) }}|{{ text|indent('> ', first=true) }}|{{ ''|indent(first=true) }}
{{ 'one two three four'|truncate(9) }} {{ 'one two three four'|truncate(9, true) }} {{ 'one two three'|truncate(11) }} {{ 'one two three'|truncate(11, false, '…', 0) }}
{{ text|wordwrap(7) }}|{{ 'a well-known long-winded thing--really abcdefghijklmnop'|wordwrap(10) }}|{{ 'abcdefgh ij-kl'|wordwrap(4, false, '/', false) }}
{{ '12'|int }} {{ ' 1_2 '|int }} {{ '3.9'|int }} {{ 'x'|int(5) }} {{ '0x1f'|int(base=16) }} {{ '0b11'|int(0, 0) }} {{ -3.9|int }} {{ none|int }} {{ '٤٢'|int }} {{ '1e3'|float }} {{ 'x'|float }} {{ n|float }}
{{ 2.5|round }} {{ 3.5|round }} {{ 2.675|round(2) }} {{ 25|round(-1) }} {{ n|round }} {{ 2.11|round(1, 'ceil') }} {{ n|round(0, 'floor') }} {{ -0.4|round }}
{{ 1|filesizeformat }} {{ 999|filesizeformat }} {{ 1250|filesizeformat }} {{ 5000000|filesizeformat(true) }} {{ 1e30|filesizeformat }}
{{ words|sort }} {{ words|sort(true) }} {{ words|sort(case_sensitive=true) }} {{ users|sort(attribute='age,name')|join(',', 'name') }} {{ words|unique|list }} {{ words|min }} {{ words|max }} {{ users|max(attribute='age') }}
{{ {'b': 1, 'A': 2}|dictsort }} {{ {'b': 1, 'A': 2}|dictsort(by='value', reverse=true) }} {{ d|items|list }} {{ d|list }} {{ d|first }} {{ d|last }} {{ d|count }} {{ name|reverse }} {{ nums|reverse|list }}
{{ nums|batch(2)|list }} {{ nums|batch(2, 0)|list }} {{ range(7)|slice(3, 'x')|list }} {{ nums|sum }} {{ users|sum('age', 0.5) }} {{ [[1], [2]]|sum(start=[]) }}
{% for g in users|groupby('city', 'none') %}{{ g.grouper }}:{{ g.list|length }} {% endfor %}{{ users|groupby('age')|first }}
{{ nums|select('odd')|list }} {{ nums|reject('gt', 1)|list }} {{ [0, 1, '']|select|list }} {{ users|selectattr('city')|map(attribute='name')|map('upper')|list }} {{ users|rejectattr('age', '==', 30)|list }} {{ users|map(attribute='city', default='-')|join }}
{% set g = nums|map('string') %}{{ g|first }}{{ g|list }}{{ g|list }}{{ 'truthy' if none_|select }}
{{ empty|default('x') }}|{{ empty|default('x', true) }}|{{ nothing|default('x') }}|{{ d|attr('k') }}|{{ name|attr('upper')() }}
{{ d|tojson }} {{ users[0]|tojson(2) }} {{ [wide, 1.0, (1,), {}]|tojson }} {{ 'a b/é&'|urlencode }} {{ {'a b': 'c/d', 'e': 1}|urlencode }} {{ [('a', 1)]|urlencode }}
{{ '<p>a <!-- <b> -->  &amp;&#65;&copy &eacute;\n<b>c</b> <'|striptags }}
{{ 'see (http://a.example/x_(y)), www.a.org. me@a.org <a.com> mailto:x@y.zz'|urlize }} {{ 'https://a.example/long tel:1'|urlize(10, true, '_blank', extra_schemes=['tel:']) }}
{{ d|pprint }} {{ users|pprint }} {{ {'k': users, 'a': tree}|pprint }} {{ (name * 20)|pprint }} {{ [text * 5]|pprint }}
{{ n is odd }} {{ n is divisibleby 7 }} {{ n is not even }} {{ yes is number }} {{ yes is integer }} {{ whole is float }} {{ d is mapping }} {{ d is sequence }} {{ n is iterable }} {{ 1 is true }} {{ 1 is in nums }} {{ 'upper' is filter }} {{ 'x' is test }} {{ name is lower }} {{ nums is sameas nums }} {{ range is callable }}
{{ nums|select|length }}
{{ n|indent }}
{{ name|upper(1) }}
{{ name|truncate(nope=1) }}
{{ [1, 'a']|sort }}
{{ range(2)|tojson }}
`,
  },
  tags: {
    cases: lines`
{% for i in nums %}{{ loop.index }}{{ loop.index0 }}{{ loop.revindex }}{{ loop.revindex0 }}{{ loop.first }}{{ loop.last }}{{ loop.length }}{{ loop.previtem }}{{ loop.nextitem }}{{ loop.cycle('a', 'b') }}{{ loop }};{% endfor %}
{% for u in users if u.age > 25 %}{{ loop.changed(u.age) }}{{ loop.length }}{% else %}none{% endfor %}{% for a, (b, c) in [(1, 'xy')] %}{{ c }}{% endfor %}
{% for t in tree recursive %}{{ t.v }}@{{ loop.depth }}({{ loop(t.kids) }}){% else %}-{% endfor %}
{% set seen = [] %}{% for w in 'abab' if w not in seen %}{% do seen.append(w) %}{{ w }}{% endfor %}
{% for i in range(9) %}{% if i == 1 %}{% continue %}{% elif i == 4 %}{% break %}{% endif %}{{ i }}{% endfor %}{% for i in nums %}{% break %}{% else %}else{% endfor %}
{% set x = 0 %}{% for i in nums %}{{ x }}{% set x = x + i %}{{ x }}{% endfor %}{{ x }}{{ i }}
{% set ns = namespace(x=0) %}{% for i in nums %}{% set ns.x = ns.x + i %}{% endfor %}{{ ns.x }} {{ ns }}
{% for i in [1] %}[{{ n }}]{% endfor %}{% set n = 1 %}{{ n }}
{% for i in [1] %}[{{ n }}]{% endfor %}{% if no %}{% set n = 1 %}{% endif %}{{ n }}
{% set a, b = 1, 2 %}{% set c | upper | trim %} x{{ a }} {% set b = 5 %}{% endset %}{{ c }}{{ b }}{% with a = b, b = a %}{{ a }}{{ b }}{% endwith %}{{ a }}
{% filter replace('a', n)|upper %}abc{% endfilter %}{% if no: %}a{% else: %}b{% endif %}
{% macro m(a, b=a ~ '!') %}{{ a }}{{ b }}{{ varargs }}{{ kwargs }}{% endmacro %}{{ m(1) }} {{ m(1, 2, 3, z=4) }} {{ m(*[1], **{'b': 0}) }} {{ m.name }}{{ m.arguments }}{{ m.catch_kwargs }}{{ m }}
{% macro each(items) %}{% for i in items %}{{ caller(i) }}{% endfor %}{% endmacro %}{% call(x, y=n) each(nums) %}<{{ x }}{{ y }}>{% endcall %}
{% macro f(k) %}{{ k }}{{ f(k - 1) if k }}{{ late }}{% endmacro %}{% set late = '.' %}{{ f(3) }}
{% set c = cycler(1, 2) %}{{ c.next() }}{{ c.current }}{{ c.next() }}{{ c.next() }}{% set j = joiner('|') %}{{ j() }}a{{ j() }}b {{ range(1, 9, 3) }} {{ dict([(1, 2)], a=3) }}
{% extends 'base' %}dropped{% set x = 5 %}{% block b %}{{ super() }}{{ self.a() }}{% endblock b %}
kept{% extends 'middle' %}{% block a %}{{ super() }}/{{ super.super() }}{% endblock %}{% block inner %}j{% endblock %}
{% if yes %}{% extends 'base' %}{% endif %}dropped{% include 'part' %}
{% extends 'needs' %}{% block r %}given{% endblock %}
{% extends 'rows' %}{% block row %}{{ i }}{{ loop.index }}{% endblock %}
{% set x = 1 %}{% include 'part' %}{% include 'part' without context %}{% include ['nope', 'part'] %}{% include 'nope' ignore missing %}{{ x }}
{% for x in [1] %}{% include 'part' %}{% endfor %}{% for x in [1] %}{{ loop.first }}{% include 'part' %}{% endfor %}
{% include 'macros' %}{% include 'part' %}{% set n = 0 %}
{% import 'macros' as m %}{{ m.hi(1) }} {{ m.v }} {{ m._p }} {{ m.p }} {{ m }} {% from 'macros' import hi as h, v, nope with context %}{{ h(2) }}{{ nope is defined }}
{% import 'state' as a %}{% import 'state' as b %}{% do a.seen.append(1) %}{{ b.seen }}
{% include 'needs' %}
{% include 'nope' %}
{% extends 'base' %}{% extends 'base' %}
{% block a %}{% endblock %}{% block a %}{% endblock %}
{% block a %}{{ super() }}{% endblock %}
{% macro m(a) %}{% endmacro %}{{ m(1, 2) }}
{% macro m(a) %}{% endmacro %}{{ m(b=2) }}
{% macro m() %}{% endmacro %}{% call m() %}{% endcall %}
{% set a, b = nums %}
{% set d.a = 1 %}
{% for k in d %}{% do d.update({k ~ 'x': 1}) %}{% endfor %}
{% for i in n %}{% endfor %}
{% for i in nums %}{% set loop = 1 %}{% endfor %}
`,
  },
  'what copier adds': {
    cases: lines`
{{ d|to_json }} {{ users|to_json(indent=1, sort_keys=true) }} {{ wide|to_json(ensure_ascii=false) }} {{ {1: 2.0, none: true}|to_json(separators=(',', ':')) }}
{{ '{"b": 1.0, "1": [1e2, 12345678901234567890, null, "\\u00e9"], "a": -Infinity}'|from_json }}
{{ '[1,]'|from_json }}
{{ users|to_nice_yaml }}{{ tree|to_nice_yaml(2) }}{{ tree|to_yaml }}{{ d|to_yaml(sort_keys=false, explicit_start=true) }}{{ name|to_yaml }}{{ version|to_yaml }}{{ [nums, nums, (1,), {}]|to_nice_yaml }}
{{ ['yes', 'y', '1e3', '1.0', '0o7', '1:30', '2020-01-02', '~', '', 'a: b', 'a #b', '- a', '-a', '@a', "it's", ' a', text, wide, 'a\tb', 1e17, none]|to_nice_yaml }}
{{ {'k': (name ~ ' ') * 20 ~ 'x', 'q': "'" ~ name * 20, 'e': '\t' ~ name * 20, name * 20: 1}|to_nice_yaml }}
{{ 'a: [yes, n, 010, 1_000, 1e3, 1.5e+3, 1:30, ~, "1", 3.10, !!str 1, 2020-01-02]\nb: &x {c: 1}\nd: {<<: *x, e: 2}\nf: |\n  x\ng:'|from_yaml }}
{{ name|regex_replace('(?P<a>\\w+) (\\w+)', '\\2-\\g<a>\\n') }} {{ 'a\n'|regex_replace('$', '!') }} {{ 'a\n'|regex_replace('\\Z', '!') }} {{ 'abxd'|regex_replace('x*', '-') }} {{ wide|regex_replace('\\W', '') }}
{{ name|regex_findall('(?i)[m-s]') }} {{ name|regex_findall('(M)|(S)') }} {{ text|regex_findall('(?mx) ^ \\s* (\\w+) # c') }} {{ 'aa ab'|regex_findall('(?P<x>a)(?P=x)') }} {{ '<a> b>'|regex_findall('(<)?\\w(?(1)>)') }} {{ 'aaa'|regex_findall('a++a') }} {{ 'a{,}]'|regex_findall('[]{]|a{,2}') }} {{ 'a.b-c d'|regex_escape }}
{{ name|regex_findall('(') }}
{{ name|regex_findall('\\q') }}
{{ name|regex_replace('x', '\\1') }}
{% set t = '2021-01-03 04:05:06'|to_datetime %}{{ t }} {{ [t] }} {{ t.year }} {{ t.isoformat() }} {{ t.strftime('%a %A %b %B %c %C %d %D %e %F %g %G %H %I %j %k %l %m %M %p %r %R %S %T %u %U %V %w %W %x %X %y %-d %_m %^b %f %%') }} {{ '{:%Y}'.format(t) }}
{% set gap = '3 Feb 21 1pm'|to_datetime('%d %b %y %I%p') - '2020-12-25'|to_datetime('%Y-%m-%d') %}{{ gap }} {{ gap.days }} {{ gap.total_seconds() }} {{ '2020 +0530'|to_datetime('%Y %z') }}
{{ '2021-02-30'|to_datetime('%Y-%m-%d') }}
{{ 1000|ans_random(seed='shop') }} {{ (10 ** 33)|ans_random(seed=7) }} {{ words|ans_random(seed=2 ** 40) }} {{ range(9)|list|shuffle(seed=name) }}
{% for p in ['/a/b.tar.gz', 'a//', '/', '.rc', 'a.b/c', "it's"] %}{{ p|basename }},{{ p|dirname }},{{ p|splitext }},{{ p|quote }} {% endfor %}{{ '/a/b/c'|relpath('/a/d') }} {{ 'a/b'|relpath('a/b') }}
{% for p in ['C:\\a\\b', 'C:b', '\\\\host\\share\\a', 'a/b'] %}{{ p|win_basename }},{{ p|win_dirname }},{{ p|win_splitdrive }} {% endfor %}
{{ 'v1.20'|regex_search('[0-9]+') }} {{ 'a'|regex_search('b') }} {{ 'A1'|regex_search('(?P<l>a)(.)', '\\2', '\\g<l>', ignorecase=true) }} {{ 'a.b[c]'|regex_escape('posix_basic') }}
{{ 'é'|b64encode }} {{ 'w6k='|b64decode }} {{ 'a'|b64encode('utf-16-le') }} {{ 'a'|md5 }} {{ 'a'|hash('sha256') }} {{ 'a'|sha1 }} {{ 5|checksum }}
{{ ['Yes', 'y', 1, 'on', none]|map('bool')|list }} {{ 0|ternary('a', 'b') }} {{ none|ternary('a', 'b', 'c') }} {{ 1.0|type_debug }}
{{ [1, [2, [3]], none, 4]|flatten }} {{ [[1, [2]]]|flatten(1) }} {{ 0|extract([{'g': ['x', 'y']}], ['g', 1]) }} {{ [{'a': 1}, {'a': 0}]|ans_groupby('a') }}
{% for lists in ['replace', 'keep', 'append', 'prepend', 'append_rp', 'prepend_rp'] %}{{ {'a': {'x': [1, 2]}, 'b': 1}|combine({'a': {'x': [2, 3]}}, recursive=true, list_merge=lists) }} {% endfor %}
{{ [{'g': ['x', 'y']}, {}]|subelements('g', true) }} {{ 'a: 1\n---\n2'|from_yaml_all|list }} {{ {'b': 1, 'a': {}}|to_nice_json }}
{{ 'a\n\nb'|comment }}|{{ 'a'|comment('cblock') }}|{{ 'a'|comment('xml') }}|{{ 'a'|comment(decoration=';', prefix_count=2, postfix_count=0) }}
{{ 'a'|to_uuid }} {{ '52:54'|random_mac(seed=1) }} {{ 9|ans_random(start=1, step=2, seed=3) }}
`,
  },
  'white space': { cases: SPACING },
  trim_blocks: { options: { trim_blocks: true }, cases: SPACING },
  lstrip_blocks: { options: { lstrip_blocks: true }, cases: SPACING },
  'all white space options': {
    options: { trim_blocks: true, lstrip_blocks: true, keep_trailing_newline: true, newline_sequence: '\r\n' },
    cases: SPACING,
  },
  'other delimiters': {
    options: {
      ...{ block_start_string: '[%', block_end_string: '%]', variable_start_string: '[[', variable_end_string: ']]' },
      ...{
        comment_start_string: '[#',
        comment_end_string: '#]',
        line_statement_prefix: '%',
        line_comment_prefix: '%%',
      },
    },
    cases: lines`
{{ a }} [[ nums[nums[1]] ]] [% if yes -%] b[% endif %][# c #][% raw %][[ a ]][% endraw %]
  % for i in [1,⏎ 2]:⏎[[ i ]] % x  %% gone⏎% endfor⏎⏎%% gone⏎end
% if yes⏎a⏎% endif
`,
  },
  'lenient undefined': { cases: UNDEFINED },
  'strict undefined': { options: { undefined: 'jinja2.StrictUndefined' }, cases: UNDEFINED },
  markup: { cases: ESCAPING },
  autoescape: { options: { autoescape: true }, cases: ESCAPING },
};
