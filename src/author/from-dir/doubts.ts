import type { Diagnostic } from '../../base/diagnostic';
import { shown } from '../../base/paths';
import { counted } from '../../base/wording';
import { lineAround, type Spot } from './case-by-place';

const MOST_LISTED = 12;

/** What the author should look over in a template that was made from a project. */
export class Doubts {
  private readonly lookalikes: { variable: string; pattern: RegExp; spots: Spot[] }[];
  /** By the expression that was taken. */
  private readonly undecided = new Map<string, Spot[]>();

  constructor(variables: Record<string, string>) {
    this.lookalikes = Object.entries(variables).flatMap(([variable, value]) => {
      const words = value.match(/\p{Lu}?[\p{Ll}\p{N}]+|[\p{L}\p{N}]/gu) ?? [];
      // One word may be two elsewhere, as "petshop" is in "pet-shop". Short ones would be found all over.
      const parts = words.length === 1 && /^\p{L}{6,}$/u.test(value) ? [...value] : words;
      const between = parts === words ? '(?:[^\\p{L}\\p{N}\\n]|%[\\da-f]{2}){0,2}' : '[-_ ]?';
      // 8080 is no part of 180800.
      const pattern = /^\d+$/.test(value) ? `(?<!\\d)${value}(?!\\d)` : parts.join(between);
      return words.length > 0 ? { variable, pattern: new RegExp(pattern, 'giu'), spots: [] } : [];
    });
  }

  /** `literal` is a stretch in which no value was found. */
  searchLeftovers(literal: Spot): void {
    for (const { pattern, spots } of this.lookalikes) {
      for (const { 0: found, index } of literal.text.slice(literal.start, literal.end).matchAll(pattern))
        spots.push({ ...literal, start: literal.start + index, end: literal.start + index + found.length });
    }
  }

  noteUndecided(spot: Spot, expression: string): void {
    if (!this.undecided.has(expression)) this.undecided.set(expression, []);
    this.undecided.get(expression)!.push(spot);
  }

  warnings(): Diagnostic[] {
    const leftovers = this.lookalikes
      .filter(({ spots }) => spots.length > 0)
      .map(({ variable, spots }) => ({
        message: `${counted(spots.length, 'place looks', 'places look')} like --var ${variable}, and will not follow the answer`,
        details: listOf(spots, wordAt, wordAt),
        hint: 'Where the value is meant, edit the template. If it has several words, write them apart, as in pet-shop.',
      }));
    const undecided = [...this.undecided].map(([expression, spots]) => ({
      message: `in ${counted(spots.length, 'place')} the case of "${textAt(spots[0]!)}" could not be told, so it is {{ ${expression} }} there`,
      details: listOf(spots, ({ file }) => file, excerptAt),
      hint: 'Try an answer of two words. Where it comes out wrong, change the filter: kebab, snake, camel or pascal.',
    }));
    return [...leftovers, ...undecided];
  }
}

/** A line for each group, with its first place. */
function listOf(spots: Spot[], groupOf: (spot: Spot) => string, describe: (spot: Spot) => string): string[] {
  const groups = new Map<string, { first: Spot; count: number }>();
  for (const spot of spots) {
    const { first = spot, count = 0 } = groups.get(groupOf(spot)) ?? {};
    groups.set(groupOf(spot), { first, count: count + 1 });
  }
  const lines = [...groups.values()]
    .slice(0, MOST_LISTED)
    .map(({ first, count }) => `${placeOf(first)}  ${describe(first)}${count > 1 ? `  (and ${count - 1} more)` : ''}`);
  return groups.size > MOST_LISTED ? [...lines, `and ${counted(groups.size - MOST_LISTED, 'other')}`] : lines;
}

function placeOf({ file, text, start, isName }: Spot): string {
  return isName ? `${shown(file)} (its name)` : `${shown(file)}:${text.slice(0, start).split('\n').length}`;
}

function textAt({ text, start, end }: Spot): string {
  return text.slice(start, end);
}

function wordAt(spot: Spot): string {
  const { before, after } = lineAround(spot);
  return /\p{L}{0,20}$/u.exec(before)![0] + textAt(spot) + /^\p{L}{0,20}/u.exec(after)![0];
}

function excerptAt(spot: Spot): string {
  const { before, after } = lineAround(spot);
  return (before.slice(-20) + textAt(spot) + after.slice(0, 20)).trim();
}
