// A BASIC program as a thread, be it run by the built-in interpreter or by Commodore's ROM.
import { detokenize } from '../../basic/detokenize';
import { listFrames } from '../../basic/interpreter/inspection';
import { Interpreter } from '../../basic/interpreter/interpreter';
import { readListing, type ListingLine } from '../../basic/listing';
import { concatBytes, sameBytes } from '../../bytes';
import { BASIC_PLACES } from '../../machine/c64/basic-host';
import type { C64 } from '../../machine/c64/c64';
import type { ProbeSet, Verdict } from './probe-set';
import type { SourceLine, SourceFile } from './types';

export interface BasicText {
  readonly path: string;
  readonly text: string;
}

export interface ListedLine {
  readonly place: SourceLine;
  readonly line: ListingLine;
}

/** In Commodore's ROM: where each statement starts, and how its stack marks a loop and a GOSUB. */
const GENUINE = { statement: 0xa7ed, loop: 0x81, loopSize: 18, gosub: 0x8d, gosubSize: 7 };
const LINE_HEAD = 4;
const CURSOR_HIDDEN = 0xcc;

export class Listings {
  private readonly known: { source: SourceFile; lines: readonly ListingLine[] }[] = [];

  constructor(private readonly canonical: (path: string) => string) {}

  add(source: SourceFile, text: string): void {
    this.known.push({ source, lines: readListing(text).lines });
  }

  get count(): number {
    return this.known.length;
  }

  source(path: string): SourceFile | undefined {
    return this.listing(path)?.source;
  }

  rowsWithCode(path: string): number[] {
    return this.listing(path)?.lines.map(({ row }) => row + 1) ?? [];
  }

  /** The first line of BASIC at or below a row. */
  lineFrom(path: string, row: number): ListedLine | undefined {
    const listing = this.listing(path);
    const line = listing?.lines.find((each) => each.row + 1 >= row);
    return listing && line && { place: { source: listing.source, line: line.row + 1 }, line };
  }

  find(matches: (line: ListingLine) => boolean): SourceLine | undefined {
    for (const { source, lines } of this.known) {
      const line = lines.find(matches);
      if (line) return { source, line: line.row + 1 };
    }
    return undefined;
  }

  private listing(path: string): Listings['known'][number] | undefined {
    return this.known.find(
      ({ source }) => source.path === path || this.canonical(source.path) === this.canonical(path),
    );
  }
}

export class BasicThread {
  readonly listings: Listings;
  /** With Commodore's ROM this one never runs. It only reads the variables, which lie in memory in the same way. */
  readonly interpreter: Interpreter;

  constructor(
    private readonly c64: C64,
    text: BasicText | undefined,
    canonical: (path: string) => string,
  ) {
    this.listings = new Listings(canonical);
    if (text) this.listings.add({ path: text.path }, text.text);
    this.interpreter = c64.basic?.interpreter ?? new Interpreter({ ram: c64.ram, peek: this.look, poke: () => {} });
  }

  readonly look = (address: number): number => this.c64.peek(address);

  /** The number of the line in progress; undefined in direct mode. */
  get line(): number | undefined {
    return this.interpreter.line;
  }

  /** The program is in an INPUT, and not asking for single keys. */
  get wantsLine(): boolean {
    return this.c64.ram[CURSOR_HIDDEN] === 0;
  }

  /** At a statement: whether it is the first of its line. */
  get atLineStart(): boolean {
    const { memory, state } = this.interpreter;
    if (this.c64.basic) return state.firstInLine;
    let at = this.addressOf(this.line ?? 0) + LINE_HEAD;
    while (memory.ram[at] === 0x20) at++;
    return memory.get('text') === at;
  }

  /** The lines of the GOSUBs that have not returned, innermost first. */
  get callers(): number[] {
    if (this.c64.basic)
      return listFrames(this.interpreter).flatMap(({ kind, line }) => (kind === 'gosub' ? [line] : []));
    const { ram, cpu } = this.c64;
    const lines: number[] = [];
    for (let at = 0x103 + cpu.s; at < 0x200; at += ram[at] === GENUINE.loop ? GENUINE.loopSize : GENUINE.gosubSize) {
      if (ram[at] === GENUINE.gosub) lines.push(ram[at + 1] | (ram[at + 2] << 8));
      else if (ram[at] !== GENUINE.loop) break;
    }
    return lines;
  }

  /** Before each statement of the program. */
  onStatement(probes: ProbeSet, check: () => Verdict): void {
    const address = this.c64.basic ? BASIC_PLACES.statement : GENUINE.statement;
    probes.onExecute('c64', address, () => (this.c64.isRom(address) && this.line !== undefined ? check() : undefined));
  }

  /** Whether memory has this line, under its number. */
  holds({ number, bytes }: ListingLine): boolean {
    const { memory } = this.interpreter;
    const text = this.addressOf(number) + LINE_HEAD;
    return memory.word(text - 2) === number && sameBytes(memory.ram.subarray(text, text + bytes.length), bytes);
  }

  /** A program that has no text, such as one that the first has loaded, is listed from memory. */
  placeOf(number: number): SourceLine | undefined {
    const find = (): SourceLine | undefined => this.listings.find((line) => line.number === number && this.holds(line));
    const known = find();
    const { memory } = this.interpreter;
    if (known || memory.word(this.addressOf(number) + 2) !== number) return known;
    const start = memory.get('program');
    const text = detokenize(
      concatBytes([[start & 0xff, start >> 8], memory.ram.subarray(start, this.addressOf(0x10000) + 2)]),
    );
    const path = `program${this.listings.count > 0 ? ` ${this.listings.count + 1}` : ''}.bas`;
    this.listings.add({ path, served: { text, origin: 'listed from memory', language: 'basic' } }, text);
    return find();
  }

  private addressOf(number: number): number {
    const { memory } = this.interpreter;
    let address = memory.get('program');
    while (memory.word(address) > address && memory.word(address + 2) < number) address = memory.word(address);
    return address;
  }
}
