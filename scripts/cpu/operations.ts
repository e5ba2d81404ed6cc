// What each instruction computes, as source text for both cores.
//
// The registers are the variables a, x, y and s. Of the flags, n holds N in its bit 7, z is 0 when Z is set, c is 0 or 1,
// v is 0 or $40, and id holds the I and D bits. The operand is m; an instruction that writes leaves its result there.

const flagsOf = (value: string): string => `n = z = ${value};`;
const compare = (register: string): string => `w = ${register} - m; c = w >= 0 ? 1 : 0; ${flagsOf('w & 255')}`;

/** The SO pin sets V behind the processor's back. An edge counts if it came after the last instruction that wrote V. */
export const V_WRITTEN = 'cpu.overflowWrittenAt = cpu.clock - 1;';
export const V_WANTED = 'if (cpu.overflowCame(cpu.startedAt)) v = 64;';

export const PACK_STATUS = '((n & 128) | v | 32 | id | (z === 0 ? 2 : 0) | c)';
export const UNPACK_STATUS = 'n = m; v = m & 64; id = m & 12; z = ~m & 2; c = m & 1;';

const ADD = `w = a + m + c; v = (~(a ^ m) & (a ^ w) & 128) >> 1; c = w >> 8; ${flagsOf('a = w & 255')}`;
const inDecimal = (name: string): string => `m = ${name}(a, m, c); a = m >> 8; w = id; ${UNPACK_STATUS} id = w;`;
const ADC = `if (id & 8) { ${inDecimal('addDecimal')} } else { ${ADD} } ${V_WRITTEN}`;
const SBC = `if (id & 8) { ${inDecimal('subtractDecimal')} } else { m ^= 255; ${ADD} } ${V_WRITTEN}`;
const ARR = `a = ((a & m) >> 1) | (c << 7); ${flagsOf('a')} c = (a >> 6) & 1; v = (a ^ (a << 1)) & 64;`;

/** Instructions that take an operand and write nothing. */
export const READS: Record<string, string> = {
  lda: flagsOf('a = m'),
  ldx: flagsOf('x = m'),
  ldy: flagsOf('y = m'),
  lax: flagsOf('a = x = m'),
  las: flagsOf('a = x = s = m & s'),
  ora: flagsOf('a |= m'),
  and: flagsOf('a &= m'),
  eor: flagsOf('a ^= m'),
  adc: ADC,
  sbc: SBC,
  cmp: compare('a'),
  cpx: compare('x'),
  cpy: compare('y'),
  bit: `n = m; v = m & 64; z = a & m; ${V_WRITTEN}`,
  anc: `${flagsOf('a &= m')} c = a >> 7;`,
  asr: `a &= m; c = a & 1; ${flagsOf('a >>= 1')}`,
  arr: `if (id & 8) { ${inDecimal('rotateDecimal')} } else { ${ARR} } ${V_WRITTEN}`,
  sbx: `${compare('(a & x)')} x = z;`,
  // Which bits of A get through differs from chip to chip, and with RDY. $EE is the usual value.
  ane: flagsOf('a = (a | (cpu.wasHeld ? 0xee : cpu.aneBits)) & x & m'),
  lxa: flagsOf('a = x = (a | 0xee) & m'),
  nop: '',
};

/** The value that each store writes. */
export const STORES: Record<string, string> = { sta: 'a', stx: 'x', sty: 'y', sax: 'a & x' };

/** Stores whose value is also combined with the address's high byte. */
export const UNSTABLE_STORES: Record<string, string> = { sha: 'a & x', shx: 'x', shy: 'y', tas: '(s = a & x)' };

const ASL = `c = m >> 7; ${flagsOf('m = (m << 1) & 255')}`;
const LSR = `c = m & 1; ${flagsOf('m >>= 1')}`;
const ROL = `w = (m << 1) | c; c = w >> 8; ${flagsOf('m = w & 255')}`;
const ROR = `w = m | (c << 8); c = w & 1; ${flagsOf('m = w >> 1')}`;
const INC = flagsOf('m = (m + 1) & 255');
const DEC = flagsOf('m = (m - 1) & 255');

/** What changes the operand, and what follows once it is written. */
export const MODIFIES: Record<string, readonly [change: string, then?: string]> = {
  asl: [ASL],
  lsr: [LSR],
  rol: [ROL],
  ror: [ROR],
  inc: [INC],
  dec: [DEC],
  slo: [ASL, READS.ora],
  sre: [LSR, READS.eor],
  rla: [ROL, READS.and],
  rra: [ROR, ADC],
  isc: [INC, SBC],
  dcp: [DEC, READS.cmp],
};

/** Instructions of two cycles and no operand. */
export const IMPLIED: Record<string, string> = {
  tax: flagsOf('x = a'),
  tay: flagsOf('y = a'),
  txa: flagsOf('a = x'),
  tya: flagsOf('a = y'),
  tsx: flagsOf('x = s'),
  txs: 's = x;',
  inx: flagsOf('x = (x + 1) & 255'),
  iny: flagsOf('y = (y + 1) & 255'),
  dex: flagsOf('x = (x - 1) & 255'),
  dey: flagsOf('y = (y - 1) & 255'),
  clc: 'c = 0;',
  sec: 'c = 1;',
  cli: 'id &= 8;',
  sei: 'id |= 4;',
  cld: 'id &= 4;',
  sed: 'id |= 8;',
  clv: `v = 0; ${V_WRITTEN}`,
  nop: '',
};

export const BRANCHES: Record<string, string> = {
  bpl: '(n & 128) === 0',
  bmi: '(n & 128) !== 0',
  bvc: 'v === 0',
  bvs: 'v !== 0',
  bcc: 'c === 0',
  bcs: 'c !== 0',
  bne: 'z !== 0',
  beq: 'z === 0',
};
