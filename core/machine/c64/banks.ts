// What the C64's processor sees at each address, for each setting of the three low bits of its port.
import type { AddressSpace } from '../cpu/address-space';
import { NOT_MEMORY, type MemoryMap } from '../cpu/types';
import { BASIC_START, IO_START, KERNAL_START, ROM_SIZES, type C64Roms } from './roms';

export const C64_RAM_SIZE = 0x10000;

const LOW_ROM = 1;
const HIGH_ROM = 2;
const IO_NOT_CHARACTERS = 4;

/** The ROMs follow the RAM in one array. */
const BASIC_AT = C64_RAM_SIZE;
const KERNAL_AT = BASIC_AT + ROM_SIZES.basic;
export const CHARACTERS_AT = KERNAL_AT + ROM_SIZES.kernal;
export const C64_MEMORY_SIZE = CHARACTERS_AT + ROM_SIZES.characters;

function readAt(bank: number, address: number): number {
  const roms = bank & (LOW_ROM | HIGH_ROM);
  if (address >= KERNAL_START) return roms & HIGH_ROM ? KERNAL_AT + address - KERNAL_START : address;
  if (address >= IO_START && roms) return bank & IO_NOT_CHARACTERS ? NOT_MEMORY : CHARACTERS_AT + address - IO_START;
  const inBasic = address >= BASIC_START && address < BASIC_START + ROM_SIZES.basic;
  return inBasic && roms === (LOW_ROM | HIGH_ROM) ? BASIC_AT + address - BASIC_START : address;
}

/**
 * Eight maps of one memory. A write to a ROM goes to the RAM below it, and one to page 0 may be for the port.
 * If `watched`, the processor's `accessed` hook sees reads of BASIC and the KERNAL even from the fast core.
 */
export function bankMaps(space: AddressSpace, roms: C64Roms, watched: boolean): MemoryMap[] {
  const { memory } = space;
  memory.set(roms.basic, BASIC_AT);
  memory.set(roms.kernal, KERNAL_AT);
  memory.set(roms.characters, CHARACTERS_AT);
  return Array.from({ length: 8 }, (_, bank) => {
    const fetches = (address: number): number => readAt(bank, address);
    const isWatched = (page: number): boolean => watched && page >= BASIC_AT && page < CHARACTERS_AT;
    const reads = (address: number): number => (isWatched(fetches(address)) ? NOT_MEMORY : fetches(address));
    const writes = (address: number): number => (address === 0 || fetches(address) < 0 ? NOT_MEMORY : address);
    return space.addMap({ fetches, reads, writes }, 2);
  });
}
