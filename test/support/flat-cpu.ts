// A 6502 on 64 KB of RAM.
import { Cpu } from '../../core/machine/cpu/cpu';
import { pageTable, type Board } from '../../core/machine/cpu/types';

export function flatCpu(more: Partial<Board> = {}) {
  const memory = new Uint8Array(0x10000);
  const accesses: [number, number, string][] = [];
  const log = { on: false, accesses };
  const board: Board = {
    read: (address) => (log.on && accesses.push([address, memory[address], 'read']), memory[address]),
    write: (address, value) => void (log.on && accesses.push([address, value, 'write']), (memory[address] = value)),
    peek: (address) => memory[address],
    irqLow: () => false,
    ...more,
  };
  const pages = () => pageTable((address) => address);
  const cpu = new Cpu(board, { memory, fetches: pages(), reads: pages(), writes: pages(), ports: 0 });
  return { cpu, memory, log };
}
