// PRINT and the statements on files. All of them work through the KERNAL.
import { raise } from '../errors';
import { toByte } from '../float';
import { formatNumber } from '../number-text';
import type { FileAction } from '../parser/ops';
import { CHANNEL, CURSOR_COLUMN, IO_STATUS, KERNAL, POINTER } from './addresses';
import { call, checked, output, READY, RETURN, type Handlers, type Machine } from './machine';
import type { FileTask, Step } from './state';
import type { Value } from './variables';

const COLUMN_WIDTH = 10;
const CURSOR_RIGHT = '\x1d';
const TAPE = 1;
const SCREEN = 3;
const VERIFY_FAILED = 0x10;
const END_OF_FILE = 0x40;

/** On the screen BASIC moves the cursor where to a file it writes a space. */
const blanks = (machine: Machine, count: number): string =>
  (machine.channel ? ' ' : CURSOR_RIGHT).repeat(Math.max(count, 0));
const column = ({ memory }: Machine): number => memory.ram[CURSOR_COLUMN];

const byteOf = (value: Value | undefined, otherwise: number): number =>
  typeof value === 'number' ? toByte(value) : otherwise;

/** Tells the KERNAL which file is meant. A name that is not in the program is kept with the strings. */
function describeFile(machine: Machine, name: Value | undefined, a: number, x: number, y: number): Step[] {
  const { text, address = machine.memory.storeString(text) } =
    typeof name === 'object' ? name : { text: '', address: 0 };
  machine.state.diskStatus = undefined;
  return [
    call(KERNAL.SETNAM, { a: text.length, x: address & 0xff, y: address >> 8 }),
    call(KERNAL.SETLFS, { a, x, y }),
  ];
}

export function transfer(machine: Machine, op: 'load' | 'save' | 'verify', [name, device, secondary]: Value[]): void {
  const file = describeFile(machine, name, 0, byteOf(device, TAPE), byteOf(secondary, 0));
  const address = machine.memory.get(op === 'save' ? 'variables' : 'program');
  const where = { x: address & 0xff, y: address >> 8 };
  if (op === 'save') return machine.schedule(...file, ...checked(KERNAL.SAVE, { a: POINTER.program, ...where }));
  const load = checked(KERNAL.LOAD, { a: Number(op === 'verify'), ...where });
  machine.schedule(...file, ...load, { op: op === 'load' ? 'loaded' : 'verified' });
}

function select(machine: Machine, routine: number): void {
  const file = toByte(machine.popNumber());
  machine.memory.ram[CHANNEL] = file;
  machine.state.diskStatus = undefined;
  machine.enter(checked(routine, { x: file }));
}

export const FILE_STEPS: Handlers<FileAction | FileTask> = {
  print(machine) {
    const value = machine.pop();
    machine.enter(output(typeof value === 'number' ? formatNumber(value) + blanks(machine, 1) : value.text));
  },
  // Columns are the screen's, even when printing to a file.
  comma: (machine) => machine.enter(output(blanks(machine, COLUMN_WIDTH - (column(machine) % COLUMN_WIDTH)))),
  tab: (machine) => machine.enter(output(blanks(machine, toByte(machine.popNumber()) - column(machine)))),
  spc: (machine) => machine.enter(output(blanks(machine, toByte(machine.popNumber())))),
  newline: (machine) => machine.enter(output(machine.newline)),
  outputTo: (machine) => select(machine, KERNAL.CHKOUT),
  inputFrom: (machine) => select(machine, KERNAL.CHKIN),
  release: (machine) => machine.channel && machine.schedule(machine.releaseChannel()),

  open(machine, { count }) {
    const [number, given, secondary, name] = machine.popAll(count);
    const device = byteOf(given, TAPE);
    const file = describeFile(machine, name, byteOf(number, 0), device, byteOf(secondary, device < SCREEN ? 0 : 0xff));
    machine.schedule(...file, ...checked(KERNAL.OPEN));
  },
  close(machine, { count }) {
    machine.state.diskStatus = undefined;
    machine.enter(checked(KERNAL.CLOSE, { a: byteOf(machine.popAll(count)[0], 0) }));
  },
  load: (machine, { op, count }) => transfer(machine, op, machine.popAll(count)),
  save: (machine, { op, count }) => transfer(machine, op, machine.popAll(count)),
  verify: (machine, { op, count }) => transfer(machine, op, machine.popAll(count)),

  /** A program that loads another one goes on at its first line, and keeps its variables. */
  loaded(machine) {
    const { memory, state } = machine;
    if (memory.ram[IO_STATUS] & ~END_OF_FILE) raise('LOAD');
    memory.relink();
    machine.abandon();
    machine.rewind();
    if (machine.line !== undefined) return machine.forgetRun();
    memory.set('variables', state.registers.x | (state.registers.y << 8));
    machine.schedule(...output(READY), { op: 'mainLoop' });
    machine.clear();
  },
  verified(machine) {
    if (machine.memory.ram[IO_STATUS] & VERIFY_FAILED) raise('VERIFY');
    if (machine.line === undefined) machine.enter(output(`${RETURN}OK${RETURN}`));
  },
};
