import type { Key } from 'node:readline';
import type { Choice, Question } from '../../base/prompt';
import type { Style } from '../../report/style';
import type { Field } from './field';
import { LineEditor } from './line-editor';
import { layOut, type Span } from './rows';

const MOST_ROWS = 12;
const SHORT_LIST = 7;

/** One or several of a list, which typing narrows down. */
export class ChoiceField implements Field {
  readonly hint?: string;
  protected index: number;
  private top = 0;
  private readonly choices: Choice[];
  /** Only where several may be picked. */
  private readonly picked?: Set<Choice>;
  private readonly filter?: LineEditor;

  constructor(
    { type, topic, choices = [], default: fallback }: Question,
    earlier: unknown,
    private readonly style: Style,
  ) {
    this.choices = choices;
    const chosen = choices.filter(({ value }) => [earlier ?? fallback].flat().includes(value));
    if (type === 'multiselect') this.picked = new Set(chosen);
    this.index = chosen[0] && !this.picked ? choices.indexOf(chosen[0]) : 0;
    // A stray letter must not move to a choice that replaces a file.
    if (topic === 'data') this.filter = new LineEditor();
    const hints = [this.picked && 'Space picks, Enter goes on.', choices.length > SHORT_LIST && 'Type to filter.'];
    this.hint = hints.filter(Boolean).join(' ');
  }

  get answer(): unknown {
    const values = this.chosen().map(({ value }) => value);
    return this.picked ? values : values[0];
  }

  get summary(): string {
    return (
      this.chosen()
        .map(({ label }) => label.split(/ {2}/)[0])
        .join(', ') || 'none'
    );
  }

  objection(): string | undefined {
    return this.picked || this.matches().length > 0 ? undefined : 'no choice has that text';
  }

  press(key: Key): void {
    const matches = this.matches();
    const last = Math.max(0, matches.length - 1);
    const next = this.index >= last ? 0 : this.index + 1;
    const previous = this.index === 0 ? last : this.index - 1;
    const moves: Record<string, number | undefined> = {
      ...{ down: next, tab: next, 'ctrl-n': next, up: previous, 'ctrl-p': previous, home: 0, end: last },
      ...{ pagedown: Math.min(last, this.index + MOST_ROWS), pageup: Math.max(0, this.index - MOST_ROWS) },
    };
    const name = `${key.ctrl ? 'ctrl-' : ''}${key.name}`;
    if (moves[name] !== undefined) this.index = moves[name];
    else if (this.picked && name === 'space') this.toggle(matches.slice(this.index, this.index + 1), this.picked);
    else if (this.picked && name === 'ctrl-a') this.toggle(matches, this.picked);
    else if (this.filter) this.narrow(key, this.filter);
  }

  line(): Span[] {
    return this.filter?.text ? this.filter.spans() : [];
  }

  rows(width: number, height: number): string[] {
    const matches = this.matches();
    if (matches.length === 0) return [this.style.dim('  No match.')];
    const room = Math.max(1, Math.min(MOST_ROWS, height - 1));
    const blockAt = (index: number) => this.rowsOf(matches[index]!, index === this.index, width);
    const heightOf = (from: number, to: number) =>
      matches.slice(from, to + 1).reduce((sum, _, offset) => sum + blockAt(from + offset).length, 0);

    this.top = Math.max(Math.min(this.top, this.index), this.index - room);
    while (this.top < this.index && heightOf(this.top, this.index) > room) this.top++;
    const rows = blockAt(this.top);
    let end = this.top + 1;
    while (end < matches.length && rows.length + blockAt(end).length <= room) rows.push(...blockAt(end++));
    const isAll = this.top === 0 && end === matches.length;
    return isAll ? rows : [...rows, this.style.dim(`  ${this.top + 1}-${end} of ${matches.length}`)];
  }

  private rowsOf(choice: Choice, isCurrent: boolean, width: number): string[] {
    const box = this.picked ? (this.picked.has(choice) ? '◉ ' : '◯ ') : '';
    const lead = (isCurrent ? '▸ ' : '  ') + box;
    // After two spaces comes a description, which keeps its column.
    const [, name = choice.label, description = ''] = /^(.*? {2,})(.*)$/s.exec(choice.label) ?? [];
    const indent = lead.length + (description && name.length < width / 3 ? name.length : 0);
    const spans = [
      { text: lead + name, paint: isCurrent ? this.style.cyan : undefined },
      { text: description, paint: isCurrent ? undefined : this.style.dim },
    ];
    return layOut(spans, width, indent).rows;
  }

  private chosen(): Choice[] {
    const { picked, index } = this;
    return picked ? this.choices.filter((choice) => picked.has(choice)) : this.matches().slice(index, index + 1);
  }

  /** Those that hold every typed word. The very text comes first, then a start, then a match in the value. */
  private matches(): Choice[] {
    const typed = folded(this.filter?.text.trim() ?? '');
    if (typed === '') return this.choices;
    const textsOf = ({ label, value }: Choice) => [folded(label), folded(String(value))];
    const rank = (choice: Choice): number => {
      if (textsOf(choice).includes(typed)) return 0;
      if (textsOf(choice).some((text) => text.startsWith(typed))) return 1;
      return folded(String(choice.value)).includes(typed) ? 2 : 3;
    };
    return this.choices
      .filter((choice) => typed.split(/\s+/).every((word) => textsOf(choice).join(' ').includes(word)))
      .sort((a, b) => rank(a) - rank(b));
  }

  private narrow(key: Key, filter: LineEditor): void {
    const before = filter.text.trim();
    filter.press(key);
    if (filter.text.trim() !== before) this.index = 0;
  }

  private toggle(choices: Choice[], picked: Set<Choice>): void {
    const areAllPicked = choices.every((choice) => picked.has(choice));
    for (const choice of choices) picked[areAllPicked ? 'delete' : 'add'](choice);
  }
}

/** Without case and accents. */
function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
