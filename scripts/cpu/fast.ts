// Writes the fast core, and compiles it to WebAssembly. A JavaScript engine would throw a function of this size away
// and compile it anew each time that a program took a new path through it, which costs more than running a demo.
//
// The core runs only instructions that end before an interrupt or a stall is due. It touches plain memory directly, and
// leaves out the dummy accesses that nothing can notice. It reaches a chip only by an absolute read or store, through
// its host in core/machine/cpu/fast-core.ts. It gives any other instruction back, unstarted, for the exact core.
//
// While another chip reads the first pages of memory, `ports` covers the whole zero page, and pushes are given back too.
// `t` counts cycles, and any instruction fits that starts before `end`. `o` is where the opcode lies in memory. The last
// read of a chip was by the instruction at `readPc`, which started at `readAt`, and V was last written at `vAt`.
//
// With a chip's byte, the host may say for how many cycles that register reads the same. Two such answers are kept, until
// a chip is touched in any other way, so that a loop which waits for one or two registers stays within the core.
import { OPCODES, type Mode, type Opcode } from '../../core/asm/opcodes';
import { Cell, LAYOUT, WASM_PAGES } from '../../core/machine/cpu/address-space';
import { Frame } from '../../core/machine/cpu/types';
import * as op from './operations';
import { compileToWasm } from './wasm';

const LONGEST_INSTRUCTION = 8;
const GIVE_BACK = 'break run;';
const BYTE = 'memory[o + 1]';
const WORD = 'memory[o + 1] | (memory[o + 2] << 8)';
const PULL = 'memory[256 | (s = (s + 1) & 255)]';
const push = (value: string): string => `memory[256 | s] = ${value}; s = (s - 1) & 255;`;
const pointer = (at: string): string => `w = ${at}; w = memory[w] | (memory[(w + 1) & 255] << 8);`;
const [fetches, reads, writes] = [0, 256, 512].map(
  (table) => (address: string) => `pageTables[map + ${table} + (${address} >> 8)]`,
);

/** Whenever the host has been called, or the I flag has changed. */
const PLAN = `due = cells[${Cell.Due}]; 
  if (!(id & 4)) { cells[${Cell.Interruptible}] = 1; if (cells[${Cell.IrqDue}] < due) due = cells[${Cell.IrqDue}]; }
  end = due - ${LONGEST_INSTRUCTION}; if (cells[${Cell.Limit}] < end) end = cells[${Cell.Limit}];`;
/** Also leaves in `ea` for how many cycles V is sure to stay as it is. */
const V_WANTED = 'ea = end - t; if (hasOverflowPin && v === 0) { ea = untilOverflow(t, vAt); if (ea === 0) v = 64; }';
const FORGET = 'until1 = until2 = 0;';
const KEPT_OR_LOADED = `if (ea === kept1 && t < until1) m = byte1; else if (ea === kept2 && t < until2) m = byte2;
  else { m = load(t, pc, ea, a); ${PLAN} w = m >> 8; m &= 255;
    if (w === 0) { ${FORGET} } else {
      if (ea !== kept1) { kept2 = kept1; byte2 = byte1; until2 = until1; kept1 = ea; }
      byte1 = m; until1 = t + w; } }`;
const IS_UNMARKED = '(marks[next] & mask) === 0';

const watch = (cycles: number): string => `if (watched[ea >> 8] !== 0) beforeWatchedWrite(t + ${cycles - 1});`;
/** Skips whole turns of a jump to itself, which lasts for `ea` more cycles. */
const spin = (period: string): string => `if (ea > ${period} && ${IS_UNMARKED}) t += ea - 1 - ((ea - 1) % ${period});`;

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

/** A loop that polls has its branch up to `readSpan` cycles after its read. A CMP may check that read at once. */
function noteRead(mnemonic: string): string {
  const first = 'readPc = pc; readAt = t; readSpan = 6;';
  return mnemonic === 'cmp' ? `if (pc === readPc + 3 && t === readAt + 4) readSpan = 12; else { ${first} }` : first;
}

function read({ mnemonic, mode }: Opcode): string {
  if (mode === 'imm') return `m = ${BYTE};`;
  if (IN_ZERO_PAGE[mode]) return `m = memory[${IN_ZERO_PAGE[mode]}];`;
  const found = `${ELSEWHERE[mode]} o = ${reads('ea')};`;
  const fromMemory = 'm = memory[o + (ea & 255)];';
  const fromChip = `m = load(t, pc, ea, a) & 255; ${FORGET} ${PLAN}`;
  if (mode === 'abs') return `${found} if (o >= 0) ${fromMemory} else { ${KEPT_OR_LOADED} ${noteRead(mnemonic)} }`;
  const otherwise = mode === 'abx' || mode === 'aby' ? `{ if ((ea ^ w) > 255) ${GIVE_BACK} ${fromChip} }` : GIVE_BACK;
  return `${found} if (o >= 0) { if ((ea ^ w) > 255) { if (${reads('w')} < 0) ${GIVE_BACK} t += 1; } ${fromMemory} }
    else ${otherwise}`;
}

/** Leaves in `o` the place in memory to write to. */
function target({ mode, cycles }: Opcode): string {
  if (IN_ZERO_PAGE[mode]) return `o = ${IN_ZERO_PAGE[mode]}; if (o < ports) ${GIVE_BACK}`;
  const dummy = mode === 'abs' ? '' : ` || ${fetches('w')} < 0`;
  return `${ELSEWHERE[mode]} o = ${writes('ea')}; if (o < 0${dummy}) ${GIVE_BACK} o += ea & 255; ${watch(cycles)}`;
}

function store(opcode: Opcode): string {
  const { mnemonic, mode } = opcode;
  const toMemory = `${target(opcode)} memory[o] = ${op.STORES[mnemonic]};`;
  if (mode !== 'abs' && mode !== 'abx' && mode !== 'aby') return toMemory;
  const [call, inPage] = mode === 'abs' ? ['store', ''] : ['storeIndexed', ' && (ea ^ w) < 256'];
  return `${ELSEWHERE[mode]} if (${writes('ea')} < 0 && ea > 255${inPage}) {
    ${call}(t, pc, ea, ${op.STORES[mnemonic]}); ${FORGET} ${PLAN} if (watched[0] !== 0) ports = 256; } else { ${toMemory} }`;
}

function modify(opcode: Opcode): string {
  const [change, then = ''] = op.MODIFIES[opcode.mnemonic];
  if (opcode.mode === 'acc') return `m = a; ${change} a = m;`;
  const underRom = IN_ZERO_PAGE[opcode.mode] ? '' : `if (${reads('ea')} !== ${writes('ea')}) ${GIVE_BACK}`;
  return `${target(opcode)} ${underRom} m = memory[o]; ${change} memory[o] = m; ${then}`;
}

/** `w` is the cycles of the branch, and `m` of a turn of its loop. Before a branch that waits, whole turns are skipped. */
function branch(mnemonic: string): string {
  const onV = mnemonic[1] === 'v';
  return `${onV ? V_WANTED : ''} next = pc + 2; if (${op.BRANCHES[mnemonic]}) {
    w = next; next = (next + ((${BYTE} << 24) >> 24)) & 65535; w = (w ^ next) > 255 ? 4 : 3;
    if (next === pc) { ${onV ? 'if (end - t < ea)' : ''} ea = end - t; ${spin('w')} }
    else if (next === readPc && t - readAt <= readSpan ${onV ? '&& !hasOverflowPin' : ''}) { m = t - readAt + w;
      if (end - t >= 3 * m && ${IS_UNMARKED}) {
        m = skipPoll(next, pc, readAt, m, end - t); t += m; if (vAt >= readAt) vAt += m; ${FORGET} ${PLAN} } }
    t += w - 2; }`;
}

const above = (count: number): string => `memory[256 | ((s + ${count}) & 255)]`;

/** What changes the program counter leaves the new one in `next`. */
const OWN: Partial<Record<string, string>> = {
  // Code on the stack page can overwrite its own operand.
  jsr: `if (pc < 512 || ports > 2) ${GIVE_BACK} next = ${WORD}; w = pc + 2; ${push('w >> 8')} ${push('w')}
    frameKinds[s] = ${Frame.Call}; frames[s] = (next << 16) | w;`,
  rts: `w = ${above(1)} | (${above(2)} << 8); if (${fetches('w')} < 0) ${GIVE_BACK} s = (s + 2) & 255; next = (w + 1) & 65535;`,
  rti: `if (t + 6 > cells[${Cell.IrqDue}]) ${GIVE_BACK} m = ${PULL}; ${op.UNPACK_STATUS} vAt = t + 3;
    next = ${PULL}; next |= ${PULL} << 8; ${PLAN}`,
  pha: `if (ports > 2) ${GIVE_BACK} ${push('a')}`,
  php: `if (ports > 2) ${GIVE_BACK} ${V_WANTED} ${push(`${op.PACK_STATUS} | 16`)}`,
  pla: `n = z = a = ${PULL};`,
  plp: `m = ${PULL}; ${op.UNPACK_STATUS} ${op.V_WRITTEN} ${PLAN}`,
  cli: `${op.IMPLIED.cli} ${PLAN}`,
  sei: `${op.IMPLIED.sei} ${PLAN}`,
  ane: undefined,
};

function effect(opcode: Opcode): string | undefined {
  const { mnemonic, mode, access, documented } = opcode;
  if (mnemonic in OWN) return OWN[mnemonic];
  if (mode === 'rel') return branch(mnemonic);
  if (mode === 'ind') {
    return `ea = ${WORD}; o = ${reads('ea')}; if (o < 0) ${GIVE_BACK}
      next = memory[o + (ea & 255)] | (memory[o + ((ea + 1) & 255)] << 8);`;
  }
  if (mnemonic === 'jmp') return `next = ${WORD}; if (next === pc) { ea = end - t; ${spin('3')} }`;
  if (mode === 'imp') return op.IMPLIED[mnemonic];
  if (mode === 'acc' || access === 'modify') return documented || mode === 'zp' ? modify(opcode) : undefined;
  if (access === 'write') return mnemonic in op.STORES ? store(opcode) : undefined;
  return `${read(opcode)} ${op.READS[mnemonic]}`;
}

function caseFor(opcode: Opcode): string[] {
  const { code, size, cycles } = opcode;
  const text = effect(opcode)?.replaceAll(op.V_WRITTEN, `vAt = t + ${cycles - 1};`);
  if (text === undefined) return [];
  const advance = text.includes('next =') ? '' : `next = pc + ${size};`;
  return [`case ${code}: ${text} ${advance} t += ${cycles}; break;`];
}

/** The function returns 1 if it gave the next instruction back. Its other results are in the cells. */
const SOURCE = `function run(registers, place, map, ports, mask, hasOverflowPin) {
let a = registers & 255, x = (registers >> 8) & 255, y = (registers >> 16) & 255, s = (registers >> 24) & 255;
let pc = place & 65535, m = place >> 16, w, ea, n, z, c, v, id;
let t, end, due, o, next, last, readPc = -1, readAt, readSpan, vAt = -1, givenBack = 1;
let kept1, byte1, until1, kept2, byte2, until2;
cells[${Cell.Interruptible}] = 0;
${op.UNPACK_STATUS} ${PLAN}
if (watched[0] !== 0) ports = 256;
run: for (;;) {
  o = ${fetches('pc')};
  if (t >= end) {
    if (t >= cells[${Cell.Limit}]) { givenBack = 0; break; }
    if (o < 0 || t + longest[memory[o + (pc & 255)]] > due) break;
  }
  if (o < 0) break;
  o += pc & 255;
  switch (memory[o]) {
    ${OPCODES.flatMap(caseFor).join('\n')}
    default: ${GIVE_BACK}
  }
  last = pc;
  pc = next;
  if (marks[pc] & mask) { givenBack = 0; break; }
}
cells[${Cell.Registers}] = a | (x << 8) | (y << 16) | (s << 24);
cells[${Cell.Place}] = pc | (${op.PACK_STATUS} << 16);
cells[${Cell.Cycles}] = t;
cells[${Cell.LastInstruction}] = last;
cells[${Cell.OverflowWritten}] = vAt;
return givenBack;
}`;

export function fastCore(): Uint8Array {
  const longest = OPCODES.map(({ cycles, mode, pagePenalty }) => cycles + (mode === 'rel' ? 2 : Number(pagePenalty)));
  const arrays = {
    memory: { at: LAYOUT.memory, width: 1 },
    marks: { at: LAYOUT.marks, width: 1 },
    watched: { at: LAYOUT.watched, width: 1 },
    frameKinds: { at: LAYOUT.frameKinds, width: 1 },
    frames: { at: LAYOUT.frames, width: 4 },
    longest: { at: LAYOUT.longest, width: 1, bytes: longest },
    cells: { at: LAYOUT.cells, width: 4 },
    pageTables: { at: LAYOUT.pageTables, width: 4 },
  } as const;
  return compileToWasm(SOURCE, arrays, WASM_PAGES);
}
