import assert from 'node:assert/strict';
import { Disk } from '../../../../core/disk/disk';
import { ATN, CLK } from '../../../../core/machine/bus/lines';
import { Debugger } from '../../../../core/workbench/debug/debugger';
import { keysOf } from '../../../../core/workbench/debug/keys';
import { runToEntry } from '../../../../core/workbench/debug/motion/run';
import { wedge } from '../../../../core/workbench/debug/wedge';
import { diskOf, file } from '../../../support/disk/samples';
import { assertNear, atEntry, Bench, BLANK, BOOTED, code, poweredOn, refuses } from '../../../support/workbench';

const program = code(
  '*=$0500 / start ldx #3 / again jsr sub / dex / bne again / last rts / sub stx value / rts / never rts / value !byte 0',
);
const NO_C64 = 'There is no C64 in this session.';

describe("the library's debugger", () => {
  it('runs to labels and counts their cycles, steps both ways, and looks at memory', () => {
    const machine = new Debugger({ program });
    const start = machine.runTo('start');
    assert.deepEqual(
      [machine.cycles, machine.runTo('sub'), machine.step(), machine.evaluate('X')],
      [start, 8, { reason: 'step', thread: 'drive' }, 3],
    );
    assert.deepEqual([machine.read('value'), machine.read(0x500, 2)], [Uint8Array.of(3), Uint8Array.of(0xa2, 3)]);
    machine.stepBack();
    assert.deepEqual([machine.evaluate('PC - sub'), machine.evaluate('[value]')], [0, 0]);
    machine.step('out');
    assert.equal(machine.runTo(0x508), 2 + 3 + 2 * (6 + 4 + 6 + 2) + 3 + 2);
    machine.stepBack();
    assert.equal(machine.evaluate('PC'), 0x506);
    machine.write('value', [9]);
    assert.equal(machine.evaluate('[value]'), 9);
    refuses(() => machine.runTo('never'), 'never was not reached. The program ended first.', 'refused');
  });

  it('numbers its breakpoints, and says what came before a label', () => {
    const machine = new Debugger({ program });
    refuses(() => machine.runTo('start', 150), 'start was not reached. 150 ms passed first.', 'refused');
    assertNear(machine.cycles, 200_000, 20);
    assert.equal(machine.run(250).reason, 'pause');
    assertNear(machine.cycles, 500_000, 50);
    assert.deepEqual(
      [
        machine.breakOn('execute'),
        machine.breakAt('sub', { hitCondition: '2' }),
        machine.breakAt(0x505, { logMessage: '{X}' }),
      ],
      [1, 2, 3],
    );
    refuses(() => machine.runTo('last'), 'last was not reached. Drive code starts at $0500.', 'refused');
    refuses(() => machine.runTo('last'), 'last was not reached. A breakpoint came first.', 'refused');
    assert.deepEqual([machine.output, machine.runBack().breakpointIds], ['$03\n', [1]]);
    machine.clearBreakpoints();
    assert.equal(machine.run().reason, 'exit');
  });

  it('takes a number for an address in the drive, and a text for what it names', () => {
    const machine = new Debugger({ prompt: true });
    machine.write(0x1802, [0x1a]);
    machine.write('$1802', [7]);
    assert.deepEqual(
      [machine.evaluate('[$1802]'), machine.evaluate('[$1802]', 'c64'), machine.read('via1_direction_b')],
      [0x1a, 7, Uint8Array.of(0x1a)],
    );
  });

  it('stays at a fault', () => {
    const machine = new Debugger({ program: code('*=$0500 / !byte 2') });
    assert.equal(machine.run(), machine.run());
  });

  it('has no screen, keys or paper with a drive alone', () => {
    const machine = new Debugger({ program });
    assert.deepEqual(
      [machine.screen(), machine.paper(), machine.image(), machine.unfinished()],
      [[], '', undefined, undefined],
    );
    refuses(() => machine.frame(), NO_C64, 'refused');
    refuses(() => machine.type('a'), 'There is no C64 in this session to type on.', 'refused');
    refuses(() => machine.listing(), 'No code has been started in the drive yet.', 'refused');
  });

  it('changes the speed and the disks', () => {
    const machine = new Debugger({ program, drives: [{ device: 9 }] });
    machine.rpm = 310;
    refuses(() => (machine.rpm = 500), 'The speed must be from 200 to 400 rpm, not 500.');
    machine.swapDisk(BLANK, { device: 9 });
    assert.deepEqual(
      [machine.rpm, machine.image(), machine.image(undefined, 9), Disk.open(machine.image('g64', 9)!).format],
      [310, undefined, BLANK, 'g64'],
    );
  });

  it('types, presses and holds keys, and has what is printed', () => {
    const machine = new Debugger({ prompt: true, printer: true });
    machine.run(2000);
    machine.output = '';
    machine.type('open4,4:print#4,"hi":close4\r\nprint 6*');
    machine.run(1500);
    machine.press('7');
    machine.press('return');
    machine.run(700);
    assert.deepEqual(
      [machine.screen().filter(Boolean).slice(-3), machine.paper()],
      [['PRINT 6*7', ' 42', 'READY.'], 'HI\n'],
    );
    assert.ok(machine.output.endsWith(' 42 \n\nREADY.\n'), machine.output);
    machine.hold('joy2-fire', 'JOY2 UP');
    assert.equal(machine.evaluate('[$DC00] & $1F', 'c64'), 0b01110);
    refuses(
      () => machine.press('any'),
      'The C64 has no key "any". Give a letter, a digit or a name such as SPACE, RETURN, STOP, F1 or JOY2-FIRE.',
    );
    machine.write('c64:$c000', [5]);
    machine.reset();
    machine.run(1000);
    assert.deepEqual(
      [machine.screen().includes(' 42'), machine.read('c64:$c000'), machine.read(0xc002)],
      [false, Uint8Array.of(5), Uint8Array.of(0x43)],
    );
    assert.deepEqual([...keysOf('a\n\r{f1}')], [0x41, 13, 13, 0x85]);
  });
});

describe('a DOS command from the debugger', () => {
  const image = diskOf([file('game', 300)]).bytes;

  it('leaves the machine alone if it only reads', () => {
    const { session } = new Bench({ image });
    const { cycles } = session;
    assert.deepEqual(
      ['@', ' @$', '@$:x'].map((line) => wedge(session, line)),
      [
        '73,CBM DOS V2.6 1541,00,00',
        '0 "TEST DISK       " 01 2A\n2    "GAME"             PRG\n662 BLOCKS FREE.',
        '0 "TEST DISK       " 01 2A\n662 BLOCKS FREE.',
      ].map((text) => ({ text, changed: false })),
    );
    assert.equal(session.cycles, cycles);
  });

  it('is carried out while the C64 stands still, which then has its lines and its time back', () => {
    const bench = atEntry({ image, host: code('*=$c000 / sei / lda #$1b / sta $dd00 / jmp *') });
    const { session, rig } = bench;
    bench.run(1);
    const clock = session.cycleOf('c64');
    assert.deepEqual(wedge(session, '@s:game'), { text: '01, FILES SCRATCHED,01,00', changed: true });
    assert.deepEqual(
      [session.cycleOf('c64'), rig.bus.heldBy(rig.c64!.serial.port), Disk.open(rig.unit().disk()!.image).entries],
      [clock, ATN | CLK, []],
    );
    assertNear(session.processor('c64').time, session.cycles, 20);
  });

  it('goes to the drive that is named, and gives the status if there is no directory', () => {
    const machine = new Debugger({ image, prompt: true, drives: [{ device: 9 }] });
    assert.deepEqual(
      [machine.dos('x', 9), machine.dos(), machine.dos('$', 9)],
      ['31,SYNTAX ERROR,00,00', '73,CBM DOS V2.6 1541,00,00', '74,DRIVE NOT READY,00,00'],
    );
  });

  it('waits five seconds for code in the drive, and not at all for an upload', () => {
    const bench = poweredOn({ program: code('*=$0500 / sei / jmp *') });
    bench.run(BOOTED + 1000);
    refuses(
      () => wedge(bench.session, '@'),
      'The program is still being sent. Try again when it has started.',
      'refused',
    );
    bench.move(runToEntry(bench.session));
    bench.run(1000);
    refuses(
      () => wedge(bench.session, '@'),
      'The drive has not answered in 5 s of emulated time. Its program counter is at $0501.',
      'refused',
    );
  });
});
