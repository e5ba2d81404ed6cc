// Every operator and directive. The expected bytes are ACME 0.97's, and are checked against it where it is installed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from '../../../core';
import { DIRECTIVES } from '../../../core/asm/syntax/directive-table';
import { FUNCTIONS } from '../../../core/asm/syntax/expression';
import { OPCODES } from '../../../core/asm/opcodes';
import { ROOT } from '../../support/cli';
import { project } from '../../support/dap';
import { itWith, runPeer } from '../../support/peers';

const FILES = { 'inc.asm': '!byte 1\n!eof\n!byte 2\n', 'table.bin': Uint8Array.from({ length: 256 }, (_, i) => ~i) };

const values = (...expressions: string[]) => expressions.map((expression) => `!32 ${expression}`).join('\n');
const between = (operators: string, ...pairs: [string | number, string | number][]) =>
  Object.fromEntries(
    operators.split(' ').map((sign) => [`operator ${sign}`, values(...pairs.map(([a, b]) => `(${a}) ${sign} (${b})`))]),
  );
const LEVELS = '| xor & = != < << + - * / % ^'.split(' ');
const OPERANDS = {
  ...{ imp: '', acc: '', imm: '#1', rel: '* + 9', zp: '1', zpx: '1,x', zpy: '1,y', izx: '(1,x)', izy: '(1),y' },
  ...{ abs: '$102', abx: '$102,x', aby: '$102,y', ind: '($102)' },
};

const SOURCES: Record<string, string> = {
  ...between('= == != <> >< < > <= >=', [1, 2], [2, 2], [3, 2], [-1, 1], [1.5, 1], ['2.0', 2]),
  ...between('+ - * / div', [13, 5], [-13, 5], [70000, -3], [7.5, 2]),
  ...between('% mod & and | or xor eor', [13, 6], [-13, 5], [0x12345, 0xff0]),
  ...between('<< asl lsl >> asr ^', [13, 2], [-13, 3], [5, 0], [6.5, 2]),
  ...between('>>> lsr', [13, 2], [0x7fff0000, 17]),
  'unary operators': values(
    '<$123456',
    '>$123456',
    '^$123456',
    '-5',
    '--5',
    '!5',
    'not 5',
    '-2 ^ 2',
    '<$1ff + 1',
    '!1 ^ 2',
  ),
  priorities: values(...LEVELS.flatMap((a) => LEVELS.map((b) => `7 ${a} 3 ${b} 2`))),
  functions: values(
    ...'sin cos tan arcsin arccos arctan int float'.split(' ').map((name) => `${name}(0.5) * 1000`),
    ...['1', '"ab"', '[1]'].flatMap((of) => ['is_number', 'is_list', 'is_string'].map((name) => `${name}(${of})`)),
    ...['float(7) / 2 * 2', 'int(-7.9)', 'len("abc")', 'len([1, 2])', 'addr(5)', 'address(6)'],
  ),
  'lists and strings': `l = [4, 5] + [6]\n${values('l[0]', 'l[-1]', 'l = [4, 5, 6]', '"ab" != "ab"')}\n!text "ab" + "cd"`,
  literals: values('$1f', '0x1f', '%101', '0b101', '%#.#.', '&17', "'a'", '.5 * 4', '*', "'\\n'"),
  'byte and word sizes': ['byte', 'by', '8', '08', 'word', 'wo', '16', 'le16', 'be16', '24', 'le24', 'be24']
    .concat('32', 'le32', 'be32')
    .map((name) => `!${name} 1, -2, 200`)
    .join('\n'),
  'hex, fill, skip and align':
    '!initmem 7\n!hex 01 a2ff\n!h 03\n!fill 2\n!fi 3, 9\n!skip 2\n!align 7, 1\n!align 3, 2, 5',
  texts: ['text', 'tx', 'pet', 'scr', 'raw', 'scrxor $80,'].map((name) => `!${name} "@AZ[_\`az{ 09", 65`).join('\n'),
  'conversion tables': `!convtab pet { !text "aA" : !raw "aA" }\n!text "aA"\n!ct scr\n!byte 'a'\n!ct "table.bin"\n!tx "aA"`,
  files: '!source "inc.asm"\n!src "inc.asm"\n!binary "table.bin", 3\n!bin "table.bin", , 254\n!bin "table.bin", 3, 255',
  'the end of a file': '!byte 1\n!endoffile\n!byte 2',
  zones: '!zone a\n.x = 1\n!zn { .x = 2 : !byte .x }\n!byte .x',
  conditions:
    'a = 0\n!if a { !byte 1 } else { !byte 2 }\n!ifdef a { !byte 3 } else { !byte 4 }\n!ifndef a { !byte 5 } else { !byte 6 }',
  'for loops of the old form': [0, 1, 3].map((count) => `!for i${count}, ${count} { !byte 9, i${count} }`).join('\n'),
  'loops that run no times or once': '!while 0 { !byte 1 }\n!do until 1 { !byte 2 }\n!do { !byte 3 } while 0',
  'for loops': '!for i, 2, 4 { !byte i }\n!for j, 1, -1 { !byte j }\n!for k, 5, 5 { !byte k }',
  'do and while loops': ['!do while n < 2 {B}', '!do until n = 4 {B}', '!do {B} while n < 3', '!do {B} until n > 6']
    .concat('!while n < 9 {B}')
    .reduce((all, loop) => `${all}\n${loop.replace('B', ' !byte n : !set n = n + 1 ')}`, '!set n = 0'),
  'macros by their arguments':
    '!macro m { !byte 1 }\n!macro m .a { !byte .a }\n!macro m ~.a { .a = 3 }\n+m\n+m 2\n+m ~v\n+m v',
  xor: '!xor 1 { !byte 0 : !xor 2 { nop } }\n!byte 0\n!xor $ff\n!word 1',
  'nested pseudopc': '!pseudopc $10 { !word * : !pseudopc $2000 { !word * } : !word * }\n!word *',
  addresses: '!address a = 1\n!addr { b = 2 }\n lda a : lda b',
  'the ends of a branch': ' bne * + 129 : bne * - 126',
  'the documented opcodes': OPCODES.filter(({ documented }) => documented)
    .map(({ mnemonic, mode }) => ` ${mnemonic} ${OPERANDS[mode]}`)
    .join('\n'),
  'a cpu for a block': '!cpu 6510 { lax 1 }\n nop',
};

const RIGHT: Record<string, string> = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/asm/language.json'), 'utf8'));
const source = (body: string) => `* = $0300\n${body}\n`;
const assembled = (body: string) =>
  assemble('a.asm', (path) => (path === 'a.asm' ? source(body) : FILES[path as 'inc.asm']));

describe("ACME's language", () => {
  for (const [title, body] of Object.entries(SOURCES)) {
    it(title, () => {
      const { ok, bytes, diagnostics } = assembled(body);
      assert.ok(ok, JSON.stringify(diagnostics));
      assert.equal(Buffer.from(bytes).toString('hex'), RIGHT[title]);
    });
  }

  itWith('acme', 'gives the recorded bytes in acme', () => {
    const byAcme = Object.entries(SOURCES).map(([title, body]) => {
      const folder = project({ ...FILES, 'a.asm': source(body) });
      runPeer(folder, 'acme', '-f', 'plain', '-o', 'a.bin', 'a.asm');
      return [title, readFileSync(join(folder, 'a.bin'), 'hex')];
    });
    assert.deepEqual(Object.fromEntries(byAcme), RIGHT);
  });

  it('reports warnings and errors, and stops at a serious one', () => {
    const { ok, diagnostics } = assembled('!warn "a", 1\n!error "b"\n!serious "c"\n!error "d"');
    assert.equal(ok, false);
    assert.deepEqual(
      diagnostics.map(({ line, severity }) => `${line} ${severity}`),
      ['2 warning', '3 error', '4 error'],
    );
  });

  for (const body of ['!byte 256', '!byte -129', '!word 65536', '!word -32769', ' bne * + 130', ' bne * - 127'])
    it(`refuses ${body.trim()}`, () => assert.equal(assembled(body).ok, false));

  it('has a case for every directive and function', () => {
    const all = [...Object.values(SOURCES), FILES['inc.asm']].join('\n');
    const elsewhere = ['to', 'symbollist', 'warn', 'error', 'serious'];
    const names = DIRECTIVES.filter(({ name }) => !elsewhere.includes(name)).flatMap((each) => [
      each.name,
      ...each.aliases,
    ]);
    assert.deepEqual(
      [...names.filter((name) => !all.includes(`!${name}`)), ...FUNCTIONS.filter((name) => !all.includes(`${name}(`))],
      [],
    );
  });
});
