// The options of an assembly, the files that it reads, and what it gives besides bytes.
import assert from 'node:assert/strict';
import { assemble, formatDiagnostic, outputFile, type AssembleOptions } from '../../../core/asm';
import { baseName, folderOf, isAbsolute, joinPath } from '../../../core/asm/paths';
import { HalftrackError } from '../../../core/errors';
import { assembled, hexOf, type Files } from '../../support/assembly';

describe("an assembly's options", () => {
  for (const [origin, prg] of [
    [0, '00004c0000'],
    [0xc001, '01c04c01c0'],
    [0x1fffd, 'fdff4cfdff'],
  ] as const)
    it(`give the origin ${origin}`, () => assert.equal(hexOf(assembled(' jmp *', { origin }).prg), prg));

  it('define integers and floats', () =>
    assert.equal(hexOf(assembled('!byte i / 2 * 2, f * 2', { defines: { i: 7, f: 1.5 } }).bytes), '0603'));

  it('choose the CPU', () =>
    assert.deepEqual(
      ([undefined, '6502', '6510'] as const).map((cpu) => hexOf(assembled('jam', { cpu }).bytes)),
      ['', '', '02'],
    ));
});

describe("an assembly's result", () => {
  it('reaches from the lowest address to the highest', () => {
    const { start, bytes } = assembled('* = $0304\n inx\n* = $0301\n nop');
    assert.deepEqual([start, hexOf(bytes), assembled('').start], [0x301, 'ea0000e8', 0]);
    assert.equal(hexOf(assembled('* = 0\n nop').prg), '0000ea');
  });

  it('has a header by its format', () =>
    assert.deepEqual(
      (['plain', 'cbm', 'apple'] as const).map((format) =>
        hexOf(outputFile({ start: 0x12f4, bytes: Uint8Array.of(7, 8) }, format)),
      ),
      ['0708', 'f4120708', 'f41202000708'],
    ));

  it('names the first output file and symbol file', () => {
    const { target, symbolFile } = assembled('!to "a.prg"\n!to "b", plain\n!sl "a.txt"\n!sl "b.txt"');
    assert.deepEqual([target, symbolFile], [{ file: 'a.prg', format: 'cbm' }, 'a.txt']);
    for (const format of ['plain', 'apple'])
      assert.deepEqual(assembled(`!to "b", ${format.toUpperCase()}`).target, { file: 'b', format });
  });

  it('has a span for each statement that makes bytes', () => {
    const text = '!source "m"\n lda #1\n!fill 0\n+outer\n!pseudopc $0500 { !word * }\n* = $0300, overlay\n rts';
    const { spans } = assembled(text, {}, { m: '!macro inner { inx }\n!macro outer {\n+inner\n}' }).info;
    const callers = [
      { file: 'm', line: 3 },
      { file: 'a.asm', line: 4 },
    ];
    assert.deepEqual(
      spans.map((span) => ({ ...span, bytes: hexOf(span.bytes!) })),
      [
        { file: 'a.asm', line: 2, address: 0x300, size: 2, bytes: 'a901', isCode: true },
        { file: 'm', line: 1, address: 0x302, size: 1, bytes: 'e8', isCode: true, callers },
        { file: 'a.asm', line: 5, address: 0x500, size: 2, bytes: '0005', isCode: false, loadAddress: 0x303 },
        { file: 'a.asm', line: 7, address: 0x300, size: 1, bytes: '60', isCode: true },
      ],
    );
  });

  it("keeps a loop's counter in the zone where it was named", () =>
    assert.equal(assembled('!for .i, 1, 2 { !zone }\n!ifdef .i { nop }').bytes.length, 0));

  it('lists named numbers, but not anonymous labels or local variables', () => {
    const text =
      'start\n.near\n@cheap\n-\n+\nhalf = .5\n.c = 2\n!set v = 3\n!set .w = 4\ns = "s"\n!for .i, 1 { }\n!macro m .p, ~.q, g { .q = 5 }\n+m 1, ~out, 6';
    assert.deepEqual(
      assembled(text, { defines: { given: 9 } }).info.symbols.map(({ name, value, isLabel, isLocal, place }) => [
        name,
        value,
        isLabel,
        isLocal,
        place?.line,
      ]),
      [
        ['given', 9, false, false, undefined],
        ['start', 0x300, true, false, 1],
        ['.near', 0x300, true, true, 2],
        ['@cheap', 0x300, true, true, 3],
        ['half', 0.5, false, false, 6],
        ['.c', 2, false, true, 7],
        ['v', 3, false, false, 8],
        ['out', 5, false, false, 12],
        ['g', 6, false, false, 12],
      ],
    );
  });
});

describe('the files of an assembly', () => {
  const MAIN = '/p/q/src/main.a';
  const built = (files: Files, options?: AssembleOptions) =>
    assemble(MAIN, (path) => files[path], { origin: 0, ...options });

  function searched(include: string, options: AssembleOptions) {
    const asked: string[] = [];
    const files: Files = { [MAIN]: '!source "lib/part.a"', '/p/q/src/lib/part.a': `!source ${include}\n`.repeat(2) };
    assemble(MAIN, (path) => (asked.push(path), files[path]), options);
    return asked.slice(2);
  }

  it('are looked for beside the main source, in the include paths, beside their includer and above, each once', () =>
    assert.deepEqual(searched('"x"', { includePaths: ['/i'], library: '/l' }), [
      '/p/q/src/x',
      '/i/x',
      '/p/q/src/lib/x',
      '/p/q/x',
      '/p/x',
    ]));

  it('are looked for in the library if they stand in angle brackets', () => {
    assert.deepEqual(searched('<x>', { includePaths: ['/i'], library: '/l' }), ['/l/x', '/i/x']);
    assert.deepEqual(searched('<x>', {}), []);
  });

  it('are listed as they were read', () => {
    const { files, bytes } = built({
      [MAIN]: '\ufeff!binary "b"\n!binary "t"\n!binary "b", , 5',
      '/p/b': Uint8Array.of(1),
      '/p/q/t': 'aé',
    });
    assert.deepEqual([files, hexOf(bytes)], [[MAIN, '/p/b', '/p/q/t'], '0161c3a9']);
  });

  it('keep the bytes of their own encoding in strings', () =>
    assert.equal(hexOf(built({ [MAIN]: Buffer.from('!text "\xe9\x80"', 'latin1') }).bytes), 'e980'));

  it('get a warning only if the working folder has another of the same name', () => {
    const warnings = (include: string, rival: Files, workingFolder?: string) =>
      built(
        { [MAIN]: `!source ${include}`, '/p/q/src/x': 'nop', ...rival },
        { workingFolder, library: '/p/q/src' },
      ).diagnostics.map(({ message }) => message);
    assert.deepEqual(warnings('"x"', { '/w/x': 'rts' }, '/w'), [
      'This takes /p/q/src/x. ACME, run in this folder, would take /w/x, which differs.',
    ]);
    assert.deepEqual(
      [
        warnings('"x"', { '/w/x': 'nop' }, '/w'),
        warnings('"x"', {}, '/w'),
        warnings('<x>', { '/w/x': 'rts' }, '/w'),
        warnings('"x"', { x: 'rts' }),
      ].flat(),
      [],
    );
  });

  it('say why they cannot be read', () => {
    assert.throws(() => built({}), { message: `Cannot read ${MAIN}: no such file or folder.` });
    const failing = (error: Error) =>
      assemble('a', (path) => {
        if (path === 'a') return ' !source "b"';
        throw error;
      });
    assert.deepEqual(failing(new HalftrackError('b is a folder.')).diagnostics.map(formatDiagnostic), [
      'a:1:2: error: b is a folder.',
    ]);
    assert.throws(() => failing(new RangeError('a bug')), RangeError);
  });
});

describe('a path', () => {
  for (const [path, folder, name, absolute] of [
    ['a', '', 'a', false],
    ['a/b\\c', 'a/b\\', 'c', false],
    ['\\a/b', '\\a/', 'b', true],
    ['vfs://host/a', 'vfs://host/', 'a', true],
  ] as const)
    it(`is taken apart: ${path}`, () =>
      assert.deepEqual([folderOf(path), baseName(path), isAbsolute(path)], [folder, name, absolute]));

  for (const [folder, path, joined] of [
    ['', 'a//b', 'a/b'],
    ['', '../../a', '../../a'],
    ['a/b/c', '../d', 'a/b/d'],
    ['../a', '../../b', '../../b'],
    ['a\\b', 'c/d', 'a\\b\\c\\d'],
    ['a\\b', '/c/d', '/c/d'],
    ['\\\\server\\share', 'a', '\\\\server\\share\\a'],
  ])
    it(`is joined: ${path} from ${folder}`, () => assert.equal(joinPath(folder, path), joined));
});
