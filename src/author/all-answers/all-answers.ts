import path from 'node:path';
import { cancellationOf } from '../../base/cancellation';
import { remove } from '../../base/remove';
import { listed } from '../../base/wording';
import type { Session } from '../../context/session';
import { openTemplate, type Template } from '../../create/template';
import { inReadingOrder } from '../../graph/node';
import type { TemplateAddress } from '../../locate/template-address';
import { typeOf } from '../../questions/read-answer';
import { givenFor } from '../../recipe/given-data';
import type { PromptSchema } from '../../recipe/schema';
import { plan, type PlannedRun } from '../../run/engine';
import { checkExpectations } from '../../run/expect-step';
import { isAllThere } from '../../run/lifecycle';
import { asMisses, type CaseResult, type TestOptions, testParts } from '../test-case';
import { findCombinations } from './combinations';
import { StandIn } from './stand-in';
import { SyntaxCheck } from './syntax-check';
import { type Chooser, firstOption, wishing } from './walk';

export interface AllAnswersOptions extends TestOptions {
  /** Globs of generated files that need not parse. */
  unparsed?: string[];
}

export interface CombinationResult extends CaseResult {
  /** The `NAME=VALUE` texts that repeat it. */
  set: string[];
}

export interface AllAnswersResult {
  /** `all` combinations, or enough for all `pairs` of answers. */
  coverage: 'all' | 'pairs';
  cases: CombinationResult[];
}

/** Renders a template with combinations of the answers to its confirm and choice questions. */
export async function testAllAnswers(
  address: TemplateAddress,
  options: AllAnswersOptions,
  session: Session,
): Promise<AllAnswersResult> {
  const trials = new Trials(await openTemplate(address, session, options.kind), options, session);
  const first = await trials.start(firstOption);
  await first.run.review.ask(first.run.graph.nodes);
  const { list, isExhaustive } = await findCombinations((choose) => trials.interview(choose));
  const cases: CombinationResult[] = [];
  // Where the rules refuse every combination, the defaults show why.
  for (const combination of list.length > 0 ? list : [new Map<string, string>()]) {
    cases.push(await trials.check(wishing(combination, firstOption)));
    options.onCase?.(cases.at(-1)!);
  }
  warnOfUntested(first.run, cases, isExhaustive);
  return { coverage: isExhaustive ? 'all' : 'pairs', cases };
}

class Trials {
  private readonly output: string;
  private readonly syntax: SyntaxCheck;

  constructor(
    private readonly template: Template,
    private readonly options: AllAnswersOptions,
    private readonly session: Session,
  ) {
    this.output = path.join(session.scratch.folder(), 'project');
    this.syntax = new SyntaxCheck(options.unparsed ?? []);
  }

  async start(choose: Chooser): Promise<{ run: PlannedRun; standIn: StandIn }> {
    const { template, options, session, output } = this;
    if (session.signal.aborted) throw cancellationOf(session.signal);
    remove(output);
    const parts = await testParts({ ...options, output, scripts: false }, session);
    const planned: PlannedRun[] = [];
    const standIn = new StandIn(choose, {
      isAdapted: () => template.kind !== 'recipe',
      declared: (name) => planned.flatMap(questionsOf).find((prompt) => prompt.name === name),
      known: () => (planned[0]?.graph.roots[0]?.entry.fields.tests ?? []).map(({ data }) => data ?? {}),
    });
    const ask: typeof parts.answers.ask = (question) => Promise.resolve().then(() => standIn.answer(question));
    const run = await plan(session, [template.read], { ...parts, answers: { ...parts.answers, ask } });
    planned.push(run);
    return { run, standIn };
  }

  /** Its faults are left for `check` to report. */
  async interview(choose: Chooser): Promise<StandIn> {
    const { run, standIn } = await this.start(choose);
    const nodes = inReadingOrder(run.graph.roots);
    // An answer may choose further recipes, whose questions only a whole run meets.
    await (nodes.some((node) => node.open) ? run.execute() : run.interview.cover(nodes)).catch(asMisses);
    if (standIn.helpless) throw standIn.helpless;
    return standIn;
  }

  async check(choose: Chooser): Promise<CombinationResult> {
    const { run, standIn } = await this.start(choose);
    const settings = () => [...standIn.settings].map(([name, text]) => `${name}=${text}`);
    const found = await run.execute().then(async ({ files }) => {
      await warnOfMissesWithoutScripts(run);
      return this.syntax.missesIn(this.output, [...new Set(files.map((file) => file.path))]);
    }, asMisses);
    const misses = found.map((miss) => this.session.redactor.text(miss));
    return { name: settings().join(' ') || 'defaults', ok: misses.length === 0, misses, set: settings() };
  }
}

/** A run does not check an `expect` that a script may be needed for. A miss there may be no fault, so it only warns. */
async function warnOfMissesWithoutScripts(run: PlannedRun): Promise<void> {
  for (const node of run.graph.nodes) {
    if (node.status !== 'done' || !node.entry.fields.expect || isAllThere(node, run)) continue;
    for (const miss of await checkExpectations(node, run.recipes.of(node).to, run).then(() => [], asMisses))
      run.events.warn({
        message: miss,
        hint: 'Scripts were off. Unless one of them fixes this, the template has a fault.',
      });
  }
}

function warnOfUntested(run: PlannedRun, cases: CombinationResult[], isExhaustive: boolean): void {
  const isAnswered = (name: string) =>
    givenFor(run.answers.given, name) !== undefined ||
    cases.some(({ set }) => set.some((setting) => setting.startsWith(`${name}=`)));
  const unasked = questionsOf(run)
    .filter((prompt) => /confirm|select/.test(typeOf(prompt)) && prompt.when !== false && !isAnswered(prompt.name))
    .map(({ name }) => name);
  if (unasked.length === 0) return;
  run.events.warn({
    message: `no combination reached the question ${listed([...new Set(unasked)])}`,
    hint: isExhaustive
      ? 'Its "when" depends on an answer that is not varied, or never holds. --set gives such an answer.'
      : 'Give the answers that its "when" needs with --set, and the rest are varied.',
  });
}

function questionsOf({ graph }: PlannedRun): PromptSchema[] {
  return [...graph.nodes].flatMap((node) => node.entry.fields.prompts ?? []);
}
