// A 6502 on a board with one register that counts slowly.
import { AddressSpace } from '../../../core/machine/cpu/address-space';
import { Cpu } from '../../../core/machine/cpu/cpu';
import { NOT_MEMORY, type Board } from '../../../core/machine/cpu/types';
import { assembled } from '../assembly';

export const bytesOf = (text: string) => assembled(`start ${text.replaceAll(' / ', '\n ')}`).bytes;

/** The program is at $0300. $D000 goes up by one every `period` cycles, and by what is written to it. */
export function bench(program: string, period: number, shortcuts: 'exact' | 'polls' | 'keeps' | 'idles') {
  const space = new AddressSpace(0x10000);
  const { memory } = space;
  const log = { reads: 0, writes: [] as number[][], added: 0 };
  const isChip = (address: number) => address >> 8 === 0xd0;
  const changesAfter = (cycle: number) => (Math.floor(cycle / period) + 1) * period;
  const peek = (address: number) =>
    isChip(address) ? (Math.floor(cpu.clock / period) + log.added) & 255 : memory[address];
  const board: Board = {
    ram: memory.subarray(0, 0x800),
    peek,
    read: (address) => ((log.reads += Number(isChip(address))), peek(address)),
    write(address, value) {
      if (!isChip(address)) return void (memory[address] = value);
      log.added += value;
      if (value) log.writes.push([cpu.clock, cpu.instructionAddress, cpu.startedAt]);
    },
    irqLow: () => false,
    ...(shortcuts === 'polls' && { pollUntil: (_: number, cycle: number) => changesAfter(cycle) - 1 }),
    ...(shortcuts === 'keeps' && { readsSameUntil: (_: number, cycle: number) => changesAfter(cycle) - 1 }),
    ...(shortcuts === 'idles' && {
      beginIdleSearch: () => 50,
      steadyUntil: (address: number, value: number) => (value > 0 || !isChip(address) ? 0 : changesAfter(cpu.clock)),
    }),
  };
  const decode = (address: number) => (isChip(address) ? NOT_MEMORY : address);
  const cpu: Cpu = new Cpu(board, space, space.addMap({ fetches: decode, reads: decode, writes: decode }));
  memory.set(bytesOf(program), (cpu.pc = 0x300));
  cpu.hooks.exact = shortcuts === 'exact';
  cpu.idle.forget();
  return { cpu, log, board, memory };
}
