import fs from 'node:fs';
import path from 'node:path';
import { RecipeRuntimeError } from '../base/errors';
import { asFailure } from '../base/failure';
import { lstatOf, shown } from '../base/paths';
import { Claims, withPlainName } from './claims';
import { conflictError, type ConflictPolicy, type ConflictQuestions } from './conflicts';
import { changesMode, type Content, contentAt, holds } from './content';
import { Folders } from './folders';
import { Journal } from './journal';
import { type FileRecord, type FileStatus, type Ledger, type Owner, wasWritten } from './ledger';
import type { Edit, Rendering } from './rendering';
import type { Underlay } from './underlay';

export interface TransactionOptions {
  /** The folder to write in. */
  root: string;
  owner: Owner;
  /** Without one, existing files are kept, except where a handler writes by itself. */
  policy?: ConflictPolicy;
  /** For our own files, which are no part of the run's result. */
  unlisted?: boolean;
}

export interface PutOptions {
  policy?: ConflictPolicy;
  /** The source file, for messages and to tell a rewrite from a collision. */
  origin?: string;
  /** Gives way, as fst's copy does, to whatever this transaction has put at the path already. */
  yields?: boolean;
  /** Tells apart the copies that `each` makes of one source file. */
  variant?: object;
  /** Later updates are to leave the file alone. */
  handOver?: boolean;
  /** Any difference in mode counts, not only in being executable. */
  exactMode?: boolean;
}

/** What transactions of one run share. */
export interface Shared {
  boundary: string;
  ledger: Ledger;
  questions: ConflictQuestions;
  open: Set<Transaction>;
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
  private readonly journal: Journal;
  private readonly folders: Folders;
  private readonly claims: Claims;
  private readonly records = new Map<string, FileRecord>();
  private readonly undecided = new Map<string, Content>();
  /** What was meant for each path that the rendering has yet to be told of. */
  private readonly uncaptured = new Map<string, Content>();
  private readonly claimPolicies = new Map<string, ConflictPolicy>();

  constructor(
    private readonly options: TransactionOptions,
    private readonly shared: Shared,
  ) {
    this.root = options.root;
    this.journal = new Journal(this.root);
    this.folders = new Folders(this.root, shared.boundary, this.journal);
    this.claims = new Claims(this.folders, this.journal, shared.underlay);
    shared.open.add(this);
  }

  folder(folder: string, { mode, origin }: { mode?: number; origin?: string } = {}): void {
    this.guarded(folder, origin, () => this.folders.ensure(folder, mode));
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

  put(
    file: string,
    content: Content,
    { policy = this.policyFor(file) ?? 'skip', origin, yields, variant, handOver, exactMode }: PutOptions = {},
  ): FileStatus {
    return this.guarded(file, origin, () => {
      this.folders.ensure(path.dirname(file));
      if (this.shared.underlay?.withdraw(file)) this.journal.forget(file);
      const existing = lstatOf(file);
      if (existing?.isDirectory()) {
        throw new RecipeRuntimeError({
          file: origin && shown(origin),
          message: `${shown(file)} is a folder, but a file is to be written there`,
          hint: 'Move the folder away.',
        });
      }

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
        this.journal.write(file, content, existing);
        status = 'replaced';
      } else {
        status = 'kept';
      }
      if (handOver) this.shared.rendering?.handedOver.add(file);
      if (this.shared.rendering) this.uncaptured.set(file, content);
      if (status === 'kept' && policy !== 'skip') this.undecided.set(file, content);
      else this.undecided.delete(file);
      this.records.set(file, { file, status, policy, owner: this.options.owner, origin, variant });
      return status;
    });
  }

  /** Changes a file by a function of its bytes, which are undefined where it is missing. Its mode stays. */
  edit(named: string, edit: Edit): void {
    this.guarded(named, undefined, () => {
      const { rendering } = this.shared;
      if (rendering && !rendering.edit(named, edit) && rendering.deferEdits) return;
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
      if (!same) this.journal.write(file, content, existing);
      if (!same) this.shared.underlay?.release(file);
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
      const existing = lstatOf(file);
      if (existing?.isDirectory()) return;
      if (existing) {
        this.folders.ensure(path.dirname(file));
        this.journal.remove(file, existing);
      }
      this.undecided.delete(file);
      this.records.delete(file);
      this.shared.rendering?.files.delete(file);
      if (this.journal.before(file))
        this.records.set(file, { file, status: 'removed', policy: 'overwrite', owner: this.options.owner });
      else
        this.shared.ledger.absentRemovals.push({
          file,
          status: 'removed',
          policy: 'overwrite',
          owner: this.options.owner,
        });
    });
  }

  /** Learns of a path that a handler may write by itself. */
  claim(file: string, { policy, origin, handOver }: PutOptions): void {
    this.guarded(file, origin, () => this.claims.add(file));
    for (const each of withPlainName(file)) {
      if (policy) this.claimPolicies.set(each, policy);
      if (handOver) this.shared.rendering?.handedOver.add(each);
    }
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
      this.shared.open.delete(this);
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
      const replace = await this.shared.questions.shouldReplace(file, contentAt(file), content);
      if (replace) this.put(file, content, { ...this.records.get(file), policy: 'overwrite' });
    }
    this.undecided.clear();
    for (const [file, meant] of this.uncaptured) {
      const record = this.records.get(file);
      // A handler may have changed its copy since.
      const onDisk = record?.status === 'kept' ? undefined : lstatOf(file);
      if (record)
        this.shared.rendering?.put(record, onDisk && wasWritten(record.status) ? contentAt(file, onDisk) : meant);
    }
    this.uncaptured.clear();
  }

  private async commit(): Promise<void> {
    await this.settleConflicts();
    this.shared.open.delete(this);
    this.journal.discard();
    this.shared.ledger.add(this.records.values(), this.journal.folders);
  }

  private policyFor(file: string): ConflictPolicy | undefined {
    return this.options.policy ?? (this.shared.ledger.recordOf(file) ? undefined : this.shared.fallback);
  }

  /** Records what a handler wrote by itself. As in fst its write stands, unless a policy was asked for. */
  private async settleClaim(file: string, refused: string[]): Promise<void> {
    if (wasWritten(this.records.get(file)?.status) || this.isShared(file)) return;
    const [before, now] = [this.journal.before(file), lstatOf(file)];
    const policy = this.claimPolicies.get(file) ?? this.policyFor(file) ?? 'overwrite';
    const record = (status: FileStatus) =>
      void this.records.set(file, { file, status, policy, owner: this.options.owner });
    // Read now, since a file that is to be kept gets its old content back.
    const touched = now?.isFile() && (now.mtimeMs !== before?.stats.mtimeMs || this.journal.hasChanged(file));
    if (touched && this.shared.rendering)
      this.uncaptured.set(file, { kind: 'bytes', bytes: fs.readFileSync(file), mode: now!.mode & 0o777 });
    if (!this.journal.hasChanged(file)) {
      if (!before || !now || now.mtimeMs === before.stats.mtimeMs) return;
      fs.utimesSync(file, before.stats.atimeMs / 1000, before.stats.mtimeMs / 1000);
      return record('identical');
    }
    if (!now) return;
    this.undecided.delete(file);
    // A preview applies the policy when it compares.
    if (!before || this.shared.underlay?.release(file)) return record('created');
    if (policy === 'error') return void refused.push(file);
    const stands =
      policy === 'ask'
        ? await this.shared.questions.shouldReplace(file, before.content, contentAt(file))
        : policy === 'overwrite';
    if (!stands) this.journal.restore(file);
    record(stands ? 'replaced' : 'kept');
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
    if (!this.shared.open.has(this)) {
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

function collision(file: string, first: string | undefined, second: string | undefined): RecipeRuntimeError {
  const [a, b] = [first, second].map((origin) => (origin ? shown(origin) : 'a handler'));
  if (first === second) {
    const hint = 'Put the item of "each" into its name, or into the "to" of the rule.';
    return new RecipeRuntimeError({ file: a, message: `${shown(file)} is made twice with different content`, hint });
  }
  return new RecipeRuntimeError({
    message: `${a} and ${b} both become ${shown(file)}`,
    hint: 'Rename one, or leave one out with a "files" rule.',
  });
}
