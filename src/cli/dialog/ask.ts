import type { Key } from 'node:readline';
import { colourDiff } from '../../report/file-tree';
import { styleFor } from '../../report/style';
import { CarefulChoice, discardTypeahead } from './careful-choice';
import { ChoiceField } from './choice-field';
import { ConfirmField } from './confirm-field';
import type { Reply, Turn } from './conversation';
import { type Dialog, runDialog } from './dialog';
import type { Field } from './field';
import { type Layout, layOut, type Span } from './rows';
import { Screen } from './screen';
import { TextField } from './text-field';
import { isEnter } from './type-ahead';

const screen = new Screen();
const style = styleFor(process.stderr);

/** Asks one question on stderr, so that stdout stays the result. */
export async function ask(turn: Turn, signal: AbortSignal): Promise<Reply> {
  const { detail, topic } = turn.question;
  if (detail) process.stderr.write(`${colourDiff(detail, style)}\n`);
  if (topic === 'trust') await discardTypeahead();
  const dialog = new QuestionDialog(turn, fieldFor(turn));
  try {
    const reply = await runDialog(dialog, signal);
    if (reply === 'back') screen.takeBack();
    else screen.settle(dialog.answeredRows());
    return reply;
  } catch (error) {
    screen.settle(dialog.cancelledRows());
    throw error;
  }
}

function fieldFor({ question, earlier }: Turn): Field {
  const { type, topic } = question;
  if (type === 'confirm') return new ConfirmField((earlier ?? question.default) === true, style);
  if (topic === 'trust') return new CarefulChoice(question, style);
  return new (type.endsWith('select') ? ChoiceField : TextField)(question, earlier, style);
}

class QuestionDialog implements Dialog<Reply> {
  private complaint?: string;

  constructor(
    private readonly turn: Turn,
    private readonly field: Field,
  ) {}

  get takesTypeAhead(): boolean {
    return this.turn.question.topic === 'data';
  }

  press(key: Key): Reply | undefined {
    const { field, turn } = this;
    this.complaint = undefined;
    if (key.name === 'tab' && key.shift) {
      if (turn.canGoBack) return 'back';
      this.complaint = 'there is no question to go back to from here';
      return undefined;
    }
    const isDone = isEnter(key) || field.press(key) === 'done';
    if (!isDone) return undefined;
    this.complaint = field.objection?.() ?? turn.question.check?.(field.answer);
    return this.complaint === undefined ? { answer: field.answer } : undefined;
  }

  draw(): void {
    const { field, turn } = this;
    const line = field.line();
    const head = this.head(
      { text: '? ', paint: style.cyan },
      line.length > 0 ? [{ text: ' › ', paint: style.dim }, ...line] : [],
    );
    const keys = [field.hint, turn.canGoBack && 'Shift-Tab goes back.'].filter(Boolean).join(' ');
    const notes = [
      ...note(this.complaint, style.red),
      ...note(turn.question.help, style.dim),
      ...note(keys, style.dim),
    ];
    const choices = field.rows?.(screen.width, screen.height - head.rows.length - notes.length) ?? [];
    screen.draw({ rows: [...head.rows, ...choices, ...notes], cursor: head.cursor });
  }

  resumed(): void {
    screen.forget();
    this.draw();
  }

  answeredRows(): string[] {
    const answer = [
      { text: ' · ', paint: style.dim },
      { text: this.field.summary, paint: style.cyan },
    ];
    return this.head({ text: '✔ ', paint: style.green }, answer).rows;
  }

  cancelledRows(): string[] {
    return this.head({ text: '✖ ', paint: style.red }, []).rows;
  }

  private head(mark: Span, rest: Span[]): Layout {
    return layOut([mark, { text: this.turn.question.message, paint: style.bold }, ...rest], screen.width);
  }
}

function note(text: string | undefined, paint: Span['paint']): string[] {
  return text ? layOut([{ text: `  ${text}`, paint }], screen.width).rows : [];
}
