// Which of a template's migrations an update has to make.
import path from 'node:path';
import type { Place } from '../../base/diagnostic';
import { InvalidSchemaError } from '../../base/errors';
import { isRecordName } from '../../base/own-names';
import { isGitsOwn } from '../../doors/local-paths';
import { inReadingOrder, type RecipeNode } from '../../graph/node';
import type { OwnCommand } from '../../recipe/adaptation';
import type { MigrationSchema } from '../../recipe/schema';
import type { LockedSource, MigrationState } from '../../record/lock-schema';
import type { RecordedLayer } from '../../record/record';
import type { RenderedLayer } from '../../record/rendered-layer';

export interface Migration {
  layer: RenderedLayer;
  node: RecipeNode;
  version: string;
  /** What scripts get as FST_FROM_VERSION and FST_TO_VERSION. */
  from: string;
  to: string;
  /** Old and new paths in the project. */
  moves: [from: string, to: string][];
  /** The scripts that have yet to run. */
  before?: string;
  after?: string;
  /** From an adapter: what is run for each of those, which then only name it. */
  commands?: Record<'before' | 'after', OwnCommand[]>;
  place: (key: string) => Place;
}

/** In the order of their versions. Those whose `after` script is still owed come too. */
export async function dueMigrations(layer: RenderedLayer, recorded: RecordedLayer): Promise<Migration[]> {
  const nodes = inReadingOrder(layer.run.graph.roots).filter((node) => node.status === 'done');
  const listed = nodes.flatMap((node) =>
    (node.entry.fields.migrations ?? []).map((own, index) => ({ node, own, index })),
  );
  if (listed.length === 0) return [];
  const { compareVersions, isVersionTag } = await import('../../sources/version-tags');
  const [from, to] = [versionOf(recorded.template), versionOf(layer.facts.template)];
  const state = recorded.migrations ?? {};

  // A branch or a folder has no version, so there a migration is due when it is new in the list.
  const isAhead = (version: string) =>
    isVersionTag(from) ? compareVersions(version, from) > 0 : !state.listed?.includes(version);
  const isReached = (version: string) => !isVersionTag(to) || compareVersions(version, to) <= 0;
  const migrations: Migration[] = [];
  for (const { node, own, index } of listed.sort((a, b) => compareVersions(a.own.version, b.own.version))) {
    const { version, before, after } = own;
    const place = (key: string) => node.entry.place('migrations', index, key);
    const owed = state.owed?.find((each) => each.version === version);
    if (owed && after) migrations.push({ layer, node, ...owed, moves: [], after, place });
    if (state.made?.includes(version) || !isAhead(version) || !isReached(version)) continue;
    const moves = await movesOf(own, index, node, layer);
    const isPrepared = state.prepared?.includes(version);
    migrations.push({ layer, node, version, from, to, moves, before: isPrepared ? undefined : before, after, place });
  }
  return migrations;
}

/** The layer's state once its files have been changed. */
export function withMigrationsMade(
  { facts }: RenderedLayer,
  recorded: RecordedLayer,
  own: Migration[],
): MigrationState | undefined {
  const made = [...new Set([...(recorded.migrations?.made ?? []), ...own.map(({ version }) => version)])];
  if (made.length === 0) return facts.migrations;
  const owed = own.filter(({ after }) => after).map(({ version, from, to }) => ({ version, from, to }));
  return { ...facts.migrations, made, owed: owed.length > 0 ? owed : undefined };
}

/** Where all the moves together take a path of the project. */
export function movedPath(name: string, migrations: Migration[]): string {
  let current = name;
  for (const { moves } of migrations) {
    const inside = moves.filter(([from]) => current === from || current.startsWith(`${from}/`));
    // The moves of one migration happen at once, and the one that names a path most closely counts.
    const [move] = inside.sort(([a], [b]) => b.length - a.length);
    if (move) current = move[1] + current.slice(move[0].length);
  }
  return current;
}

function versionOf({ tag, version, ref, commit }: LockedSource): string {
  return tag ?? version ?? ref?.replace(/^refs\/tags\//, '') ?? commit ?? '';
}

async function movesOf({ move = {} }: MigrationSchema, index: number, node: RecipeNode, { run }: RenderedLayer) {
  const moves: Migration['moves'] = [];
  for (const [old, fresh] of Object.entries(move)) {
    const at = ['migrations', index, 'move', old];
    const pathOf = async (written: string): Promise<string> => {
      const name = path.posix
        .normalize((await run.keys.render(written, node, at)).replaceAll('\\', '/'))
        .replace(/\/$/, '');
      const leavesProject = /^(\.{0,2}(\/|$)|[a-z]:)/i.test(name);
      if (!leavesProject && !isRecordName(name) && !isGitsOwn(path.normalize(name))) return name;
      const hint = 'Name a file or folder inside the project, from its top. Its record and .git cannot be moved.';
      throw new InvalidSchemaError({
        ...node.entry.place(...at),
        message: `"${written}" is not a path that a migration may move`,
        hint,
      });
    };
    moves.push([await pathOf(old), await pathOf(fresh)]);
  }
  return moves;
}
