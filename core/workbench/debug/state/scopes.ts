// The groups of variables that each thread has.
import { listArrays, listFrames, listVariables, type BasicVariable } from '../../../basic/interpreter/inspection';
import { ATN, CLK, DATA } from '../../../machine/bus/lines';
import type { BasicThread } from '../basic-thread';
import { FLAGS, REGISTERS } from '../processor';
import type { Session } from '../session';
import { deviceName } from '../trace/types';
import type { Side, Thread } from '../types';
import { c64Scopes } from './c64-scopes';
import { driveScopes } from './drive-scopes';
import { expressionItem, itemsOf } from './expressions';
import { group, type Item } from './item';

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
