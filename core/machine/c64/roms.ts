// The C64's three ROMs: the user's own, or the built-in KERNAL with an interpreter in BASIC's place.
import { hexWord } from '../../bytes';
import { HalftrackError } from '../../errors';
import { glyph } from '../../petscii/glyphs/glyphs';
import { builtInKernal } from '../firmware/built-in';
import { JAM } from '../firmware/types';

export interface C64Roms {
  readonly kernal: Uint8Array;
  readonly basic: Uint8Array;
  readonly characters: Uint8Array;
}

export const BASIC_START = 0xa000;
export const IO_START = 0xd000;
export const KERNAL_START = 0xe000;
export const ROM_SIZES = { kernal: 0x2000, basic: 0x2000, characters: 0x1000 } as const;

/** Where the KERNAL looks for BASIC's cold and warm start. */
const BASIC_VECTORS = [0x94, 0xe3, 0x7b, 0xe3];

let builtIn: C64Roms | undefined;

export function builtInC64Roms(): C64Roms {
  if (builtIn) return builtIn;
  const basic = new Uint8Array(ROM_SIZES.basic).fill(JAM);
  basic.set(BASIC_VECTORS);
  const characters = new Uint8Array(ROM_SIZES.characters);
  for (let code = 0; code < 512; code++) characters.set(glyph(code & 0xff, code < 256 ? 'upper' : 'lower'), code * 8);
  return (builtIn = { kernal: builtInKernal.bytes, basic, characters });
}

export function checkC64Roms(roms: C64Roms): C64Roms {
  for (const [name, size] of Object.entries(ROM_SIZES)) {
    const { length } = roms[name as keyof C64Roms];
    if (length !== size)
      throw new HalftrackError(`The C64's ${name} ROM has ${length} bytes, but should have ${size}.`);
  }
  return roms;
}

export function explainUnserved(address: number): string {
  return (
    `This program calls ${hexWord(address)} in the C64's ROM, which the built-in KERNAL and BASIC do not serve. ` +
    'It needs the genuine ROMs: name their folder in the setting halftrack.c64Roms, ' +
    'with "c64Roms" in the launch configuration, or with --c64-roms on the command line.'
  );
}
