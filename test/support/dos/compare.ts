// Plays the same steps on the built-in DOS and on another ROM.
import { Workbench } from '../../../core';
import { blankDisk } from '../../../core/disk/blank';
import { setAllocated } from '../../../core/disk/edit/sectors';
import { diskContents } from './contents';
import { answer, describeStep, type Step } from './steps';

/** A formatted disk whose free blocks are spread over both sides of the directory. */
export function diskWithRoom(blocksFree: number) {
  const disk = blankDisk({ name: 'test disk', id: '01' });
  const blocks = disk.geometry.blocks.filter(({ track }) => track !== 18);
  const taken = blocks.filter((_, index) => (index * 271) % blocks.length >= blocksFree);
  return disk.apply(setAllocated(disk, taken, true)).bytes;
}

/** Each step with its answer, then the contents of the disk. */
export function transcript(steps: Step[], image: Uint8Array, rom?: Uint8Array) {
  const bench = new Workbench({ image, rom });
  bench.wait(1200);
  const lines = steps.map((step) => `${describeStep(step)}: ${answer(bench, step)}`);
  answer(bench, { op: 'read', channel: 15 });
  return [...lines, ...diskContents(bench.image())];
}
