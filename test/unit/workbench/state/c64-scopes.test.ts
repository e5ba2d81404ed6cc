import assert from 'node:assert/strict';
import { Processor } from '../../../../core/workbench/debug/processor';
import { c64Scopes } from '../../../../core/workbench/debug/state/c64-scopes';
import { Items } from '../../../../core/workbench/debug/state/item';
import { scopesOf } from '../../../../core/workbench/debug/state/scopes';
import { childrenOf, itemAt } from '../../../support/items';
import { atEntry, code, once, poweredOn, times } from '../../../support/workbench';

/** The scopes of a C64 whose chips are plain memory, so that a register can hold anything. */
const machine = once(() => {
  const memory = new Uint8Array(0x10000);
  const processor = { side: 'c64', peek: (address: number) => memory[address], canWrite: () => true };
  const scopes = c64Scopes(poweredOn({ prompt: true }).rig.c64!, new Items(processor as unknown as Processor, Number));
  return { memory, scopes };
});

/** Each register, with the mask of each of its fields as a data sheet gives it. */
function layout(...path: string[]) {
  const { memory, scopes } = machine();
  return itemAt(scopes, ...path).children!().flatMap(({ name, memory: range, children }) => {
    if (!range || range.address === 1) return [];
    assert.equal(parseInt(name.slice(1), 16), range.address);
    const bits = times(8, (bit) => ((memory[range.address] = 1 << bit), children?.() ?? []));
    const mask = (field: number) =>
      bits.reduce((sum, fields, bit) => sum + (fields[field].value === '0' ? 0 : 1 << bit), 0);
    return [[name, ...bits[0].map((field, at) => `${mask(at).toString(16)} ${field.name}`)].join(', ')];
  });
}

describe("the C64's scopes", () => {
  const CONTROL = '1 Start, 2 Output on port B, 4 Toggle, 8 One shot';
  const cia = (page: string, portA: string) =>
    [
      portA,
      'Port B',
      'Direction A',
      'Direction B',
      ...['A', 'B'].flatMap((timer) => [`Timer ${timer} low`, `Timer ${timer} high`]),
      'Tenths',
      'Seconds',
      'Minutes',
      'Hours',
      'Shift register',
      'Interrupts, 1 Timer A, 2 Timer B, 4 Alarm, 8 Shift register, 10 FLAG, 80 Interrupt',
      `Control A, ${CONTROL}, 20 Counts CNT, 40 Shifts out, 80 50 Hz`,
      `Control B, ${CONTROL}, 60 Counts, 80 Sets the alarm`,
    ].map((text, register) => `$${page}0${register.toString(16).toUpperCase()} ${text}`);

  it('have the registers of a 6526 twice, with the bus on the second', () => {
    assert.deepEqual(layout('CIA 1'), cia('DC', 'Port A'));
    assert.deepEqual(
      layout('CIA 2'),
      cia('DD', 'Port A, 3 VIC bank, 8 ATN out, 10 CLK out, 20 DATA out, 40 CLK in, 80 DATA in'),
    );
    assert.deepEqual(
      itemAt(machine().scopes, 'CIA 2', '$DD00').children!().map(({ description }) => description),
      ['3 is the bank at $0000', ...Array(3).fill('1 pulls the line low'), ...Array(2).fill('0 while the line is low')],
    );
  });

  it("have the VIC's registers", () => {
    const sources = '1 Raster, 2 Sprite meets graphics, 4 Sprites meet, 8 Light pen';
    assert.deepEqual(layout('VIC'), [
      '$D011 Control 1, 7 Y scroll, 8 25 rows, 10 Display on, 20 Bitmap, 40 Extended colour, 80 Raster bit 8',
      '$D012 Raster',
      '$D013 Light pen X',
      '$D014 Light pen Y',
      '$D016 Control 2, 7 X scroll, 8 40 columns, 10 Multicolour',
      '$D018 Memory, e Characters or bitmap, f0 Screen',
      `$D019 Interrupt flags, ${sources}`,
      `$D01A Interrupt mask, ${sources}`,
    ]);
    const each = times(8, (sprite) => `${(1 << sprite).toString(16)} Sprite ${sprite}`).join(', ');
    assert.deepEqual(layout('VIC', 'Sprites'), [
      ...times(16, (at) => `$D00${at.toString(16).toUpperCase()} Sprite ${at >> 1} ${'XY'[at & 1]}`),
      ...[
        '10 X bit 8',
        '15 On',
        '17 Tall',
        '1B Behind graphics',
        '1C Multicolour',
        '1D Wide',
        '1E Collisions with sprites',
        '1F Collisions with graphics',
      ].map((name) => `$D0${name}, ${each}`),
    ]);
    assert.deepEqual(layout('VIC', 'Colours'), [
      '$D020 Border',
      ...times(4, (at) => `$D02${at + 1} Background ${at}`),
      ...times(2, (at) => `$D02${at + 5} Sprite multicolour ${at}`),
      ...times(8, (at) => `$D02${(at + 7).toString(16).toUpperCase()} Sprite ${at}`),
    ]);
  });

  it('let no bit be set that reads as something other than what is written', () => {
    const registers = [['CIA 1'], ['CIA 2'], ['VIC'], ['VIC', 'Sprites']].flatMap((path) =>
      itemAt(machine().scopes, ...path).children!(),
    );
    const fixed = registers.filter(({ memory, children }) => memory && children?.().every(({ set }) => !set));
    assert.deepEqual(
      fixed.map(({ name }) => name.slice(0, 5)),
      ['$DC0D', '$DD0D', '$D019', '$D01E', '$D01F'],
    );
    assert.equal(itemAt(machine().scopes, 'VIC', '$D011', 'Bitmap').description, undefined);
  });

  it('show the beam, the banks, the colours and the screen, and no chip that is switched out', () => {
    const bench = atEntry({ host: code('*=$c000 / jmp *') }).write(0x400 + 40 * 24, [8, 9], 'c64');
    const list = (...path: string[]) => childrenOf(itemAt(scopesOf(bench.session, 'c64'), ...path));
    const clock = bench.session.cycleOf('c64');
    assert.deepEqual(
      [list('Screen')[9], list('Screen')[24], list('VIC', 'Colours').slice(0, 2)],
      ['09 = ', '24 = HI', ['$D020 Border = $FE (light blue)', '$D021 Background 0 = $F6 (blue)']],
    );
    bench.write(0xdd00, [1], 'c64').write(1, [0x34], 'c64');
    assert.deepEqual(list('VIC'), [
      `Raster line = ${Math.floor(clock / 63) % 312}`,
      `Cycle in line = ${clock % 63}`,
      '$01 Port = $34 (52)',
      'VIC bank = $8000',
      'I/O = switched out',
      'Sprites = ',
      'Colours = ',
    ]);
  });
});
