import { type Diagnostic, placeLabel } from '../../base/diagnostic';
import { printable, type Style } from '../../report/style';

const WIDEST_EXCERPT = 120;
const MOST_DETAILS = 50;

/** `file:line:column message`, the line with the place underlined, and what to do. */
export function formatDiagnostic(fault: Diagnostic, severity: 'error' | 'warning', style: Style): string {
  const paint = severity === 'error' ? style.red : style.yellow;
  const place = fault.file ? style.bold(printable(placeLabel(fault)) + (fault.line ? '' : ':')) : '';
  const lines = [
    [place, severity === 'warning' ? paint('warning:') : '', printable(fault.message)].filter(Boolean).join(' '),
  ];
  if (fault.sourceLine !== undefined && fault.line) {
    const { text, offset, width } = excerpt(fault.sourceLine, (fault.column ?? 1) - 1, fault.length ?? 1);
    const gutter = String(fault.line);
    lines.push(
      `  ${style.dim(`${gutter} |`)} ${text}`,
      `  ${style.dim(`${' '.repeat(gutter.length)} |`)} ${offset}${paint('^'.repeat(width))}`,
    );
  }
  const { details = [] } = fault;
  lines.push(...details.slice(0, MOST_DETAILS).map((line) => `    ${printable(line)}`));
  if (details.length > MOST_DETAILS) lines.push(`    and ${details.length - MOST_DETAILS} more`);
  lines.push(...(fault.hint?.split('\n') ?? []).map((line) => `  ${printable(line)}`));
  return lines.join('\n');
}

/** The part of a long line around the place. */
function excerpt(line: string, start: number, length: number) {
  const from = line.length > WIDEST_EXCERPT ? Math.max(0, start - 40) : 0;
  const lead = printable((from > 0 ? '…' : '') + line.slice(from, start));
  const rest = line.slice(start, from + WIDEST_EXCERPT);
  const text = lead + printable(rest) + (from + WIDEST_EXCERPT < line.length ? '…' : '');
  // Tabs stay tabs, so that the marks line up whatever their width.
  return { text, offset: lead.replace(/[^\t]/gu, ' '), width: Math.max(1, Math.min(length, rest.length)) };
}
