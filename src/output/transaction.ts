import fs from 'node:fs';
import path from 'node:path';
import { RecipeRuntimeError } from '../base/errors';
import { asFailure } from '../base/failure';
import { lstatOf, shown, statOf } from '../base/paths';
import { conflictError, type ConflictPolicy, type ConflictQuestions } from './conflicts';
import { changesMode, type Content, contentAt, holds } from './content';
import { Claims, withPlainName } from './handler-claims';
import { Journal } from './journal/journal';
import type { NewEntry, StagingOptions } from './journal/staged-copy';
import { type FileRecord, type FileStatus, type Ledger, wasWritten } from './ledger';
import { Folders } from './output-folders';
import type { Edit, Rendering } from './rendering';
import { RenderingFeed } from './rendering-feed';
import type { Underlay } from './underlay';
import { WriteDoor } from './write-door';
import type { PutOptions, TransactionOptions } from './write-options';
import { assertWritable, collision, folderInTheWay } from './write-refusals';

/** What transactions of one run share. */
export interface Shared {
  boundary: string;
  ledger: Ledger;
  questions: ConflictQuestions;
  /** Not a Set: V8 chains a set's outgrown tables, which would keep every ended transaction in memory for long. */
  open: Transaction[];
  realOf?: (file: string) => string;
  /** In a preview: the real folder, which shows through where a handler or an edit looks. */
  underlay?: Underlay;
  fallback?: ConflictPolicy;
  rendering?: Rendering;
}

/**
 * One recipe's changes, which land all or none. They reach the disk at once, because fst's handlers read and
 * write there between our calls; conflicts that need a decision wait for `commit`.
 */
export class Transaction {
  readonly root: string;
  private readonly door: WriteDoor;
  private readonly journal: Journal;
  private readonly folders: Folders;
  private readonly claims: Claims;
  private readonly records = new Map<string, FileRecord>();
  private readonly undecided = new Map<string, Content>();
  /** Conflicts that the user has said to replace. */
  private readonly agreed = new Set<string>();
  private readonly feed?: RenderingFeed;
  private readonly claimPolicies = new Map<string, ConflictPolicy>();

  constructor(
    private readonly options: TransactionOptions,
    private readonly shared: Shared,
  ) {
    this.root = options.root;
    this.door = new WriteDoor(options.grant, shared.realOf);
    this.journal = new Journal(this.root, options.logsAll);
    this.folders = new Folders(this.root, shared.boundary, this.journal, shared.ledger);
    this.claims = new Claims(this.folders, this.journal, shared.underlay);
    this.feed = shared.rendering && new RenderingFeed(shared.rendering, options);
    shared.open.push(this);
  }

  folder(folder: string, { mode, origin }: { mode?: number; origin?: string } = {}): void {
    this.guarded(folder, origin, () => {
      this.door.passFolder(folder);
      this.folders.ensure(folder, mode);
    });
    this.shared.rendering?.folders.add(folder);
  }

  /** Removes a folder that this transaction made, if it has stayed empty. */
  dropIfEmpty(folder: string): void {
    if (folder === this.root || this.isShared(folder)) return;
    this.shared.rendering?.folders.delete(folder);
    this.journal.dropFolder(folder);
    this.folders.ready.delete(folder);
  }

  /** Removes any folder that is empty. */
  removeIfEmpty(folder: string): void {
    this.guarded(folder, undefined, () => {
      if (!lstatOf(folder)?.isDirectory()) return;
      this.door.passChange('remove', folder);
      this.folders.ensure(path.dirname(folder));
      this.journal.removeFolder(folder);
      this.folders.ready.delete(folder);
    });
  }

  /** Removes a file or an empty folder, and the folders above it that are empty then. */
  removeWithEmptyFolders(file: string): void {
    this.remove(file);
    for (let folder = file; folder !== this.root; folder = path.dirname(folder)) this.removeIfEmpty(folder);
  }

  /** Forgets which folders exist, for when a script has had its turn. */
  refresh(): void {
    this.folders.ready.clear();
  }

  /** Forgets the new files that a script has removed again. */
  dropVanished(): void {
    for (const [file, { status }] of this.records)
      if (status === 'created' && !lstatOf(file)) this.records.delete(file);
  }

  put(
    file: string,
    content: Content,
    { policy = this.policyFor(file) ?? 'skip', origin, yields, variant, handOver, exactMode }: PutOptions = {},
  ): FileStatus {
    return this.guarded(file, origin, () => {
      this.door.pass(file, content);
      this.folders.ensure(path.dirname(file));
      if (this.shared.underlay?.withdraw(file)) this.journal.forget(file);
      const existing = lstatOf(file);
      if (existing?.isDirectory()) throw folderInTheWay(file, origin);

      const earlier = this.records.get(file)?.status === 'removed' ? undefined : this.records.get(file);
      const handlerWrote = this.claims.files.has(file) && this.journal.hasChanged(file);
      if (yields && (earlier || handlerWrote)) return 'identical';
      const same = existing !== undefined && holds(file, existing, content);
      const isRewrite = earlier?.origin === origin && earlier?.variant === variant;
      if (earlier && !isRewrite && !same && earlier.status !== 'kept') throw collision(file, earlier.origin, origin);

      let status: FileStatus;
      if (!existing || wasWritten(earlier?.status) || handlerWrote) {
        this.journal.write(file, content, existing);
        status = this.journal.before(file) ? 'replaced' : 'created';
      } else if (same && !(policy === 'overwrite' && changesMode(existing, content, exactMode))) {
        status = 'identical';
      } else if (policy === 'overwrite') {
        if (!this.options.isForced && !this.agreed.has(file)) this.door.passChange('replace', file);
        assertWritable(file, existing, content);
        this.journal.write(file, content, existing);
        status = 'replaced';
      } else {
        status = 'kept';
      }
      if (handOver) this.shared.rendering?.handedOver.add(file);
      this.feed?.note(file, content);
      if (status === 'kept' && policy !== 'skip') this.undecided.set(file, content);
      else this.undecided.delete(file);
      this.records.set(file, { file, status, policy, owner: this.options.owner, origin, variant, exactMode });
      return status;
    });
  }

  /** Copies files and whole folders that the root lacks. Those that `onPlaced` does not hear of must be `put`. */
  async copyNew(entries: NewEntry[], options: StagingOptions): Promise<void> {
    if (!this.door.isWideOpen) return;
    const onPlaced = (entry: NewEntry): void => {
      for (const { name } of entry.folders) this.folder(this.root + name);
      for (const name of entry.files.concat(entry.links ?? [])) {
        const [file, origin] = [this.root + name, options.source + name];
        const policy = this.policyFor(file) ?? 'skip';
        this.records.set(file, { file, status: 'created', policy, owner: this.options.owner, origin });
        this.feed?.note(file, contentAt(file));
      }
      options.onPlaced(entry);
    };
    await this.journal.copyNew(entries, { ...options, onPlaced });
  }

  /** Changes a file by a function of its bytes, which are undefined where it is missing. Its mode stays. */
  edit(named: string, edit: Edit): void {
    this.guarded(named, undefined, () => {
      this.door.passChange('edit', named);
      this.door.pass(named);
      const { rendering } = this.shared;
      const current = () => (statOf(named)?.isFile() ? fs.readFileSync(named) : null);
      if (rendering && !rendering.edit(named, edit, current) && rendering.deferEdits) return;
      this.folders.ensure(path.dirname(named));
      const file = lstatOf(named)?.isSymbolicLink() ? this.folders.follow(named) : named;
      const earlier = this.records.get(file);
      this.shared.underlay?.showUnlessReplaced(file, earlier ?? this.shared.ledger.recordOf(file));
      const existing = lstatOf(file);
      const content: Content = {
        kind: 'bytes',
        bytes: edit.apply(existing && fs.readFileSync(file)),
        mode: existing ? existing.mode & 0o777 : edit.mode,
      };
      const same = existing !== undefined && holds(file, existing, content);
      if (!same) {
        if (!wasWritten(earlier?.status)) assertWritable(file, existing);
        this.journal.write(file, content, existing);
        this.shared.underlay?.release(file);
      }
      if (earlier && (same || wasWritten(earlier.status))) return;
      const status = same ? 'identical' : existing ? 'edited' : 'created';
      this.records.set(file, {
        ...earlier,
        file,
        status,
        policy: 'overwrite',
        owner: this.options.owner,
        edited: true,
      });
    });
  }

  /** Removes a file or link, if one is there. A preview notes the wish, since the real folder may have it. */
  remove(file: string): void {
    this.guarded(file, undefined, () => {
      this.door.passChange('remove', file);
      const existing = lstatOf(file);
      if (existing?.isDirectory()) return;
      if (existing) {
        this.folders.ensure(path.dirname(file));
        this.journal.remove(file, existing);
      }
      this.undecided.delete(file);
      this.records.delete(file);
      this.shared.rendering?.files.delete(file);
      const record: FileRecord = { file, status: 'removed', policy: 'overwrite', owner: this.options.owner };
      if (this.journal.before(file)) this.records.set(file, record);
      else this.shared.ledger.absentRemovals.push(record);
    });
  }

  /** Learns of a path that a handler may write by itself. */
  claim(file: string, { policy, origin, handOver }: PutOptions): void {
    this.guarded(file, origin, () => {
      this.door.passChange('replace', file);
      this.claims.add(file, origin);
    });
    for (const each of withPlainName(file)) {
      if (policy) this.claimPolicies.set(each, policy);
      if (handOver) this.shared.rendering?.handedOver.add(each);
    }
  }

  /** Learns that a handler may go on to change a file just written for it. */
  lend(file: string, origin: string): void {
    this.claims.open(file, origin);
  }

  /** Learns that the handlers have finished with a source file, and so with the paths that they got for it. */
  finish(origin: string): void {
    this.claims.finish(origin);
  }

  /** Learns of a path that a handler says it wrote. */
  adopt(file: string): void {
    if (!this.records.has(file) && !this.claims.files.has(file) && !this.isShared(file))
      this.claims.addAfterwards(file);
  }

  assertInside(file: string, origin?: string): void {
    this.folders.assertInside(file, origin);
  }

  /** Runs `work`, then keeps all its changes, or none if it fails. */
  async run(work: () => void | Promise<void>): Promise<void> {
    try {
      await work();
      await this.commit();
    } catch (error) {
      this.close();
      this.journal.undo((file) => this.isShared(file));
      throw error;
    }
  }

  /** Refuses or asks about the conflicts so far. */
  async settleConflicts(): Promise<void> {
    const refused = [...this.undecided.keys()].filter(
      (file) => this.records.get(file)?.policy === 'error' && !this.shared.questions.isDecided(file),
    );
    for (const file of this.claims.files) await this.settleClaim(file, refused);
    this.claims.files.clear();
    if (refused.length > 0) throw conflictError(refused);

    for (const [file, content] of this.undecided) {
      if (this.shared.questions.isEditedAlike(file)) this.records.get(file)!.status = 'identical';
      const replace = await this.shared.questions.shouldReplace(file, contentAt(file), content);
      if (!replace) continue;
      this.agreed.add(file);
      this.put(file, content, { ...this.records.get(file), policy: 'overwrite' });
    }
    this.undecided.clear();
    this.feed?.flush(this.records);
  }

  private async commit(): Promise<void> {
    if (this.undecided.size + this.claims.files.size > 0 || this.feed?.isBehind) await this.settleConflicts();
    this.close();
    this.journal.commit();
    this.shared.ledger.add(this.records.values(), this.journal.folders);
  }

  private close(): void {
    const index = this.shared.open.indexOf(this);
    if (index !== -1) this.shared.open.splice(index, 1);
  }

  private policyFor(file: string): ConflictPolicy | undefined {
    return this.options.policy ?? (this.shared.ledger.recordOf(file) ? undefined : this.shared.fallback);
  }

  /** Records what a handler wrote by itself. As in fst its write stands, unless a policy was asked for. */
  private async settleClaim(file: string, refused: string[]): Promise<void> {
    if (wasWritten(this.records.get(file)?.status) || this.isShared(file)) return;
    const policy = this.claimPolicies.get(file) ?? this.policyFor(file) ?? 'overwrite';
    // Read now, since a file that is to be kept gets its old content back.
    const written = this.feed && this.claims.written(file);
    if (written) this.feed.note(file, written);
    const status = await this.claims.settle(file, policy, this.shared.questions);
    if (status === 'conflict') refused.push(file);
    if (status && status !== 'identical') this.undecided.delete(file);
    if (status) this.records.set(file, { file, status, policy, owner: this.options.owner });
  }

  /** Whether a recipe running beside this one uses the path, so that it is not ours to remove or restore. */
  private isShared(file: string): boolean {
    if (wasWritten(this.records.get(file)?.status)) return false;
    for (const other of this.shared.open) {
      if (other !== this && (other.folders.ready.has(file) || wasWritten(other.records.get(file)?.status))) return true;
    }
    // Nothing stood here when we looked, so a recipe that has since finished put it there.
    return !this.journal.before(file) && wasWritten(this.shared.ledger.recordOf(file)?.status);
  }

  private guarded<T>(file: string, origin: string | undefined, change: () => T): T {
    if (!this.shared.open.includes(this)) {
      throw new RecipeRuntimeError({
        message: `a handler asked to write ${shown(file)} after its recipe had ended`,
        hint: 'Await everything that the handler starts.',
      });
    }
    this.assertInside(file, origin);
    try {
      return change();
    } catch (error) {
      throw asFailure(error, `write ${shown(file)}`);
    }
  }
}
