import assert from 'node:assert/strict';
import { findDeleted, nameText, readDeleted, readFile, scratchFiles, setErrorByte } from '../../../../core';
import { textToPetscii, undelete, undeleteFiles, type Disk } from '../../../../core';
import { at, diskOf, file, link, namesOn, poke, pokeEntry } from '../../../support/disk/samples';
import { allocate, diskWith, failure, filled, geosFile, listOf, outcome } from '../../../support/disk/views';
import { placed, relative } from '../../../support/disk/views';

const BLANK = diskOf([]);
const SOUND = diskWith({ one: '5/0,1,2', two: '6/0,1,2' });
const scratch = (disk: Disk, ...slots: number[]) => disk.apply(scratchFiles(disk, slots));
const GONE = scratch(SOUND, 0);
const found = (disk: Disk) =>
  findDeleted(disk).map(
    (each) =>
      `${each.slot ?? '-'} ${nameText(each)} ${each.type} [${listOf(each.blocks)}] ${each.grade}: ${each.reason}`,
  );
const CERTAIN = 'certain: it is whole, and as long as its entry says';
/** The file "two" moves to this block, and ends there. */
const overwritten = (disk: Disk, track: number, sector: number) =>
  poke(pokeEntry(disk, 'two', 3, track, sector), at(track, sector), 0, 0, 99);
const withSecond = (added: Parameters<typeof placed>[1], blocks: string) =>
  diskWith({ two: '6/0' }, placed(BLANK, added, blocks));

describe('a scratched entry', () => {
  it('is graded by what is left of its chain', () => {
    const cases: [Disk, string][] = [
      [GONE, `[5/0 5/1 5/2] ${CERTAIN}`],
      [overwritten(GONE, 5, 0), '[] lost: its first block now belongs to "two"'],
      [overwritten(GONE, 5, 2), '[5/0 5/1] doubtful: "two" has overwritten it from 5/2 on'],
      [link(GONE, at(5, 0), at(6, 0)), '[5/0] doubtful: "two" has overwritten it from 6/0 on'],
      [poke(GONE, at(18, 1), 3, 9, 0), '[] lost: its first block is empty'],
      [link(GONE, at(5, 1), at(5, 0)), '[5/0 5/1] doubtful: 5/1 links to 5/0, making a loop'],
      [poke(GONE, at(18, 1), 30, 1), '[5/0 5/1 5/2] doubtful: it had 1 block, and 3 are linked now'],
      [poke(GONE, at(5, 0), 0, ...filled(256, 5)), '[5/0 5/5] doubtful: it had 3 blocks, and 2 are linked now'],
      [GONE.apply(setErrorByte(GONE, at(5, 2), 5)), '[5/0 5/1 5/2] doubtful: 5/2 cannot be read'],
    ];
    assert.deepEqual(
      cases.map(([disk]) => found(disk)[0]),
      cases.map(([, line]) => `0 one PRG ${line}`),
    );
  });

  it('is only likely if another with a true count fits its blocks', () => {
    const rival = (count: number) =>
      found(poke(poke(GONE, at(18, 1), 67, 5, 1, 0x58, ...filled(15, 0xa0)), at(18, 1), 94, count));
    assert.deepEqual(rival(2), [
      '0 one PRG [5/0 5/1 5/2] likely: it is whole, but the scratched "x" fits the same blocks',
      '2 x PRG [5/1 5/2] likely: it is whole, but the scratched "one" fits the same blocks',
    ]);
    assert.equal(rival(3)[0], `0 one PRG [5/0 5/1 5/2] ${CERTAIN}`);
  });

  it('was a SEQ if its first two blocks are text', () => {
    const typeOf = (data: Uint8Array) => findDeleted(scratch(diskOf([file('a', data)]), 0))[0].type;
    const text = filled(600, 0x41).with(0, 0x0d).with(1, 0x0a);
    assert.deepEqual(
      [text, text.with(508, 1), filled(1, 0x41), text.with(507, 0x0b), text.with(5, 0x0e), filled(0, 0)].map(typeOf),
      ['SEQ', 'SEQ', 'SEQ', 'PRG', 'PRG', 'PRG'],
    );
  });

  it('was a REL if it has a record length and a side sector, and is read as one', () => {
    const gone = scratch(withSecond(relative('rel', 300, 1), '8/0,1,2'), 0);
    assert.deepEqual(found(gone), [`0 rel REL [8/0 8/2 8/1] ${CERTAIN}`]);
    assert.deepEqual(readDeleted(gone, findDeleted(gone)[0]), relative('rel', 300, 1));
    for (const disk of [poke(gone, at(18, 1), 23, 0), poke(gone, at(18, 1), 21, 99), poke(gone, at(18, 1), 21, 6, 0)])
      assert.equal(findDeleted(disk)[0].type, 'PRG');
    const sideless = poke(pokeEntry(gone, 'two', 3, 8, 1), at(8, 1), 0, 0, 99);
    assert.equal(found(sideless)[0], '0 rel REL [8/0 8/2] doubtful: "two" has overwritten it from 8/1 on');
  });

  it('of GEOS has the type in its info block, and is lost with any of its parts', () => {
    const sound = withSecond(geosFile('Doc', [300, 20]), '7/0,1,2,3,4');
    const gone = scratch(sound, 0);
    assert.deepEqual(found(gone), [`0 Doc USR [7/4 7/0 7/1 7/2 7/3] ${CERTAIN}`]);
    const { locked, ...original } = readFile(sound, 0);
    assert.deepEqual(readDeleted(gone, findDeleted(gone)[0]), { ...original, data: original.data.with(0, 0) });
    assert.deepEqual(
      [0x80, 0x81, 0x82, 0x84].map((type) => findDeleted(poke(gone, at(7, 0), 0x44, type))[0].type),
      ['USR', 'SEQ', 'PRG', 'USR'],
    );
    const lost = overwritten(gone, 7, 3);
    assert.equal(found(lost)[0], '0 Doc USR [] lost: "two" has overwritten it from 7/3 on');
    assert.equal(readDeleted(lost, findDeleted(lost)[0]).data.length, 0);
    const plain = overwritten(scratch(withSecond(geosFile('Seq', 300), '7/0,1,2'), 0), 7, 2);
    assert.equal(found(plain)[0], '0 Seq USR [] lost: "two" has overwritten it from 7/2 on');
  });

  it('is read as far as it is left', () => {
    const partly = overwritten(GONE, 5, 2);
    assert.deepEqual(readDeleted(partly, findDeleted(partly)[0]), file('one', readFile(SOUND, 0).data.slice(0, 508)));
  });
});

describe('a chain with no entry', () => {
  const pair = (track: number, end = [0, 9, 1]) => poke(poke(BLANK, at(9, 0), 0, track, 1, 1), at(track, 1), 0, ...end);
  const END = 'doubtful: a whole chain with no entry; it may be the end of a longer file';

  it('counts if its second block is within two tracks, and is likely while it is allocated', () => {
    for (const track of [7, 9, 11]) assert.deepEqual(found(pair(track)), [`- found 9-0 PRG [9/0 ${track}/1] ${END}`]);
    assert.deepEqual([found(pair(6)), found(pair(12))], [[], []]);
    assert.deepEqual(found(allocate(pair(9), '9/0')), [`- found 9-0 PRG [9/0 9/1] ${END}`]);
    assert.deepEqual(found(allocate(pair(9), '9/0,1')), [
      '- found 9-0 PRG [9/0 9/1] likely: a whole chain with no entry; it is still allocated',
    ]);
    const unmapped = poke(poke(diskOf([], { tracks: 42 }), at(41, 0), 0, 41, 1, 1), at(41, 1), 0, 0, 9, 1);
    assert.deepEqual(found(unmapped), [`- found 41-0 PRG [41/0 41/1] ${END}`]);
  });

  it('must end properly, off the directory track, and touch no file, listed or scratched', () => {
    assert.equal(found(pair(9, [0, 2, 1])).length, 1);
    const none = [pair(9, [0, 1, 2]), pair(9, [99, 9, 1]), poke(BLANK, at(18, 9), 0, 0, 2, 1)];
    assert.deepEqual([...none, poke(SOUND, at(5, 9), 0, 5, 1, 1)].flatMap(found), []);
    assert.equal(found(poke(GONE, at(5, 9), 0, 5, 1, 1)).length, 1);
  });

  it('of one block counts if nothing follows its end', () => {
    const lone = (...bytes: number[]) => found(allocate(poke(BLANK, at(9, 0), 0, ...bytes), '9/0'));
    for (const last of [3, 254]) assert.deepEqual(lone(0, last, 2, 2), [`- found 9-0 PRG [9/0] ${END}`]);
    assert.deepEqual([lone(0, 3, 2, 2, 2), lone(0, 255, 2, 2)], [[], []]);
  });

  it('is likely if it starts with a BASIC line of 5 to 249 bytes', () => {
    const program = (load: number, length: number, end = 0) => {
      const next = load + length;
      const disk = poke(BLANK, at(9, 0), 0, 0, 255, load & 255, load >> 8, next & 255, next >> 8, ...filled(250, 0x41));
      return found(poke(disk, at(9, 0), 3 + length, end));
    };
    for (const lines of [program(0x801, 5), program(0x1c01, 249)])
      assert.deepEqual(lines, [
        '- found 9-0 PRG [9/0] likely: a whole chain with no entry; it starts as a BASIC program does',
      ]);
    assert.deepEqual([program(0x801, 4), program(0x801, 250), program(0x802, 9), program(0x801, 9, 1)].flat(), []);
  });
});

describe('undeleting', () => {
  const back = (disk: Disk, options = {}) => outcome(disk, undelete(disk, findDeleted(disk)[0], options));

  it('restores the type byte and the BAM, with a new name and type if they are given', () => {
    assert.deepEqual(back(GONE), ['Undelete "one"', '18/1+2 82, takes 5/0 5/1 5/2']);
    assert.deepEqual(back(GONE, { name: textToPetscii('x'), type: 'USR' }), [
      'Undelete "x"',
      '18/1+2 83, 18/1+5 58a0a0, takes 5/0 5/1 5/2',
    ]);
  });

  it('ends a broken or overwritten chain, and warns', () => {
    const changes = '5/1+0 00ff, 18/1+2 82, 18/1+30 02, takes 5/0 5/1';
    assert.deepEqual(back(link(GONE, at(5, 1), at(99, 0))).slice(1), [
      changes,
      '"one" may be wrong or incomplete: 5/1 links to 99/0, which does not exist.',
    ]);
    assert.equal(back(overwritten(GONE, 5, 2))[1], changes);
  });

  it('lists a chain with no entry last', () => {
    const disk = poke(GONE, at(18, 1), 3, 0);
    const mended = disk.apply(undelete(disk, findDeleted(disk)[0]));
    assert.deepEqual([namesOn(mended), readFile(mended, 2).data], [['two', 'found 5-0'], readFile(SOUND, 0).data]);
  });

  it('numbers a name in use within 16 characters', () => {
    const nameAfter = (...names: string[]) => back(scratch(diskOf(names.map((name) => file(name, 9))), 0))[0];
    assert.equal(nameAfter('a{$a0}x'), 'Undelete "a{$a0}x"');
    assert.equal(nameAfter('a{$a0}x', 'a', 'a-2'), 'Undelete "a-3"');
    assert.equal(nameAfter('abcdefghijklmnop', 'abcdefghijklmnop'), 'Undelete "abcdefghijklmn-2"');
  });

  it('is refused for a lost file, a name in use, and a slot or block that has been taken since', () => {
    const [one] = findDeleted(GONE);
    const taken = 'refused: "one" cannot be undeleted: another file has taken its place.';
    assert.deepEqual(
      [
        () => back(overwritten(GONE, 5, 0)),
        () => back(GONE, { name: textToPetscii('two') }),
        () => undelete(diskWith({ new: '9/0' }, GONE), one),
        () => undelete(overwritten(GONE, 5, 2), one),
      ].map(failure),
      [
        'refused: "one" cannot be undeleted: its first block now belongs to "two".',
        'refused: A file named "two" already exists on this disk.',
        taken,
        taken,
      ],
    );
  });

  it('ranks files as certain, likely, doubtful and lost', () => {
    const disk = scratch(diskWith({ a: '1/0', b: '2/0', c: '3/0' }), 0, 1, 2);
    const [a, b, c] = findDeleted(disk);
    const { restored } = undeleteFiles(disk, [{ ...a, grade: 'doubtful' }, { ...b, grade: 'likely' }, c]);
    const { refusals } = undeleteFiles(disk, [{ ...a, grade: 'lost', reason: 'gone' }, b, { ...b, grade: 'doubtful' }]);
    assert.deepEqual(
      [restored.map(nameText), refusals.map((text) => text[1])],
      [
        ['c', 'b', 'a'],
        ['b', 'a'],
      ],
    );
  });

  it('takes several files from the surest down, chains with no entry last, and goes on after a refusal', () => {
    let disk = scratch(diskWith({ a: '1/0', b: '2/0', c: '3/0', d: '4/0', e: '9/0' }), 0, 1, 2, 3, 4);
    disk = poke(poke(poke(disk, at(18, 1), 3, 10), at(18, 1), 62, 9), at(18, 1), 131, 0);
    disk = poke(poke(disk, at(1, 0), 0, ...filled(256, 0)), at(9, 0), 2, 1, 8, 6, 8, 0, 0, 0);
    const files = findDeleted(disk);
    const { label, restored, refusals, warnings } = undeleteFiles(disk, files.toReversed(), { type: 'USR' });
    assert.deepEqual(
      [label, restored.map((each) => `${nameText(each)} ${each.type} ${each.grade}`), refusals, warnings],
      [
        'Undelete',
        ['d USR certain', 'c USR certain', 'b USR doubtful', 'found 9-0 USR likely'],
        ['"a" cannot be undeleted: its first block is empty.'],
        ['"b" may be wrong or incomplete: it had 9 blocks, and 1 is linked now.'],
      ],
    );
    assert.match(
      failure(() => undeleteFiles(disk, files, { name: filled(17, 0x41) }))!,
      /^The name .* the most is 16/,
    );
  });
});
