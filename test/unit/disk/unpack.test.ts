import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  checkDisk,
  detokenize,
  Disk,
  importFiles,
  insertArt,
  scratchFiles,
  setAllocated,
  setErrorByte,
} from '../../../core';
import { textToPetscii, tokenize, unpackDisk } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { buildManifest } from '../../../platform/master';
import { project } from '../../support/dap';
import {
  at,
  chainOn,
  cvt,
  dataOn,
  diskOf,
  file,
  link,
  namesOn,
  pattern,
  poke,
  pokeEntry,
} from '../../support/disk/samples';
import { randomFrom } from '../../support/random';

const FILES = [
  file('hello', tokenize('10 print "hi"')),
  file('gone', 600),
  file('data', 900, { locked: true }),
  file('data', 30, { type: 'SEQ' }),
  file('db', 254 * 125, { type: 'REL', recordLength: 127 }),
  ...importFiles('a.cvt', cvt('Doc', [300, 0, 20])),
];

/** With a scratched file, art that points into a file, a false count, bytes after a file's end and unlisted data. */
function used() {
  let disk = diskOf(FILES);
  disk = disk.apply(insertArt(disk, ['top', '{$a0}x'].map(textToPetscii)));
  disk = disk.apply(scratchFiles(disk, [1]));
  disk = pokeEntry(pokeEntry(disk, 'top', 2, 0xc2, 17, 0), 'data', 30, 99);
  disk = poke(poke(disk, at(17, 0), 200, 1, 2, 3), at(10, 5), 0, ...pattern(256));
  return disk.apply(setAllocated(disk, [at(30, 0)], true));
}

function unpacked(disk: Disk) {
  const { files, manifest } = unpackDisk(disk);
  const folder = project(Object.fromEntries(files));
  const path = (name: string) => join(folder, name);
  return { files, manifest, path, build: () => buildManifest(path('disk.json')).disk };
}

describe('an unpacked disk', () => {
  const disk = used();

  it('has its files as files, and only the rest as sectors', () => {
    const { files, manifest, build } = unpacked(disk);
    const names = ['hello.bas', 'data.prg', 'data.seq', 'db.127.rel', 'Doc.cvt'];
    assert.deepEqual(
      [...files.keys()].filter((name) => !name.startsWith('sectors/')),
      [...names, 'disk.json'],
    );
    assert.deepEqual([files.get('hello.bas'), manifest.patches], ['10 print "hi"\n', undefined]);
    assert.deepEqual(build().bytes, disk.bytes);
  });

  it('builds the same bytes in any format, size and state', () => {
    const [first, second] = chainOn(disk, 'data');
    for (const each of [
      diskOf(FILES, { format: 'd71' }),
      diskOf(FILES, { format: 'd81' }),
      diskOf(FILES, { tracks: 40, bam: 'dolphindos' }),
      disk.apply(setErrorByte(disk, first, 5)),
      disk.apply(setAllocated(disk, [second], false)),
      link(disk, second, first),
      link(disk, at(18, 1), at(18, 1)),
      Disk.open(disk.bytes.subarray(0, 150_001)),
      Disk.open(concatBytes([disk.bytes, [1, 2, 3]])),
      Disk.open(pattern(174848)),
    ])
      assert.deepEqual(unpacked(each).build().bytes, each.bytes);
  });

  it('builds the same bytes whatever is in its BAM and directory', () => {
    const random = randomFrom('unpack');
    const small = diskOf(FILES.slice(0, 4));
    for (let round = 0; round < 25; round++) {
      const bytes = small.bytes.slice();
      for (let i = 0; i < 12; i++)
        bytes[0x16500 + random(400)] = [0, 1, 17, 18, 0x82, 0x84, 255, random(256)][random(8)];
      assert.deepEqual(unpacked(Disk.open(bytes)).build().bytes, bytes, `round ${round}`);
    }
  });

  it('changes only the file whose listing is edited, which grows around the other data', () => {
    const { path, build } = unpacked(disk);
    writeFileSync(path('hello.bas'), '10 print "ho"\n');
    assert.equal(build().bytes.filter((byte, i) => byte !== disk.bytes[i]).length, 1);
    const long = Array.from({ length: 400 }, (_, i) => `${i + 1} print "line"\n`).join('');
    writeFileSync(path('hello.bas'), long);
    const grown = build();
    const own = [
      ...chainOn(grown, 'hello'),
      ...disk.geometry.blocks.filter(({ track, sector }) => track === 18 && sector < 2),
    ];
    const changed = disk.geometry.blocks.filter((block) => `${disk.sector(block)}` !== `${grown.sector(block)}`);
    assert.deepEqual(
      changed.filter((block) => !own.includes(block)),
      [],
    );
    assert.deepEqual([detokenize(dataOn(grown, 'hello')), grown.sector(at(10, 5))], [long, pattern(256)]);
    assert.deepEqual(
      checkDisk(grown).map(({ code }) => code),
      checkDisk(disk).map(({ code }) => code),
    );
  });

  it('takes a new file and art from elsewhere, and refuses two files on one block', () => {
    const { path, build } = unpacked(disk);
    const manifest = JSON.parse(readFileSync(path('disk.json'), 'utf8'));
    const rebuilt = (...more: object[]) => {
      writeFileSync(path('disk.json'), JSON.stringify({ ...manifest, files: [...more, ...manifest.files] }));
      return build();
    };
    writeFileSync(
      path('logo.bin'),
      Uint8Array.from({ length: 48 }, (_, i) => 1 + (i >> 4)),
    );
    const more = rebuilt(
      { source: 'data.prg', name: 'new' },
      { artFrom: 'logo.bin', lines: [2, 3], blocks: [5, 6], type: 'usr' },
    );
    assert.deepEqual(namesOn(more), ['new', 'b'.repeat(16), 'c'.repeat(16), ...namesOn(disk)]);
    assert.deepEqual(
      [more.entries[2].blocks, more.entries[2].type, dataOn(more, 'db')],
      [6, 'USR', dataOn(disk, 'db')],
    );
    assert.throws(() => rebuilt({ source: 'data.seq', chain: '17/0' }), /files\[1\]: Its chain has 17\/0/);
  });
});
