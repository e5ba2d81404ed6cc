// Searching a disk or an archive, and the listings that a disk is unpacked to.
import assert from 'node:assert/strict';
import { collectionSearch, importFiles, openContainer, textToPetscii, tokenize, unpackDisk } from '../../../core';
import type { CollectionQuery, DialectName } from '../../../core';
import { ListingSearch } from '../../../core/contents/listing-search';
import { at, cvt, diskOf, entryOn, file, poke, pokeEntry, t64 } from '../../support/disk/samples';

type Source = Parameters<ReturnType<typeof collectionSearch>>[0];
const hits = (query: CollectionQuery, source: Source, limit?: number) => collectionSearch(query)(source, limit);
const owners = (...given: Parameters<typeof hits>) => hits(...given).map(({ kind, owner }) => `${kind} ${owner}`);

describe('a search of a listing', () => {
  for (const [wanted, listing, lines, dialect] of [
    ['aab', '1 aaab\n2 aa\n3 b\n4 abab', [1]],
    ['abac', '1 ababac\n2 abaabac\n3 abacx\n4 abcac', [1, 2, 3]],
    ['aabaaa c', '1 aabaaabaaac', [1]],
    ['12', '12 a\n13 a\n1 2', [12, 1]],
    ['Print "hi', '1 print"Hi\n2 "{$99}"hi\n3 "":print "HI"', [1, 3]],
    ['end', '1 end\n2 "{$80}"\n3 ""end', [1, 3]],
    ['go', '1 go', [1]],
    ['hires1', '1 hires 1\n2 hires 2', [1], 'simons'],
    ['rgr', '1 rgr', [1], '3.5'],
    ['concat', '1 rgr', [], '3.5'],
    ['fast:', '1 fast:', [1], '7.0'],
    ['%', '1 fast', [], '7.0'],
  ] as [string, string, number[], DialectName?][])
    it(`finds ${wanted} in ${JSON.stringify(listing)}`, () =>
      assert.deepEqual(
        new ListingSearch(wanted).linesOf(tokenize(listing, { dialect })).map(({ number }) => number),
        lines,
      ));
});

describe('a search of a disk', () => {
  const basic = tokenize('10 print "needle"');
  const text = textToPetscii('0123456789abcdef Needle 0123456789abcdef');
  const disk = poke(
    diskOf([file('needle', basic), file('notes', text, { type: 'SEQ' })]),
    at(1, 0),
    1,
    ...textToPetscii('needle'),
  );

  it('gives whole hits, and not again the bytes of a name or a line', () => {
    const found = hits({ name: 'need', same: { data: text }, basic: 'needle', text: 'needle' }, disk);
    assert.deepEqual(found, [
      { kind: 'name', slot: 0, owner: '"needle"' },
      { kind: 'same', slot: 1, owner: '"notes"' },
      { kind: 'basic', slot: 0, owner: '"needle"', line: 10, excerpt: '10 print "needle"' },
      {
        kind: 'text',
        owner: 'no file',
        place: { block: at(1, 0), offset: 1, length: 6 },
        excerpt: `·needle${'·'.repeat(12)}`,
      },
      {
        kind: 'text',
        slot: 1,
        owner: '"notes"',
        place: { block: entryOn(disk, 'notes').start, offset: 19, length: 6 },
        excerpt: '56789abcdef Needle 0123456789a',
      },
    ]);
  });

  it('finds bytes in the directory if no name was found', () =>
    assert.deepEqual(owners({ name: 'none', hex: '4e 4f 54 45 53' }, disk), ['hex the directory']));

  it('stops at its limit, of 1,000 by default', () => {
    assert.deepEqual(owners({ name: 'n', text: 'needle' }, disk, 1), ['name "needle"']);
    assert.equal(hits({ hex: '00' }, disk).length, 1000);
  });

  it('takes only a PRG that starts as BASIC does for a program', () => {
    const moved = (loadAddress: number) => tokenize('1 a', { loadAddress });
    const files = [
      file('seq', moved(0x801), { type: 'SEQ' }),
      file('three', moved(0x803)),
      file('four', moved(0x804)),
      file('short', moved(0x801).slice(0, 7)),
      file('shorter', moved(0x801).slice(0, 6)),
      file('code', tokenize(';@load $c000\n1 5')),
    ];
    assert.deepEqual(owners({ basic: '1' }, diskOf(files)), ['basic "three"', 'basic "short"']);
  });

  it('takes GEOS files for the same whatever their names, and for no other file', () => {
    const [one, two, other] = [cvt('One', 300), cvt('Two', 300), cvt('Three', 301)].map(
      (bytes) => importFiles('a.cvt', bytes)[0],
    );
    const mixed = diskOf([one, other, file('plain', two.data)]);
    assert.deepEqual(
      [two, { data: two.data }].map((same) => hits({ same }, mixed).map(({ slot }) => slot)),
      [[0], [2]],
    );
  });

  it('compares GEOS files from their info block on', () => {
    const [one] = importFiles('a.cvt', cvt('One', 300));
    assert.deepEqual(hits({ same: { ...one, data: one.data.with(254, 9) } }, diskOf([one])), []);
  });

  it('compares the whole of a file, and none that starts nowhere', () => {
    const long = file('long', 600);
    const both = pokeEntry(diskOf([long, file('lost', 5)]), 'lost', 3, 99);
    assert.deepEqual(
      [owners({ same: long }, both), owners({ same: { data: long.data.with(599, 0) } }, both)],
      [['same "long"'], []],
    );
  });

  it('reads no more than four times the disk, however its files are tangled', () => {
    const big = file('big', 254 * 600);
    let tangled = diskOf([big, ...[...'abcde'].map((name) => file(name, 1))]);
    const { track, sector } = entryOn(tangled, 'big').start;
    for (const name of 'abcde') tangled = pokeEntry(tangled, name, 3, track, sector);
    assert.equal(hits({ same: big }, tangled).length, 4);
  });

  for (const query of [{ name: '' }, { same: { data: new Uint8Array() } }])
    it(`needs something in ${Object.keys(query)}`, () =>
      assert.throws(() => collectionSearch(query), { message: 'There is nothing to search for.' }));
});

describe('a search of an archive', () => {
  const archive = openContainer(t64({ A: textToPetscii('xxx'), B: tokenize('1 xx') }));

  it('finds each place, up to its limit', () => {
    const first = { kind: 'text', slot: 0, owner: '"a"', excerpt: 'xxx' };
    assert.deepEqual([hits({ text: 'xx' }, archive, 2), hits({ text: 'xx' }, archive).length], [[first, first], 3]);
  });

  it('finds names and lines', () =>
    assert.deepEqual(owners({ name: 'a', basic: 'xx' }, archive), ['name "a"', 'basic "b"']));
});

describe('an unpacked disk', () => {
  it('has a listing for each program that is not mostly machine code', () => {
    const stub = (byte: string, count: number) => tokenize(`1 sys2061\n;@data${` ${byte}`.repeat(count)}`);
    const programs = {
      half: stub('60', 14),
      more: stub('60', 15),
      padded: stub('00', 99),
      empty: tokenize(''),
      code: tokenize(';@load $c000\n1 5'),
    };
    const { files } = unpackDisk(diskOf(Object.entries(programs).map(([name, bytes]) => file(name, bytes))));
    assert.deepEqual(
      [...files.keys()].filter((name) => /\.(bas|prg)$/.test(name)),
      ['half.bas', 'more.prg', 'padded.bas', 'empty.prg', 'code.prg'],
    );
  });
});
