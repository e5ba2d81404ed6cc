import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import * as halftrack from '../../../core';
import { notesAsText, parseNotes, placeNotes } from '../../../core/workbench/debug/source/notes';
import { ROOT } from '../../support/cli';
import { ark, lynx, nib, p64, x64, zipcode } from '../../support/disk/containers';
import { cvt, diskOf, file, p00, pattern, t64 } from '../../support/disk/samples';
import type { FuzzTarget } from '../target';

const { Disk } = halftrack;
const files = () => [
  file('one', 700),
  file('rel', 900, { type: 'REL', recordLength: 20 }),
  ...halftrack.importFiles('a.cvt', cvt('Geos', [300, 0, 20])),
];

function readAll(disk: halftrack.Disk) {
  for (const { slot } of disk.entries.slice(0, 8))
    for (const read of [halftrack.readFile, halftrack.readRecords, halftrack.geosInfo]) read(disk, slot);
  halftrack.hostNames(disk);
  halftrack.checkDisk(disk);
}

/** Most of an image is file data, so only the sectors around its directory are mutated. */
function structures(format: 'd64' | 'd71' | 'd81', track: number): FuzzTarget {
  const sound = diskOf(files(), { format });
  const [from, to] = [track - 1, track + 2].map((each) => sound.geometry.index({ track: each, sector: 0 }) * 256);
  const used = [...Array((to - from) / 256).keys()]
    .map((index) => from + index * 256)
    .filter((start) => sound.bytes.subarray(start, start + 256).some(Boolean));
  return {
    name: `${format} directories and chains`,
    seeds: () => [Buffer.concat(used.map((start) => sound.bytes.subarray(start, start + 256)))],
    run(input) {
      const image = sound.bytes.slice();
      used.forEach((start, index) => image.set(input.subarray(index * 256, index * 256 + 256), start));
      const disk = Disk.open(image);
      readAll(disk);
      if (format !== 'd64' || input.length % 4 !== 0) return;
      halftrack.findDeleted(disk);
      halftrack.sectorFields(disk, { track, sector: 1 });
      halftrack.addFile(disk.apply(halftrack.repairDisk(disk)), file('new', 300));
    },
  };
}

/** A G64 with only its first and directory tracks. */
function smallG64() {
  const image = Buffer.from(diskOf(files(), { format: 'g64' }).bytes);
  const tracks = [0, 34].map((index) => image.subarray(image.readUInt32LE(12 + index * 4)).subarray(0, 7930));
  const head = Buffer.from(image.subarray(0, 12 + image[9] * 8)).fill(0, 12, 12 + image[9] * 4);
  [0, 34].forEach((index, place) => head.writeUInt32LE(head.length + place * 7930, 12 + index * 4));
  return Buffer.concat([head, ...tracks]);
}

export const targets: FuzzTarget[] = [
  structures('d64', 18),
  structures('d71', 18),
  structures('d81', 40),
  {
    name: 'g64 and gzip containers',
    seeds: () => [smallG64(), gzipSync(diskOf(files()).bytes)],
    run: (input) => void Disk.open(input, 'x.d64').entries,
  },
  {
    name: 't64, p00 and cvt',
    seeds: () => [
      t64({ ONE: pattern(50), TWO: pattern(300) }),
      p00('NAME', pattern(40), 10),
      cvt('Plain', 300),
      cvt('Records', [300, 0, 20]),
    ],
    run: (input) => void diskOf(halftrack.importFiles('x', input)),
  },
  {
    name: 'lynx, ark, zipcode and zip',
    seeds: () => [
      lynx(files().slice(0, 2)),
      ark(files().slice(0, 2)),
      zipcode(diskOf(files()), 'x')['3!x'],
      zipSync({ 'a.prg': pattern(90), 'b/c.lnx': lynx([file('a', 9)]) }),
    ],
    run: (input) => void halftrack.openContainer(input, ['a.ark', '1!x', 'a.lnx'][input.length % 3], () => input),
  },
  {
    name: 'nib, p64 and x64',
    seeds() {
      const raw = diskOf(files(), { format: 'g64' });
      return [nib(raw).subarray(0, 0x4100), p64(raw, [18]), x64(diskOf([])).subarray(0, 0x16700)];
    },
    run: (input) => void Disk.open(input).entries,
  },
  {
    name: 'pictures, texts, GEOS documents and art',
    seeds: () => [
      cvt('Doc', [300, 0, 20]),
      Buffer.from(`PSID\0\x02\0\x7c${'\x01'.repeat(130)}`),
      Buffer.from('{"framebufs":[{"framebuf":[[{"code":1}]]}]}'),
    ],
    run(input) {
      const kinds = Object.keys(halftrack.CONTENT_KINDS) as halftrack.ContentKind[];
      const { file: loose } = halftrack.looseFile(input.length % 2 ? 'ggx.prg' : 'x.spd', input);
      halftrack.readContents(loose, { kind: kinds[input.reduce((sum, byte) => sum + byte, 0) % kinds.length] });
      halftrack.readArt(input[0] === 0x7b ? 'a.petmate' : 'a.prg', input);
    },
  },
  {
    name: 'labels',
    seeds: () => [
      Buffer.from(notesAsText([{ side: 'drive', address: 0x500, bytes: 'A9008D0018', label: 'start', comment: 'x' }])),
    ],
    words: ['"anchor":', '"notes"', '-1', '1e9', 'null', '[', '{'],
    run: (input) => void placeNotes(parseNotes(Buffer.from(input).toString()), pattern(2048)),
  },
  {
    name: 'manifests',
    seeds: () => [readFileSync(join(ROOT, 'examples/mastered-disk/disk.json'))],
    words: [
      '"chain":"17/0,1",',
      '"slot":9,',
      '"start":"18/1",',
      '"fill":"4b 01",',
      '"size":99999,',
      '"track"',
      '"sector"',
      '"type":"rel"',
      '"format":"g64",',
      '"tracks":40,',
      '-1',
      '1e9',
      'null',
      '[',
      '{',
      '"__proto__"',
    ],
    run: (input) =>
      void halftrack.masterDisk(halftrack.parseManifest(Buffer.from(input).toString()), {
        files: () => [file('x', 300)],
        bytes: () => pattern(9),
      }),
  },
];
