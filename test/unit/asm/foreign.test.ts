import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemblerOf, constantsOf, instructionOnLine, is6502Source } from '../../../core/asm/foreign';
import { programIn } from '../../../platform/applications';
import { buildsUnder } from '../../../platform/foreign-sources';
import { halftrack, ROOT } from '../../support/cli';
import { project, Talk } from '../../support/dap';
import { startServer } from '../../support/lsp';

const FIXTURES = join(ROOT, 'test/fixtures/asm');
const fixture = (name: string) => readFileSync(join(FIXTURES, name), 'utf8');

describe("other assemblers' sources", () => {
  for (const name of ['ca65.s', '64tass.asm', 'kick-overlays.asm', 'dasm.s'])
    it(`know ${name} for one`, () =>
      assert.deepEqual([assemblerOf(fixture(name)), is6502Source(fixture(name))], ['other', true]));

  it('are told from ACME, whose local labels look like their directives', () => {
    assert.equal(assemblerOf(fixture('acme.a')), 'acme');
    assert.equal(assemblerOf('.text lda #0\n.byte rts\n.word = 2\n ; org $1000\n'), undefined);
    assert.equal(assemblerOf('!loop: dex\n bne !loop-\n'), 'other');
  });

  for (const [title, text] of Object.entries({
    '68000': 'CUSTOM = $dff000\nstart:\n\tmove.l 4.w,a6\n\tjsr -132(a6)\n\trts\n',
    PHP: '<?php\n$sta = $a;\nif (!isset($x)) { $y *= 2; }\n',
    x86: 'start:\n  mov ax, 1\n  ret\n',
    Z80: 'PORT = $fe\n ld a,1\n ret\n',
    prose: 'Nothing to see here!ok\n',
  }))
    it(`are told from ${title}`, () => assert.equal(is6502Source(text), false));

  it('give their instructions by their look', () => {
    const constants = constantsOf('.const VIA = $1800\nzp equ 2\nbits := %101 ; five\n');
    assert.deepEqual(
      [...constants],
      [
        ['VIA', 0x1800],
        ['zp', 2],
        ['bits', 5],
      ],
    );
    const rows = [
      'go: lda VIA // port',
      'go lda zp,x',
      ' sta far',
      ' asl',
      ' lda (zp),y',
      '!: jmp (far)',
      ' lda (zp,x)',
      ' ldx #1',
      'lda: .byte 1',
    ];
    assert.deepEqual(
      rows.map((row) => instructionOnLine(row, constants)?.opcodes.map(({ code }) => code)),
      [[0xad], [0xb5], [0x85, 0x8d], [0x0a], [0xb1], [0x6c], [0xa1], [0xa2], undefined],
    );
  });

  it('get hovers and cycle counts and no errors, even a part that does not show its assembler', async () => {
    const main = ' processor 6502\nVIA = $1800\n org $0500\ngo lda VIA\n sta far\n bne go\n include part.s\n';
    const server = await startServer(project({ 'main.s': main }), {});
    const { problems, hover, ask } = await server.open('main.s', main);
    const part = await server.open('part.s', ' lda VIA\n');
    const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
    const hints: { label: string }[] = await ask('inlayHint', '', { range });
    const [text, { contents }] = [await hover('VIA\n'), await ask('hover', 'lda')];
    await server.stop();
    assert.deepEqual([...problems, ...part.problems], []);
    assert.deepEqual(
      hints.map(({ label }) => label),
      ['4 cy', '3-4 cy', '2-3 cy'],
    );
    assert.match(text, /In a 1541/);
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /^LDA: /);
  });

  it('are launched by the debug info in their folder', () => {
    const [{ keys }] = buildsUnder(FIXTURES).filter(({ sources }) => sources.has('kick-overlays.asm'));
    assert.deepEqual(keys, {
      host: join(FIXTURES, 'kick-overlays.prg'),
      symbols: [join(FIXTURES, 'kick-overlays.dbg')],
    });
  });

  for (const keys of [{ host: 'kick-overlays.prg' }, { disk: 'a.d64' }])
    it(`stop in the overlay of Kick Assembler's that runs, from a ${Object.keys(keys)[0]}`, async () => {
      const folder = project({}, 'test/fixtures/asm');
      halftrack(['new', 'a.d64'], { cwd: folder });
      halftrack(['add', 'a.d64', 'kick-overlays.prg'], { cwd: folder });
      const talk = await Talk.launch(folder, { ...keys, symbols: 'kick-overlays.dbg' });
      await talk.breakAt('kick-overlays.asm', 'ldx #$22', 'ldy #7');
      const top = await talk.go('configurationDone');
      const { targets } = await talk.request('completions', { text: 'A + cyc', column: 8, frameId: talk.frame });
      await talk.client.stop();
      assert.equal(top?.line, 46);
      assert.equal(targets.find(({ label }: { label: string }) => label === 'cycles').length, 3);
    });
});

describe("ACME's command line", () => {
  const built = (files: Record<string, string>, ...args: string[]) => {
    const cwd = project(files);
    const { stderr } = halftrack(['asm', '-o', 'o.prg', ...args], { cwd });
    return { cwd, stderr, hex: existsSync(join(cwd, 'o.prg')) ? readFileSync(join(cwd, 'o.prg'), 'hex') : '' };
  };

  it('takes a label before the origin, --setpc and binary values', () => {
    assert.equal(built({ a: 'marker\n* = $1000\nrts' }, 'a').hex, '001060');
    assert.equal(built({ a: '!byte V' }, 'a', '--setpc', '0x1000', '-DV=%101').hex, '001005');
    assert.match(built({ a: '' }, 'a', '-DV=five').stderr, /-D takes a number/);
  });

  it('writes the file of !sl, and warns when ACME would include another file', () => {
    const files = { 'src/a': '* = $1000\nstart\n!source "b"\n!sl "l.txt"', 'src/b': '!byte 2', b: '!byte 1' };
    const { cwd, stderr } = built(files, 'src/a');
    assert.equal(readFileSync(join(cwd, 'l.txt'), 'utf8'), '\tstart\t= $1000\n');
    assert.match(stderr, /warning.*ACME.*would take b/);
  });

  it('finds an include that is spelt in another case', () =>
    assert.equal(built({ a: '* = $1000\n!source "Part.A"', 'part.a': 'rts' }, 'a').hex, '001060'));
});

it('starts the program inside an application of macOS', () => {
  const folder = project({
    'Code.app/Contents/Info.plist': '<key>CFBundleExecutable</key>\n\t<string>Inner</string>',
    'Code.app/Contents/MacOS/Inner': '',
    'x64sc.app/Contents/MacOS/x64sc': '',
    'bin/x64sc': '',
  });
  assert.equal(programIn(join(folder, 'Code.app')), join(folder, 'Code.app/Contents/MacOS/Inner'));
  assert.equal(programIn(join(folder, 'x64sc.app')), join(folder, 'bin/x64sc'));
  assert.equal(programIn('x64sc'), 'x64sc');
});
