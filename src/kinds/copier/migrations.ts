// Which of `_migrations` lie between two versions of a template.
import { Dict, str, type Value } from '../../jinja';
import type { OwnCommand } from '../../recipe/adaptation';
import { comparePep440, type Pep440, readPep440 } from '../../sources/pep440';
import { refuse } from './config';
import { PyVersion } from './py-version';
import type { Scope } from './scope';
import { commandOf, taskOf } from './tasks';
import type { VersionNames } from './version';

type Stage = 'before' | 'after';

/** `from` and `to` are as `git describe` gives them. */
interface Step {
  from: string;
  to: string;
  versionNames: VersionNames;
}

export function migrationCommands(stage: Stage, { from, to, versionNames }: Step, scope: Scope): OwnCommand[] {
  const { settings, foreign } = scope.template;
  const versionOf = (described: string) => versionDescribedAs(versionNames.get(described) ?? described);
  const [old, fresh] = [versionOf(from), versionOf(to)];
  const facts = {
    stage,
    copier_operation: 'update',
    version_from: from,
    version_to: to,
    version_pep440_from: new PyVersion(old),
    version_pep440_to: new PyVersion(fresh),
  };
  return settings.list('_migrations').flatMap((migration) => {
    const keys = migration instanceof Dict ? migration : new Dict([['command', migration]]);
    const written = keys.has('version') ? str(keys.get('version') ?? null) : undefined;
    const version = written === undefined ? undefined : readPep440(written);
    if (written !== undefined && !version) refuse(settings.placeOf('_migrations'), `"${written}" is not a version`);
    if (version && (comparePep440(version, old) <= 0 || comparePep440(version, fresh) > 0)) return [];
    const own = version
      ? { ...facts, version_current: written!, version_pep440_current: new PyVersion(version) }
      : facts;
    return tasksAt(stage, keys).flatMap(
      (task) => commandOf(taskOf(task, '_migrations', settings), scope, foreign.output, own) ?? [],
    );
  });
}

/** The older form lists the tasks of each stage. In the newer a migration is one task, by default for afterwards. */
function tasksAt(stage: Stage, migration: Dict): Value[] {
  if (migration.has('before') || migration.has('after')) return [migration.get(stage) ?? []].flat();
  return migration.has('when') || stage === 'after' ? [migration] : [];
}

/** A commit after a tag counts as a later version than that tag, and one with no version before it as 0. */
function versionDescribedAs(described: string): Pep440 {
  const [, tag = described, distance, id] = /^(.+)-(\d+)-g([\da-f]+)$/.exec(described) ?? [];
  const isCommit = /^[\da-f]{7,}$/.test(described) && !/^(19|20)\d{6}$/.test(described);
  const base = (isCommit ? undefined : readPep440(tag)) ?? readPep440('0.0.0')!;
  return (distance && readPep440(`${base.text}.post${distance}.dev0+${id}`)) || base;
}
