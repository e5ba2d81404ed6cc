// What a listing says to the drive. The commands and limits are those of the 1541's manual.
import assert from 'node:assert/strict';
import { DOS_COMMANDS } from '../../../core/basic/analysis/dos-commands';
import { explainDosMessage } from '../../../core/basic/analysis/dos-explain';
import { findDosMessages } from '../../../core/basic/analysis/dos-messages';
import { findDriveCode } from '../../../core/basic/analysis/drive-code';
import { placeOf, readSource, textAt } from '../../../core/basic/analysis/source';
import { titleOf } from '../../support/assembly';
import { assertMarked } from '../../support/listings';
import { unmarked } from '../../support/marked-text';

/** `?` is a byte of unknown value, `#` an unknown number and `*` anything. */
function messages(text: string) {
  return findDosMessages(readSource(`1 ${text}`)).map(({ kind, pieces, newline }) => {
    const said = pieces.map(({ kind, byte }) =>
      byte === undefined ? { byte: '?', number: '#', any: '*' }[kind] : String.fromCharCode(byte),
    );
    return `${kind} ${said.join('')}${newline ? '\r' : ''}`;
  });
}

const explained = (text: string) => {
  const [message] = findDosMessages(readSource(`1 ${text}`));
  return { line: message.line, ...explainDosMessage(message) };
};

describe('messages to the drive', () => {
  for (const [text, ...wanted] of [
    [
      'open 1,8,0,"a":open 1,8,1,"b":open 1,8,2,"c":open 1,8,15,"d":open 1,d,111,"e"',
      'load A',
      'save B',
      'open C',
      'command D',
      'command E',
    ],
    ['open 1,7,2,"a":open 1,8,s,"b":open 1,8,2:load "c":load "d",1:load'],
    ['load "a",8,1:verify "b",9:save "c",8', 'load A', 'load B', 'save C'],
    ['open 1,8,15:print#1,"a";:print#1,"b":print#2,"c":cmd 1,"d":get#1,a$', 'command A', 'command B\r'],
    ['open 1,8,2:open 1,8,15:open 2,8,15:open 2,8,2:open 15,4:print#1,"a":print#2,"b":print#15,"c"'],
    ['get#15,a$:input#15,a'],
    ['open f,8,15:print#f,"a";:print#g,"b"', 'command A'],
    ['open f+g,8,15:print#f+g,"a":print#f,"b"'],
    ['f=15:load "x",8:print#f,"a";', 'load X', 'command A'],
    ['print#15,1;-2;a,"b"spc(1)tab(2);', `command  1 -2 # ${' '.repeat(10)}B**`],
    ['print#15,str$(5)str$(a)chr$(65.9)chr$(a)chr$(256)chr$(-1)chr$(0)left$("a",1)a$;', 'command  5#A???\0**'],
    ['print#15,int(-1.5);abs(1);1/0;1+a;a+1;not 1;1=1;fn a(1);a(1,2);', `command -2 ${'# '.repeat(8)}`],
    ['a$="x"+"y":b=2:c=b*3:print#15,a$+"z";c;', 'command XYZ 6 '],
    ['a$="x"+chr$(q):b=q:c=1:c=2:read d:for e=1 to 2:f(1)=2:print#15,a$;b;c;d;e;f(1);', `command *${'# '.repeat(5)}`],
    [`a$="${'x'.repeat(85)}":print#15,a$+a$+a$;a$+a$+a$+"x";`, `command ${'X'.repeat(255)}*`],
  ])
    it(`are found in ${titleOf(text)}`, () => assert.deepEqual(messages(text), wanted));

  it('know their text', () => {
    const source = readSource('1 print#15,"a";b:open 2,8,2,"c"+d$:print#15');
    assert.deepEqual(
      findDosMessages(source).map((message) => textAt(source, placeOf(message.line, message))),
      ['"c"+d$', '"a";b', ''],
    );
  });
});

describe('a command', () => {
  it('is known by what completion offers, and by its usage', () => {
    for (const command of DOS_COMMANDS) {
      assert.equal(explained(`print#15,"${command.text}"`).command, command);
      assert.ok(command.usage.startsWith(`"${command.text}`), command.usage);
    }
  });

  it('has the usage and the address that the manual gives', () => {
    const told = (text: string) => explained(`print#15,"${text}"`).command!;
    assert.deepEqual(
      ['ua', 'block-execute', 'b-w', 'b-p', 'b-a', 'b-f'].map((text) => told(text).usage),
      [
        ...['u1', 'b-e', 'b-w'].map((text) => `"${text}";channel;drive;track;sector`),
        '"b-p";channel;position',
        '"b-a";drive;track;sector',
        '"b-f";drive;track;sector',
      ],
    );
    assert.deepEqual(
      [...'cdefgh'].map((letter) => `${told(`u${letter}`).text} ${told(`u${letter}`).meaning}`),
      [...'0369CF'].map((digit, i) => `u${i + 3} Calls $050${digit} in the drive.`),
    );
  });

  const none = (word: string) => `The 1541 has no command "${word}".`;
  const FOUR = 'This needs 4 numbers: channel, drive, track, sector.';
  const COLON = 'The drive takes this colon for the low byte of the address.';
  const TO = '"m-w"chr$(0)chr$(5)';
  for (const [text, details, ...problems] of [
    ['"«x»y"', '', none('x')],
    ['"«block-x»y"', '', none('block-x')],
    ['"«m-x»y"', '', none('m-x')],
    ['"«ux»y"', '', none('ux')],
    ['"u"a$', ''],
    ['chr$(13)', ''],
    ['""', ''],
    ['"i"', ''],
    ['"«n0»"', '', 'A colon and a name are missing: "n0:name,id".'],
    ['"«c0:a»"', '', '"=" and the old name are missing: "c0:new=old1,old2".'],
    ['"r0:a=b"', ''],
    ['"r0"a$', ''],
    [`"«i${'x'.repeat(40)}»"`, '', 'This command has 42 bytes with its RETURN. The drive takes 41.'],
    [`"«i${'x'.repeat(41)}"a$»;`, '', 'This command has 42 bytes. The drive takes 41.'],
    [`"«x»${'x'.repeat(41)}"`, '', none('x')],
    ['"u1:2,0,1,20,99"', 'Here: channel 2, drive 0, track 1, sector 20.'],
    ['"b-p2 0"', 'Here: channel 2, position 0.'],
    ['"u1"c;d;t;«21»', 'Here: sector 21.', 'There is no sector 21: the longest tracks have sectors 0 to 20.'],
    ['"b-a 0 1 «21»"', 'Here: drive 0, track 1, sector 21.', 'There is no sector 21: track 1 has sectors 0 to 20.'],
    ['"b-a 0 35 «17»"', 'Here: drive 0, track 35, sector 17.', 'There is no sector 17: track 35 has sectors 0 to 16.'],
    ['"b-a 0 «36» 20"', 'Here: drive 0, track 36, sector 20.', 'There is no track 36: a 1541 disk has tracks 1 to 35.'],
    ['"b-p 2 «256»"', 'Here: channel 2, position 256.', 'There is no position 256: a buffer has positions 0 to 255.'],
    ['"«u1»"', '', FOUR],
    ['"«u1 2 0 1»"', 'Here: channel 2, drive 0, track 1.', FOUR],
    ['"u1 2 0 9"a$', 'Here: channel 2, drive 0.'],
    ['"u1 2 0 9 "chr$(a)"99"', 'Here: channel 2, drive 0, track 9.'],
    ['"m-e"chr$(1)chr$(5)chr$(9)', 'Here: address $0501.'],
    ['"m-r"chr$(1)chr$(255)', 'Here: address $FF01.'],
    ['"m-r:"chr$(1)chr$(2)', 'Here: address $013A, count 2.'],
    ['"m-e:"chr$(1)', 'Here: address $013A.'],
    ['"m-r«:»"chr$(1)chr$(2)chr$(3)', '', COLON],
    ['"m-e«:»"chr$(1)chr$(2)', '', COLON],
    ['"m-e:"chr$(1)a$', 'Here: address $013A.'],
    ['"m-w:"chr$(1)chr$(1)"a"', 'Here: address $013A, count 1.'],
    ['"m-e"a$', ''],
    ['"m-e"chr$(a)chr$(5)', ''],
    ['"m-w"chr$(0)chr$(a)chr$(1)"a"', ''],
    ['"«m-r"chr$(0)»', '', 'The address is missing: "m-r"chr$(low)chr$(high)chr$(count).'],
    ['"«m-w"chr$(0)chr$(5)»', '', 'The address or the count is missing: "m-w"chr$(low)chr$(high)chr$(count)data.'],
    [`${TO}chr$(n)"a"`, 'Here: address $0500.'],
    [`${TO}chr$(9)a$`, 'Here: address $0500, count 9.'],
    [`${TO}chr$(1)"a"chr$(13);`, 'Here: address $0500, count 1.'],
    [`${TO}chr$(1)chr$(13);`, 'Here: address $0500, count 1.'],
    [`${TO}«chr$(2)»"a"`, 'Here: address $0500, count 2.', 'The count is 2, but 1 byte follows.'],
    [`${TO}«chr$(1)»"ab"`, 'Here: address $0500, count 1.', 'The count is 1, but 2 bytes follow.'],
    [`${TO}«chr$(36)»a$;`, 'Here: address $0500, count 36.', 'One M-W takes at most 35 bytes, not 36.'],
    ['"m-w"chr$(255)chr$(127)chr$(0)', 'Here: address $7FFF, count 0.'],
    ['"m-w"«chr$(0)chr$(128)»chr$(0)', 'Here: address $8000, count 0.', "$8000 is in the drive's ROM."],
  ])
    itExplains(`print#15,${text}`, details, problems);
});

describe("a file's name", () => {
  const LONG = 'x'.repeat(17);
  const neither = (word: string) => `"${word}" is neither a file type (s, p, u, l) nor a mode (r, w, a, m).`;
  for (const [text, details, ...problems] of [
    ['"#2"', 'Opens a buffer in the drive, for U1, U2 and the block commands.'],
    ['"$"', "The directory's own sectors, BAM first."],
    ['""', ''],
    ['"a"', 'The file "a" for reading.'],
    ['"0:a,p,m"', 'The program file "a" for reading, even if it was never closed.'],
    ['"@a,w"', 'The file "@a" for writing.'],
    ['"@:a*,w"', 'The file "a*" for writing. It replaces a file of that name.'],
    ['"0:«a?»,w"', 'The file "a?" for writing.', 'A file to be written cannot have * or ? in its name.'],
    ['"a"+a$', 'The file "a…".'],
    ['a$+"a"', 'The file "…a" for reading.'],
    ['"a,s,"+a$', 'The sequential file "a".'],
    ['"a,w"+a$', 'The file "a" for writing.'],
    ['"a,"', 'The file "a".'],
    ['"0:a,«xy»,seq,«z»"', 'The sequential file "a" for reading.', neither('xy'), neither('z')],
    ['"a,l"', 'The relative file "a".'],
    ['"a,l,"+chr$(n)', 'The relative file "a".'],
    ['"a,l,,"', 'The relative file "a". Its records have 44 bytes.'],
    ['"a,l,"+«chr$(0)»+"x"', 'The relative file "a". Its records have 0 bytes.', 'A record has 1 to 254 bytes.'],
    [`"0:«${LONG}»,r"`, `The file "${LONG}" for reading.`, 'This name has 17 characters. A disk keeps 16.'],
    [`"${LONG}*"`, `The file "${LONG}*" for reading.`],
    [`"${LONG}"+chr$(a)`, `The file "${LONG}…" for reading.`],
  ])
    itExplains(`open 2,8,2,${text}`, details, problems);
});

function itExplains(text: string, details: string, problems: string[]) {
  it(`is explained in ${titleOf(text)}`, () => {
    const found = explained(unmarked(text));
    assert.equal(found.details.join(' '), details);
    assertMarked(
      `1 ${text}`,
      found.problems.map((problem) => ({ ...problem, ...placeOf(found.line, problem) })),
      problems,
    );
  });
}

describe('the code that a listing writes into the drive', () => {
  const send = (data: string, low = '0') => `print#15,"m-w"chr$(${low})chr$(5)chr$(1)${data}`;
  const B = send('chr$(b)');
  const DATA = ':data 1,2,3,4,5,6,7,8';
  for (const [text, ...wanted] of [
    [`${send('chr$(1)chr$(a)chr$(2)')}:print#15,"i"`, '500: chr$(1)'],
    [`a=2:a=3:${send('"x"', 'a')}`, '502: x'],
    [send('"x"', 'a'), 'undefined: x'],
    [`read b:${B}:data 0, 255 ,256,1`, '500: 0 255'],
    [`read b:${B}:data 1\n2 data 2,"3",4`, '500: 1 2'],
    [`read a$:for i=1 to 2:read b:${B}:next:data "1,2",3,4,5`, '500: 3 4'],
    [`for i=6 to 1 step -2:read b:${B}:next${DATA}`, '500: 1 2 3'],
    [`for i=1 to 2:for j=1 to 3:next:read b:${B}:next${DATA}`, '500: 1 2'],
    [`for i=5 to 1:read b:${B}:next${DATA}`, '500: 1'],
    [`for i=1 to 2:for j=1 to 3:read a:next j,i:for k=0 to 0:read b:next:${B}${DATA}`, '500: 7'],
    ...['n to 2', '1 to n', '1 to 2 step n', '1 to 2 step 0'].map((range) => [
      `for i=${range}:read b:${B}:next:data 1,2,3,-1,4`,
      '500: 1 2 3',
    ]),
    [`for i=1 to n:read a:next:read b:${B}:data 1,2,-1,3,4`, '500: 3 4'],
    [`read b:${B}:read c:${send('chr$(c)', '9')}:${send('chr$(b)', '7')}:data 1,-1,2`, '500: 1', '509: 2'],
    [`read b:c=b:c=d:a$=a$+chr$(c):${send('a$')}:data 1`, '500: 1'],
    [`read b(i):${send('chr$(b(j))')}:data 1`, '500: 1'],
    [`read b:print#15,"m-w"a$chr$(b):data 1`, 'undefined: 1'],
    [`read b:print#15,"m-e"a$chr$(b):data 1`],
    [`read a:${B}:data 1`],
    [`read b:${B}`],
  ])
    it(`is found in ${titleOf(text)}`, () => {
      const source = readSource(`1 ${text}`);
      assert.deepEqual(
        findDriveCode(source).map(
          ({ address, bytes }) =>
            `${address?.toString(16)}: ${bytes.map((byte) => textAt(source, placeOf(byte.line, byte))).join(' ')}`,
        ),
        wanted,
      );
    });
});
