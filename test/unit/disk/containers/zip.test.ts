import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { zipSync, type Zippable } from 'fflate';
import { asDisk, Disk, nameText, openContainer, zipMembers, type Archive } from '../../../../core';
import { concatBytes } from '../../../../core/bytes';
import { filesIn, unpackForAdding } from '../../../../core/disk/containers/open';
import { readZip } from '../../../../core/disk/image/zip';
import { ark, lynx, x64, zipcode } from '../../../support/disk/containers';
import { at, cvt, diskOf, file, namesOn, p00, pattern, poke, t64 } from '../../../support/disk/samples';
import { failure, filled, latin, range } from '../../../support/disk/views';

const FILES = [file('one', 600)];
const DISK = diskOf(FILES);
const zip = (members: Zippable) => zipSync(members, { level: 0 });
/** Its track 2 is cut off. */
const NIB = concatBytes([latin('MNIB-1541-RAW\x03\0\0\x02\x03\x04\x03'), filled(236, 0), filled(0x2000, 0x55)]);
const NIB_WARNING = 'The NIB is cut off from track 2 on.';
function opened(bytes: Uint8Array, name?: string) {
  const found = openContainer(bytes, name);
  return [`${found.container}: ${filesIn(found).map(nameText)}`, ...(found instanceof Disk ? found.warnings : [])];
}

describe('a zip file’s table of contents', () => {
  const ONE = zip({ a: pattern(9) });
  const ENTRY = 30 + 1 + 9;
  function changed(offset: number, value: number, size = 2, base = ONE) {
    const bytes = Buffer.from(base);
    bytes.writeUIntLE(value, offset, size);
    return bytes;
  }
  const unpacking = (bytes: Uint8Array) => failure(() => readZip(bytes)[0].read());

  it('lists files with safe paths, past extra fields and comments', () => {
    const odd = { extra: { 1234: pattern(5) }, comment: 'note' };
    const bytes = zipSync({
      'C:\\a\\..\\b': [pattern(9), odd],
      'd/': filled(0, 0),
      '..': pattern(1),
      'd/._c': pattern(1),
      '__MACOSX/c': pattern(1),
      'd/c': pattern(3000),
    });
    for (const whole of [bytes, concatBytes([bytes, filled(0xffff, 1)])])
      assert.deepEqual(
        readZip(whole).map(({ path, size, read }) => [path, size, read()]),
        [
          ['a/b', 9, pattern(9)],
          ['d/c', 3000, pattern(3000)],
        ],
      );
    assert.equal(
      unpacking(concatBytes([bytes, filled(0x10000, 1)])),
      'The zip file is cut off: it has no table of contents.',
    );
    assert.deepEqual(readZip(zip({})), []);
  });

  it('gives the reason that a member cannot be unpacked', () => {
    const damaged = 'The zip file’s table of contents is damaged.';
    assert.deepEqual([unpacking(changed(ENTRY + 2, 0)), unpacking(changed(ONE.length - 12, 2))], [damaged, damaged]);
    const cases: [Uint8Array, string?][] = [
      [changed(ENTRY + 8, 1), 'it has a password'],
      [changed(ENTRY + 8, 0x802)],
      [changed(ENTRY + 10, 12), 'it is packed by method 12, not by deflate'],
      [changed(ENTRY + 16, 0), 'it fails its checksum'],
      [changed(ENTRY + 20, 2 ** 28, 4), 'it fails its checksum'],
      [changed(ENTRY + 20, 2 ** 28 + 1, 4), 'the zip file unpacks to more than the limit of 256 MB'],
      [changed(ENTRY + 24, 2 ** 24, 4)],
      [changed(ENTRY + 24, 2 ** 24 + 1, 4), 'it unpacks to more than the limit of 16 MB'],
      [changed(ENTRY + 42, ONE.length - 30), 'it fails its checksum'],
      [changed(ENTRY + 42, ONE.length - 29), 'it lies past the end of the zip file'],
    ];
    for (const [bytes, reason] of cases) assert.equal(unpacking(bytes), reason && `Cannot unpack a: ${reason}.`);
  });
});

describe('a zip file', () => {
  it('opens as a disk if it holds one image, in any wrapping', () => {
    const facts = (members: Zippable) => {
      const { format, container, warnings, bytes } = Disk.open(zip(members));
      return [format, container, bytes.length, ...warnings];
    };
    assert.deepEqual(facts({ 'a.x64.gz': gzipSync(x64(DISK)) }), ['d64', 'zip', 174_848]);
    assert.deepEqual(facts({ 'a.nib': NIB }), ['g64', 'zip', 684 + 7930, NIB_WARNING]);
    assert.deepEqual(facts({ 'a.d64.gz': gzipSync(DISK.bytes).subarray(0, -1) }).slice(3), [
      'The gzip data ends early or fails its checksum.',
    ]);
    assert.deepEqual(
      ([{}, { 'a.d64': NIB, 'b.g64': NIB }] as Zippable[]).map((members) => failure(() => facts(members))),
      ['The zip file holds no disk image.', 'The zip file holds several images: a.d64, b.g64.'],
    );
  });

  it('gives its one image or archive with its warnings once, or else its loose files', () => {
    assert.deepEqual(opened(zip({ 'a.nib': NIB, 'b.prg': NIB, 'c.zip': NIB })), ['zip: ', NIB_WARNING]);
    assert.deepEqual(opened(zip({ 'a.d64': concatBytes([DISK.bytes, [1, 2]]) })), [
      'zip: one',
      'The image is 2 bytes too long. They are kept, but not used.',
    ]);
    assert.deepEqual(opened(zip({ 'a.lnx': lynx(FILES) })), ['lynx: one']);
    const loose = zip({ 'x/a.seq': NIB, 'b.cvt': cvt('Doc', 9), 'c.txt': NIB });
    assert.deepEqual([opened(loose), zipMembers(loose)[0].path], [['zipped-files: a,Doc'], '']);
  });

  it('may claim 256 MB in its images, or else in its loose files', () => {
    const claiming = (name: string, size: number) => {
      const bytes = Buffer.from(zip({ [name]: filled(1, 0), 'b.prg': filled(1, 0) }));
      bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
      return failure(() => zipMembers(bytes));
    };
    const LIMIT = 'The zip file unpacks to more than the limit of 256 MB.';
    assert.deepEqual(
      [
        claiming('a.d64', 2 ** 28),
        claiming('a.d64', 2 ** 28 + 1),
        claiming('a.prg', 2 ** 28 - 1),
        claiming('a.prg', 2 ** 28),
      ],
      [undefined, LIMIT, undefined, LIMIT],
    );
  });

  it('gives a plain image to edit, and is not looked into twice', () => {
    const disk = Disk.open(gzipSync(zip({ 'a.d64': DISK.bytes })));
    assert.deepEqual([disk.gzipped, poke(disk, at(1, 0), 0, 9).bytes], [false, DISK.bytes.with(0, 9)]);
    assert.match(
      failure(() => Disk.open(zip({ 'a.d64': zip({ 'b.nib': NIB }) })))!,
      /^Not a disk image/,
    );
  });

  it('is refused with the member at fault', () => {
    const cases: [Zippable, string][] = [
      [{ 'a.txt': NIB }, 'The zip file holds no disk image and no Commodore file.'],
      [{ 'a.d64': NIB, 'b.t64': NIB }, 'The zip file holds a.d64, b.t64. Name one, as in z.zip/a.d64.'],
      [{ 'a.d64': zip({}) }, 'a.d64 is a zip file inside a zip file. Unpack it first.'],
      [{ 'x/a.d64': filled(0, 0) }, 'x/a.d64: Not a disk image: the file is empty.'],
    ];
    for (const [members, message] of cases)
      assert.equal(
        failure(() => opened(zip(members), 'z.zip')),
        message,
      );
  });
});

describe('a download', () => {
  it('is told by its contents, gzipped or not, and an ARK by its name', () => {
    assert.deepEqual(
      [
        opened(gzipSync(t64({ A: pattern(9) })), 'a.t64.gz'),
        opened(p00('B', pattern(9))),
        opened(gzipSync(ark(FILES)), 'a.ark.gz'),
        opened(NIB),
      ].flat(),
      ['t64: a', 'p00: b', 'ark: one', 'nib: ', NIB_WARNING],
    );
    assert.equal(
      failure(() => opened(pattern(9), 'a.t64')),
      'It is not the T64 archive that its name says: it does not start as one does.',
    );
    assert.equal(
      failure(() => opened(NIB.subarray(0, 99), 'a.nib')),
      'The NIB ends before its first track does.',
    );
  });

  it('of an image’s size is an archive only if it is named as one and has no header', () => {
    const archive = concatBytes([ark(FILES), filled(174_848, 0)]).subarray(0, 174_848);
    assert.deepEqual(
      [
        opened(archive, 'a.ark'),
        opened(archive, 'a'),
        opened(poke(DISK, at(1, 0), 0, ...ark(FILES).subarray(0, 30)).bytes, 'a.ark'),
      ].flat(),
      ['ark: one', 'undefined: ', 'undefined: one'],
    );
  });

  it('of an image’s size is no zip file, however it starts', () => {
    const { bytes } = poke(DISK, at(1, 0), 0, ...latin('PK\x03\x04'));
    assert.deepEqual([opened(zip({ 'a.d64': bytes })), opened(gzipSync(bytes))].flat(), ['zip: one', 'undefined: one']);
  });

  it('is unpacked for adding unless it is a plain file, a plain image or a tape', () => {
    const names = (name: string, bytes: Uint8Array) => unpackForAdding(name, bytes)?.map(nameText).join();
    const two = zip({ 'a.d64': DISK.bytes, 'b.ark': ark([file('two', 1)]) });
    assert.deepEqual(
      [names('a.x64', x64(DISK)), names('a.lnx', lynx(FILES)), names('a.zip', two)],
      ['one', 'one', 'one,two'],
    );
    const set = zipcode(DISK, 'x');
    assert.deepEqual(unpackForAdding('1!x', set['1!x'], (name) => set[name])?.map(nameText), ['one']);
    for (const name of ['a.d64', 'a.t64', 'a.p00', 'a.bin', '1!a']) assert.equal(names(name, two), undefined);
    assert.equal(names('1!x.prg', set['1!x']), undefined);
    assert.equal(
      failure(() => names('a.zip', zip({}))),
      'The zip file holds no disk image and no Commodore file.',
    );
  });

  it('is shown on a disk with its warnings, without what no disk can hold', () => {
    const torn = file('a', 1, { damage: 'it is torn' });
    const shown = (...files: Archive['files']) => {
      const disk = asDisk({ container: 'ark', files });
      return [`${disk.format} ${disk.container} "${nameText(disk)}" ${namesOn(disk)}`, ...disk.warnings];
    };
    const WARNING = '"a" may be incomplete: it is torn.';
    assert.deepEqual(shown(torn, torn), ['d64 ark "" a,a', WARNING]);
    assert.deepEqual(shown(...range(0, 2).map((n) => file(`${n}`, filled(60_000, 0)))), ['d81 ark "" 0,1,2']);
    assert.deepEqual(shown(file('big', filled(254 * 3161, 0)), torn, { ...torn, name: latin('B') }), [
      'd81 ark "" a,b',
      WARNING,
      '"b" may be incomplete: it is torn.',
      'Left out: 1 file that no disk can hold. `halftrack extract` gives all.',
    ]);
    assert.equal(asDisk(DISK), DISK);
  });
});
