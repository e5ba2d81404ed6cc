// Jumps, loops, and the statements that start, stop and list a program or reach the hardware.
import { raise } from '../errors';
import { add, compare, readFloat, rounded, toAddress, toByte, writeFloat } from '../float';
import { printedLine } from '../inspect';
import type { ControlAction } from '../parser/ops';
import { binaryText } from '../parser/scanner';
import { KERNAL, SYS_REGISTERS } from './addresses';
import { call, output, type Handlers, type Machine } from './machine';
import { STOPPED, type ControlTask, type Place } from './state';

const here = ({ memory }: Machine): Place => ({ line: memory.get('line'), text: memory.get('text') });

function resumeAt(machine: Machine, { line, text }: Place): void {
  machine.abandon();
  machine.memory.set('line', line);
  machine.memory.set('text', text);
}

/** A jump forward searches on from the current line; any other starts at the first. */
function jumpTo(machine: Machine, line: number): void {
  const { memory } = machine;
  const forward = line >> 8 > memory.get('line') >> 8;
  const address = memory.lineFrom(line, forward ? memory.lineEnd(memory.get('text')) + 1 : undefined);
  if (!memory.isLine(address) || memory.word(address + 2) !== line) raise("UNDEF'D STATEMENT");
  resumeAt(machine, { line: memory.get('line'), text: address - 1 });
}

function gosub(machine: Machine, line: number): void {
  machine.needBlock('gosub');
  machine.state.blocks.push({ kind: 'gosub', ...here(machine) });
  jumpTo(machine, line);
}

/** The index of the innermost loop on this variable, or on any. The search ends at a GOSUB. */
function findLoop({ state }: Machine, variable?: number): number {
  const index = state.blocks.findLastIndex(
    (block) => block.kind === 'gosub' || (variable ?? block.variable) === block.variable,
  );
  return state.blocks[index]?.kind === 'for' ? index : -1;
}

function rememberForCont(machine: Machine): void {
  if (machine.line === undefined) return;
  machine.memory.set('contLine', machine.line);
  machine.memory.set('contText', machine.memory.get('text'));
}

export function stop(machine: Machine): void {
  rememberForCont(machine);
  machine.abandon();
  machine.schedule({ op: 'report', number: STOPPED });
}

export function run(machine: Machine): void {
  machine.abandon();
  machine.rewind();
  machine.schedule(call(KERNAL.SETMSG, { a: 0 }));
  machine.clear();
}

export function erase(machine: Machine): void {
  const { memory } = machine;
  memory.setWord(memory.get('program'), 0);
  memory.set('variables', memory.get('program') + 2);
  machine.rewind();
  machine.clear();
}

export const CONTROL_STEPS: Handlers<ControlAction | ControlTask> = {
  goto: (machine, { line }) => jumpTo(machine, line),
  gosub: (machine, { line }) => gosub(machine, line),
  on(machine, step) {
    const line = step.lines[toByte(machine.popNumber()) - 1];
    if (line !== undefined) (step.gosub ? gosub : jumpTo)(machine, line);
  },
  return(machine) {
    const { blocks } = machine.state;
    const index = blocks.findLastIndex(({ kind }) => kind === 'gosub');
    if (index < 0) raise('RETURN WITHOUT GOSUB');
    resumeAt(machine, blocks.splice(index)[0]);
  },
  if(machine) {
    const value = machine.pop();
    if (typeof value === 'number' ? value !== 0 : value.text !== '') return;
    machine.abandon();
    machine.memory.set('text', machine.memory.lineEnd(machine.memory.get('text')));
  },
  for(machine, { name }) {
    const step = rounded(machine.popNumber());
    const limit = rounded(machine.popNumber());
    const variable = machine.memory.findOrCreate(name);
    const open = findLoop(machine, variable);
    if (open >= 0) machine.state.blocks.length = open;
    machine.needBlock('for');
    machine.state.blocks.push({ kind: 'for', variable, limit, step, ...here(machine) });
  },
  next(machine, { named }) {
    const { blocks } = machine.state;
    const { ram } = machine.memory;
    const index = findLoop(machine, named ? machine.popNumber() : undefined);
    const loop = blocks[index];
    if (loop?.kind !== 'for') raise('NEXT WITHOUT FOR');
    const value = add(readFloat(ram, loop.variable), loop.step);
    writeFloat(ram, loop.variable, value);
    const finished = compare(value, loop.limit) === Math.sign(loop.step);
    blocks.length = finished ? index : index + 1;
    if (!finished) resumeAt(machine, loop);
  },

  run(machine, { line }) {
    run(machine);
    if (line === undefined) return;
    const { frames } = machine.state;
    jumpTo(machine, line);
    machine.state.frames = frames;
  },
  end(machine) {
    rememberForCont(machine);
    machine.finish();
  },
  stop,
  cont(machine) {
    const text = machine.memory.get('contText');
    if (text < 0x100) raise("CAN'T CONTINUE");
    resumeAt(machine, { line: machine.memory.get('contLine'), text });
  },
  clr: (machine) => machine.clear(),
  new: erase,
  list: (machine, { from, to }) => machine.schedule({ op: 'listLine', address: machine.memory.lineFrom(from), to }),
  listLine(machine, { address, to }) {
    const { memory, newline } = machine;
    if (!memory.isLine(address)) return machine.finish();
    const number = memory.word(address + 2);
    const text = memory.ram.subarray(address + 4, memory.lineEnd(address + 4));
    const next = number > to ? 0 : memory.word(address);
    if (number > to) machine.finish();
    else machine.schedule({ op: 'listLine', address: next, to });
    machine.enter(output(newline + (number > to ? '' : binaryText(printedLine(number, text, '2.0')))));
  },

  poke(machine) {
    const value = machine.popNumber();
    machine.hardware.poke(toAddress(machine.popNumber()), toByte(value));
  },
  wait(machine) {
    const [invert, mask] = [toByte(machine.popNumber()), toByte(machine.popNumber())];
    machine.schedule({ op: 'poll', address: toAddress(machine.popNumber()), mask, invert });
  },
  poll(machine, step) {
    if ((machine.hardware.peek(step.address) ^ step.invert) & step.mask) return;
    machine.schedule({ op: 'request', request: { kind: 'wait' } }, step);
  },
  sys(machine) {
    const address = toAddress(machine.popNumber());
    const [a, x, y, p] = machine.memory.ram.subarray(SYS_REGISTERS);
    machine.memory.set('argument', address);
    machine.schedule(call(address, { a, x, y, p }), { op: 'sysResult' });
  },
  sysResult({ memory, state }) {
    const { a, x, y, p } = state.registers;
    memory.ram.set([a, x, y, p | 0x30], SYS_REGISTERS);
  },
};
