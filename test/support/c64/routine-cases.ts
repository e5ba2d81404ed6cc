// The routines of BASIC that machine code calls, each with what it promises to leave.
import { randomFrom } from '../random';
import type { Recording } from '../recorded';
import { oneLiners, program, type Roms } from './programs';

const hex = (address: number) => `$${address.toString(16)}`;
const LOGGING = `
log php : sta $c300 : stx $c301 : sty $c302 : pla : sta $c303 : rts
fac lda #<numbers : ldy #>numbers : jmp $bba2
second lda #<(numbers + 5) : ldy #>(numbers + 5) : rts
numbers !byte $84, $d8, 0, 0, 0, $82, $20, 0, 0, 0
terms !byte 2, $81, 0, 0, 0, 0, $82, $80, 0, 0, 0, $82, $40, 0, 0, 0
text !text "AB,C", 34, "D", 0
described !byte 2, <text, >text`;
/** Bytes of which only the top bit counts. */
const SIGNS = ['$6e', '$6f'];
const LOGGED: Record<string, string> = {
  a: 'peek(49920)',
  x: 'peek(49921)',
  y: 'peek(49922)',
  c: '1 and peek(49923)',
  z: '2 and peek(49923)',
  n: '128 and peek(49923)',
};

/**
 * Runs code with -13.5 in FAC, and 2.5 at A, Y. `shown` has the registers and flags to print, and the addresses of
 * bytes. With `f`, FAC is printed first.
 */
function calling(code: string, shown: string, before = '') {
  const items = shown.split(' ');
  const bytes = items.filter((item) => item.startsWith('$'));
  const keep = bytes
    .map((address, i) => `lda ${address} : ${SIGNS.includes(address) ? 'and #$80 : ' : ''}sta $c310 + ${i} : `)
    .join('');
  const values = items.flatMap(
    (item) => LOGGED[item] ?? (bytes.includes(item) ? `peek(${49936 + bytes.indexOf(item)})` : []),
  );
  return program([`${before}sys 49152:print`, `print ${values.map((value) => `(${value})`).join(';')}`], {
    code: `jsr fac : jsr second : ${code} : jsr log : ${keep}${items.includes('f') ? 'ldy #1 : jsr $bdd7 : ' : ''}rts${LOGGING}`,
  });
}
const each = (addresses: number[], make: (call: string) => ReturnType<typeof program>) =>
  Object.fromEntries(addresses.map((address) => [hex(address), make(`jsr ${hex(address)}`)]));
const named = (cases: string[][]) =>
  Object.fromEntries(cases.map(([code, shown, before]) => [code, calling(code, shown, before)]));
const WITH_ARGUMENT = 'jsr $ba8c';
const ARGUMENT = '$69 $6a $6e';

const NUMBERS = {
  ...each(
    [0xb849, 0xb867, 0xb850, 0xba28, 0xbb0f, 0xbae2, 0xbafe, 0xbfb4, 0xaed4, 0xbc39, 0xbccc, 0xbc58, 0xbfed],
    (call) => calling(call, 'f'),
  ),
  ...each([0xe264, 0xe26b, 0xe2b4, 0xe30e, 0xe097, 0xe0be, 0xb8f7, 0xbc1b], (call) => calling(call, 'f')),
  ...each([0xb86a, 0xb853, 0xba2b, 0xbb12, 0xafe6, 0xafe9, 0xbbfc], (call) =>
    calling(`${WITH_ARGUMENT} : ${call}`, 'f'),
  ),
  ...each([0xe043, 0xe059], (call) => calling(`lda #<terms : ldy #>terms : ${call}`, 'f')),
  ...each([0xb391, 0xb395, 0xb3a2, 0xbc3c, 0xbd7e], (call) => calling(`lda #$fe : ldy #$83 : ${call}`, 'f')),
  ...each([0xbc44, 0xbc49, 0xbc4f], (call) =>
    calling(`lda #$c1 : sta $62 : sta $65 : ldx #$91 : clc : ${call.endsWith('4f') ? 'lda #0 : ' : ''}${call}`, 'f'),
  ),
  ...each([0xbc0c, 0xbc0f], (call) => calling(call, `a ${ARGUMENT}`)),
  ...each([0xb1bf, 0xbc9b], (call) => calling(call, '$64 $65')),
  ...named([
    [WITH_ARGUMENT, `a ${ARGUMENT} $6f`],
    ['jsr $bba2', 'f a y $70'],
    ['sta $22 : sty $23 : jsr $bba6', 'f a y'],
    ['jsr $ba8c : jsr $bf7b', 'f'],
    ['jsr $bc58 : jsr $bc0c : jsr second : jsr $bf78', 'f'],
    ['jsr $bc0c : jsr second : ldx #$80 : jsr $bb07', '$61 $62 $63'],
    ['jsr $bc58 : jsr $bf71 : jsr $b9ea', 'f'],
    ['jsr $bbc7', '$5c $5d $60 y'],
    ['jsr $bbca', '$57 $58 $5b y'],
    ['ldx #$20 : ldy #$c3 : stx $49 : sty $4a : jsr $bbd0', '$c320 $c321 a'],
    ['jsr $b1aa', 'a y $64 $65'],
    ['lda #$12 : ldy #$34 : jsr $b391 : jsr $b7f7', 'a y $14 $15'],
    ['jsr $bc2b', 'a c n'],
    ['jsr $bba2 : jsr $bc2b', 'a c z'],
    ['jsr $bc5b', 'a'],
    ['jsr $bba2 : lda #<numbers : ldy #>numbers : jsr $bc5b', 'a'],
    ['jsr $bba2 : jsr second : jsr $bc5b', 'a z'],
    ['lda #3 : sta $62 : jsr $b8d7', 'f'],
    ['lda #$81 : jsr $bce9', '$62 $63 $64 $65 y'],
    ['lda #$c0 : sta $70 : jsr $bc1b', '$65 $70'],
    ['jsr $bccc', '$07'],
    ['jsr $bddd', 'a y $0100 $0101 $0105'],
    ['ldy #0 : jsr $bddf', '$ff $0100 $0104'],
    ['sei : lda #1 : ldx #2 : ldy #3 : jsr $af87 : clc : jsr $af7e', 'f'],
    ['lda #1 : sta $dc0d : ldx #2 : ldy #3 : jsr $ffdb : sec : jsr $af7b', 'f'],
  ]),
};

const TEXT = 'lda #<text : ldy #>text';
const STRINGS = named([
  [`${TEXT} : jsr $b487`, '$61 $62 $64 $65 $71 $0d $16 $17 $70'],
  [`ldx #',' : stx $07 : stx $08 : ${TEXT} : jsr $b48d : jsr $b6a3`, 'a x y $22 $16 $17'],
  [`${TEXT} : jsr $b487 : jsr $b782`, 'a y $0d $16'],
  [`${TEXT} : jsr $b487 : jsr $b77c`, 'f'],
  [`${TEXT} : jsr $b487 : jsr $b78b`, 'f'],
  [`${TEXT} : jsr $b487 : lda #$19 : ldy #0 : jsr $b6db`, 'z $16 $17'],
  [`${TEXT} : jsr $b6db`, 'z $16'],
  ['lda #<described : ldy #>described : jsr $b6aa', 'a x y $22 $23'],
  ['lda #5 : jsr $b4f4', 'a x y $33 $34 $35 $36'],
  ['lda #7 : sta $64 : lda #3 : jsr $b475', '$50 $61 $62 $63'],
  ['lda #3 : jsr $b47d : jsr $b4ca : jsr $b6a6', 'a $33 $16'],
  [
    'lda #6 : jsr $b4f4 : lda #<described : sta $6f : lda #>described : sta $70 : jsr $b67a : lda #1 : jsr $b68c : lda #3 : ldx #<(text + 1) : ldy #>(text + 1) : jsr $b688',
    '$9ffa $9ffb $9ffc $9ffd $9ffe $9fff $35',
  ],
  ['jsr $b526', '$33 $9ffe $9fff $9ffd', 'a$="a"+"":b$="b"+"c":a$="d"+"":'],
  ...['@', 'A', 'Z', '['].map((letter) => [`lda #'${letter}' : jsr $b113`, 'a c']),
]);

const PROGRAM = named([
  ['jsr $a906', 'a y'],
  ['inc $7a : jsr $a909 : dec $7a', 'y'],
  ['lda #20 : sta $14 : lda #0 : sta $15 : lda $2b : ldx $2c : jsr $a617', 'c $5f $60'],
  ['lda #15 : sta $14 : lda #0 : sta $15 : jsr $a613', 'c $5f $60'],
  ['jsr $a533', '$22 $23'],
  ['ldx #$ff : stx $4a : jsr $a38a', 'z'],
  ['lda #$20 : jsr $a3fb', ''],
  ['lda #$70 : jsr $a3fb', ''],
  ['lda #20 : sta $14 : lda #0 : sta $15 : jsr $a613 : pla : pla : jmp $a6bd', ''],
  ['lda #20 : sta $14 : lda #0 : sta $15 : jsr $a613 : lda #0 : sta $14 : pla : pla : jmp $a6bd', ''],
  ['ldx $2d : ldy $2e : jmp $e1a7', ''],
  ...['?', '1'].map((first) => [
    `lda #'${first}' : sta $200 : lda #'7' : sta $201 : ldx #0 : stx $202 : stx $7a : lda #2 : sta $7b : jsr $79 : jmp $a490`,
    '',
  ]),
]);

/** Sums of products with every kind of operand, which differ in their last digits if a single bit does. */
function formulas(seed: number) {
  const random = randomFrom(`formulas ${seed}`);
  const pick = (text: string) => text.split(' ')[random(text.split(' ').length)];
  const number = () =>
    pick(`${random(10)} ${random(99999)} .${random(9999)} ${random(999)}.${random(999)}e${random(16) - 8} x y% z(1)`);
  const term = (depth: number): string =>
    depth === 0
      ? number()
      : pick(
          `(${term(depth - 1)}${pick('+ - * + - * > <=')}${term(depth - 1)}) ${pick('int sgn abs sin atn - val(str$')}(${term(depth - 1)})`,
        ).replace(/^val\(str\$.*/, '$&)');
  return program(['x=-1.25:y%=-300:z(1)=1/3', ...Array.from({ length: 6 }, () => `print ${term(2)};${term(2)}/7`)]);
}

const STATEMENTS = oneLiners(
  'poke 56333,1:ti$="010203":print ti$;ti:ti$="190059":print ti$;ti',
  'a$="x"+"y":b$=a$:c$="z":d$=c$:f=fre(0):print f:a$="":print fre(0)-f;b$;d$',
  'dim a$(2):for i=0 to 2:a$(2-i)=str$(i)+"":x$=x$+"q":next:f=fre(0):for z=40948 to 40959:print peek(z);:next',
  'print ("a"+"b")+left$("cd"+"e",2)+("f"+"g"),peek(22);peek(23);peek(51)',
  'a$="x":for i=1 to 7:a$=a$+a$:next:a$=a$+mid$(a$,2):print len(a$):a$=a$+"y"',
  'dim a%(2,1,3):a%(2,1,3)=-7:a%(1,0,2)=9:print a%(2,1,3);a%(1,0,2);fre(0):print a%(2,2,0)',
  'print peek(3);peek(4);peek(5);peek(6);peek(84);peek(784);peek(785);peek(786);peek(43);peek(55);peek(56);peek(508)',
  'poke 56,9:poke 55,0:clr:f=0:f=fre(0):dim a%((f-7)/2-1):print fre(0):b=1',
  'print 1e37*10;1e-38/10;.1e39;1e-99:print 1e100',
  'print 1<>1;1><2;"a">="a";"ab"<"a";2^3^2;-2^-2;not -1;3-(-2)',
  'open 2,8:print#2,"a";:print st:close 2:open 3,8,255:print#3,"b":close 3',
);

export const ROUTINE_CASES: Recording<Roms> = {
  fixture: 'basic/routines.json',
  cases: {
    ...NUMBERS,
    ...STRINGS,
    ...PROGRAM,
    ...STATEMENTS,
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((seed) => [`formulas of seed ${seed}`, formulas(seed)])),
  },
};
