import path from 'node:path';
import { UsageError } from '../base/errors';
import { isInside, realLocation, shown, statOf } from '../base/paths';
import type { Session } from '../context/session';
import { openTemplate, type Template } from '../create/template';
import { askingIfRefused } from '../doors/grant';
import { admitLook, admitRead } from '../doors/local-paths';
import type { RecipeNode } from '../graph/node';
import type { TemplateAddress } from '../locate/template-address';
import { resolveWritten } from '../recipe/candidate-paths';
import type { TestCase } from '../recipe/schema';
import { plan } from '../run/engine';
import { partsFor } from '../run/parts';
import type { RunServices } from '../run/services';
import { IN_SHELL } from '../scripts/script-runner';
import type { Expectation } from '../testing/expectation';
import { missesOf, pathsIn } from '../testing/tree-misses';
import { asMisses, type CaseResult, type TestOptions, testParts } from './test-case';
import { rewriteSnapshot, snapshotMisses } from './test-snapshots';
import { unusedNameMisses } from './unused-names';

/** Runs the `tests` of a template's root recipe, each in a scratch folder. */
export async function testTemplate(
  address: TemplateAddress,
  options: TestOptions,
  session: Session,
): Promise<CaseResult[]> {
  const template = await openTemplate(address, session, options.kind);
  const parts = await partsFor({ ...options, output: session.scratch.folder() }, session);
  const runner = { ...IN_SHELL, stages: [...IN_SHELL.stages, 'test'] };
  const run = await plan(session, [template.read], { ...parts, runner });
  const [root] = run.graph.roots as [RecipeNode];
  const { tests = [] } = root.entry.fields;
  if (tests.length === 0)
    throw noCases(address.kind === 'remote' ? address.written : shown(address.path), template.kind);
  await run.review.ask(run.graph.nodes);

  const results: CaseResult[] = [];
  for (const [index, test] of tests.entries()) {
    const outcome = await runCase(test, index, template, session, options).catch((error) => ({
      misses: asMisses(error),
    }));
    const misses = outcome.misses.map((miss) => session.redactor.text(miss));
    results.push({ name: test.name ?? `case ${index + 1}`, ok: misses.length === 0, ...outcome, misses });
    options.onCase?.(results.at(-1)!);
  }
  return results;
}

async function runCase(
  test: TestCase,
  index: number,
  template: Template,
  session: Session,
  options: TestOptions,
): Promise<Omit<CaseResult, 'name' | 'ok'>> {
  const output = path.join(session.scratch.folder(), 'project');
  const run = await plan(session, [template.read], await testParts({ ...options, output, data: test.data }, session));
  await run.execute();
  const [root] = run.graph.roots as [RecipeNode];

  const expected = (test.expect ?? []) as Expectation[];
  const snapshot = test.snapshot && resolveWritten(root.entry.file.folder ?? '.', test.snapshot);
  const grant = run.grants.of(root);
  await askingIfRefused(grant, () => {
    for (const file of pathsIn(output, expected)) admitLook(grant, file);
    if (snapshot) admitRead(grant, snapshot);
  });
  const misses = [...(await unusedNameMisses(test, run)), ...missesOf(output, expected)];
  const snapshotUpdated = Boolean(snapshot && options.updateSnapshots) || undefined;
  if (snapshot && snapshotUpdated)
    await rewriteSnapshot(output, rewritable(snapshot, root, index, run), run.events.warn);
  else if (snapshot && !statOf(snapshot))
    misses.push(`there is no snapshot ${shown(snapshot)}; --update-snapshots writes it`);
  else if (snapshot) misses.push(...(await snapshotMisses(output, snapshot)));
  if (test.run && misses.length === 0)
    await run.scripts.call(test.run, 'test', root, {
      folder: output,
      place: () => root.entry.place('tests', index, 'run'),
    });
  return { misses, snapshotUpdated };
}

/** Rewriting removes whatever else is in the folder, so it must be one of the snapshot's own. */
function rewritable(
  snapshot: string,
  { entry }: RecipeNode,
  index: number,
  run: Pick<RunServices, 'target' | 'graph' | 'modules'>,
): string {
  const refuse = (message: string, hint: string) =>
    new UsageError({ ...entry.place('tests', index, 'snapshot'), message, hint });
  if (entry.file.fetched)
    throw refuse('the snapshots of a fetched template cannot be rewritten', 'Run this in a checkout of it.');
  const [home, real] = [realLocation(entry.file.folder!), realLocation(snapshot)];
  const inputs = [
    ...run.target.ledger.files.flatMap(({ origin }) => origin ?? []),
    ...[...run.graph.nodes].map((node) => node.entry.file.id),
    ...run.modules.files,
  ];
  if (isInside(home, real) && !inputs.some((input) => isInside(real, realLocation(input)))) return snapshot;
  throw refuse(
    `the snapshot ${shown(snapshot)} must be a folder inside the template that holds none of its sources`,
    'For example: "snapshots/defaults"',
  );
}

function noCases(name: string, kind: Template['kind']): UsageError {
  const without = 'fst test --all-answers tries combinations of its answers, and needs no cases.';
  if (kind !== 'recipe') return new UsageError({ message: `${name} has no recipe, and so no "tests"`, hint: without });
  return new UsageError({
    message: `${name} has no "tests" in its recipes.fstr.json`,
    hint: `For example: "tests": [{ "name": "defaults", "expect": [{ "name": "README.md" }] }]. ${without}`,
  });
}
