// BASIC V2: every statement, function and error.
import type { Recording } from '../recorded';
import { oneLiners, program, type Roms } from './programs';

const dump = (from: string, to: string) => `for z=${from} to ${to}:print peek(z);:next:print`;
const pointer = (at: number) => `peek(${at})+256*peek(${at + 1})`;

const EXPRESSIONS = oneLiners(
  'print 1+2*3;(1+2)*3;7-2-1;8/4/2;-2^2;2^-1;2*-3;--1;+1;1--1',
  'print 1<2;2<2;3<2;1<=2;2=<2;3<=2;1>2;2>2;3>2;1>=2;2=>2;3>=2;1<>2;2><2;2=2;1<=>2;-1<1;-2<-1',
  'print "a"<"b";"a"<"a";"ab">"a";""<"a";"a"="a";"a"<>"b";"b">="ab";"a"<="";"a"+"b"="ab"',
  'print 12 and 10;12 or 10;not 12;-1 and 255;1 or 2 and 4;not 1=2;not 0 and 1;1.9 or 0;-1.1 or 0;1+1 and 3;-32768 or 0',
  'print 0;.1;.01;.001;.0099;1e9;999999999;999999999.5;1.5e10;-1.234e-20;1e38;3e-39;1e-40;1/3;2/3;100/7',
  'print 1 2 3;.;1e;1e+2;1.e-2;1.2.3;00012;123456789012;.000000000123456789;{pi}',
  'print sgn(-3);sgn(0);sgn(.1);int(2.7);int(-2.1);int(1e10);abs(-2);abs(2);int(-.1);int(3e9+.5)',
  'print sqr(16);sqr(0);log(1);exp(0);sin(0);cos(0);tan(0);atn(0);0^0;0^2;(-2)^3;(-2)^2',
  'for i=1 to 3:print int(1e4*sin(i));int(1e4*cos(i));int(1e4*tan(i));int(1e4*atn(i));int(1e4*log(i));int(1e4*exp(i)):next',
  'a$="abcde":print left$(a$,2)"/"left$(a$,9)"/"left$(a$,0)"/"right$(a$,2)"/"right$(a$,9)"/"right$(a$,0)"/"',
  'a$="abcde":print mid$(a$,2)"/"mid$(a$,2,2)"/"mid$(a$,5,9)"/"mid$(a$,6)"/"mid$(a$,1,0)"/"mid$(a$+a$,5,2)',
  'print len("");len("abc");asc("ab");chr$(65);str$(5);str$(-.5);val("1 2x");val("");val("-1e2");val("+.5");val("e")',
  'a%=32767.9:b%=-32768:c%=-1.5:ab=1:abc=2:a=3:a$="x":a1=4:print a%;b%;c%;ab;a;a$;a1;zz;zz$;zz%',
  'dim a(2,3),b$(1),c%(4),d:a(2,1)=5:a(1,2)=6:b$(1)="x":c%(4)=-2:e(10)=1:print a(2,1);a(1,2);a(0,0);b$(1);c%(4);e(10);a(1.9,2)',
  'x=7:def fn a(x)=x*2+y:def fn b(y)=fn a(y)+1:y=1:print fn a(3);fn b(5);x;y',
  'print "a";pos(0);tab(10)"b"tab(3)"c"spc(2)"d",1,2;:print:print ,"x";:print "y',
  'f=fre(0):a$="a"+"b":print f-fre(0);:a$="":print f-fre("");fre(0)',
  'ti$="123456":print ti$;int(ti/60);st:ti$="235959":for i=1 to 1500:next:print left$(ti$,5)',
  'let a=1:print a:::rem :print 2',
);

const ERRORS = oneLiners(
  ...['next', 'for i=1 to 2:next j', 'return', 'read a', 'goto 5', 'gosub 20', 'run 5', 'print fn a(1)'],
  ...['print 1/0', 'print 1e38*2', 'print 1e39', 'print exp(89)', 'print log(0)', 'print sqr(-1)', 'print (-2)^.5'],
  ...['a%=32768', 'a%=-32769', 'print 32768 and 1', 'poke 65536,0', 'poke 2,256', 'poke -1,0', 'print chr$(256)'],
  ...['print asc("")', 'print mid$("a",0)', 'print left$("a",-1)', 'print a(-1)', 'on -1 goto 10', 'print usr(1)'],
  ...['print a(11)', 'a(1)=1:print a(1,1)', 'dim a(1):dim a(1)', 'dim a(8000)', 'dim a(300,300)', 'ti$="1"'],
  ...['a="x"', 'a$=1', 'print "a"+1', 'print "a"-"b"', 'print 1<"a"', 'print len(1)', 'print -"a"', 'for a$=1 to 2'],
  ...['a$="x":for i=1 to 9:a$=a$+a$:next', 'print "a"+("b"+("c"+"d"))', 'for a%=1 to 2', 'ti=1', 'st=1', 'goto 64000'],
  ...[
    'print (1',
    'print 1+',
    'if 1 print',
    'then',
    'a',
    'a=1 2x',
    'print 1<<2',
    'on 1 print',
    'end 1',
    'go 10',
    'def a',
  ],
  ...['print 1:stop:print 2', 'print 1:end:print 2', 'print 1:new:print 2', 'data x:read a', 'data "a"b:read a$'],
  ...['print#1', 'close 1:get#1,a$', 'open 1,3:open 1,3', 'open 0,3', 'open 1,0:print#1', 'load "",8', 'save "a",3'],
  ...[
    'for i=1 to 11:open i,3:next',
    'open 1,9,15,"i"',
    'load "none",8',
    'verify "next",8',
    'open 2,8,2,"text":input#2,a',
  ],
);

const FLOW = {
  loops: program([
    'for i=1 to 3:print i;:next:print i:for i=3 to 1 step -1:print i;:next i:print i',
    'for i=5 to 1:print i;:next:for i=0 to 1 step .25:print i;:next:for i=1 to 1 step 0:print i:next',
    'for i=1 to 2:for j=1 to 2:print i*10+j;:next j,i:for i=1 to 2:for j=1 to 9:next i:print i;j',
    'for k=1 to 30:for i=1 to 2:for i=1 to 1:next i,k',
  ]),
  jumps: program([
    'gosub 60:go to 30',
    'print "no"',
    'for i=0 to 3:on i gosub 60,70:next:on 2 goto 20,40,20',
    'if 0 then print "no":print "no"',
    'if 1 then if "a" goto 80',
    'print "one":return',
    'for j=1 to 5:print "two":return',
    'if 2>1 then 90:print "no"',
    'if -1 then print "yes":if "" then print "no"',
  ]),
  'a loop is hidden by a GOSUB': program(['for i=1 to 2:gosub 20', 'next']),
  'RUN with a line, and CLR': program(['a=1:run 30', 'print "no"', 'print a:a=2:dim b(1):clr:print a:dim b(2)']),
  data: program([
    'read a,b$,c$,d%,e$,f:print a;b$;"/"c$;d%;e$;"/"f:restore:read g:print g',
    'print "data 9":data 1, x y ,"a,b:c":rem data 8',
    'data -2.5,,',
  ]),
  list: program(['print "{clr}a":list 20-30', 'rem {$99}x', 'for i=1 to 2:print "{$99}"{pi}', 'end']),
  'list to a line': program(['list -20', 'rem a', 'rem b']),
  'SYS and its registers': program('poke 780,1:poke 781,2:poke 782,3:poke 783,1:sys 49152:' + dump('780', '783'), {
    code: 'adc #$7e : inx : dey : rts',
  }),
  wait: program('poke 162,0:wait 162,8:print peek(162) and 8:wait 162,8,8:print peek(162) and 8'),
};

const MEMORY = {
  'variables in memory': program([
    'z=0:ab=-1.5:c%=258:d$="xy":def fn e(z)=z:dim f%(1,2):f%(1,1)=7',
    dump(`${pointer(45)}+7`, `${pointer(49)}-1`),
  ]),
  'garbage collection': program([
    'poke 56,10:clr:dim a$(9):b$="k"+"eep"',
    'for i=0 to 99:j=i-int(i/10)*10:a$(j)=str$(i)+left$(a$(9-j),3):next',
    'for i=0 to 9:print a$(i);:next:print b$;fre(0)',
  ]),
  'a program that changes itself': program([`for i=1 to 2:print "a";:poke 2070,66:next`, 'list']),
};

const INPUT = {
  input: program('input "n";a,b$:input c%,d$:print a;b$;c%;d$', { keys: '1.5, x y\n2\n"a,b"\n' }),
  'input that is wrong, empty or too much': program('a=7:input a:print a:input a:print a:input a$:print a$', {
    keys: '\nx\n3,4\na:b\n',
  }),
  get: program(['get a$:if a$="" then 10', 'get b:if b=0 then 20', 'print a$;b'], { keys: 'q7' }),
  'reading a file': program([
    'open 2,8,2,"text":input#2,a$,b:print a$;b;st:input#2,c$:input#2,d:print c$;d',
    'get#2,e$,f$:input#2,g$:print e$;f$;g$;st:close 2',
  ]),
  'writing a file': program([
    'open 200,8,2,"o,s,w":print#200,1,"a";tab(2);spc(1):print#200,"b";:cmd 200,"c":print "d":print#200:close 200',
    'open 2,8,2,"o":for i=0 to 1:get#2,a$:print asc(a$);:i=-(st>0):next:close 2',
  ]),
  chaining: program('a=5:b$="x"+"y":save "me",8:load "next",8'),
  'loading bytes': program(['if a=0 then a=1:load "bytes",8,1', dump('49408', '49411')]),
};

const LAST_DIGITS = oneLiners(
  'print rnd(1);rnd(1);rnd(-1);rnd(1);rnd(-1234.5);rnd(7)',
  'print 7^2;3^4;7^2=49;sqr(2);sqr(1e9);2^.5^3;10^-3;1*16777217;16777217*1',
  'for x=-7.3 to 8 step 2.9:print sin(x);cos(x);tan(x);atn(x);exp(x);log(abs(x)):next',
  'print tan(1.54):print tan({pi}/2)',
  'n=n+1:print n;:gosub 10',
  'save "k",8:verify "k",8',
  'print peek(58630);peek(40964);peek(65408);peek(65532);peek(41118)',
  'sys 57812"k",8,1:print peek(183);peek(184);peek(185);peek(186)',
);

const STORE_AXY = 'sta 251 : stx 252 : sty 253 : rts';
const AXY = 'print peek(251);peek(252);peek(253)';
const hook = (vector: number) => `lda #<h : sta ${vector} : lda #>h : sta ${vector + 1} : rts`;

/** Machine code that calls BASIC's routines, or that BASIC calls. */
const ENTRY_POINTS = {
  'a wedge in CHRGET': program(['sys 49152', '!:print!"hooked"!;1!2'], {
    code: `lda #$4c : sta $7c : ${hook(0x7d)}\nh cmp #'!' : bne + : jmp $73\n+ cmp #':' : bcs + : jmp $80\n+ rts`,
  }),
  'the return address of CHRGET at a statement': program(['sys 49152', `@:${AXY}`], {
    code: `lda #$4c : sta $7c : ${hook(0x7d)}\nh cmp #'@' : bne + : tsx : lda $101,x : sta 251 : lda $102,x : sta 252 : stx 253 : jmp $73\n+ cmp #':' : bcs + : jmp $80\n+ rts`,
  }),
  'a statement of an extension': program(['sys 49152', '@65,66:print "c":if 1 then:@67,68'], {
    code: `${hook(0x308)}\nh jsr $73 : cmp #'@' : beq + : jsr $79 : jmp $a7e7\n+ jsr $b79b : txa : jsr $ab47 : jsr $b7f1 : txa : jsr $ab47 : jmp $a7ae`,
  }),
  'an operand of an extension': program(['sys 49152', 'print 1+$7*2;"a"+&'], {
    code: `${hook(0x30a)}\nh lda #0 : sta $0d : jsr $73 : cmp #'$' : beq + : cmp #'&' : beq ++ : jsr $79 : jmp $ae8d\n+ jsr $73 : and #15 : tay : jsr $b3a2 : jmp $73\n++ lda #1 : jsr $b47d : lda #'!' : ldy #0 : sta ($62),y : jsr $b4ca : jmp $73`,
  }),
  'a token of an extension in LIST': program(['sys 49152:list 20', 'rem{$cc}:print"{$cc}"'], {
    code: `${hook(0x306)}\nh cmp #$cc : bne + : bit $0f : bmi + : lda #'!' : jmp $a6f3\n+ ora #0 : jmp $a71a`,
  }),
  'an error handler': program(['sys 49152:print 1/0', `${AXY}`], {
    code: `${hook(0x300)}\nh txa : bmi + : stx 251 : lda #20 : sta $14 : lda #0 : sta $15 : sta 252 : sta 253 : ldx #$fa : txs : jsr $a8a3 : jmp $a7ae\n+ jmp $e38b`,
  }),
  "an extension's own error": program('sys 49152', {
    code: `lda #<t : sta $22 : lda #>t : jmp $a445\nt !text "OD", 'D' + 128`,
  }),
  'the frames on the stack': program(['gosub 20', 'for i=1 to 300 step -2.5:sys 49152:' + dump('49408', '49435')], {
    code: 'tsx : stx $c100 : ldy #1\n- lda $101,x : sta $c100,y : inx : iny : cpy #28 : bne - : rts',
  }),
  'a string and a variable as arguments': program(['a$="xy":sys 49152,a$+"z",b%(2),7:print b%(2)'], {
    code: `jsr $aefd : jsr $ad9e : jsr $b782 : tya : jsr $ab24 : jsr $aefd : jsr $b08b : sta $49 : sty $4a : jsr $aefd : jsr $ad8a : jmp $a9c4`,
  }),
  'a name for the KERNAL': program(['sys 49152"ab"+"c":print peek(183);chr$(peek(peek(187)+256*peek(188)))'], {
    code: 'jmp $e257',
  }),
  'a variable by its name': program(['ab=1.5:sys 49152:print ab'], {
    code: "lda #'A' : sta $45 : lda #'B' : sta $46 : jsr $b0e7 : jsr $bba2 : jsr $bae2 : ldx $47 : ldy $48 : jmp $bbd4",
  }),
  'a line by its number': program([`sys 49152:${AXY}`, 'rem'], {
    code: `lda #20 : sta $14 : lda #0 : sta $15 : jsr $a613 : lda #0 : rol : ldx $5f : ldy $60 : ${STORE_AXY}`,
  }),
  'room in memory': program(['poke 782,64:sys 41992:print "ok":poke 782,176:sys 41992']),
  'a block moved': program(['poke 49408,1:poke 49409,2:sys 49152:' + dump('49408', '49411')], {
    code: 'lda #$c1 : sta $60 : sta $5b : sta $59 : lda #0 : sta $5f : lda #2 : sta $5a : lda #3 : sta $58 : jmp $a3bf',
  }),
  'USR and arithmetic': program(['poke 785,0:poke 786,192:print usr(3)'], {
    code: `jsr $bc0c : lda #$f9 : ldy #$ba : jsr $bba2 : jsr $bb12 : lda #$a8 : ldy #$ae : jsr $ba28 : lda #$bc : ldy #$b9 : jsr $b850 : jsr $b849 : jsr $bfb4 : jsr $bbca : lda #$57 : ldy #0 : jsr $b867 : lda #5 : jsr $bd7e : jsr $bafe : lda #$11 : ldy #$bf : jmp $bb0f`,
  }),
  'whole numbers in and out': program([`sys 49152:${AXY}`], {
    code: `lda #$ff : ldx #$fe : jsr $bdcd : lda #$ff : ldy #$fe : jsr $b391 : jsr $bdd7 : lda #$85 : jsr $bc3c : jsr $bddd : jsr $ab1e : lda #$90 : sta $62 : sta $63 : tax : sec : jsr $bc49 : jsr $bc9b : lda $64 : jsr $bc3c : jsr $aad7 : jsr $bc2b : pha : jsr $b1aa : pla : ldx #0 : ${STORE_AXY}`,
  }),
  'a number from text': program(['sys 49152'], {
    code: 'lda #<t : sta $22 : lda #>t : sta $23 : lda #5 : jsr $b7b5 : ldy #1 : jmp $bdd7\nt !text "-1.5E7"',
  }),
  'a line tokenised and carried out': program(['sys 49152'], {
    code: `ldx #0\n- lda t,x : sta $200,x : inx : cpx #22 : bne - : ldx #$ff : ldy #1 : jmp $a486\nt !text "F", $cf, "I=1TO2:?I;:NEXT:?\\"?", 0`,
  }),
  'RUN from machine code': program(['if peek(2)=7 then print a:end', 'a=1:poke 2,7:sys 49152'], {
    code: 'jsr $a533 : jsr $a659 : jmp $a7ae',
  }),
};

/** A program that ends after putting these keys in the buffer, a line at a time. */
const typing = (keys: string) =>
  [...keys].map((key, index) => `poke ${631 + index},${key.charCodeAt(0)}`).join(':') + `:poke 198,${keys.length}`;

const DIRECT_MODE = {
  'STOP and CONT': program([typing('?A\rCONT\r'), 'a=3:stop:print "on"']),
  'a line is added': program([typing('15?1\rL\xc9\r'), 'end']),
  'a line is deleted': program([typing('10\rLIST\r'), 'end']),
  'what direct mode refuses': program([typing('GETA\rCONT\r')]),
};

export const BASIC_CASES: Recording<Roms> = {
  fixture: 'basic/answers.json',
  cases: { ...EXPRESSIONS, ...ERRORS, ...FLOW, ...MEMORY, ...INPUT, ...LAST_DIGITS, ...ENTRY_POINTS, ...DIRECT_MODE },
};
