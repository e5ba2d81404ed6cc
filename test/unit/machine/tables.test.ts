// What is small enough to be tried in full.
import assert from 'node:assert/strict';
import { bankMaps, C64_MEMORY_SIZE } from '../../../core/machine/c64/banks';
import { AddressSpace } from '../../../core/machine/cpu/address-space';
import { Cia } from '../../../core/machine/c64/chips/cia';
import { TIMINGS } from '../../../core/machine/c64/standards';
import { addDecimal, subtractDecimal } from '../../../core/machine/cpu/decimal';

describe('in every case,', () => {
  it('decimal mode adds and subtracts two digits', () => {
    const bcd = (value: number) => parseInt(String((value + 100) % 100), 16);
    for (let a = 0; a < 100; a++)
      for (let m = 0; m < 100; m++)
        for (const carry of [0, 1]) {
          const [sum, rest] = [a + m + carry, a - m + carry - 1];
          assert.equal(addDecimal(bcd(a), bcd(m), carry) & 0xff01, (bcd(sum) << 8) | Number(sum > 99));
          assert.equal(subtractDecimal(bcd(a), bcd(m), carry) & 0xff01, (bcd(rest) << 8) | Number(rest >= 0));
        }
  });

  it("the processor's port chooses what the Programmer's Reference Guide says", () => {
    const rom = (size: number, letter: string) => new Uint8Array(size).fill(letter.charCodeAt(0));
    const roms = { basic: rom(0x2000, 'B'), kernal: rom(0x2000, 'K'), characters: rom(0x1000, 'C') };
    const seen = bankMaps(new AddressSpace(C64_MEMORY_SIZE), roms, false).map(({ memory, reads }) =>
      [0x9f, 0xa0, 0xbf, 0xc0, 0xcf, 0xd0, 0xdf, 0xe0, 0xff]
        .map((page) => (reads[page] < 0 ? 'I' : String.fromCharCode(memory[reads[page]] || 0x2e)))
        .join(''),
    );
    assert.equal(seen.join(' '), '......... .....CC.. .....CCKK .BB..CCKK ......... .....II.. .....IIKK .BB..IIKK');
  });

  it("a write to the 6526's mask leaves the sources that it does not name", () => {
    const writes = [0x81, 0x82, 0x83, 0x01, 0x02, 0x03];
    for (const first of writes)
      for (const second of writes)
        for (const timer of [0, 1]) {
          const chip = new Cia(TIMINGS.pal);
          const steps = [
            [13, first],
            [13, second],
            [4 + timer * 2, 5],
            [5 + timer * 2, 0],
            [14 + timer, 0x19],
          ];
          steps.forEach(([register, value], cycle) => (chip.catchUp(cycle + 1), chip.write(register, value)));
          chip.catchUp(50);
          const enabled = ([second, first].find((value) => value & (1 << timer)) ?? 0) & 0x80;
          assert.equal(chip.read(13, 0xff), enabled | (1 << timer));
        }
  });
});
