import path from 'node:path';
import { type Checks, compilePiece, type Site } from './compile';
import type { Located, TemplateSource } from './faults';
import type { TemplateCode } from './internals';
import { offsetAt, type ParseOptions, parseTemplate, positionAt } from './parse';
import { cutIntoPieces, offsetInTemplate, type Piece } from './pieces';

const MOST_KEPT = 5000;
/** One compile of a whole template costs about as much as this many of pieces. */
const MOST_STRANGERS = 3;

interface CompiledPiece {
  code: TemplateCode;
  checks: Checks;
}

/** Puts templates together from pieces, each of which is compiled once. */
export class Piecework {
  private readonly compiled = new Map<string, CompiledPiece | undefined>();
  private readonly met = new Set<string>();
  private running?: { source: TemplateSource; piece: Piece };

  constructor(private readonly checksFor: (locate: (site: number) => Located) => Checks) {}

  /** Undefined where the template must be compiled whole, as it must to report a fault of syntax. */
  assemble(source: TemplateSource, options: ParseOptions): TemplateCode | undefined {
    const cut = cutIntoPieces(source.text, options);
    if (!cut || this.countStrangers(cut.pieces) > MOST_STRANGERS) return undefined;
    const parts: (CompiledPiece & { piece: Piece })[] = [];
    for (const piece of cut.pieces) {
      const compiled = this.compile(piece, source.name, options);
      if (!compiled) return undefined;
      parts.push({ code: compiled.code, checks: compiled.checks, piece });
    }
    return {
      root: (env, context, frame, runtime, done) => {
        let output = '';
        let failure: Error | null = null;
        const add = (error: Error | null, text = ''): void => {
          failure ??= error;
          output += text;
        };
        for (const { code, checks, piece } of parts) {
          // A filter may render another file, with this same piece in it.
          const { running } = this;
          const { texts } = checks;
          this.running = { source, piece };
          checks.texts = piece.texts;
          code.root(env, context, frame, runtime, add);
          this.running = running;
          checks.texts = texts;
          if (failure) return done(failure);
        }
        done(null, output + cut.rest);
      },
    };
  }

  /** A piece that has come up once will likely come up again. */
  private countStrangers(pieces: Piece[]): number {
    if (this.met.size > MOST_KEPT) this.met.clear();
    const known = this.met.size;
    for (const { skeleton } of pieces) this.met.add(skeleton);
    return this.met.size - known;
  }

  private compile(piece: Piece, name: string, options: ParseOptions): CompiledPiece | undefined {
    // An include looks beside the file that it stands in.
    const key = piece.skeleton.includes('include') ? `${path.posix.dirname(name)}\0${piece.skeleton}` : piece.skeleton;
    const known = this.compiled.get(key);
    if (known || this.compiled.has(key)) return known;
    if (this.compiled.size === MOST_KEPT) this.compiled.clear();

    let checks: Checks | undefined;
    let code: TemplateCode | undefined;
    try {
      const ast = parseTemplate(piece.skeleton, options);
      code = compilePiece(
        name,
        ast,
        piece.texts.length,
        (sites) => (checks = this.checksFor((site) => this.locate(sites[site]!))),
      );
    } catch {
      // The whole template shows whether this is a fault, and where.
    }
    this.compiled.set(key, code && { code, checks: checks! });
    return this.compiled.get(key);
  }

  private locate({ lineno, colno, name }: Site): Located {
    const { source, piece } = this.running!;
    return () => {
      const offset = offsetInTemplate(piece, offsetAt(piece.skeleton, lineno, colno));
      return [source, { ...positionAt(source.text, offset), name }];
    };
  }
}
