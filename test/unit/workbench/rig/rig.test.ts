import assert from 'node:assert/strict';
import { runToCycle } from '../../../../core/workbench/debug/motion/run';
import { Rig } from '../../../../core/workbench/rig/rig';
import { ascii } from '../../../../core/workbench/rig/upload';
import { runRig } from '../../../support/rig';
import { assertNear, atEntry, BLANK, code, inDrive, refuses } from '../../../support/workbench';

const advance = (rig: Rig, cycles: number) => rig.runTo(rig.momentAt(rig.cycles + cycles));
const upload = (text: string) => ({
  segments: [{ address: 0x500, bytes: code(`*=$0500 / ${text}`).prg.subarray(2) }],
  entry: 0x500,
});

describe('a rig', () => {
  it('gives each drive a number of its own, from 8 to 11', () => {
    const rig = new Rig({ device: 11, drives: [8, 9, 10].map((device) => ({ device })) });
    assert.deepEqual(
      rig.units.map(({ side, device }) => `${side} ${device}`),
      ['drive 11', 'drive8 8', 'drive9 9', 'drive10 10'],
    );
    refuses(
      () => new Rig({ drives: [{ device: 9 }, { device: 8 }] }),
      'Unit 8 is taken twice. Each drive needs a number of its own.',
    );
    for (const device of [7, 12])
      refuses(() => new Rig({ device }), `The device number must be 8 to 11, not ${device}.`);
  });

  it('finds a drive by its jumpers, or else by the number that its DOS has been given', () => {
    const rig = new Rig({ drives: [{ device: 9 }] });
    const addressWith = (listen: number) => ((rig.drive.ram[0x77] = listen), rig.unit().address);
    assert.deepEqual([0x23, 0x24, 0x3e, 0x3f, 0x29].map(addressWith), [8, 4, 30, 8, 9]);
    assert.deepEqual(
      [rig.unit(9).side, (addressWith(0x2c), rig.unit(12).side), rig.rom.kind],
      ['drive9', 'drive', 'built-in'],
    );
    refuses(() => rig.unit(10), 'There is no drive 10 on the bus.');
  });

  it('covers the sensor only for a disk that is protected', () =>
    assert.deepEqual(
      [{ image: BLANK }, { image: BLANK, writeProtect: true }, { writeProtect: true }].map(
        (options) => new Rig(options).drive.mechanism.covered,
      ),
      [false, true, false],
    ));

  it("switches the C64 on at its phase after the drives' self-test, and keeps all in step", () => {
    for (const [video, hertz, clockPhase] of [
      ['pal', 985_248, undefined],
      ['ntsc', 1_022_727, 30_000],
    ] as const) {
      const rig = new Rig({ c64: { commands: [], video }, clockPhase, drives: [{ device: 9 }] });
      rig.runTo(rig.momentAt(1_600_000));
      assertNear(rig.now.c64, ((100_000 - (clockPhase ?? 500)) * hertz) / 1e6, 8);
      for (const side of ['drive', 'drive9'] as const) assertNear(rig.now[side], 1_600_003, 3);
    }
  });

  it('gives the moment at which a processor is where it is now', () => {
    const alone = new Rig({ drives: [{ device: 9 }] });
    advance(alone, 1000);
    const { drive, drive9 } = alone.now;
    assert.deepEqual([alone.now.c64, alone.momentAt(7)], [0, { drive: 7, drive9: 7, c64: 0 }]);
    // No instruction reaches a chip in its first three cycles.
    assert.deepEqual(
      [alone.momentOf('drive'), alone.momentOf('drive9')],
      [
        { drive, drive9: drive - 4, c64: 0 },
        { drive: drive9 - 4, drive9, c64: 0 },
      ],
    );
    const rig = new Rig({ c64: { commands: [] } });
    advance(rig, 1_510_000);
    const { c64 } = rig.now;
    assert.equal(rig.momentOf('c64').c64, c64);
    assertNear(rig.momentOf('c64').drive + 0.5, 1_500_500 + c64 / 0.985248, 0.5);
    assertNear(rig.momentOf('drive').c64, c64 - 4, 4);
  });

  it('types fifty characters a second', () => {
    const { rig } = runRig({ c64: { commands: [], prompt: true } }, 2);
    rig.autostart!.typist.type(ascii('A'.repeat(60)));
    advance(rig, 1_000_000);
    assertNear(rig.autostart!.unread, 11, 2);
  });

  it('has a drive read its BAM before it gets its code', () =>
    assert.deepEqual(runRig({ upload: upload('rts'), image: BLANK }, 9).sectors, ['18/0']));

  it('puts back whatever a rehearsal does, also one that fails', () => {
    const rig = new Rig({});
    const seen = rig.rehearse(() => (advance(rig, 1000), [rig.rehearse(() => rig.rehearsing), rig.rehearsing]));
    assert.throws(() => rig.rehearse(() => (advance(rig, 1000), assert.fail('stop'))), /stop/);
    assert.deepEqual([seen, rig.rehearsing, rig.cycles], [[true, true], false, new Rig({}).cycles]);
  });

  it('sends all code before it starts any, starts the first last, and ends half a second after each thing', () => {
    const started: string[] = [];
    let returnedAt = 0;
    const { ending, rig } = runRig(
      { upload: upload('rts'), drives: [{ device: 9, upload: upload('nop / rts') }] },
      20,
      (each) =>
        each.units.forEach(({ watch, side }) =>
          watch.signals.entered.listen(
            () => (
              (returnedAt = each.cycles),
              started.push(`${side} ${each.units.map(({ drive }) => drive.ram[0x500])}`)
            ),
          ),
        ),
    );
    assert.deepEqual(
      [started, ending, rig.hostIsOver],
      [['drive9 96,234', 'drive 96,234'], { exitCode: 0, status: '00, OK,00,00' }, true],
    );
    assertNear(rig.cycles - returnedAt, 1_060_000, 25_000);
  });

  it('does not end while any drive is at work, or with nothing to run', () => {
    assert.deepEqual(
      [{}, { upload: upload('rts'), drives: [{ device: 9, upload: upload('jmp *') }] }].map(
        (options) => runRig(options, 7).ending,
      ),
      [undefined, undefined],
    );
  });

  it('resets the drives with the C64, and then starts nothing', () => {
    const { rig } = runRig({ c64: { commands: [{ line: 'POKE49152,7:POKE2,1:WAIT2,2' }] } }, 2.5);
    rig.drive.ram[0x500] = 9;
    rig.autostart!.typist.type(ascii('POKE49152,8\r'));
    rig.reset();
    assert.equal(rig.autostart!.hasBooted, false);
    advance(rig, 1_500_000);
    assert.deepEqual(
      [rig.drive.ram[0x500], rig.c64!.ram[0xc000], rig.autostart!.atPrompt, rig.hostIsOver],
      [0, 7, true, false],
    );
  });

  it('only loads during the start, and while a drive is busy with no music or raster interrupt', () => {
    const rig = new Rig({
      image: BLANK,
      drives: [{ device: 9 }],
      c64: { commands: [{ line: 'OPEN1,8,15,"V":WAIT2,2' }] },
    });
    const after = (cycles: number) => (advance(rig, cycles), rig.onlyLoads);
    const poked = (address: number, value: number, cycles = 1) =>
      rig.rehearse(() => ((rig.c64!.cpu.p |= 4), rig.c64!.write(address, value), after(cycles)));
    assert.deepEqual(
      [new Rig({}).onlyLoads, rig.onlyLoads, after(2_000_000), after(700_000)],
      [false, true, false, true],
    );
    assert.deepEqual(
      [poked(0xd01a, 1), poked(0xd01a, 2), poked(0xd418, 15, 290_000), poked(0xd418, 15, 320_000)],
      [false, true, false, true],
    );
    assert.deepEqual([after(3_000_000), rig.drive.mechanism.platter.motor], [false, true]);
    const sinceEdge = (cycles: number) => ((rig.bus.lastChangeAt = rig.cycles - cycles), rig.onlyLoads);
    assert.deepEqual([299_999, 300_000].map(sinceEdge), [true, false]);
  });
});

describe("a drive's watch", () => {
  it('knows whether the DOS, a job or code of its own is in charge', () => {
    const bench = atEntry({
      program: code(
        '*=$0500 / jsr $fef3 / sei / ldy #0 / -- ldx #0 / - lda $0700 / dex / bne - / dey / bne -- / cli / rts',
      ),
    });
    const { watch } = bench.rig.unit();
    const state = () => [watch.atRest, watch.runsOwnCode, watch.isTakenOver].map(Number).join('');
    const states = [
      state(),
      (bench.step(), state()),
      (bench.move(runToCycle(bench.session, bench.session.cycles + 499_000)), state()),
      (bench.move(runToCycle(bench.session, bench.session.cycles + 2000)), state()),
    ];
    bench.run(200_000);
    assert.deepEqual(
      [...states, state(), (bench.write(5, [0x80]), state()), (bench.write(4, [0x80]), state())],
      ['010', '010', '010', '011', '100', '100', '000'],
    );
    assert.deepEqual(
      [...watch.entries.keys()].filter((address) => watch.entries[address]),
      [0x500],
    );
  });
});

describe('the probes of a processor', () => {
  it('each hear until they are released, and then cost nothing', () => {
    const { rig } = inDrive('*=$0500 / - inc $10 / jmp -');
    const { probes, drive } = rig.unit();
    const heard: string[] = [];
    const releases = [
      probes.onExecute(0x502, () => heard.push('first')),
      probes.onFirstVisit(0x502, (address) => heard.push(`visit ${address}`)),
      probes.onAccess((address, value, written) => heard.push(`${written ? 'write' : 'read'} ${address} ${value}`)),
      probes.onStep(() => heard.push('step')),
      probes.onExecute(0x502, () => heard.push('second')),
    ];
    const turn = () => (advance(rig, 8), [heard.splice(0).sort().join(), drive.cpu.hooks.exact]);
    assert.deepEqual(
      [turn(), ...releases.map((release) => (release(), turn()))],
      [
        ['first,read 16 0,second,step,step,visit 1280,write 16 1', true],
        ['read 16 1,second,step,step,write 16 2', true],
        ['read 16 2,second,step,step,write 16 3', true],
        ['second,step,step', true],
        ['second', false],
        ['', false],
      ],
    );
    assert.deepEqual(
      [drive.cpu.hooks.stepped, drive.cpu.hooks.marks[0x502]],
      [undefined, drive.cpu.hooks.marks[0x600]],
    );
  });
});
