// What to tell a user whose program has reached for a part of a ROM that the built-in one does not promise.
import { decode, formatInstruction } from '../../asm/instruction';
import { hexWord } from '../../bytes';
import type { Cpu } from '../../machine/cpu/cpu';

const MACHINES = {
  drive: {
    where: "the drive's ROM, where the built-in DOS differs from Commodore's",
    remedy: 'the genuine 1541 ROM: name your ROM file in the setting halftrack.rom, with "rom"',
    flag: '--rom',
  },
  c64: {
    where: "the C64's ROM, where the built-in KERNAL and BASIC differ from Commodore's",
    remedy: 'the genuine ROMs: name their folder in the setting halftrack.c64Roms, with "c64Roms"',
    flag: '--c64-roms',
  },
};

/** `by` is what did it. */
export function explainRomUse(
  machine: keyof typeof MACHINES,
  use: 'call' | 'read',
  address: number,
  by?: string,
): string {
  const { where, remedy, flag } = MACHINES[machine];
  const cause = by === undefined ? '' : `It does so by ${by}. `;
  const need = use === 'call' ? 'It needs' : 'If it relies on those bytes, or copies and patches them, it needs';
  return (
    `This program ${use}s ${hexWord(address)} in ${where}. ${cause}${need} ${remedy} in the launch configuration, ` +
    `or with ${flag} on the command line.`
  );
}

/** As in `lda $fe00,x at $0503`. */
export function instructionInHand({ board, instructionAddress }: Cpu): string {
  return `${formatInstruction(decode((address) => board.peek(address), instructionAddress))} at ${hexWord(instructionAddress)}`;
}

const TWO_NOPS = 0xeaea;

/** BIT and NOP are used to skip an instruction, which they then take for an address. Any read may skip two NOPs. */
export function usesValue({ board, instructionAddress }: Cpu): boolean {
  const { opcode, operand } = decode((address) => board.peek(address), instructionAddress);
  return !['bit', 'nop'].includes(opcode.mnemonic) && !(opcode.mode === 'abs' && operand === TWO_NOPS);
}
