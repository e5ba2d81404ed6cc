// The C64's arithmetic, against the answers recorded from the genuine ROM, real numbers, and the five-byte format.
import assert from 'node:assert/strict';
import { BasicError, ERRORS } from '../../../core/basic/errors';
import {
  add,
  compare,
  divide,
  exponentOf,
  multiply,
  readFloat,
  rounded,
  subtract,
  toAddress,
  toByte,
  toInteger,
  toSubscript,
  truncated,
  working,
  writeFloat,
} from '../../../core/basic/float';
import { ARITHMETIC, nextRandom, NUMERIC_FUNCTIONS, related, scrambled } from '../../../core/basic/math';
import { formatNumber, scanNumber } from '../../../core/basic/number-text';
import { binaryBytes, Scanner } from '../../../core/basic/parser/scanner';
import answers from '../../fixtures/basic/answers.json';
import { hexOf } from '../../support/assembly';
import { bytesOf } from '../../support/listings';
import { randomFrom } from '../../support/random';

const { sin, cos, tan, atn, exp, log, sqr, int } = NUMERIC_FUNCTIONS;
const power = ARITHMETIC['^'];
const scan = (text: string) => scanNumber(new Scanner(binaryBytes(text)));
const printed = (...values: number[]) => values.map((value) => `${formatNumber(value)} `).join('');
const recorded = (start: string) => Object.entries(answers).find(([text]) => text.startsWith(start))![1];

function outcome(compute: () => number) {
  try {
    return compute();
  } catch (error) {
    if (error instanceof BasicError) return error.error;
    throw error;
  }
}

function itGives(title: string, cases: [() => number, number | string][]) {
  it(title, () =>
    assert.deepEqual(
      cases.map(([compute]) => outcome(compute)),
      cases.map(([, wanted]) => wanted),
    ),
  );
}

describe('a number of five bytes', () => {
  for (const [hex, value] of [
    ['0000000000', 0],
    ['8100000000', 1],
    ['8080000000', -0.5],
    ['a012345678', 0x92345678],
    ['a0ffffffff', -0xffffffff],
    ['0100000000', 2 ** -128],
    ['ff7fffffff', 2 ** 127 - 2 ** 95],
  ] as const)
    it(`is ${hex} for ${value}`, () => {
      const memory = new Uint8Array(7).fill(0xee);
      writeFloat(memory, 1, value);
      assert.deepEqual([hexOf(memory), readFloat(memory, 1)], [`ee${hex}ee`, value]);
    });

  it('is zero whenever its exponent is', () => assert.equal(readFloat(bytesOf('00ffffffff'), 0), 0));

  itGives('has 32 bits when stored, and 40 in between', [
    [() => exponentOf(-1), 1],
    [() => rounded(2 ** 31 + 0.5), 2 ** 31 + 1],
    [() => rounded(-(2 ** 31) - 0.49), -(2 ** 31)],
    [() => truncated(-(2 ** 31) - 1.9), -(2 ** 31) - 1],
    [() => truncated(0), 0],
    [() => working(2 ** 39 + 1.9), 2 ** 39 + 1],
    [() => working(2 ** -129), 0],
    [() => working(2 ** 127), 'OVERFLOW'],
    [() => rounded(2 ** 127 - 2 ** 94), 'OVERFLOW'],
  ]);

  for (const [convert, lowest, highest] of [
    [toByte, 0, 255],
    [toAddress, 0, 65535],
    [toInteger, -32768, 32767],
    [toSubscript, 0, 32767],
  ] as const)
    it(`is made whole from ${lowest} to ${highest}`, () =>
      assert.deepEqual(
        [lowest - 0.1, lowest, highest + 0.9, highest + 1].map((x) => outcome(() => convert(x))),
        ['ILLEGAL QUANTITY', lowest, highest, 'ILLEGAL QUANTITY'],
      ));
});

describe('arithmetic', () => {
  itGives('adds within 40 bits, with a stray carry between like numbers', [
    [() => add(0, 1 + 2 ** -39), 1 + 2 ** -39],
    [() => add(1 + 2 ** -39, 0), 1],
    [() => add(2 ** -60, 0), 2 ** -60],
    [() => add(0, 2 ** -60), 2 ** -60],
    [() => add(1, 2 ** -39 + 2 ** -40), 1 + 2 ** -39],
    [() => add(1, 1), 2],
    [() => add(1, 1 + 2 ** -39), 2 + 2 ** -38],
    [() => add(-1, -1 - 2 ** -39), -2 - 2 ** -38],
    [() => add(1.5, -1), 0.5],
    [() => subtract(1, 1 + 2 ** -31), -(2 ** -31)],
    [() => subtract(1, 1 + 2 ** -32), 0],
  ]);

  itGives('multiplies and divides', [
    [() => multiply(-3, 5), -15],
    [() => multiply(1, 2 ** 24 + 1), 2 ** 24 + 0.5],
    [() => multiply(0, 2 ** 126), 0],
    [() => multiply(2 ** 126, 0), 0],
    [() => multiply(2 ** 63, 2 ** 62), 2 ** 125],
    [() => multiply(2 ** 63, 2 ** 63), 'OVERFLOW'],
    [
      () => multiply(1, 1 + 2 ** -7 + 2 ** -15 + 2 ** -23 + 2 ** -31 + 2 ** -38),
      1 + 2 ** -7 + 2 ** -15 + 2 ** -23 + 2 ** -31 + 2 ** -38,
    ],
    [() => divide(-1, 3), -Math.floor(2 ** 35 / 3) / 2 ** 35],
    [() => divide(0, 3), 0],
    [() => divide(0, 0), 'DIVISION BY ZERO'],
    [() => ARITHMETIC.and(12.9, -2.5), 12],
    [() => ARITHMETIC.or(12, 10), 14],
  ]);

  itGives('compares with the right number rounded in its last byte alone', [
    [() => compare(1, 1 + 2 ** -33), 0],
    [() => compare(1, 1 + 2 ** -32), -1],
    [() => compare(1 + 2 ** -31, 1), 1],
    [() => compare(1 + 2 ** -23, 1), 1],
    [() => compare(1 + 2 ** -24, 1), 1],
    [() => compare(1 + 2 ** -23, 1 + 2 ** -23 - 2 ** -33), 1],
    [() => compare(1, 1 + 2 ** -23 - 2 ** -33), 0],
    [() => compare(0, 0), 0],
    [() => compare(0, -1), 1],
  ]);

  it('relates numbers and strings', () => {
    for (const [low, high] of [
      [-1, 1],
      ['A', 'AB'],
    ])
      assert.deepEqual(
        [
          [high, low],
          [low, low],
          [low, high],
        ].map(([a, b]) => [1, 2, 4].map((relation) => related(a, b, relation))),
        [
          [-1, 0, 0],
          [0, -1, 0],
          [0, 0, -1],
        ],
      );
  });

  it("names its errors as the ROM's answers do", () => {
    const named = Object.values(answers).flatMap((lines) =>
      lines.flatMap((line) => /^\?(.*?) {2}ERROR/.exec(line)?.[1] ?? []),
    );
    assert.deepEqual(
      ERRORS.filter((name) => !named.includes(name)),
      ['LOAD', 'BREAK'],
    );
  });

  it("numbers its errors as the manual's table does", () =>
    assert.deepEqual(
      [1, 2, 11, 15, 16, 28, 29, 30].map((number) => ERRORS[number - 1]),
      ['TOO MANY FILES', 'FILE OPEN', 'SYNTAX', 'OVERFLOW', 'OUT OF MEMORY', 'VERIFY', 'LOAD', 'BREAK'],
    ));
});

describe('a function', () => {
  it("gives the ROM's last digit", () => {
    const rows = [];
    for (let x = rounded(-scan('7.3')); x <= 8; x = rounded(add(x, rounded(scan('2.9')))))
      rows.push(printed(sin(x), cos(x), tan(x), atn(x), exp(x), log(Math.abs(x))));
    assert.deepEqual(rows, recorded('for x=-7.3').slice(0, 6));
    assert.equal(
      printed(
        power(7, 2),
        power(3, 4),
        related(power(7, 2), 49, 2),
        sqr(2),
        sqr(1e9),
        power(power(2, 0.5), 3),
        power(10, -3),
        multiply(1, 16777217),
        multiply(16777217, 1),
      ),
      recorded('print 7^2')[0],
    );
  });

  it("gives the ROM's random numbers", () => {
    const seeds = [-1, -1234.5].map(scrambled);
    assert.ok(recorded('print rnd(1)')[0].endsWith(printed(...seeds.flatMap((seed) => [seed, nextRandom(seed)]))));
  });

  it('is right to eight digits', () => {
    const random = randomFrom('functions');
    for (let i = 0; i < 200; i++) {
      const x = rounded(random(14_000) / 1000 - 7);
      const size = Math.abs(x) + 0.125;
      for (const [got, wanted] of [
        [sin(x), Math.sin(x)],
        [cos(x), Math.cos(x)],
        [atn(x), Math.atan(x)],
        [atn(tan(x)), Math.atan(Math.tan(x))],
        [exp(x) / Math.exp(x), 1],
        [log(size), Math.log(size)],
        [power(size, 1.5) / size ** 1.5, 1],
      ])
        assert.ok(Math.abs(got - wanted) < 1e-8, `${x}: ${got} for ${wanted}`);
    }
  });

  itGives('has its limits', [
    [() => log(0), 'ILLEGAL QUANTITY'],
    [() => log(1), 0],
    [() => exp(0), 1],
    [() => Math.round(exp(88) / 1e35), 1652],
    [() => exp(88.03), 'OVERFLOW'],
    [() => Math.round(exp(-88.5) * 1e41), 367],
    [() => exp(-89), 0],
    [() => power(0, 0), 1],
    [() => power(0, 2), 0],
    [() => rounded(power(-2, 3)), -8],
    [() => rounded(power(-1, 2)), 1],
    [() => rounded(power(0.5, 1)), 0.5],
    [() => power(-2, 0.5), 'ILLEGAL QUANTITY'],
    [() => int(-2.1), -3],
    [() => int(2 ** 31 - 0.5), 2 ** 31 - 1],
    [() => int(2 ** 31 + 0.5), 2 ** 31 + 0.5],
  ]);
});

describe('a number as text', () => {
  it("has the ROM's digits", () => {
    const values = '0 .1 .01 .001 .0099 1E9 999999999 999999999.5 1.5E10 -1.234E-20 1E38 3E-39 1E-40'
      .split(' ')
      .map(scan);
    assert.equal(printed(...values, divide(1, 3), divide(2, 3), divide(100, 7)), recorded('print 0;.1')[0]);
  });

  it('is read as far as it goes', () =>
    assert.equal(
      printed(
        ...[
          '1 2 3',
          '',
          '+.5',
          '-+1',
          '1E',
          '1E+2',
          '1E\xaa2',
          '1E\xab2',
          '1.2.3',
          '100',
          '1E-999',
          '0E99',
          '99999999.9',
        ].map(scan),
      ),
      ' 123  0  .5  0  1  100  100  .01  1.2  100  0  0  99999999.9 ',
    ));

  it('keeps nine digits as long as they round to nine', () => assert.equal(formatNumber(999_999_999.25), ' 999999999'));

  it('overflows with an exponent of three digits', () =>
    assert.equal(
      outcome(() => scan('0E100')),
      'OVERFLOW',
    ));
});
