// The C64's chips, with their registers and bits by name.
import { hexWord } from '../../../bytes';
import type { C64 } from '../../../machine/c64/c64';
import { screenRows } from '../../../machine/c64/screen';
import type { BitField } from '../../../machine/firmware/memory-map';
import { group, type Item, type Items } from './item';

type Register = readonly [offset: number, name: string, fields?: readonly BitField[]];

/** From bit 0 up. A name may give a width, as in `Y scroll:3`, and an empty one leaves a bit out. */
function bits(...names: string[]): BitField[] {
  let shift = 0;
  return names.flatMap((text) => {
    const [name, width = 1] = text.split(':');
    shift += Number(width);
    return name ? [{ name, shift: shift - Number(width), width: Number(width), meaning: '' }] : [];
  });
}

const SPRITES = [...Array(8).keys()];
const COLOURS =
  'black,white,red,cyan,purple,green,blue,yellow,orange,brown,light red,dark grey,grey,light green,light blue,light grey'.split(
    ',',
  );
const VIC_INTERRUPTS = ['Raster', 'Sprite meets graphics', 'Sprites meet', 'Light pen'];
const VIC_REGISTERS: readonly Register[] = [
  [0x11, 'Control 1', bits('Y scroll:3', '25 rows', 'Display on', 'Bitmap', 'Extended colour', 'Raster bit 8')],
  [0x12, 'Raster'],
  [0x13, 'Light pen X'],
  [0x14, 'Light pen Y'],
  [0x16, 'Control 2', bits('X scroll:3', '40 columns', 'Multicolour')],
  [0x18, 'Memory', bits('', 'Characters or bitmap:3', 'Screen:4')],
  [0x19, 'Interrupt flags', bits(...VIC_INTERRUPTS)],
  [0x1a, 'Interrupt mask', bits(...VIC_INTERRUPTS)],
];
const SPRITE_REGISTERS: readonly Register[] = [
  ...SPRITES.flatMap((sprite): Register[] => [
    [sprite * 2, `Sprite ${sprite} X`],
    [sprite * 2 + 1, `Sprite ${sprite} Y`],
  ]),
  ...Object.entries({
    0x10: 'X bit 8',
    0x15: 'On',
    0x17: 'Tall',
    0x1b: 'Behind graphics',
    0x1c: 'Multicolour',
    0x1d: 'Wide',
    0x1e: 'Collisions with sprites',
    0x1f: 'Collisions with graphics',
  }).map(([offset, name]): Register => [Number(offset), name, bits(...SPRITES.map((sprite) => `Sprite ${sprite}`))]),
];
const COLOUR_REGISTERS = [
  'Border',
  ...[0, 1, 2, 3].map((number) => `Background ${number}`),
  ...[0, 1].map((number) => `Sprite multicolour ${number}`),
  ...SPRITES.map((sprite) => `Sprite ${sprite}`),
];

const TIMER_CONTROL = ['Start', 'Output on port B', 'Toggle', 'One shot', ''];
const CIA_REGISTERS: readonly Register[] = [
  ...[
    ...['Port A', 'Port B', 'Direction A', 'Direction B', 'Timer A low', 'Timer A high', 'Timer B low', 'Timer B high'],
    ...['Tenths', 'Seconds', 'Minutes', 'Hours', 'Shift register'],
  ].entries(),
  [13, 'Interrupts', bits('Timer A', 'Timer B', 'Alarm', 'Shift register', 'FLAG', ':2', 'Interrupt')],
  [14, 'Control A', bits(...TIMER_CONTROL, 'Counts CNT', 'Shifts out', '50 Hz')],
  [15, 'Control B', bits(...TIMER_CONTROL, 'Counts:2', 'Sets the alarm')],
];
const BUS_PORT: Register = [
  0,
  'Port A',
  bits('VIC bank:2', '', 'ATN out', 'CLK out', 'DATA out', 'CLK in', 'DATA in').map((field) => ({
    ...field,
    meaning:
      field.shift > 5 ? '0 while the line is low' : field.shift > 2 ? '1 pulls the line low' : '3 is the bank at $0000',
  })),
];

export function c64Scopes(c64: C64, items: Items): Item[] {
  const { vic } = c64;
  const ifSeen = (list: () => Item[]) => (): Item[] =>
    c64.cpu.map.reads[0xd0] < 0 ? list() : [{ name: 'I/O', value: 'switched out' }];
  const chip = (base: number, registers: readonly Register[]): (() => Item[]) =>
    ifSeen(() =>
      registers.map(([offset, name, fields]) =>
        items.byte(`${hexWord(base + offset)} ${name}`, base + offset, { fields }),
      ),
    );
  const colours = ifSeen(() =>
    COLOUR_REGISTERS.map((name, at) =>
      items.byte(`${hexWord(0xd020 + at)} ${name}`, 0xd020 + at, { meaning: (value) => COLOURS[value & 15] }),
    ),
  );
  return [
    group('CIA 1', chip(0xdc00, CIA_REGISTERS)),
    group('CIA 2', chip(0xdd00, CIA_REGISTERS.with(0, BUS_PORT))),
    group('VIC and banks', () => [
      { name: 'Raster line', value: String(vic.raster) },
      { name: 'Cycle in line', value: String(vic.column) },
      items.byte('$01 Port', 1),
      { name: 'VIC bank', value: hexWord(vic.memory.bank) },
      ...chip(0xd000, VIC_REGISTERS)(),
      group('Sprites', chip(0xd000, SPRITE_REGISTERS)),
      group('Colours', colours),
    ]),
    group('Screen', () => screenRows(c64).map((value, row) => ({ name: String(row).padStart(2, '0'), value }))),
  ];
}
