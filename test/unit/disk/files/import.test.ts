import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { importFiles, nameText, textFile, type DiskFile } from '../../../../core';
import { concatBytes } from '../../../../core/bytes';
import { isHostText } from '../../../../core/disk/files/import';
import { cvt, file, p00, pattern } from '../../../support/disk/samples';
import { failure, filled, hexOf, latin, range } from '../../../support/disk/views';

const summary = (each: DiskFile) =>
  [nameText(each), each.type, each.recordLength, hexOf(each.data), each.damage].filter(Boolean).join(' ');

describe('a T64', () => {
  /** Room for four entries, then the bytes 0 to 7 from offset 192. Each entry loads at $1000 unless it is told. */
  function tape(
    entries: { from: number; size?: number; kind?: number; type?: number; load?: number; name?: string }[],
    slots = 4,
  ) {
    const head = Buffer.alloc(192);
    head.write('C64 tape image file');
    head.writeUInt16LE(slots, 34);
    entries.forEach(({ from, size = 2, kind = 1, type = 0x82, load = 0x1000, name = 'A' }, i) => {
      const entry = head.subarray(64 + i * 32);
      entry.set([kind, type, load & 255, load >> 8, (load + size) & 255, (load + size) >> 8]);
      entry.writeUInt32LE(192 + from, 8);
      entry.write(name, 16, 'latin1');
    });
    return concatBytes([head, range(0, 7)]);
  }
  const read = (...given: Parameters<typeof tape>) => importFiles('a', tape(...given)).map(summary);

  it('has programs and sequential files, whose names may be padded in any way', () => {
    assert.deepEqual(
      read([
        { from: 4, name: 'A B \xa0\0 ' },
        { from: 0, type: 0x81, name: 'SIXTEEN LETTERS.' },
        { from: 2, load: 0xffff },
      ]),
      ['a b PRG 00100405', 'sixteen letters. SEQ 0001', 'a PRG ffff0203'],
    );
  });

  it('ends a file with a false length at the next, or at the end of the archive', () => {
    assert.deepEqual(
      read([
        { from: 0, size: 9 },
        { from: 2, size: 0 },
        { from: 4, size: 1 },
        { from: 5, size: 0xb3c6 },
      ]),
      ['a PRG 00100001', 'a PRG 00100203', 'a PRG 001004', 'a PRG 0010050607'],
    );
    assert.deepEqual(read([{ from: 6, size: 3 }, { from: 8 }, { from: 9, size: 0 }]), [
      'a PRG 00100607 the archive ends after 2 of its 3 bytes',
      ...Array(2).fill('a PRG 0010 its data lies past the end of the archive'),
    ]);
  });

  it('passes over free, spare and repeated slots, and reads no entry from data or beyond its count', () => {
    const FIRST = ['a PRG 00100001'];
    for (const other of [{ from: 1, kind: 0 }, { from: 0 }, { from: 8, size: 0 }, { from: -96 }, { from: 4, kind: 3 }])
      assert.deepEqual(read([{ from: 0 }, other]), FIRST);
    for (const slots of [0, 1]) assert.deepEqual(read([{ from: 0 }, { from: 2 }], slots), FIRST);
    assert.deepEqual(
      [-65, -64].map((from) => read([{ from }, { from: 2 }]).length),
      [1, 2],
    );
  });

  it('is refused with its reason', () => {
    assert.deepEqual(
      [tape([]).subarray(0, 95), tape([]).subarray(0, 96), pattern(99)].map((bytes) =>
        failure(() => importFiles('a.T64', bytes)),
      ),
      [
        'The T64 file ends inside its header.',
        'The T64 archive holds no tape files. It may be an emulator’s snapshot.',
        'Not a T64 archive: it lacks the signature.',
      ],
    );
  });
});

describe('a host file', () => {
  it('that is a P00 has its type from its ending, and its name up to a zero', () => {
    const bytes = p00('AB\xa0\0C', filled(1, 7), 9);
    assert.deepEqual(
      ['a.d00', 'a.S01', 'a.u99', 'a.r00', 'a.p00', 'a'].flatMap((name) => importFiles(name, bytes).map(summary)),
      ['DEL', 'SEQ', 'USR', 'REL 9', 'PRG', 'PRG'].map((type) => `ab ${type} 07`),
    );
    assert.deepEqual(importFiles('a.s00.gz', gzipSync(p00('SEVENTEEN LETTERS', filled(0, 0)))).map(summary), [
      'seventeen letter SEQ',
    ]);
    assert.equal(
      failure(() => importFiles('a', bytes.subarray(0, 25))),
      'The P00 file ends inside its header.',
    );
    assert.deepEqual(importFiles('a.usr', bytes), [file('a', bytes, { type: 'USR' })]);
  });

  it('that is plain has its name, cut to 16 characters, and any record length', () => {
    assert.deepEqual(
      ['a very long name.bin', 'db.30.rel'].flatMap((name) => importFiles(name, pattern(3))),
      [file('a very long name', pattern(3)), file('db', pattern(3), { type: 'REL', recordLength: 30 })],
    );
  });

  it('that is a CVT has the type and lock of its entry, and must be whole', () => {
    const [plain, vlir] = [cvt('Sixteen letters.', 9), cvt('Doc', [9, 300])];
    const described = (type: number) =>
      importFiles('a', plain.with(0, type)).map((each) => `${nameText(each)} ${each.type} ${each.locked}`);
    assert.deepEqual(
      [0x80, 0xc1, 0x82, 0x84].flatMap(described),
      ['USR false', 'SEQ true', 'PRG false', 'USR false'].map((rest) => `Sixteen letters. ${rest}`),
    );
    const [short, odd] = [
      'The CVT file ends inside its header.',
      'The CVT file’s directory entry or info block is not that of a GEOS file.',
    ];
    const cases: [Uint8Array, string?][] = [
      [plain.with(33, 0), 'Not a CVT file: it lacks the GEOS signature.'],
      [plain.subarray(0, 507), short],
      [plain.subarray(0, 508)],
      [vlir.subarray(0, 761), short],
      [vlir.subarray(0, -1), 'The CVT file ends inside record 1.'],
      [vlir.with(511, 0).subarray(0, 762 + 508)],
      ...[
        [22, 0],
        [21, 2],
        [254, 4],
        [255, 20],
      ].map(([offset, byte]): [Uint8Array, string] => [vlir.with(offset, byte), odd]),
    ];
    for (const [bytes, message] of cases)
      assert.equal(
        failure(() => importFiles('a.cvt', bytes)),
        message,
      );
  });

  it('is text by its ending, or if it has lines and nothing unprintable', () => {
    const cases = [
      ['a.NFO', '\0'],
      ['a', 'a\tb\n'],
      ['a', 'ab'],
      ['a', 'a\x08\n'],
      ['a.seq', 'a\n'],
    ];
    assert.deepEqual(
      cases.map(([name, text]) => isHostText(name, latin(text))),
      [true, true, false, false, false],
    );
  });

  it('that is text becomes PETSCII, with stand-ins that look alike, unless it has only returns', () => {
    const converted = (text: string) => summary(textFile('a.TXT', Buffer.from(text)));
    assert.deepEqual(['a\r', 'a\r\n\r\t{3 clr}', 'a'].map(converted), [
      'a SEQ 610d',
      'a SEQ 410d0d09939393',
      'a SEQ 41',
    ]);
    assert.equal(
      converted('}{|`‘’“”–—É😀a'),
      `a SEQ 2928dd${hexOf(latin(`'''""--`))}c53f41 stand-ins take the place of 12 characters that PETSCII lacks`,
    );
    assert.equal(converted('`'), 'a SEQ 27 stand-ins take the place of 1 character that PETSCII lacks');
  });
});
