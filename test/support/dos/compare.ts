// Plays the same steps on the built-in DOS and on another ROM.
import { Workbench } from '../../../core';
import { blankDisk } from '../../../core/disk/blank';
import { setAllocated } from '../../../core/disk/edit/sectors';
import { diskContents } from './contents';
import { sha256 } from './scenarios';
import { answer, describeStep, type Step } from './steps';

/** A formatted disk whose free blocks are spread over both sides of the directory. */
export function diskWithRoom(blocksFree: number) {
  const disk = blankDisk({ name: 'test disk', id: '01' });
  const blocks = disk.geometry.blocks.filter(({ track }) => track !== 18);
  const taken = blocks.filter((_, index) => (index * 271) % blocks.length >= blocksFree);
  return disk.apply(setAllocated(disk, taken, true)).bytes;
}

/** A write that the drive gave up, or error 67 or 72. What a full disk leaves behind differs. */
const DISK_FULL = /ST 131|ST 64 (67|72),/;

/** Each step with its answer, then the contents of the disk. If the disk fills up, it ends with that answer. */
export function transcript(steps: Step[], image: Uint8Array, rom?: Uint8Array) {
  const bench = new Workbench({ image, rom });
  bench.wait(1200);
  const lines = steps.map((step) => `${describeStep(step)}: ${answer(bench, step)}`);
  const full = lines.findIndex((line) => DISK_FULL.test(line));
  if (full >= 0) return lines.slice(0, full + 1);
  answer(bench, { op: 'read', channel: 15 });
  return [...lines, ...diskContents(bench.image())];
}

/** The lines that only one transcript has. Each is given by its start and a digest of the whole. */
export function differences(builtIn: string[], genuine: string[]) {
  const only = (side: string, lines: string[], others: string[]) =>
    lines.flatMap((line, index) =>
      line === others[index] ? [] : `${side} ${index}: ${line.slice(0, 64)} #${sha256(line).slice(0, 12)}`,
    );
  return [...only('genuine', genuine, builtIn), ...only('built-in', builtIn, genuine)];
}
