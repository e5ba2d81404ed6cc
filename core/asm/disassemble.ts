// A labelled listing of some memory, which assembles to the same bytes again.
import { hex, hexByte, hexWord } from '../bytes';
import type { DebugSpan } from './debug-info';
import {
  decode,
  endsFlow,
  formatInstruction,
  isCanonical,
  namesAddress,
  targetOf,
  type Decoded,
  type NameOf,
} from './instruction';

export interface DisassembleOptions {
  /** Where code is known to start. What cannot be reached from these is guessed at. The default is the first byte. */
  readonly entries?: readonly number[];
  /** Other addresses of instructions, which need no label. These are trusted first. */
  readonly hints?: readonly number[];
  /** Instructions that are known to have run. If this is given, nothing is guessed: what they cannot lead to is data. */
  readonly executed?: readonly number[];
  /** Addresses that get their name as a label though nothing refers to them. */
  readonly named?: readonly number[];
  /** A remark for the line before an address. */
  readonly comment?: NameOf;
  /** Names for addresses, inside the bytes or outside. */
  readonly nameOf?: NameOf;
  /** What an address means. */
  readonly describe?: NameOf;
  /** Lines of comment for the top. */
  readonly title?: readonly string[];
}

export interface Disassembly {
  readonly text: string;
  /** Their `file` is empty. */
  readonly spans: readonly DebugSpan[];
}

const INDENT = ' '.repeat(8);
const COMMENT_COLUMN = 40;
const BYTES_PER_ROW = 8;
const SHORTEST_FILL = 16;
/** Bytes that nothing leads to count as code if they make this many documented instructions up to a jump or return. */
const SHORTEST_GUESS = 3;

/** Finds the instructions by following the flow. */
class Tracer {
  readonly instructions = new Map<number, Decoded>();
  private readonly taken: Uint8Array;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly origin: number,
  ) {
    this.taken = new Uint8Array(bytes.length);
  }

  follow(entry: number): void {
    for (const pending = [entry]; pending.length > 0;) {
      for (let found = this.at(pending.pop() ?? 0); found; found = this.at(found.address + found.opcode.size)) {
        if (found.opcode.mnemonic === 'jam' && found.address !== entry) break;
        this.instructions.set(found.address, found);
        this.taken.fill(1, found.address - this.origin, found.address - this.origin + found.opcode.size);
        const target = targetOf(found);
        if (target !== undefined) pending.push(target);
        if (endsFlow(found.opcode)) break;
      }
    }
  }

  /** Takes these as they are, and then whatever plausible code they branch to or run into. */
  trust(addresses: readonly number[]): void {
    const pending = addresses.flatMap((address) => this.take(this.at(address)));
    for (let address = pending.pop(); address !== undefined; address = pending.pop()) {
      const run: Decoded[] = [];
      for (
        let found = this.at(address);
        found;
        found = endsFlow(found.opcode) ? undefined : this.at(found.address + found.opcode.size)
      )
        run.push(found);
      const last = run.at(-1);
      const joins = last && (endsFlow(last.opcode) || this.instructions.has(last.address + last.opcode.size));
      if (joins && run.every(({ opcode }) => opcode.mnemonic !== 'brk' && opcode.mnemonic !== 'jam'))
        pending.push(...run.flatMap((found) => this.take(found)));
    }
  }

  guess(): void {
    for (let address = this.origin; address < this.origin + this.bytes.length; address++) {
      let [found, count] = [this.at(address), 1];
      for (; found?.opcode.documented && !endsFlow(found.opcode); count++)
        found = this.at(found.address + found.opcode.size);
      if (found?.opcode.documented && found.opcode.mnemonic !== 'brk' && count >= SHORTEST_GUESS) this.follow(address);
      else address += count >> 1;
    }
  }

  /** Returns where the processor may go from there. */
  private take(found: Decoded | undefined): number[] {
    if (!found) return [];
    const next = found.address + found.opcode.size;
    this.instructions.set(found.address, found);
    this.taken.fill(1, found.address - this.origin, next - this.origin);
    return [...[targetOf(found) ?? []].flat(), ...(endsFlow(found.opcode) ? [] : [next])];
  }

  private at(address: number): Decoded | undefined {
    const offset = address - this.origin;
    if (offset < 0 || offset >= this.bytes.length || this.taken[offset]) return undefined;
    const found = decode((at) => this.bytes[at - this.origin] ?? 0, address);
    const end = offset + found.opcode.size;
    return end <= this.bytes.length && !this.taken.subarray(offset, end).includes(1) ? found : undefined;
  }
}

export function disassemble(whole: Uint8Array, origin: number, options: DisassembleOptions = {}): Disassembly {
  const { entries = [origin], hints = [], executed, named = [], comment, nameOf, describe, title = [] } = options;
  const bytes = whole.subarray(0, 0x10000 - origin);
  const end = origin + bytes.length;
  const tracer = new Tracer(bytes, origin);
  if (executed) tracer.trust([...hints, ...executed]);
  else {
    for (const entry of [...hints, ...entries]) tracer.follow(entry);
    tracer.guess();
  }
  const { instructions } = tracer;

  const labels = new Map<number, string>();
  const outside = new Map<number, string>();
  const used = new Set<string>();
  const name = (table: Map<number, string>, address: number, fallback?: string): void => {
    const given = nameOf?.(address);
    const chosen = given && /^[a-z_]\w{3,}$/i.test(given) && !used.has(given) ? given : fallback;
    if (table.has(address) || !chosen) return;
    table.set(address, chosen);
    used.add(chosen);
  };
  // A label in page zero could change an operand's size, by being defined after its use.
  const mayLabel = (address: number): boolean => address >= Math.max(origin, 0x100) && address < end;
  const startOf = (address: number): number =>
    [address - 1, address - 2].find((at) => at + (instructions.get(at)?.opcode.size ?? 0) > address) ?? address;
  for (const address of named) name(mayLabel(address) && startOf(address) === address ? labels : outside, address);
  for (const entry of entries)
    if (mayLabel(entry) && instructions.has(entry)) name(labels, entry, `entry_${hex(entry, 4)}`);
  for (const { address, opcode, operand } of instructions.values()) {
    if (mayLabel(address)) name(labels, address);
    if (!namesAddress(opcode)) continue;
    const start = startOf(operand);
    if (mayLabel(start)) name(labels, start, `${instructions.has(start) ? 'code' : 'data'}_${hex(start, 4)}`);
    else name(outside, operand);
  }
  const operandName: NameOf = (address) => {
    const start = startOf(address);
    const label = labels.get(start);
    return label ? label + (address > start ? ` + ${address - start}` : '') : outside.get(address);
  };

  const rows = title.map((line) => `; ${line}`);
  const spans: DebugSpan[] = [];
  const commented = (text: string, comment = ''): string =>
    comment ? `${text.padEnd(COMMENT_COLUMN - 1)} ; ${comment}` : text;
  rows.push(`${INDENT}!cpu 6510`, '');
  for (const [address, label] of [...outside].sort(([a], [b]) => a - b))
    rows.push(commented(`${label} = ${address < 0x100 ? hexByte(address) : hexWord(address)}`, describe?.(address)));
  rows.push(...(outside.size > 0 ? [''] : []), `${INDENT}* = ${hexWord(origin)}`);

  const dataAt = (address: number): [text: string, size: number] => {
    let size = 1;
    const goesOn = (): boolean =>
      address + size < end && !instructions.has(address + size) && !labels.has(address + size);
    while (goesOn() && bytes[address - origin + size] === bytes[address - origin]) size++;
    if (size >= SHORTEST_FILL) return [`!fill ${size}, ${hexByte(bytes[address - origin])}`, size];
    for (size = 1; size < BYTES_PER_ROW && goesOn();) size++;
    return [asData(bytes.subarray(address - origin, address - origin + size)), size];
  };
  for (let address = origin; address < end;) {
    const label = labels.get(address);
    if (label) rows.push(commented(label, describe?.(address)));
    const remark = comment?.(address);
    if (remark) rows.push(`; ${remark}`);
    const found = instructions.get(address);
    const [text, size] = found ? [formatInstruction(found, operandName), found.opcode.size] : dataAt(address);
    const wraps = found?.opcode.mode === 'rel' && Math.abs(found.operand - address) > 0x100;
    const asBytes = found && (!isCanonical(found.opcode) || wraps);
    const note = asBytes ? text : (found?.bytes.map((byte) => hex(byte)).join(' ') ?? '');
    rows.push(commented(INDENT + (asBytes ? asData(found.bytes) : text), `${hex(address, 4)}  ${note}`.trimEnd()));
    const own = bytes.subarray(address - origin, address - origin + size);
    spans.push({ file: '', line: rows.length, address, size, bytes: own, isCode: found !== undefined });
    if (found && endsFlow(found.opcode)) rows.push('');
    address += size;
  }
  return { text: `${rows.join('\n').trimEnd()}\n`, spans };
}

function asData(bytes: ArrayLike<number>): string {
  return `!byte ${Array.from(bytes, hexByte).join(', ')}`;
}

/** The line of a disassembly, counted from 1, that holds an address. */
export function lineOfAddress(text: string, address: number): number {
  const starts = text.split('\n').map((row) => parseInt(/^ .* ; ([\dA-F]{4})\b/.exec(row)?.[1] ?? '', 16));
  return Math.max(starts.findLastIndex((start) => start <= address) + 1, 1);
}
