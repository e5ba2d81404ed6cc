// Listings as other editors save them. The bytes are petcat's, or those of the editor's own build.
import assert from 'node:assert/strict';
import { detokenize, tokenize } from '../../../core/basic';
import type { ListingOptions } from '../../../core/basic/listing';
import { readHostFiles } from '../../../platform/master';

function read(text: string, options: ListingOptions = {}) {
  const warnings: string[] = [];
  const prg = tokenize(text, { ...options, warn: (message, line) => warnings.push(`${line}: ${message}`) });
  const hex = Buffer.from(prg).toString('hex');
  return { hex, body: hex.slice(12, -6), listed: detokenize(prg), warnings: warnings.join('\n') };
}

describe('listings from other editors', () => {
  for (const [title, text, body] of [
    [
      "CBM prg Studio's names",
      '10 print "{ct n}{sh space}{cm +}{cm a}{sh asterisk}{sh -}{cm pound}{arrow left}"\n',
      '220ea0a6b0c0dda85f22',
    ],
    ["CBM prg Studio's capitals", '!- a comment\n10 PRINT "yY"', '2259d922'],
    ['capitals that are kept', ';@case keep\n10 PRINT "yY"', '2259d922'],
    ["C64Studio's glyphs", '10 PRINT ""\n', '22c322'],
    ["the Plus/4's names", '10 print "{flon}{flof}{help}{blgn}"\n', '2282848c9822'],
    ['a repeat', '10 print "{4space}"\n', '222020202022'],
  ])
    it(`reads ${title}`, () => assert.match(read(text).body, new RegExp(body)));

  for (const [title, text, listed] of [
    ['drops a number with no line', '10 a=1\n20\n30 end', '10 a=1\n30 end\n'],
    ["skips CBM prg Studio's comments", '!- a comment\n10 print 1\n', '10 print 1\n'],
    [
      "reads C64Studio's header",
      '#RetroDevStudio.MetaData.BASIC:2049,BASIC V2,uppercase,10,10\n10 PRINT 1\n',
      '10 print 1\n',
    ],
    [
      'numbers a listing with labels',
      'gosub show\nend\nshow:\nprint 1\nreturn',
      '10 gosub 30\n20 end\n30 print 1\n40 return\n',
    ],
  ])
    it(title, () => assert.equal(read(text).listed, listed));

  it('takes in what is included', () => {
    const includes = (name: string) => (name === 'b.bas' ? '20 print 2' : undefined);
    assert.equal(read('10 print 1\n#include "b.bas"', { includes }).listed, '10 print 1\n20 print 2\n');
    assert.throws(() => read('#include "c.bas"', { includes }), /c\.bas/);
  });

  it('knows BASIC 7.0 and 65, and the colours of 3.5', () => {
    assert.equal(read('10 "{pink}{lblu}{blu}{lgrn}', { dialect: '3.5' }).body, '2297991f9b');
    assert.equal(read('10 scnclr:do:loop\n', { dialect: '7.0' }).hex, '011c0b1c0a00e83aeb3aec000000');
    assert.equal(read(';m.prg ==2001==\n10 border 1:do:loop\n').hex, '01200e200a00fe3c20313aeb3aec000000');
  });

  for (const [title, text, warning] of [
    ['case that is lost', '10 GET K$:IF K$="y" OR K$="Y" THEN PRINT "Well done"\n', /;@case keep/],
    ['a later dialect', '10 scnclr:do:loop\n', /;@dialect 7\.0/],
    ['a line that is too long', `10 rem ${'x'.repeat(260)}`, /^1: .*more than 250/],
    ['lines out of order', '20 a=1\n10 a=2', /^2: /],
  ] as const)
    it(`warns of ${title}`, () => assert.match(read(text).warnings, warning));

  it('gives a plain listing no warning', () => assert.equal(read('10 print "Hello":goto 10').warnings, ''));

  it("does not take a VIC-20's names for the Plus/4's keywords", () => {
    const { hex, warnings, listed } = read(';dots.prg ==1001==\n10 dots=3:key=1:print dots\n');
    assert.ok(hex.includes('4b4559') || /\$1001/.test(warnings));
    assert.doesNotMatch(read(';@load $1001\n10 print 1').listed + (warnings ? '' : listed), /3\.5/);
  });
});

it('passes its warnings on when a listing is put on a disk', () => {
  const warnings: string[] = [];
  readHostFiles('a.bas', { compile: true, bytes: Buffer.from('20 a=1\n10 a=2'), warn: (text) => warnings.push(text) });
  assert.match(warnings.join(), /^a\.bas:2:1: warning: .*out of order/);
});
