// A test case that mistypes an answer would pass with the default, and so test nothing.
import { FstError } from '../base/errors';
import { relativePosix } from '../base/paths';
import { didYouMean } from '../base/wording';
import type { RecipeNode } from '../graph/node';
import { evaluatedSnippets } from '../plan/template-snippets';
import { namesOf } from '../questions/read-answer';
import { asList, type TestCase } from '../recipe/schema';
import { allNodes, scanTree } from '../render/source-tree';
import { includedFile } from '../render/templates/included-file';
import { loadEngine } from '../render/templates/load-engine';
import { type Outline, outlineOf } from '../render/templates/outline';
import type { RunServices } from '../run/services';
import { textsOf } from '../validate/source-texts';
import { localSource } from '../validate/template-checks';
import { textOfFile } from './file-text';

/** For a run that has ended. */
export async function unusedNameMisses(test: TestCase, run: RunServices): Promise<string[]> {
  const nodes = [...run.graph.nodes];
  const declared = nodes.flatMap(({ entry: { fields } }) => [
    ...(fields.prompts ?? []).flatMap(namesOf).map((name) => name.split('.')[0]!),
    ...Object.keys(fields.data ?? {}),
  ]);
  const undeclared = Object.keys(test.data ?? {}).filter((name) => !declared.includes(name));
  if (undeclared.length === 0) return [];

  const uses = new Uses(run, test.run);
  for (const node of nodes) await uses.readRecipe(node);
  const unused = await uses.without(undeclared);
  return unused.map((name) => {
    const hint = didYouMean(name, [...declared, ...uses.reads]) ?? 'If code reads it, give it a default in "data".';
    return `"data" gives "${name}", which nothing uses. ${hint}`;
  });
}

class Uses {
  /** The names that nunjucks templates read. */
  readonly reads = new Set<string>();
  private readonly folders = new Set<string>();
  private readonly commands: string[] = [];
  /** Whether anything else reads the data: a script, code or another language. */
  private hasOtherReaders = false;
  /** Whether a part of the template is out of sight, as the fetched source of a recipe that was skipped. */
  private isIncomplete = false;

  constructor(
    private readonly run: RunServices,
    testCommand?: string,
  ) {
    if (testCommand) this.commands.push(testCommand);
  }

  async readRecipe(node: RecipeNode): Promise<void> {
    const { fields, file } = node.entry;
    const { from, scripts, fileHandler, fsr, nunjucks } = fields;
    if (scripts) this.commands.push(JSON.stringify(scripts));
    if (fsr || file.adaptation || asList(fileHandler).some((each) => each !== 'nunjucks')) this.hasOtherReaders = true;
    if (file.folder) this.folders.add(file.folder);
    const engine = await loadEngine(this.run.grants.of(node), nunjucks);
    for (const { kind, text } of evaluatedSnippets(node.entry))
      this.readText(kind === 'template' ? text : engine.asTemplate(text), node);
    if (!from || node.loaded) return;

    const source = this.run.trees.get(node) ?? (await localSource(node, this.run));
    if (!source) return void (this.isIncomplete = true);
    this.folders.add(source.folder);
    const templates = new Map<string, boolean>();
    for (const { file, name, content, workflow } of await textsOf(source, node, this.run)) {
      if (name === 'nunjucks') this.readText(file.name, node);
      if (content === 'nunjucks') templates.set(file.fullSourcePath, workflow);
    }
    for (const [holder, workflow] of templates) {
      for (const { name } of this.readText(textIn(holder), node, workflow)?.references ?? []) {
        const found = includedFile(source.folder, relativePosix(source.folder, holder), name);
        if (found && !templates.has(found)) templates.set(found, workflow);
      }
    }
  }

  /** Those of the names that nothing can be using. */
  async without(names: string[]): Promise<string[]> {
    const unread = this.isIncomplete ? [] : names.filter((name) => !this.reads.has(name));
    if (unread.length === 0 || (!this.hasOtherReaders && this.commands.length === 0)) return unread;
    // What code does cannot be told, only whether it spells the name, as a script does in FST_DATA_MY_NAME.
    const recipeFiles = [...this.run.graph.nodes].map(({ entry }) => entry.file.id);
    const files = new Set(this.run.modules.files);
    for (const folder of this.folders) {
      for (const { fullSourcePath } of allNodes(await scanTree(folder)).filter((node) => !node.isDir && !node.isLink))
        if (!recipeFiles.includes(fullSourcePath)) files.add(fullSourcePath);
    }
    const plain = (text: string) => text.toLowerCase().replace(/[_-]/g, '');
    const texts = [...this.commands, ...[...files].map(textIn)].map(plain);
    return unread.filter((name) => !texts.some((text) => text.includes(plain(name))));
  }

  private readText(text: string, { entry }: RecipeNode, workflow = false): Outline | undefined {
    try {
      const outline = outlineOf({ text, name: '', place: () => ({}) }, { ...entry.fields.nunjucks, workflow });
      for (const { name } of outline.reads) this.reads.add(name);
      if (outline.hasOpenReference || this.reads.has('recipes')) this.hasOtherReaders = true;
      return outline;
    } catch (error) {
      if (!(error instanceof FstError)) throw error;
      // It does not parse, but this case did not render it.
      this.hasOtherReaders = true;
      return undefined;
    }
  }
}

function textIn(file: string): string {
  return textOfFile(file)?.text ?? '';
}
