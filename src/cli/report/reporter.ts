import { inspect, stripVTControlCharacters } from 'node:util';
import type { Diagnostic } from '../../base/diagnostic';
import type { FstError } from '../../base/errors';
import { counted } from '../../base/wording';
import type { RunEvent } from '../../context/events';
import type { RecipeResult, RunResult } from '../../context/result';
import { duration, printable, size, styleFor } from '../../report/style';
import { formatDiagnostic } from './diagnostics';
import { Bursts } from './line-batches';
import { LiveLines } from './live-lines';
import { fileCounts, recipeTally, whatWasMade } from './summary';
import { TypedAnswers } from './typed-answers';

const LEVELS = ['none', 'error', 'warn', 'info', 'log', 'debug'] as const;
type Level = (typeof LEVELS)[number];

/** The live line for work outside a recipe's start and end, such as a rendering for an update. */
const SHARED_LINE = -1;

const COME_IN_BURSTS = new Set<RunEvent['type']>(['recipe-start', 'script-output', 'recipe-end']);

/** FST_LOG names the level to start from; each -v is a step up and each -s a step down. */
export function logLevel(steps: number): number {
  const named = LEVELS.indexOf(process.env.FST_LOG?.toLowerCase().replace('trace', 'error') as Level);
  return (named === -1 ? LEVELS.indexOf('info') : named) + steps;
}

function isWork(event: RunEvent): boolean {
  return event.type === 'recipe-start' || (event.type === 'step' && /^(before|after|finish|update)$/.test(event.step));
}

/** Shows a run on stderr: plain lines, and in a terminal a live line for each running recipe too. */
export class Reporter {
  readonly warnings: Diagnostic[] = [];
  /** What a person has answered. */
  readonly answers = new TypedAnswers();
  /** Is called when a run goes beyond reading and asking. */
  onWork?: () => void;
  readonly style = styleFor(process.stderr);
  private readonly live?: LiveLines;
  /** It moves on by the time that a person takes to answer. */
  private started = Date.now();
  private readonly running = new Set<number>();
  /** The warnings of attempts that were given up, which are still on the screen. */
  private readonly warnedBefore = new Set<string>();
  private focus?: { showsCommands: boolean };
  private readonly bursts = new Bursts((text) => {
    this.live?.clear();
    process.stderr.write(text);
  });
  /** Lines that came while a question was on the screen. */
  private held?: string[];

  constructor(
    private readonly level: number,
    live: boolean,
  ) {
    if (live && this.shows('info')) this.live = new LiveLines(process.stderr, this.style);
  }

  readonly onEvent = (event: RunEvent): void => {
    if (isWork(event)) this.onWork?.();
    this.show(event);
    // After any other event the user's code may run, which can print, exit or never return.
    if (!COME_IN_BURSTS.has(event.type)) this.bursts.flush();
  };

  private show(event: RunEvent): void {
    if (event.type === 'warning') return this.warn(event.warning);
    if (event.type === 'answer') return this.answers.note(event);
    if (event.type === 'waiting')
      return this.say('warn', `Waiting for another fst run to finish in ${printable(event.folder)}`);
    if (event.type === 'recipe-start') this.running.add(event.recipe.id);
    const id = this.running.has(event.recipe.id) ? event.recipe.id : SHARED_LINE;
    const name = printable(event.recipe.name);
    const labelled = (level: Level, text: string): void => {
      if (this.shows(level))
        this.saySoon(
          level,
          text.replace(/^/gm, () => `${this.style.dim(`[${name}]`)} `),
        );
    };
    switch (event.type) {
      case 'recipe-start':
        this.live?.set(id, name);
        return labelled('log', 'started');
      case 'step':
        // git may ask for a password now, and a redrawn line would wipe its question out.
        if (event.step === 'fetch') this.live?.delete(id);
        else this.live?.set(id, `${name} ${this.style.dim(printable(event.detail ?? event.step))}`);
        if (event.detail === undefined) return labelled('debug', event.step);
        return labelled(
          this.focus?.showsCommands === false ? 'log' : 'info',
          `${event.step}: ${printable(event.detail)}`,
        );
      case 'progress': {
        const amount = (count: number) => (event.unit === 'bytes' ? size(count) : String(count));
        const text = [event.done, event.total]
          .flatMap((count) => (count === undefined ? [] : [amount(count)]))
          .join(' of ');
        return this.live?.set(id, `${name} ${this.style.dim(event.unit === 'bytes' ? text : `${text} ${event.unit}`)}`);
      }
      case 'script-output':
        // Of a line that redraws itself, only the last state matters.
        return labelled('info', stripVTControlCharacters(event.line.split('\r').findLast(Boolean) ?? ''));
      case 'log':
        return labelled(event.level, event.message);
      case 'recipe-end':
        this.running.delete(event.recipe.id);
        this.live?.delete(id);
        return this.ended(name, event.result, labelled);
    }
  }

  /** For those who use a template: its recipes are its author's business, and show only with -v or when they fail. */
  focusOnFiles(focus: { showsCommands: boolean }): void {
    this.focus = focus;
  }

  say(level: Level, text: string): void {
    this.saySoon(level, text);
    this.bursts.flush();
  }

  private saySoon(level: Level, text: string): void {
    if (!this.shows(level)) return;
    if (this.held) this.held.push(text);
    else this.bursts.add(text);
  }

  warn(warning: Diagnostic): void {
    this.warnings.push(warning);
    if (!this.warnedBefore.has(JSON.stringify(warning)))
      this.say('warn', formatDiagnostic(warning, 'warning', this.style));
  }

  /** For a command that begins again, because an earlier answer has changed. */
  startOver(): void {
    this.rest();
    this.answers.clear();
    for (const warning of this.warnings.splice(0)) this.warnedBefore.add(JSON.stringify(warning));
  }

  sayHowToRepeat(): void {
    for (const line of this.answers.howToRepeat()) this.say('error', printable(line));
  }

  error(error: FstError): void {
    if (error.headline) this.say('error', this.style.red(error.headline));
    for (const fault of error.diagnostics) this.say('error', formatDiagnostic(fault, 'error', this.style));
    this.say(
      'debug',
      error.cause instanceof Error
        ? `${error.stack}\nCaused by: ${error.cause.stack}`
        : (error.stack ?? inspect(error)),
    );
  }

  summary(result: RunResult): void {
    const { files, recipes, dryRun } = result;
    const isBrief = this.focus !== undefined && !this.shows('log');
    if (!result.ok) return recipeTally(result, isBrief).forEach((line) => this.say('error', printable(line)));
    if (dryRun) return this.say('info', `Dry run, nothing written. A real run: ${fileCounts(files)}.`);
    if (this.shows('log')) for (const file of files) this.say('log', `${file.status} ${printable(file.path)}`);
    const kept = files.filter((file) => file.status === 'kept').map((file) => file.path);
    if (kept.length > 0) {
      const message = `kept ${counted(kept.length, 'existing file that differs', 'existing files that differ')} from the template`;
      this.say(
        'warn',
        formatDiagnostic(
          { message, details: kept, hint: '--dry-run --diff shows the differences; --force replaces them.' },
          'warning',
          this.style,
        ),
      );
    }
    const time = duration(Date.now() - this.started);
    const done = this.style.green('Done:');
    if (this.focus) return this.say('info', `${done} ${whatWasMade(result, time, process.stderr.columns || 80)}`);
    const count = counted(recipes.filter((recipe) => recipe.status === 'done').length, 'recipe');
    this.say('info', `${done} ${count}, ${fileCounts(files)} in ${time}.`);
  }

  /** Nothing is at work any more, so no live line may come back. */
  rest(): void {
    this.bursts.flush();
    this.running.clear();
    this.live?.deleteAll();
  }

  /** Brings the screen up to date and takes the live lines off it, so that something else can print. */
  makeRoom(): void {
    this.bursts.flush();
    this.live?.clear();
  }

  /** Keeps the screen still while a question is on it. */
  async whileHidden<T>(work: () => Promise<T>): Promise<T> {
    const held: string[] = (this.held = []);
    const asked = Date.now();
    this.makeRoom();
    if (this.live) this.live.hidden = true;
    try {
      return await work();
    } finally {
      this.held = undefined;
      this.started += Date.now() - asked;
      if (this.live) this.live.hidden = false;
      held.forEach((line) => process.stderr.write(`${line}\n`));
    }
  }

  private ended(
    name: string,
    { status, durationMs = 0, reason }: RecipeResult,
    labelled: (level: Level, text: string) => void,
  ): void {
    if (status === 'not-previewable')
      return labelled(
        'warn',
        `not previewable: it needs what only a real run has${reason ? ` (${printable(reason)})` : ''}`,
      );
    const level = this.focus && status !== 'failed' ? 'log' : 'info';
    if (!this.live) return labelled(level, status === 'done' ? `done in ${duration(durationMs)}` : status);
    const { green, red, dim } = this.style;
    const mark = status === 'done' ? green('✔') : status === 'skipped' ? dim('-') : red('✖');
    this.saySoon(level, `${mark} ${name} ${dim(status === 'done' ? duration(durationMs) : status)}`);
  }

  shows(level: Level): boolean {
    return this.level >= LEVELS.indexOf(level);
  }
}
