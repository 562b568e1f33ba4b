import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SOURCE = ['src/**/*.ts', 'handlers/**/*.ts'];

/** Each act that needs a grant, the files that are its door, and the syntax that would go round them. */
const DOORS = [
  {
    act: 'Start processes',
    door: ['src/doors/process.ts', 'src/doors/start-process.ts'],
    modules: /^(node:)?(child_process|worker_threads)$|^execa$|start-process$/,
  },
  { act: 'Load modules', door: ['src/doors/user-module.ts'], modules: /^jiti$|^(node:)?module$/ },
  {
    act: 'Compile templates',
    door: ['src/render/templates/**'],
    modules: /^nunjucks(?![\w-])/,
    built: 'TemplateEngine',
  },
  {
    act: 'Write files',
    // The others write only to our own scratch folder and cache. launch.ts opens files to read them.
    door: ['src/output/**', 'src/sources/**', 'src/targets/**', 'src/base/{scratch,remove}.ts', 'src/launch.ts'],
    modules: /^fs-extra$|^(node:)?fs.promises$/,
    functions:
      /^(write|append|mk|rm|rename|unlink|copy|cp|symlink|link|l?ch[mo]|l?utimes|truncate|open|createWrite|promises)/,
  },
];

function selectorsOf({ modules, built, functions }) {
  return [
    `ImportDeclaration[importKind!='type'][source.value=${modules}]`,
    `ImportExpression[source.value=${modules}]`,
    `CallExpression:matches([callee.name='require'], [callee.property.name='getBuiltinModule'])[arguments.0.value=${modules}]`,
    built && `NewExpression:matches([callee.name='${built}'], [callee.property.name='${built}'])`,
    functions && `MemberExpression[object.name='fs'][property.name=${functions}]`,
    functions && `ImportDeclaration[source.value=/^(node:)?fs$/] ImportSpecifier[imported.name=${functions}]`,
  ].filter(Boolean);
}

const CHANGING_EXPORT = {
  selector: "ExportNamedDeclaration > VariableDeclaration[kind!='const']",
  message: 'Other bundles take the value of an export once, and would miss a change.',
};
const BARE_RENAME = {
  selector: "MemberExpression[object.name='fs'][property.name=/^rename/]",
  message: 'Rename only through src/output/held-files.ts, which waits for Windows.',
};

function restrictionsOf(doors) {
  const restrictions = doors.flatMap((each) =>
    selectorsOf(each).map((selector) => ({ selector, message: `${each.act} only through ${each.door[0]}.` })),
  );
  const mayWrite = !doors.some((each) => each.functions);
  return { 'no-restricted-syntax': ['error', CHANGING_EXPORT, ...restrictions, ...(mayWrite ? [BARE_RENAME] : [])] };
}

export default defineConfig(
  { ignores: ['dist/', 'generated/', 'coverage/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: SOURCE,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    // The library is silent: only the command prints or exits.
    files: SOURCE,
    ignores: ['src/cli/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['exit', 'stdout', 'stderr', 'stdin'].map((property) => ({ object: 'process', property })),
      ],
    },
  },
  { files: SOURCE, rules: restrictionsOf(DOORS) },
  ...DOORS.map((own) => ({ files: own.door, rules: restrictionsOf(DOORS.filter((other) => other !== own)) })),
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
);
