import { listed } from '../../base/wording';
import { commandLine } from '../../context/command-line';
import { asTyped } from '../../questions/read-answer';

/** Keeps what a person has answered, so that after a failure nobody has to type it again. */
export class TypedAnswers {
  private args: string[] = [];
  private advice?: string;
  private readonly values = new Map<string, unknown>();

  note({ name, value }: { name: string; value?: unknown }): void {
    this.values.set(name, value);
  }

  /** An answer that stands for the command's next argument. */
  noteArgument(answer: string): string {
    this.args.push(answer);
    return answer;
  }

  /** For answers that no flags can give again. */
  noteAdvice(advice: string): void {
    this.advice = advice;
  }

  clear(): void {
    this.advice = undefined;
    this.args = [];
    this.values.clear();
  }

  /** The command itself is not repeated, since it may hold a secret. */
  howToRepeat(): string[] {
    if (this.advice) return ['', this.advice];
    const answers = [...this.values];
    const secrets = answers.filter(([, value]) => value === undefined).map(([name]) => name);
    const flags = answers.flatMap(([name, value]) =>
      value === undefined ? [] : ['--set', `${name}=${asTyped(value)}`],
    );
    if (flags.length === 0) return [];
    const args = this.args.map((arg) => (arg.startsWith('-') ? `./${arg}` : arg));
    return [
      '',
      'To repeat it with the same answers, add this to the command:',
      `  ${commandLine([...args, ...flags])}`,
      ...(secrets.length > 0 ? [`Secrets are not shown, so it will ask again for: ${listed(secrets)}`] : []),
    ];
  }
}
