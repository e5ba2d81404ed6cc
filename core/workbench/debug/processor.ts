// A 6502 with its memory, as a debugger sees and changes it, whatever it is built into.
import { hexWord } from '../../bytes';
import { HalftrackError } from '../../errors';
import { FLAG, type Cpu } from '../../machine/cpu/cpu';
import type { DriveUnit } from '../rig/drive-unit';
import type { Probes } from '../rig/probes';
import type { Side } from './types';

/** What differs between one kind of device and another. */
export interface Wiring {
  readonly side: Side;
  /** For a list of threads. */
  readonly name: string;
  /** For a sentence: `the drive`, `drive 9`, `the C64`. */
  readonly title: string;
  readonly probes: Probes;
  /** Only for a drive. */
  readonly unit?: DriveUnit;
  /** When one of its cycles starts, in the bus's time. */
  timeOf(cycle: number): number;
  /** The one address that stands for all that mirror it. */
  canonical(address: number): number;
  isWritable(address: number): boolean;
  poke(address: number, value: number): void;
}

const FIELDS = { A: 'a', X: 'x', Y: 'y', SP: 's', PC: 'pc', P: 'status' } as const;
export type RegisterName = keyof typeof FIELDS | Exclude<keyof typeof FLAG, 'B'>;
export const REGISTERS = Object.keys(FIELDS) as (keyof typeof FIELDS)[];
export const FLAGS = ['N', 'V', 'D', 'I', 'Z', 'C'] as const;

const isFlag = (name: string): name is (typeof FLAGS)[number] => (FLAGS as readonly string[]).includes(name);
export const isRegister = (name: string): name is RegisterName => Object.hasOwn(FIELDS, name) || isFlag(name);

export function checkRange(what: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new HalftrackError(`${what} holds 0 to ${most}, not ${value}.`);
}

export class Processor {
  readonly side: Side;
  readonly name: string;
  readonly title: string;
  readonly probes: Probes;
  readonly cpu: Cpu;
  readonly unit?: DriveUnit;

  constructor(private readonly wiring: Wiring) {
    ({ side: this.side, name: this.name, title: this.title, probes: this.probes, unit: this.unit } = wiring);
    this.cpu = wiring.probes.cpu;
  }

  get instructionAddress(): number {
    return this.cpu.instructionAddress;
  }

  /** Its clock, in the bus's time. */
  get time(): number {
    return this.wiring.timeOf(this.cpu.clock);
  }

  readonly peek = (address: number): number => this.cpu.board.peek(address);

  /** The one address that stands for all that mirror it. */
  canonical(address: number): number {
    return this.wiring.canonical(address);
  }

  read(address: number, count: number): Uint8Array {
    return Uint8Array.from({ length: count }, (_, offset) => this.peek((address + offset) & 0xffff));
  }

  canWrite(address: number): boolean {
    return address >= 0 && address <= 0xffff && this.wiring.isWritable(address);
  }

  write(address: number, bytes: ArrayLike<number>): void {
    Array.from(bytes).forEach((byte, offset) => {
      const at = address + offset;
      if (!this.canWrite(at)) throw new HalftrackError(`${hexWord(at)} is neither RAM nor a chip's register.`);
      checkRange('A byte', byte, 0xff);
      this.wiring.poke(at, byte);
    });
  }

  register(name: RegisterName): number {
    return isFlag(name) ? Number((this.cpu.status & FLAG[name]) !== 0) : this.cpu[FIELDS[name]];
  }

  setRegister(name: RegisterName, value: number): void {
    const { cpu } = this;
    checkRange(name, value, isFlag(name) ? 1 : name === 'PC' ? 0xffff : 0xff);
    if (isFlag(name)) cpu.status = value ? cpu.status | FLAG[name] : cpu.status & ~FLAG[name];
    else cpu[FIELDS[name]] = value;
    if (name === 'PC') cpu.jammed = cpu.interrupting = false;
  }
}
