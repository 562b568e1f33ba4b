// Seeded file contents. Every template differs from every other, in its text and in the choice and order of its tags.
const WORDS = `const let return import export function await value result options index count items record label path
  folder entry service request response handler config default module string number = => + ( ) [ ] ; , . " '`.split(
  /\s+/,
);
const NAMES = ['project', 'author', 'licence', 'host', 'port', 'region', 'team', 'image', 'branch', 'database'];

export const DATA = {
  ...Object.fromEntries(NAMES.map((name) => [name, `the-${name}`])),
  docker: 'yes',
  services: { all: ['api', 'web', 'worker'] },
};

/** How each tool spells a value, a condition and a loop. */
const jinja = (scope) => ({
  value: (name) => `{{ ${scope}${name} }}`,
  own: ([name, id]) => `{{ ${scope}${name} | default("${id}") }}`,
  when: (text) => `{% if ${scope}docker %}${text}{% endif %}`,
  each: (text) => `{% for item in ${scope}services.all %}{{ item }} ${text}{% endfor %}`,
});
export const DIALECTS = {
  nunjucks: jinja(''),
  cookiecutter: jinja('cookiecutter.'),
  handlebars: {
    value: (name) => `{{ ${name} }}`,
    when: (text) => `{{#if docker}}${text}{{/if}}`,
    each: (text) => `{{#each services.all}}{{ this }} ${text}{{/each}}`,
  },
  ejs: {
    value: (name) => `<%= ${name} %>`,
    when: (text) => `<% if (docker) { %>${text}<% } %>`,
    each: (text) => `<% for (const item of services.all) { %><%= item %> ${text}<% } %>`,
  },
  /** What all of them must render to. */
  rendered: {
    value: (name) => DATA[name],
    own: ([name]) => DATA[name],
    when: (text) => text,
    each: (text) => DATA.services.all.map((item) => `${item} ${text}`).join(''),
  },
};

const pick = (items, random) => items[Math.floor(random() * items.length)];
const line = (random) => Array.from({ length: 6 + Math.floor(random() * 6) }, () => pick(WORDS, random)).join(' ');

export function plainText(bytes, random) {
  let text = '';
  while (text.length < bytes) text += `${line(random)}\n`;
  return text;
}

/**
 * About 3 KB with eight values, a condition and a loop, as a function of the dialect.
 * With `ownTags`, no other template has any of its eight tags.
 */
export function template(random, ownTags = false) {
  const tags = [
    ...Array.from({ length: 8 }, () =>
      ownTags ? ['own', [pick(NAMES, random), random()]] : ['value', pick(NAMES, random)],
    ),
    ['when', line(random)],
    ['each', line(random)],
  ];
  const parts = tags.map((tag) => ({ tag, order: random(), text: plainText(255, random) }));
  parts.sort((a, b) => a.order - b.order);
  return (dialect) => parts.map(({ tag: [kind, detail], text }) => `${text}- ${dialect[kind](detail)} -\n`).join('');
}

/** Fifty files to a folder, in two levels. */
export function fileName(index) {
  return `d${Math.floor(index / 2500)}/d${Math.floor(index / 50)}/f${index}.txt`;
}

export function filesOf(count, entry) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => entry(fileName(index), index)));
}
