// Writes the exact core: every cycle of an instruction is one access to the bus, dummy reads and writes included.
import { OPCODES, type Mode, type Opcode } from '../../core/asm/opcodes';
import * as op from './operations';

const FETCH = 'cpu.read(pc); pc = (pc + 1) & 65535;';
const IDLE = 'cpu.read(pc);';
const ABSOLUTE = `ea = ${FETCH} w = ${FETCH} ea |= w << 8;`;
const PULL = 'cpu.load(256 | (s = (s + 1) & 255))';
const BEFORE_PULL = `${IDLE} cpu.read(256 | s);`;
const push = (value: string): string => `cpu.store(256 | s, ${value}); s = (s - 1) & 255;`;
/** Interrupts are looked at before an instruction's last cycle, which is a read or a write. */
const THEN_READ = 'cpu.pollBeforeRead(id);';
const THEN_WRITE = 'cpu.poll(id);';
const IMMEDIATE = `${THEN_READ} m = ${FETCH}`;

/** Leaves the address in `ea`. An indexed one leaves its base in `w`. */
function address({ mode, access }: Opcode): string {
  const carry = `${access === 'read' ? 'if ((ea ^ w) > 255) ' : ''}cpu.read((w & 65280) | (ea & 255));`;
  const indexed = (register: string): string => `w = ea; ea = (w + ${register}) & 65535; ${carry}`;
  const inZeroPage = (register: string): string => `ea = ${FETCH} cpu.read(ea); ea = (ea + ${register}) & 255;`;
  const throughPointer = 'ea = cpu.load(ea) | (cpu.load((ea + 1) & 255) << 8);';
  const modes: Partial<Record<Mode, string>> = {
    zp: `ea = ${FETCH}`,
    zpx: inZeroPage('x'),
    zpy: inZeroPage('y'),
    abs: ABSOLUTE,
    abx: `${ABSOLUTE} ${indexed('x')}`,
    aby: `${ABSOLUTE} ${indexed('y')}`,
    izx: `${inZeroPage('x')} ${throughPointer}`,
    izy: `ea = ${FETCH} ${throughPointer} ${indexed('y')}`,
  };
  return modes[mode] ?? '';
}

/** A taken branch looks for interrupts again only if it crosses a page. */
const BRANCH = `if (w) { ${IDLE} ea = (pc + ((m << 24) >> 24)) & 65535;
  if ((ea ^ pc) > 255) { ${THEN_READ} cpu.read((pc & 65280) | (ea & 255)); } pc = ea; }`;

/** `flag` is the B bit that is pushed. An NMI that comes in time takes over the vector. */
const interrupt = (flag: number): string => `${op.V_WANTED} ${push('pc >> 8')} ${push('pc & 255')} w = pc;
  ea = cpu.takeVector(); ${push(`${op.PACK_STATUS} | ${flag}`)} id |= 4; pc = cpu.read(ea) | (cpu.read(ea + 1) << 8);
  cpu.noteFrame(s + 1, ea === 0xfffa ? Frame.Nmi : ${flag ? 'Frame.Break' : 'Frame.Irq'}, pc, w);`;

const OWN: Record<string, string> = {
  brk: `${FETCH} ${interrupt(16)}`,
  jam: `${IDLE} pc = cpu.instructionAddress; jammed = true;`,
  jsr: `ea = ${FETCH} cpu.read(256 | s); ${push('pc >> 8')} ${push('pc & 255')} ${THEN_READ}
    ea |= cpu.read(pc) << 8; cpu.noteFrame(s, Frame.Call, ea, pc); pc = ea;`,
  rts: `${BEFORE_PULL} pc = ${PULL} | (${PULL} << 8); ${THEN_READ} ${FETCH}`,
  rti: `${BEFORE_PULL} m = ${PULL}; ${op.UNPACK_STATUS} ${op.V_WRITTEN} pc = ${PULL}; ${THEN_READ} pc |= ${PULL} << 8;`,
  cli: `cpu.pollBeforeChange(id, 0); ${IDLE} ${op.IMPLIED.cli}`,
  sei: `cpu.pollBeforeChange(id, 4); ${IDLE} ${op.IMPLIED.sei}`,
  pha: `${IDLE} ${THEN_WRITE} ${push('a')}`,
  php: `${IDLE} ${op.V_WANTED} ${THEN_WRITE} ${push(`${op.PACK_STATUS} | 16`)}`,
  pla: `${BEFORE_PULL} ${THEN_READ} n = z = a = ${PULL};`,
  plp: `${BEFORE_PULL} ${THEN_READ} m = ${PULL}; ${op.UNPACK_STATUS} ${op.V_WRITTEN}`,
};

/** An instruction in up to five stages: its address, its read, its work, its write, and what follows that. */
function stages(opcode: Opcode): string[] {
  const { mnemonic, mode, access } = opcode;
  const write = `${THEN_WRITE} cpu.store(ea, m);`;
  if (mnemonic in OWN) return [OWN[mnemonic]];
  if (mode === 'rel')
    return [mnemonic[1] === 'v' ? op.V_WANTED : '', IMMEDIATE, `w = ${op.BRANCHES[mnemonic]} ? 1 : 0;`, BRANCH];
  if (mode === 'imp') return ['', `${THEN_READ} ${IDLE}`, op.IMPLIED[mnemonic]];
  if (mode === 'acc') return ['', `${THEN_READ} ${IDLE} m = a;`, op.MODIFIES[mnemonic][0], 'a = m;'];
  if (mode === 'imm') return ['', IMMEDIATE, op.READS[mnemonic]];
  if (mode === 'ind')
    return [ABSOLUTE, `pc = cpu.load(ea); ${THEN_READ} pc |= cpu.load((ea & 65280) | ((ea + 1) & 255)) << 8;`];
  if (mnemonic === 'jmp') return [`ea = ${FETCH} ${THEN_READ} pc = ea | (cpu.read(pc) << 8);`];
  if (access === 'read') return [address(opcode), `${THEN_READ} m = cpu.load(ea);`, op.READS[mnemonic]];
  if (mnemonic in op.STORES) return [address(opcode), '', `m = ${op.STORES[mnemonic]};`, write];
  if (access === 'write') {
    const value = op.UNSTABLE_STORES[mnemonic];
    const work = `m = ${value} & ((w >> 8) + 1); if ((ea ^ w) > 255) ea = (m << 8) | (ea & 255);
      if (cpu.wasHeld) m = ${value};`;
    return [address(opcode), '', work, write];
  }
  const [change, then = ''] = op.MODIFIES[mnemonic];
  return [address(opcode), 'm = cpu.load(ea); cpu.write(ea, m);', change, write, then];
}

/** Opcodes that do the same in a stage share a case, which keeps the core small and quick to compile. */
function stage(index: number): string {
  const cases = new Map<string, string>();
  for (const opcode of OPCODES) {
    const text = stages(opcode).at(index);
    if (text) cases.set(text, `${cases.get(text) ?? ''}case ${opcode.code}: `);
  }
  return `switch (opcode) {\n${[...cases].map(([text, labels]) => `${labels}${text} break;`).join('\n')}\n}`;
}

export function exactCore(): string {
  return `import type { Cpu } from './cpu';
import { addDecimal, rotateDecimal, subtractDecimal } from './decimal';
import { Frame } from './types';

/** One instruction, or the entry to an interrupt. True if it was a JAM. */
export function stepExactly(cpu: Cpu): boolean {
let { a, x, y, s, pc, p: m } = cpu;
let w = 0, ea = 0, n = 0, z = 0, c = 0, v = 0, id = 0, jammed = false;
${op.UNPACK_STATUS}
cpu.startedAt = cpu.clock;
cpu.instructionAddress = pc;
if (cpu.interrupting) { cpu.interrupting = false; ${IDLE} ${IDLE} ${interrupt(0)} }
else { const opcode = ${FETCH}
${[0, 1, 2, 3, 4].map(stage).join('\n')}
}
cpu.a = a; cpu.x = x; cpu.y = y; cpu.s = s; cpu.pc = pc; cpu.p = ${op.PACK_STATUS};
return jammed;
}
`;
}
