// Each finding in a listing, by its whole message and its place.
import assert from 'node:assert/strict';
import { renumber, type DialectName } from '../../../core/basic';
import { checkSource } from '../../../core/basic/analysis/checks';
import { placeOf, readSource, textAt } from '../../../core/basic/analysis/source';
import { titleOf } from '../../support/assembly';
import { assertMarked } from '../../support/listings';
import { unmarked } from '../../support/marked-text';

function itFinds(cases: string[][], dialect: DialectName = '2.0') {
  for (const [text, ...messages] of cases)
    it(`${dialect}: ${titleOf(text)}`, () =>
      assertMarked(
        text,
        checkSource(readSource(unmarked(text), { dialect })).map((each) => ({
          ...each,
          message: `${each.severity} ${each.code}: ${each.message}`,
        })),
        messages,
      ));
}

const syntax = (reason: string, error = 'SYNTAX') => `error syntax: ${reason} (?${error} ERROR)`;
const [VALUE, END, START] = [
  'Expected a value.',
  'Expected the end of the statement.',
  'A statement cannot start with this.',
].map((reason) => syntax(reason));
const missing = (line: number) => `error missing-line: There is no line ${line}.`;
const holds = (name: string, keyword: string, severity = 'error') =>
  `${severity} hidden-keyword: "${name}" holds the keyword ${keyword}, so BASIC does not read it as one name.`;
const same = (name: string, first: string, line: number) =>
  `warning same-variable: "${name}" is the same variable as "${first}" in line ${line}: only two characters count.`;

describe('mistakes in a listing', () =>
  itFinds([
    [
      '1 a=«)»:gosub «5»\n«1» a$=«1»',
      VALUE,
      missing(5),
      'warning line: The line above is also numbered 1.',
      syntax('Expected a string, not a number.', 'TYPE MISMATCH'),
    ],
    ['1 a=):gosub 5:«é»', 'error text: PETSCII has no character "é" (U+00E9).'],
    ['1 gosub «63999»:goto «64000»', missing(63999), syntax('A line number cannot be above 63999.')],
    ['1 «{$cc}»:«{$fe}»:«~»:a=«{$cb}»', ...Array(2).fill('warning token: BASIC 2.0 has no such token.'), START, VALUE],
    [
      `«1» a=«)»${':'.repeat(997)}\n«2» a=)${':'.repeat(998)}`,
      'warning line: A C64 cannot load a line of more than 250 bytes.',
      VALUE,
      'warning line: A C64 cannot load a line of more than 250 bytes.',
    ],
    ['1 goto 1:)\n2 return:)\n3 run:)\n4 end:goto 9\n5 stop:«)»\n6 sys 1:«)»\n;@data 60', START, START],
    ['1 sys 1:)\n;@data 60'],
    ['1 sys 1:«)»', START],
    ['1 stop:«)»\n;@data 60', START],
    ['1 print#15,"«x»"', 'warning drive: The 1541 has no command "x".'],
  ]));

describe('mistakes in a later dialect', () => {
  itFinds(
    [
      [
        '1 a=«)»:poke 1,«)»:poke 1,joy(1):sound ):list ):a=«{$fe}»',
        VALUE,
        VALUE,
        'warning token: BASIC 3.5 has no such token.',
      ],
      ['1 end:a$=«)»:goto «9»', VALUE, missing(9)],
    ],
    '3.5',
  );
  for (const dialect of ['simons', '65'] as const) itFinds([['1 a=$ff:a=%1:name:a=«#»:a=«&»', VALUE, VALUE]], dialect);
  itFinds([['1 a=):poke )']], 'laser');
  itFinds([['1 abc«»', syntax('Expected "=".')]], '7.0');
});

describe('names in a listing', () =>
  itFinds([
    ['1 speed$="":«spin$»="":spin$=""\n2 «sp$»=speed$', same('spin$', 'speed$', 1), same('sp$', 'speed$', 1)],
    ['1 end:speed=1\n2 spin=1:end:spa=1'],
    ['1 speed=1\n2 spin=«)»\n3 «spore»=1', VALUE, holds('spore', 'OR')],
    ['1 a=fn «ab»(1)+fn ab(2)', 'warning missing-function: No DEF defines FN AB.'],
    ['1 def fn a(x)=fn «b»(x)', 'warning missing-function: No DEF defines FN B.'],
    ['1 «total»=1', holds('total', 'TO')],
    ['1 a=1:«Border$» ="":b=2', holds('Border$', 'OR')],
    ['1 «forward»=1', holds('forward', 'FOR')],
    ['1 «define»=1', holds('define', 'DEF')],
    ['1 «forward»=1:a=2', holds('forward', 'FOR')],
    ['1 «ending»=1', holds('ending', 'END')],
    ['1 «newx»=1', holds('newx', 'NEW')],
    ['1 fori=1«»', syntax('Expected TO.')],
    ['1 ifab=1«»', syntax('Expected THEN or GOTO.')],
    ['1 ifabc=d«»', syntax('Expected THEN or GOTO.')],
    ['1 a=«total»+1', holds('total', 'TO')],
    ['1 a=«photo»', holds('photo', 'TO')],
    ['1 a=«color»', holds('color', 'OR')],
    ['1 print«total»', holds('total', 'TO')],
    ['1 print tab(«total»)', holds('total', 'TO')],
    ['1 print#«total»', holds('total', 'TO')],
    ['1 «total»+1', holds('total', 'TO')],
    ['1 a=b «to» c', END],
    ['1 a=xory+«)»', VALUE],
    ['1 a=«b$»orc', syntax('Expected a number, not a string.', 'TYPE MISMATCH')],
    ['1 «to»=1', START],
    ['1 a=1:print«score»:a=«candy»', holds('score', 'OR', 'warning'), holds('candy', 'AND', 'warning')],
    ['1 print «note»', holds('note', 'NOT', 'warning')],
    ['1 print 1andx,xor(1),x or y,dsory,timeory'],
    ['1 dim x:print xory'],
    ['1 print not a,sin(b)'],
    [
      '1 a=1:«Database$» = ""',
      'warning hidden-keyword: "Database$" starts with the keyword DATA, so this assigns nothing.',
    ],
    ['1 rem ark=1\n2 remx=1'],
  ]));

describe('the words of a line', () => {
  const words = (text: string, dialect: DialectName = '2.0') => {
    const source = readSource(`1 ${text}`, { dialect });
    const [line] = source.lines;
    return line.words
      .map((word) => {
        const written = textAt(source, placeOf(line, word));
        if (word.kind === 'jump') return `${word.after}>${written}`;
        return word.kind === 'keyword'
          ? written.toUpperCase()
          : written + (word.array ? '()' : word.name.type === 'function' ? '(fn)' : '');
      })
      .join(' ');
  };

  for (const [text, wanted, dialect] of [
    ['a b$=c%(1e5,.e2)+fn d(e)"f"g', 'a b$ = c%() + FN d(fn) e g'],
    ['data a,"b:c":d:rem e', 'DATA d REM'],
    ['go to 1:for i=1 to 2:go:to 3', 'GO TO goto>1 FOR i = TO GO TO'],
    ['go a to 1:on a gosub 1 ,, 2:list -3,4:run 5-6', 'GO a TO ON a GOSUB gosub>1 gosub>2 LIST list>3 RUN run>5 -'],
    [
      'if a then 1:else 2:restore 3:trap 4:resume 5',
      'IF a THEN then>1 ELSE else>2 RESTORE restore>3 TRAP trap>4 RESUME resume>5',
      '3.5',
    ],
    ['reset 1:copy a:proc b:c', 'RESET reset>1 COPY a PROC', 'simons'],
    ['exec b:c', 'EXEC', 'simons'],
    ['call b:c', 'CALL', 'simons'],
    ['proc b', 'PROC b', 'laser'],
    ['dload (a$(b)),u8:c:if d then backup d0', 'DLOAD a$() b c IF d THEN BACKUP'],
    ['a=backup:print backup', 'a = backup PRINT backup'],
    ['dopen#1,(a$),w:b', 'DOPEN a$ b', '7.0'],
    ['backup d0', 'backup d0', 'simons'],
  ] as [string, string, DialectName?][])
    it(`are found in ${text}`, () => assert.equal(words(text, dialect), wanted));

  it('set a variable where it is assigned, read, dimensioned or defined', () => {
    const { uses } = readSource('1 a=b:read c(d):dim e(f):g=h:def fn i(j)=k:a(1)=a');
    assert.deepEqual(
      [...uses.values()].map((all) =>
        all.map(({ word, sets }) => (sets ? word.name.stem : word.name.stem.toLowerCase())).join(''),
      ),
      ['Aa', 'b', 'C', 'd', 'E', 'f', 'G', 'h', 'I', 'J', 'k', 'A'],
    );
  });

  it('take up the whole of an escape that makes several bytes', () => {
    const source = readSource('1 a{3 space}b');
    const spans = [
      [1, 2],
      [1, 3],
      [2, 2],
      [4, 9],
      [9, 9],
    ];
    assert.deepEqual(
      spans.map(([start, end]) => placeOf(source.lines[0], { start, end })).map(({ start, end }) => [start, end]),
      [
        [3, 12],
        [3, 12],
        [3, 3],
        [12, 13],
        [13, 13],
      ],
    );
  });
});

describe('a listing that is read again', () => {
  const TEXT = '1 a=1\n2 end';
  for (const [title, before, after, shared] of [
    ['keeps the parse of a line that has not changed', TEXT, '1 a=1\n3 stop', true],
    ['does not in another dialect', TEXT, `;@dialect 3.5\n${TEXT}`, false],
    ['nor in another case', TEXT, '1 a=1\n2 END', false],
    ['nor if it has labels', TEXT, '1 a=1\nend\nend', false],
    ['nor if it had them', '1 a=1\nend\nend', TEXT, false],
    ['nor if it has one line', TEXT, '1 a=1', false],
    ['nor if it had one', '1 a=1', TEXT, false],
  ] as const)
    it(title, () => {
      const earlier = readSource(before);
      assert.equal(readSource(after, {}, earlier).lines[0].words === earlier.lines[0].words, shared);
    });
});

describe('renumbering', () => {
  const WHOLE = 'The first number and the step must be whole numbers, and the step at least 1.';
  for (const [text, options, message, kind] of [
    ...[{ start: -1 }, { start: 1.5 }, { step: 1.5 }].map((options) => ['1 end', options, WHOLE, 'bad-input'] as const),
    ['end', {}, 'A listing with labels or includes gets its numbers when it is tokenised.', 'refused'],
    ['1 end\n2 end', { start: 63990 }, "The last line would be 64000, and BASIC's highest is 63999.", 'refused'],
    ['1 end\n2 end\n3 end', { to: 1 }, 'The new numbers would run past line 2.', 'refused'],
    ['1 goto 10', {}, 'Line 1 jumps to 10, which does not exist but would afterwards.', 'refused'],
  ] as const)
    it(`refuses ${JSON.stringify([text, options])}`, () =>
      assert.throws(() => renumber(text, options), { message, kind }));

  for (const [text, options, wanted] of [
    ['0 goto 5\n5 end', { start: 0, step: 1 }, '0 goto 1\n1 end'],
    ['1 list 10:end:goto 10', {}, '10 list 10:end:goto 10'],
    ['1 goto 2\n2 end\n2 end', {}, '10 goto 20\n20 end\n30 end'],
    ['1 end\n20 goto 1', { from: 20, start: 5 }, '1 end\n5 goto 1'],
  ] as const)
    it(`changes ${JSON.stringify(text)}`, () => assert.equal(renumber(text, options), wanted));
});
