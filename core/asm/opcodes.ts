// The one table of the NMOS 6502's 256 opcodes. The assembler, the disassembler and the CPU's generator all read it.

export type Mode = 'imp' | 'acc' | 'imm' | 'zp' | 'zpx' | 'zpy' | 'abs' | 'abx' | 'aby' | 'ind' | 'izx' | 'izy' | 'rel';

/** What an instruction does with the memory that its operand names. */
export type Access = 'none' | 'read' | 'write' | 'modify';

export interface Opcode {
  readonly code: number;
  /** Lower case. Undocumented ones have ACME's names, but every kind of NOP is `nop`. */
  readonly mnemonic: string;
  readonly mode: Mode;
  readonly size: number;
  readonly access: Access;
  /** The least it takes. A taken branch adds one. */
  readonly cycles: number;
  /** Crossing a page adds a cycle. */
  readonly pagePenalty: boolean;
  readonly documented: boolean;
}

/** Eight opcodes a line: a mnemonic, `*` if undocumented, then the mode unless it is implied. */
const MATRIX = `
  brk      ora:izx  jam*     slo*:izx nop*:zp  ora:zp   asl:zp   slo*:zp
  php      ora:imm  asl:acc  anc*:imm nop*:abs ora:abs  asl:abs  slo*:abs
  bpl:rel  ora:izy  jam*     slo*:izy nop*:zpx ora:zpx  asl:zpx  slo*:zpx
  clc      ora:aby  nop*     slo*:aby nop*:abx ora:abx  asl:abx  slo*:abx
  jsr:abs  and:izx  jam*     rla*:izx bit:zp   and:zp   rol:zp   rla*:zp
  plp      and:imm  rol:acc  anc*:imm bit:abs  and:abs  rol:abs  rla*:abs
  bmi:rel  and:izy  jam*     rla*:izy nop*:zpx and:zpx  rol:zpx  rla*:zpx
  sec      and:aby  nop*     rla*:aby nop*:abx and:abx  rol:abx  rla*:abx
  rti      eor:izx  jam*     sre*:izx nop*:zp  eor:zp   lsr:zp   sre*:zp
  pha      eor:imm  lsr:acc  asr*:imm jmp:abs  eor:abs  lsr:abs  sre*:abs
  bvc:rel  eor:izy  jam*     sre*:izy nop*:zpx eor:zpx  lsr:zpx  sre*:zpx
  cli      eor:aby  nop*     sre*:aby nop*:abx eor:abx  lsr:abx  sre*:abx
  rts      adc:izx  jam*     rra*:izx nop*:zp  adc:zp   ror:zp   rra*:zp
  pla      adc:imm  ror:acc  arr*:imm jmp:ind  adc:abs  ror:abs  rra*:abs
  bvs:rel  adc:izy  jam*     rra*:izy nop*:zpx adc:zpx  ror:zpx  rra*:zpx
  sei      adc:aby  nop*     rra*:aby nop*:abx adc:abx  ror:abx  rra*:abx
  nop*:imm sta:izx  nop*:imm sax*:izx sty:zp   sta:zp   stx:zp   sax*:zp
  dey      nop*:imm txa      ane*:imm sty:abs  sta:abs  stx:abs  sax*:abs
  bcc:rel  sta:izy  jam*     sha*:izy sty:zpx  sta:zpx  stx:zpy  sax*:zpy
  tya      sta:aby  txs      tas*:aby shy*:abx sta:abx  shx*:aby sha*:aby
  ldy:imm  lda:izx  ldx:imm  lax*:izx ldy:zp   lda:zp   ldx:zp   lax*:zp
  tay      lda:imm  tax      lxa*:imm ldy:abs  lda:abs  ldx:abs  lax*:abs
  bcs:rel  lda:izy  jam*     lax*:izy ldy:zpx  lda:zpx  ldx:zpy  lax*:zpy
  clv      lda:aby  tsx      las*:aby ldy:abx  lda:abx  ldx:aby  lax*:aby
  cpy:imm  cmp:izx  nop*:imm dcp*:izx cpy:zp   cmp:zp   dec:zp   dcp*:zp
  iny      cmp:imm  dex      sbx*:imm cpy:abs  cmp:abs  dec:abs  dcp*:abs
  bne:rel  cmp:izy  jam*     dcp*:izy nop*:zpx cmp:zpx  dec:zpx  dcp*:zpx
  cld      cmp:aby  nop*     dcp*:aby nop*:abx cmp:abx  dec:abx  dcp*:abx
  cpx:imm  sbc:izx  nop*:imm isc*:izx cpx:zp   sbc:zp   inc:zp   isc*:zp
  inx      sbc:imm  nop      sbc*:imm cpx:abs  sbc:abs  inc:abs  isc*:abs
  beq:rel  sbc:izy  jam*     isc*:izy nop*:zpx sbc:zpx  inc:zpx  isc*:zpx
  sed      sbc:aby  nop*     isc*:aby nop*:abx sbc:abx  inc:abx  isc*:abx`;

/** Each mode's size in bytes, and the cycles that a read takes in it. */
const MODES: Record<Mode, readonly [size: number, cycles: number]> = {
  imp: [1, 2],
  acc: [1, 2],
  imm: [2, 2],
  rel: [2, 2],
  zp: [2, 3],
  zpx: [2, 4],
  zpy: [2, 4],
  abs: [3, 4],
  abx: [3, 4],
  aby: [3, 4],
  ind: [3, 5],
  izx: [2, 6],
  izy: [2, 5],
};

const WRITES = ['sta', 'stx', 'sty', 'sax', 'sha', 'shx', 'shy', 'tas'];
const MODIFIES = ['asl', 'lsr', 'rol', 'ror', 'inc', 'dec', 'slo', 'rla', 'sre', 'rra', 'dcp', 'isc'];
const OWN_CYCLES: Partial<Record<string, number>> = { brk: 7, jsr: 6, rti: 6, rts: 6, pha: 3, php: 3, pla: 4, plp: 4 };

function accessOf(mnemonic: string, mode: Mode): Access {
  if (['imp', 'acc', 'imm', 'rel'].includes(mode) || mnemonic === 'jmp' || mnemonic === 'jsr') return 'none';
  return WRITES.includes(mnemonic) ? 'write' : MODIFIES.includes(mnemonic) ? 'modify' : 'read';
}

function parseCell(cell: string, code: number): Opcode {
  const mnemonic = cell.slice(0, 3);
  const mode = (cell.split(':')[1] ?? 'imp') as Mode;
  const access = accessOf(mnemonic, mode);
  const [size, readCycles] = MODES[mode];
  // An indexed address takes a cycle to carry into its high byte, which only a read can skip.
  const carries = mode === 'abx' || mode === 'aby' || mode === 'izy';
  const usual = readCycles + (carries && access !== 'read' ? 1 : 0) + (access === 'modify' ? 2 : 0);
  const cycles = cell === 'jmp:abs' ? 3 : (OWN_CYCLES[mnemonic] ?? usual);
  const pagePenalty = mode === 'rel' || (carries && access === 'read');
  return { code, mnemonic, mode, size, access, cycles, pagePenalty, documented: cell[3] !== '*' };
}

/** Indexed by opcode. */
export const OPCODES: readonly Opcode[] = MATRIX.trim().split(/\s+/).map(parseCell);
