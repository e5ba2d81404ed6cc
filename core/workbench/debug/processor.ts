// One of the two 6502s with its memory, as a debugger sees and changes it.
import { hexWord } from '../../bytes';
import { HalftrackError } from '../../errors';
import { FLAG, type Cpu } from '../../machine/cpu/cpu';
import { isRam, isVia, unmirrored } from '../../machine/drive/drive';
import type { Probes } from '../rig/probes';
import type { Rig } from '../rig/rig';
import type { Side } from './types';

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
  readonly cpu: Cpu;

  constructor(
    readonly side: Side,
    readonly probes: Probes,
    private readonly rig: Rig,
  ) {
    this.cpu = probes.cpu;
  }

  get instructionAddress(): number {
    return this.cpu.instructionAddress;
  }

  /** Its clock, in the drive's cycles. */
  get time(): number {
    return this.timeOf(this.cpu.clock);
  }

  timeOf(cycle: number): number {
    return this.side === 'c64' ? (this.rig.coupling?.timeOf(cycle) ?? 0) : cycle;
  }

  readonly peek = (address: number): number => this.cpu.board.peek(address);

  /** The one address that stands for all that mirror it. */
  canonical(address: number): number {
    return this.side === 'drive' ? unmirrored(address) : address;
  }

  read(address: number, count: number): Uint8Array {
    return Uint8Array.from({ length: count }, (_, offset) => this.peek((address + offset) & 0xffff));
  }

  canWrite(address: number): boolean {
    if (address < 0 || address > 0xffff) return false;
    return this.side === 'drive' ? isRam(address) || isVia(address) : !this.rig.c64?.isRom(address);
  }

  write(address: number, bytes: ArrayLike<number>): void {
    Array.from(bytes).forEach((byte, offset) => {
      const at = address + offset;
      if (!this.canWrite(at)) throw new HalftrackError(`${hexWord(at)} is neither RAM nor a chip's register.`);
      checkRange('A byte', byte, 0xff);
      if (this.side === 'drive') this.rig.drive.poke(at, byte);
      else this.cpu.board.write(at, byte);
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
