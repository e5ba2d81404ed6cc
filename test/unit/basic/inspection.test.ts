// What the debugger makes of a BASIC program at rest, against what that program prints itself.
import assert from 'node:assert/strict';
import { Debugger, tokenize } from '../../../core';
import {
  evaluate,
  listArrays,
  listFrames,
  listVariables,
  setVariable,
} from '../../../core/basic/interpreter/inspection';
import { Variables } from '../../../core/basic/interpreter/variables';

const SETUP =
  'a=2.5:b%=-300:c$="he"+"llo":dim d(2,1),e$(1):d(1,1)=7:e$(1)="x":def fn f(a)=a*a+b%:def fn r(a)=fn r(a):poke 56333,1:ti$="010203"';
const NUMBERS = [
  '1+2*3-4/8;2^a;-a;not b%;b% and 255;1 or 6;a<3;a>=3;c$="hello";c$<"h";fn f(3)+a;fn f(fn f(17));d(1,1);d(2,0);z;z%;g(10)',
  'len(c$);len(z$);asc(c$);val("1e2x");peek(2051);sgn(b%);int(-a);abs(b%);sqr(a);log(a);exp(a);sin(a);cos(a);tan(a);atn(a);ti;st;pos(0);rnd(-3);rnd(1)',
].flatMap((line) => line.split(';'));
const STRINGS = 'c$+e$(1);left$(c$,2);right$(c$,2);right$(c$,9);mid$(c$,2);mid$(c$,2,3);str$(-a);chr$(65);ti$;z$'.split(
  ';',
);

function after(text: string) {
  const machine = new Debugger({ host: { prg: tokenize(text) } });
  machine.run(4000);
  const { ram, cpu } = machine.session.rig.c64!;
  return {
    machine,
    program: { memory: new Variables(ram), stackPointer: cpu.s, look: (address: number) => ram[address] },
  };
}
const atRest = () => after(`1 ${SETUP}\n2 wait 2,1`).program;

describe('an expression in the debugger', () => {
  it('has the value that the program would print, and changes nothing', () => {
    const all = [...NUMBERS, ...STRINGS];
    const { machine } = after([`1 ${SETUP}`, ...all.map((text, i) => `${i + 2} x=rnd(-7):print ${text}`)].join('\n'));
    const { program } = after(`1 ${SETUP}\n2 x=rnd(-7):wait 2,1`);
    const before = program.memory.ram.slice();
    const printed = machine.output.toLowerCase().split('\n');
    assert.deepEqual(
      all.map((text) => `${text} ${evaluate(program, text).text}`),
      all.map((text, i) => `${text} ${STRINGS.includes(text) ? `"${printed[i]}"` : printed[i].trim()}`),
    );
    assert.deepEqual(program.memory.ram, before);
    assert.deepEqual(
      ['?0', ' ? A', '""', 'C$'].map((text) => evaluate(program, text).truth),
      [false, true, false, true],
    );
    assert.deepEqual(
      [evaluate({ ...program, diskStatus: '62,NO,00,00' }, 'ds').text, evaluate(program, 'chr$(34)+"{red}"').text],
      ['62', '"{$22}{red}"'],
    );
  });

  it("fails with BASIC's own errors", () => {
    const program = atRest();
    setVariable(program, 'l$', `"${'x'.repeat(128)}"`);
    assert.equal(evaluate(program, 'len(l$+mid$(l$,2))').text, '255');
    for (const [text, error] of [
      ['l$+l$', 'STRING TOO LONG'],
      ['fn r(1)', 'OUT OF MEMORY'],
      ['fn q(1)', "UNDEF'D FUNCTION"],
      ['d(3,0)', 'BAD SUBSCRIPT'],
      ['asc("")', 'ILLEGAL QUANTITY'],
      ['mid$(c$,0)', 'ILLEGAL QUANTITY'],
      ['1/0', 'DIVISION BY ZERO'],
      ['1+', 'SYNTAX'],
      ['a+c$', 'TYPE MISMATCH'],
    ])
      assert.throws(() => evaluate(program, text), { message: `?${error}  ERROR` }, text);
    assert.throws(() => evaluate(program, 'usr(1)'), /Machine code cannot be called/);
    assert.throws(() => evaluate(program, '"{odd}"'), /odd/);
  });
});

describe("a program's variables", () => {
  it('are listed in their order, and arrays with the first subscript changing fastest', () => {
    const { memory } = atRest();
    const shown = (items: { name: string; value: string }[]) =>
      items.map(({ name, value }) => `${name}=${value}`).join(' ');
    const [d, e] = listArrays(memory);
    assert.equal(shown(listVariables(memory)), 'a=2.5 b%=-300 c$="hello"');
    assert.deepEqual(
      [d.name, d.length, shown(d.elements(3, 2)), shown(d.elements(5, 9)), shown(e.elements())],
      ['d(2,1)', 6, 'd(0,1)=0 d(1,1)=7', 'd(2,1)=0', 'e$(0)="" e$(1)="x"'],
    );
  });

  it('leave as much memory free as the program would be told', () => {
    const { machine, program } = after('1 a$="x"+"y":a$=a$+a$:print fre(0):wait 2,1');
    assert.equal(evaluate(program, 'fre(0)').text, machine.output.trim());
  });

  it('are set, or left alone by a failure', () => {
    const program = atRest();
    const changes = [
      ['A', 'a*2'],
      ['b%', '-1.5'],
      ['e$(0)', 'c$+"!"'],
      ['nw', '3'],
      ['d(1,1)', 'd(1,1)+1'],
      ['ti$', '"230000"'],
    ];
    assert.deepEqual(
      changes.map(([name, text]) => setVariable(program, name, text)),
      ['5', '-2', '"hello!"', '3', '8', '"230000"'],
    );
    const before = program.memory.ram.slice();
    assert.throws(() => setVariable(program, 'x%', '32768'), /ILLEGAL QUANTITY/);
    assert.deepEqual(program.memory.ram, before);
  });

  it('include its loops and calls, innermost first', () => {
    const { program } = after('1 for i=1 to 9 step 2:gosub 3\n3 for j2=0 to -1.5:wait 2,1');
    assert.deepEqual(listFrames(program), [
      { kind: 'for', line: 3, text: 'for j2 to -1.5 step 1' },
      { kind: 'gosub', line: 1, text: 'gosub' },
      { kind: 'for', line: 1, text: 'for i to 9 step 2' },
    ]);
  });
});
