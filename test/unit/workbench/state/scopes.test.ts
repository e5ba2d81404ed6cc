import assert from 'node:assert/strict';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { LabelBreakpoint } from '../../../../core/workbench/debug/breakpoints/label';
import { step } from '../../../../core/workbench/debug/motion/step';
import { expressionItem } from '../../../../core/workbench/debug/state/expressions';
import { scopesOf } from '../../../../core/workbench/debug/state/scopes';
import { finish, type Thread } from '../../../../core/workbench/debug/types';
import { ascii } from '../../../../core/workbench/rig/upload';
import { childrenOf, itemAt } from '../../../support/items';
import { atEntry, basic, Bench, BLANK, BOOTED, inDrive, poweredOn, refuses, times } from '../../../support/workbench';

function view(bench: Bench, thread: Thread = 'drive') {
  const item = (...path: string[]) => itemAt(scopesOf(bench.session, thread), ...path);
  return {
    item,
    list: (...path: string[]) => childrenOf(item(...path)),
    set: (text: string, ...path: string[]) => (bench.session.edit(() => item(...path).set!(text)), item(...path).value),
  };
}
const IDLE = '*=$0500 / start nop / lda $00 / jmp start';

describe('the scopes of a processor', () => {
  it('are its registers, the time, the bus and its own chips', () => {
    const { session } = poweredOn({ prompt: true });
    const shared = ['Registers', 'Flags', 'Time', 'Serial bus'];
    assert.deepEqual(
      session.threads.map((thread) => scopesOf(session, thread).map(({ name }) => name)),
      [
        [...shared, 'VIA 1 (bus)', 'VIA 2 (disk)', 'Head', 'Job queue', 'Buffers', 'DOS variables'],
        ['Variables', 'System', 'Loops', 'Serial bus'],
        [...shared, 'CIA 1', 'CIA 2', 'VIC and banks', 'Screen'],
      ],
    );
  });

  it('show and change the registers', () => {
    const { item, list, set } = view(inDrive(IDLE));
    for (const [name, text] of Object.entries({ A: '$2a (0)', X: '255', Y: 'A + 1', SP: ' 16 bytes', PC: '3' }))
      set(text, 'Registers', name);
    assert.deepEqual(list('Registers').slice(0, 5), [
      'A = $2A (42)',
      'X = $FF (255)',
      'Y = $2B (43)',
      'SP = $10 (16)',
      'PC = $0003 (3)',
    ]);
    assert.deepEqual(
      ['A', 'SP', 'PC'].map((name) => [item('Registers', name).expression, item('Registers', name).memory]),
      [
        ['A', undefined],
        ['SP', { side: 'drive', address: 0x110, size: 1 }],
        ['PC', { side: 'drive', address: 3, size: 1 }],
      ],
    );
    refuses(() => set('256', 'Registers', 'A'), 'A holds 0 to 255, not 256.');
    refuses(() => set('-1', 'Registers', 'X'), 'X holds 0 to 255, not -1.');
    refuses(() => set('1.5', 'Registers', 'Y'), 'Y holds 0 to 255, not 1.5.');
    refuses(() => set('65536', 'Registers', 'PC'), 'PC holds 0 to 65535, not 65536.');
    refuses(() => set('2', 'Flags', 'C'), 'C holds 0 to 1, not 2.');
  });

  it('have the registers that the instructions use', () => {
    const bench = inDrive('*=$0500 / ldx #4 / txs / lda #1 / ldx #2 / ldy #3 / jmp *');
    bench.run(1);
    assert.deepEqual(
      ['A', 'X', 'Y', 'SP', 'PC'].map((name) => bench.value(name)),
      [1, 2, 3, 4, 0x509],
    );
  });

  it('show and change each flag alone', () => {
    const bench = inDrive(IDLE);
    const { list, set } = view(bench);
    set('0', 'Flags', 'I');
    const alone = [...'NVDIZC'].map((flag) => {
      set('1', 'Flags', flag);
      const shown = [
        list('Registers')[5],
        list('Flags')
          .filter((row) => !row.endsWith('= 0'))
          .join(),
      ];
      set('0', 'Flags', flag);
      return shown.join(' ');
    });
    assert.deepEqual(alone, [
      'P = $A0 (Nv--dizc) N = 1',
      'P = $60 (nV--dizc) V = 1',
      'P = $28 (nv--Dizc) D = 1',
      'P = $24 (nv--dIzc) I = 1',
      'P = $22 (nv--diZc) Z = 1',
      'P = $21 (nv--dizC) C = 1',
    ]);
  });

  it('count the cycles since the last stop', () => {
    const bench = inDrive(IDLE);
    const { list, item } = view(bench);
    const start = bench.session.cycles;
    bench.step();
    bench.step();
    assert.deepEqual(
      [list('Time'), item('Time').children!()[1].expression],
      [
        [
          'Cycles since last stop = 3',
          `Cycles = ${start + 5}`,
          `Since power-on = 0.${String(start + 5).padStart(6, '0')} s`,
        ],
        'cycles',
      ],
    );
    finish(step(bench.session, 'drive', 'in'));
    finish(step(bench.session, 'drive', 'in'));
    assert.equal(list('Time')[0], 'Cycles since last stop = 5');
  });

  it('say who pulls each line of the bus', () => {
    const bench = new Bench({ device: 9, drives: [{ device: 8 }], printer: true });
    const pulled = (own: Bench, pulls: Record<number, number>) => {
      for (const port of own.rig.bus.ports) own.rig.bus.pull(port, pulls[port.unit] ?? 0, 10);
      return view(own).list('Serial bus');
    };
    assert.deepEqual(pulled(bench, { 0: ATN, 4: DATA, 8: DATA | CLK, 9: CLK }), [
      'ATN = low, pulled by the computer',
      'CLK = low, pulled by drive 8 and drive 9',
      'DATA = low, pulled by the printer and drive 8',
    ]);
    assert.deepEqual(pulled(new Bench({}), { 8: CLK }), [
      'ATN = high',
      'CLK = low, pulled by the drive',
      'DATA = high',
    ]);
  });
});

describe("a drive's scopes", () => {
  it("change a VIA's outputs bit by bit, and not its inputs", () => {
    const { item, list, set } = view(inDrive(IDLE).write(0x1c02, [0x6f]).write(0x1c00, [0x48]));
    assert.deepEqual(
      [set('1', 'VIA 2', '$1C00 Drive control', 'Bit rate'), list('VIA 2')[0], list('VIA 2', '$1C00').slice(0, 4)],
      ['1', '$1C00 Drive control = $B8 (184)', ['Stepper = 0', 'Motor = 0', 'LED = 1', 'Write enabled = 1']],
    );
    refuses(() => set('4', 'VIA 2', '$1C00', 'Stepper'), 'Stepper holds 0 to 3, not 4.');
    const fixed = (via: string, address: string) =>
      item(via, address).children!()
        .filter((field) => !field.set)
        .map(({ name }) => name)
        .join();
    assert.deepEqual(
      [fixed('VIA 1', '$1800'), fixed('VIA 2', '$1C00'), fixed('VIA 1', '$180C'), fixed('VIA 1', '$180D')],
      ['DATA in,CLK in,Device,ATN in', 'Write enabled,No SYNC', '', 'CA1,Shift,Timer 2,Timer 1'],
    );
    const { children, expression, memory } = item('VIA 1', '$1801');
    assert.deepEqual(
      [children, expression, memory, item('VIA 2', '$1C00', 'LED').description],
      [undefined, '[$1801]', { side: 'drive', address: 0x1801, size: 1 }, '1 is on'],
    );
  });

  it('show and move the head', () => {
    const bench = inDrive(IDLE, { image: BLANK }).write(0x1c02, [0x6f]).write(0x1c00, [0x40]);
    const { list, set, item } = view(bench);
    const changes = [
      ['Track', '1'],
      ['Half', '85'],
      ['Track', '20.5'],
      ['Angle', '89.6 degrees'],
      ['Speed', '310 rpm'],
      ['Write', '1'],
    ];
    assert.deepEqual(
      changes.map(([name, text]) => set(text, 'Head', name)),
      ['1', '85', '20.5', '90.0 degrees', '310 rpm', '1 (covered)'],
    );
    assert.deepEqual(list('Head'), [
      'Track = 20.5',
      'Half track = 41',
      'Zone = 2',
      'Angle = 90.0 degrees',
      'Mode = reading',
      'Sync = no',
      'Motor = off',
      'Speed = 310 rpm',
      'LED = off',
      'Write protect = 1 (covered)',
      'Disk = in',
    ]);
    assert.deepEqual([set('0', 'Head', 'Write'), item('Head', 'Half').description], ['0 (open)', 'twice the track']);
    for (const text of ['0.5', '43', '2.25'])
      refuses(() => set(text, 'Head', 'Track'), 'The head can be on tracks 1 to 42.5, in steps of 0.5.');
    refuses(() => set('360', 'Head', 'Angle'), 'The angle holds 0 to 359, not 360.');
    refuses(() => set('2', 'Head', 'Write'), 'The sensor holds 0 to 1, not 2.');
    refuses(() => set('1', 'Head', 'Speed'), 'The speed must be from 200 to 400 rpm, not 1.');
  });

  it('show the motor, the LED and a head that writes', () => {
    const bench = inDrive(IDLE, { rpm: 299.7 }).write(0x1c02, [0x6f]).write(0x1c00, [0x0c]).write(0x1c0c, [0xce]);
    const shown = () =>
      view(bench)
        .list('Head')
        .filter((row) => /^(Mo|LED|Disk)/.test(row));
    bench.run(200_000);
    assert.deepEqual(shown(), ['Mode = writing', 'Motor = on, at 300 rpm', 'LED = on', 'Disk = none']);
    bench.write(0x1c00, [0]);
    assert.equal(shown()[1], 'Motor = running down');
  });

  it('show a sync mark that passes', () => {
    const bench = inDrive('*=$0500 / - bit $1c00 / bmi - / found jmp *', { after: BOOTED, image: BLANK });
    bench
      .write(0x1c00, [0x46])
      .set(new LabelBreakpoint(bench.session, 'found', {}))
      .run();
    assert.equal(view(bench).item('Head', 'Sync').value, 'yes');
  });

  it('show the jobs, the buffers and the texts of the DOS', () => {
    const bench = inDrive(IDLE).write(0, [1, 0, 0x90, 0, 3, 0, 1, 2, 3, 4, 17, 20, 7, 8, 9, 10]);
    const { list, set, item } = view(bench);
    assert.deepEqual(list('Job'), [
      'Job 0 = $01 (OK) 1/2',
      'Job 1 = $00 (idle) 3/4',
      'Job 2 = $90 (write) 17/20',
      'Job 3 = $00 (idle) 7/8',
      'Job 4 = $03 (no sync) 9/10',
    ]);
    assert.deepEqual(list('Job', 'Job 2'), ['Code = $90 (write)', 'Track = $11 (17)', 'Sector = $14 (20)']);
    assert.deepEqual(
      list('Buffers'),
      times(5, (slot) => `Buffer ${slot} = $0${slot + 3}00`),
    );
    const row = ['Buffers', 'Buffer 1', '$04F0'];
    set(times(16, () => '41').join(' '), ...row);
    assert.equal(set(' 4a 4B |ignored|', ...row), `4A 4B ${'41 '.repeat(14)}|JK${'A'.repeat(14)}|`);
    assert.deepEqual(
      [list('Buffers', 'Buffer 1').length, item('Buffers', 'Buffer 1').memory, item(...row).memory],
      [16, { side: 'drive', address: 0x400, size: 256 }, { side: 'drive', address: 0x4f0, size: 16 }],
    );
    for (const text of ['41 4', '41 '.repeat(17)])
      refuses(() => set(text, ...row), 'Give up to 16 bytes as pairs of hexadecimal digits.');
    const texts = () =>
      ['command', 'status_text'].map((name) => item('DOS', name)).map(({ value, memory }) => [value, memory!.size]);
    assert.deepEqual(texts(), [
      ['""', 1],
      ['""', 1],
    ]);
    bench
      .write(0x200, ascii('I'.repeat(50)))
      .write(0x274, [50])
      .write(0x2d5, ascii('00, OK,00,00123'));
    assert.deepEqual(texts(), [
      [`"${'I'.repeat(42)}"`, 42],
      ['"00, OK,00,00"', 12],
    ]);
    assert.deepEqual([set('18', 'DOS', 'head_track'), bench.value('[$22]')], ['$12 (18)', 18]);
  });
});

describe("BASIC's scopes", () => {
  it('show and change variables and arrays, and list the open loops', () => {
    const bench = atEntry({ host: basic('10 a$="x":dim b(1):b(1)=7:for i=1 to 9:gosub 20 / 20 goto 20') });
    bench.run(100_000);
    const { list, set, item } = view(bench, 'basic');
    assert.deepEqual(
      [set('2+3', 'Variables', 'i'), list('Variables'), list('Variables', 'b'), list('Loops')],
      [
        '5',
        ['a$ = "x"', 'i = 5', 'b(1) = 2 elements'],
        ['b(0) = 0', 'b(1) = 7'],
        ['line 10 = gosub', 'line 10 = for i to 9 step 1'],
      ],
    );
    assert.deepEqual(item('Variables', 'a$').memory, {
      side: 'c64',
      address: bench.value('word($2D) + 2', 'c64'),
      size: 5,
    });
    assert.deepEqual(
      item('System').children!().map(({ name, set: change }) => [name, change]),
      [
        ['st', undefined],
        ['ti', undefined],
      ],
    );
    assert.deepEqual(bench.session.basic!.callers, [10]);
    assert.deepEqual(expressionItem(bench.session, 'basic', 'i+peek(44)'), {
      name: 'i+peek(44)',
      value: '13',
      set: undefined,
    });
  });
});
