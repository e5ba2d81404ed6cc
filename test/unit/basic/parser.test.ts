// What the parser makes of statements: operations in the order in which a C64 carries them out.
import assert from 'node:assert/strict';
import { readSource, placeOf, textAt } from '../../../core/basic/analysis/source';
import { CLOCK, CLOCK_TEXT, DISK_STATUS, DISK_STATUS_TEXT, STATUS } from '../../../core/basic/parser/expression';
import type { Op } from '../../../core/basic/parser/ops';
import { binaryText, nameOf, nameText, nameWithKey } from '../../../core/basic/parser/scanner';
import { parseExpression, parseLine } from '../../../core/basic/parser/statement';
import { titleOf } from '../../support/assembly';
import { assertMarked } from '../../support/listings';
import { unmarked } from '../../support/marked-text';

function shown(op: Op): string {
  const { op: kind, start: _start, end: _end, ...rest } = op;
  if (op.op === 'number') return `${op.value}`;
  if (op.op === 'string') return `"${op.text}"`;
  if (op.op === 'arithmetic') return op.operator;
  if (op.op === 'function') return `${op.name}/${op.count}`;
  if (op.op === 'variable' || op.op === 'locate')
    return `${op.op === 'locate' ? '&' : ''}${nameText(op.name)}${op.subscripts ? `/${op.subscripts}` : ''}`;
  if (op.op === 'def') return `def(${nameText(op.name)},${nameText(op.parameter)},${op.body.map(shown).join(' ')})`;
  const fields = Object.values(rest).flatMap((value) =>
    value === undefined ? [] : value.stem ? nameText(value) : `${value}`,
  );
  return fields.length > 0 ? `${kind}(${fields})` : kind;
}

function parsed(text: string) {
  const source = readSource(`1 ${text}`);
  const [line] = source.lines;
  return {
    line,
    statements: parseLine(line.bytes),
    textOf: (op: { start: number; end: number }) => textAt(source, placeOf(line, op)),
  };
}

const codeOf = (text: string) =>
  parsed(text)
    .statements.map(({ code }) => code.map(shown).join(' '))
    .join(' : ');

describe('an expression', () => {
  for (const [text, code] of [
    ['1 or 2 and 3 or 4', '1 2 3 and or 4 or'],
    ['not 1 and not 2=3', '1 not 2 3 compare(2) not and'],
    ['not 1<2 and not 1>2', '1 2 compare(4) not 1 2 compare(1) not and'],
    ['1=2<3>4=5', '1 2 compare(2) 3 compare(4) 4 compare(1) 5 compare(2)'],
    ['1<=2+3<>4-5', '1 2 3 + compare(6) 4 5 - compare(5)'],
    ['1+2-3+4*5-6/7', '1 2 + 3 - 4 5 * + 6 7 / -'],
    ['1*2/3*4^5^6', '1 2 * 3 / 4 5 ^ 6 ^ *'],
    ['-1^2*-3/4', '1 2 ^ negate 3 negate * 4 /'],
    ['++(1+.5)*1e2', '1 0.5 + 100 *'],
    ['~', `${0xc90fdaa1 / 2 ** 30}`],
    ['a b1%+c(1,2)+fn d(3)', 'AB1% 1 2 C/2 + 3 fn(D) +'],
    ['"a"+b$+"c"="d"', '"A" B$ concatenate "C" concatenate "D" compare(2)'],
    [
      'mid$(a$,1)+mid$(a$,1,2)+left$(a$,1)+right$(a$,1)',
      'A$ 1 mid$/2 A$ 1 2 mid$/3 concatenate A$ 1 left$/2 concatenate A$ 1 right$/2 concatenate',
    ],
    ['a$+(ti$(1)+(b$+(c$+d$)))', 'A$ 1 TI$/1 B$ C$ D$ concatenate concatenate concatenate concatenate'],
  ])
    it(`is ordered: ${text}`, () => assert.equal(codeOf(`?${text};`), `${code} print`));

  const accepts = (text: string) => !codeOf(text).includes('fail');
  for (const [names, takes, gives] of [
    ['sgn int abs sqr rnd log exp cos sin tan atn peek', ['1'], 'a'],
    ['usr fre pos', ['1', 'a$'], 'a'],
    ['len val asc', ['a$'], 'a'],
    ['str$ chr$', ['1'], 'a$'],
    ['left$ right$', ['a$,1'], 'a$'],
    ['mid$', ['a$,1', 'a$,1,1'], 'a$'],
  ] as const)
    it(`gives ${names} their arguments`, () => {
      for (const name of names.split(' '))
        assert.deepEqual(
          ['a', 'a$']
            .flatMap((to) => ['1', 'a$', '1,1', 'a$,1', 'a$,a$', 'a$,1,1'].map((list) => `${to}=${name}(${list})`))
            .filter(accepts),
          takes.map((list) => `${gives}=${name}(${list})`),
        );
    });

  it('may be parsed alone, up to the end of its statement', () => {
    const alone = (text: string) => {
      const { code, start, end } = parseExpression(parsed(`?${text}`).line.bytes, 1, 'string');
      return [code.map(({ op }) => op).join(), start, end];
    };
    assert.deepEqual(['a$ :', 'a$ ,', '1 :'].map(alone), [
      ['variable', 1, 4],
      ['variable,fail', 1, 4],
      ['number,fail', 1, 3],
    ]);
  });
});

describe('a statement', () => {
  it('that takes nothing more is not carried out before its mistake', () =>
    assert.deepEqual(
      ['list 1,', 'end 1'].map(codeOf),
      Array(2).fill('fail(SYNTAX,Expected the end of the statement.)'),
    ));

  for (const [text, code] of [
    ['end:stop::cont: clr :new:return:restore', 'end : stop : cont : clr : new : return : restore'],
    [
      'let a=1:b$(2)="x":ti$=b$:st(1)=0',
      '&A 1 assign(A) : 2 &B$/1 "X" assign(B$) : &TI$ B$ assign(TI$) : 1 &ST/1 0 assign(ST)',
    ],
    ['data "a:b",c:end:rem:end', ' : end : '],
    ['goto 1 0 x"a:b":gosub 63999,:go to:run:run 5x', 'goto(10) : gosub(63999) : goto(0) : run : run(5)'],
    ['if a then 5:if a$ goto 6', 'A if goto(5) : A$ if goto(6)'],
    ['if a then end:if b then:stop', 'A if : end : B if : stop'],
    ['on a goto 1,,3:on b gosub 2', 'A on(1,0,3,false) : B on(2,true)'],
    ['for i=1 to 2:for j=3 to 4 step 5', '&I 1 assign(I) 2 1 for(I) : &J 3 assign(J) 4 5 for(J)'],
    ['next:next i,j', 'next(false) : &I next(true) &J next(true)'],
    ['dim a(1,2),b$', '1 2 dim(A,2) dim(B$,0)'],
    ['def fn a(x)=x+1:end', 'programOnly def(A,X,X 1 +) : end'],
    ['poke 1,2:wait 1,2:wait 1,2,3:sys 1,"a:b":end', '1 2 poke : 1 2 0 wait : 1 2 3 wait : 1 sys : end'],
    ['list:list 5:list 5-:list -6:list 5-6', 'list(0,65535) : list(5,5) : list(5,65535) : list(0,6) : list(5,6)'],
    [
      'print:print 1"a":print 1,:print tab(1)spc(2)',
      'newline : 1 print "A" print newline : 1 print comma : 1 tab 2 spc',
    ],
    ['cmd 1:cmd 1,2;:print#1,2', '1 outputTo newline : 1 outputTo 2 print : 1 outputTo 2 print newline release'],
    ['print "open:end', '"OPEN:END" print newline'],
    ['read a,b$', '&A read(A) &B$ read(B$)'],
    [
      'input a:input "x";a,b',
      'programOnly input &A inputField(A) endInput : programOnly input(X) &A inputField(A) &B inputField(B) endInput',
    ],
    ['input#1,a', '1 inputFrom programOnly input &A inputField(A) endInput release'],
    ['get a:get#1,a,b', 'programOnly &A get(A) release : programOnly 1 inputFrom &A get(A) &B get(B) release'],
    ...['open', 'close'].map((op) => [
      `${op} 1:${op} 1,2:${op} 1,2,3,"a"`,
      `1 ${op}(1) : 1 2 ${op}(2) : 1 2 3 "A" ${op}(4)`,
    ]),
    ...['load', 'save', 'verify'].map((op) => [
      `${op}:${op} "a":${op} "a",8:${op} "a",8,1`,
      `${op}(0) : "A" ${op}(1) : "A" 8 ${op}(2) : "A" 8 1 ${op}(3)`,
    ]),
    ['directory:directory "a",d1 on u9', 'disk(directory,) : "A" 1 9 disk(directory,name,drive,unit)'],
    ...['dsave', 'dload', 'scratch'].map((op) => [`${op} (a$),d(1),u(u)`, `A$ 1 U disk(${op},name,drive,unit)`]),
    ['header "a",ix1,d0:collect d1', '"A" "X1" 0 disk(header,name,id,drive) : 1 disk(collect,drive)'],
    ...['copy', 'rename'].map((op) => [`${op} d0,"a" to d1,"b"`, `0 "A" 1 "B" disk(${op},drive,name,toDrive,toName)`]),
    ['backup d0 to d1', '0 1 disk(backup,drive,toDrive)'],
    ['{$f0}"a":{$f3}', '"A" disk(dload,name) : disk(collect,)'],
    [
      'header=1:backup(len(")"),(2))=3:head=4',
      '&HEADER 1 assign(HEADER) : ")" len/1 2 &BACKUP/2 3 assign(BACKUP) : &HEAD 4 assign(HEAD)',
    ],
  ])
    it(`is parsed: ${text}`, () => assert.equal(codeOf(text), code));

  for (const [text, ...spans] of [
    [
      'a(1) = -b + 2 > len( "x" )',
      '1',
      'a(1)',
      'b',
      '-b',
      '2',
      '-b + 2',
      '"x"',
      'len( "x" )',
      '-b + 2 > len( "x" )',
      'a(1) = -b + 2 > len( "x" )',
    ],
    ['print 1 , tab(2) "a"', '1', '1', ',', '2', 'tab(2)', '"a"', '"a"', ''],
    ['goto 10 x', 'goto 10'],
    ['dload "a" , u8', '"a"', 'u8', 'dload "a" , u8'],
    ['collect :', 'collect'],
  ])
    it(`knows the text of each operation in ${text}`, () => {
      const { statements, textOf } = parsed(text);
      assert.deepEqual(statements[0].code.map(textOf), spans);
    });

  it('reaches to its colon, or after THEN to the next', () => {
    const { statements, textOf } = parsed('if a then a=="x:y":if a then:def fn a(x)=x:goto 1x');
    assert.deepEqual(
      statements.map((each) => [textOf(each), each.conditional]),
      [
        ['if a then ', true],
        ['a=="x:y"', false],
        ['if a then', false],
        ['def fn a(x)=x', false],
        ['goto 1x', false],
      ],
    );
  });
});

describe('a mistake', () => {
  const [END, NUMBER, STRING] = [
    'Expected the end of the statement.',
    'TYPE MISMATCH: Expected a number, not a string.',
    'TYPE MISMATCH: Expected a string, not a number.',
  ];
  const expected = (what: string, ...texts: string[]) => texts.map((text) => [text, `Expected ${what}.`]);
  const each = (message: string, ...texts: string[]) => texts.map((text) => [text, message]);
  for (const [text, message] of [
    ...each('A statement cannot start with this.', '«then»', '«1»', '«{$cc}»', '«{$61}»'),
    ...each(END, 'end «1»', 'a=1 «;»', 'list 1«,»', 'return «1»', 'load "a",1,2«,»3', 'wait 1,2,3«,»', 'a=1«{+}»1'),
    ...each('A line number cannot be above 63999.', 'goto «64000»', 'on a goto 1,«64000»'),
    ...expected('TO', 'go «1»', 'for i=1«»'),
    ...expected('FN', 'def «a»'),
    ...expected('"="', 'a«»', 'def fn a(x)«x»'),
    ...expected('"("', 'a=sin «1»', 'a=fn a«»', 'def fn a«=»', 'dload "a",u«x»'),
    ...expected(
      '")"',
      'a=(1«»',
      'a(1«»',
      'a=sin(1«,»',
      'a=fn a(1«»',
      '?tab(1«»',
      'def fn a(x«,»',
      'dload (a$«»',
      'dload (a$«»:a=1',
    ),
    ...expected('","', 'poke 1«»', 'cmd 1«;»', 'input#1«»', 'open 1«;»', 'a$=left$(a$«)»'),
    ...expected('";"', 'input "a"«,»a'),
    ...expected('THEN or GOTO', 'if a «end»'),
    ...expected('GOTO or GOSUB', 'on a «run»'),
    ...expected('a variable', 'read «1»', 'dim«»', 'for «1»', 'next i,«»'),
    ...expected("a function's name", 'a=fn «(»'),
    ...expected('a value', 'a=«»', 'a=«*»', 'open«»', 'close«»'),
    ...each(
      NUMBER,
      'a=«a$»',
      'a%=«""»',
      'a(«a$»)=1',
      'a=«a$»-1',
      'a=1+«a$»',
      'a=1<«a$»',
      'a=«-a$»',
      'a=fn a(«a$»)',
      'a=sin(«a$)»',
      'poke «a$»',
      'poke 1,«a$»',
      'on «a$»',
      'sys «a$»',
      'wait 1,1,«a$»',
      'for i=1 to «a$»',
      'for i=1 to 1 step «a$»',
      'cmd «a$»',
      'get#«a$»',
      '?spc(«a$»',
      'collect d(«a$»',
      'open «a$»',
      'open 1,«a$»',
      'open 1,1,«a$»',
      'load a$,«a$»',
      'load a$,1,«a$»',
    ),
    ...each(STRING, 'a$=«1»', 'a$=a$+«1»*2', 'a=a$<«1»', 'a$=left$(«1,»1)', 'load «1»', 'open 1,1,1,«1»', 'dload («1»'),
    ['«time»=1', 'TI belongs to BASIC and cannot be set.'],
    ['read «st»', 'ST belongs to BASIC and cannot be set.'],
    ['a=fn «a%»(1)', 'A function has no $ or %.'],
    ['def fn «a$»', 'TYPE MISMATCH: A function has no $ or %.'],
    ['for «a»(1)', 'FOR needs a plain number variable.'],
    ['def fn a(«a$»', 'TYPE MISMATCH: DEF needs a plain number variable.'],
    ['a=1<=«<»2', '"<" stands twice in one comparison.'],
    ['a=«2e38»', 'OVERFLOW: The number is above 1.7E38.'],
    ...each(
      'FORMULA TOO COMPLEX: More than three unfinished strings at once.',
      '?""+(""+(""+«ti$»))',
      '?""+(""+(""+«chr$(1)»))',
      '?""+(""+(""+(«a$+a$»)))',
    ),
    [
      `?${'('.repeat(39)}1${')'.repeat(39)};${'('.repeat(40)}«1»`,
      'OUT OF MEMORY: The expression is nested too deeply.',
    ],
    [`?${'""="";""+"";len("");'.repeat(4)}«)»`, 'Expected a value.'],
    ...expected('a name, in quotes or brackets', 'dload«»', 'dsave«»', 'header«»', 'scratch«»', 'copy«»', 'rename«»'),
    ...expected('TO and a second name', 'copy "a"«»', 'rename "a"«»'),
    ...expected('a drive, such as D0', 'backup«»'),
    ...expected('TO and a second drive', 'backup d0«»'),
    ...expected('a name in quotes or brackets, or D, U or I and a value', 'dload «a»$'),
    ['header "a",i1«»', 'An ID has two characters.'],
    ['collect «"a"»', 'COLLECT has no use for this.'],
    ['dload "a",«"b"»', 'DLOAD has no use for this.'],
  ])
    it(`is placed in ${titleOf(text)}`, () => {
      const { line, statements } = parsed(unmarked(text));
      const failures = statements[0].code.flatMap((op) =>
        op.op === 'fail'
          ? { ...placeOf(line, op), message: `${op.error === 'SYNTAX' ? '' : `${op.error}: `}${op.reason}` }
          : [],
      );
      assertMarked(`1 ${text}`, failures, [message]);
    });
});

describe("a variable's name", () => {
  for (const [stem, type, key] of [
    ['AB', 'float', 0x4142],
    ['A', 'string', 0x4180],
    ['Z9', 'integer', 0xdab9],
    ['F', 'function', 0xc600],
  ] as const)
    it(`has two bytes whose top bits say ${type}`, () =>
      assert.deepEqual([nameOf(stem, type), nameWithKey(key)], Array(2).fill({ stem, type, key })));

  it("may be one of BASIC's own", () =>
    assert.deepEqual([CLOCK, CLOCK_TEXT, STATUS, DISK_STATUS, DISK_STATUS_TEXT].map(nameWithKey).map(nameText), [
      'TI',
      'TI$',
      'ST',
      'DS',
      'DS$',
    ]));

  it('is read from bytes, with zeros beyond them', () =>
    assert.deepEqual([binaryText([65, 255]), binaryText([65, 66], 1, 3)], ['Aÿ', 'B\0']));
});
