// A C64 with no sound: a 6510 and everything that a program can time, talk to or show.
//
//   $00 $01  the processor's port      $D000  VIC      $D400  SID      $D800  colours      $DC00  CIA 1      $DD00  CIA 2
//   CIA 2, port A:  3 ATN out   4 CLK out   5 DATA out   6 CLK in   7 DATA in
//
// A 1 in an output pulls its line low, and an input reads the line's level. A write to $D7FF ends a test program.
import type { Bus } from '../bus/bus';
import { ATN, CLK, DATA } from '../bus/lines';
import { AddressSpace } from '../cpu/address-space';
import { Cpu } from '../cpu/cpu';
import type { Board, MemoryMap } from '../cpu/types';
import { Signal } from '../signal';
import { bankMaps, C64_MEMORY_SIZE, C64_RAM_SIZE, CHARACTERS_AT } from './banks';
import { BasicHost } from './basic-host';
import { Cia, CIA } from './chips/cia';
import { Sid } from './chips/sid';
import { Controls } from './controls';
import type { KeyName } from './keyboard';
import { builtInC64Roms, checkC64Roms, type C64Roms } from './roms';
import { C64SerialPort } from './serial-port';
import type { Timing } from './standards';
import type { Painter } from './vic/painter';
import { CONTROL, INTERRUPT, VIC } from './vic/registers';
import { Vic } from './vic/vic';
import { VideoMemory } from './vic/video-memory';

/** What the tape loaders that use ANE need. */
const ANE_BITS = 0xef;
const CONTROL_PORTS = 0xdc00;
const BUS_PORT = 0xdd00;
const EXIT_REGISTER = 0xd7ff;
/** The port's bits that are high as inputs: the three of the banks, and the tape's switch. */
const PULLED_UP = 0x17;
/** Two bits have no pin. As inputs they keep what they last put out. */
const FLOATING = 0xc8;
/** CIA 1's pin that is also the light pen's. */
const PEN = 0x10;

export class C64 implements Board {
  readonly ram: Uint8Array;
  readonly cpu: Cpu;
  readonly vic: Vic;
  cia1: Cia;
  cia2: Cia;
  readonly serial: C64SerialPort;
  readonly controls = new Controls((key, down) => this.keyChanged(key, down));
  /** Only with the built-in ROMs. */
  readonly basic?: BasicHost;
  readonly signals = { banked: new Signal<void>(), exited: new Signal<number>(), keyPressed: new Signal<KeyName>() };
  readonly sid = new Sid();
  private direction = 0;
  private port = 0;
  private charge = 0;
  /** The last cycle in which a chip was told to let IRQ go. The line is still low in it. */
  private irqReleasedAt = -1;
  /** When NMI fell, until that is served, and when the CIA's line last fell. */
  private nmiAt = Infinity;
  private nmiSeenAt = Infinity;
  /** Not state, apart from the RAM, which `ram` is a view of. */
  readonly #maps: MemoryMap[];
  /** Not state: the graphics that the processor's `watched` pages are set for, or -1. */
  #watchedGraphics = -1;

  constructor(
    readonly timing: Timing,
    bus: Bus,
    switchedOnAt: number,
    roms?: C64Roms,
  ) {
    this.serial = new C64SerialPort(bus, timing.clockHz, switchedOnAt);
    const space = new AddressSpace(C64_MEMORY_SIZE);
    this.#maps = bankMaps(space, roms ? checkC64Roms(roms) : builtInC64Roms(), !roms);
    this.ram = space.memory.subarray(0, C64_RAM_SIZE);
    // RAM wakes up in stripes of four bytes, inverted in every other 16 KB, as on many boards.
    for (let address = 0; address < C64_RAM_SIZE; address++)
      this.ram[address] = (((address + 2) >> 2) & 1) ^ ((address >> 14) & 1) ? 0xff : 0;
    this.vic = new Vic(timing, new VideoMemory(space.memory, CHARACTERS_AT));
    this.cia1 = new Cia(timing);
    this.cia2 = new Cia(timing);
    this.cpu = new Cpu(this, space, this.#maps[7], ANE_BITS);
    this.basic = roms ? undefined : new BasicHost(this);
    this.bank();
    this.cpu.reset();
  }

  isRom(address: number): boolean {
    return this.cpu.map.fetches[address >> 8] >= C64_RAM_SIZE;
  }

  read(address: number): number {
    const { map, clock } = this.cpu;
    const page = map.fetches[address >> 8];
    return page >= 0 ? map.memory[page + (address & 0xff)] : this.readChip(address, clock);
  }

  write(address: number, value: number): void {
    if (address < 2) {
      // The processor keeps this write to itself, so the RAM takes what the VIC left on the bus.
      this.vic.memory.underPort[address] = this.vic.lastFetched(this.cpu.clock);
      this.writePort(address, value);
    } else if (this.cpu.map.fetches[address >> 8] < 0) this.writeChip(address, value, this.cpu.clock);
    else {
      if (this.cpu.watched[address >> 8]) this.beforeWatchedWrite(this.cpu.clock);
      this.ram[address] = value;
    }
  }

  beforeWatchedWrite(cycle: number): void {
    this.vic.catchUp(cycle);
  }

  /** From now on the VIC paints its pixels there. With none it paints nothing. */
  setPainter(painter: Painter | undefined): void {
    this.vic.catchUpPixels(this.cpu.clock - 1);
    this.vic.pipeline.painter = painter;
    painter?.resume(this.vic.registers, this.vic.lineStart);
    this.watchGraphics();
  }

  peek(address: number): number {
    const { map, clock } = this.cpu;
    if (map.fetches[address >> 8] >= 0) return this.read(address);
    if (address < 0xd400) return this.vic.peek(address & 0x3f, clock - 1);
    if (address < 0xd800) return 0;
    if (address < 0xdc00 || address >= 0xde00) return this.readChip(address, clock - 1);
    const cia = this.chipAt(address < 0xdd00 ? this.cia1 : this.cia2, clock);
    return this.withPins(cia, address & 15, cia.peek(address & 15), this.serial.look());
  }

  irqLow(cycle: number): boolean {
    this.cia1.catchUp(cycle);
    this.vic.catchUpInterrupts(cycle);
    this.planIrq();
    return cycle === this.irqReleasedAt || this.cia1.interruptAt <= cycle || this.vic.interruptAt <= cycle;
  }

  nmiFell(cycle: number): boolean {
    this.cia2.catchUp(cycle);
    this.planNmi();
    return this.nmiAt <= cycle;
  }

  serveNmi(): void {
    this.nmiAt = Infinity;
    this.planNmi();
  }

  stall(address: number): void {
    const { cpu, vic } = this;
    const page = cpu.map.fetches[address >> 8];
    vic.catchUp(cpu.clock - 1);
    vic.fetch.processorByte = page < 0 ? 0xff : cpu.map.memory[page + (address & 0xff)];
    cpu.clock = vic.busFreeAt(cpu.clock);
    cpu.stallDue = vic.nextStall();
    this.watchGraphics();
  }

  pollUntil(address: number, cycle: number, last: number): number {
    if ((address & 0xff0f) === BUS_PORT) return this.serial.steadyUntil(cycle, last);
    const register = address < 0xd400 ? address & 0x3f : 0;
    return register === VIC.raster || register === VIC.control ? this.vic.rasterSteadyUntil() : 0;
  }

  readsSameUntil(address: number): number {
    const isControls = (address & 0xff0e) === CONTROL_PORTS;
    return isControls && !this.cia1.timesPortB ? Infinity : 0;
  }

  trap(): boolean {
    return this.basic?.trap() ?? false;
  }

  /** Brings every chip up to the present, so that the state does not depend on who looked when. */
  settle(): void {
    const { clock } = this.cpu;
    this.cia1.catchUp(clock);
    this.cia2.catchUp(clock);
    this.vic.catchUpPixels(clock - 1);
    this.planIrq();
    this.planNmi();
    this.cpu.stallDue = this.vic.nextStall();
  }

  /** The reset line goes to the processor and the CIAs. The VIC has none. */
  reset(): void {
    const { cpu, timing } = this;
    this.cia1 = new Cia(timing, cpu.clock);
    this.cia2 = new Cia(timing, cpu.clock);
    this.nmiAt = this.nmiSeenAt = Infinity;
    this.serial.release(cpu.clock);
    this.setVideoBank(cpu.clock - 1);
    this.writePort(0, 0);
    cpu.reset();
    this.settle();
  }

  /** Call this after a snapshot has been restored. */
  machineChanged(): void {
    this.cpu.idle.forget();
    this.setPainter(this.vic.pipeline.painter);
  }

  /** While the VIC's graphics matter, the processor must not write to them before the VIC has had its turn. */
  private watchGraphics(): void {
    const { registers, memory, looksAtGraphics } = this.vic;
    const isBitmap = registers[VIC.control] & CONTROL.bitmap;
    const page = (memory.bank >> 8) | ((registers[VIC.memory] & (isBitmap ? 0x08 : 0x0e)) << 2);
    const graphics = looksAtGraphics ? (page << 8) | (isBitmap ? 32 : 8) : -1;
    if (graphics === this.#watchedGraphics) return;
    this.#watchedGraphics = graphics;
    const watched = this.cpu.watched.fill(0);
    if (!looksAtGraphics) return;
    watched.fill(1, page, page + (graphics & 0xff));
    watched[page | 0x3f] = watched[(page & 0xc0) | 0x39] = 1;
  }

  private setVideoBank(cycle: number): void {
    const bank = (~this.cia2.outputA & 3) << 14;
    if (bank === this.vic.memory.bank) return;
    this.vic.catchUp(cycle);
    this.vic.memory.bank = bank;
    this.watchGraphics();
  }

  private setPen(cycle: number): void {
    const { cia1, vic } = this;
    vic.setPen(!(this.controls.rows(cia1.outputA, cia1.outputB) & PEN), cycle);
    if (vic.registers[VIC.mask] & INTERRUPT.pen) this.planIrq();
  }

  private keyChanged(key: KeyName, down: boolean): void {
    const { cpu, cia2 } = this;
    this.setPen(cpu.clock - 1);
    if (!down) return;
    this.signals.keyPressed.emit(key);
    if (key !== 'RESTORE') return;
    // While the CIA holds NMI low, the key makes no edge.
    if (this.chipAt(cia2, cpu.clock).interruptAt === Infinity) this.nmiAt = Math.min(this.nmiAt, cpu.clock);
    this.planNmi();
  }

  private chipAt(chip: Cia, cycle: number): Cia {
    chip.catchUp(cycle);
    return chip;
  }

  private readChip(address: number, cycle: number): number {
    if ((address & 0xff0f) === BUS_PORT) return busInputs(this.cia2.outputA, this.serial.sample(cycle));
    if (address < 0xd400) return this.readVic(address & 0x3f, cycle);
    if (address < 0xd800) return this.sid.read(address & 0x1f, cycle);
    if (address < 0xdc00) return this.vic.memory.colours[address & 0x3ff] | (this.vic.lastFetched(cycle) & 0xf0);
    if (address >= 0xde00) return this.vic.lastFetched(cycle);
    const register = address & 15;
    const cia = address < 0xdd00 ? this.cia1 : this.cia2;
    if (register <= CIA.portB && !cia.timesPortB) return this.withPins(cia, register, cia.peek(register), 0);
    cia.catchUp(cycle);
    // An edge on NMI stays, though this read may let the line go.
    if (cia === this.cia2) this.planNmi();
    else if (register === CIA.interrupts && cia.interruptAt <= cycle) this.irqReleasedAt = cycle;
    const value = this.withPins(cia, register, cia.read(register), 0);
    if (register === CIA.interrupts) this.planAfter(cia);
    return value;
  }

  private readVic(register: number, cycle: number): number {
    const value = this.vic.read(register, cycle);
    if (register === VIC.spriteHits || register === VIC.graphicsHits) this.planIrq();
    return value;
  }

  private writeVic(register: number, value: number, cycle: number): void {
    const { vic } = this;
    if (register === VIC.flags) vic.catchUpInterrupts(cycle);
    if (register === VIC.flags && vic.interruptAt <= cycle) this.irqReleasedAt = cycle;
    vic.write(register, value, cycle);
    if (register > VIC.mask) return;
    if (register & 1) this.cpu.stallDue = this.vic.nextStall();
    if (register === VIC.control || register === VIC.memory) this.watchGraphics();
    this.planIrq();
  }

  private withPins(cia: Cia, register: number, value: number, lines: number): number {
    if (register > CIA.portB) return value;
    if (cia === this.cia2) return register === CIA.portA ? busInputs(value, lines) : value;
    const { outputA, outputB } = cia;
    return register === CIA.portA ? this.controls.columns(outputA, outputB) : this.controls.rows(outputA, outputB);
  }

  private writeChip(address: number, value: number, cycle: number): void {
    if (address < 0xd400) this.writeVic(address & 0x3f, value, cycle);
    else if (address < 0xd800) {
      this.sid.write(address & 0x1f, value, cycle);
      if (address === EXIT_REGISTER) this.signals.exited.emit(value);
    } else if (address < 0xdc00) this.vic.memory.colours[address & 0x3ff] = value & 15;
    else if (address < 0xde00) this.writeCia(address < 0xdd00 ? this.cia1 : this.cia2, address & 15, value, cycle);
  }

  private writeCia(cia: Cia, register: number, value: number, cycle: number): void {
    if (register > CIA.directionB) {
      this.chipAt(cia, cycle).write(register, value);
      return this.planAfter(cia);
    }
    cia.write(register, value);
    if (cia !== this.cia2) return this.setPen(cycle);
    this.setVideoBank(cycle);
    const { outputA } = cia;
    const pulls = (outputA & 0x08 ? ATN : 0) | (outputA & 0x10 ? CLK : 0) | (outputA & 0x20 ? DATA : 0);
    this.serial.pull(pulls, cycle);
  }

  private writePort(address: number, value: number): void {
    if (address === 0) this.direction = value;
    else this.port = value;
    this.bank();
  }

  private bank(): void {
    const { direction, port, cpu } = this;
    this.charge = (port & direction) | (this.charge & ~direction);
    const pins = (port & direction) | ((PULLED_UP | (this.charge & FLOATING)) & ~direction);
    this.ram[0] = direction;
    this.ram[1] = pins;
    cpu.map = this.#maps[pins & 7];
    this.signals.banked.emit();
  }

  private planAfter(cia: Cia): void {
    if (cia === this.cia1) this.planIrq();
    else this.planNmi();
  }

  private planIrq(): void {
    const { cia1, vic } = this;
    const due = Math.min(cia1.interruptAt, cia1.nextEvent(), vic.interruptAt, vic.nextInterrupt());
    this.cpu.irqDue = this.irqReleasedAt === this.cpu.clock ? this.irqReleasedAt : due;
  }

  private planNmi(): void {
    const { interruptAt } = this.cia2;
    if (interruptAt !== this.nmiSeenAt) this.nmiAt = Math.min(this.nmiAt, interruptAt);
    this.nmiSeenAt = interruptAt;
    this.cpu.nmiDue = Math.min(this.nmiAt, this.cia2.nextEvent());
  }
}

function busInputs(outputs: number, lines: number): number {
  return outputs & ~(lines & CLK ? 0x40 : 0) & ~(lines & DATA ? 0x80 : 0);
}
