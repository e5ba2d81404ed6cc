// What VICE 3.10's x64sc reads and shows for the programs of this folder, in test/fixtures/machine. The unit tests hold
// Halftrack to it. The conformance suite holds it to x64sc, or renews it if HALFTRACK_RECORD is set.
//
// A recording has three digits of a digest for each piece: 16 values that were read, or 8 rows of the picture. The two
// emulators differ in some corners. A piece that has one is marked with `!`, and no other piece may differ.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TIMINGS } from '../../../core/machine/c64/standards';
import { ROOT } from '../cli';
import { runC64, runC64InVice, runDrive, runDriveInVice, type C64Program } from './bare';
import { CIA_RUNS, ciaProgram, decimalProgram, VIA_RUNS, viaProgram } from './chip-runs';
import { penProgram, SCENES, sceneProgram } from './vic-scenes';

interface Result {
  notes: Uint8Array;
  pixels?: Uint8Array;
}

interface Case {
  ours(): Result;
  /** The notes when the machine takes its other way: with no painter, or on the exact core. */
  otherWay?(): Uint8Array;
  theirs(vice: string): Result;
}

function onC64(make: () => C64Program, twoWays = true): Case {
  let made: C64Program | undefined;
  const program = () => (made ??= make());
  return {
    ours: () => runC64(program()),
    otherWay: twoWays ? () => runC64({ ...program(), shows: false }, !program().shows).notes : undefined,
    theirs: (vice) => runC64InVice(vice, program()),
  };
}

function onDrive(make: () => { rom: Uint8Array; end: number }): Case {
  const run = (how: (rom: Uint8Array, end: number) => Uint8Array, { rom, end } = make()) => how(rom, end);
  return {
    ours: () => ({ notes: run(runDrive) }),
    otherWay: () => run((rom, end) => runDrive(rom, end, true)),
    theirs: (vice) => ({ notes: run((rom, end) => runDriveInVice(vice, rom, end)) }),
  };
}

const seeded = (titles: object, count: number, make: (title: string, seed: number) => Case, suffix = '') =>
  Object.keys(titles).flatMap((title) =>
    Array.from({ length: count }, (_, seed) => [`${title}, seed ${seed}${suffix}`, make(title, seed)] as const),
  );

export const RECORDINGS = {
  vic: [
    ...seeded(SCENES, 2, (title, seed) => onC64(() => sceneProgram(title, seed, 'pal'))),
    ...seeded(SCENES, 1, (title, seed) => onC64(() => sceneProgram(title, seed, 'ntsc')), ', on NTSC'),
    ...(['pal', 'ntsc'] as const).flatMap((video) =>
      [100, 101, TIMINGS[video].lines - 2, TIMINGS[video].lines - 1].map(
        (line) => [`the light pen from line ${line} on ${video}`, onC64(() => penProgram(line, video), false)] as const,
      ),
    ),
  ],
  cia: seeded(CIA_RUNS, 2, (title, seed) => onC64(() => ciaProgram(title, seed))),
  via: seeded(VIA_RUNS, 2, (title, seed) => onDrive(() => viaProgram(title, seed))),
  decimal: ['adc', 'sbc', 'arr'].map((name) => [name, onC64(() => decimalProgram(name), false)] as const),
};

type Subject = keyof typeof RECORDINGS;

const digestsOf = (bytes: Uint8Array, piece: number) =>
  Array.from({ length: Math.ceil(bytes.length / piece) }, (_, at) =>
    createHash('md5')
      .update(bytes.subarray(at * piece, (at + 1) * piece))
      .digest('hex')
      .slice(0, 3),
  );
const piecesOf = ({ notes, pixels = new Uint8Array() }: Result) => [
  ...digestsOf(pixels, 384 * 8),
  ...digestsOf(notes.subarray(0, notes.findLastIndex(Boolean) + 1), 16),
];
const pathOf = (subject: Subject) => join(ROOT, 'test/fixtures/machine', `${subject}.json`);
const recordingOf = (subject: Subject): Record<string, string> => JSON.parse(readFileSync(pathOf(subject), 'utf8'));

export function itAgreesWithVice(subject: Subject) {
  const recording = recordingOf(subject);
  for (const [title, { ours, otherWay }] of RECORDINGS[subject])
    it(title, () => {
      const result = ours();
      const wanted = recording[title].split(' ');
      const found = piecesOf(result).map((piece, at) => (wanted[at]?.startsWith('!') ? wanted[at] : piece));
      assert.equal(found.join(' '), recording[title]);
      if (otherWay) assert.deepEqual(otherWay(), result.notes);
    });
}

export function itIsWhatViceDoes(subject: Subject, vice: string) {
  it(subject, () => {
    const fresh = RECORDINGS[subject].map(([title, { ours, theirs }]) => {
      const own = piecesOf(ours());
      const pieces = piecesOf(theirs(vice)).map((piece, at) => (piece === own[at] ? piece : `!${piece}`));
      return [title, pieces.join(' ')];
    });
    if (process.env.HALFTRACK_RECORD)
      writeFileSync(pathOf(subject), `${JSON.stringify(Object.fromEntries(fresh), undefined, 2)}\n`);
    assert.deepEqual(recordingOf(subject), Object.fromEntries(fresh));
  });
}
