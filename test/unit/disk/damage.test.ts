import assert from 'node:assert/strict';
import * as halftrack from '../../../core';
import { at, chainOn, dataOn, diskOf, entryOn, file, link, namesOn, poke, pokeEntry } from '../../support/disk/samples';

const {
  addFile,
  checkDisk,
  Disk,
  findDeleted,
  insertArt,
  readFile,
  repairDisk,
  scratchFiles,
  setAllocated,
  setErrorByte,
  undelete,
} = halftrack;

const SOUND = diskOf([file('one', 1000), file('two', 1000), file('records', 3000, { type: 'REL', recordLength: 30 })]);
const [one, two] = ['one', 'two'].map((name) => chainOn(SOUND, name));
const codes = (disk: halftrack.Disk, ...severities: string[]) =>
  checkDisk(disk)
    .filter(({ severity }) => severities.includes(severity))
    .map(({ code }) => code);
const sideSector = at(...(entryOn(SOUND, 'records').bytes.subarray(21, 23) as unknown as [number, number]));

const DAMAGE: Record<string, halftrack.Disk> = {
  loop: link(SOUND, one[2], one[0]),
  'illegal-link': link(SOUND, one[1], at(77, 1)),
  'cross-link': link(SOUND, one[1], two[2]),
  splat: pokeEntry(SOUND, 'one', 2, 0x02),
  'block-count': pokeEntry(SOUND, 'one', 30, 99),
  'bam-count': poke(SOUND, at(18, 0), 4, 3),
  'marked-free': SOUND.apply(setAllocated(SOUND, [one[1]], false)),
  'side-sectors': poke(SOUND, sideSector, 16, 1, 1),
};

describe('a damaged disk', () => {
  for (const [code, disk] of Object.entries(DAMAGE)) {
    it(`has its ${code} found at a place and mended, and keeps the other file`, () => {
      const finding = checkDisk(disk).find((each) => each.code === code);
      assert.ok(finding?.place, `found only ${codes(disk, 'error', 'warning', 'note')}`);
      const repair = repairDisk(disk, [finding.code]);
      const mended = disk.apply(repair);
      assert.deepEqual(codes(mended, 'error'), []);
      assert.ok(!codes(mended, 'warning').includes(finding.code));
      assert.deepEqual(dataOn(mended, 'two'), dataOn(SOUND, 'two'));
      assert.deepEqual(mended.undo(repair).bytes, disk.bytes);
    });
  }

  it('gives what there is of a looped file, and says why', () => {
    const { data, damage } = readFile(DAMAGE.loop, entryOn(SOUND, 'one').slot);
    assert.deepEqual(data, dataOn(SOUND, 'one').subarray(0, 3 * 254));
    assert.match(damage!, /loop/);
  });

  it('lists a directory that loops once', () => {
    assert.deepEqual(namesOn(link(SOUND, at(18, 1), at(18, 1))), namesOn(SOUND));
  });

  it('opens as far as it goes when it is cut short or too long, and saves as it was', () => {
    for (const bytes of [SOUND.bytes.subarray(0, 100_000), Buffer.concat([SOUND.bytes, Buffer.alloc(77, 5)])]) {
      const disk = Disk.open(bytes, 'x.d64');
      assert.equal(disk.warnings.length, 1);
      assert.deepEqual(dataOn(disk, 'one'), dataOn(SOUND, 'one'));
      assert.ok(Buffer.from(bytes).equals(disk.bytes));
    }
  });

  it('reports a sector error in a file', () => {
    assert.ok(checkDisk(SOUND.apply(setErrorByte(SOUND, one[0], 5))).some(({ code }) => code === 'sector-error'));
  });

  it('takes art, shared first blocks and unlisted data for intent, and repairs none of them', () => {
    let disk = SOUND.apply(insertArt(SOUND, [halftrack.textToPetscii('----'), halftrack.textToPetscii('----')]));
    disk = pokeEntry(disk, '----', 3, one[0].track, one[0].sector);
    disk = poke(disk, at(1, 0), 0, 1, 2, 3, 4);
    disk = disk.apply(setAllocated(disk, [at(1, 0)], true));
    assert.deepEqual(codes(disk, 'error', 'warning'), []);
    assert.deepEqual(repairDisk(disk).patches, []);
  });

  it("keeps a new file off a listed file's blocks that are marked free", () => {
    const disk = SOUND.apply(setAllocated(SOUND, one, false));
    assert.deepEqual(dataOn(disk.apply(addFile(disk, file('new', 20_000))), 'one'), dataOn(SOUND, 'one'));
  });
});

describe('undelete', () => {
  const scratched = SOUND.apply(scratchFiles(SOUND, [entryOn(SOUND, 'two').slot]));

  it('is certain of a file that nothing has touched, and brings it back', () => {
    const [found] = findDeleted(scratched);
    assert.equal(found.grade, 'certain');
    assert.deepEqual(scratched.apply(undelete(scratched, found)).bytes, SOUND.bytes);
  });

  it('is less sure of one whose chain is broken', () => {
    assert.notEqual(findDeleted(link(scratched, two[1], at(77, 0)))[0].grade, 'certain');
  });

  it('finds a chain that no entry names', () => {
    const orphaned = poke(SOUND, at(18, 1), 34, ...new Uint8Array(30));
    assert.deepEqual(
      findDeleted(orphaned).map(({ blocks, slot }) => [blocks, slot]),
      [[two, undefined]],
    );
  });
});
