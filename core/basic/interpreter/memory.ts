import { raise } from '../errors';
import { binaryText } from '../parser/scanner';
import { LINE_OVERHEAD } from '../program';
import { COLON, QUOTE, tokenOf } from '../tokens';
import { AT, POINTER } from './addresses';

type Pointer = keyof typeof POINTER;

/** A line number whose high byte is $FF means direct mode. */
const DIRECT = 0xff00;
const THEN = tokenOf('then');

/** A C64's RAM, and the program that lies in it. */
export class Memory {
  constructor(readonly ram: Uint8Array) {}

  word(address: number): number {
    return this.ram[address] | (this.ram[address + 1] << 8);
  }

  setWord(address: number, value: number): void {
    this.ram[address] = value;
    this.ram[address + 1] = value >> 8;
  }

  bigEndian(address: number): number {
    return (this.ram[address] << 8) | this.ram[address + 1];
  }

  get(pointer: Pointer): number {
    return this.word(POINTER[pointer]);
  }

  set(pointer: Pointer, value: number): void {
    this.setWord(POINTER[pointer], value);
  }

  text(address: number, length: number): string {
    return binaryText(this.ram, address, address + length);
  }

  setText(address: number, text: string): void {
    for (let i = 0; i < text.length; i++) this.ram[address + i] = text.charCodeAt(i);
  }

  /** The number of the line in progress; undefined in direct mode. */
  get line(): number | undefined {
    const line = this.get('line');
    return line < DIRECT ? line : undefined;
  }

  /** Where the statement that the text pointer is in starts. */
  statementStart(): number {
    const text = this.get('text');
    let start = this.line === undefined ? AT.buffer : this.lineFrom(this.line).address + 4;
    for (let at = start, quoted = false; at < text; at++) {
      if (this.ram[at] === QUOTE) quoted = !quoted;
      else if (!quoted && (this.ram[at] === COLON || this.ram[at] === THEN)) start = at + 1;
    }
    return start;
  }

  /** The zero that ends the line in which `address` lies. */
  lineEnd(address: number): number {
    const zero = this.ram.indexOf(0, address);
    return zero < 0 ? 0xffff : zero;
  }

  /** Whether a line starts at `address`, and not the mark that ends the program. */
  isLine(address: number): boolean {
    return this.ram[address + 1] > 0;
  }

  /** The first line, following links, whose number is `number` or above; or the program's end. */
  lineFrom(number: number, start = this.get('program')): { address: number; passed: number } {
    let [address, passed] = [start, 0];
    for (; this.isLine(address) && this.word(address + 2) < number; address = this.word(address))
      if (++passed > 0xffff / LINE_OVERHEAD) break;
    return { address, passed };
  }

  /** Makes every link true, as LOAD does. Returns the address after the program. */
  relink(): number {
    let address = this.get('program');
    while (this.isLine(address)) {
      // A line is taken to hold at least one byte.
      const next = this.lineEnd(address + LINE_OVERHEAD) + 1;
      this.setWord(address, next);
      address = next;
    }
    return address + 2;
  }

  /** Adds, replaces or, when `text` is empty, deletes a line. */
  storeLine(number: number, text: readonly number[]): void {
    const at = this.lineFrom(number).address;
    const after = this.isLine(at) && this.word(at + 2) === number ? this.word(at) : at;
    const line = text.length > 0 ? [1, 1, number & 0xff, number >> 8, ...text, 0] : [];
    const end = this.get('variables');
    const newEnd = end + line.length - (after - at);
    if (newEnd > this.get('memoryEnd') || at + line.length > this.ram.length) raise('OUT OF MEMORY');
    this.ram.copyWithin(at + line.length, after, end);
    this.ram.set(line, at);
    this.set('variables', newEnd);
    this.relink();
  }
}
