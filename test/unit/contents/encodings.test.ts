// Text files, bytes and PNG files, against Node's own encoders and the formats' descriptions.
import assert from 'node:assert/strict';
import { crc32, inflateSync } from 'node:zlib';
import { concatBytes, hex, hexByte, hexWord, sameBytes } from '../../../core/bytes';
import { HalftrackError, messageOf } from '../../../core/errors';
import { C64_PALETTE } from '../../../core/palette';
import { encodePng } from '../../../core/png';
import { bytesOfCharacter, decodeText, detectText, splitLines } from '../../../core/text';
import { hexOf } from '../../support/assembly';
import { bytesOf } from '../../support/listings';

describe('a text file', () => {
  const TEXT = 'plain text, é€😀';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)!).buffer);
  const LONG = 'abc'.repeat(6000);

  for (const [title, bytes, encoding, text] of [
    ['UTF-8', Buffer.from(TEXT), 'utf-8', TEXT],
    ['UTF-8 with a mark and Ctrl-Z', Buffer.from(`\ufeff${TEXT}\x1a`), 'utf-8', TEXT],
    ['UTF-16', utf16(`\ufeff${TEXT}`), 'utf-16', TEXT],
    ['UTF-16, high byte first', utf16(`\ufeff${TEXT}`).swap16(), 'utf-16', TEXT],
    ['UTF-16 with no mark', utf16(LONG), 'utf-16', LONG],
    ['UTF-16 of one character', utf16('a'), 'utf-16', 'a'],
    ['UTF-16 with no mark, high byte first', utf16('aaaaaaaaa€').swap16(), 'utf-16', 'aaaaaaaaa€'],
    ['UTF-16 whose start tells', utf16('a'.repeat(512) + 'Ā'.repeat(9)), 'utf-16', 'a'.repeat(512) + 'Ā'.repeat(9)],
    ['UTF-16 that is cut short', bytesOf('fffe 4100 42'), 'utf-16', 'A'],
    ['UTF-32', utf32(`\ufeff${TEXT}`), 'utf-32', TEXT],
    ['UTF-32, high byte first', utf32(`\ufeff${TEXT}`).swap32(), 'utf-32', TEXT],
    ['UTF-32 beyond Unicode', bytesOf('fffe0000 ffff1000 00001100'), 'utf-32', '\u{10ffff}\ufffd'],
    ['Windows-1252', bytesOf('7f 80 9f a0 e9'), 'windows-1252', '\x7f€Ÿ\xa0é'],
    ['Windows-1252 after the mark of UTF-8', bytesOf('efbbbf e9'), 'windows-1252', 'é'],
    ...['a\0b', 'a\0\0\0', 'a\0b\0c\0d\0ef', ''].map(
      (text) => [JSON.stringify(text), Buffer.from(text), 'utf-8', text] as const,
    ),
  ] as const)
    it(`is read in ${title}`, () =>
      assert.deepEqual([detectText(bytes), decodeText(bytes)], [{ text, encoding }, text]));

  it('gives each character its bytes again', () => {
    for (const code of [0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x10000, 0x10ffff])
      assert.deepEqual(bytesOfCharacter(code, 'utf-16'), [...Buffer.from(String.fromCodePoint(code))]);
    for (let byte = 0x80; byte < 256; byte++)
      assert.deepEqual(bytesOfCharacter(decodeText(Uint8Array.of(byte)).charCodeAt(0), 'windows-1252'), [byte]);
  });

  it('has lines that end in any way', () => assert.deepEqual(splitLines('a\r\nb\rc\n\n'), ['a', 'b', 'c', '', '']));
});

describe('bytes', () => {
  it('are written in hexadecimal', () =>
    assert.deepEqual([hex(10), hex(0x1ab, 1), hexByte(10), hexWord(0x3ab)], ['0A', '1AB', '$0A', '$03AB']));

  it('are the same only in their whole length', () =>
    assert.deepEqual(
      [[1, 2], [0, 2], [1, 3], [1], [1, 2, 3]].map((other) => sameBytes([1, 2], other)),
      [true, false, false, false, false],
    ));

  it('are joined', () => assert.deepEqual(concatBytes([[1], [], Uint8Array.of(2, 3)]), Uint8Array.of(1, 2, 3)));
});

describe('an error', () => {
  it('is bad input unless it says otherwise', () =>
    assert.deepEqual(
      [new HalftrackError('a').kind, new HalftrackError('a', 'refused').kind],
      ['bad-input', 'refused'],
    ));
  it('has a name', () => assert.equal(String(new HalftrackError('a')), 'HalftrackError: a'));
  it('has a message, whatever was thrown', () => assert.deepEqual([new Error('a'), 5].map(messageOf), ['a', '5']));
});

describe('a PNG file', () => {
  for (const quickly of [undefined, true])
    it(`has its chunks and their checksums${quickly ? ', when packed quickly' : ''}`, () => {
      const file = Buffer.from(
        encodePng(
          { width: 3, height: 2, pixels: Uint8Array.of(1, 0, 1, 1, 1, 0), palette: [0x123456, 0xfedcba] },
          quickly,
        ),
      );
      const chunks = [];
      for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
        const end = at + 8 + file.readUInt32BE(at);
        const [type, data] = [file.toString('latin1', at + 4, at + 8), file.subarray(at + 8, end)];
        assert.equal(file.readUInt32BE(end), crc32(file.subarray(at + 4, end)));
        chunks.push(`${type} ${hexOf(type === 'IDAT' ? inflateSync(data) : data)}`);
      }
      assert.deepEqual(
        [file.toString('latin1', 0, 8), ...chunks],
        ['\x89PNG\r\n\x1a\n', 'IHDR 00000003000000020803000000', 'PLTE 123456fedcba', 'IDAT 0001000100010100', 'IEND '],
      );
    });

  it('is as wide as it says', () =>
    assert.equal(
      Buffer.from(encodePng({ width: 0x10203, height: 0, pixels: new Uint8Array(), palette: [] })).readUInt32BE(16),
      0x10203,
    ));
});

describe('the palette', () => {
  it("follows Colodore's model, from each colour's brightness in 32nds and its hue in 16ths of a turn", () => {
    const colours = '0 32 10:4 20:12 12:2 16:10 8:15 24:7 12:5 8:6 16:4 10 15 24:10 15:15 20'.split(' ');
    const modelled = colours.map((colour) => {
      const [level, hue] = colour.split(':').map(Number);
      const [u, v] = [Math.cos, Math.sin].map((part) => (hue ? 40 * part(((hue + 0.5) * Math.PI) / 8) : 0));
      const linear = [1.14 * v, -0.396 * u - 0.581 * v, 2.029 * u].map((chroma) => 1.2 * (8 * level + chroma));
      // From PAL's gamma to that of sRGB.
      return hexOf(linear.map((part) => Math.round(255 * Math.min(Math.max(part / 255, 0), 1) ** (2.8 / 2.2))));
    });
    assert.deepEqual(
      C64_PALETTE.map((colour) => colour.toString(16).padStart(6, '0')),
      modelled,
    );
  });
});
