import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  detokenize,
  isBasicProgram,
  ListingError,
  movedMachineCode,
  printedListing,
  sysEntry,
  tokenize,
} from '../../../core/basic';
import { DIALECT_NAMES } from '../../../core/basic/dialects';
import typedLines from '../../fixtures/basic/typed-lines.json';

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
const bytes = (text: string) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));
/** The tokenised text of a one-line program. */
const body = (text: string) => hex(tokenize(text).subarray(6, -3));

describe('tokenize', () => {
  for (const { typed, hex: expected } of typedLines)
    it(`gives the ROM's bytes for ${typed}`, () => assert.equal(body(`10 ${typed}`), expected));

  it('links lines from the load address', () => {
    assert.equal(hex(tokenize('10 a\n20 b')), '010807080a004100' + '0d0814004200' + '0000');
    assert.equal(hex(tokenize('10 a', { loadAddress: 0x0401 })), '010407040a0041000000');
    assert.equal(hex(tokenize(';x.prg ==0401==\n   10 a')), '010407040a0041000000');
  });

  it('reads a listing in capitals as the same program', () => {
    const text = '10 rem hello\n20 a$="world{clr}"\n30 ?"hi";a$:data abc';
    assert.deepEqual(tokenize(text.toUpperCase()), tokenize(text));
    assert.deepEqual(tokenize('10 A$="HI"'), tokenize('10 a$="hi"'));
  });

  it('keeps shifted letters in a lower-case listing, also beside a line in capitals', () => {
    assert.deepEqual(
      tokenize('10 ?"Hi":a=1\n20 PRINT "HI"\n30 print A;"B"'),
      tokenize('10 ?"{$c8}i":a=1\n20 print "hi"\n30 print a;"{$c2}"'),
    );
  });

  it('takes text as people save it', () => {
    const plain = tokenize('10 print "\\^_~{clr}";2^3;~\n20 end');
    assert.deepEqual(tokenize('\ufeff\r\n\t10\tprint\t"£↑←π{CLR}";2↑3;π\r\n\r\n ; note\r  20 end\r\n\x1a'), plain);
  });

  it("reads petcat's repeats and single-character escapes", () => {
    assert.equal(body('10 {t}o{^}"{2 down}{$41*2}"'), '544f5e221111414122');
  });

  for (const [text, line, column, reason] of [
    ['10 a\n20 print "é"', 2, 11, /no character "é"/],
    ['10 print "{bogus}"', 1, 11, /\{bogus\}/],
    ['10 rem {$00}', 1, 8, /zero byte/],
    ['65536 end', 1, 1, /above 65535/],
    [';@load here', 1, 1, /needs an address/],
    [';@load $fff0\n10 end\n20 rem too far', 3, 1, /end of memory/],
  ] as const)
    it(`places the error in ${JSON.stringify(text)}`, () =>
      assert.throws(
        () => tokenize(text),
        (error) =>
          error instanceof ListingError && error.line === line && error.column === column && reason.test(error.message),
      ));

  it('knows the dialects', () => {
    assert.equal(body(';@dialect 3.5\n10 do:dload"x":loop'), 'eb3af02258223aec');
    assert.equal(body(';@dialect 4.0\n10 dopen#1'), 'cd2331');
    assert.equal(body(';@dialect 7.0\n10 dopen#1:do:a=xor(1,2)'), 'fe0d23313aeb3a41b2ce0828312c3229');
    assert.equal(body(';@dialect simons\n10 end proc:end'), '64343a80');
  });
});

describe('detokenize', () => {
  for (const [title, text] of Object.entries({
    'a plain program': '10 print "{clr}Hello";:goto 10\n',
    'odd spacing': '10 {$20} a = 1 {$20}\n',
    'an empty line': ';@empty\n10 a=1\n20\n',
    'high bytes after REM': '10 rem L{lgrn}print\n',
    'letters that would make a keyword': '10 {t}o{$3f}{+}{$cb}to\n',
    'an unknown token': '10 {$fa}1\n',
    'lines out of order': '20 a=1\n10 a=2\n10 a=3\n65535 end\n',
    'a false link': '10 a=1\n;@link $0801\n20 a=2\n30 end\n',
    'links for another address': ';@links $1001\n10 a=1\n20 a=2\n',
    'machine code after the end': '10 sys2061\n;@data ee 20 d0 60\n',
    'a program saved from $0800': ';@load $0800\n;@dialect 2.0\n;@lead\n10 sys2061\n',
    'a missing end': '10 print 1\n;@cut 3\n',
    'a PET program': ';@load $0401\n;@dialect 2.0\n10 copy=1\n',
    'BASIC 4.0': ';@load $0401\n;@dialect 4.0\n10 dclose\n',
    'BASIC 3.5': ';@load $1001\n;@dialect 3.5\n10 do:scnclr:loop\n',
    'BASIC 7.0': ';@load $1c01\n;@dialect 7.0\n10 bank 15:fast\n',
    "Simons' BASIC": ';@dialect simons\n10 hires 0,1\n',
    'Laser BASIC': ";@dialect laser\n10 sidclr:repeat:hires:until 0 'for ever\n",
    'BASIC 65': ';@load $2001\n;@dialect 65\n10 border 1\n',
  }))
    it(`lists ${title}`, () => assert.equal(detokenize(tokenize(text)), text));

  it('shows code that follows a stub with no end marker as data', () => {
    assert.equal(
      detokenize(bytes('0108 0b08 0a00 9e32303539 00 78a9 0185 01a2108e1f02ca10fa 00')),
      '10 sys2059\n;@cut 2\n;@data 78 a9 01 85 01 a2 10 8e 1f 02 ca 10 fa 00\n',
    );
  });

  it('loses nothing of any bytes', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 8, 0xff));
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 60, size: 'max' }), (values) => {
        assert.deepEqual([...tokenize(detokenize(Uint8Array.from(values)))], values);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  it('loses nothing of any line in any dialect', () => {
    const byte = fc.oneof(
      fc.integer({ min: 1, max: 255 }),
      fc.constantFrom(...bytes('20223a3f44454e4f5254648391a4cbcefe')),
    );
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 30 }), fc.constantFrom(...DIALECT_NAMES), (values, dialect) => {
        const prg = Uint8Array.from([1, 8, 6 + values.length, 8, 10, 0, ...values, 0, 0, 0]);
        assert.deepEqual(tokenize(detokenize(prg, { dialect })), prg);
      }),
      { seed: 2, numRuns: 3000 },
    );
  });
});

describe('questions about a program', () => {
  const stub = tokenize('10 sys 2062\n;@data ee 20 d0 60');

  it('tells BASIC from other files', () => {
    assert.ok(isBasicProgram(stub));
    assert.ok(isBasicProgram(tokenize('')));
    assert.ok(isBasicProgram(tokenize(';@link $0101\n10 sys 2062')));
    assert.ok(!isBasicProgram(bytes('00c0 a900 8d20d0 8d21d0 a200 60')));
    assert.ok(!isBasicProgram(bytes('0108 78a9 0185 01a2 00 60')));
  });

  it("finds a stub's entry", () => {
    assert.equal(sysEntry(stub), 2062);
    assert.equal(sysEntry(tokenize('10 rem sys 1\n20 poke 1,55:sys(4096)')), 4096);
    assert.equal(sysEntry(tokenize('10 sys 12*4096')), undefined);
  });

  it('notices an edit that moves machine code', () => {
    const edit = (from: string, to: string) => tokenize(detokenize(stub).replace(from, to));
    assert.deepEqual(movedMachineCode(stub, edit('sys', 'a=1:sys')), { from: 2062, to: 2066, length: 4 });
    assert.equal(movedMachineCode(stub, edit('10', '2024')), undefined);
    assert.equal(movedMachineCode(stub, edit('sys 2062\n;@data', 'sys2062\n;@data 00')), undefined);
  });

  it('prints lines as LIST does', () => {
    const [line] = printedListing(tokenize('10 print"{lgrn}":rem{lgrn}'));
    assert.equal(Buffer.from(line).toString('latin1'), '10 PRINT"\x99":REMPRINT');
  });
});
