// The 64 KB that a pass writes to, and its program counter.
import { hexWord } from '../../bytes';

const MEMORY_SIZE = 0x10000;

/** A `!pseudopc` block. `offset` leads from the address outside it to the one inside. */
export interface Relocation {
  readonly offset: number;
  readonly outer?: Relocation;
}

interface Segment {
  readonly start: number;
  readonly end: number;
}

export class Output {
  /** Where the next byte is stored. */
  position = 0;
  /** What `*` is at `position`, less `position`. */
  offset = 0;
  relocation?: Relocation;
  /** Whether `* =` or `!pseudopc` has given the program counter a value. */
  placed = false;
  xor = 0;
  /** Every byte in the order written, which keeps those that a later segment overwrites. */
  readonly log: number[] = [];
  private readonly memory = new Uint8Array(MEMORY_SIZE);
  private readonly written = new Uint8Array(MEMORY_SIZE);
  private lowest = MEMORY_SIZE;
  private highest = 0;
  private readonly segments: Segment[] = [];
  private segment = { start: 0, overlay: false, invisible: false };

  get pc(): number {
    return (this.position + this.offset) & 0xffff;
  }

  fits(count: number): boolean {
    return this.position + count <= MEMORY_SIZE;
  }

  byte(value: number): void {
    const byte = (value ^ this.xor) & 0xff;
    this.log.push(byte);
    this.memory[this.position] = byte;
    this.written[this.position] = 1;
    this.skip(1);
  }

  skip(count: number): void {
    if (count === 0) return;
    this.lowest = Math.min(this.lowest, this.position);
    this.position += count;
    this.highest = Math.max(this.highest, this.position);
  }

  /** Ends the segment, and gives a warning if it has overwritten another. */
  endSegment(): string | undefined {
    const { start, overlay, invisible } = this.segment;
    const end = this.position;
    if (end <= start) return undefined;
    const other = this.segments.find(
      (each) => start < each.end && each.start < end && !(overlay && each.start <= start),
    );
    if (!invisible && !other) this.segments.push({ start, end });
    return other && `This segment overwrites the one at ${hexWord(other.start)}-${hexWord(other.end - 1)}.`;
  }

  /** Inside a `!pseudopc` block, `address` is one of that block's. */
  startSegment(address: number, modifiers = ''): void {
    const start = (address - this.offset) & 0xffff;
    this.segment = { start, overlay: modifiers.includes('overlay'), invisible: modifiers.includes('invisible') };
    this.position = start;

    this.placed = true;
  }

  /** From the lowest address written to the highest. */
  result(blank = 0): { start: number; bytes: Uint8Array } {
    const start = this.highest === 0 ? 0 : this.lowest;
    const stored = this.memory.subarray(start, this.highest);
    return { start, bytes: stored.map((byte, index) => (this.written[start + index] ? byte : blank)) };
  }
}
