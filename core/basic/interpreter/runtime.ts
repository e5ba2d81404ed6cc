// What a native routine has to work with: the processor's registers and stack, memory, and BASIC's accumulators.
import { exponentOf, FLOAT_SIZE, readFloat, rounded, writeFloat } from '../float';
import { AT } from './addresses';
import { Variables } from './variables';

export interface Registers {
  a: number;
  x: number;
  y: number;
  p: number;
  s: number;
}

/** All that BASIC knows outside the C64's memory. */
export interface Notes {
  /** The program last asked the keyboard for a line, or for a key and got none. */
  awaitingKeys: boolean;
  /** What a disk statement has read from the drive. */
  answer: string;
  /** DS$, until the bus is used again. */
  diskStatus: string | undefined;
}

/** Does its work, and returns about how many cycles a C64 takes over it. It may raise an error of the program. */
export type Routine = (basic: Runtime) => number;
/** By their labels in firmware/basic/natives.asm. */
export type Routines = Readonly<Record<string, Routine>>;

const [CARRY, ZERO, NEGATIVE] = [0x01, 0x02, 0x80];
const SIGN = FLOAT_SIZE;
export const ACCUMULATOR_SIZE = FLOAT_SIZE + 1;

export class Runtime extends Variables {
  constructor(
    ram: Uint8Array,
    readonly cpu: Registers,
    /** Reads as the processor would, with I/O and ROM. */
    readonly peek: (address: number) => number,
    readonly notes: Notes,
  ) {
    super(ram);
  }

  /** The address in A and Y, low byte first. */
  get ay(): number {
    return this.cpu.a | (this.cpu.y << 8);
  }

  set ay(address: number) {
    this.cpu.y = address >> 8;
    this.give(address);
  }

  get xy(): number {
    return this.cpu.x | (this.cpu.y << 8);
  }

  set xy(address: number) {
    this.cpu.x = address & 0xff;
    this.cpu.y = address >> 8;
  }

  get carry(): boolean {
    return (this.cpu.p & CARRY) !== 0;
  }

  set carry(on: boolean) {
    this.cpu.p = (this.cpu.p & ~CARRY) | Number(on);
  }

  /** Sets N and Z by a byte. */
  test(byte: number): void {
    this.cpu.p = (this.cpu.p & ~(ZERO | NEGATIVE)) | (byte & NEGATIVE) | (byte & 0xff ? 0 : ZERO);
  }

  /** Puts a byte in A, and sets N and Z by it. */
  give(byte: number): void {
    this.test((this.cpu.a = byte & 0xff));
  }

  bytesAt(address: number, count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    for (let index = 0; index < count; index++) bytes[index] = this.peek((address + index) & 0xffff);
    return bytes;
  }

  /** Puts bytes on the stack, the first one lowest, under the routine's return address. */
  push(bytes: ArrayLike<number>): void {
    const { cpu } = this;
    const all = [this.onStack(cpu.s + 1), this.onStack(cpu.s + 2), ...Array.from(bytes)];
    cpu.s = (cpu.s - bytes.length) & 0xff;
    all.forEach((byte, index) => (this.ram[AT.stack | ((cpu.s + 1 + index) & 0xff)] = byte));
  }

  pull(count: number): Uint8Array {
    const { cpu } = this;
    const bytes = new Uint8Array(count);
    for (let index = 0; index < count; index++) bytes[index] = this.onStack(cpu.s + 3 + index);
    for (const offset of [2, 1]) this.ram[AT.stack | ((cpu.s + count + offset) & 0xff)] = this.onStack(cpu.s + offset);
    cpu.s = (cpu.s + count) & 0xff;
    return bytes;
  }

  onStack(offset: number): number {
    return this.ram[AT.stack | (offset & 0xff)];
  }

  get fac(): number {
    return this.accumulator(AT.fac, this.ram[AT.rounding]);
  }

  /** Leaves the exponent in A, as callers expect who go straight on to an operation. */
  set fac(value: number) {
    this.ram[AT.rounding] = this.setAccumulator(AT.fac, value);
    this.give(this.ram[AT.fac]);
  }

  get argument(): number {
    return this.accumulator(AT.argument, 0);
  }

  set argument(value: number) {
    this.setAccumulator(AT.argument, value);
    this.noteSigns();
  }

  noteSigns(): void {
    const { ram } = this;
    ram[AT.signs] = ram[AT.fac + SIGN] ^ ram[AT.argument + SIGN];
    this.give(ram[AT.fac]);
  }

  /** Takes a number in hand. */
  holdNumber(value: number): void {
    this.ram[AT.isString] = 0;
    this.fac = value;
  }

  floatAt(address: number): number {
    this.set('index', address);
    return readFloat(this.bytesAt(address, FLOAT_SIZE), 0);
  }

  /** Storing FAC rounds it. */
  storeFac(address: number): void {
    const value = rounded(this.fac);
    this.set('index', address);
    writeFloat(this.ram, address, value);
    this.fac = value;
    this.cpu.y = 0;
  }

  /** FAC's mantissa as a whole number with no sign. */
  get mantissa(): number {
    return this.unsigned(AT.fac + 1);
  }

  set mantissa(whole: number) {
    for (let index = 0; index < 4; index++) this.ram[AT.fac + 4 - index] = whole >> (8 * index);
  }

  private unsigned(at: number): number {
    return this.bigEndian(at) * 0x10000 + this.bigEndian(at + 2);
  }

  private accumulator(at: number, extra: number): number {
    const { ram } = this;
    const size = ram[at] && (this.unsigned(at + 1) * 256 + extra) * 2 ** (ram[at] - 168);
    return ram[at + SIGN] & NEGATIVE ? 0 - size : size;
  }

  /** Returns the extra bits. */
  private setAccumulator(at: number, value: number): number {
    const { ram } = this;
    const exponent = exponentOf(value);
    const bits = value && Math.abs(value) * 2 ** (40 - exponent);
    const mantissa = Math.floor(bits / 256);
    ram[at] = value && exponent + 128;
    for (let index = 0; index < 4; index++) ram[at + 4 - index] = mantissa >>> (8 * index);
    ram[at + SIGN] = value < 0 ? 0xff : 0;
    return bits % 256;
  }
}
