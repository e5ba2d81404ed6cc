// Takes both cores once through every path of every opcode, on a board of its own.
//
// A JavaScript engine compiles only the paths that it has seen, and throws the whole core's code away each time that a
// program takes a new one. A demo does so some hundred times, which would cost more than running it.
import { Cpu } from './cpu';
import { NOT_MEMORY, pageTable, type Board } from './types';

const CHIP = 0x30;
const WATCHED = 0x20;
/** Past what an engine takes for a small integer, as a clock is after 36 minutes. */
const LATE = 2 ** 32;
/** Where the opcode is, its operand, the index registers and the flags. */
const CASES = [
  [0x0800, 0x1010, 0x01, 0x00],
  [0x0800, 0x2010, 0xff, 0xff],
  [0x08f0, 0x107f, 0xff, 0x00],
  [0x08f0, 0x107f, 0x01, 0xf7],
  [0x0800, 0x3010, 0xff, 0x08],
  [0x0800, 0x2ffe, 0x10, 0x00],
  [0x0800, 0x30fe, 0x00, 0xc3],
  [0x0800, 0x0800, 0x00, 0x00],
  [0x0800, 0x00fb, 0x00, 0x00],
  [0x0800, 0x00fb, 0x00, 0xc3],
];
const NOP_ABSOLUTE = 0x0c;
const JAM = 0x02;

let done = false;

export function warmUp(): void {
  if (done) return;
  done = true;
  const memory = new Uint8Array(0x10000);
  const pointers = new Uint16Array(memory.buffer, 0, 0x100);
  const pages = pageTable((address) => (address >> 8 === CHIP ? NOT_MEMORY : address));
  const board: Board = { read: (at) => memory[at], peek: (at) => memory[at], write: () => {}, irqLow: () => false };
  const cpu = new Cpu(board, { memory, fetches: pages, reads: pages, writes: pages, ports: 0 });
  cpu.watched[WATCHED] = 1;
  cpu.idle.forget();
  for (let opcode = 0; opcode < 256; opcode++)
    for (const [pc, operand, index, flags] of CASES)
      for (const exact of [false, true]) {
        pointers.fill(operand);
        memory.set([NOP_ABSOLUTE, 0, CHIP, opcode, operand, operand >> 8, JAM], pc - 3);
        cpu.hooks.exact = exact;
        cpu.jammed = false;
        cpu.pc = pc - 3;
        cpu.a = cpu.x = cpu.y = index;
        cpu.p = flags;
        cpu.clock = LATE;
        cpu.run(LATE + 5);
      }
}
