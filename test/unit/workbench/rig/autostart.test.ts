import assert from 'node:assert/strict';
import { Rig } from '../../../../core/workbench/rig/rig';
import { ascii } from '../../../../core/workbench/rig/upload';
import { runRig } from '../../../support/rig';

const lines = (...texts: string[]) => texts.map((line) => ({ line }));
const advance = (rig: Rig, cycles: number) => rig.runTo(rig.momentAt(rig.cycles + cycles));

describe('the start of a program on the C64', () => {
  it('types each command at READY., and passes on what is printed but for the greeting and the echo', () => {
    const { printed, ending, rig } = runRig({ c64: { commands: lines('?1', '?2') } }, 5);
    assert.deepEqual(
      [printed, ending?.exitCode, rig.autostart!.typedCommands],
      [' 1 \n\nREADY.\n 2 \n\nREADY.\n', 0, 2],
    );
  });

  it('drops the rest after an error, and fails', () => {
    const { ending, rig } = runRig({ c64: { commands: lines('?1/0', '?2') } }, 5);
    assert.deepEqual([ending?.exitCode, rig.autostart!.typedCommands, rig.autostart!.started], [1, 1, true]);
  });

  it('puts a program into memory as LOAD would', () => {
    const loaded = (prg: Uint8Array) => runRig({ device: 9, c64: { commands: [{ prg }] } }, 2).rig.c64!;
    const { ram } = loaded(Uint8Array.of(0x34, 0x12, 5, 6));
    assert.deepEqual(
      [
        [...ram.subarray(0x1234, 0x1236)],
        ram[0xba],
        ...[0x2d, 0x2f, 0x31, 0xae].map((at) => ram[at] + 256 * ram[at + 1]),
      ],
      [[5, 6], 9, 0x1236, 0x1236, 0x1236, 0x1236],
    );
    assert.deepEqual([...loaded(Uint8Array.of(0xfe, 0xff, 5, 6, 7)).ram.subarray(0xfffe)], [5, 6]);
    const low = loaded(Uint8Array.of(0, 0, 0, 0, 9));
    assert.deepEqual([low.ram[0], low.ram[1], low.ram[2]], [0x2f, 0x37, 9]);
  });

  it("sets all of BASIC's end pointers, and does not count its own keys as a user's", () => {
    const { rig } = runRig(
      { c64: { commands: [{ prg: Uint8Array.of(0x34, 0x12, 5), line: `REM${'.'.repeat(30)}` }] } },
      2,
    );
    const [{ ram }, autostart] = [rig.c64!, rig.autostart!];
    assert.deepEqual([...ram.subarray(0x2d, 0x35)], [0x35, 0x12, 0x35, 0x12, 0x35, 0x12, 0, 0xa0]);
    autostart.typist.type(ascii('ABC'));
    assert.equal(autostart.unread, 3);
  });

  it('lets a program type its own last line', () =>
    assert.match(
      runRig({ c64: { commands: lines('POKE631,63:POKE632,13:POKE198,2', '?7') } }, 6).printed,
      /READY\.\n\?\n[^]* 7 /,
    ));

  it("keeps a user's keys for the program, and counts those that it leaves", () => {
    const unread: number[] = [];
    const { printed, rig } = runRig({ c64: { commands: lines('WAIT198,1:?PEEK(631):POKE198,0') } }, 5, (each) => {
      each.autostart!.typist.type(ascii('A'));
      advance(each, 1_900_000);
      unread.push(each.autostart!.unread);
    });
    assert.deepEqual([printed, unread, rig.autostart!.unread], [' 65 \n\nREADY.\n', [1], 0]);
  });

  it('stays at an open prompt, and ends at a closed one once all is typed', () => {
    const { rig, printed, ending } = runRig({ c64: { commands: [], prompt: true } }, 2.6);
    const autostart = rig.autostart!;
    assert.deepEqual(
      [printed.includes('BYTES FREE'), ending, autostart.atPrompt, autostart.failed],
      [true, undefined, true, undefined],
    );
    autostart.typist.type(ascii('?1\rFORI=1TO400:NEXT:?1/0\r'));
    autostart.closePrompt();
    const states = [700_000, 700_000].map((cycles) => (advance(rig, cycles), [autostart.atPrompt, autostart.failed]));
    assert.deepEqual(states, [
      [false, undefined],
      [true, true],
    ]);
    autostart.openPrompt();
    autostart.typist.type(ascii('WAIT2,2'));
    advance(rig, 300_000);
    assert.deepEqual([autostart.atPrompt, autostart.failed], [true, undefined]);
    autostart.typist.press('RETURN');
    advance(rig, 100_000);
    assert.equal(autostart.atPrompt, false);
  });
});
