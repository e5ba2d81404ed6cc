import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, Debugger, tokenize } from '../../../core';
import { heldKeys, meaningOf } from '../../../webview/screen/key-map';
import { halftrack } from '../../support/cli';
import { project, Talk } from '../../support/dap';
import { diskOf, file } from '../../support/disk/samples';
import { decodePng, differences } from '../../support/pictures';

const code = (...lines: string[]) =>
  assemble('a.asm', () => new TextEncoder().encode(['*=$c000', ...lines].join('\n')));
const basic = (text: string) => ({ prg: tokenize(text) });
const image = diskOf([file('hello', tokenize('10 print "ran"'))]).bytes;

describe("the C64's picture", () => {
  it('is that of the moment, also after going back', () => {
    const machine = new Debugger({
      host: code('loop ldx #0', '- dey', 'bne -', 'dex', 'bne -', 'next inc $d020', 'jmp loop'),
    });
    machine.breakAt('next');
    const borders = [machine.run, machine.run, machine.run, machine.runBack].map(
      (move) => (move.call(machine), machine.frame().pixels[0]),
    );
    assert.deepEqual(borders, [14, 15, 0, 15]);
    assert.deepEqual(differences(machine.frame(), decodePng(machine.screenshot())), []);
  });

  it('shows a write to the graphics only from the moment of the write', () => {
    const wait = (line: number) => [`lda #${line}`, '- cmp $d012', 'bne -'];
    const host = code(
      'sei',
      'lda #$18',
      'sta $d018',
      'loop',
      ...wait(101),
      'lda #$ff',
      'sta $2103',
      ...wait(200),
      'lda #0',
      'sta $2103',
      'jmp loop',
    );
    const machine = new Debugger({ host });
    machine.runTo('loop');
    machine.run(100);
    const { pixels } = machine.frame();
    assert.deepEqual(
      [94, 102, 198, 206].map((line) => pixels[(line - 16) * 384 + 340] === 6),
      [true, false, false, true],
    );
  });

  it('is saved by run, however the run ends', () => {
    const cwd = project({ 'a.bas': '10 poke 53280,2:goto 10' });
    for (const [video, height] of [
      ['pal', 272],
      ['ntsc', 247],
    ] as const) {
      const args = `run --host a.bas --cycles 3000000 --screenshot a.png --video ${video}`;
      assert.equal(halftrack(args.split(' '), { cwd }).status, 1);
      const picture = decodePng(readFileSync(join(cwd, 'a.png')));
      assert.deepEqual([picture.width, picture.height, picture.pixels[0]], [384, height, 0x813338]);
    }
  });

  it('stops at a raster line, names the registers, and sends the frame with the beam', async () => {
    const talk = await Talk.launch(project({ 'a.asm': '*=$c000\nsei\nstart jmp start' }), {
      host: 'a.asm',
      stopOnEntry: true,
    });
    await talk.start();
    await talk.breakOn('raster', '251');
    await talk.request('halftrack/watchScreen', { watching: true });
    await talk.go('continue');
    const sent = talk.client.waitForEvent('halftrack/frame');
    await talk.request('halftrack/watchScreen', { watching: true });
    const { beam, png } = (await sent).body;
    const shown = async (...path: string[]) =>
      (await talk.variables('VIC', ...path)).items.map(({ name, value }) => `${name} = ${value}`).join('; ');
    assert.deepEqual([beam.line, beam.y, decodePng(Buffer.from(png, 'base64')).width], [251, 235, 384]);
    assert.match(await shown(), /Raster line = 251.*\$D011 Control 1 = \$1B/);
    assert.match(await shown('$D011'), /Y scroll = 3; 25 rows = 1; Display on = 1; Bitmap = 0/);
    assert.match(await shown('Colours'), /\$D020 Border = \$FE \(light blue\)/);
    await talk.client.stop();
  });
});

describe('the prompt', () => {
  const run = (input: string, ...args: string[]) =>
    halftrack(['run', '--disk', 'a.d64', ...args], { cwd: project({ 'a.d64': image }), input });

  it('starts nothing, and takes the directory lesson with any line ends', () => {
    for (const input of ['load"$",8\nlist\n', '\ufeffLOAD"$",8\r\nLIST']) {
      const { status, stdout, stderr } = run(input, '--prompt');
      assert.deepEqual([status, stderr, stdout.includes('RAN')], [0, '', false]);
      assert.match(stdout, /1 +"HELLO" +PRG *\n663 BLOCKS FREE\. *\nREADY\.\n$/);
    }
  });

  it('runs a file that is named, goes on after an error, and ends at once with no input', () => {
    assert.match(run('oops\nprint 6*7\n', '--prompt', '--disk-file', 'hello').stdout, /RAN[^]*SYNTAX +ERROR[^]* 42/);
    assert.match(run('', '--prompt').stdout, /READY\.\n$/);
  });

  it('is named when keys were not read', () => {
    assert.match(run('', '--keys', 'list\\n').stderr, /5 typed keys were not read.*--prompt/);
  });

  it('comes back after a reset, with the memory as it was', () => {
    const machine = new Debugger({ host: basic('1 poke 49152,77:goto 1') });
    machine.run(3000);
    machine.reset();
    machine.type('print peek(49152)\n');
    machine.run(4000);
    assert.match(machine.screen().join('\n'), /BYTES FREE[^]* 77\n/);
  });
});

describe('keys and joysticks', () => {
  it('reach the machine however briefly they are held, and again when the past is replayed', () => {
    const machine = new Debugger({
      host: basic('1 get a$:if a$="" then 1\n2 print asc(a$);:wait 56320,16,16:print peek(56320):stop'),
    });
    machine.run(3000);
    machine.hold('SHIFT', '2');
    machine.hold();
    machine.run(300);
    machine.hold('joy2-fire', 'JOY2 LEFT');
    machine.run();
    const [end, screen] = [machine.cycles, machine.screen()];
    assert.match(machine.output, / 34 +107/);
    machine.runBack();
    machine.run();
    assert.deepEqual([machine.cycles, machine.screen()], [end, screen]);
  });

  it('make an NMI with RESTORE', () => {
    const machine = new Debugger({
      host: code('lda #<nmi', 'sta $0318', 'lda #>nmi', 'sta $0319', 'idle jmp idle', 'nmi rti'),
    });
    machine.runTo('idle');
    machine.press('RESTORE');
    assert.ok(machine.runTo('nmi') < 25_000);
  });

  it('go by the symbol on any layout', () => {
    const stroke = (key: string, code: string, more = {}) => ({
      key,
      code,
      ctrlKey: false,
      metaKey: false,
      altKey: false,
      shiftKey: false,
      ...more,
    });
    const held = (...strokes: ReturnType<typeof stroke>[]) =>
      heldKeys(strokes.flatMap((each) => meaningOf(each, true, undefined) ?? []))
        .sort()
        .join('+');
    const shift = stroke('Shift', 'ShiftLeft');
    assert.deepEqual(
      [
        held(shift, stroke('*', 'Digit8')),
        held(stroke('"', 'Digit3')),
        held(shift, stroke('Z', 'KeyY')),
        held(stroke('ArrowUp', 'ArrowUp')),
      ],
      ['*', '2+SHIFT', 'SHIFT+Z', 'DOWN+SHIFT'],
    );
    assert.deepEqual(
      [
        held(stroke('Alt', 'AltLeft'), stroke('å', 'KeyA')),
        held(stroke('1', 'Digit1', { ctrlKey: true })),
        held(stroke('p', 'KeyP', { ctrlKey: true })),
      ],
      ['A+COMMODORE', '1+CTRL', ''],
    );
    assert.deepEqual(meaningOf(stroke('ArrowLeft', 'ArrowLeft'), false, 2)?.keys, ['JOY2 LEFT']);
  });
});
