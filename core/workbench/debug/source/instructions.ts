// The instructions around an address, for a disassembly view that scrolls both ways.
import { decode, formatInstruction } from '../../../asm/instruction';
import { OPCODES } from '../../../asm/opcodes';
import { hex } from '../../../bytes';
import { DRIVE_LABELS } from '../../addresses';
import type { Session } from '../session';
import type { SourceLine, Side } from '../types';

export interface ListedInstruction {
  readonly address: number;
  /** Missing outside memory. */
  readonly bytes?: string;
  readonly text: string;
  readonly label?: string;
  readonly place?: SourceLine;
}

/** Decoding from this far back nearly always falls into step. */
const RUN_UP = 32;

/** `skip` instructions from `anchor`, which may be negative, then `count` of them. One always starts at `anchor`. */
export function instructionsAround(
  session: Session,
  side: Side,
  anchor: number,
  skip: number,
  count: number,
): ListedInstruction[] {
  const { code } = session;
  const { peek, cpu, unit } = session.processor(side);
  const inMemory = (address: number): boolean => address >= 0 && address <= 0xffff;
  const known = new Map(unit ? [...DRIVE_LABELS, ...unit.rom.labels].map(({ address, name }) => [address, name]) : []);
  const nameOf = (address: number): string | undefined => code.labelAt(side, address) ?? known.get(address);
  /** An instruction that would cover the start of a known one is shown as data. */
  const sizeAt = (address: number): number => {
    const size = inMemory(address) ? OPCODES[peek(address)].size : 1;
    const covers = (start: number): boolean => start > address && start < address + size;
    const sourced = (start: number): boolean =>
      covers(start) && inMemory(start) && code.lineAt(side, start)?.address === start;
    const cut =
      [anchor, cpu.pc, 0x10000].some(covers) ||
      ((sourced(address + 1) || sourced(address + 2)) && !code.lineAt(side, address)?.isCode);
    return cut ? 1 : size;
  };
  const starts: number[] = [];
  for (let address = anchor + 3 * Math.min(skip, 0) - RUN_UP; address < anchor; address += sizeAt(address))
    starts.push(address);
  const first = starts.length + skip;
  for (let address = anchor; starts.length < first + count; address += sizeAt(address)) starts.push(address);
  return starts.slice(first, first + count).map((address) => {
    if (!inMemory(address)) return { address, text: '' };
    const instruction = decode(peek, address);
    const bytes = instruction.bytes.slice(0, sizeAt(address));
    const text =
      bytes.length < instruction.bytes.length ? `!byte $${hex(bytes[0])}` : formatInstruction(instruction, nameOf);
    const label = code.labelAt(side, address) ?? unit?.rom.labels.find((each) => each.address === address)?.name;
    return {
      address,
      bytes: bytes.map((byte) => hex(byte)).join(' '),
      text,
      label,
      place: code.lineAt(side, address)?.place,
    };
  });
}
