// The opcode that ACME writes for each mnemonic and mode.
import { OPCODES, type Mode, type Opcode } from './opcodes';

export interface Mnemonic {
  readonly name: string;
  readonly modes: Partial<Record<Mode, Opcode>>;
  /** If not, it is a mnemonic only under `!cpu 6510`, and otherwise free for use as a label. */
  readonly documented: boolean;
}

function modesOf(name: string): Mnemonic['modes'] {
  const modes: Mnemonic['modes'] = {};
  // Of opcodes that do the same, the documented one wins, and then the lowest.
  for (const opcode of OPCODES)
    if (opcode.mnemonic === name && (opcode.documented || !modes[opcode.mode])) modes[opcode.mode] = opcode;
  return modes;
}

function allMnemonics(): Mnemonic[] {
  const names = new Set(OPCODES.map(({ mnemonic }) => mnemonic));
  const { imm, zp, zpx, abs, abx } = modesOf('nop');
  return [
    ...[...names].map((name) => {
      const modes = modesOf(name);
      return { name, modes, documented: Object.values(modes).some(({ documented }) => documented) };
    }),
    { name: 'alr', modes: modesOf('asr'), documented: false },
    // With no operand these two are an opcode alone, which skips the one or two bytes that follow.
    { name: 'dop', modes: { imp: imm, imm, zp, zpx }, documented: false },
    { name: 'top', modes: { imp: abs, abs, abx }, documented: false },
  ];
}

/** By lower-case name. */
export const MNEMONICS: ReadonlyMap<string, Mnemonic> = new Map(allMnemonics().map((each) => [each.name, each]));

/** How each mode is written around its operand. */
export const OPERAND_FORMS: Record<Mode, readonly [before: string, after: string]> = {
  imp: ['', ''],
  acc: ['', ''],
  imm: ['#', ''],
  zp: ['', ''],
  zpx: ['', ',x'],
  zpy: ['', ',y'],
  abs: ['', ''],
  abx: ['', ',x'],
  aby: ['', ',y'],
  ind: ['(', ')'],
  izx: ['(', ',x)'],
  izy: ['(', '),y'],
  rel: ['', ''],
};
