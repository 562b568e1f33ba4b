import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../base/diagnostic';
import { decodeIfText, encodeText } from '../../base/encoding';
import { UsageError } from '../../base/errors';
import { writableMode } from '../../base/modes';
import { isShippedGenerator } from '../../base/own-names';
import { lstatOf, shown, statOf } from '../../base/paths';
import { FULL_GRANT } from '../../doors/grant';
import { type Content, contentAt, LARGEST_TEXT } from '../../output/content';
import type { FileRule } from '../../recipe/schema';
import { allNodes, scanTree } from '../../render/source-tree';
import { loadEngine } from '../../render/templates/load-engine';
import type { VirtualFile } from '../../render/virtual-file';
import type { Draft } from '../draft';
import { textOfFile } from '../file-text';
import { escapeSyntax } from './escape';
import { notKeptIn } from './kept-files';
import { Templatizer } from './templatize';

export interface FromDirOptions {
  /** The template's folder. */
  folder: string;
  name: string;
  /** Where its files go, inside that. */
  source: string;
  variables: Record<string, string>;
  warn: (warning: Diagnostic) => void;
  templatizer?: Templatizer;
  /** Takes what is not wanted out of the project's tree. */
  prune?: (root: VirtualFile) => void;
}

/** A template that gives the project's files back, byte for byte, with the default answers. */
export async function draftFromProject(
  project: string,
  { folder, name, source, variables, warn, prune, templatizer: given }: FromDirOptions,
): Promise<Draft> {
  if (!statOf(project)?.isDirectory())
    throw new UsageError(`--from-dir names ${shown(project)}, which is not a folder`);
  const templatizer = given ?? new Templatizer(variables, await loadEngine(FULL_GRANT));
  const leaveOut = await notKeptIn(project, warn);
  const root = await scanTree(project, { outputs: [folder, path.join(folder, source)], exclude: ['.git'], leaveOut });
  prune?.(root);
  for (const node of allNodes(root)) {
    templatizer.survey(node.name);
    if (!node.isDir && !node.isLink) templatizer.survey(textOfFile(node.fullSourcePath)?.text ?? '');
  }
  /** A folder's name is converted once, however many paths go through it. */
  const newPaths = new Map<VirtualFile | undefined, string>();
  const files: Draft['files'] = new Map([[source, undefined]]);
  const rules: FileRule[] = [];

  const add = (node: VirtualFile): void => {
    const original = node.relativeSourcePath.slice(1);
    if (isShippedGenerator(node.relativeSourcePath)) {
      files.set(`${source}/${original}`, node.isDir ? undefined : copyOf(node.fullSourcePath));
      return node.children.forEach(add);
    }
    const template = node.isDir || node.isLink ? undefined : templateOf(node, templatizer);
    const suffixed = template !== undefined && !lstatOf(`${node.fullSourcePath}.njk`);
    const stored = suffixed ? `${original}.njk` : original;
    files.set(`${source}/${stored}`, node.isDir ? undefined : (template ?? copyOf(node.fullSourcePath)));

    // Names stay as they are and rules rename them, because Windows forbids the | of a filter in a name.
    const newName = templatizer.convertName(node);
    newPaths.set(node, node.parent === root ? newName : `${newPaths.get(node.parent)}/${newName}`);
    const renamed = newName !== node.name || (template && !suffixed && /\.njk$/i.test(node.name));
    const render =
      template && !suffixed ? true : !template && !node.isDir && /\.njk$/i.test(node.name) ? false : undefined;
    if (renamed || render !== undefined)
      rules.push({
        match: asGlob(stored),
        to: renamed ? newPaths.get(node) : undefined,
        render,
      });
    if (!template && !node.isDir && !node.isLink && holdsUnreadably(node, variables))
      warn({
        file: shown(node.fullSourcePath),
        message: 'it holds a value but is not Unicode text, so it will not follow the answers',
      });
    const target = node.isLink ? fs.readlinkSync(node.fullSourcePath) : '';
    if (templatizer.findsValueIn(target))
      warn({ file: shown(node.fullSourcePath), message: `this link's target, ${target}, will not follow the answers` });
    node.children.forEach(add);
  };
  root.children.forEach(add);

  for (const [key, value] of Object.entries(variables))
    if (!templatizer.found.has(key)) warn({ message: `"${value}" (--var ${key}) was not found in ${shown(project)}` });
  templatizer.doubts.warnings().forEach(warn);
  const prompts = Object.entries(variables).map(([key, value]) => ({
    name: key,
    type: 'text',
    message: `${key}?`,
    default: escapeSyntax(value),
    required: true,
  }));
  const recipe = {
    name,
    prompts: prompts.length > 0 ? prompts : undefined,
    from: `recipe:${source}`,
    excludeDirs: allNodes(root).some((node) => node.name === 'node_modules' && node.isDir) ? ['.git'] : undefined,
    fileHandler: 'nunjucks',
    files: rules.length > 0 ? rules : undefined,
  };
  return { recipes: [recipe], files };
}

function copyOf(file: string): Content {
  const content = contentAt(file);
  return content.kind === 'link' ? content : { ...content, mode: writableMode(file) };
}

/** Undefined where a plain copy will do. */
function templateOf({ fullSourcePath, name }: VirtualFile, templatizer: Templatizer): Content | undefined {
  const form = textOfFile(fullSourcePath);
  if (!form) return undefined;
  const text = templatizer.convertFile(form.text, fullSourcePath);
  // Under its own name a .gitignore would act on the template, and npm would drop it from a package.
  if (!templatizer.findsValueIn(form.text) && name !== '.gitignore') return undefined;
  return { kind: 'bytes', bytes: encodeText(text, form), mode: (fs.statSync(fullSourcePath).mode & 0o777) | 0o200 };
}

function holdsUnreadably({ fullSourcePath }: VirtualFile, variables: Record<string, string>): boolean {
  const bytes = fs.statSync(fullSourcePath).size <= LARGEST_TEXT ? fs.readFileSync(fullSourcePath) : Buffer.alloc(0);
  return !decodeIfText(bytes) && Object.values(variables).some((value) => bytes.includes(value));
}

function asGlob(file: string): string {
  return file.replace(/[\\*?[\]{}()!+@|"^$]/g, '\\$&');
}
