// The C64's three ROMs: the user's own, or the built-in ones.
import { HalftrackError } from '../../errors';
import { glyph } from '../../petscii/glyphs/glyphs';
import { builtInBasic, builtInKernal } from '../firmware/built-in';

export interface C64Roms {
  readonly kernal: Uint8Array;
  readonly basic: Uint8Array;
  readonly characters: Uint8Array;
}

export const BASIC_START = 0xa000;
export const IO_START = 0xd000;
export const KERNAL_START = 0xe000;
export const ROM_SIZES = { kernal: 0x2000, basic: 0x2000, characters: 0x1000 } as const;

/** BASIC's code goes on in the KERNAL's chip, up to here. */
const BASIC_END = 0xe4d3;

/** Whether BASIC's or the KERNAL's ROM can be at an address. */
export const isInFirmware = (address: number): boolean =>
  address >= KERNAL_START || address >> 13 === BASIC_START >> 13;
export const isInBasic = (address: number): boolean => isInFirmware(address) && address < BASIC_END;

export const builtInByte = (address: number): number =>
  address < BASIC_END ? builtInBasic.bytes[address - BASIC_START] : builtInKernal.bytes[address - KERNAL_START];

let builtIn: C64Roms | undefined;

export function builtInC64Roms(): C64Roms {
  if (builtIn) return builtIn;
  const basic = builtInBasic.bytes.subarray(0, ROM_SIZES.basic);
  const kernal = builtInKernal.bytes.slice();
  kernal.set(builtInBasic.bytes.subarray(KERNAL_START - BASIC_START, BASIC_END - BASIC_START));
  const characters = new Uint8Array(ROM_SIZES.characters);
  for (let code = 0; code < 512; code++) characters.set(glyph(code & 0xff, code < 256 ? 'upper' : 'lower'), code * 8);
  return (builtIn = { kernal, basic, characters });
}

export function checkC64Roms(roms: C64Roms): C64Roms {
  for (const [name, size] of Object.entries(ROM_SIZES)) {
    const { length } = roms[name as keyof C64Roms];
    if (length !== size)
      throw new HalftrackError(`The C64's ${name} ROM has ${length} bytes, but should have ${size}.`);
  }
  return roms;
}
