// The 1541's board: a 6502 at 1 MHz and its address decoder.
//
//   $0000-$07FF  RAM       $1800-$1BFF  VIA 1, the bus       $1C00-$1FFF  VIA 2, the disk       $C000-$FFFF  ROM
//
// Address lines 13 and 14 are not decoded, so the first 8 KB repeat up to $7FFF, and the ROM also answers at $8000.
// Nothing answers at $0800-$17FF.
import { ALL_LINES, type Bus, type Follower } from '../bus/bus';
import { ATN, CLK, DATA } from '../bus/lines';
import { AddressSpace } from '../cpu/address-space';
import { Cpu } from '../cpu/cpu';
import { ABSOLUTE_ACCESS, NOT_MEMORY, type Board, type MemoryMap } from '../cpu/types';
import { ROM_SIZE } from '../firmware/types';
import type { Mechanics } from './mechanics';
import { Mechanism } from './mechanism';
import { SerialPort } from './serial-port';
import { CA1_FLAG, VIA } from './via';

export const RAM_SIZE = 0x800;
export const ROM_AREA = 0x8000;
export const CYCLES_PER_MS = 1000;

/** The longest turn of a loop that waits: that of a DOS with nothing to do, and that of a wait for a line. */
const LONGEST_WAIT = { motorOff: 700, motorOn: 40 };
/** Where two drives stand still, their clocks differ by less than this. */
const DRIVES_APART = 16;
const BIT_ABSOLUTE = 0x2c;
const VIA_AREA = 0x1800;
const SECOND_VIA = 0x0400;

export const isRam = (address: number): boolean => (address & (ROM_AREA | VIA_AREA)) === 0;
export const isVia = (address: number): boolean => (address & (ROM_AREA | VIA_AREA)) === VIA_AREA;

/** The lowest address of RAM or a register, and the highest of ROM, among those that mirror it. */
export function unmirrored(address: number): number {
  if (address >= ROM_AREA) return address | 0xc000;
  return isVia(address) ? address & 0x1c0f : address & 0x1fff;
}

const inRam = (address: number): number => (isRam(address) ? address & (RAM_SIZE - 1) : NOT_MEMORY);
const inMemory = (address: number): number =>
  address >= ROM_AREA ? RAM_SIZE + (address & (ROM_SIZE - 1)) : inRam(address);

export class Drive implements Board, Follower {
  readonly ram: Uint8Array;
  readonly cpu: Cpu;
  readonly serial: SerialPort;
  readonly mechanism: Mechanism;
  /** Not state, apart from the RAM, which `ram` is a view of. */
  readonly #memory: Uint8Array;
  /** Not state: the address decoder. */
  readonly #map: MemoryMap;
  /** Not state: it is within `runTo`, and so cannot be made to catch up. */
  #running = false;
  /** Not state: see `pause`. */
  #paused = false;
  /** Not state: see `halt`. */
  #halted = false;
  /** Not state: the lines that the processor's idle loop looks at. */
  #heeded = ALL_LINES;
  /** Not state: see `beforeLeap`. */
  #yieldsUntil = 0;

  constructor(
    private readonly bus: Bus,
    rom: Uint8Array,
    unit: number,
    mechanics: Mechanics,
  ) {
    const space = new AddressSpace(RAM_SIZE + ROM_SIZE);
    const memory = (this.#memory = space.memory);
    memory.set(rom, RAM_SIZE);
    this.ram = memory.subarray(0, RAM_SIZE);
    this.mechanism = new Mechanism(mechanics);
    this.#map = space.addMap({ fetches: inMemory, reads: inMemory, writes: inRam });
    this.cpu = new Cpu(this, space, this.#map);
    this.serial = new SerialPort(bus, bus.connect(unit, { follower: this }));
    this.cpu.reset();
  }

  get quietUntil(): number {
    return this.cpu.idle.until;
  }

  get clock(): number {
    return this.cpu.clock;
  }

  get heeded(): number {
    return this.#heeded;
  }

  /** Runs the instructions that start before this cycle. */
  runTo(limit: number): void {
    const { cpu } = this;
    if (cpu.clock >= limit || this.#running) return;
    this.#running = true;
    this.#paused = false;
    while (cpu.clock < limit && !this.#halted && !this.#paused) {
      cpu.run(limit);
      if (this.#yieldsUntil > 0) this.yieldToOthers();
    }
    this.#running = false;
  }

  catchUpTo(time: number): void {
    this.runTo(time - ABSOLUTE_ACCESS);
  }

  pause(): void {
    this.#paused = true;
    this.cpu.pause();
  }

  /** Ends `runTo` after the instruction in hand, and runs no further until `resume`. */
  halt(): void {
    this.#halted = true;
    this.cpu.pause();
  }

  resume(): void {
    this.#halted = this.#running = false;
    this.cpu.idle.forget();
  }

  /** The reset line clears both VIAs' registers and starts the processor again. */
  reset(): void {
    const cleared = [VIA.directionB, VIA.directionA, VIA.portB, VIA.portA, VIA.auxiliary, VIA.peripheral];
    for (const base of [VIA_AREA, VIA_AREA | SECOND_VIA]) {
      for (const register of cleared) this.poke(base | register, 0);
      for (const register of [VIA.enable, VIA.flags]) this.poke(base | register, 0x7f);
    }
    this.cpu.reset();
  }

  notice(changed: number, time: number): void {
    const { cpu } = this;
    if (changed & this.#heeded) cpu.idle.limit(this.bus.cycleSeeing(time));
    if (!(changed & ATN)) return;
    this.serial.noticeAttention(time);
    cpu.irqDue = Math.min(cpu.irqDue, this.bus.cycleSeeing(time));
  }

  beginIdleSearch(): number {
    this.#heeded = ATN;
    return this.mechanism.platter.turning ? LONGEST_WAIT.motorOn : LONGEST_WAIT.motorOff;
  }

  steadyUntil(address: number, value: number): number {
    const { bus, cpu, mechanism } = this;
    if (!isVia(address)) return Infinity;
    const register = address & 15;
    const { via } = address & SECOND_VIA ? mechanism : this.serial;
    if (value < 0 ? !via.isStatic(register) : !via.holds(register, value)) return 0;
    if (register !== VIA.portB) return Infinity;
    if (address & SECOND_VIA) return mechanism.steadyUntil;
    // BIT sees only those of the two lines that A has bits for.
    const bits = value >= 0 ? 0 : this.peek(cpu.instructionAddress) === BIT_ABSOLUTE ? cpu.a : 0xff;
    this.#heeded |= (bits & 0x01 ? DATA : 0) | (bits & 0x04 ? CLK : 0);
    return this.bus.cycleSeeing(bus.lastChangeAt) > cpu.clock ? 0 : bus.dueAt;
  }

  /** Another drive that lags may yet change a line that the loop looks at, so that one gets its turn first. */
  beforeLeap(target: number): number {
    const { bus, cpu } = this;
    const safe = this.#heeded === ATN ? target : bus.othersQuietUntil(this);
    if (safe >= target - DRIVES_APART) return Math.min(safe, target);
    this.#yieldsUntil = target - DRIVES_APART;
    cpu.pause();
    return safe;
  }

  pollUntil(address: number, cycle: number, last: number): number {
    const { bus, serial, mechanism } = this;
    if (!isVia(address) || (address & 15) !== VIA.portB) return 0;
    if (address & SECOND_VIA) return mechanism.via.timesPortB ? 0 : mechanism.awaitSync(last);
    if (serial.via.timesPortB || bus.signals.sampled.heard || this.bus.cycleSeeing(bus.lastChangeAt) > cycle) return 0;
    return Math.min(bus.dueAt, bus.othersQuietUntil(this)) - 1;
  }

  readsSameUntil(address: number, cycle: number, last: number): number {
    if (!isVia(address)) return 0;
    const { via } = address & SECOND_VIA ? this.mechanism : this.serial;
    if ((address & 15) === VIA.timer1High) return via.timer1HighUntil;
    if ((address & 15) !== VIA.portB || via.timesPortB) return 0;
    return address & SECOND_VIA ? this.mechanism.noSyncUntil(last) : this.pollUntil(address, cycle, last);
  }

  nextOverflow(): number {
    return this.mechanism.steadyUntil;
  }

  /** While this is on, the processor's `accessed` hook sees reads of the ROM even from the fast core. */
  watchRom(on: boolean): void {
    this.#map.reads.set(on ? this.#map.writes : this.#map.fetches);
  }

  read(address: number): number {
    const { clock } = this.cpu;
    if (!isVia(address))
      return address >= ROM_AREA || isRam(address) ? this.#memory[inMemory(address)] : this.cpu.openBus;
    // A read can only withdraw an interrupt, which `irqLow` finds out when it is asked.
    return address & SECOND_VIA ? this.mechanism.read(address & 15, clock) : this.serial.read(address & 15, clock);
  }

  write(address: number, value: number): void {
    if (isRam(address)) this.#memory[address & (RAM_SIZE - 1)] = value;
    else if (isVia(address)) this.writeVia(address, value, this.cpu.clock, false);
  }

  peek(address: number): number {
    if (!isVia(address)) return address >= ROM_AREA || isRam(address) ? this.#memory[inMemory(address)] : address >> 8;
    return (address & SECOND_VIA ? this.mechanism : this.serial).peek(address & 15, this.cpu.clock - 1);
  }

  /** A write from outside, between two instructions. */
  poke(address: number, value: number): void {
    if (isVia(address)) this.writeVia(address, value, this.cpu.clock - 1, true);
    else this.write(address, value);
  }

  irqLow(cycle: number): boolean {
    this.serial.listen(cycle);
    this.catchUp(cycle, false);
    return this.serial.via.irq || this.mechanism.via.irq;
  }

  lastOverflow(cycle: number): number {
    this.mechanism.catchUpBytes(cycle);
    return this.mechanism.lastByteReady;
  }

  /** Brings every chip up to the last cycle that has run, so that the state does not depend on who looked when. */
  settle(): void {
    this.catchUp(this.cpu.clock - 1, true);
  }

  /** Call this after anything from outside has changed what may interrupt. */
  planInterrupts(): void {
    const { serial, mechanism } = this;
    const byteReady = mechanism.via.enabled & CA1_FLAG ? 0 : Infinity;
    this.cpu.irqDue = Math.min(
      this.attentionDue(),
      serial.via.nextInterrupt(),
      mechanism.via.nextInterrupt(),
      byteReady,
    );
  }

  private yieldToOthers(): void {
    const until = this.#yieldsUntil;
    this.#yieldsUntil = 0;
    this.#running = false;
    this.bus.runOthers(this, until);
    this.#running = true;
  }

  private attentionDue(): number {
    return Math.min(this.serial.attentionAt, this.bus.attentionDueAt);
  }

  private catchUp(cycle: number, withDisk: boolean): void {
    const { serial, mechanism } = this;
    serial.catchUp(cycle);
    serial.via.catchUp(cycle);
    if (withDisk) mechanism.catchUp(cycle);
    else if (mechanism.via.enabled & CA1_FLAG) mechanism.catchUpBytes(cycle);
    mechanism.via.catchUp(cycle);
    this.planInterrupts();
  }

  private writeVia(address: number, value: number, cycle: number, alone: boolean): void {
    const { serial, cpu } = this;
    if (address & SECOND_VIA) this.mechanism.write(address & 15, value, cycle);
    else serial.write(address & 15, value, cycle, alone);
    if ((address & 15) !== VIA.portB) this.planInterrupts();
    else if (this.bus.attentionDueAt < cpu.irqDue) cpu.irqDue = this.bus.attentionDueAt;
  }
}
