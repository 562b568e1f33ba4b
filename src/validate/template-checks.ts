// What `validate` finds in the templates of recipes and of their sources.
import type { Diagnostic } from '../base/diagnostic';
import { FstError, InvalidSchemaError } from '../base/errors';
import { admitRead } from '../doors/local-paths';
import type { RecipeNode } from '../graph/node';
import type { TreeSource } from '../locate/recipe-source';
import { NotFoundError } from '../locate/written-paths';
import { evaluatedSnippets } from '../plan/template-snippets';
import type { Findings } from '../recipe/check-recipe';
import { loadEngine } from '../render/templates/load-engine';
import { hasTags } from '../render/templates/tags';
import type { RunServices } from '../run/services';
import { parseSource } from '../sources/spec';
import { KnownNames } from './known-names';
import { NunjucksChecks } from './nunjucks-checks';
import { languageOf, type SourceText, textsOf } from './source-texts';

/** Throws for what does not parse, and warns of the rest. Gives the recipes whose source it could not read. */
export async function validateTemplates(run: RunServices): Promise<RecipeNode[]> {
  const findings: Findings = { errors: [], warnings: [] };
  const unread: RecipeNode[] = [];
  for (const node of run.graph.nodes) {
    // The adapter of another tool's template makes its own checks.
    const own = node.entry.file.adaptation?.check();
    if (own) {
      findings.errors.push(...own.errors);
      findings.warnings.push(...own.warnings);
      if (own.hasUnreadFiles) unread.push(node);
      continue;
    }
    const { from, files } = node.entry.fields;
    const renders = from && !node.loaded && (languageOf(node) ?? files?.some(({ render }) => render));
    const source = renders ? await localSource(node, run) : undefined;
    if (renders && !source) unread.push(node);
    await checkRecipe(node, source, run, findings);
  }
  withoutRepeats(findings.warnings).forEach(run.events.warn);
  if (findings.errors.length > 0) throw new InvalidSchemaError(withoutRepeats(findings.errors));
  return unread;
}

async function checkRecipe(node: RecipeNode, source: TreeSource | undefined, run: RunServices, findings: Findings) {
  const { entry } = node;
  const snippets = evaluatedSnippets(entry);
  if (!source && snippets.length === 0) return;
  const [grant, known] = [run.grants.of(node), new KnownNames(node, run)];
  const nunjucks = new NunjucksChecks(
    await loadEngine(grant, entry.fields.nunjucks),
    known,
    entry.fields.nunjucks ?? {},
    findings.warnings,
  );
  for (const snippet of snippets) {
    nunjucks.checkText(snippet, () => entry.place(...snippet.at), ['gitConfig']);
  }
  if (!source) return;
  for (const text of await textsOf(source, node, run)) {
    const { file, name, content, workflow } = text;
    try {
      if (content && file.isLink) admitRead(grant, file.fullSourcePath);
      if (name === 'nunjucks')
        nunjucks.checkText({ kind: 'template', text: file.name }, () => ({ file: source.label(file.fullSourcePath) }));
      if (content === 'nunjucks') nunjucks.checkFile(file.fullSourcePath, source, workflow);
      if (name === 'jinja' || content === 'jinja') findings.warnings.push(...(await checkJinja(text, source, known)));
    } catch (error) {
      if (!(error instanceof FstError)) throw error;
      findings.errors.push(...error.diagnostics);
    }
  }
}

async function checkJinja({ file, name, content }: SourceText, source: TreeSource, known: KnownNames) {
  const { Environment, HANDLER_OPTIONS, readTemplate } = await import('../jinja');
  const label = source.label(file.fullSourcePath);
  const environment = new Environment(HANDLER_OPTIONS);
  const needs = [
    ...(name ? environment.needsOf(file.name, { place: () => ({ file: label }) }) : []),
    ...(content ? environment.needsOf(readTemplate(file.fullSourcePath, label).text, { file: label }) : []),
  ];
  return known.unsupplied(
    needs.filter(({ key }) => key === undefined),
    [],
  );
}

/** Nothing is fetched, and a source that an answer chooses or a script makes is not there yet. */
export async function localSource(node: RecipeNode, run: RunServices): Promise<TreeSource | undefined> {
  const { from = '', subdir, nunjucks } = node.entry.fields;
  const isPlain = !hasTags(from + (subdir ?? ''), nunjucks) && !node.entry.file.fetched?.url;
  if (!isPlain || parseSource(from).kind !== 'local') return undefined;
  try {
    const source = await run.sources.locate({ from, subdir, base: run.folders.baseOf(node) }, node);
    return source.kind === 'tree' ? source : undefined;
  } catch (error) {
    if (error instanceof NotFoundError) return undefined;
    throw error;
  }
}

/** A file that many include is read for each of them. */
function withoutRepeats(faults: Diagnostic[]): Diagnostic[] {
  return [...new Map(faults.map((fault) => [JSON.stringify(fault), fault])).values()];
}
