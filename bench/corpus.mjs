// Reads a folder of cookiecutter and copier templates, and picks the files of theirs that plain nunjucks renders.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import nunjucks from 'nunjucks';
import { parseAllDocuments } from 'yaml';
import { treeOf } from '../scripts/trees.mjs';

const plain = new nunjucks.Environment([], { autoescape: false, throwOnUndefined: true });

/** For each template in the folder: its `name`, its default `data`, and its `files` with their `text` and `rendered`. */
export function readCorpus(folder) {
  const templates = fs.readdirSync(folder).flatMap((name) => {
    const root = path.join(folder, name);
    const layout = cookiecutterLayout(root) ?? copierLayout(root);
    return layout ? [{ name: plainName(name), data: layout.data, files: renderableFiles(layout) }] : [];
  });
  const usable = templates.filter(({ files }) => files.length > 0);
  if (usable.length === 0) throw new Error(`No folder in ${folder} is a cookiecutter or copier template with files`);
  return usable;
}

function cookiecutterLayout(root) {
  const settings = readIfThere(root, 'cookiecutter.json');
  const project = settings && fs.readdirSync(root).find((name) => name.startsWith('{{'));
  if (!project) return undefined;
  const data = { cookiecutter: {} };
  for (const [name, given] of Object.entries(JSON.parse(settings)))
    data.cookiecutter[name] = answer(name, Array.isArray(given) ? given[0] : given, data);
  return { folder: path.join(root, project), suffix: '', data };
}

function copierLayout(root) {
  const text = readIfThere(root, 'copier.yml') ?? readIfThere(root, 'copier.yaml');
  if (!text) return undefined;
  const documents = parseAllDocuments(text, { version: '1.1' }).map((document) => document.toJS());
  // An `!include` is not followed.
  const settings = Object.assign({}, ...documents.filter((document) => document?.constructor === Object));
  const data = {};
  for (const [name, question] of Object.entries(settings))
    if (/^[a-z]\w*$/i.test(name))
      data[name] = answer(name, typeof question === 'object' ? question?.default : question, data);
  const folder = path.join(root, render(settings._subdirectory ?? '', data) ?? '');
  return { folder, suffix: settings._templates_suffix ?? '.jinja', data };
}

/** The default, or the question's name where there is none that nunjucks renders. */
function answer(name, given, data) {
  return (typeof given === 'string' ? render(given, data) : given) ?? name;
}

function renderableFiles({ folder, suffix, data }) {
  const files = new Map();
  for (const [name, bytes] of Object.entries(treeOf(folder, readIfFile))) {
    const isTemplate = !name.startsWith('.git/') && name.endsWith(suffix);
    const isText = Buffer.isBuffer(bytes) && isUtf8(bytes) && !bytes.includes(0);
    const rendered = isTemplate && isText ? render(String(bytes), data) : undefined;
    if (rendered !== undefined && !isMisread(String(bytes), rendered))
      files.set(plainName(name), { name: plainName(name), text: String(bytes), rendered });
  }
  return [...files.values()];
}

/** Unlike Jinja and fstr, nunjucks misreads an `endraw` with a dash, `a < b < c` and `in ("a", "b")`. */
const MISREAD = [/\{%-\s*endraw|endraw\s*-%\}/, /\{%[^%]*[<>]=? \w+ [<>]/, /\{%[^%]* in \([^)]*,/];

/** It also computes with undefined values. */
function isMisread(text, rendered) {
  return MISREAD.some((pattern) => pattern.test(text)) || (rendered.includes('NaN') && !text.includes('NaN'));
}

/** Only contents are timed, since fst does not render names. Without its dot, `.github` is a folder like any other. */
function plainName(name) {
  return name.replace(/[^\w/.-]+|(?<=^|\/)\./g, '_');
}

function render(text, data) {
  try {
    // A copy, since a template may change its values.
    return plain.renderString(text, structuredClone(data));
  } catch {
    return undefined;
  }
}

function readIfThere(folder, name) {
  const file = path.join(folder, name);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

function readIfFile(file) {
  return fs.lstatSync(file).isFile() ? fs.readFileSync(file) : undefined;
}
