import assert from 'node:assert/strict';
import { blankDisk, type BlankOptions } from '../../../core';
import { Geometry } from '../../../core/disk/geometry';
import { parseHexBytes, parseHexPattern } from '../../../core/disk/hex-text';
import { parseBlock, parseHeader, parseNumber, parseStart } from '../../../core/disk/typed';
import { someOf, within } from '../../../core/disk/wording';
import { at } from '../../support/disk/samples';
import { failure, latin, textOf } from '../../support/disk/views';

describe('what a user types', () => {
  it('is a number in decimal or hexadecimal, or a track and sector', () => {
    assert.deepEqual([' 10 ', '$0a', '0X0A'].map(parseNumber), [10, 10, 10]);
    assert.deepEqual(['18/1', ' 18 , 1', '$12 1'].map(parseBlock), [at(18, 1), at(18, 1), at(18, 1)]);
    assert.deepEqual(parseStart('7'), { track: 7, sector: undefined });
    for (const text of ['7', '1/2/3', '1/', ''])
      assert.equal(
        failure(() => parseBlock(text)),
        'Give a track and sector such as 18/0.',
      );
    for (const text of ['-1', '0a', '$'])
      assert.equal(
        failure(() => parseNumber(text)),
        'Give a number such as 10, $0a or 0x0a.',
      );
  });

  it('is a header whose ID follows the last comma', () => {
    assert.deepEqual(
      [parseHeader('a'), parseHeader('a,b,cd'), parseHeader(',cd'), parseHeader('a,c', true), parseHeader('a', true)],
      [
        { name: latin('A') },
        { name: latin('A,B'), id: latin('CD') },
        { name: undefined, id: latin('CD') },
        { name: latin('a'), id: latin('C') },
        { name: latin('a') },
      ],
    );
  });

  it('is bytes in hexadecimal, with wildcards only in a search', () => {
    assert.deepEqual(parseHexPattern('$a9,0x1F 7 c0?? '), [0xa9, 0x1f, 7, 0xc0, undefined]);
    assert.deepEqual(
      ['abc', 'g'.repeat(50), 'a?', '??'].map((text) => failure(() => parseHexBytes(text))),
      [
        '"abc" is not hexadecimal bytes.',
        `"${'g'.repeat(40)}" is not hexadecimal bytes.`,
        '"a?" is not a byte; ?? stands for any.',
        '?? can only be searched for.',
      ],
    );
  });
});

describe('a message', () => {
  it('names four things and counts the rest', () => {
    assert.deepEqual([someOf([...'abcd']), someOf([...'abcde'])], ['a, b, c, d', 'a, b, c, d and 1 more']);
  });

  it('gains a place only if it is meant for the user', () => {
    assert.equal(
      failure(() => within('a.txt', () => parseHexBytes('??'))),
      'a.txt: ?? can only be searched for.',
    );
    assert.throws(() => within('a.txt', () => assert.fail('bug')), { message: 'bug' });
  });
});

describe('a new disk', () => {
  it('has the ID 00, and a SpeedDOS BAM from 40 tracks on', () => {
    const facts = (options: BlankOptions) => {
      const { bam, id, geometry } = blankDisk(options);
      return `${geometry.tracks} ${bam.blocksFree} ${bam.extension} ${textOf(id)}`;
    };
    assert.deepEqual(
      [
        { tracks: 39 },
        { tracks: 40 },
        { tracks: 42, bam: 'standard' } as const,
        { format: 'd81', tracks: 80 } as const,
      ].map(facts),
      [
        '39 664 undefined 00\xa02A',
        '40 749 speeddos 00\xa02A',
        '42 664 undefined 00\xa02A',
        '80 3160 undefined 00\xa03D',
      ],
    );
  });

  it('is refused a size or BAM that its format lacks', () => {
    const cases: [BlankOptions, string][] = [
      [{ tracks: 34 }, 'A D64 has 35 to 42 tracks, not 34.'],
      [{ tracks: 35.5 }, 'A D64 has 35 to 42 tracks, not 35.5.'],
      [{ format: 'g64', tracks: 43 }, 'A G64 has 35 to 42 tracks, not 43.'],
      [{ format: 'd71', tracks: 35 }, 'A D71 has 70 tracks, not 35.'],
      [{ tracks: 39, bam: 'dolphindos' }, 'A dolphindos BAM needs a 1541 disk of at least 40 tracks.'],
      [{ format: 'd71', bam: 'speeddos' }, 'A speeddos BAM needs a 1541 disk of at least 40 tracks.'],
    ];
    for (const [options, message] of cases)
      assert.equal(
        failure(() => blankDisk(options)),
        message,
      );
  });

  it('has sectors only on its tracks, with whole numbers', () => {
    const geometry = Geometry.of('1571');
    assert.deepEqual(
      [0, 1, 35, 36, 70, 71].map((track) => geometry.sectorsOn(track)),
      [0, 21, 17, 21, 17, 0],
    );
    assert.deepEqual(
      [-1, 0.5, 20, 21].map((sector) => geometry.has(at(1, sector))),
      [false, false, true, false],
    );
  });
});
