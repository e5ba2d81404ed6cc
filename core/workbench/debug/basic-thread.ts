// A BASIC program as a thread, be it run by the built-in ROM or by Commodore's.
import { detokenize } from '../../basic/detokenize';
import { IN_ROM } from '../../basic/interpreter/addresses';
import { listFrames, type Inspected } from '../../basic/interpreter/inspection';
import { Variables } from '../../basic/interpreter/variables';
import { readListing, type ListingLine } from '../../basic/listing';
import { concatBytes, sameBytes } from '../../bytes';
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

export class BasicThread implements Inspected {
  readonly listings: Listings;
  readonly memory: Variables;

  constructor(
    private readonly c64: C64,
    text: BasicText | undefined,
    canonical: (path: string) => string,
  ) {
    this.listings = new Listings(canonical);
    if (text) this.listings.add({ path: text.path }, text.text);
    this.memory = new Variables(c64.ram);
  }

  readonly look = (address: number): number => this.c64.peek(address);

  get stackPointer(): number {
    return this.c64.cpu.s;
  }

  get diskStatus(): string | undefined {
    return this.c64.basic?.diskStatus;
  }

  /** The number of the line in progress; undefined in direct mode. */
  get line(): number | undefined {
    return this.memory.line;
  }

  /** The program is in an INPUT, and not asking for single keys. */
  get wantsLine(): boolean {
    return this.c64.ram[CURSOR_HIDDEN] === 0;
  }

  /** At a statement: whether it is the first of its line. */
  get atLineStart(): boolean {
    const { memory } = this;
    let at = this.addressOf(this.line ?? 0) + LINE_HEAD;
    while (memory.ram[at] === 0x20) at++;
    return memory.get('text') === at;
  }

  /** The lines of the GOSUBs that have not returned, innermost first. */
  get callers(): number[] {
    return listFrames(this).flatMap(({ kind, line }) => (kind === 'gosub' ? [line] : []));
  }

  /** Before each statement of the program. */
  onStatement(probes: ProbeSet, check: () => Verdict): void {
    const address = IN_ROM.execute;
    probes.onExecute('c64', address, () => (this.c64.isRom(address) && this.line !== undefined ? check() : undefined));
  }

  /** Whether memory has this line, under its number. */
  holds({ number, bytes }: ListingLine): boolean {
    const { memory } = this;
    const text = this.addressOf(number) + LINE_HEAD;
    return memory.word(text - 2) === number && sameBytes(memory.ram.subarray(text, text + bytes.length), bytes);
  }

  /** A program that has no text, such as one that the first has loaded, is listed from memory. */
  placeOf(number: number): SourceLine | undefined {
    const find = (): SourceLine | undefined => this.listings.find((line) => line.number === number && this.holds(line));
    const known = find();
    const { memory } = this;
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
    const { memory } = this;
    let address = memory.get('program');
    while (memory.word(address) > address && memory.word(address + 2) < number) address = memory.word(address);
    return address;
  }
}
