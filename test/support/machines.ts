// Small machines that between them use every part, and the state that decides their future.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tokenize } from '../../core';
import { isPart } from '../../core/machine/snapshot';
import type { MachineOptions } from '../../core/workbench/debug/setup';
import type { Rig } from '../../core/workbench/rig/rig';
import { assembleOrThrow } from '../../platform/assemble';
import { ROOT } from './cli';
import { diskOf } from './disk/samples';

const image = diskOf([]).bytes;
const blink = () => assembleOrThrow(join(ROOT, 'examples/blink/blink.asm'));

export const MACHINES: Record<string, () => MachineOptions> = {
  'drive code': () => ({ image, program: blink() }),
  'code in two drives': () => ({ image, program: blink(), drives: [{ device: 9, image, program: blink() }] }),
  'BASIC that writes a file': () => ({
    image,
    host: { prg: tokenize('1 open2,8,2,"f,s,w":fori=1to900:print#2,rnd(1);ti:get a$:next') },
  }),
  'BASIC on a full bus': () => ({
    image,
    drives: [9, 10, 11].map((device) => ({ device, image, rpm: 290 + device })),
    printer: true,
    host: { prg: tokenize('1 open4,4:open1,10,15:open2,9,2,"f,s,w":fori=1to900:input#1,e:print#4,i:print#2,ti:next') },
  }),
  'sprites, splits, timers and loops that poll': () => ({
    host: assembleOrThrow(join(ROOT, 'test/fixtures/busy-c64.asm')),
  }),
  'a fastloader': () => ({ image: readFileSync(join(ROOT, 'examples/fastloader/disk.d64')) }),
};

/** When a chip is next looked at, the last instruction's start, and the wiring decide nothing. */
const IGNORED = new Set(['startedAt', 'irqDue', 'nmiDue', 'stallDue', 'hooks', 'signals', 'rom']);

/** A line for each field and array, so that a difference is easy to find. */
export function stateOf(rig: Rig) {
  const digest = (bytes: Uint8Array) => createHash('md5').update(bytes).digest('hex');
  const text = (value: unknown) =>
    JSON.stringify(value, (key, each) => {
      if (key === 'disk') return undefined;
      return ArrayBuffer.isView(each) ? digest(each as Uint8Array) : each === Infinity ? 'never' : each;
    });
  const { parts, arrays } = rig.snapshot();
  const fields = [...parts].flatMap(([part, values], at) =>
    Object.entries(values)
      .filter(([key, value]) => !IGNORED.has(key) && ![value].flat().some(isPart) && typeof value !== 'function')
      .map(([key, value]) => `${at} ${part.constructor.name}.${key} ${text(value)}`),
  );
  return [...fields, ...[...arrays.values()].map((pages, at) => `array ${at} ${digest(Buffer.concat(pages))}`)];
}
