// The 1541's board: a 6502 at 1 MHz and its address decoder.
//
//   $0000-$07FF  RAM       $1800-$1BFF  VIA 1, the bus       $1C00-$1FFF  VIA 2, the disk       $C000-$FFFF  ROM
//
// Address lines 13 and 14 are not decoded, so the first 8 KB repeat up to $7FFF, and the ROM also answers at $8000.
// Nothing answers at $0800-$17FF.
import { SerialPort } from '../bus/serial-port';
import { Cpu } from '../cpu/cpu';
import { NOT_MEMORY, pageTable, type Board, type MemoryMap } from '../cpu/types';
import { ROM_SIZE } from '../firmware/types';
import { Mechanism } from './mechanism';
import { CA1_FLAG, VIA } from './via';

export const RAM_SIZE = 0x800;
export const ROM_AREA = 0x8000;
export const CYCLES_PER_MS = 1000;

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

export class Drive implements Board {
  readonly ram: Uint8Array;
  readonly cpu: Cpu;
  readonly serial: SerialPort;
  readonly mechanism: Mechanism;
  readonly #memory = new Uint8Array(RAM_SIZE + ROM_SIZE);
  readonly #map: MemoryMap;

  constructor(rom: Uint8Array, device: number, rpm: number) {
    const memory = this.#memory;
    memory.set(rom, RAM_SIZE);
    this.ram = memory.subarray(0, RAM_SIZE);
    this.serial = new SerialPort(device);
    this.mechanism = new Mechanism(rpm);
    this.#map = {
      memory,
      fetches: pageTable(inMemory),
      reads: pageTable(inMemory),
      writes: pageTable(inRam),
      ports: 0,
    };

    this.cpu = new Cpu(this, this.#map);
    this.cpu.reset();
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
    else if (isVia(address)) this.writeVia(address, value, this.cpu.clock);
  }

  peek(address: number): number {
    if (!isVia(address)) return address >= ROM_AREA || isRam(address) ? this.#memory[inMemory(address)] : address >> 8;
    return (address & SECOND_VIA ? this.mechanism : this.serial).peek(address & 15, this.cpu.clock - 1);
  }

  /** A write from outside, between two instructions. */
  poke(address: number, value: number): void {
    if (isVia(address)) this.writeVia(address, value, this.cpu.clock - 1);
    else this.write(address, value);
  }

  irqLow(cycle: number): boolean {
    this.catchUp(cycle, false);
    return this.serial.via.irq || this.mechanism.via.irq;
  }

  lastOverflow(cycle: number): number {
    this.mechanism.catchUp(cycle);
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
    this.cpu.irqDue = Math.min(serial.dueAt, serial.via.nextInterrupt(), mechanism.via.nextInterrupt(), byteReady);
  }

  private catchUp(cycle: number, withDisk: boolean): void {
    const { serial, mechanism } = this;
    serial.catchUp(cycle);
    serial.via.catchUp(cycle);
    if (withDisk || mechanism.via.enabled & CA1_FLAG) mechanism.catchUp(cycle);
    mechanism.via.catchUp(cycle);
    this.planInterrupts();
  }

  private writeVia(address: number, value: number, cycle: number): void {
    const { serial, cpu } = this;
    if (address & SECOND_VIA) this.mechanism.write(address & 15, value, cycle);
    else serial.write(address & 15, value, cycle);
    if ((address & 15) !== VIA.portB) this.planInterrupts();
    else if (serial.dueAt < cpu.irqDue) cpu.irqDue = serial.dueAt;
  }
}
