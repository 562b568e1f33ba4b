// Where one question's answer comes from: the caller, the record, a person, or its default.
import { type Data, isSameData } from '../base/data';
import type { Diagnostic } from '../base/diagnostic';
import type { Session } from '../context/session';
import { valueAt } from '../recipe/given-data';
import type { PromptSchema } from '../recipe/schema';
import type { Answer, AnswerSources } from './answer-sources';
import { droppedWarning, withoutStrayKeys } from './dropped-answers';
import { followQuestion, movedDefault, stayWarning, steadyDefault } from './follow-default';
import type { History, Stored } from './history';
import { readWhole } from './list-items';
import { settingsInside, withSettings } from './list-settings';
import type { Person } from './person';
import type { PosedQuestion } from './posed-question';
import { blankAnswer, flagFor } from './read-answer';

/** With none of these, it must wait for another answer that is missing or wrong. */
export interface Outcome {
  answer?: Answer;
  fault?: Diagnostic;
  /** Its line in the list of missing answers. */
  missing?: string;
}

export interface ChoiceNeeds {
  sources: AnswerSources;
  history: History;
  person?: Person;
  session: Pick<Session, 'redactor' | 'warn'>;
}

export function missing(prompt: PromptSchema): Outcome {
  return { missing: [flagFor(prompt), prompt.message].filter(Boolean).join('  ') };
}

export class AnswerChoice {
  private readonly name: string;
  private readonly stored?: Stored;

  /** `data` is the recipe's, which holds the default of a question that has none. */
  constructor(
    private readonly question: PosedQuestion,
    private readonly data: Data,
    private readonly needs: ChoiceNeeds,
  ) {
    this.name = question.prompt.name;
    this.stored = needs.history.of(question.prompt);
  }

  /** `whole` is undefined where the caller gave only pieces of a list. They then change the stored or default one. */
  async fromCaller(whole: unknown): Promise<Outcome> {
    const { question, name, stored } = this;
    const { sources, history } = this.needs;
    const pieces = question.prompt.type === 'list' ? settingsInside(sources.given, name) : [];
    const base = async () => whole ?? this.storedItems() ?? (await question.ownDefault(history.waiting()));
    const outcome = await this.accept(
      pieces.length > 0 ? withSettings(await base(), pieces, question.prompt) : whole,
      'the answer to',
      false,
    );
    if (!outcome.answer || !stored || stored.byDefault === false) return outcome;
    // Whoever sets an answer to its new default has had it follow, and is told again next time.
    const follows = isSameData(outcome.answer.value, await steadyDefault(question, history.waiting()));
    return { answer: { ...outcome.answer, byDefault: follows && stored.byDefault } };
  }

  /** `defaultWaits`: its default depends on an answer that is missing or wrong. */
  async withoutCaller(defaultWaits: boolean): Promise<Outcome> {
    const { question, name, stored } = this;
    const { sources } = this.needs;
    const person = sources.asked.has(name) ? undefined : this.needs.person;
    if (stored?.value !== undefined) return this.fromRecord(stored, person, defaultWaits);

    const inProject = valueAt(sources.defaults, [name]);
    const isShared = inProject !== undefined && (await readWhole(question, inProject)).fault === undefined;
    if (!isShared && defaultWaits) return {};
    const fallback = isShared ? inProject : await this.ownDefault();
    // A default that was not stored holds a secret. A generated one is found again in the project, so nobody need know it.
    const isWorkedOutAgain = stored?.byDefault === true && fallback !== undefined;
    if (person && !isWorkedOutAgain) return this.ask(person, fallback, true);
    // The default must not quietly take the place of a secret that was given once.
    if (stored?.withheld) return missing(question.prompt);
    if (fallback !== undefined) return this.accept(fallback, 'the default of', true, 'default');
    const { required, choices } = question.prompt;
    const hasNothingToAsk = required === false || choices?.length === 0;
    return hasNothingToAsk
      ? this.accept(blankAnswer(question.prompt), 'the default of', true)
      : missing(question.prompt);
  }

  private async fromRecord(stored: Stored, person: Person | undefined, defaultWaits: boolean): Promise<Outcome> {
    const { question, name } = this;
    const { sources, history, session } = this.needs;
    const kept = await this.accept(this.storedItems(), 'the stored answer to', stored.byDefault);
    // A template may have tightened its question since the answer was stored; then it is asked again.
    if (!kept.answer) {
      if (defaultWaits) return {};
      if (!person) return kept;
      return question.prompt.prompts
        ? this.ask(person, this.storedItems(), false)
        : this.ask(person, await this.ownDefault(), true);
    }

    const { value } = kept.answer;
    const moved = defaultWaits ? undefined : await movedDefault(question, { ...stored, value }, history);
    const isOffered = moved !== undefined && !session.redactor.findsSecretIn(JSON.stringify(moved));
    if (isOffered && person) {
      sources.asked.add(name);
      if (await person.agrees(name, followQuestion(name, value, moved)))
        return this.accept(moved, 'the default of', true);
      kept.answer.byDefault = false;
    } else if (isOffered) session.warn(stayWarning(name, value, moved));
    return person && sources.asksAgain ? this.ask(person, value, kept.answer.byDefault) : kept;
  }

  /** The stored answer. In a list of objects, keys that no question takes any more are named and left out. */
  private storedItems(): unknown {
    const { value, dropped } = withoutStrayKeys(this.question.prompt, this.stored?.value);
    if (dropped.length > 0) this.needs.session.warn(droppedWarning(dropped));
    return value;
  }

  private async ownDefault(): Promise<unknown> {
    const { question, name, data } = this;
    if (question.written.default === undefined) return valueAt(data, name.split('.'));
    return question.ownDefault(this.needs.history.waiting());
  }

  /** `byDefault` is what holds of the answer if the person takes what is offered. */
  private async ask(person: Person, offered: unknown, byDefault: Answer['byDefault']): Promise<Outcome> {
    this.needs.sources.asked.add(this.name);
    const outcome = await this.accept(await person.ask(this.question, offered), 'the answer to', false);
    if (!outcome.answer || offered === undefined) return outcome;
    const reading = await readWhole(this.question, offered);
    const isTaken = reading.fault === undefined && isSameData(reading.value, outcome.answer.value);
    return { answer: { ...outcome.answer, byDefault: isTaken && byDefault } };
  }

  private async accept(given: unknown, origin: string, byDefault: Answer['byDefault'], key?: string): Promise<Outcome> {
    const { prompt, site, isSecret } = this.question;
    if (isSecret) this.needs.session.redactor.addSecret([given].join());
    const reading = await readWhole(this.question, given);
    if (reading.fault === undefined) return { answer: { value: reading.value, secret: isSecret, byDefault } };
    const fault = {
      ...(key && site.node.entry.place(...site.at, key)),
      message: `${origin} "${this.name}" is not valid: ${reading.fault}`,
      hint: [prompt.help, `Answer it with ${flagFor(prompt)}`].filter(Boolean).join('\n'),
    };
    return { fault };
  }
}
