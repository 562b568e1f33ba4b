import path from 'node:path';
import { CancelledError, type FstError, UsageError } from '../../base/errors';
import { asFailure } from '../../base/failure';
import { isInside, realLocation, shown, statOf } from '../../base/paths';
import { remove } from '../../base/remove';
import type { RunResult } from '../../context/result';
import type { Session } from '../../context/session';
import { createProject } from '../../create/create';
import type { ProjectOptions } from '../../create/project-options';
import { openTemplate } from '../../create/template';
import type { TemplateAddress } from '../../locate/template-address';
import { Rendering } from '../../output/rendering';
import { plan, type PlannedRun } from '../../run/engine';
import { partsFor, type RunParts } from '../../run/parts';
import { noScripts } from '../../scripts/script-runner';
import { inScratch } from '../../targets/in-scratch';
import { Mirror } from '../../targets/mirror';
import { FolderWatcher, isEditorLitter } from './folder-watcher';
import { type Change, FollowingFolder, type RenderedFiles } from './follow-rendering';

export type WatchEvent =
  | { type: 'created'; result: RunResult }
  | { type: 'rendered'; changes: Change[]; durationMs: number }
  | { type: 'failed'; error: FstError };

export interface WatchOptions extends ProjectOptions {
  onRound: (event: WatchEvent) => void;
}

/** Creates a project, and renders it again at each change of the template, until the session is cancelled. */
export async function watchTemplate(address: TemplateAddress, options: WatchOptions, session: Session): Promise<void> {
  if (address.kind === 'remote') {
    throw new UsageError({
      message: `--watch needs a template on this machine, not ${address.written}`,
      hint: 'Clone it, and give its folder.',
    });
  }
  const home = statOf(address.path)?.isFile() ? path.dirname(address.path) : address.path;
  if (realLocation(home) === realLocation(options.output)) {
    throw new UsageError({
      message: `--watch would write into the template's own folder, ${shown(home)}`,
      hint: 'Name another folder after the template.',
    });
  }
  // Every round shares these, and so has the same answers, random values and time.
  const parts = await partsFor(options, session);
  await new Watch(address, home, parts, options, session).run();
}

class Watch {
  private readonly roots: Set<string>;
  private readonly watcher: FolderWatcher;
  private readonly scratch: string;
  /** Undefined until the project has been created. */
  private project?: FollowingFolder;

  constructor(
    private readonly address: TemplateAddress,
    home: string,
    private readonly parts: RunParts,
    private readonly options: WatchOptions,
    private readonly session: Session,
  ) {
    this.roots = new Set([home]);
    this.watcher = new FolderWatcher((file) => file === options.output);
    this.scratch = session.scratch.folder();
  }

  async run(): Promise<void> {
    const { signal, heldFolders } = this.session;
    try {
      while (!signal.aborted) {
        await this.round();
        heldFolders.release();
        remove(this.scratch);
        await this.watcher.nextChange(signal);
      }
      throw signal.reason;
    } finally {
      this.watcher.close();
    }
  }

  private async round(): Promise<void> {
    const { address, options, session } = this;
    const { answers, dice } = this.parts;
    const started = performance.now();
    // Before the template is read, so that no save falls between the two.
    this.watcher.cover(this.roots);
    let files: RenderedFiles;
    try {
      files = await this.render();
      if (this.project) return options.onRound(await this.follow(this.project, files, started));
    } catch (thrown) {
      const error = asFailure(thrown, 'render the template');
      const isFaultOfCall = !this.project && error instanceof UsageError;
      if (error instanceof CancelledError || isFaultOfCall) throw error;
      return options.onRound({ type: 'failed', error: session.redactor.error(error) });
    }
    // A record would be out of date at the first save.
    const result = await createProject(address, { ...options, lock: false, begun: { answers, dice } }, session);
    options.onRound({ type: 'created', result });
    this.project = new FollowingFolder(options.output, files);
  }

  private async follow(project: FollowingFolder, files: RenderedFiles, started: number): Promise<WatchEvent> {
    const { heldFolders, redactor } = this.session;
    await heldFolders.hold(this.options.output);
    const changes = (await project.follow(files)).map(({ path, status, diff }) => ({
      path: redactor.text(path),
      status,
      diff: diff && redactor.text(diff),
    }));
    return { type: 'rendered', changes, durationMs: Math.round(performance.now() - started) };
  }

  /** What the template gives in an empty folder, without its scripts. */
  private async render(): Promise<RenderedFiles> {
    const { parts, options, session } = this;
    session.fetcher.forgetCheckouts();
    const template = await openTemplate(this.address, session, options.kind);
    const rendering = new Rendering(true);
    const target = inScratch(options.output, new Mirror(this.scratch), { rendering });
    const run = await plan(session, [template.read], { ...parts, target, runner: noScripts(), onEvent: undefined });
    const { recipes } = await run.execute().finally(() => this.watchInputsOf(run));
    for (const { name, status, reason = '' } of recipes) {
      if (status === 'not-previewable')
        session.warn({ message: `"${name}" needs a script, so it is not rendered again`, details: [reason] });
    }
    const files = [...rendering.files].map(([file, made]) => [target.realOf(file), made] as const);
    return new Map(files.filter(([file]) => isInside(options.output, file) && !isEditorLitter(file)));
  }

  /** A template may take recipes, sources and handlers from outside its folder. */
  private watchInputsOf({ graph, trees, modules }: PlannedRun): void {
    const ownNodes = [...graph.nodes].filter(({ entry }) => !entry.file.fetched);
    const folders = [
      ...ownNodes.flatMap((node) => [node.entry.file.folder ?? [], trees.get(node)?.folder ?? []].flat()),
      ...modules.files.map((file) => path.dirname(file)),
    ];
    const covered = [...this.roots, this.options.output, this.session.scratch.location!];
    const further = folders.filter((folder) => !covered.some((root) => isInside(root, folder)));
    for (const folder of further) this.roots.add(folder);
    if (further.length > 0) this.watcher.cover(this.roots);
  }
}
