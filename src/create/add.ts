import { mergeData } from '../base/data';
import { UsageError } from '../base/errors';
import { relativePosix } from '../base/paths';
import type { RunResult } from '../context/result';
import type { Session } from '../context/session';
import type { TemplateAddress } from '../locate/template-address';
import { sharedPathError } from '../record/compose';
import { projectAround } from '../record/find-project';
import type { Origin } from '../record/origin';
import { readRecord } from '../record/read-record';
import { layerNameFor, type ProjectRecord } from '../record/record';
import { partsFor } from '../run/parts';
import { type FileCheck, settleConflictsFirst } from './conflicts-first';
import type { ProjectOptions } from './project-options';
import { isSameTemplate, originOf, runAndRecord } from './recorded-run';
import { openTemplate } from './template';

type Options = Omit<ProjectOptions, 'output'> & { as?: string };

/** Applies a further template to the project around the working folder. Where there is none, it starts one. */
export async function addTemplate(address: TemplateAddress, given: Options, session: Session): Promise<RunResult> {
  const project = projectAround(session.cwd);
  const options = { ...given, output: project ?? session.cwd };
  if (!options.dryRun) await session.heldFolders.hold(options.output);
  const old = project === undefined ? undefined : readRecord(project);
  const template = await openTemplate(address, session, options.kind);
  const origin = originOf(template, options, session);
  const name = freeName(options.as, origin, old);

  const own = await partsFor(options, session);
  const layers = old?.layers ?? [];
  const defaults = layers.reduceRight((all, { answers }) => mergeData(all, answers), {});
  const destinationName = layers[0]?.destination ?? own.destinationName;
  const parts = { ...own, answers: { ...own.answers, defaults }, destinationName };
  const readers = [template.read];
  const writing = await settleConflictsFirst(
    readers,
    parts,
    options,
    session,
    old && refuseSharedPaths(name, old, options),
  );
  const recordedAs = options.lock === false ? undefined : name;
  return runAndRecord({ name: recordedAs, readers, origin: () => origin, parts, options, writing, old }, session);
}

function freeName(wanted: string | undefined, origin: Origin, old: ProjectRecord | undefined): string {
  if (wanted !== undefined && !/^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u.test(wanted)) {
    throw new UsageError({
      message: `"${wanted}" cannot name a template`,
      hint: 'Use letters, digits, dots and dashes.',
    });
  }
  const name = wanted ?? layerNameFor(origin.template);
  const twin = wanted === undefined ? old?.layers.find((layer) => isSameTemplate(layer, origin)) : undefined;
  if (twin) {
    throw new UsageError({
      message: `the project has this template already, as "${twin.name}"`,
      hint: `fst update --layer ${twin.name} brings it up to date. To add it once more, give it another name with --as.`,
    });
  }
  if (!old?.layers.some((layer) => layer.name === name)) return name;
  throw new UsageError({
    message: `the project has a template named "${name}" already`,
    hint: 'Choose another name with --as.',
  });
}

function refuseSharedPaths(name: string, old: ProjectRecord, { output, conflict }: ProjectOptions): FileCheck {
  return (file, { policy }) => {
    const shared = relativePosix(output, file);
    const owner = old.files.get(shared)?.layer;
    const isSettled = policy === 'skip' || policy === 'overwrite' || conflict === 'ask';
    if (owner !== undefined && !isSettled) throw sharedPathError(shared, [owner, name]);
  };
}
