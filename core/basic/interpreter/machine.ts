import { raise } from '../errors';
import { CHANNEL, KERNAL, VECTORS } from './addresses';
import { newState, type Registers, type Step } from './state';
import { Variables, type Value } from './variables';

/** The computer, as BASIC sees it. */
export interface Hardware {
  /** All 64 KB, whatever is banked in. */
  readonly ram: Uint8Array;
  /** Reads and writes as the processor would, with I/O and ROM. */
  peek(address: number): number;
  poke(address: number, value: number): void;
}

/** The function for each kind of step. */
export type Handlers<Steps extends { op: string }> = {
  readonly [Kind in Steps['op']]: (machine: Machine, step: Steps & { op: Kind }) => void;
};

export const CARRY = 0x01;
export const RETURN = '\r';
export const READY = '\r\nREADY.\r\n';
/** A line number whose high byte is $FF means direct mode. */
const DIRECT = 0xff00;

/** What each kind of block takes of the 6502's stack, and how much of it BASIC uses before it is out of memory. */
const BLOCK_BYTES = { for: 18, gosub: 7 } as const;
const STACK_BYTES = 178;

export function call(address: number, registers?: Partial<Registers>): Step {
  return { op: 'request', request: { kind: 'call', address }, registers: { p: 0, ...registers } };
}

/** A KERNAL call that may report an error. */
export function checked(address: number, registers?: Partial<Registers>): Step[] {
  return [call(address, registers), { op: 'checkCarry' }];
}

export function output(text: string): Step[] {
  return [...text].flatMap((character) => checked(KERNAL.CHROUT, { a: character.charCodeAt(0) }));
}

/** The state and memory of a running BASIC, with the moves that all its steps share. */
export class Machine {
  state = newState();
  readonly memory: Variables;

  constructor(readonly hardware: Hardware) {
    this.memory = new Variables(hardware.ram);
  }

  /** Has these steps done next. */
  schedule(...code: Step[]): void {
    this.enter(code);
  }

  enter(code: readonly Step[]): void {
    if (code.length > 0) this.state.frames.push({ code, index: 0 });
  }

  /** Forgets the rest of the statement. */
  abandon(): void {
    this.state.frames = [];
    this.state.values = [];
    this.state.afterThen = false;
  }

  push(value: Value): void {
    this.state.values.push(value);
  }

  pushString(text: string): void {
    this.push({ text });
  }

  pop(): Value {
    return this.state.values.pop() ?? raise('SYNTAX');
  }

  popNumber(): number {
    const value = this.pop();
    return typeof value === 'number' ? value : raise('TYPE MISMATCH');
  }

  popString(): string {
    const value = this.pop();
    return typeof value === 'number' ? raise('TYPE MISMATCH') : value.text;
  }

  /** The last `count` values, in the order they were pushed. */
  popAll(count: number): Value[] {
    return Array.from({ length: count }, () => this.pop()).reverse();
  }

  /** The number of the line in progress; undefined in direct mode. */
  get line(): number | undefined {
    const line = this.memory.get('line');
    return line < DIRECT ? line : undefined;
  }

  enterDirectMode(): void {
    this.memory.set('line', this.memory.get('line') | DIRECT);
  }

  get channel(): number {
    return this.memory.ram[CHANNEL];
  }

  /** The end of a line of output. Files numbered from 128 get a line feed too. */
  get newline(): string {
    return this.channel < 0x80 ? RETURN : `${RETURN}\n`;
  }

  /** Goes back to the keyboard and the screen. */
  releaseChannel(): Step {
    this.memory.ram[CHANNEL] = 0;
    return call(KERNAL.CLRCHN);
  }

  get stackInUse(): number {
    return this.state.blocks.reduce((bytes, { kind }) => bytes + BLOCK_BYTES[kind], 0);
  }

  needStack(bytes: number): void {
    if (this.stackInUse + bytes > STACK_BYTES) raise('OUT OF MEMORY');
  }

  needBlock(kind: keyof typeof BLOCK_BYTES): void {
    this.needStack(BLOCK_BYTES[kind]);
  }

  /** `step`, or a jump to the machine code that has put itself in its place. */
  through(vector: keyof typeof VECTORS, step: Step, registers?: Partial<Registers>): Step {
    const address = this.memory.word(VECTORS[vector].at);
    return address === VECTORS[vector].usual ? step : { op: 'request', request: { kind: 'jump', address }, registers };
  }

  /** Ends the run: with an error's number, or else quietly. */
  finish(error = 0x80): void {
    this.abandon();
    this.schedule(this.through('error', { op: 'report', number: error }, { x: error }));
  }

  /** Points the text pointer before the first line. */
  rewind(): void {
    this.memory.set('text', this.memory.get('program') - 1);
  }

  restoreData(): void {
    this.memory.set('data', this.memory.get('program') - 1);
  }

  /** CLR: forgets variables, loops and open files. */
  clear(): void {
    const { memory } = this;
    memory.set('strings', memory.get('memoryEnd'));
    memory.set('arrays', memory.get('variables'));
    memory.set('arraysEnd', memory.get('variables'));
    this.forgetRun();
    this.schedule(call(KERNAL.CLALL));
  }

  forgetRun(): void {
    this.restoreData();
    this.memory.set('contText', 0);
    this.state.blocks = [];
    this.state.ownsDiskStatus = undefined;
  }
}
