import path from 'node:path';
import { UsageError } from '../base/errors';
import { LOCK_NAME } from '../base/own-names';
import { shown, statOf } from '../base/paths';
import type { Session } from '../context/session';
import { openTemplate } from '../create/template';
import type { TemplateAddress } from '../locate/template-address';
import type { KindName } from '../recipe/schema';
import { RecordBuilder } from '../record/build-record';
import { compose } from '../record/compose';
import { hasRecord } from '../record/find-project';
import { lockTemplate, pinOf } from '../record/origin';
import { Project } from '../record/project-files';
import { layerNameFor } from '../record/record';
import { writeRecord } from '../record/write-record';
import { partsFor } from '../run/parts';
import { noScripts } from '../scripts/script-runner';
import { type LocalChange, localChangesOf } from './local-changes';
import { renderLayer } from './templates/render-layer';
import type { UpdateOptions } from './update-options';

export interface AdoptOptions extends Omit<
  UpdateOptions,
  'ref' | 'template' | 'format' | 'layer' | 'drop' | 'ask' | 'dryRun' | 'diff'
> {
  subdir?: string;
  kind?: KindName;
  /** Replace a record that exists. */
  force?: boolean;
}

export async function adoptProject(
  address: TemplateAddress,
  root: string,
  options: AdoptOptions,
  session: Session,
): Promise<LocalChange[]> {
  if (!statOf(root)?.isDirectory()) {
    const hint = 'To start a project there, use fst create.';
    throw new UsageError({ message: `${shown(root)} is not a folder`, hint });
  }
  await session.heldFolders.hold(root);
  if (hasRecord(root) && !options.force) {
    const hint = 'Use fst update, or replace it with --force.';
    throw new UsageError({ message: `${shown(path.join(root, LOCK_NAME))} exists already`, hint });
  }
  const runner = noScripts(options.scripts === false ? [] : ['shape']);
  const parts = { ...(await partsFor({ ...options, output: root }, session)), cwd: root, runner };
  const { kind, read, address: opened } = await openTemplate(address, session, options.kind);
  const template = lockTemplate(opened, root, session);
  const origin = { template, kind, pinned: pinOf(template, options.pin) };
  const project = new Project(root);
  const request = { name: layerNameFor(template), readers: [read], origin: () => origin, parts };
  const layer = await renderLayer(request, { project }, session);
  const composition = await compose([layer.output], undefined, project.mask);
  const record = new RecordBuilder(project, session).build([layer], composition, []);
  await writeRecord(root, record);
  return localChangesOf(record, new Project(root, project.mask));
}
