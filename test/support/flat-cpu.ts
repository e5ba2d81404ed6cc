// A 6502 on 64 KB of RAM.
import { AddressSpace } from '../../core/machine/cpu/address-space';
import { Cpu } from '../../core/machine/cpu/cpu';
import type { Board } from '../../core/machine/cpu/types';

export function flatCpu(more: Partial<Board> = {}) {
  const space = new AddressSpace(0x10000);
  const { memory } = space;
  const accesses: [number, number, string][] = [];
  const log = { on: false, accesses };
  const board: Board = {
    ram: memory,
    read: (address) => (log.on && accesses.push([address, memory[address], 'read']), memory[address]),
    write: (address, value) => void (log.on && accesses.push([address, value, 'write']), (memory[address] = value)),
    peek: (address) => memory[address],
    irqLow: () => false,
    ...more,
  };
  const flat = (address: number) => address;
  const cpu = new Cpu(board, space, space.addMap({ fetches: flat, reads: flat, writes: flat }));
  return { cpu, memory, log };
}
