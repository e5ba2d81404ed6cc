import assert from 'node:assert/strict';
import { IN_ROM } from '../../../../core/basic/interpreter/addresses';
import { Bus } from '../../../../core/machine/bus/bus';
import { C64 } from '../../../../core/machine/c64/c64';
import { builtInByte, builtInC64Roms, checkC64Roms, isInBasic, isInFirmware } from '../../../../core/machine/c64/roms';
import { TIMINGS } from '../../../../core/machine/c64/standards';
import { builtInBasic, builtInKernal } from '../../../../core/machine/firmware/built-in';
import { glyph } from '../../../../core/petscii/glyphs/glyphs';
import { bareC64, bareRoms } from '../../../support/machine/bare';
import { callsOf, eventsOf, range } from '../../../support/machine/watching';

const builtIn = () => new C64(TIMINGS.pal, new Bus(), 0);

describe("the C64's ROMs", () => {
  it('are refused in any other size', () => {
    const roms = bareRoms();
    assert.equal(checkC64Roms(roms), roms);
    for (const [name, size] of Object.entries({ kernal: 8192, basic: 8192, characters: 4096 }))
      assert.throws(() => new C64(TIMINGS.pal, new Bus(), 0, { ...roms, [name]: new Uint8Array(9) }), {
        name: 'HalftrackError',
        message: `The C64's ${name} ROM has 9 bytes, but should have ${size}.`,
      });
  });

  it('lie at $A000 and $E000, and BASIC goes on to $E4D2', () => {
    const edges = [0x9fff, 0xa000, 0xbfff, 0xc000, 0xdfff, 0xe000, 0xe4d2, 0xe4d3, 0xffff];
    const marks = (test: (address: number) => boolean) => edges.map(test).map(Number).join('');
    assert.deepEqual([marks(isInFirmware), marks(isInBasic)], ['011001111', '011001100']);
  });

  it('are put together once from the built-in BASIC, KERNAL and glyphs', () => {
    const c64 = builtIn();
    const addresses = [...range(0x2000, 0xa000), ...range(0x2000, 0xe000)];
    const wanted = Buffer.concat([
      builtInBasic.bytes.subarray(0, 0x2000),
      builtInBasic.bytes.subarray(0x4000, 0x44d3),
      builtInKernal.bytes.subarray(0x4d3),
    ]);
    assert.ok(wanted.equals(Buffer.from(addresses.map((address) => c64.peek(address)))));
    assert.ok(wanted.equals(Buffer.from(addresses.map(builtInByte))));
    const glyphs = (['upper', 'lower'] as const).flatMap((set) => range(256).map((code) => glyph(code, set)));
    assert.ok(Buffer.concat(glyphs).equals(builtInC64Roms().characters));
    assert.equal(builtInC64Roms(), builtInC64Roms());
  });

  it('are watched for reads only if they are the built-in BASIC and KERNAL', () => {
    const watched = (c64: C64) => {
      c64.write(1, 3);
      c64.write(0, 7);
      return [0x9f, 0xa0, 0xd0, 0xff].map((page) => c64.cpu.map.reads[page] < 0);
    };
    assert.deepEqual([watched(builtIn()), watched(bareC64())], [[false, true, false, true], Array(4).fill(false)]);
  });
});

describe("the host of BASIC's native routines", () => {
  const [PASS_TIME, LEAVE] = ['pass_time', 'leave_native'].map((label) => builtInBasic.addressOf(label));
  function trapped(pc: number, registers = {}, c64 = builtIn()) {
    Object.assign(c64.cpu, { pc, s: 0xf0, ...registers });
    return { taken: c64.trap(), c64, cpu: c64.cpu };
  }

  it('starts with no question open', () => {
    const { awaitingKeys, answer, diskStatus } = builtIn().basic!;
    assert.deepEqual([awaitingKeys, answer, diskStatus], [false, '', undefined]);
  });

  it('does the work at a JAM of its own, and at no other', () => {
    const letter = (a: number) => trapped(0xb113, { a }).cpu.p & 1;
    assert.deepEqual([letter(0x41), letter(0x31), trapped(0xb113).taken, trapped(0xb114).taken], [1, 0, true, false]);
  });

  it('lets time pass in pieces of 48 cycles, keeps the rest on the stack, and looks for an interrupt after each', () => {
    for (const [pieces, wanted] of [
      [0, [0, LEAVE, 0xf2]],
      [1, [48, LEAVE, 0xf2]],
      [2, [48, PASS_TIME, 0xf0, 1]],
      [0x1200, [48, PASS_TIME, 0xf0, 0x11ff]],
      [0xffff, [48, PASS_TIME, 0xf0, 0xfffe]],
    ] as const) {
      const c64 = builtIn();
      const polls = callsOf(c64.cpu, 'poll');
      c64.ram.set([pieces, pieces >> 8], 0x1f3);
      const { clock, pc, s } = trapped(PASS_TIME, {}, c64).cpu;
      const owed = s === 0xf0 ? [c64.ram[0x1f3] + c64.ram[0x1f4] * 256] : [];
      assert.deepEqual([[clock, pc, s, ...owed], polls.length], [wanted, 1]);
    }
  });

  it("goes to the ROM's handler with an error's number, and lets any other failure through", () => {
    const { cpu } = trapped(0xa3fb, { a: 0x7f });
    assert.deepEqual([cpu.pc, cpu.x], [IN_ROM.fail, 16]);
    const c64 = builtIn();
    c64.peek = () => assert.fail('broken');
    assert.throws(() => trapped(0xbba2, { a: 0, y: 0xa0 }, c64), { message: 'broken' });
  });

  it('knows a copy of the ROM in RAM with up to 8 of 32 bytes patched', () => {
    const taken = (patches: number[]) => {
      const c64 = builtIn();
      c64.ram.set(builtInC64Roms().basic, 0xa000);
      for (const address of patches) c64.ram[address] ^= 1;
      c64.write(0, 7);
      return trapped(0xb113, {}, c64).taken;
    };
    const eight = range(8, 0xb101);
    assert.deepEqual(
      [[0xb0ff, 0xb120], [0xb100], [0xb11f]].map((more) => taken([...eight, ...more])),
      [true, false, false],
    );
  });

  it('tells of a number that is read from the ROM, but not from the greeting or the RAM', () => {
    const reads = (address: number, banked = false) => {
      const c64 = builtIn();
      const events = eventsOf(c64.basic!.signals.romRead);
      for (const port of banked ? [1, 0] : []) c64.write(port, port ? 2 : 7);
      trapped(0xbba2, { a: address & 0xff, y: address >> 8 }, c64);
      return [...new Set(events)].sort();
    };
    assert.deepEqual(
      [reads(0xa000), reads(0xe471), reads(0xe4a9), reads(0xc000), reads(0xd000, true), reads(0xa000, true)],
      [range(5, 0xa000), [0xe471, 0xe472], [0xe4ac, 0xe4ad], [], [], []],
    );
  });
});
