// Recorded answers of the genuine 1541-II ROM, and the playing of them. test/fixtures/README.md has the format.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blankDisk, Workbench } from '../../../core';
import { ROOT } from '../cli';
import { pattern } from '../disk/samples';

interface Answer {
  st: number;
  length?: number;
  hex?: string;
  sha256?: string;
}

interface Operation {
  op: 'open' | 'write' | 'cmd' | 'close' | 'read' | 'status' | 'wait';
  sa: number;
  ms: number;
  max?: number;
  hex?: string;
  gen?: { length: number; seed: number };
  /** The answers that were seen; more than one if it depends on timing. */
  expect?: Answer[];
}

export interface Scenario {
  id: string;
  name: string;
  setup: {
    disk?: 'none' | 'zero';
    writeProtect?: boolean;
    patches?: { track: number; sector: number; offset: number; hex: string }[];
    errors?: { track: number; sector?: number; byte: number }[];
  };
  initialSha256: string | null;
  finalSha256?: string;
  /** Of `diskContents` of the final image. */
  contentsSha256?: string;
  ops: Operation[];
}

export const SCENARIOS: Scenario[] = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/dos/scenarios.json'), 'utf8'));

export const sha256 = (data: Uint8Array | string) => createHash('sha256').update(data).digest('hex');

const blank = blankDisk({ name: 'test disk', id: '01' });
const { geometry } = blank;

/** What `N0:TEST DISK,01` leaves with the genuine ROM. */
export function freshImage() {
  const image = Uint8Array.from(blank.bytes);
  geometry.blocks.forEach(({ track, sector }, index) => {
    if (track === 18 && sector < 2) return;
    image.fill(1, index * 256, index * 256 + 256)[index * 256] = track === 1 ? 0 : 0x4b;
  });
  return image;
}

export function startingImage({ setup: { disk, patches = [], errors } }: Scenario) {
  if (disk === 'none') return undefined;
  const image = disk === 'zero' ? new Uint8Array(blank.bytes.length) : freshImage();
  for (const patch of patches) image.set(Buffer.from(patch.hex, 'hex'), geometry.index(patch) * 256 + patch.offset);
  if (!errors) return image;
  const errorAt = ({ track, sector }: { track: number; sector: number }) =>
    errors.findLast((error) => error.track === track && (error.sector ?? sector) === sector)?.byte ?? 1;
  return Buffer.concat([image, Buffer.from(geometry.blocks.map(errorAt))]);
}

function perform(bench: Workbench, { op, sa, max, hex = '', gen }: Operation) {
  const data = gen ? pattern(gen.length, gen.seed) : Buffer.from(hex, 'hex');
  if (op === 'read') return bench.read(sa, max);
  if (op === 'status') return bench.read(15, 300);
  const st = op === 'cmd' ? bench.command(data) : op === 'close' ? bench.close(sa) : bench[op as 'open'](sa, data);
  return { st, bytes: new Uint8Array() };
}

const shown = (hex = '') => JSON.stringify(Buffer.from(hex, 'hex').toString('latin1').slice(0, 300));

/** Returns the operations whose answers differ, by their index, and the disk afterwards. */
export function play(scenario: Scenario, rom?: Uint8Array) {
  const image = startingImage(scenario);
  const bench = new Workbench({ image, rom, writeProtect: scenario.setup.writeProtect });
  const differences = new Map<number, string>();
  bench.wait(2000);
  scenario.ops.forEach((operation, index) => {
    if (!operation.expect) return bench.wait(operation.ms);
    const { st, bytes } = perform(bench, operation);
    const hex = Buffer.from(bytes).toString('hex');
    const fits = (answer: Answer) =>
      answer.st === st && (answer.sha256 ? answer.sha256 === sha256(bytes) : (answer.hex ?? '') === hex);
    const [wanted] = operation.expect;
    if (!operation.expect.some(fits))
      differences.set(index, `${operation.op}: ST ${st} ${shown(hex)}, not ST ${wanted.st} ${shown(wanted.hex)}`);
  });
  bench.wait(2000);
  return { differences, image: image && bench.image() };
}
