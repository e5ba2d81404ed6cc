// What the built-in ROMs have in common with Commodore's: the bytes that they promise, and no long run of code.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OPCODES } from '../../../core/asm/opcodes';
import { builtInByte } from '../../../core/machine/c64/roms';
import { builtInBasic, builtInDos, builtInKernal } from '../../../core/machine/firmware/built-in';
import { TABLES } from '../../../core/machine/firmware/dos-entry-points';
import { assembleOrThrow } from '../../../platform/assemble';
import { loadC64Roms } from '../../../platform/roms';
import { ROOT } from '../../support/cli';
import { describeWith } from '../../support/outside';

const range = (start: number, size: number) => Array.from({ length: size }, (_, index) => start + index);

/** The most instructions in a row that have the opcodes of a run anywhere in the ROM, whatever their operands. */
function longestSharedRun(name: string, rom: Uint8Array, isTable: (address: number) => boolean) {
  const { spans } = assembleOrThrow(join(ROOT, 'firmware', name, `${name}.asm`)).info;
  const code = spans.filter(({ isCode, address }) => isCode && !isTable(address)).sort((a, b) => b.address - a.address);
  let longest = { length: 0, place: '' };
  let [after, afterAt] = [new Uint8Array(rom.length + 3), 0];
  for (const { address, bytes, file, line } of code) {
    const { size, code: opcode } = OPCODES[bytes![0]];
    const runs = new Uint8Array(after.length);
    for (let at = 0; at < rom.length; at++) {
      if (rom[at] !== opcode) continue;
      runs[at] = 1 + (afterAt === address + size ? after[at + size] : 0);
      if (runs[at] > longest.length) longest = { length: runs[at], place: `${file}:${line}` };
    }
    [after, afterAt] = [runs, address];
  }
  return longest;
}

describeWith("the built-in ROMs and Commodore's", ['HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'], (path, folder) => {
  const dos = readFileSync(path);
  const { basic, kernal } = loadC64Roms(folder);
  const c64 = Buffer.concat([basic, new Uint8Array(0x2000), kernal]);

  it('have the same bytes wherever those may be read', () => {
    const inDrive = TABLES.flatMap(({ address, size }) => range(address, size));
    const inC64 = [...builtInBasic.tables, ...builtInKernal.tables].flatMap(([start, size]) => range(start, size));
    const differing = [
      ...inDrive
        .filter((at) => builtInDos.bytes[at - 0xc000] !== dos[at - 0xc000])
        .map((at) => `drive ${at.toString(16)}`),
      ...inC64.filter((at) => builtInByte(at) !== c64[at - 0xa000]).map((at) => `C64 ${at.toString(16)}`),
    ];
    assert.deepEqual(differing, []);
  });

  for (const [name, rom, most] of [
    ['dos', dos, 15],
    ['kernal', c64, 18],
    ['basic', c64, 18],
  ] as const)
    it(`share no run of more than ${most} opcodes in ${name}`, () => {
      const { length, place } = longestSharedRun(name, rom, (at) => name === 'kernal' && builtInKernal.mayRead(at));
      console.log(`${name}: ${length} at ${place}`);
      assert.ok(length <= most);
    });
});
