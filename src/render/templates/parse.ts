// nunjucks parses; this file takes over its scan of literal text, and of the commonest tokens. That scan is where it
// spends most of its time, loses count of lines (in raw blocks), and trips over other languages' braces.
import { escapeRegExp } from '../../base/wording';
import type { TemplateOptions } from '../../recipe/schema';
import { readCommonToken } from './common-tokens';
import { type AstNode, lexer, nodes, parser, type Parser, type Token, type Tokenizer } from './nunjucks-internals';
import { delimitersOf } from './tags';

export interface ParseOptions extends TemplateOptions {
  /** Leave GitHub's `${{ … }}` as it stands. */
  workflow?: boolean;
}

/** A template that does not parse. `offset` is where the fault is, `tagOffset` where its tag starts. */
export class TemplateSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
    readonly tagOffset = offset,
  ) {
    super(message);
  }
}

/** What nunjucks' parser throws. Positions count from 1. */
interface ParserError {
  message: string;
  lineno?: number;
  colno?: number;
}

// Braces inside one are ours, as in `${{ secrets.{{ name }} }}`; then only its opening is passed over.
const WORKFLOW_EXPRESSION = /\{\{(?:(?:'[^'\n]*'|[^'{}])*\}\})?/y;
// `${#list[@]}` and `${#}` in a shell script.
const SHELL_LENGTH = /\{#(?:[\w@*#]+(?:\[[^\]\n]*\])?)?\}/y;
// The inside of a tag that opens or ends a block. A `set` with a value is none.
const BLOCK_EDGE = /^-?\s*(end)?(if|for|macro|block|call|filter|switch|set(?![^]*=))\b/;

const USUAL_TAG_START = tagStartOf({});

export function parseTemplate(source: string, options: ParseOptions): AstNode {
  const scan = new Scan(source, options);
  const reader = new parser.Parser(scan.tokens);
  reader.parseRaw = (tagName = 'raw') => scan.readRaw(reader, tagName);
  try {
    const root = reader.parseAsRoot();
    // Compiling searches the whole tree for blocks twice, and for nothing else. Most templates have none.
    if (!source.includes('block')) root.findAll = () => [];
    return root;
  } catch (error) {
    throw error instanceof TemplateSyntaxError ? error : scan.explain(error as ParserError);
  }
}

export function offsetAt(source: string, lineno: number, colno: number): number {
  let start = 0;
  for (let line = 0; line < lineno; line++) start = source.indexOf('\n', start) + 1;
  return start + colno;
}

/** Where the next tag starts, or the length of the source. Other languages' braces are passed over. */
function findTag(source: string, from: number, options: ParseOptions): number {
  const tagStart = options.tags ? tagStartOf(options) : USUAL_TAG_START;
  tagStart.lastIndex = from;
  for (let match = tagStart.exec(source); match; match = tagStart.exec(source)) {
    const foreign = source[match.index - 1] === '$' ? foreignSyntaxOf(match[0], options) : undefined;
    if (!foreign) return match.index;
    foreign.lastIndex = match.index;
    if (!foreign.test(source)) return match.index;
    tagStart.lastIndex = foreign.lastIndex;
  }
  return source.length;
}

/** What else a tag's opening may start where it follows a `$`. */
function foreignSyntaxOf(opening: string, { workflow }: ParseOptions): RegExp | undefined {
  if (opening === '{#') return SHELL_LENGTH;
  return opening === '{{' && workflow ? WORKFLOW_EXPRESSION : undefined;
}

function tagStartOf(options: TemplateOptions): RegExp {
  const { blockStart, variableStart, commentStart } = delimitersOf(options);
  return new RegExp([blockStart, variableStart, commentStart].map(escapeRegExp).join('|'), 'g');
}

class Scan {
  readonly tokens: Tokenizer;
  private tagOffset = 0;
  private readonly blockOffsets: number[] = [];
  private line = 0;
  private lineStart = 0;
  private nextBreak: number;

  constructor(
    private readonly source: string,
    private readonly options: ParseOptions,
  ) {
    const tokens = (this.tokens = lexer.lex(source, options));
    this.nextBreak = source.indexOf('\n');
    const nextCodeToken = tokens.nextToken.bind(tokens);
    tokens.nextToken = () => {
      this.countLines();
      if (this.atEnd) return nextCodeToken();
      if (!tokens.in_code) return this.readText() ?? nextCodeToken();
      return options.tags ? nextCodeToken() : (readCommonToken(source, tokens) ?? nextCodeToken());
    };
  }

  private get atEnd(): boolean {
    return this.tokens.index >= this.source.length;
  }

  readRaw(reader: Parser, tagName: string): AstNode {
    const opening = this.tagOffset;
    const { lineno, colno } = reader.advanceAfterBlockEnd();
    const { BLOCK_START, BLOCK_END } = this.tokens.tags;
    const marks = new RegExp(
      `${escapeRegExp(BLOCK_START)}(-?)\\s*(end)?${tagName}\\s*(-?)${escapeRegExp(BLOCK_END)}`,
      'g',
    );
    const start = (marks.lastIndex = this.tokens.index);
    for (let depth = 1, mark = marks.exec(this.source); mark; mark = marks.exec(this.source)) {
      const [, dashBefore, isEnd, dashAfter] = mark;
      depth += isEnd ? -1 : 1;
      if (depth > 0) continue;
      let text = this.source.slice(start, mark.index);
      if (reader.dropLeadingWhitespace) text = text.trimStart();
      if (dashBefore) text = text.trimEnd();
      reader.dropLeadingWhitespace = dashAfter === '-';
      this.tokens.index = marks.lastIndex;
      return new nodes.Output(lineno, colno, [new nodes.TemplateData(lineno, colno, text)]);
    }
    throw new TemplateSyntaxError(`this ${tagName} block has no end${tagName}`, opening);
  }

  /** Gives the parser's error the words and the place that help most. */
  explain({ message, lineno, colno = 1 }: ParserError): TemplateSyntaxError {
    const { tagOffset } = this;
    const endsInText = this.atEnd && !this.tokens.in_code;
    if (endsInText && lineno === undefined)
      return this.unclosedBlock() ?? new TemplateSyntaxError('the template ends too early', tagOffset);
    const misplacedEnd = message.startsWith('unknown block tag: end') ? this.unclosedBlock(true) : undefined;
    if (misplacedEnd) return misplacedEnd;
    if (this.atEnd && !endsInText) return new TemplateSyntaxError('this tag is never closed', tagOffset);
    const offset = lineno === undefined ? tagOffset : offsetAt(this.source, lineno - 1, colno - 1);
    return new TemplateSyntaxError(message.replace(/^parse\w+: /, ''), offset, tagOffset);
  }

  /** nunjucks reports a missing `endif` at the end of the file; the block's start is the place to look. */
  private unclosedBlock(atOtherEnd = false): TemplateSyntaxError | undefined {
    const open: { name: string; offset: number }[] = [];
    for (const offset of this.blockOffsets) {
      const tag = this.source.slice(
        offset + this.tokens.tags.BLOCK_START.length,
        this.source.indexOf(this.tokens.tags.BLOCK_END, offset),
      );
      const [, end, name] = BLOCK_EDGE.exec(tag) ?? [];
      if (atOtherEnd && offset === this.tagOffset) {
        // Only the end of an outer block shows that an inner one is unclosed.
        if (!open.some((block) => block.name === name)) return undefined;
      } else if (end) open.pop();
      else if (name) open.push({ name, offset });
    }
    const block = open.at(-1);
    return block && new TemplateSyntaxError(`this ${block.name} block has no end${block.name}`, block.offset);
  }

  /** Literal text or a comment; undefined where a tag starts. */
  private readText(): Token | undefined {
    const { tokens, source } = this;
    const { index: start, lineno, colno, tags } = tokens;
    const end = (tokens.index = findTag(source, start, this.options));
    const atBlock = source.startsWith(tags.BLOCK_START, end);
    let textEnd = end;
    if (atBlock && this.options.lstripBlocks) {
      const lineStart = source.lastIndexOf('\n', end) + 1;
      if (lineStart >= start && source.slice(lineStart, end).trim() === '') textEnd = lineStart;
    }
    if (textEnd > start) return { type: 'data', value: source.slice(start, textEnd), lineno, colno };

    this.countLines();
    this.tagOffset = end;
    if (atBlock) this.blockOffsets.push(end);
    if (atBlock || source.startsWith(tags.VARIABLE_START, end)) return undefined;
    const close = source.indexOf(tags.COMMENT_END, end + tags.COMMENT_START.length);
    if (close === -1) throw new TemplateSyntaxError(`this starts a comment that no ${tags.COMMENT_END} ends`, end);
    tokens.index = close + tags.COMMENT_END.length;
    return { type: 'comment', value: source.slice(end, tokens.index), lineno, colno };
  }

  private countLines(): void {
    const { index } = this.tokens;
    while (this.nextBreak !== -1 && this.nextBreak < index) {
      this.line++;
      this.lineStart = this.nextBreak + 1;
      this.nextBreak = this.source.indexOf('\n', this.lineStart);
    }
    this.tokens.lineno = this.line;
    this.tokens.colno = index - this.lineStart;
  }
}
