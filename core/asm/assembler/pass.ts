// The state of one pass over a program, and the reporting of what it finds.
import type { DebugSpan, SourcePlace } from '../debug-info';
import type { Diagnostic } from '../diagnostic';
import type { SourceFile, Sources } from '../sources';
import type { Block, Macro, Name, Range } from '../syntax/tree';
import { CONVERSIONS, type Conversion } from './conversion';
import { Output } from './output';
import type { Symbols, SymbolSlot } from './symbols';

export const MAX_DIAGNOSTICS = 100;

export type OutputFormat = 'cbm' | 'plain' | 'apple';

/** Thrown to end assembly at once, after the cause has been reported. */
export class Stop {
  readonly stopped = true;
}

/** What lasts from pass to pass. */
export interface Job {
  readonly sources: Sources;
  readonly symbols: Symbols;
  readonly macros: Map<string, { readonly macro: Macro; readonly file: SourceFile; pass: Pass }>;
  readonly maxSteps: number;
  steps: number;
  target?: { readonly file: string; readonly format: OutputFormat };
  symbolFile?: string;
  blank?: number;
}

/** A span whose bytes are still in the output's log. */
export type PendingSpan = Omit<DebugSpan, 'bytes' | 'loadAddress'> & {
  readonly position: number;
  readonly logged: number;
};

export class Pass {
  readonly output = new Output();
  readonly diagnostics = new Map<string, Diagnostic>();
  readonly spans: PendingSpan[] = [];
  /** Reads of symbols with no value yet; the list has only the first few. */
  unknownCount = 0;
  readonly unknowns: { readonly slot: SymbolSlot; readonly diagnostic: Diagnostic }[] = [];
  /** A size or a condition could not be settled, so that another pass would only add false errors. */
  derailed = false;

  /** The statement in hand, and the program counter at its start. */
  range: Range = { line: 1, column: 1, endColumn: 2 };
  pc = 0;
  callers?: readonly SourcePlace[];
  /** The `* =` of the open segment. */
  segment?: { readonly file: SourceFile; readonly range: Range };
  conversion: Conversion = CONVERSIONS.raw;
  undocumented = false;
  depth = { includes: 0, macros: 0, blocks: 0 };
  /** `!eof` has been met. */
  leavingFile = false;

  constructor(
    readonly job: Job,
    public file: SourceFile,
    private readonly runBlock: (pass: Pass, block: Block) => void,
  ) {}

  /** Carries out a file, or the block of a statement. */
  run(block: Block): void {
    this.runBlock(this, block);
  }

  get place(): SourcePlace {
    return { file: this.file.path, line: this.range.line };
  }

  private diagnostic(severity: Diagnostic['severity'], message: string, range: Range, file = this.file): Diagnostic {
    const { line, column, endColumn } = range;
    return {
      severity,
      message,
      file: file.path,
      line,
      column,
      endColumn,
      ...(this.callers && { callers: this.callers }),
    };
  }

  /** One report for each place and macro call, however often a loop comes by. */
  add(diagnostic: Diagnostic): void {
    const { severity, file, line, column, callers } = diagnostic;
    const key = [severity, file, line, column, callers?.at(-1)?.file, callers?.at(-1)?.line].join(':');
    const room = severity === 'error' ? 2 * MAX_DIAGNOSTICS : MAX_DIAGNOSTICS;
    if (!this.diagnostics.has(key) && this.diagnostics.size < room) this.diagnostics.set(key, diagnostic);
  }

  error(message: string, range = this.range): void {
    this.spend(20);
    this.add(this.diagnostic('error', message, range));
  }

  warn(message: string, range = this.range, file = this.file): void {
    this.spend(20);
    this.add(this.diagnostic('warning', message, range, file));
  }

  stop(message: string): never {
    this.diagnostics.set('stop', this.diagnostic('error', message, this.range));
    throw new Stop();
  }

  noteUnknown(name: Name, slot: SymbolSlot): void {
    this.unknownCount++;
    if (this.unknowns.length < 10 * MAX_DIAGNOSTICS)
      this.unknowns.push({ slot, diagnostic: this.diagnostic('error', name.text, name) });
  }

  /** Counts work, so that a loop without end is refused. */
  spend(steps: number): void {
    if ((this.job.steps += steps) > this.job.maxSteps)
      this.stop(`Assembly takes more than ${this.job.maxSteps} steps. Does a loop never end?`);
  }

  /** Makes sure that `count` more bytes can be stored. */
  reserve(count: number): void {
    if (!this.output.placed) {
      this.error('The program has no address yet. Put a line such as "* = $0300" above this one.');
      this.output.startSegment(0);
    }
    if (!this.output.fits(count)) this.stop('The program runs past $FFFF, the end of memory.');
    this.spend(count >> 2);
  }

  endSegment(): void {
    const warning = this.output.endSegment();
    if (warning && this.segment) this.warn(warning, this.segment.range, this.segment.file);
  }
}
