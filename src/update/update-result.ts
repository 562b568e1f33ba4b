import type { Diagnostic } from '../base/diagnostic';
import type { Session } from '../context/session';
import { inReadingOrder } from '../graph/node';
import { contentOf } from '../output/rendering';
import { unifiedDiff } from '../output/unified-diff';
import type { LockedSource } from '../record/lock-schema';
import type { Comparison } from './compare';
import type { Change, ChangeStatus } from './files/sides';
import { type LocalChange, localChangesOf } from './local-changes';

/** One of a project's templates in an update. */
export interface LayerResult {
  name: string;
  /** The template as it was recorded, and as it is now. */
  from: LockedSource;
  to: LockedSource;
  /** Whether that is a step to a new major version. */
  major: boolean;
  /** The versions whose migrations are made, or finished. */
  migrations: string[];
  dropped?: boolean;
}

export interface UpdateResult {
  dryRun: boolean;
  /** Those of the first of `layers`. */
  from: LockedSource;
  to: LockedSource;
  /** The templates that were looked at. */
  layers: LayerResult[];
  /** Whether a template has something new for this project. */
  changed: boolean;
  files: { path: string; status: ChangeStatus; from?: string; reason?: string; diff?: string }[];
  /** What the user had changed in generated files before the update. */
  local: LocalChange[];
  /** Recipes that only a real run could make. */
  notPreviewable: string[];
  warnings: Diagnostic[];
}

export async function resultOf(
  comparison: Comparison,
  { dryRun, changed, diff }: { dryRun: boolean; changed: boolean; diff?: boolean },
  session: Session,
): Promise<UpdateResult> {
  const { project, old, next, changes, rendered } = comparison;
  const layers = await layerResults(comparison);
  const nodes = rendered.flatMap(({ run }) => inReadingOrder(run.graph.roots));
  if (next.format === undefined) warnOfFormatting(changes, session);
  return {
    dryRun,
    from: layers[0]!.from,
    to: layers[0]!.to,
    layers,
    changed,
    files: changes.map((change) => {
      const { path, status, from, reason, write, remove } = change;
      const described = { path, status, ...(from && { from }), ...(reason && { reason }) };
      return diff && (write ?? remove)
        ? { ...described, diff: session.redactor.text(diffOf(change, comparison)) }
        : described;
    }),
    local: localChangesOf(old, project),
    notPreviewable: nodes.filter((node) => node.status === 'not-previewable').map((node) => node.name),
    warnings: session.warnings,
  };
}

async function layerResults({ old, next, rendered, migrations: all }: Comparison): Promise<LayerResult[]> {
  const results: LayerResult[] = [];
  for (const { name, template: from } of old.layers) {
    const to = next.layers.find((layer) => layer.name === name)?.template;
    const migrations = [...new Set(all.filter(({ layer }) => layer.facts.name === name).map(({ version }) => version))];
    if (!to) results.push({ name, from, to: from, major: false, migrations, dropped: true });
    else if (rendered.some(({ facts }) => facts.name === name))
      results.push({ name, from, to, major: await isMajorStep(from, to), migrations });
  }
  return results;
}

async function isMajorStep(from: LockedSource, to: LockedSource): Promise<boolean> {
  const [before, after] = [from, to].map(({ tag, version, ref }) => tag ?? version ?? ref);
  if (before === undefined || after === undefined || before === after) return false;
  return (await import('../sources/version-tags')).isNewMajor(before, after);
}

function warnOfFormatting(changes: Change[], session: Session): void {
  const details = changes.filter(({ formattingOnly }) => formattingOnly).map(({ path }) => path);
  if (details.length === 0) return;
  session.warn({
    message: 'these conflicts look like formatting alone',
    details,
    hint: 'Name your formatter, and the template\'s text goes through it before the merge: --format "npx prettier --stdin-filepath {file}". After an update, first take it back with --undo.',
  });
}

function diffOf({ path, from, write }: Change, { project, old, next }: Comparison): string {
  const mine = project.fileAt(from ?? path);
  // The user's file may hold an older secret, which we could not recognise.
  const isPrivate =
    (old.files.get(from ?? path)?.hashOnly ?? next.files.get(path)?.hashOnly) && mine?.text !== undefined;
  if (isPrivate) return `--- a/${path}\n+++ b/${path}\nThe record holds only its hash, so its lines cannot be shown\n`;
  return project.mask.conceal(unifiedDiff(path, mine && contentOf(mine), write?.content));
}
