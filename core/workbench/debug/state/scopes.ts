// The groups of variables that each thread has.
import { listArrays, listFrames, listVariables, type BasicVariable } from '../../../basic/interpreter/inspection';
import { hexWord } from '../../../bytes';
import { ATN, CLK, DATA } from '../../../machine/bus/lines';
import type { C64 } from '../../../machine/c64/c64';
import { screenRows } from '../../../machine/c64/screen';
import type { BitField } from '../../../machine/firmware/memory-map';
import type { BasicThread } from '../basic-thread';
import { FLAGS, REGISTERS } from '../processor';
import type { Session } from '../session';
import { deviceName } from '../trace/types';
import type { Side, Thread } from '../types';
import { driveScopes } from './drive-scopes';
import { expressionItem, itemsOf } from './expressions';
import { group, type Item, type Items } from './item';

const CIA_REGISTERS = [
  'Port A',
  'Port B',
  'Direction A',
  'Direction B',
  'Timer A low',
  'Timer A high',
  'Timer B low',
  'Timer B high',
];
const C64_BUS: readonly BitField[] = [
  ...['ATN', 'CLK', 'DATA'].map((line, index) => ({
    name: `${line} out`,
    shift: 3 + index,
    width: 1,
    meaning: '1 pulls the line low',
  })),
  ...['CLK', 'DATA'].map((line, index) => ({
    name: `${line} in`,
    shift: 6 + index,
    width: 1,
    meaning: '0 while the line is low',
  })),
];

function time(session: Session, side: Side): Item[] {
  const processor = session.processor(side);
  const { clock } = processor.cpu;
  const [before, last] = session.stops;
  return [
    { name: 'Cycles since last stop', value: String(clock - (clock === last[side] ? before : last)[side]) },
    { name: 'Cycles', value: String(clock), expression: 'cycles' },
    { name: 'Since power-on', value: `${(processor.time / 1e6).toFixed(6)} s` },
  ];
}

function bus({ rig }: Session): Item[] {
  return Object.entries({ ATN, CLK, DATA }).map(([name, line]) => {
    const units = new Set(rig.bus.ports.filter((port) => rig.bus.heldBy(port) & line).map(({ unit }) => unit));
    const by = [...units].sort((a, b) => a - b).map((unit) => deviceName(unit, rig.units.length));
    return { name, value: by.length > 0 ? `low, pulled by ${by.join(' and ')}` : 'high' };
  });
}

function c64Scopes(c64: C64, items: Items): Item[] {
  const cia = (base: number): Item[] =>
    [
      ...CIA_REGISTERS.entries(),
      ...([
        [13, 'Interrupts'],
        [14, 'Control A'],
        [15, 'Control B'],
      ] as const),
    ].map(([register, name]) =>
      items.byte(`${hexWord(base + register)} ${name}`, base + register, {
        fields: base + register === 0xdd00 ? C64_BUS : [],
      }),
    );
  const chips =
    (list: () => Item[]): (() => Item[]) =>
    () =>
      c64.cpu.map.reads[0xd0] < 0 ? list() : [{ name: 'I/O', value: 'switched out' }];
  return [
    group(
      'CIA 1',
      chips(() => cia(0xdc00)),
    ),
    group(
      'CIA 2',
      chips(() => cia(0xdd00)),
    ),
    group('VIC and banks', () => [
      { name: 'Raster line', value: String(c64.vic.raster) },
      { name: 'Cycle in line', value: String(c64.vic.column) },
      items.byte('$01 Port', 1),
    ]),
    group('Screen', () => screenRows(c64).map((value, row) => ({ name: String(row).padStart(2, '0'), value }))),
  ];
}

function basicScopes(session: Session, thread: BasicThread): Item[] {
  const item = ({ name, value, address }: BasicVariable): Item => ({
    name,
    value,
    expression: name,
    memory: { side: 'c64', address, size: 5 },
    set: (text) => expressionItem(session, 'basic', name).set?.(text),
  });
  const { memory } = thread;
  return [
    group('Variables', () => [
      ...listVariables(memory).map(item),
      ...listArrays(memory).map((array) =>
        group(array.name, () => array.elements().map(item), `${array.length} elements`),
      ),
    ]),
    group('System', () => ['st', 'ti'].map((name) => ({ ...expressionItem(session, 'basic', name), set: undefined }))),
    group('Loops', () => listFrames(thread).map(({ line, text }) => ({ name: `line ${line}`, value: text }))),
  ];
}

export function scopesOf(session: Session, thread: Thread): Item[] {
  const { basic, rig } = session;
  const shared = group('Serial bus', () => bus(session));
  if (thread === 'basic') return [...(basic ? basicScopes(session, basic) : []), shared];
  const items = itemsOf(session, thread);
  const { unit } = items.processor;
  return [
    group('Registers', () => REGISTERS.map((name) => items.register(name))),
    group('Flags', () => FLAGS.map((name) => items.register(name))),
    group('Time', () => time(session, thread)),
    shared,
    ...(unit ? driveScopes(unit, items) : rig.c64 ? c64Scopes(rig.c64, items) : []),
  ];
}
