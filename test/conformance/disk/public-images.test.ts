import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  addFile,
  addFiles,
  blankDisk,
  changeEntry,
  checkDisk,
  convertDisk,
  Disk,
  findDeleted,
  hostNames,
} from '../../../core';
import { HalftrackError, importFiles, readFile, repairDisk, replaceFile, undelete } from '../../../core';
import { sameBytes } from '../../../core/bytes';
import { isArt } from '../../../core/disk/dos/ownership';
import { blockText } from '../../../core/disk/geometry';
import { dataOn, entryOn, file } from '../../support/disk/samples';
import { extractWithCbmconvert, publicImages, readWithC1541 } from '../../support/disk/tools';
import { describeWith } from '../../support/outside';

const SNAPSHOT = 'Compyx__c64sfreeze-2.52.t64';
const isArchive = (name: string) => /\.(t64|p00)$/i.test(name);

function soundFiles(disk: Disk) {
  if (checkDisk(disk).some(({ code }) => code === 'not-dos')) return [];
  return disk.entries
    .filter((entry) => !isArt(disk, entry) && entry.type !== 'CBM')
    .map(({ slot }) => ({ slot, ...readFile(disk, slot) }))
    .filter(({ damage }) => !damage);
}

describeWith('public images', ['HALFTRACK_SHARED', 'HALFTRACK_IMAGES'], (shared, folder) => {
  const read = (name: string) => new Uint8Array(readFileSync(join(folder, name)));
  const eachDisk = (test: (disk: Disk, name: string) => void) => {
    for (const name of publicImages(shared)) if (!isArchive(name)) test(Disk.open(read(name), name), name);
  };

  it('open and save without a changed byte', () =>
    eachDisk((disk, name) => assert.ok(sameBytes(disk.bytes, read(name)) && sameBytes(disk.image, read(name)), name)));

  it('take a file with changes only to its blocks, the directory and the BAM, which undo takes back', () => {
    const added = file('halftrack test', 600);
    const refused: string[] = [];
    eachDisk((disk, name) => {
      let edit;
      try {
        edit = addFile(disk, added);
      } catch (error) {
        assert.ok(error instanceof HalftrackError && error.kind === 'refused', `${name}: ${error}`);
        return refused.push(`${name}: ${error.message}`);
      }
      const saved = Disk.open(disk.apply(edit).bytes, name);
      const entry = entryOn(saved, 'halftrack test');
      const grown = saved.directory.blocks.length > disk.directory.blocks.length ? disk.directory.blocks.slice(-1) : [];
      const allowed = [...saved.chain(entry.start).blocks, entry.place.block, ...grown, ...disk.layout.bamBlocks];
      const changed = disk.geometry.blocks.filter((block) => !sameBytes(disk.sector(block), saved.sector(block)));
      assert.deepEqual(
        changed.map(blockText).filter((each) => !allowed.map(blockText).includes(each)),
        [],
        name,
      );
      assert.ok(sameBytes(saved.errors, disk.errors) && saved.bytes.length === disk.bytes.length, name);
      assert.deepEqual(dataOn(saved, 'halftrack test'), added.data, name);
      for (const { slot, data } of soundFiles(disk)) assert.ok(sameBytes(readFile(saved, slot).data, data), name);
      assert.ok(sameBytes(disk.apply(edit).undo(edit).bytes, read(name)), name);
    });
    console.log(`Refused:\n  ${refused.join('\n  ')}`);
  });

  it('change by one byte when one byte of a sound file does', () => {
    let edits = 0;
    eachDisk((disk, name) => {
      for (const { slot, data, geos } of soundFiles(disk)) {
        const { locked } = disk.entry(slot);
        const open = locked ? disk.apply(changeEntry(disk, slot, { locked: false })) : disk;
        // A CVT starts with its directory entry and may have padding, so its info block and its end are taken.
        for (const at of data.length === 0 ? [] : [geos ? 300 : 0, data.length - 1, geos ? 400 : data.length >> 1]) {
          if (geos && at >= 508 && data.length === 762) continue;
          const changed = data.map((byte, i) => (i === at ? byte ^ 0x55 : byte));
          const result = Disk.open(open.apply(replaceFile(open, slot, changed)).bytes, name);
          // A G64 holds the byte as GCR, beside a checksum.
          const [before, after] = [open, result].map((each) => (disk.format === 'g64' ? each.data : each.bytes));
          let differing = 0;
          for (let i = 0; i < after.length; i++) if (before[i] !== after[i]) differing++;
          assert.equal(differing, 1, `${name} #${slot} at ${at}`);
          assert.ok(sameBytes(readFile(result, slot).data, changed), `${name} #${slot} at ${at}`);
          edits++;
        }
      }
    });
    console.log(`${edits} one-byte edits`);
  });

  it('give every file a host name of its own', () =>
    eachDisk((disk, name) => {
      const names = [...hostNames(disk).values()].map((each) => each.toLowerCase());
      assert.equal(new Set(names).size, disk.entries.length, name);
      for (const each of names) assert.match(each, /^[^/\\:*?"<>|\0-\x1f.][^/\\:*?"<>|\0-\x1f]*$/, name);
    }));

  it('keep their sound files through a copy, a repair and every undelete', () =>
    eachDisk((disk, name) => {
      const repaired = disk.apply(repairDisk(disk));
      assert.deepEqual(repairDisk(repaired).patches, [], name);
      const found = findDeleted(disk).filter(({ grade, slot }) => grade !== 'lost' && slot !== undefined);
      const versions = [repaired, ...found.map((each) => disk.apply(undelete(disk, each)))];
      for (const each of soundFiles(disk)) {
        for (const version of versions) assert.ok(sameBytes(readFile(version, each.slot).data, each.data), name);
        if (!each.geos && each.type !== 'REL') continue;
        const blank = blankDisk({ format: 'd81' });
        const copy = blank.apply(addFile(blank, each));
        assert.ok(sameBytes(readFile(copy, 0).data.subarray(0, each.data.length), each.data), `${name} #${each.slot}`);
        assert.deepEqual(checkDisk(copy), [], `${name} #${each.slot}`);
      }
    }));

  it('keep their sectors and errors from D64 to G64 and back, or say what is lost', () =>
    eachDisk((disk, name) => {
      if (disk.format !== 'd64') return;
      const there = convertDisk(disk, 'g64');
      const back = Disk.open(convertDisk(Disk.open(there.bytes), 'd64').bytes);
      disk.geometry.blocks.forEach((block, i) => {
        if (there.losses.some((loss) => loss.includes(` ${blockText(block)} `))) return;
        assert.equal(back.errors[i], disk.errors[i] || 1, `${name} ${blockText(block)}`);
        if (disk.errors[i] <= 1) assert.ok(sameBytes(back.sector(block), disk.sector(block)), name);
      });
    }));

  it('include archives that go onto a disk', () => {
    assert.throws(() => importFiles(SNAPSHOT, read(SNAPSHOT)), /holds no tape files/);
    for (const name of publicImages(shared).filter((each) => isArchive(each) && each !== SNAPSHOT)) {
      const [files, blank] = [importFiles(name, read(name)), blankDisk({ format: 'd81' })];
      assert.equal(blank.apply(addFiles(blank, files, { ifExists: 'duplicate' })).entries.length, files.length, name);
    }
  });

  describeWith('beside other tools', ['HALFTRACK_VICE'], (vice) => {
    it('extract to the same bytes as with c1541 or cbmconvert', () => {
      const tally = { files: 0, c1541: 0, cbmconvert: 0 };
      const others: string[] = [];
      eachDisk((disk, name) => {
        if (disk.format !== 'd64') return;
        const [path, converted] = [join(folder, name), extractWithCbmconvert(join(folder, name))];
        for (const each of soundFiles(disk)) {
          tally.files++;
          const read = readWithC1541(vice, path, each);
          const [first, second] = [read?.equals(each.data), converted.some((other) => other.equals(each.data))];
          tally.c1541 += Number(first ?? 0);
          tally.cbmconvert += Number(second);
          if (!first && !second) others.push(`${name} #${each.slot}`);
          if (!first) console.log(`Only cbmconvert agrees on ${name}: ${hostNames(disk).get(each.slot)}`);
        }
      });
      console.log(tally);
      assert.deepEqual(others, ['OpenCBM__RELFILES.d64 #143']);
    });
  });
});
