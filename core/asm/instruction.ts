// One instruction, read from memory.
import { hexByte, hexWord } from '../bytes';
import { MNEMONICS, OPERAND_FORMS } from './mnemonics';
import { OPCODES, type Opcode } from './opcodes';

export interface Decoded {
  readonly address: number;
  readonly opcode: Opcode;
  readonly bytes: readonly number[];
  /** The value or address that it names; for a branch, its target. */
  readonly operand: number;
}

export type NameOf = (address: number) => string | undefined;

export function decode(peek: (address: number) => number, address: number): Decoded {
  const opcode = OPCODES[peek(address)];
  const bytes = Array.from({ length: opcode.size }, (_, offset) => peek((address + offset) & 0xffff));
  const [, low = 0, high = 0] = bytes;
  const operand = opcode.mode === 'rel' ? (address + 2 + ((low << 24) >> 24)) & 0xffff : low | (high << 8);
  return { address, opcode, bytes, operand };
}

/** Whether the operand is an address. */
export const namesAddress = ({ size, mode }: Opcode): boolean => size > 1 && mode !== 'imm';

/** Whether the processor never goes on to the next instruction. */
export const endsFlow = ({ mnemonic }: Opcode): boolean => ['jmp', 'rts', 'rti', 'brk', 'jam'].includes(mnemonic);

/** Where it may jump, call or branch to. */
export function targetOf({ opcode, operand }: Decoded): number | undefined {
  return opcode.mode === 'rel' || (opcode.mode === 'abs' && opcode.access === 'none') ? operand : undefined;
}

/** Whether ACME would write this opcode for its text. Several undocumented ones have twins. */
export function isCanonical(opcode: Opcode): boolean {
  return (
    MNEMONICS.get(opcode.mnemonic)?.modes[opcode.mode] === opcode && !(opcode.mnemonic === 'nop' && !opcode.documented)
  );
}

/** In ACME's syntax. An address of four digits keeps its size, even in page zero. */
export function formatInstruction({ opcode, operand }: Decoded, nameOf?: NameOf): string {
  const { mnemonic, mode, size } = opcode;
  if (size === 1) return mnemonic;
  const wide = size === 3 || mode === 'rel';
  const name = namesAddress(opcode) && !(size === 3 && operand < 0x100) ? nameOf?.(operand) : undefined;
  const [before, after] = OPERAND_FORMS[mode];
  return `${mnemonic} ${before}${name ?? (wide ? hexWord(operand) : hexByte(operand))}${after}`;
}
