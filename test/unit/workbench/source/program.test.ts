import assert from 'node:assert/strict';
import type { DebugSpan } from '../../../../core/asm/debug-info';
import { Program, samePlace, shownPlaces } from '../../../../core/workbench/debug/source/program';
import type { SourceLine } from '../../../../core/workbench/debug/types';
import { code } from '../../../support/workbench';

const span = (
  line: number,
  address: number,
  size: number,
  bytes?: number[],
  more: Partial<DebugSpan> = {},
): DebugSpan => ({
  file: 'a.s',
  line,
  address,
  size,
  bytes: bytes && Uint8Array.from(bytes),
  ...more,
});
const programOf = (...spans: DebugSpan[]) => new Program({ info: { spans, symbols: [] } });
const rolesOf = ({ lines }: Program) =>
  [...new Set(lines.map(({ stretch }) => stretch))].map(
    ({ roles, evidence }) => `${[...roles].map((role) => '.ao'[role]).join('')} ${evidence}`,
  );
const rows = (places: readonly SourceLine[]) => places.map(({ line }) => line).join(' ');

describe("a program's debug info", () => {
  it('is cut into instructions, of which the first starts its row', () => {
    const program = programOf(
      span(1, 0x500, 6, [0xa9, 1, 0xe8, 0xad, 0, 3], { isCode: true }),
      span(2, 0x506, 2, [0xa9, 1], { isCode: false }),
      span(2, 0x508, 1, [0xe8]),
      span(2, 0x509, 1, [0xc8]),
      span(3, 0x600, 3, [0xe8, 0xad, 0, 9], { isCode: true }),
      span(4, 0x603, 4, [0xe8, 0xa9], { isCode: true }),
      span(5, 0x607, 3, [0xe8], { isCode: true }),
    );
    assert.deepEqual(
      program.lines.map(
        ({ address, size, offset, starts }) => `${address.toString(16)} ${size} at ${offset}: ${rows(starts)}`,
      ),
      [
        '500 2 at 0: 1',
        '502 1 at 2: ',
        '503 3 at 3: ',
        '506 2 at 6: 2',
        '508 1 at 8: 2',
        '509 1 at 9: ',
        '600 1 at 0: 3',
        '601 2 at 1: ',
        '603 1 at 3: 4',
        '604 2 at 4: ',
        '606 1 at 6: ',
        '607 1 at 7: 5',
        '608 2 at 8: ',
      ],
    );
    assert.deepEqual(rolesOf(program), ['oaooaa..oo 8', 'ooaoo..o.. 6']);
    assert.deepEqual([...program.lines[6].stretch.bytes], [0xe8, 0xad, 0, 0xe8, 0xa9, 0, 0, 0xe8, 0, 0]);
    assert.deepEqual(
      [...program.byOpcode].map(([opcode, lines]) => [opcode, ...lines.map(({ address }) => address)]),
      [
        [0xa9, 0x500, 0x604],
        [0xe8, 0x502, 0x508, 0x600, 0x603, 0x607],
        [0xad, 0x503, 0x601],
        [0xc8, 0x509],
      ],
    );
  });

  it('is taken for code where its size is that of an instruction', () => {
    const { lines } = programOf(span(1, 0, 2, [0xa9, 0]), span(2, 2, 2, [0xe8, 0]), span(3, 4, 3), span(4, 7, 4));
    assert.deepEqual(
      lines.map(({ isCode }) => isCode),
      [true, false, true, false],
    );
  });

  it('frees the bytes that the program stores to, unless it stays where it is', () => {
    const { info } = code(
      '*=$0510 / p lda #0 / q lda #0 / r lda #0 / sta p+1 / inc q / sta r,x / lda r+1 / !byte $8d, <r, >r',
    );
    assert.deepEqual(rolesOf(new Program({ info })), ['o..aoaoaaoaaoaaoaa... 16']);
    assert.deepEqual(rolesOf(new Program({ info, side: 'drive' })), ['oaoaoaoaaoaaoaaoaa... 18']);
    assert.deepEqual(rolesOf(new Program(code('*=$10 / lda #0 / sta $11'))), ['o.oa 3']);
    assert.deepEqual(rolesOf(programOf(span(1, 0, 2, [0xa9, 0]), span(2, 2, 2, [0x85], { isCode: true }))), ['oao. 3']);
  });

  it('knows which rows of a macro and its calls each instruction starts', () => {
    const { lines } = new Program(
      code('!macro inner { / inx / iny / } / !macro outer { / +inner / nop / } / *=$0500 / +outer / +inner'),
    );
    assert.deepEqual(
      lines.map((line) => [rows(line.starts), rows(shownPlaces(line))]),
      [
        ['2 10 6', '10'],
        ['3', '3 6 10'],
        ['7', '7 10'],
        ['2 11', '11'],
        ['3', '3 11'],
      ],
    );
    assert.deepEqual(
      [lines[0].place, lines[0].callers[0], lines[2].place].map((place) => rows(shownPlaces(lines[0], place))),
      ['2 6 10', '6 10', '10'],
    );
    assert.equal(rows(shownPlaces({ ...lines[1], starts: [] })), '3 6 10');
    assert.equal(samePlace(lines[0].place, { source: { path: 'b.asm' }, line: 2 }), false);
  });

  it('keeps the sources that it is given, and runs only in its owner', () => {
    const [info, source] = [
      { spans: [span(1, 0, 1)], symbols: [] },
      { path: 'a.s', warning: 'old' },
    ];
    const program = new Program({ info, sources: [source], owner: 'drive9' });
    assert.equal(program.lines[0].place.source, source);
    assert.deepEqual(
      [program.mayRunOn('drive9'), program.mayRunOn('drive'), programOf().mayRunOn('c64')],
      [true, false, true],
    );
  });
});

describe('the routine of a line', () => {
  const label = (name: string, value: number, line?: number, more = {}) => ({
    name,
    value,
    isLabel: true,
    place: line === undefined ? undefined : { file: 'a.s', line },
    ...more,
  });

  it('is the last label above its row, or above the call of its macro', () => {
    const symbols = [
      label('second', 0x100, 5),
      label('alias', 0x100, 5),
      label('first', 0x900, 2),
      label('constant', 0, 6, { isLabel: false }),
      label('local', 0, 6, { isLocal: true }),
      label('elsewhere', 0x100, 6, { place: { file: 'b.s', line: 6 } }),
    ];
    const spans = [
      span(1, 0x900, 1),
      span(4, 0x901, 1),
      span(5, 0x902, 1),
      span(9, 0x903, 1),
      span(9, 0x904, 1, undefined, {
        callers: [
          { file: 'a.s', line: 8 },
          { file: 'a.s', line: 3 },
        ],
      }),
    ];
    const program = new Program({ info: { spans, symbols } });
    assert.deepEqual(
      program.lines.map((line) => program.routineOf(line, 0)?.name),
      [undefined, 'first', 'alias', 'alias', 'first'],
    );
    assert.equal(program.routineOf(program.lines[0], 0x900)?.name, 'first');
  });

  it('is otherwise the nearest label within a kilobyte below its address', () => {
    const program = new Program({
      info: { spans: [span(1, 0, 1)], symbols: [label('upper', 0x600), label('alias', 0x600), label('lower', 0x500)] },
    });
    assert.deepEqual(
      [0x4ff, 0x500, 0x5ff, 0x600, 0x9ff, 0xa00].map((address) => program.routineOf(program.lines[0], address)?.name),
      [undefined, 'lower', 'lower', 'upper', 'upper', undefined],
    );
  });
});
