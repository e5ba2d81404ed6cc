// One program for each assembler. The C64 uploads two overlays to $0500 in turn, and starts each.
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from '../../../core';
import { project, Talk } from '../../support/dap';
import { itWith, runPeer } from '../../support/peers';

interface Syntax {
  readonly head: string;
  readonly byte: string;
  readonly relocate: readonly [string, string];
  readonly macro: readonly [string, string, string];
}

function program({ head, byte, relocate: [open, close], macro: [define, end, call] }: Syntax) {
  const overlay = (name: string, value: number) => `${name}_stored:
        ${open}
${name}:
        ldx #${value}
        stx $0600       ; ${name} stores
        ${call}
        ldy #${value + 1}
        sty $0601
        rts
        ${close}
        ${byte} 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0`;
  return `${head}
${define}
        lda $0600
        sta $0602
${end}
main:
        ldy #<first_stored
        jsr send
        ldy #<second_stored
        jsr send
        rts
send:
        ldx #0
        jsr command
copy:
        lda $1000,y
        jsr $ffa8
        iny
        inx
        cpx #31
        bne copy
        jsr $ffae
        ldx #7
        jsr command
        jmp $ffae
command:
        lda #8
        jsr $ffb1
        lda #$6f
        jsr $ff93
next:
        lda texts,x
        bmi done
        jsr $ffa8
        inx
        bne next
done:
        rts
texts:
        ${byte} 77, 45, 87, 0, 5, 25, 255, 77, 45, 69, 0, 5, 255
${overlay('first', 1)}
${overlay('second', 7)}
`;
}

const ACME: Syntax = {
  head: '        * = $1000',
  byte: '!byte',
  relocate: ['!pseudopc $0500 {', '}'],
  macro: ['!macro mirror {', '}', '+mirror'],
};

async function debug(folder: string, symbols: string[], golden: string) {
  const talk = await Talk.launch(folder, { host: 'a.prg', symbols, stopOnEntry: true });
  await talk.breakAt('a.asm', 'second stores', 'ldy #<second_stored');
  await talk.start();
  await talk.go('continue');
  await talk.go('continue');
  await talk.evaluate('X');
  await talk.go('stepIn');
  await talk.go('stepIn');
  await talk.breakAt('a.asm', 'first stores');
  await talk.go('reverseContinue');
  await talk.evaluate('X');
  await talk.go('continue');
  await talk.end(golden);
}

describe("another assembler's debug info", () => {
  itWith('acme', "ACME's report and labels", async () => {
    const folder = project({ 'a.asm': program(ACME) });
    runPeer(folder, 'acme', '-f', 'cbm', '-o', 'a.prg', '-r', 'a.txt', '-l', 'a.sym', 'a.asm');
    await debug(folder, ['a.txt', 'a.sym'], 'acme');
  });

  itWith('ca65', "ca65's .dbg", async () => {
    const head = '        .segment "HEAD"\n        .word $1000\n        .code';
    const config =
      'MEMORY { H: start=0, size=2; M: start=$1000, size=$1000; }\nSEGMENTS { HEAD: load=H; CODE: load=M; }';
    const source = program({
      head,
      byte: '.byte',
      relocate: ['.org $0500', '.reloc'],
      macro: ['.macro mirror', '.endmacro', 'mirror'],
    });
    const folder = project({ 'a.asm': source, 'a.cfg': config });
    runPeer(folder, 'ca65', '-g', 'a.asm', '-o', 'a.o');
    runPeer(folder, 'ld65', '-C', 'a.cfg', '--dbgfile', 'a.dbg', '-o', 'a.prg', 'a.o');
    await debug(folder, ['a.dbg'], 'ca65');
  });

  itWith('64tass', "64tass's listing", async () => {
    const folder = project({
      'a.asm': program({
        ...ACME,
        byte: '.byte',
        relocate: ['.logical $0500', '.here'],
        macro: ['mirror .macro', '        .endm', '#mirror'],
      }),
    });
    runPeer(folder, '64tass', '-q', '-o', 'a.prg', '-L', 'a.lst', 'a.asm');
    await debug(folder, ['a.lst'], '64tass');
  });

  it("Kick Assembler's .dbg, written here to its documented form, from another computer", async () => {
    const folder = project({ 'a.asm': program(ACME) });
    const { prg, info } = assemble('a.asm', () => program(ACME));
    const word = (value: number) => `$${value.toString(16).padStart(4, '0')}`;
    const rows = info.spans.map(
      ({ address, loadAddress = address, size, line }) =>
        `${word(loadAddress)},${word(loadAddress + size - 1)},1,${line},9,${line},11`,
    );
    const labels = info.symbols.map(
      ({ name, value, place }) => `Default,${word(value)},${name},1,${place!.line},1,${place!.line},5`,
    );
    const dump = [
      '<C64debugger version="1.0">',
      '<Sources values="INDEX,FILE">',
      '0,KickAss.jar:/include/autoinclude.asm',
      '1,C:\\work\\a.asm',
      '</Sources>',
    ];
    dump.push(
      '<Segment name="Default">',
      '<Block name="Main">',
      ...rows,
      '</Block>',
      '</Segment>',
      '<Labels>',
      ...labels,
      '</Labels>',
      '</C64debugger>',
    );
    writeFileSync(join(folder, 'a.prg'), prg);
    writeFileSync(join(folder, 'a.dbg'), dump.join('\r\n'));
    await debug(folder, ['a.dbg'], 'kick');
  });

  itWith('acme', "VICE's labels, and a source that is newer than its debug info", async () => {
    const folder = project({ 'a.asm': '* = $0300\n nop\nstart lda #1\n jsr sub\n rts\nsub inx\n rts\n' });
    runPeer(folder, 'acme', '-f', 'plain', '-o', 'a.bin', '--vicelabels', 'a.vs', '-r', 'a.txt', 'a.asm');
    const talk = await Talk.launch(folder, { program: 'a.bin', symbols: 'a.vs', entry: 'start' });
    await talk.set('Function', { name: 'sub' });
    await talk.start();
    await talk.end('vice-labels');
    utimesSync(join(folder, 'a.txt'), 1000, 1000);
    const stale = await Talk.launch(folder, { program: 'a.bin', symbols: 'a.txt' });
    await stale.breakAt('a.asm', 'sub inx');
    await stale.end('stale');
  });

  it('follows code that the drive moves after its upload', async () => {
    const text = `* = $0500
        ldx #end - moved
-       lda moved,x
        sta $0140,x
        dex
        bpl -
        jmp $0140
moved   ldy #3
        sty $0600
        iny ; here
        sty $0601
end     rts
`;
    const talk = await Talk.launch(project({ 'a.asm': text }), { program: 'a.asm' });
    await talk.breakAt('a.asm', '; here');
    await talk.start();
    await talk.evaluate('PC');
    await talk.end('moved');
  });
});
