// A drive ROM, with whatever is known about it.
import { concatBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { builtInDos } from './built-in';
import { STOCK_LABELS, stockRomName } from './stock';
import { ROM_SIZE, ROM_START, type RomLabel } from './types';

export interface DriveRom {
  readonly kind: 'built-in' | 'stock' | 'other';
  readonly name: string;
  readonly bytes: Uint8Array;
  /** In address order. None for a ROM that is not recognised. */
  readonly labels: readonly RomLabel[];
}

const HALF_SIZE = ROM_SIZE / 2;
const RESET_VECTOR = 0xfffc;

/** Describes a 16 KB ROM, or the built-in DOS if there is none. */
export function describeRom(rom?: Uint8Array): DriveRom {
  if (!rom) return { kind: 'built-in', name: 'built-in DOS', bytes: builtInDos.bytes, labels: builtInDos.labels };
  const bytes = joinRom([rom]);
  const name = stockRomName(bytes);
  if (name === undefined) return { kind: 'other', name: 'unrecognised drive ROM', bytes, labels: [] };
  const labels = [...STOCK_LABELS].sort((a, b) => a.address - b.address);
  return { kind: 'stock', name, bytes, labels };
}

/** Where a label of the ROM is. It must have that label. */
export function romAddress({ labels }: DriveRom, name: string): number {
  const label = labels.find((each) => each.name === name);
  if (!label) throw new Error(`The ROM has no label ${name}.`);
  return label.address;
}

/** One ROM from one 16 KB part, or from two 8 KB halves in either order. `names` are for the error messages. */
export function joinRom(parts: readonly Uint8Array[], names: readonly string[] = []): Uint8Array {
  if (parts.length < 1 || parts.length > 2) {
    throw new HalftrackError(`A 1541 ROM is one file or two halves, not ${parts.length} files.`);
  }
  parts.forEach(({ length }, index) => {
    if (length === ROM_SIZE / parts.length) return;
    const expected = parts.length === 1 ? `a 1541 ROM has ${ROM_SIZE}` : `half of a 1541 ROM has ${HALF_SIZE}`;
    const advice = length === HALF_SIZE ? ' If it is one of two halves, give both.' : '';
    throw new HalftrackError(`${names[index] ?? 'The ROM'} has ${length} bytes, but ${expected}.${advice}`);
  });
  if (parts.length === 1) return parts[0];
  const [given, swapped] = [concatBytes(parts), concatBytes([parts[1], parts[0]])];
  return plausibility(swapped) > plausibility(given) ? swapped : given;
}

/** Ranks an order of two halves: the upper one ends in the vectors, and the reset routine starts with SEI. */
function plausibility(rom: Uint8Array): number {
  if (stockRomName(rom)) return 3;
  const reset = rom[RESET_VECTOR - ROM_START] | (rom[RESET_VECTOR + 1 - ROM_START] << 8);
  if (reset < ROM_START) return 0;
  return rom[reset - ROM_START] === 0x78 ? 2 : 1;
}
