import type { Diagnostic } from '../base/diagnostic';
import { UsageError } from '../base/errors';
import { counted } from '../base/wording';
import type { KeyTemplates } from '../context/key-templates';
import type { RecipeObjects } from '../context/recipe-objects';
import type { Session } from '../context/session';
import type { RecipeNode } from '../graph/node';
import { givenFor } from '../recipe/given-data';
import type { PromptSchema } from '../recipe/schema';
import type { AnswerSources } from './answer-sources';
import type { ChoiceNeeds } from './choose-answer';
import { History } from './history';
import { mentions, mentionsAny } from './mentions';
import type { Site } from './posed-question';
import { namesOf, typeOf } from './read-answer';

export interface InterviewNeeds {
  sources: AnswerSources;
  recipes: RecipeObjects;
  keys: KeyTemplates;
  session: Pick<Session, 'redactor' | 'signal' | 'warn' | 'noteAnswer'>;
}

/** Settles the questions of a run, each name once, and then works out what is computed from them. */
export class Interview {
  private readonly covered = new Set<RecipeNode>();
  private readonly choiceNeeds: ChoiceNeeds;
  private last: Promise<unknown> = Promise.resolve();
  /** The questions that are being covered, in order. */
  private questions: PromptSchema[] = [];
  private missing = new Map<string, string>();
  /** Names that cannot be settled while others are missing or wrong. */
  private unsettled = new Set<string>();
  private wrong: Diagnostic[] = [];

  /** Every name that is or was a secret question. */
  readonly secretNames = new Set<string>();
  /** The names, former ones too, of the questions that have been settled. */
  readonly answeredNames = new Set<string>();
  readonly computedNames = new Set<string>();

  constructor(private readonly needs: InterviewNeeds) {
    const { sources, session } = needs;
    this.choiceNeeds = { sources, session, history: new History(sources) };
    for (const name of sources.earlier?.secrets ?? []) this.keepSecret(name);
  }

  /** Asks for those of the recipes that will run, parents first. All that is missing or wrong is reported at once. */
  cover(nodes: RecipeNode[]): Promise<void> {
    const hasWork = ({ entry: { fields } }: RecipeNode) => Boolean(fields.prompts ?? fields.computed);
    const waiting = nodes.filter((node) => hasWork(node) && !this.covered.has(node));
    if (waiting.length === 0) return Promise.resolve();
    // Also where the question is never reached: the value is a secret all the same.
    for (const prompt of questionsOf(waiting)) {
      if (typeOf(prompt) === 'secret') namesOf(prompt).forEach((name) => this.keepSecret(name));
    }
    // In turn, so that recipes that start together do not both ask for one name.
    const covering = this.last.then(() => this.askAll(waiting));
    this.last = covering.catch(() => {});
    return covering;
  }

  /** Whatever the caller gave under this name is not to be shown or stored. */
  private keepSecret(name: string): void {
    this.secretNames.add(name);
    this.needs.session.redactor.addSecret([givenFor(this.needs.sources.given, name)].join());
  }

  private async askAll(nodes: RecipeNode[]): Promise<void> {
    const { sources, session } = this.needs;
    const { Person } = await import('./person');
    this.choiceNeeds.person ??= sources.ask && new Person(sources.ask, session);
    this.questions = questionsOf(nodes);
    this.missing.clear();
    this.unsettled.clear();
    this.wrong = [];
    for (const node of nodes) await this.askFor(node);
    const faults = [...this.wrong];
    if (this.missing.size > 0) {
      faults.push({
        message: `${counted(this.missing.size, 'answer is', 'answers are')} missing`,
        details: [...this.missing.values()],
        hint: sources.remedy,
      });
    }
    if (faults.length > 0) throw new UsageError(faults);
  }

  private async askFor(node: RecipeNode): Promise<void> {
    const { prompts = [], computed = {}, when } = node.entry.fields;
    if (!(await this.willRun(node.parent))) return;
    // A recipe may ask or compute whether it is wanted; its other questions come only if it is.
    const computesIt = mentionsAny(when, Object.keys(computed));
    const deciding = prompts.findLastIndex(({ name }) => mentions(when, name)) + 1;
    for (const [index, prompt] of prompts.entries()) {
      if (index === deciding && !computesIt && !(await this.willRun(node))) return;
      await this.settle(prompt, { keys: this.needs.keys, node, at: ['prompts', index], scope: {} });
    }
    if (node.entry.fields.computed && !computesIt && !(await this.willRun(node))) return;
    for (const [name, written] of Object.entries(computed)) await this.compute(name, written, node);
    this.covered.add(node);
  }

  private async willRun(node: RecipeNode | undefined): Promise<boolean> {
    if (!node) return true;
    const { when } = node.entry.fields;
    if (!(await this.willRun(node.parent))) return false;
    return this.waits(when) || this.needs.keys.holds(when, node, ['when']);
  }

  private waits(written: unknown): boolean {
    return mentionsAny(written, this.unsettled);
  }

  private async compute(name: string, written: unknown, node: RecipeNode): Promise<void> {
    const { recipes, keys, sources, session } = this.needs;
    // The run will not start, and the template may need what is lacking in a way that its text does not show.
    if (this.unsettled.size > 0) return void this.unsettled.add(name);
    if (givenFor(sources.given, name) !== undefined && !this.answeredNames.has(name)) {
      const message = `"${name}" is computed, so the value that was given for it is not used`;
      session.warn({
        ...node.entry.place('computed', name),
        message,
        hint: 'Change the answers that it is made from.',
      });
    }
    recipes.answer(node, name, await keys.renderValue(written, node, ['computed', name]));
    this.computedNames.add(name);
    this.choiceNeeds.history.noteDerived(name, written);
  }

  private async settle(prompt: PromptSchema, site: Site): Promise<void> {
    const { recipes, sources } = this.needs;
    const { name } = prompt;
    if (this.unsettled.has(name)) return;
    if (!sources.settled.has(name)) {
      const { questions, unsettled } = this;
      const turn = { prompt, site, questions, unsettled, data: recipes.dataOf(site.node) };
      const outcome = await (await import('./question-turn')).takeTurn(turn, this.choiceNeeds);
      if (outcome === 'skipped') return this.skip(prompt, site);
      if (outcome.fault) this.wrong.push(outcome.fault);
      if (outcome.missing) this.missing.set(name, outcome.missing);
      if (!outcome.answer) return void this.unsettled.add(name);
      sources.settled.set(name, outcome.answer);
      if (sources.asked.has(name)) this.needs.session.noteAnswer(name, outcome.answer.value, outcome.answer.secret);
    }
    const { value } = sources.settled.get(name)!;
    recipes.answer(site.node, name, value);
    for (const each of namesOf(prompt)) this.answeredNames.add(each);
    this.choiceNeeds.history.noteAnswer(prompt, value);
  }

  private async skip(prompt: PromptSchema, site: Site): Promise<void> {
    const { history } = this.choiceNeeds;
    if (this.waits(prompt.otherwise)) return void this.unsettled.add(prompt.name);
    const value = await (await import('./posed-question')).valueOtherwise(prompt, site);
    if (value !== undefined) this.needs.recipes.answer(site.node, prompt.name, value);
    if (this.questions.findLast(({ name }) => name === prompt.name) === prompt) history.noteAnswer(prompt, value);
  }
}

function questionsOf(nodes: RecipeNode[]): PromptSchema[] {
  return nodes.flatMap((node) => node.entry.fields.prompts ?? []);
}
