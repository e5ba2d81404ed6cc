// A time line as a Value Change Dump, for GTKWave, PulseView and the like.
import { ATN, CLK, DATA } from '../../../machine/bus/lines';
import type { Edge, Timeline } from './types';

type Wire = [name: string, pulls: (edge: Edge) => number];

/** Each is 0 while its line is pulled low. */
const WIRES: readonly Wire[] = [
  ['ATN', ({ computer }) => computer & ATN],
  ['CLK', ({ computer, drive }) => (computer | drive) & CLK],
  ['DATA', ({ computer, drive }) => (computer | drive) & DATA],
  ['computer_CLK', ({ computer }) => computer & CLK],
  ['computer_DATA', ({ computer }) => computer & DATA],
  ['drive_CLK', ({ drive }) => drive & CLK],
  ['drive_DATA', ({ drive }) => drive & DATA],
];

const codeOf = (index: number): string => String.fromCharCode(0x61 + index);

const wiresOf = (unit: number): Wire[] =>
  Object.entries({ CLK, DATA }).map(([name, line]) => [
    `unit${unit}_${name}`,
    ({ devices }) => (devices?.[unit] ?? 0) & line,
  ]);

export function toVcd({ edges, from, to }: Timeline): string {
  const all = [
    ...WIRES,
    ...Object.keys(edges.at(0)?.devices ?? {})
      .map(Number)
      .flatMap(wiresOf),
  ];
  const stamp = (time: number): string => `#${Math.round(Math.max(time, from) * 1000)}`;
  const changes = edges.flatMap((edge, at) => {
    const changed = all.flatMap(([, pulls], index) =>
      at === 0 || pulls(edge) !== pulls(edges[at - 1]) ? [`${pulls(edge) ? 0 : 1}${codeOf(index)}`] : [],
    );
    return changed.length > 0 ? [stamp(edge.time), ...changed] : [];
  });
  const wires = all.map(([name], index) => `$var wire 1 ${codeOf(index)} ${name} $end`);
  const head = [
    '$version Halftrack $end',
    '$timescale 1 ns $end',
    '$scope module serial_bus $end',
    ...wires,
    '$upscope $end',
    '$enddefinitions $end',
  ];
  return `${[...head, ...changes, stamp(to)].join('\n')}\n`;
}
