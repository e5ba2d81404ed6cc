// The KERNAL's routines, called from BASIC.
import type { Recording } from '../recorded';
import { program, type Roms } from './programs';

/** Calls an address with A, X, Y and the flags, and prints those of "axyc" that are asked for. */
const call = (address: number, registers: (number | string)[] = [], shown = '') =>
  [
    ...[0, 1, 2, 3].map((index) => `poke ${780 + index},${registers[index] ?? 0}`),
    `sys ${address}`,
    ...(shown
      ? [
          `print ${[...shown].map((name) => (name === 'c' ? '1 and peek(783)' : `peek(${780 + 'axy'.indexOf(name)})`)).join(';')}`,
        ]
      : []),
  ].join(':');
const peeks = (...addresses: number[]) => `print ${addresses.map((address) => `peek(${address})`).join(';')}`;
const dump = (from: number, to: number, mask = 255) => `for z=${from} to ${to}:print peek(z) and ${mask};:next:print`;
const name = (text: string) => [
  `n$="${text}":for i=1 to len(n$):poke 827+i,asc(mid$(n$,i)):next`,
  call(0xffbd, ['len(n$)', 60, 3]),
];
/** What printing leaves: the cursor, a sum over the screen's first rows and their colours, and how the rows are joined. */
const screen = (statements: string, rows = 4) =>
  program([
    `print "{clr}";:${statements}`,
    `c=peek(211):r=peek(214):for i=0 to 24:l$=l$+chr$(48+peek(217+i)/128):next:for i=0 to ${rows * 40 - 1}:p=peek(1024+i)`,
    'if p<>32 then s=s+(i+1)*p:t=t+(i+1)*(peek(55296+i) and 15)',
    'next:print:print c;r;s;t:print l$',
  ]);
/** Scans the keyboard with port B driven, so that the keys of some rows seem held in every column. */
const scan = (rows: number) =>
  `poke 56333,1:poke 56323,255:poke 56321,${255 - rows}:poke 197,64:sys 65439:${peeks(203, 653, 198, 631)}:poke 198,0`;

export const KERNAL_CASES: Recording<Roms> = {
  fixture: 'kernal/answers.json',
  cases: {
    'the clock counts sixtieths': program([
      'poke 56331,0:poke 56330,0:poke 56329,0:poke 56328,0:poke 56334,peek(56334) or 128:t=ti',
      'wait 56329,2:print int((ti-t)/10+.5)',
    ]),
    'the usual pokes turn STOP off': program([
      call(63210, [7, 9, 11], 'axy'),
      'poke 808,239:print 1:poke 808,234:print 2:poke 808,237',
    ]),
    'the clock carries, and starts again at midnight': program([
      'poke 56333,1',
      ...[
        [254, 0, 0],
        [255, 3, 0],
        [255, 255, 7],
        [255, 25, 79],
        [0, 26, 79],
      ].flatMap((time) => [call(0xffdb, time), `sys 65514:${call(0xffde, [], 'axy')}`]),
    ]),
    'the screen and the chips are where they are': program([call(0xffed, [], 'xy'), call(0xfff3, [], 'xy')]),
    'the bounds of memory': program([
      ...[0xff99, 0xff9c].flatMap((at) => [
        call(at, [0, 0, 0, 1], 'xy'),
        call(at, [0, 5, 6]),
        call(at, [0, 0, 0, 1], 'xy'),
      ]),
      `${call(0xffa2, [7])}:${peeks(641, 642, 643, 644, 645)}`,
    ]),
    'the vectors': program([
      call(0xff8d, [0, 0, 192, 1]),
      dump(49152, 49183),
      `poke 49178,1:${call(0xff8d, [0, 0, 192])}:${peeks(814)}:sys 65418:${peeks(814)}`,
    ]),
    'what power-on sets': program([
      peeks(0, 1, 178, 179, 646, 648, 649, 650, 655, 656, 657, 658, 678, 153, 154),
      peeks(56322, 56323, 56334, 56335, 56578, 56579, 56590, 56591),
      `${dump(53269, 53272)}:${dump(53274, 53277)}:${dump(53280, 53294, 15)}:print peek(53265) and 127;peek(56576) and 7`,
    ]),
    'PLOT sets and gets the cursor': program([`${call(0xfff0, [0, 5, 7])}:${call(0xfff0, [0, 0, 0, 1], 'xy')}`]),
    'every printable code': screen('for i=35 to 127:print chr$(i);:next:for i=160 to 255:print chr$(i);:next', 5),
    'colours and reverse': screen(
      'print "{blk}a{wht}b{red}c{cyn}d{pur}e{grn}f{blu}g{yel}h{$81}i{$95}j{$96}k{$97}l{$98}m{$99}n{$9a}o{$9b}p{rvon}q{rvof}r{rvon}":print "s";',
    ),
    'cursor moves': screen('print "{left}{up}ab{down}c{up}{rght}d{home}e{down}{left}{left}f{$8d}g";'),
    'insert and delete': screen('print "abcdef{left}{left}{$14}{$94}{$94}{left}x{rght}y";'),
    'printing through a line pointer that was poked': screen('poke 209,80:print "ab{rght}c{left}{left}d{$14}e";'),
    'a line whose length was poked': screen('poke 209,40:poke 213,49:poke 211,37:print "abcde{left}{left}{left}f";'),
    'quote mode': screen('print chr$(34)"{home}{clr}{red}a"chr$(34)"{down}b"chr$(34):print "{rght}c";'),
    'long lines': screen('print:print "below{home}";:for i=1 to 95:print "x";:next:print "{up}":print "y";', 6),
    scrolling: screen('for i=1 to 45:print "x";:next:for i=1 to 27:print "{red}"i:next:print spc(50)"z";'),
    'the case of the screen': program([
      `print "{$0e}{$08}";:${peeks(53272, 657)}:print "{$8e}{$09}";:${peeks(53272, 657)}`,
    ]),
    'reading the screen': program([
      'print "{clr}ab{rvon}c{rvof}D{$a5}1{home}";:open 1,3:input#1,a$:close 1',
      'print:print a$;len(a$)',
    ]),
    'the keyboard buffer': program([
      'poke 631,65:poke 632,66:poke 633,67:poke 198,3',
      ...[0, 1, 2, 3].map(() => `${call(0xffe4, [], 'a')}:${peeks(198)}`),
    ]),
    'the keyboard scan': program([2, 4, 8, 16, 32, 64].map(scan)),
    'the key tables': program([
      'for t=0 to 3:a=peek(60281+2*t)+256*peek(60282+2*t):s=0:for i=0 to 64:s=s+(i+1)*peek(a+i):next:print a;s:next',
    ]),
    'the table of files': program([
      'open 1,3:open 2,8,15:open 3,0,7:close 1',
      `${peeks(152)}:${dump(601, 602)}:${dump(611, 612)}:${dump(621, 622)}:sys 65511:${peeks(152)}`,
    ]),
    'closing each file of three': program(
      [1, 2, 3].flatMap((number) => [
        `open 1,3,1:open 2,8,15:open 3,0,7:close ${number}`,
        `${dump(601, 602)}:${dump(611, 612)}:${dump(621, 622)}:sys 65511`,
      ]),
    ),
    'errors and their messages': program([
      call(0xff90, [64]),
      call(0xffc6, [0, 9], 'ac'),
      `open 1,0:${call(0xffc9, [0, 1], 'ac')}`,
      `${call(0xffba, [1, 3, 0])}:${call(0xffc0, [], 'ac')}`,
      `${call(0xffba, [2, 8, 0])}:${call(0xffbd)}:${call(0xffd5, [], 'ac')}`,
      `${call(0xffba, [2, 3, 0])}:${call(0xffd5, [], 'ac')}`,
    ]),
    'LOAD and VERIFY': program([
      call(0xff90, [128]),
      ...name('bytes'),
      `${call(0xffba, [1, 8, 0])}:${call(0xffd5, [0, 254, 193], 'xyc')}:${dump(49662, 49665)}`,
      `${call(0xffba, [1, 8, 1])}:${call(0xffd5, [0, 254, 193], 'xyc')}:${call(0xffb7, [], 'a')}`,
      `${call(0xffd5, [1], 'c')}:print st:poke 49409,9:${call(0xffd5, [1], 'c')}:print st`,
    ]),
    SAVE: program([
      `${call(0xff90, [128])}:poke 251,255:poke 252,192:poke 49407,5:poke 49408,6`,
      ...name('out'),
      `${call(0xffba, [1, 8, 0])}:${call(0xffd8, [251, 1, 193], 'c')}`,
      'open 2,8,2,"out":for i=1 to 4:get#2,a$:print asc(a$);st:next:close 2',
    ]),
    'the bus by hand': program([
      `${call(0xffb1, [8])}:${call(0xff93, [111])}:${call(0xffa8, [88])}:sys 65454`,
      `${call(0xffb4, [8])}:${call(0xff96, [111])}:for i=0 to 1:sys 65445:print peek(780);:i=-(st>0):next:sys 65451:print st`,
      `poke 144,0:${call(0xffb1, [9])}:${call(0xff93, [111])}:${call(0xffa8, [88])}:sys 65454:print st and 128`,
    ]),
    'the ends of the routines that set up': program([
      `${call(0xfd8c, [0, 1, 128])}:${peeks(642, 643, 644, 648)}:${call(0xfe27, [], 'xy')}`,
      `${call(0xe8cb, [30])}:${peeks(646)}:poke 204,0:sys 58686:${peeks(204, 214, 646)}`,
      `poke 53265,11:sys 64659:print peek(53265) and 127`,
    ]),
    'RS-232 with nothing connected': program([
      'a=1:open 5,2,0,chr$(8):print a;peek(56):get#5,a$:print len(a$);st;st:print#5,"x";:close 5:print peek(56)',
    ]),
    'the registers and flags that routines leave': program([
      `def fn f(x)=peek(783) and 3:open 2,8,2,"text":${call(0xffc6, [0, 2, 7], 'axy')}:print fn f(0)`,
      `${call(0xffcc, [1, 1, 7], 'axy')}:print fn f(0):sys 65484:print fn f(0)`,
      `${call(0xffc3, [2, 1, 7], 'ay')}:print fn f(0)`,
      `${call(0xff84, [1, 1, 7], 'xy')}:${call(0xe566, [], 'axy')}`,
    ]),
    'reading with ST left at the end of a file': program([
      `${call(0xffb4, [8])}:${call(0xff96, [111])}:poke 144,64:for i=1 to 5:sys 65445:print chr$(peek(780));:next:sys 65451`,
    ]),
    'the bus drops an interrupt that is pending': program(['sys 49152:print peek(251)'], {
      code: `sei\n- lda $dc05 : bne -\n- lda $dc05 : beq - : lda #1 : sta $dc0d : lda #0 : sta $dc0e : sta 251 : ldx #<h : stx $314 : ldx #>h : stx $315
        lda #8 : jsr $ffb1 : jsr $ffae : sei : jsr $ff8a : jsr $ff84 : cli : rts\nh inc 251 : jmp $ea7e`,
    }),
    'BRK restarts BASIC': program(['poke 53280,1:print "a":sys 49152:print "b"'], { code: 'brk' }),
    'an interrupt handler': program(['sys 49152:wait 251,4:sys 65418:print peek(251)>3'], {
      code: 'sei : lda #0 : sta 251 : lda #<h : sta $314 : lda #>h : sta $315 : cli : rts\nh inc 251 : jmp $ea31',
    }),
  },
};
