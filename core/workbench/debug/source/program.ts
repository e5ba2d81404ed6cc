// A program's debug info, cut into instructions that can each be looked for in memory.
import type { DebugInfo, DebugSpan, DebugSymbol, SourcePlace } from '../../../asm/debug-info';
import { OPCODES } from '../../../asm/opcodes';
import type { SourceLine, Side, SourceFile } from '../types';
import { Role, type Stretch } from './fit';

export interface ProgramInfo {
  readonly info: DebugInfo;
  /** The files that need more than a path to describe them. */
  readonly sources?: readonly SourceFile[];
  /** Set for code that stays where it is, on one side: a ROM, or a disassembly of memory. */
  readonly side?: Side;
  /** Set for code that is meant for one drive alone, wherever in its memory it gets to. */
  readonly owner?: Side;
}

/** An instruction, or a statement's data. */
export interface CodeLine {
  readonly program: Program;
  readonly place: SourceLine;
  /** The macro calls that led here, innermost first. */
  readonly callers: readonly SourceLine[];
  /** The address that it was assembled for. */
  readonly address: number;
  readonly size: number;
  readonly isCode: boolean;
  /** The rows that it is the first thing made by: its own, and those of macro calls. */
  readonly starts: readonly SourceLine[];
  readonly stretch: Stretch;
  readonly offset: number;
}

/** How far from a label code may lie and still be named after it. */
const LABEL_REACH = 0x400;

function push<Key, Value>(table: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = table.get(key);
  if (list) list.push(value);
  else table.set(key, [value]);
}

function isCode({ isCode: stated, bytes, size }: DebugSpan): boolean {
  return stated ?? (bytes ? OPCODES[bytes[0]].size === size : size <= 3);
}

/** Runs of spans for consecutive addresses. */
function runsOf(spans: readonly DebugSpan[]): DebugSpan[][] {
  const runs: DebugSpan[][] = [];
  spans.forEach((span, index) => {
    const before = spans[index - 1];
    if (index > 0 && before.address + before.size === span.address) runs[runs.length - 1].push(span);
    else runs.push([span]);
  });
  return runs;
}

export const samePlace = (a?: SourceLine, b?: SourceLine): boolean => a?.source === b?.source && a?.line === b?.line;

/**
 * A line's own place and those of the macro calls that led to it, innermost first, as a debugger shows them. A macro
 * that has only just been reached is not entered yet, unless `wanted` lies in it.
 */
export function shownPlaces({ place, callers, starts }: CodeLine, wanted?: SourceLine): SourceLine[] {
  const places = [place, ...callers];
  const found = places.findIndex((each) => samePlace(each, wanted));
  return places.slice(found >= 0 ? found : Math.max(0, starts.length - 1));
}

export class Program {
  readonly side?: Side;
  private readonly owner?: Side;
  readonly symbols: readonly DebugSymbol[];
  readonly lines: CodeLine[] = [];
  readonly sources = new Map<string, SourceFile>();
  readonly byAddress = new Map<number, CodeLine[]>();
  readonly byOpcode = new Map<number, CodeLine[]>();

  constructor({ info, sources = [], side, owner }: ProgramInfo) {
    this.owner = owner;
    this.side = side;
    this.symbols = info.symbols;
    for (const source of sources) this.sources.set(source.path, source);
    const overwritten = new Set<number>();
    for (const { bytes, size } of info.spans.filter(isCode)) {
      const { mode, access } = OPCODES[bytes?.[0] ?? 0];
      const writes = (access === 'write' || access === 'modify') && (mode === 'abs' || mode === 'zp');
      if (bytes && bytes.length >= size && writes) overwritten.add(bytes[1] | (size > 2 ? bytes[2] << 8 : 0));
    }
    for (const run of runsOf(info.spans)) this.addRun(run, side ? new Set() : overwritten);
  }

  mayRunOn(side: Side): boolean {
    return (this.owner ?? side) === side;
  }

  placeOf({ file, line }: SourcePlace): SourceLine {
    const source = this.sources.get(file) ?? { path: file };
    this.sources.set(file, source);
    return { source, line };
  }

  /** The label that a line's routine is known by, given where the line is now. */
  routineOf(line: CodeLine | undefined, address: number): DebugSymbol | undefined {
    return this.labelBefore(address, line?.callers.at(-1) ?? line?.place) ?? this.labelBefore(address);
  }

  /** By its row in the source if that is given, or else by its address. */
  private labelBefore(address: number, { source, line: row = 0 }: Partial<SourceLine> = {}): DebugSymbol | undefined {
    let best: DebugSymbol | undefined;
    for (const symbol of this.symbols) {
      const { isLabel, isLocal, place, value } = symbol;
      if (!isLabel || isLocal) continue;
      const byRow = place !== undefined && source !== undefined;
      const above = byRow
        ? place.file === source.path && place.line <= row
        : value <= address && address - value < LABEL_REACH;
      if (above && (!best || (byRow ? place.line >= (best.place?.line ?? 0) : value > best.value))) best = symbol;
    }
    return best;
  }

  private addRun(run: readonly DebugSpan[], overwritten: ReadonlySet<number>): void {
    const start = run[0].address;
    const length = run.reduce((sum, { size }) => sum + size, 0);
    const stretch = { bytes: new Uint8Array(length), roles: new Uint8Array(length), evidence: 0 };
    for (const span of run) {
      const code = isCode(span);
      const known = span.bytes?.subarray(0, span.size) ?? new Uint8Array();
      const place = this.placeOf(span);
      const callers = span.callers?.map((caller) => this.placeOf(caller)) ?? [];
      stretch.bytes.set(known, span.address - start);
      for (let done = 0; done < span.size;) {
        const address = span.address + done;
        const size =
          code && done < known.length ? Math.min(OPCODES[known[done]].size, span.size - done) : span.size - done;
        for (let i = 0; code && i < size && done + i < known.length; i++) {
          if (overwritten.has(address + i)) continue;
          stretch.roles[address - start + i] = i === 0 ? Role.Opcode : Role.Operand;
          stretch.evidence++;
        }
        const starts = done === 0 ? this.startsOf(place, callers) : [];
        const line = {
          program: this,
          place,
          callers,
          address,
          size,
          isCode: code,
          starts,
          stretch,
          offset: address - start,
        };
        this.lines.push(line);
        push(this.byAddress, address, line);
        if (code && done < known.length) push(this.byOpcode, known[done], line);
        done += size;
      }
    }
  }

  /** A row that made the line before this one too does not start here. */
  private startsOf(place: SourceLine, callers: readonly SourceLine[]): SourceLine[] {
    const last = this.lines.at(-1);
    const open = last?.callers.toReversed() ?? [];
    const outermostFirst = callers.toReversed();
    const shared = outermostFirst.findIndex((caller, depth) => !samePlace(caller, open[depth]));
    if (shared >= 0) return [place, ...outermostFirst.slice(shared)];
    return samePlace(last?.place, place) && last?.isCode ? [] : [place];
  }
}
