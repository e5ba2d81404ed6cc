import assert from 'node:assert/strict';
import { checkAddress, evaluate, formatHex, formatNumber } from '../../../../core/workbench/debug/expression/evaluate';
import { parseExpression } from '../../../../core/workbench/debug/expression/parse';
import { refuses } from '../../../support/workbench';

const NAMES: Record<string, number> = { ten: 10, '.local': 1, '@cheap': 2, 'zone::größe': 3, 'a.b': 4, peek: 5 };
/** Each byte of memory holds its address's low byte plus its high byte. */
const scope = { valueOf: (name: string) => NAMES[name], peek: (address: number) => (address + (address >> 8)) & 0xff };
const result = (text: string) => evaluate(parseExpression(text), scope);

function itGives(title: string, cases: Record<string, number>) {
  it(title, () => assert.deepEqual(Object.fromEntries(Object.keys(cases).map((text) => [text, result(text)])), cases));
}

describe("the debugger's expressions", () => {
  itGives('have numbers in three bases, and characters', {
    $2A: 42,
    '0X2a': 42,
    '%101010': 42,
    '0b101010': 42,
    ' 42 ': 42,
    "'*'": 42,
    '"A"+1': 66,
    '9007199254740991': 2 ** 53 - 1,
  });

  itGives('have names of every assembler', {
    ten: 10,
    '.local': 1,
    '@cheap': 2,
    'zone::größe': 3,
    'a.b': 4,
    'peek + 1': 6,
  });

  itGives('read bytes and words', {
    '[$0310]': 0x13,
    'peek(ten)': 10,
    'BYTE(ten + 1)': 11,
    'word($0310)': 0x1413,
    'word($FFFF)': 0x00fe,
    '[[$0102]] * 2': 6,
    '[0]': 0,
  });

  itGives('have operators before a value', {
    '-5': -5,
    '-0': 0,
    '+5': 5,
    '#5': 5,
    '~5': -6,
    '!0': 1,
    '!1': 0,
    '!7': 0,
    '<$12345': 0x45,
    '>$12345': 0x23,
    '--5': 5,
    '<$1FF + 1': 256,
  });

  itGives('do arithmetic in whole numbers', {
    '7 + 2': 9,
    '7 - 2': 5,
    '7 * 2': 14,
    '7 / 2': 3,
    '-7 / 2': -3,
    '7 / 1': 7,
    '7 % 4': 3,
    '12 | 10': 14,
    '12 ^ 10': 6,
    '12 & 10': 8,
    '12 << 2': 48,
    '12 >> 2': 3,
  });

  itGives('take % after a value for the remainder', {
    '13 %10': 3,
    'ten %11': 10,
    '(13) %10': 3,
    '[13] %10': 3,
    '13 + %10': 15,
    '13 % %10': 1,
  });

  it('compare', () => {
    const below = (operator: string) => [1, 2, 3].map((left) => result(`${left} ${operator} 2`)).join('');
    assert.deepEqual(['<', '<=', '==', '=', '!=', '<>', '>=', '>'].map(below), [
      '100',
      '110',
      '010',
      '010',
      '101',
      '101',
      '011',
      '001',
    ]);
  });

  it('take anything but 0 for true', () => {
    const table = (operator: string) =>
      [0, 1, 2].map((a) => [0, 1, 2].map((b) => result(`${a} ${operator} ${b}`)).join(''));
    assert.deepEqual(
      [table('&&'), table('||')],
      [
        ['000', '011', '011'],
        ['011', '111', '111'],
      ],
    );
  });

  itGives('leave out the right side when the left decides', { '0 && 1 / 0': 0, '5 || unknown': 1 });

  itGives('bind as in C, but mask before they compare', {
    '1 || 0 && 0': 1,
    '2 && 2 == 2': 1,
    '1 == 2 < 3': 1,
    '1 < 0 | 2': 1,
    '1 | 1 ^ 1': 1,
    '1 ^ 1 & 0': 1,
    '4 & 1 << 2': 4,
    '1 << 1 + 1': 4,
    '1 + 2 * 3': 7,
    '(1 + 2) * 3': 9,
    '10 - 3 - 2': 5,
    '24 / 4 / 2': 3,
    '$41 & $60 == $40': 1,
    '(0 || 2) + 1': 2,
  });

  it('may nest 100 deep and have 2000 characters', () => {
    for (const nested of [
      (depth: number) => `${'('.repeat(depth)}1${')'.repeat(depth)}`,
      (depth: number) => `${'+'.repeat(depth)}1`,
    ]) {
      assert.equal(result(nested(100)), 1);
      refuses(() => result(nested(101)), 'An expression may nest at most 100 deep.');
    }
    assert.equal(result('1'.padEnd(2000)), 1);
    refuses(() => result('1'.padEnd(2001)), 'An expression may have at most 2000 characters.');
  });

  for (const [text, message] of [
    ['', 'Expected a value at the end of the expression.'],
    ['1 + * 2', 'Expected a value before "*".'],
    ['1 $10', 'Expected an operator before "16".'],
    ['ten(1)', 'Expected an operator before "(".'],
    ['1 ten', 'Expected an operator before "ten".'],
    ['(1', 'Expected ")" at the end of the expression.'],
    ['[1)', 'Expected "]" before ")".'],
    ['1 + ?0123456789abcdef', 'Cannot read "?0123456789a" at column 5.'],
    ['$20000000000000', 'The number $20000000000000 is too large.'],
    ['eleven', '"eleven" is not a register or a known label.'],
    ['1 / 0', 'Division by zero.'],
    ['1 % 0', 'Division by zero.'],
    ['[-1]', '-1 is not an address: it must lie between $0000 and $FFFF.'],
    ['[$10000]', '65536 is not an address: it must lie between $0000 and $FFFF.'],
  ])
    it(`refuse ${JSON.stringify(text)}`, () => refuses(() => result(text), message));

  it('take no fraction for an address', () =>
    refuses(() => checkAddress(1.5), '1.5 is not an address: it must lie between $0000 and $FFFF.'));

  it('show a value as a byte, a word or a plain number', () => {
    assert.deepEqual(
      [
        ...[0, 255, 256, -1, -256, 2 ** 53].map((value) => formatNumber(value)),
        formatNumber(1, true),
        formatHex(-1, true),
        formatHex(1),
      ],
      [
        '$00 (0)',
        '$FF (255)',
        '$0100 (256)',
        '-$01 (-1)',
        '-$0100 (-256)',
        '9007199254740992',
        '$0001 (1)',
        '-$0001',
        '$01',
      ],
    );
  });
});
