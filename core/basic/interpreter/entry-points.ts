// The addresses in the BASIC ROM that machine code is known to call, each served by what it is documented to do.
import { ERRORS, raise, type ErrorName } from '../errors';
import { toAddress, toByte, toInteger } from '../float';
import { formatNumber } from '../number-text';
import { parseExpression } from '../parser/statement';
import { Scanner } from '../parser/scanner';
import { COLON, isDigit, QUOTE } from '../tokens';
import { ACCUMULATOR, CHANNEL, MEMORY_BOTTOM, MEMORY_TOP, RANDOM_SEED, USR_JUMP, VECTORS } from './addresses';
import { erase, run } from './control-steps';
import { beginStatement } from './cycle-steps';
import { FLOAT_ENTRIES } from './float-entries';
import { readAccumulator, writeAccumulator } from './functions';
import { CARRY, output, RETURN, type Handlers, type Machine } from './machine';
import type { EntryTask, Registers, Step } from './state';

export const COLD_START = 0xe394;
export const WARM_START = 0xe37b;
/** The two routines in the zero page that read program text lead here. These addresses are Halftrack's own. */
const NEXT_CHARACTER = 0xbff0;
const THIS_CHARACTER = 0xbff3;
const ILLEGAL_QUANTITY = 0xb248;
const JMP = 0x4c;
const LDA = 0xad;
const ZERO = 0x02;
const NEGATIVE = 0x80;
const VALUE_IS_STRING = 0x0d;
const STRING_START = 0x22;
/** Points at the length and address of the string in hand. */
const DESCRIPTOR = 0x64;

type Entry = (machine: Machine, registers: Registers) => void;

/** A subroutine: after the steps that `entry` sets, it returns the registers as `entry` or a `result` step left them. */
const subroutine =
  (entry: Entry): Entry =>
  (machine, registers) => {
    machine.schedule({ op: 'request', request: { kind: 'return' } });
    entry(machine, registers);
  };

/** A place that machine code jumps to, giving up whatever BASIC was doing. */
const destination =
  (entry: Entry): Entry =>
  (machine, registers) => {
    machine.abandon();
    entry(machine, registers);
  };

const failure =
  (error: ErrorName): Entry =>
  (machine) =>
    machine.finish(ERRORS.indexOf(error) + 1);
const jump = (address: number): number[] => [JMP, address & 0xff, address >> 8];

function initializeVectors({ memory }: Machine): void {
  for (const { at, usual } of Object.values(VECTORS)) memory.setWord(at, usual);
}

function initializeMemory({ memory }: Machine): void {
  const bottom = memory.word(MEMORY_BOTTOM);
  // The text pointer at $7A is the operand of an LDA, so that $0079 can be called.
  memory.ram.set([...jump(NEXT_CHARACTER), 0, 0, 0, LDA, 0, 0, ...jump(THIS_CHARACTER)], 0x73);
  memory.ram.set([0xaa, 0xb1, 0x91, 0xb3], 0x03);
  memory.ram.set(jump(ILLEGAL_QUANTITY), USR_JUMP);
  memory.ram.fill(0, RANDOM_SEED, RANDOM_SEED + 5);
  memory.ram[CHANNEL] = memory.ram[bottom] = 0;
  memory.set('program', bottom + 1);
  memory.set('memoryEnd', memory.word(MEMORY_TOP));
  memory.set('strings', memory.word(MEMORY_TOP));
}

function greet(machine: Machine): void {
  erase(machine);
  machine.enter(output(`\x93${RETURN} HALFTRACK BASIC  ${machine.memory.free} BYTES FREE${RETURN}`));
}

/** Puts the next character of the program in A. Zero flag: the statement ends. Carry: it is not a digit. */
function readCharacter({ memory, state }: Machine, skip = 0): void {
  const scanner = new Scanner(memory.ram, memory.get('text') + skip);
  const a = (state.registers.a = scanner.peek());
  state.registers.p = (a === 0 || a === COLON ? ZERO : 0) | (isDigit(a) ? 0 : CARRY) | (a >= 0xba ? NEGATIVE : 0);
  memory.set('text', scanner.at);
}

function skip(machine: Machine, character: number): void {
  readCharacter(machine);
  if (machine.state.registers.a !== character) raise('SYNTAX');
  readCharacter(machine, 1);
}

/** The steps that evaluate the expression at the text pointer, which moves past it. */
function evaluate(machine: Machine, form: EntryTask['form']): Step[] {
  const { code, end } = parseExpression(
    machine.memory.ram,
    machine.memory.get('text'),
    form === 'value' ? 'any' : 'number',
    true,
  );
  machine.memory.set('text', end);
  return [...code, { op: 'result', form }];
}

/** Makes a string the value in hand. */
function holdString({ memory }: Machine, length: number, address: number): void {
  memory.ram[VALUE_IS_STRING] = 0xff;
  memory.ram[ACCUMULATOR] = length;
  memory.setWord(ACCUMULATOR + 1, address);
  memory.setWord(DESCRIPTOR, ACCUMULATOR);
}

function byteAfterComma(machine: Machine): Step[] {
  skip(machine, 0x2c);
  return evaluate(machine, 'byte');
}

const skipping = (character: string): Entry => subroutine((machine) => skip(machine, character.charCodeAt(0)));
const printing = (text: (machine: Machine, registers: Registers) => string): Entry =>
  subroutine((machine, registers) => machine.enter(output(text(machine, registers))));

const converting = (form: EntryTask['form']): Entry =>
  subroutine((machine) => {
    machine.push(readAccumulator(machine.memory.ram));
    machine.schedule({ op: 'result', form });
  });

const ready = destination((machine) => machine.schedule({ op: 'report', number: 0x80 }));
const report = destination((machine, { x }) => machine.schedule({ op: 'report', number: x }));

export const ENTRY_POINTS: Readonly<Record<number, Entry>> = {
  ...Object.fromEntries(Object.entries(FLOAT_ENTRIES).map(([address, routine]) => [address, subroutine(routine)])),
  [COLD_START]: destination((machine) => {
    initializeVectors(machine);
    initializeMemory(machine);
    machine.finish();
    greet(machine);
  }),
  [WARM_START]: destination((machine) => {
    machine.state.blocks = [];
    machine.finish();
    machine.schedule(machine.releaseChannel());
  }),
  0xe453: subroutine(initializeVectors),
  0xe3bf: subroutine(initializeMemory),
  0xe422: subroutine(greet),
  0xe386: (machine) => machine.finish(),
  0xe39d: (machine) => machine.finish(),
  0xa474: ready,
  0xa480: destination((machine) => machine.schedule({ op: 'mainLoop' })),
  [VECTORS.mainLoop.usual]: destination((machine) => machine.schedule({ op: 'command' })),
  0xa437: (machine, { x }) => machine.finish(x),
  0xa43a: report,
  [VECTORS.error.usual]: report,
  0xaf08: failure('SYNTAX'),
  [ILLEGAL_QUANTITY]: failure('ILLEGAL QUANTITY'),

  0xa533: subroutine(({ memory }) => memory.setWord(STRING_START, memory.relink() - 2)),
  0xa642: subroutine(erase),
  0xa644: subroutine(erase),
  0xa659: subroutine((machine) => {
    machine.rewind();
    machine.clear();
  }),
  0xa65e: subroutine((machine) => machine.clear()),
  0xa660: subroutine((machine) => machine.clear()),
  0xa663: subroutine((machine) => machine.clear()),
  0xa68e: subroutine((machine) => machine.rewind()),
  0xa81d: subroutine((machine) => machine.restoreData()),
  0xa871: subroutine((machine) => {
    const { frames } = machine.state;
    run(machine);
    machine.state.frames.unshift(...frames);
  }),
  0xa7ae: destination(() => undefined),
  0xa7b1: destination(() => undefined),
  0xa7ea: destination(() => undefined),
  [VECTORS.statement.usual]: destination((machine) => beginStatement(machine, machine.memory.get('text') + 1)),
  0xa7e7: destination((machine) => beginStatement(machine, machine.memory.get('text'))),

  0xaad7: printing((machine) => machine.newline),
  0xab3f: printing(() => ' '),
  0xab47: printing((_, { a }) => String.fromCharCode(a)),
  0xab1e: printing(({ memory }, { a, y }) => new Scanner(memory.ram, a | (y << 8)).until(QUOTE).slice(0, 255)),
  0xab21: printing(({ memory }) => {
    const descriptor = memory.word(DESCRIPTOR);
    return memory.text(memory.word(descriptor + 1), memory.ram[descriptor]);
  }),
  0xb487: subroutine((machine, { a, y }) => {
    const address = a | (y << 8);
    holdString(machine, new Scanner(machine.memory.ram, address).until(QUOTE).slice(0, 255).length, address);
  }),
  0xbdcd: printing((_, { a, x }) => String((a << 8) | x)),
  0xbdd7: printing(({ memory }) => formatNumber(readAccumulator(memory.ram))),

  [NEXT_CHARACTER]: subroutine((machine) => readCharacter(machine, 1)),
  [THIS_CHARACTER]: subroutine((machine) => readCharacter(machine)),
  0xaef7: skipping(')'),
  0xaefa: skipping('('),
  0xaefd: skipping(','),
  0xaeff: subroutine((machine, { a }) => skip(machine, a)),
  0xad8a: subroutine((machine) => machine.enter(evaluate(machine, 'number'))),
  0xad9e: subroutine((machine) => machine.enter(evaluate(machine, 'value'))),
  0xb79e: subroutine((machine) => machine.enter(evaluate(machine, 'byte'))),
  0xb79b: subroutine((machine) => {
    readCharacter(machine, 1);
    machine.enter(evaluate(machine, 'byte'));
  }),
  0xb7f1: subroutine((machine) => machine.enter(byteAfterComma(machine))),
  0xe200: subroutine((machine) => machine.enter(byteAfterComma(machine))),
  0xb7eb: subroutine((machine) => machine.schedule(...evaluate(machine, 'address'), ...byteAfterComma(machine))),
  0xb7f7: converting('address'),
  0xb7a1: converting('byte'),
  0xb1aa: subroutine(({ memory }, registers) => {
    const value = toInteger(readAccumulator(memory.ram));
    Object.assign(registers, { a: (value >> 8) & 0xff, y: value & 0xff });
  }),
  0xb391: subroutine(({ memory }, { a, y }) => writeAccumulator(memory.ram, ((a << 24) >> 16) | y)),
  0xb3a2: subroutine(({ memory }, { y }) => writeAccumulator(memory.ram, y)),
  0xb6a3: subroutine(({ memory }, registers) => {
    if (!memory.ram[VALUE_IS_STRING]) raise('TYPE MISMATCH');
    const [a, x, y] = memory.ram.subarray(memory.word(DESCRIPTOR));
    memory.ram.set([x, y], STRING_START);
    Object.assign(registers, { a, x, y });
  }),
};

export const ENTRY_STEPS: Handlers<EntryTask> = {
  /** Hands the value on the stack to machine code. */
  result(machine, { form }) {
    const { memory, state } = machine;
    const value = machine.pop();
    readCharacter(machine);
    memory.ram[VALUE_IS_STRING] = 0;
    if (typeof value !== 'number')
      holdString(machine, value.text.length, value.address ?? memory.storeString(value.text));
    else if (form === 'byte') state.registers.x = toByte(value);
    else if (form !== 'address') writeAccumulator(memory.ram, value);
    else {
      memory.set('argument', toAddress(value));
      Object.assign(state.registers, { a: value >> 8, y: value & 0xff });
    }
  },
};
