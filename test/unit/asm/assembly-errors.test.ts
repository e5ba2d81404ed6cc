import assert from 'node:assert/strict';
import { formatDiagnostic } from '../../../core/asm';
import { AssemblyError } from '../../../core/asm/diagnostic';
import { assembled, assertReports, hexOf, itReports } from '../../support/assembly';

const ABOVE = 'must be known here, so it must be defined above this line.';
const QUOTES = " A character's code is written in single quotes.";
const LATE = 'warning: This zero-page address takes two bytes, since it is defined after it is first used.';

describe('a wrong instruction', () =>
  itReports([
    [' «lda»', 'lda needs an operand.'],
    [' «sta #1»', 'sta cannot take #value as its operand.'],
    [' «inx 1»', 'inx cannot take an address as its operand.'],
    [' «jmp 1,x»', 'jmp cannot take address,x as its operand.'],
    [' «bne 1,y»', 'bne cannot take address,y as its operand.'],
    [' «lda (1)»', 'lda cannot take (address) as its operand.'],
    [' «ldx (1,x)»', 'ldx cannot take (address,x) as its operand.'],
    [' «ldx (1),y»', 'ldx cannot take (address),y as its operand.'],
    [' «jmp+1 2»', 'jmp cannot take an operand of 1 byte here, as asked for by +1.'],
    [' «lda+3 2»', 'lda cannot take an operand of 3 bytes here, as asked for by +3.'],
    [
      ' «lda #$0001»',
      'lda cannot take an operand of 2 bytes here, as asked for by the leading zeros of a number in its operand.',
    ],
    [
      ' «lda $0ffff»',
      'lda cannot take an operand of 3 bytes here, as asked for by the leading zeros of a number in its operand.',
    ],
    [' «lda $10000»', '65536 ($10000) does not fit in 2 bytes.'],
    [' lda 0 : «lda 0 - 1»', 'An address cannot be negative.'],
    [' lda #-128 : «lda #-129»', '-129 does not fit in a byte.'],
    [' «lda #256»', '256 ($100) does not fit in a byte.'],
    [' «bne * + 130»', '$0382 is 1 byte too far for a branch.'],
    [' «bne * - 128»', '$0280 is 2 bytes too far for a branch.'],
    [
      '* = 2\n bne 0 : bne $ffff : «bne 0 - 1» : «bne $10000»',
      'A branch cannot go to -1.',
      'A branch cannot go to 65536.',
    ],
    [' «lax 1»\n!cpu 6510\n lax 1', 'warning: This opcode is undocumented. ACME takes it only after "!cpu 6510".'],
    [
      ' jmp ($10fe) : jmp $10ff : «jmp ($10ff)»',
      'warning: The 6502 takes the high byte of this address from the start of the same page.',
    ],
    [' «lda a» : «lda b» : lda c : lda d\na = 0\nb = 255\nc = 256\nd = -1', LATE, LATE],
  ]));

describe('a wrong symbol', () =>
  itReports([
    [' lda «nothing»', '"nothing" is not defined.'],
    [' asl «A»', '"A" is not defined. To work on the accumulator, give no operand.'],
    [' bne «--»', 'There is no "--" label above this line in its zone.'],
    ['+ bne «+»\n!zone\n+', 'There is no "+" label below this line in its zone.'],
    ['a = «b» + 1\n!word a', '"b" is not defined.'],
    ['a = «b»\nb = «a»', 'The value of "b" depends on itself.', 'The value of "a" depends on itself.'],
    ['«a = 1 / 0»\n!byte a', 'Division by zero.'],
    ['«!warn "w"»\na = «a»', 'warning: w', 'The value of "a" depends on itself.'],
    ['\na = 1\na = 1\n«a» = 2', '"a" is already defined, at line 3.'],
    ['a = "ab"\na = "ab"\n«a» = "ac"\n«a» = "abc"\n«a» = 1', ...Array(3).fill('"a" is already defined, at line 2.')],
    ['a = [1, 2]\n«a» = [1, 3]\n«a» = [1, 2, 3]\n«a» = "ab"', ...Array(3).fill('"a" is already defined, at line 1.')],
    ['a = 1 << 60\n«a» = (1 << 60) + 1', '"a" is already defined, at line 1.'],
    ['a = 0.0\na = -0.0'],
    ['!word «none»\n!ifdef none { !error "defined" }', '"none" is not defined.'],
    ['l = [1, «none»]\n!ifdef l { !error "defined" }', '"none" is not defined.'],
    ['!word late\n+«m»\n!macro m { nop }\nlate !word none', 'No macro "m" is defined above this line.'],
    ['!word late\n!fill «size»\nsize = 1\nlate !word none', `"size" ${ABOVE}`],
    [
      '!ifdef late { nop }\n«late» jmp next\n«next»',
      ...['late', 'next'].map(
        (name) => `"${name}" has another value than in the pass before. Something above it has changed its size.`,
      ),
    ],
    ['!fill «size»\nsize = 1', `"size" ${ABOVE}`],
    ['!word other\n!if 1 + «flag» { }\nflag = 1', `"flag" ${ABOVE}`],
    ['!if «1 / 0» { }', 'Division by zero.'],
    ['«!fill 1 / 0»', 'Division by zero.'],
    ['!fill &«a»', `"a" ${ABOVE}`],
    ['a\n!word &«a»', '"&" applies only to a label inside !pseudopc.'],
    ['!pseudopc 5 { a: }\n!word &&«a»', '"&" applies only to a label inside !pseudopc.'],
    ['«!word &*»', '"&" applies only to a label inside !pseudopc.'],
  ]));

describe('a wrong value', () =>
  itReports(
    [
      ...['1 / 0', '1 div 0', '1 % 0', '1 % 0.5', '1.5 / 0'].map((text) => [text, 'Division by zero.']),
      ['2 ^ -1', 'An integer cannot have a negative exponent.'],
      ['int(10.0 ^ 400)', 'The result is not a number.'],
      ['arcsin(2)', 'arcsin(2) is not defined.'],
      ['5[0]', 'Only a string or a list has an index, which is a number.'],
      ['"ab"["a"]', 'Only a string or a list has an index, which is a number.'],
      ['[1, 2][2]', 'There is no item 2.'],
      ['"a" + 1', `"+" does not apply to string and integer.${QUOTES}`],
      ['1.5 == "a"', `"==" does not apply to float and string.${QUOTES}`],
      ['"a" - "b"', `"-" does not apply to string and string.${QUOTES}`],
      ['[1] + "b"', `"+" does not apply to list and string.${QUOTES}`],
      ['"b" + [1]', `"+" does not apply to string and list.${QUOTES}`],
      ['[1] < [2]', '"<" does not apply to list and list.'],
      ...['1', '1 + 1', '1 = 1', '7.5 div 2', '<1.5', 'int(1.5)', '-1', "'a'", '*'].map((text) => [
        `len(${text})`,
        '"len" does not apply to integer.',
      ]),
      ...['1 + .5', 'sin(1)', '-.5'].map((text) => [`len(${text})`, '"len" does not apply to float.']),
      ['-"a"', '"-" does not apply to string.'],
      ['[1]', 'Expected a number, not a list.'],
      ['"ab"', 'Expected a number or one character. Text goes in !text.'],
    ].map(([text, message]) => [` «lda #${text}»`, message]),
  ));

describe('a wrong directive', () =>
  itReports([
    ['!fill 0, 999\n«!fill -1»', 'A size cannot be negative, and this is -1.'],
    ['«!fill 2, 256»', '256 ($100) does not fit in a byte.'],
    ['!24 $ffffff\n«!24 $1000000»', '16777216 ($1000000) does not fit in 3 bytes.'],
    [
      '* = 0\n* = $ffff\n«* = -1»\n«* = $10000»',
      '-1 is not an address from $0000 to $FFFF.',
      '65536 is not an address from $0000 to $FFFF.',
    ],
    ...['nop', '!skip 1', '!byte 1', '!fill 1', '!binary "a.asm", 1'].map((text) => [
      `* = $ffff\n${text}\n«${text}»\n!error "never reached"`,
      'The program runs past $FFFF, the end of memory.',
    ]),
    ['* = $fffe\n«!fill 3»', 'The program runs past $FFFF, the end of memory.'],
    ['!cpu NMOS6502\n!cpu 6502\n«!cpu Z80»', 'The CPU must be 6502, 6510 or nmos6502, not z80.'],
    ['«!convtab Ebcdic»', 'The table must be pet, scr or raw, not Ebcdic.'],
    ['!convtab «"a.asm"»', 'A conversion table has 256 bytes.'],
    ['«!to "a", Hex»', 'The format must be cbm, plain or apple, not Hex.'],
    ['!binary «"a\\\\b"»', 'Cannot find "a\\b".'],
    ['!source «<a.asm>»', 'Cannot find "a.asm". Set the ACME variable to the folder of ACME\'s library.'],
    ['«!for» i in 5 { }', '"in" needs a list or a string.'],
    ['«!for» i, -1 { }', 'A loop count cannot be negative.'],
    ['!if «[1]» { }', 'Expected a number, not a list.'],
    ['\n!macro m { }\n!macro «m» { }', 'The macro "m" is already defined, at line 2.'],
    ['!macro other { }\n+«m»\n!macro m { }\n!word late\nlate', 'No macro "m" is defined above this line.'],
    [
      '!macro m .a, ~.b { }\n!macro m { }\n+«m» 1\n+«m» 1, 2',
      ...['1 argument', '2 arguments'].map((count) => `"m" takes (.a, ~.b) or (), and this call has ${count}.`),
    ],
    ['«!warn "a", 9, " ", 10, " ", 10.5, [-1, "b"], late»\nlate', 'warning: a9 10 ($a) 10.5[-1, b]768 ($300)'],
    [`«!error "${'x'.repeat(1001)}"»`, 'x'.repeat(1000)],
    ['!for i, 1, 3 { «!error i» }', '1'],
    ['«!serious "stop ", late»\n!error "b"\nlate', 'stop ?'],
  ]));

describe('segments', () => {
  const over = (range: string) => `warning: This segment overwrites the one at ${range}.`;
  itReports([
    ['* = 16\n!fill 4\n* = 20\n nop\n* = 15\n nop\n* = 17'],
    ['* = 16\n!fill 4\n«* = 19»\n nop\n«* = 15»\n!word 0', over('$0010-$0013'), over('$0010-$0013')],
    ['* = 16\n!fill 4\n* = 16, overlay\n nop\n«* = 15, overlay»\n!word 0', over('$0010-$0013')],
    ['* = 16, invisible\n!fill 4\n* = 17\n nop'],
    ['* = 16\n nop\n* = 16, overlay, invisible\n!word 0\n* = 17\n nop'],
    ['* = 16\n nop\n«* = 16»\n!word 0\n* = 17\n nop', over('$0010-$0010')],
  ]);

  for (const text of ['«nop»\nnop', '«.local»', '«a = *»', 'global\n«!byte 1»'])
    it(`start with an address, before ${JSON.stringify(text)}`, () =>
      assertReports(text, ['The program has no address yet. Put a line such as "* = $0300" above this one.'], {
        origin: undefined,
      }));

  it('may start with !pseudopc', () => assertReports('!pseudopc 5 { nop }', [], { origin: undefined }));
});

describe('diagnostics', () => {
  const lines = (...given: Parameters<typeof assembled>) => assembled(...given).diagnostics.map(formatDiagnostic);

  it('name the file of an earlier definition, and none for one that was given', () => {
    assert.deepEqual(lines('!source "b.asm"\n a = 2', {}, { 'b.asm': '\n\na = 1' }), [
      'a.asm:2:2: error: "a" is already defined, at line 3 of b.asm.',
    ]);
    assert.deepEqual(lines('a = 2', { defines: { a: 1 } }), ['a.asm:1:1: error: "a" is already defined.']);
  });

  it('are in the order of files, lines and columns', () =>
    assert.deepEqual(
      lines('!source "b.asm"\n!byte x : !warn "w" : !error "e"\n!error "f"', {}, { 'b.asm': '!error "b"' }),
      [
        'a.asm:2:7: error: "x" is not defined.',
        'a.asm:2:11: warning: w',
        'a.asm:2:23: error: e',
        'a.asm:3:1: error: f',
        'b.asm:1:1: error: b',
      ],
    ));

  it('are given once for each outermost macro call', () =>
    assert.deepEqual(
      lines(
        '!source "m.asm"\n+outer\n+outer\n!error "after"',
        {},
        { 'm.asm': '!macro inner { !error "e" }\n!macro outer {\n+inner\n+inner\n}' },
      ),
      [
        'a.asm:4:1: error: after',
        ...[2, 3].map((line) => `m.asm:1:16: error: e (In a macro called at a.asm:${line}.)`),
      ],
    ));

  it('are 100 at most, and errors come before warnings', () => {
    const { diagnostics } = assembled('!warn "w"\n'.repeat(250) + '!error "e"\n'.repeat(30));
    assert.deepEqual(diagnostics.map(({ severity }) => severity[0]).join(''), 'w'.repeat(70) + 'e'.repeat(30));
    assert.equal(assembled('!byte x\n'.repeat(150)).diagnostics.length, 100);
  });

  it('leave a wrong statement its size', () =>
    assert.equal(
      hexOf(assembled(' lda 1 / 0\n lda+3 1\n lda+2 #1\n jmp+1 2\n bne none').bytes),
      'ad0000ad0100a9014c0200d000',
    ));

  it('leave a label that has moved at its new address', () =>
    assert.equal(hexOf(assembled('!ifdef late { nop }\nlate jmp next\nnext !word late').bytes.subarray(4)), '0103'));

  it('make an error whose message has the first ten errors', () => {
    const error = new AssemblyError(assembled(`!warn "w"\n${'!error "e"\n'.repeat(11)}`).diagnostics);
    const wanted = Array.from({ length: 10 }, (_, i) => `a.asm:${i + 2}:1: error: e`).join('\n');
    assert.deepEqual(
      [error.name, error.kind, error.errors.length, error.message],
      ['AssemblyError', 'bad-input', 11, wanted],
    );
  });
});

describe('the limits of an assembly', () => {
  const messages = (...given: Parameters<typeof assembled>) =>
    assembled(...given).diagnostics.map(({ message }) => message);

  it('let macros call each other 64 deep', () => {
    const calls = (depth: number) => `!macro m .n { !if .n > 1 { +m .n - 1 } }\n+m ${depth}\n+m ${depth}`;
    assert.deepEqual(
      [messages(calls(64)), messages(calls(65))],
      [[], ['Macros are called more than 64 deep. Does one call itself?']],
    );
  });

  it('let sources include each other 64 deep', () => {
    const files = { b: '!set n = n - 1\n!if n { !source "b" }' };
    const at = (depth: number) => messages(`!set n = ${depth}\n!source "b"\n`.repeat(2), {}, files);
    assert.deepEqual([at(64), at(65)], [[], ['Sources are included more than 64 deep. Does one include itself?']]);
  });

  it('let all of them be nested 400 deep', () => {
    // The file, and for each of 57 calls the macro and six blocks.
    const text = (last: string) =>
      `!macro m .n { ${'!if 1 { '.repeat(5)} !if .n > 1 { +m .n - 1 } else { ${last} } ${'}'.repeat(5)} }\n+m 57`;
    assert.deepEqual(
      [messages(text('')), messages(text('!if 1 { }'))],
      [[], ['Blocks, macros and sources are nested more than 400 deep.']],
    );
  });

  it('blame a loop that never ends', () => {
    for (const text of ['«!while» { }', '«!do» { }', '«!for» i, 1, 99999 { }'])
      assertReports(text, ['Assembly takes more than 5000 steps. Does a loop never end?'], { maxSteps: 5000 });
  });

  it('count long data, long values, calls, reports and new segments as work', () => {
    const long = `"${'x'.repeat(800)}"`;
    const limit = 'Assembly takes more than 4000 steps. Does a loop never end?';
    for (const [body, before = ''] of [
      ['!skip 400'],
      ['!fill 200'],
      [`!set s = ${long}`],
      ['!set t = s', `s = ${long}`],
      [`!set n = ${'1+'.repeat(50)}1`],
      ['!zone:'.repeat(100)],
      ['+m:'.repeat(10), '!macro m { }'],
      ['!warn "":'.repeat(5)],
      ['!error "":'.repeat(5)],
      ['!source "b":'.repeat(5)],
      ['* = 0'],
    ]) {
      const stops = (turns: number) =>
        messages(`${before}\n!for i, ${turns} { ${body} }\n nop`, { maxSteps: 4000 }, { b: '' }).includes(limit);
      assert.deepEqual([stops(10), stops(25)], [false, true], body);
    }
  });

  it('bound strings and lists', () => {
    const doubled = (first: string, times: number) => `!set v = ${first}\n!for i, ${times} { !set v = v + v }\n`;
    const list = 'A list can have 131072 items, nested 100 deep, at most.';
    assertReports(`${doubled('"a"', 17)}«w = v + "a"»`, ['A string can have 131072 characters at most.']);
    assertReports(`${doubled('["abcdefg"]', 14)}«w = [v]»`, [list]);
    assertReports(`${doubled('[1]', 17)}«w = v + [1]»`, [list]);
    assertReports('!set v = 1\n!for i, 100 { !set v = [1, v] }\n«w = [v]»', [list]);
  });
});
