// Other assemblers' debug info, as those assemblers write it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { joinPath } from '../../../core/asm/paths';
import { readDebugInfo } from '../../../core/asm/readers';
import { ROOT } from '../../support/cli';

const fixture = (name: string) => readFileSync(join(ROOT, 'test/fixtures/asm', name), 'utf8');
const hex = (value: number) => value.toString(16);

function read(text: string) {
  const { spans, symbols } = readDebugInfo(text, fixture);
  return {
    spans: spans.map(({ line, address, size, isCode, callers = [] }) =>
      [line, hex(address), size, isCode === false ? 'data' : 'code', ...callers.map(({ line }) => `from ${line}`)].join(
        ' ',
      ),
    ),
    symbols: symbols.map(({ name, value, isLabel }) => `${name}${isLabel ? ':' : '='}${hex(value)}`).sort(),
    all: spans,
  };
}

// The sources are one program, line for line: a constant, a macro on lines 2 to 4, and code at $0300 from line 6.
describe('debug info', () => {
  it("of ACME's report", () => {
    const { spans, all } = read(fixture('acme.report'));
    assert.deepEqual(spans, ['6 300 2 code', '7 302 3 code', '8 305 10 data', '9 30f 1 code']);
    assert.deepEqual([all[0].file, ...all[0].bytes!], ['acme.a', 0xa9, 8]);
  });

  it("of ca65's debug file", () => {
    const { spans, symbols, all } = read(fixture('ca65.dbg'));
    assert.deepEqual(spans, ['6 300 2 code', '3 302 3 code from 7', '8 305 10 data', '9 30f 1 code']);
    assert.deepEqual(symbols, ['LED=8', 'done:30f', 'start:300']);
    assert.deepEqual(all[3].output, { file: 'ca65.bin', offset: 15 });
  });

  it("of 64tass's listing", () => {
    const { spans, symbols } = read(fixture('64tass.lst'));
    assert.deepEqual(spans, ['6 300 2 code', '3 302 3 code', '8 305 8 data', '8 30d 2 data', '9 30f 1 code']);
    assert.deepEqual(symbols, ['LED=8', 'done:30f', 'start:300']);
  });

  for (const size of [1, 3])
    it(`of 64tass's listing with tabs of ${size}`, () =>
      assert.deepEqual(read(fixture(`64tass-tab${size}.lst`)), read(fixture('64tass.lst'))));

  it("of DASM's listing and symbols", () => {
    const { spans, symbols, all } = read(fixture('dasm.lst'));
    assert.deepEqual(spans, [
      '6 300 2 code',
      '3 302 3 code from 7',
      '8 305 10 data',
      '9 30f 1 code',
      '11 500 3 code',
      '13 313 1 code',
    ]);
    assert.deepEqual(symbols, ['LED=8', 'done:30f', 'moved:500', 'start:300']);
    assert.deepEqual([all[4].loadAddress, ...all[4].bytes!], [0x310, 0x4c, 0, 5]);
    assert.deepEqual(read(fixture('dasm.sym')).symbols, ['LED:8', 'done:30f', 'moved:500', 'start:300']);
  });

  it("of Kick Assembler's dump, with the bytes that the source tells", () => {
    const bytesOn = (line: number) => [
      ...(read(fixture('kick-overlays.dbg')).all.find((span) => span.line === line)?.bytes ?? []),
    ];
    assert.deepEqual([13, 17, 31, 46, 47].map(bytesOn), [[0xbd], [0xd0], [], [0xa0, 7], [0x8c, 2, 6]]);
  });

  it("of Kick Assembler's dump", () => {
    const { spans, symbols } = read(fixture('kick-overlays.dbg'));
    assert.deepEqual([spans[0], ...spans.slice(-2)], ['5 80e 2 code', '47 507 3 code', '48 50a 1 code']);
    assert.deepEqual(symbols.slice(2, 4), ['load:500', 'me:852']);
  });

  it('of lists of labels', () =>
    assert.deepEqual(read('al C:0300 .a\nadd_label 8:1c00 .b\n\tc\t= $12 ; ?\n.label d=$400\ne = 10\n').symbols, [
      'a:300',
      'b:1c00',
      'c:12',
      'd:400',
      'e=a',
    ]));

  it('is refused if it is of no known kind', () => assert.throws(() => read('hello'), /not a \.dbg/));
});

describe('paths in sources', () => {
  for (const [folder, path, wanted] of [
    ['/a/b/', '../c/./d', '/a/c/d'],
    ['/a/', '../../c', '/c'],
    ['vfs://host/a/', '../../c', 'vfs://host/c'],
    ['a/', '../../c', '../c'],
    ['C:\\a\\', 'b/c', 'C:\\a\\b\\c'],
    ['/a/', 'D:\\b', 'D:\\b'],
  ])
    it(`${path} from ${folder}`, () => assert.equal(joinPath(folder, path), wanted));
});
