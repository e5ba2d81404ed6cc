// Writes the fast core. It runs only while no interrupt or stall is near, touches plain memory directly, and leaves out
// the dummy accesses that nothing can notice. It reaches a chip only by an absolute read or store. It gives any other
// instruction back, unstarted, for the exact core.
//
// While another chip reads the first pages of memory, `ports` covers the whole zero page, and pushes are given back too.
// `t` counts cycles from `origin`, and `o` is where the opcode lies in memory. The last read of a chip was by the
// instruction at `readPc`, which started at `readAt`.
import { OPCODES, type Mode, type Opcode } from '../../core/asm/opcodes';
import * as op from './operations';

const GIVE_BACK = 'break run;';
const BYTE = 'memory[o + 1]';
const WORD = 'memory[o + 1] | (memory[o + 2] << 8)';
const PULL = 'memory[256 | (s = (s + 1) & 255)]';
const push = (value: string): string => `memory[256 | s] = ${value}; s = (s - 1) & 255;`;
const pointer = (at: string): string => `w = ${at}; w = memory[w] | (memory[(w + 1) & 255] << 8);`;
const throughBus = (access: string): string =>
  `cpu.prepareAccess(origin + t + 3, pc, ea); ${access} end = cpu.cyclesAhead(origin, id) | 0;`;

const watch = (cycles: number): string =>
  `if (watched[ea >> 8] !== 0) cpu.board.beforeWatchedWrite?.(origin + t + ${cycles - 1});`;

const IN_ZERO_PAGE: Partial<Record<Mode, string>> = {
  zp: BYTE,
  zpx: `(${BYTE} + x) & 255`,
  zpy: `(${BYTE} + y) & 255`,
};

/** Each leaves the address in `ea`. An indexed one leaves its base in `w`. */
const ELSEWHERE: Partial<Record<Mode, string>> = {
  abs: `ea = ${WORD};`,
  abx: `w = ${WORD}; ea = (w + x) & 65535;`,
  aby: `w = ${WORD}; ea = (w + y) & 65535;`,
  izx: `${pointer(`(${BYTE} + x) & 255`)} ea = w;`,
  izy: `${pointer(BYTE)} ea = (w + y) & 65535;`,
};

function read({ mode }: Opcode): string {
  if (mode === 'imm') return `m = ${BYTE};`;
  if (IN_ZERO_PAGE[mode]) return `m = memory[${IN_ZERO_PAGE[mode]}];`;
  const found = `${ELSEWHERE[mode]} o = reads[ea >> 8];`;
  if (mode === 'abs')
    return `${found} if (o >= 0) m = memory[o + (ea & 255)]; else { ${throughBus('m = cpu.load(ea) | 0;')} readPc = pc; readAt = t; }`;
  return `${found} if (o < 0) ${GIVE_BACK} if ((ea ^ w) > 255) { if (reads[w >> 8] < 0) ${GIVE_BACK} t++; }
    m = memory[o + (ea & 255)];`;
}

/** Leaves in `o` the place in memory to write to. */
function target({ mode, cycles }: Opcode): string {
  if (IN_ZERO_PAGE[mode]) return `o = ${IN_ZERO_PAGE[mode]}; if (o < ports) ${GIVE_BACK}`;
  const dummy = mode === 'abs' ? '' : ' || reads[w >> 8] < 0';
  return `${ELSEWHERE[mode]} o = writes[ea >> 8]; if (o < 0${dummy}) ${GIVE_BACK} o += ea & 255; ${watch(cycles)}`;
}

function store(opcode: Opcode): string {
  const value = op.STORES[opcode.mnemonic];
  if (opcode.mode !== 'abs') return `${target(opcode)} memory[o] = ${value};`;
  return `ea = ${WORD}; o = writes[ea >> 8]; if (o >= 0) { ${watch(opcode.cycles)} memory[o + (ea & 255)] = ${value}; }
    else if (ea < 256) ${GIVE_BACK} else { ${throughBus(`cpu.store(ea, ${value});`)} if (watched[0] !== 0) ports = 256; }`;
}

function modify(opcode: Opcode): string {
  const [change, then = ''] = op.MODIFIES[opcode.mnemonic];
  if (opcode.mode === 'acc') return `m = a; ${change} a = m;`;
  const underRom = IN_ZERO_PAGE[opcode.mode] ? '' : `if (reads[ea >> 8] !== writes[ea >> 8]) ${GIVE_BACK}`;
  return `${target(opcode)} ${underRom} m = memory[o]; ${change} memory[o] = m; ${then}`;
}

/** What changes the program counter leaves the new one in `next`. */
function effect(opcode: Opcode): string | undefined {
  const { mnemonic, mode, access, documented } = opcode;
  if (mode === 'rel') {
    // `m` is the cycles of the branch. Before a branch that waits, whole turns of its loop are skipped.
    const onV = mnemonic[1] === 'v';
    return `${onV ? op.V_WANTED : ''} next = pc + 2; if (${op.BRANCHES[mnemonic]}) {
      w = (next + ((${BYTE} << 24) >> 24)) & 65535; m = (w ^ next) > 255 ? 4 : 3; next = w;
      if (w === pc) t += cpu.skipSpin(pc, origin + t, m, end - t, ${onV}) | 0;
      else if (w === readPc && t - readAt <= 6) {
        t += cpu.skipPoll(w, pc, origin + readAt, t - readAt + m, end - t, ${onV}) | 0;
 end = cpu.cyclesAhead(origin, id) | 0; }
      t += m - 2; }`;
  }
  if (mnemonic === 'jmp')
    return mode === 'abs'
      ? `next = ${WORD}; if (next === pc) t += cpu.skipSpin(pc, origin + t, 3, end - t, false) | 0;`
      : undefined;
  // Code on the stack page can overwrite its own operand.
  if (mnemonic === 'jsr') {
    return `if (pc < 512 || ports > 2) ${GIVE_BACK} next = ${WORD}; w = pc + 2; ${push('w >> 8')} ${push('w')}
      cpu.noteFrame(s, Frame.Call, next, w);`;
  }
  if (mnemonic === 'rts') {
    return `w = memory[256 | ((s + 1) & 255)] | (memory[256 | ((s + 2) & 255)] << 8);
      if (fetches[w >> 8] < 0) ${GIVE_BACK} s = (s + 2) & 255; next = (w + 1) & 65535;`;
  }
  if (mnemonic === 'pha') return `if (ports > 2) ${GIVE_BACK} ${push('a')}`;
  if (mnemonic === 'pla') return `n = z = a = ${PULL};`;
  if (mode === 'imp') return mnemonic === 'cli' ? undefined : op.IMPLIED[mnemonic];
  if (mode === 'acc' || access === 'modify') return documented || mode === 'zp' ? modify(opcode) : undefined;
  if (access === 'write') return mnemonic in op.STORES ? store(opcode) : undefined;
  return `${read(opcode)} ${op.READS[mnemonic]}`;
}

function caseFor(opcode: Opcode): string[] {
  const { code, mnemonic, mode, size, cycles } = opcode;
  const text = effect(opcode)
    ?.replaceAll('HELD', 'false')
    .replaceAll('START', 'origin + t')
    .replaceAll('END', `origin + t + ${cycles}`);
  if (text === undefined) return [];
  const advance = text.includes('next =') ? '' : `next = pc + ${size};`;
  return [`case ${code}: ${text} ${advance} t += ${cycles}; break; // ${mnemonic} ${mode}`];
}

export function fastCore(): string {
  return `${op.IMPORTS}
import { Frame } from './types';

/** Runs until time is up or it arrives at a marked address. True if it gave the next instruction back instead. */
export function runFast(cpu: Cpu): boolean {
const origin = cpu.clock;
let end = cpu.cyclesAhead(origin, cpu.p) | 0;
if (end <= 0) return true;
const { memory, fetches, reads, writes } = cpu.map;
const { watched } = cpu;
let ports = watched[0] !== 0 ? 256 : cpu.map.ports | 0;
const marks = cpu.hooks.marks, mask = cpu.hooks.mask | 0;
${op.LOAD_REGISTERS}
let t = 0, o = 0, readPc = -1, readAt = 0, next = 0, last = cpu.instructionAddress | 0, givenBack = true;
run: for (;;) {
o = fetches[pc >> 8];
if (o < 0) break;
o += pc & 255;
switch (memory[o]) {
${OPCODES.flatMap(caseFor).join('\n')}
default: ${GIVE_BACK}
}
last = pc;
pc = next;
if (t >= end || (marks[pc] & mask) !== 0) { givenBack = false; break; }
}
${op.SAVE_REGISTERS}
cpu.clock = origin + t;
cpu.instructionAddress = last;
return givenBack;
}
`;
}
