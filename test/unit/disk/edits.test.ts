import assert from 'node:assert/strict';
import { addFile, addFiles, blankDisk, changeEntry, checkDisk, convertDisk, Disk, findDeleted } from '../../../core';
import { findFiles, hostNames, importFiles, insertArt, masterDisk, moveEntries, nameText } from '../../../core';
import { parseManifest, readFile, readFiles, repairDisk, replaceFile, scratchFiles, setAllocated } from '../../../core';
import { setErrorByte, textFile, textToPetscii, tokenize, undelete, undeleteFiles } from '../../../core';
import { blockText } from '../../../core/disk/geometry';
import { at, chainOn, cvt, dataOn, diskOf, entryOn, file, link, namesOn } from '../../support/disk/samples';
import { pattern, poke, pokeEntry } from '../../support/disk/samples';

const differing = (a: Disk, b: Disk) => a.bytes.filter((byte, i) => byte !== b.bytes[i]).length;
const placesOf = (disk: Disk, name: string) => chainOn(disk, name).map(blockText).join(' ');
const codesOf = (disk: Disk) => checkDisk(disk).map(({ severity, code }) => `${severity} ${code}`);
const scratch = (disk: Disk, ...slots: number[]) => disk.apply(scratchFiles(disk, slots));
const RAW = [...pattern(256, 99)];

describe('new contents for a file', () => {
  // The gap that "gone" leaves is where the DOS would put a new file.
  const disk = scratch(
    diskOf([
      file('gone', 900),
      file('plain', 700),
      file('rel', 900, { type: 'REL', recordLength: 30 }),
      ...importFiles('a.cvt', cvt('Vlir', [300, 0, 20])),
      ...importFiles('a.cvt', cvt('Seq', 300)),
    ]),
    0,
  );
  const replaced = (slot: number, data: Uint8Array, old = disk) => old.apply(replaceFile(old, slot, data));

  it('change one byte of the image for one byte of any kind of file, even on a full disk', () => {
    const full = disk.apply(setAllocated(disk, disk.geometry.blocks, true));
    for (const { slot } of full.entries) {
      const { data } = readFile(full, slot);
      assert.equal(differing(full, replaced(slot, data.with(-1, ~data.at(-1)!), full)), 1);
    }
  });

  it('allocate only what they grow by, and free only what they shrink by', () => {
    const [grown, shrunk] = [1100, 254].map((length) => replaced(1, pattern(length)));
    assert.ok(placesOf(grown, 'plain').startsWith(placesOf(disk, 'plain')));
    assert.ok(placesOf(disk, 'plain').startsWith(placesOf(shrunk, 'plain')));
    assert.deepEqual(
      [grown, shrunk].map((each) => [each.bam.blocksFree - disk.bam.blocksFree, each.entry(1).blocks, codesOf(each)]),
      [
        [-2, 5, []],
        [2, 1, []],
      ],
    );
    const longer = replaced(2, pattern(30 * 1100));
    assert.deepEqual([dataOn(longer, 'rel'), longer.entry(2).blocks, codesOf(longer)], [pattern(33000), 132, []]);
    const vlir = replaced(3, cvt('Vlir', [20, 600]));
    assert.deepEqual([vlir.entry(3).start, vlir.entry(3).blocks, codesOf(vlir)], [disk.entry(3).start, 6, []]);
  });

  it('keep a false count, and leave alone the file that a chain has run into', () => {
    assert.equal(replaced(1, pattern(9), pokeEntry(disk, 'plain', 30, 77)).entry(1).blocks, 77);
    const two = diskOf([file('a', 600), file('b', 600)]);
    const crossed = link(two, chainOn(two, 'b')[0], chainOn(two, 'a')[2]);
    assert.deepEqual(dataOn(replaced(1, pattern(900), crossed), 'a'), dataOn(two, 'a'));
  });
});

describe('a new file', () => {
  const loader = poke(diskOf([]), at(17, 0), 0, ...RAW);

  it('keeps off free blocks with unlisted data while others are left, and then warns', () => {
    const edit = addFile(loader, file('a', 300));
    assert.deepEqual([placesOf(loader.apply(edit), 'a'), edit.warnings], ['17/1 17/11', []]);
    assert.deepEqual(addFile(loader, file('a', 254 * 663)).warnings, []);
    assert.match(
      addFile(loader, file('a', 254 * 664)).warnings.join(),
      /overwrites unlisted data in 1 block \(17\/0\)/,
    );
  });

  it('takes a scratched file’s blocks as the DOS does, but no unreadable one', () => {
    const used = scratch(diskOf([file('old', 900)]), 0);
    assert.equal(placesOf(used.apply(addFile(used, file('a', 900))), 'a'), '17/0 17/10 17/20 17/8');
    const bad = used.apply(setErrorByte(used, at(17, 0), 5));
    assert.equal(placesOf(bad.apply(addFile(bad, file('a', 9))), 'a'), '17/1');
  });

  it('starts beside the directory, on alternate sides, and the directory grows by threes', () => {
    const disk = diskOf([file('fill', 254 * 21), ...Array.from({ length: 50 }, (_, i) => file(`f${i}`, 254))]);
    assert.deepEqual(
      ['f0', 'f19', 'f40'].map((name) => placesOf(disk, name)),
      ['19/0', '16/0', '20/0'],
    );
    assert.deepEqual(
      disk.directory.blocks.map(({ sector }) => sector),
      [1, 4, 7, 10, 13, 16, 2],
    );
  });

  it('is refused together with another of its name, even when replacing', () => {
    const twins = ['a name that is long 1.prg', 'a name that is long 2.prg'].flatMap((name) =>
      importFiles(name, pattern(5)),
    );
    assert.throws(() => addFiles(diskOf([]), twins, { ifExists: 'replace' }), /two of the new files.*cut to 16/);
  });

  it('is PETSCII if it was text', () => {
    const { type, data, damage } = textFile('Read.txt', Buffer.from('Hi “{clr}”\r\nä\n'));
    assert.deepEqual([type, Buffer.from(data).toString('hex')], ['SEQ', 'c849202293220d410d']);
    assert.match(damage!, /3 characters/);
  });
});

describe('entries', () => {
  const disk = diskOf([file('a', 600), file('b', 5, { locked: true }), file('c', 5)]);

  it('that are locked are neither scratched nor replaced', () => {
    assert.throws(() => scratchFiles(disk, [0, 1]), /"b" is locked/);
    assert.throws(() => replaceFile(disk, 1, pattern(9)), /"b" is locked/);
    assert.throws(() => addFile(disk, file('b', 9), { ifExists: 'replace' }), /"b" is locked/);
    assert.deepEqual(namesOn(disk.apply(scratchFiles(disk, [1], { evenLocked: true }))), ['a', 'c']);
  });

  it('that share blocks keep the sharing and their counts in a copy, and free nothing when scratched', () => {
    let art = disk.apply(insertArt(disk, ['top', 'mid', 'line'].map(textToPetscii), 0));
    art = pokeEntry(pokeEntry(art, 'top', 2, 0x82, 17, 0), 'mid', 2, 0x82, 17, 10);
    art = pokeEntry(art, 'line', 30, 64);
    const target = diskOf([file('x', 5)]);
    const pasted = target.apply(addFiles(target, readFiles(art, [0, 1, 2, 3])));
    for (const copy of [pasted, Disk.open(convertDisk(art, 'd81').bytes)]) {
      assert.deepEqual(
        ['top', 'mid'].map((name) => entryOn(copy, name).start),
        chainOn(copy, 'a').slice(0, 2),
      );
      assert.deepEqual(
        ['top', 'mid', 'line', 'a'].map((name) => entryOn(copy, name).blocks),
        [0, 0, 64, 3],
      );
    }
    assert.equal(pasted.bam.blocksFree, 660);
    assert.equal(scratch(art, 0).bam.blocksFree, art.bam.blocksFree);
  });

  it('move past scratched ones, and refuse a name in use, a long name and an impossible type', () => {
    const gapped = scratch(disk, 0);
    const moved = gapped.apply(moveEntries(gapped, [2], 0));
    assert.deepEqual([namesOn(moved), findDeleted(moved)[0].grade], [['c', 'b'], 'certain']);
    assert.throws(() => changeEntry(disk, 0, { name: textToPetscii('c') }), /already exists/);
    assert.throws(() => changeEntry(disk, 0, { name: pattern(17) }), /the most is 16/);
    assert.throws(() => changeEntry(disk, 0, { type: 'REL' }), /laid out differently/);
    assert.throws(() => changeEntry(disk, 0, { blocks: 65536 }), /0 to 65535/);
    assert.throws(() => disk.apply(scratchFiles(moved, [2], { evenLocked: true })), /has changed since/);
  });

  it('are found by pattern, type, host name and slot, and in ASCII if they are GEOS’s', () => {
    const named = diskOf([
      file('game', 1),
      file('gate', 1, { type: 'SEQ' }),
      file('game', 2),
      file('Go', 1),
      ...importFiles('a.cvt', cvt('geoPaint', 9)),
    ]);
    const found = (text: string) =>
      findFiles(named, text)
        .map(({ slot }) => slot)
        .join('');
    const patterns = ['ga?e', 'g*=s', '*e', 'game~2.prg', '#3', 'GO', 'gam', 'geoPaint', 'GEOPAINT', 'geoP*'];
    assert.deepEqual(patterns.map(found), ['012', '1', '012', '2', '3', '3', '', '4', '4', '4']);
    assert.deepEqual([nameText(named.entry(4)), hostNames(named).get(4)], ['geoPaint', 'geoPaint.cvt']);
  });
});

describe('a scratched file', () => {
  const sound = diskOf([file('a', 900), file('text', new Uint8Array(300).fill(0x41), { type: 'SEQ' })]);
  const gone = scratch(sound, 0, 1);
  const gradeOf = (disk: Disk) => findDeleted(disk).find(({ slot }) => slot === 0)!;

  it('is doubtful if its chain is whole but of another length, unreadable or partly taken', () => {
    for (const count of [3, 5]) assert.equal(gradeOf(poke(gone, at(18, 1), 30, count)).grade, 'doubtful');
    assert.match(gradeOf(gone.apply(setErrorByte(gone, at(17, 10), 5))).reason, /17\/10 cannot be read/);
    const takenFrom = (sector: number) => gone.apply(addFile(gone, file('new', 5), { start: at(17, sector) }));
    const withEntry = (disk: Disk) =>
      poke(
        poke(disk, at(18, 1), 66, ...disk.slots[0].bytes.subarray(2)),
        at(18, 1),
        2,
        ...gone.slots[0].bytes.subarray(2),
      );
    const partly = withEntry(takenFrom(20));
    assert.deepEqual([gradeOf(partly).grade, gradeOf(withEntry(takenFrom(0))).grade], ['doubtful', 'lost']);
    const back = partly.apply(undelete(partly, gradeOf(partly)));
    assert.deepEqual([dataOn(back, 'a'), codesOf(back)], [dataOn(sound, 'a').slice(0, 508), []]);
  });

  it('is only likely if another fits its blocks, and the first of the two comes back', () => {
    const rivals = poke(gone, at(18, 1), 66, ...gone.slots[0].bytes.subarray(2));
    const { restored, refusals } = undeleteFiles(rivals, findDeleted(rivals));
    assert.deepEqual(
      [restored.map(({ grade, type }) => `${grade} ${type}`), refusals.length],
      [['certain SEQ', 'likely PRG'], 1],
    );
  });

  it('gets a number if its name is in use, and is found with no entry if it is BASIC', () => {
    const taken = scratch(diskOf([file('a', 5), file('a', 600)]), 1);
    assert.deepEqual(namesOn(taken.apply(undelete(taken, findDeleted(taken)[0]))), ['a', 'a-2']);
    const orphan = poke(scratch(diskOf([file('b', tokenize('10 end'))]), 0), at(18, 1), 3, 0, 0);
    assert.deepEqual(
      findDeleted(orphan).map(({ grade, start }) => [grade, start]),
      [['likely', at(17, 0)]],
    );
  });
});

describe('a check', () => {
  const disk = diskOf([file('a', 600), file('rel', 600, { type: 'REL', recordLength: 20 })]);
  const header = (offset: number, ...bytes: number[]) => poke(disk, at(18, 0), offset, ...bytes);
  const allocated = disk.apply(setAllocated(disk, [at(5, 0)], true));
  const cases: [string, Disk, 'mended' | 'left'][] = [
    ['note dos-version', header(2, 0x42), 'left'],
    ['error bam-count', header(4, 20), 'mended'],
    ['warning lost-blocks', allocated, 'mended'],
    ['note unlisted-data', poke(allocated, at(5, 0), 0, ...RAW), 'left'],
    ['error marked-free', disk.apply(setAllocated(disk, [at(17, 10)], false)), 'mended'],
    ['warning block-count', pokeEntry(disk, 'a', 30, 4), 'mended'],
    ['note block-count', pokeEntry(disk, 'a', 30, 0), 'left'],
    ['error splat', pokeEntry(disk, 'a', 2, 0x02), 'mended'],
    ['note file-type', pokeEntry(disk, 'a', 2, 0x86), 'left'],
    ['note duplicate-name', pokeEntry(disk, 'rel', 5, 0x41, 0xa0, 0xa0), 'left'],
    ['error side-sectors', pokeEntry(disk, 'rel', 23, 0), 'mended'],
    ['error side-sectors', poke(disk, at(17, 11), 19, 3), 'mended'],
    ['error directory-overrun', link(disk, at(18, 1), at(17, 0)), 'mended'],
    ['warning sector-error', disk.apply(setErrorByte(disk, at(5, 0), 5)), 'left'],
    ['warning not-dos', Disk.open(new Uint8Array(174848)), 'left'],
  ];
  for (const [finding, damaged, outcome] of cases)
    it(`gives the ${finding}, which a repair has ${outcome}`, () => {
      assert.deepEqual(codesOf(damaged), [finding]);
      assert.equal(differing(damaged.apply(repairDisk(damaged)), outcome === 'mended' ? disk : damaged), 0);
    });
});

describe('a manifest', () => {
  const sources = { files: (name: string) => [file(name, 1000)], bytes: () => pattern(300) };
  const master = (manifest: object) => masterDisk(parseManifest(JSON.stringify(manifest)), sources);

  it('places files by its interleave, their own and their start, and keeps a start for a later file', () => {
    const files = ['a', { source: 'b', interleave: 1, track: 20 }, { source: 'c', track: 17, sector: 4 }];
    const disk = master({ interleave: 4, files });
    assert.deepEqual(
      ['a', 'b', 'c'].map((name) => placesOf(disk, name)),
      ['17/0 17/5 17/9 17/13', '20/0 20/1 20/2 20/3', '17/4 17/8 17/12 17/16'],
    );
  });

  it('sets what an entry shows, and writes raw sectors that files keep clear of', () => {
    const disk = master({
      name: 'demo',
      id: 'ab cd',
      files: [{ art: '--' }, { source: 'a', name: 'x', type: 'usr', locked: true, blocks: 300, loadAddress: '$c000' }],
      sectors: [
        { track: 17, sector: 0, source: 'raw', offset: 2, allocate: false },
        { track: 1, sector: 0, text: 'hi', error: 23 },
      ],
    });
    assert.deepEqual(
      disk.entries.map(({ bytes, blocks }) => [bytes[2], bytes[4], blocks]),
      [
        [0x80, 0, 0],
        [0xc3, 2, 300],
      ],
    );
    assert.deepEqual([Buffer.from(disk.id).toString(), ...dataOn(disk, 'x').subarray(0, 2)], ['AB CD', 0, 0xc0]);
    assert.deepEqual(disk.bytes.slice(0x15002, 0x15002 + 300), pattern(300));
    assert.deepEqual([disk.bam.isFree(at(17, 1)), disk.bam.isFree(at(1, 0)), disk.errors[0]], [true, false, 5]);
  });

  it('names the key that is wrong', () => {
    for (const [manifest, message] of [
      [{ files: [{ source: 'a', interleave: 0 }] }, /files\[0\]\.interleave must be a whole number from 1 to 39/],
      [{ files: [{ source: 'a', sector: 1 }] }, /files\[0\]: A start sector needs a track/],
      [{ sectors: [{ track: 17, sector: 20, source: 'x' }] }, /runs into 18\/0/],
      [{ sectors: [{ track: 35, sector: 16, source: 'x' }] }, /past the end/],
      [{ sectors: [0, 0].map(() => ({ track: 1, sector: 0, hex: '01' })) }, /sectors\[1\].*in use/],
      [{ tracks: 43 }, /35 to 42 tracks/],
      [{ nmae: 'x' }, /nmae is not a known key/],
    ] as const)
      assert.throws(() => master(manifest), message);
    assert.equal(master({ format: 'g64' }).format, blankDisk({ format: 'g64' }).format);
  });
});
