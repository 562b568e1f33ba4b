import path from 'node:path';
import { escapeRegExp } from '../../base/wording';
import type { TemplateEngine } from '../../render/templates/engine';
import { allNodes } from '../../render/source-tree';
import type { VirtualFile } from '../../render/virtual-file';
import { casesByPlace, casesOfName, type Spot, TITLE } from './case-by-place';
import { Doubts } from './doubts';
import { asFileTemplate, asNameTemplate, type Pieces } from './escape';

const CODE_CASES = ['kebab', 'camel', 'pascal', 'snake', 'constant'];

/** Plainest first. */
const SPELLINGS = [
  ...['', ...CODE_CASES, 'kebab | upper', 'kebab | replace("-", " ")', TITLE],
  ...['camel | lower', 'camel | upper', 'camel | capitalize', 'lower', 'upper', 'urlencode'],
  'kebab | replace("-", " ") | capitalize',
  'kebab | replace("-", " ") | upper',
  'kebab | replace("-", ".")',
  `${TITLE} | replace(" ", "-")`,
  `${TITLE} | replace(" ", "_")`,
];

/** As in `\nshop`, `%2Fshop` and `\x1b[1mshop`, whose last letter is no part of the word. */
const AFTER_ESCAPE = String.raw`(?<=\\\p{L}|%[\dA-Fa-f]{2}|\\u[\dA-Fa-f]{4}|\[[\d;]+m)`;

/** One way to print a text. */
interface Spelling {
  variable: string;
  filters: string;
}

/** Turns a project's text into a template that gives the same text for the same values. */
export class Templatizer {
  private readonly spellings = new Map<string, Spelling[]>();
  /** A single word reads the same in several cases. */
  private readonly oneWord = new Set<string>();
  /** The variables that the project also spells otherwise than they were given. */
  private readonly respelled = new Set<string>();
  private readonly pattern?: RegExp;
  /** The variables that have been found somewhere. */
  readonly found = new Set<string>();
  readonly doubts: Doubts;

  /** The variables in `recased` get a filter wherever one fits, so that their answers may be typed in any case. */
  constructor(
    variables: Record<string, string>,
    engine: TemplateEngine,
    private readonly recased: string[] = [],
  ) {
    for (const filters of SPELLINGS) {
      for (const variable of Object.keys(variables)) {
        // The engine itself spells each case, so what is found is exactly what it will print.
        const text = engine.renderText(`{{ ${expressionOf({ variable, filters })} }}`, variables);
        if (text !== '' && (filters === '' || /\p{L}/u.test(text)))
          this.spellings.set(text, [...(this.spellings.get(text) ?? []), { variable, filters }]);
        if (filters === 'kebab' && /^\p{L}[^-]*$/u.test(text)) this.oneWord.add(variable);
      }
    }
    const longestFirst = [...this.spellings.keys()].sort((a, b) => b.length - a.length);
    if (longestFirst.length > 0) this.pattern = new RegExp(longestFirst.map(asWholeWord).join('|'), 'gu');
    this.doubts = new Doubts(variables);
  }

  /** Is given all of the project's texts before any is converted. */
  survey(text: string): void {
    for (const [word] of this.pattern ? text.matchAll(this.pattern) : []) {
      const { variable, filters } = this.spellings.get(word)![0]!;
      if (filters !== '') this.respelled.add(variable);
    }
  }

  findsValueIn(text: string): boolean {
    return this.pattern !== undefined && text.search(this.pattern) !== -1;
  }

  convertFile(text: string, file: string): string {
    return asFileTemplate(this.split(text, file, casesByPlace));
  }

  convertName(node: VirtualFile): string {
    const casesAt = (spot: Spot) =>
      casesOfName(
        spot,
        allNodes(node).map(({ name }) => name),
      );
    return asNameTemplate(this.split(path.basename(node.fullSourcePath), node.fullSourcePath, casesAt, true));
  }

  private split(text: string, file: string, casesAt: (spot: Spot) => string[], isName = false): Pieces {
    const pieces: Pieces = { literals: [], expressions: [] };
    let done = 0;
    const addLiteral = (end: number) => {
      pieces.literals.push(text.slice(done, end));
      this.doubts.searchLeftovers({ file, text, start: done, end, isName });
    };
    for (const { 0: word, index: start } of this.pattern ? text.matchAll(this.pattern) : []) {
      addLiteral(start);
      done = start + word.length;
      pieces.expressions.push(expressionOf(this.spellingAt({ file, text, start, end: done, isName }, casesAt)));
    }
    addLiteral(text.length);
    return pieces;
  }

  private spellingAt(spot: Spot, casesAt: (spot: Spot) => string[]): Spelling {
    const all = this.spellings.get(spot.text.slice(spot.start, spot.end))!;
    const filtered = all.filter(({ variable, filters }) => filters !== '' || !this.recased.includes(variable));
    const candidates = filtered.length > 0 ? filtered : all;
    const plainest = candidates[0]!;
    const { variable } = plainest;
    this.found.add(variable);
    if (!this.oneWord.has(variable)) return this.inCodeCase(variable, candidates) ?? plainest;
    const [decided] = casesAt(spot).flatMap((filters) =>
      candidates.filter((each) => each.variable === variable && each.filters === filters),
    );
    if (!decided) this.doubts.noteUndecided(spot, expressionOf(plainest));
    return decided ?? plainest;
  }

  /** Beside `AcmeShop`, `acme-shop` is one case among others, and must stay so for an answer such as "Blue Sky". */
  private inCodeCase(variable: string, candidates: Spelling[]): Spelling | undefined {
    if (!this.respelled.has(variable)) return undefined;
    return candidates.find((each) => each.variable === variable && CODE_CASES.includes(each.filters));
  }
}

function expressionOf({ variable, filters }: Spelling): string {
  return filters ? `${variable} | ${filters}` : variable;
}

/** "shop" is not found in "workshop" or "shopping", but "Shop" is in "myShopId". */
function asWholeWord(text: string): string {
  const before = /^\p{Ll}/u.test(text)
    ? `(?:(?<!\\p{L})|${AFTER_ESCAPE})`
    : /^\p{Lu}\p{Lu}/u.test(text)
      ? `(?:(?<!\\p{Lu})|${AFTER_ESCAPE})`
      : /^\d/.test(text)
        ? '(?<!\\d)'
        : '';
  const after = /\p{Ll}$/u.test(text)
    ? '(?!\\p{Ll})'
    : /\p{Lu}$/u.test(text)
      ? '(?!\\p{L})'
      : /\d$/.test(text)
        ? '(?!\\d)'
        : '';
  return before + escapeRegExp(text) + after;
}
