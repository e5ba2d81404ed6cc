// Commodore's own ROMs, which users may supply: how to recognise them, and where things are in them.
import { ENTRY_POINTS, TABLES } from './promises';
import type { RomHooks, RomLabel } from './types';

const NAMES_BY_CRC = new Map([
  [0x57224cde, '1541 (325302-01 and 901229-05)'],
  [0x899fa3c5, '1541-II (251968-03)'],
]);

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The drive and part number of a stock ROM, or undefined for any other. */
export function stockRomName(rom: Uint8Array): string | undefined {
  return NAMES_BY_CRC.get(crc32(rom));
}

export const STOCK_LABELS: readonly RomLabel[] = [...ENTRY_POINTS, ...TABLES];

export const STOCK_HOOKS: RomHooks = {
  userCommand: [],
  jobCode: [],
  error: [0xe645],
  jobEnd: [0xf969],
  memoryRead: [],
};
