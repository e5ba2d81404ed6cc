// Which of the C64's memory a load has filled, found by running it again and following every write.
import { concatBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { replay } from '../debug/motion/back';
import { depthGauge } from '../debug/motion/depth';
import type { Session } from '../debug/session';
import type { Work } from '../debug/types';
import type { Filled, Load } from './loads';

/** The last byte is stored a little after it has crossed the bus. */
const AFTERMATH = 2000;
/** Anything shorter is taken for the loader's own variables. */
const SHORTEST = 16;
const STACK_END = 0x200;

export interface FilledMemory {
  readonly ranges: Filled[];
  /** What it wrote, by address. */
  readonly ram: Uint8Array;
}

/** An effect that runs meanwhile does so in an interrupt, so writes in interrupts are left out. */
export function* filledBy(session: Session, { start, length }: Pick<Load, 'start' | 'length'>): Work<FilledMemory> {
  const { history, rig } = session;
  const { c64 } = rig;
  const [written, ram] = [new Uint8Array(0x10001), new Uint8Array(0x10000)];
  const span = { from: start, to: start + length + AFTERMATH };
  for (
    let index = history.indexBefore('drive', start);
    c64 && (history.checkpoints.at(index)?.moment.drive ?? Infinity) < span.to;
    index++
  ) {
    const gauge = depthGauge(c64.cpu);
    const follow = (address: number, value: number): undefined => {
      if (c64.cpu.map.fetches[address >> 8] < 0 || gauge().interrupts > 0) return;
      written[address] = 1;
      ram[address] = value;
    };
    replay(
      session,
      index,
      (probes) => probes.onAccess({ side: 'c64', address: STACK_END, size: 0x10000 - STACK_END }, 'write', follow),
      undefined,
      span,
    );
    yield;
  }
  const ranges: Filled[] = [];
  for (let from = written.indexOf(1); from >= 0;) {
    const end = written.indexOf(0, from);
    if (end - from >= SHORTEST) ranges.push({ start: from, end });
    from = written.indexOf(1, end);
  }
  return { ranges, ram };
}

/** One stretch as a program file. By default it is the longest. */
export function filledAsPrg({ ranges, ram }: FilledMemory, start?: number): Uint8Array {
  const longest = ranges.toSorted((a, b) => b.end - b.start - (a.end - a.start));
  const range = longest.find((each) => each.start === (start ?? each.start));
  if (!range) throw new HalftrackError("This load has filled no such stretch of the C64's memory.", 'refused');
  return concatBytes([[range.start & 0xff, range.start >> 8], ram.subarray(range.start, range.end)]);
}
