// What is found in a listing without running it. The limits are those of the 1541's and the C64's manuals.
import assert from 'node:assert/strict';
import { checkSource } from '../../../core/basic/analysis/checks';
import { explainDosMessage } from '../../../core/basic/analysis/dos-explain';
import { findDosMessages } from '../../../core/basic/analysis/dos-messages';
import { findDriveCode } from '../../../core/basic/analysis/drive-code';
import { readSource, textAt } from '../../../core/basic/analysis/source';

/** Each finding's code, and the text that it marks. */
function findings(text: string) {
  const source = readSource(text);
  return checkSource(source).map((finding) => `${finding.code}: ${textAt(source, finding)}`);
}

const sending = (command: string) => `10 open 15,8,15:print#15,${command}`;
const writing = (count: number, given = count) => `"m-w"chr$(0)chr$(5)chr$(${count})"${'a'.repeat(given)}"`;

describe('the checks of a listing', () => {
  for (const [text, ...wanted] of [
    ['10 goto 20:rem\n20 on a gosub 10,30:list 40', 'missing-line: 30'],
    ['10 goto 10:this is never reached, goto 99'],
    ['10 speed=1:goto 10:spin=2'],
    ['10 speed=1:if a then 10:spin=2:goto 10:print fn a(1)'],
    ['10 goto 10:print fn a(1)'],
    ['10 if a then 5', 'missing-line: 5'],
    ['10 end\n10 end', 'line: 10'],
    ['11 end\n10 end', 'line: 10'],
    ['63999 end\n64000 end', 'line: 64000'],
    ['10 a$=1', 'syntax: 1'],
    ['10 print left$("a")', 'syntax: )'],
    ['10 print len(1)', 'syntax: 1)'],
    ['10 for i%=1 to 2', 'syntax: i%'],
    ['10 ti=1', 'syntax: ti'],
    ['10 print 1<<2', 'syntax: <'],
    ['10 print "a"+("b"+"c")'],
    ['10 print "a"+("b"+("c"+"d"))', 'syntax: "d"'],
    ['10 def fn a(x)=x+"a"', 'syntax: "a"'],
    ['10 print fn a(1)', 'missing-function: a'],
    ['10 def fn a(x)=x:print fn a(1)'],
    ['10 speed=1:spin=2:sp$="":sp(1)=1', 'same-variable: spin'],
    ['10 score=1', 'hidden-keyword: score'],
    ['10 print score', 'hidden-keyword: score'],
    ['10 sc=1:e=2:print score'],
    ['10 remainder=1', 'hidden-keyword: remainder'],
    ['10 remfori=1to9'],
    ['10 {$cc}', 'token: {$cc}'],
    ['10 sys 828,1,"a"'],
    ['10 header "a",i01,d0:copy "a" to "b":rename "a" to "b":scratch "a",u9:collect:directory:dload (a$)'],
    ['10 copy "a"', 'dialect: copy', 'syntax: '],
    [sending('"u1 2 0 17 20":print#15,"u1 2 0 24 18":print#15,"u2:2,0,30,17":print#15,"b-a 0 35 16"')],
    [sending('"u1 2 0 17 21"'), 'drive: 21'],
    [sending('"u1 2 0 18 19"'), 'drive: 19'],
    [sending('"b-f 0 25 18"'), 'drive: 18'],
    [sending('"b-r";2;0;31;17'), 'drive: 17'],
    [sending('"u2 2 0 36 0"'), 'drive: 36'],
    [sending('"b-a 0 0 0"'), 'drive: 0'],
    [sending('"b-p 2 255":print#15,"b-p 2 256"'), 'drive: 256'],
    [sending('"u1 2 0 18"'), 'drive: u1 2 0 18'],
    ['10 t=6*6:open 1,8,15:print#1,"u1";2;0;t;0', 'drive: t'],
    ['10 t=36:t=1:open 1,8,15:print#1,"u1";2;0;t;0'],
    ['10 open 15,4,15:print#15,"x":open 2,8,2:print#2,"x"'],
    [sending('"x"'), 'drive: x'],
    [sending('"s0"'), 'drive: s0'],
    [sending('"r0:a"'), 'drive: r0:a'],
    [sending(`"s0:${'a'.repeat(37)}"`)],
    [sending(`"s0:${'a'.repeat(38)}";`)],
    [sending(`"s0:${'a'.repeat(38)}"`), `drive: s0:${'a'.repeat(38)}`],
    [sending(writing(34))],
    [sending(`${writing(35)};`)],
    [sending(writing(35)), 'drive: chr$(35)'],
    [sending(writing(3, 2)), 'drive: chr$(3)'],
    [sending('"m-w"chr$(0)chr$(192)chr$(1)"a"'), 'drive: chr$(0)chr$(192)'],
    [sending('"m-e:"chr$(0)chr$(5)'), 'drive: :'],
    [sending('"m-e"chr$(0)'), 'drive: m-e"chr$(0)'],
    ['10 open 2,8,2,"a,x"', 'drive: x'],
    ['10 open 2,8,2,"a*,s,w":open 3,8,3,"a*,s,r"', 'drive: a*'],
    ['10 save "a?",8', 'drive: a?'],
    ['10 open 2,8,2,"a,l,"+chr$(254):open 3,8,3,"b,l,"+chr$(255)', 'drive: chr$(255)'],
    [`10 load "0:${'a'.repeat(16)}",8:load "${'b'.repeat(17)}",8`, `drive: ${'b'.repeat(17)}`],
  ])
    it(JSON.stringify(text), () => assert.deepEqual(findings(text), wanted));
});

describe('a message to the drive', () => {
  for (const [text, wanted] of [
    [sending('"u1:";2;0;9*2;5-4'), 'Here: channel 2, drive 0, track 18, sector 1.'],
    [sending('"m-r"chr$(18)chr$(1)chr$(2)'), 'Here: address $0112, count 2.'],
    ['10 open 2,8,2,"@0:a,u,w"', 'The user file "a" for writing. It replaces a file of that name.'],
    ['10 open 2,8,2,"a,s,a"', 'The sequential file "a" for appending.'],
    ['10 open 2,8,2,"a,l,"+chr$(30)', 'The relative file "a". Its records have 30 bytes.'],
    ['10 load "$",8', 'The directory, in the form of a BASIC program.'],
  ])
    it(`is explained in ${JSON.stringify(text)}`, () =>
      assert.equal(explainDosMessage(findDosMessages(readSource(text))[0]).details.join(' '), wanted));
});

describe('drive code in a listing', () => {
  const found = (text: string) =>
    findDriveCode(readSource(text)).map(({ address, bytes }) => [address, ...bytes.map(({ byte }) => byte)]);

  it('is found in an M-W', () =>
    assert.deepEqual(found(sending('"m-w"chr$(1)chr$(5)chr$(2)chr$(234)chr$(96)')), [[0x501, 234, 96]]));

  it('is found in the DATA that a loop sends, and not in other DATA', () => {
    const text =
      '10 read x,y:for i=0 to 2:read b:c=b:print#15,"m-w"chr$(i)chr$(3)chr$(1)chr$(c):next\n20 data 7,8,169,1,96,9';
    assert.deepEqual(found(text), [[0x300, 169, 1, 96]]);
  });
});
