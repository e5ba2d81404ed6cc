import { raise } from '../errors';
import { add, compare, divide, multiply, readFloat, toInteger, toSubscript, writeFloat, rounded } from '../float';
import { CLOCK, CLOCK_TEXT, DISK_STATUS, DISK_STATUS_TEXT, STATUS } from '../parser/expression';
import { RELATIONS, type Arithmetic, type ExpressionAction } from '../parser/ops';
import type { Name } from '../parser/scanner';
import { parseExpression } from '../parser/statement';
import { INPUT_BUFFER, INPUT_BUFFER_SIZE, IO_STATUS, JIFFIES, USR_JUMP } from './addresses';
import { BUILTINS, power, readAccumulator, writeAccumulator } from './functions';
import { call, type Handlers, type Machine } from './machine';
import type { ExpressionTask } from './state';
import type { Value } from './variables';

/** The address that `locate` gives for TI$, which has none. */
export const CLOCK_ADDRESS = -1;
const JIFFIES_IN_SECOND = 60;
const LONGEST_STRING = 255;
/** What a call of a DEF FN function takes of the 6502's stack. */
const FUNCTION_BYTES = 14;

export const ARITHMETIC: Readonly<Record<Arithmetic, (left: number, right: number) => number>> = {
  '+': add,
  '-': (left, right) => add(left, -right),
  '*': multiply,
  '/': divide,
  '^': power,
  and: (left, right) => toInteger(rounded(left)) & toInteger(right),
  or: (left, right) => toInteger(rounded(left)) | toInteger(right),
};

function reserved({ memory, state }: Machine, { key }: Name): Value | undefined {
  const jiffies = (memory.ram[JIFFIES] << 16) | (memory.ram[JIFFIES + 1] << 8) | memory.ram[JIFFIES + 2];
  if (key === STATUS) return (memory.ram[IO_STATUS] << 24) >> 24;
  if (key === CLOCK) return jiffies;
  if (key === CLOCK_TEXT) {
    const seconds = Math.floor(jiffies / JIFFIES_IN_SECOND);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
    return { text: parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join('') };
  }
  if (state.diskStatus === undefined || state.ownsDiskStatus) return undefined;
  if (key === DISK_STATUS) return parseInt(state.diskStatus.slice(0, 2), 10) || 0;
  return key === DISK_STATUS_TEXT ? { text: state.diskStatus } : undefined;
}

export function setClock({ memory }: Machine, text: string): void {
  if (!/^\d{6}$/.test(text)) raise('ILLEGAL QUANTITY');
  const jiffies = [0, 2, 4].reduce((time, at) => time * 60 + Number(text.slice(at, at + 2)), 0) * JIFFIES_IN_SECOND;
  memory.ram.set([jiffies >> 16, jiffies >> 8, jiffies], JIFFIES);
}

export function popSubscripts(machine: Machine, count: number): number[] {
  const values = Array.from({ length: count }, () => machine.popNumber()).reverse();
  return values.map((value, index) => toSubscript(index < count - 1 ? rounded(value) : value));
}

export const EXPRESSION_STEPS: Handlers<(ExpressionAction & { start: number }) | ExpressionTask> = {
  number: (machine, { value }) => machine.push(value),
  push: (machine, { value }) => machine.push(value),
  string(machine, { text, start }) {
    const typed = start >= INPUT_BUFFER && start <= INPUT_BUFFER + INPUT_BUFFER_SIZE;
    if (text.length > LONGEST_STRING) raise('STRING TOO LONG');
    machine.push(typed ? { text } : { text, address: start + 1 });
  },
  variable(machine, { name, subscripts }) {
    const { memory } = machine;
    const special = subscripts === 0 ? reserved(machine, name) : undefined;
    if (special !== undefined) return machine.push(special);
    const address = subscripts > 0 ? memory.element(name, popSubscripts(machine, subscripts)) : memory.find(name);
    if (address === undefined) return machine.push(name.type === 'string' ? { text: '' } : 0);
    memory.set('lastVariable', address);
    machine.push(memory.read(address, name.type));
  },
  locate(machine, { name, subscripts }) {
    const { memory } = machine;
    if (subscripts === 0 && name.key === CLOCK_TEXT) return machine.push(CLOCK_ADDRESS);
    const address =
      subscripts > 0 ? memory.element(name, popSubscripts(machine, subscripts)) : memory.findOrCreate(name);
    memory.set('lastVariable', address);
    machine.push(address);
  },
  arithmetic(machine, { operator }) {
    const right = machine.popNumber();
    machine.push(ARITHMETIC[operator](machine.popNumber(), right));
  },
  compare(machine, { relations }) {
    const [left, right] = machine.popAll(2);
    const order =
      typeof left === 'number' || typeof right === 'number'
        ? compare(Number(left), Number(right))
        : Number(left.text > right.text) - Number(left.text < right.text);
    machine.push(relations & RELATIONS[order < 0 ? '<' : order > 0 ? '>' : '='] ? -1 : 0);
  },
  concatenate(machine) {
    const right = machine.popString();
    const text = machine.popString() + right;
    machine.pushString(text.length > LONGEST_STRING ? raise('STRING TOO LONG') : text);
  },
  negate: (machine) => machine.push(0 - machine.popNumber()),
  not: (machine) => machine.push(~toInteger(machine.popNumber())),
  function(machine, { name, count }) {
    if (name === 'usr') {
      const argument = machine.pop();
      if (typeof argument === 'number') writeAccumulator(machine.memory.ram, argument);
      return machine.schedule(call(USR_JUMP), { op: 'usrResult' });
    }
    const result = BUILTINS[name](machine, count);
    machine.push(typeof result === 'string' ? { text: result } : result);
  },
  usrResult: (machine) => machine.push(readAccumulator(machine.memory.ram)),
  fn(machine, { name }) {
    const { memory, state } = machine;
    const definition = memory.findOrCreate(name);
    const address = memory.word(definition + 2);
    if (address < 0x100) raise("UNDEF'D FUNCTION");
    machine.needStack(state.frames.length * FUNCTION_BYTES);
    const value = readFloat(memory.ram, address);
    writeFloat(memory.ram, address, machine.popNumber());
    const body = parseExpression(memory.ram, memory.word(definition), 'number');
    machine.schedule(...body.code, { op: 'restoreParameter', address, value });
  },
  restoreParameter: ({ memory }, { address, value }) => writeFloat(memory.ram, address, value),
  fail: (_, { error }) => raise(error),
};
