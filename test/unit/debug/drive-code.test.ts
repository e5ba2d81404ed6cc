import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, Disk } from '../../../core';
import { project, Talk } from '../../support/dap';
import { diskOf, file, namesOn } from '../../support/disk/samples';

const DISK = diskOf([file('one', 300), file('two', 20)]).bytes;
const example = () => project({ 'disk.d64': DISK }, 'examples/read-sector');
const KEYS = { program: 'read-sector.asm', disk: 'disk.d64' };
const source = (text: string) => project({ 'a.asm': `        * = $0500\n${text}`, 'disk.d64': DISK });

describe('debugging drive code', () => {
  it('stops, steps and shows the state', async () => {
    const talk = await Talk.launch(example(), { ...KEYS, stopOnEntry: true });
    await talk.breakAt('read-sector.asm', '; Reads track A', 'done    rts');
    await talk.start();
    talk.note(JSON.stringify(await talk.request('threads')));
    await talk.go('next');
    await talk.show(['Time'], /last stop/);
    await talk.go('continue');
    await talk.stack();
    await talk.show(['Registers'], /^(A|X|PC)$/);
    await talk.go('stepOut');
    await talk.go('continue');
    await talk.show([]);
    await talk.show(['VIA 2', '$1C00'], /Motor|Bit rate|Write/);
    await talk.show(['VIA 1', '$1800']);
    await talk.show(['Head'], /Track|Half|Zone|Motor|Speed/);
    await talk.show(['Job queue']);
    await talk.show(['Buffers', 'Buffer 0'], /0390/);
    await talk.show(['DOS variables'], /head_track|command$|status_text/);
    for (const text of ['X', 'result', '[result] + 1', 'word(TRACK)', '<DISK_NAME', 'nothing', '1 +'])
      await talk.evaluate(text);
    const { data } = await talk.request('readMemory', { memoryReference: '0x0300', offset: 0x90, count: 9 });
    talk.note(Buffer.from(data, 'base64').toString());
    const { instructions } = await talk.request('disassemble', {
      memoryReference: '0x0504',
      instructionOffset: -2,
      instructionCount: 4,
    });
    for (const { address, instruction, line } of instructions) talk.note(`${address} ${instruction} ${line}`);
    await talk.go('stepIn');
    await talk.go('continue');
    await talk.end('drive-code');
  });

  it('has conditions, hit counts, log points, and breakpoints on labels, addresses and data', async () => {
    const talk = await Talk.launch(example(), KEYS);
    await talk.breakAt(
      'read-sector.asm',
      { at: 'copy    lda', condition: 'X == 12' },
      { at: 'sta name,x', hitCondition: '6' },
      { at: 'bpl copy', logMessage: 'X is {X}', condition: 'X >= 13 && X < 128' },
      { at: 'bne done', condition: 'A ==' },
      'name    !fill',
    );
    await talk.set('Function', { name: 'read' }, { name: 'no_such_label' });
    await talk.set('Instruction', { instructionReference: '0x0502' });
    await talk.start();
    for (let stops = 0; stops < 3; stops++) {
      await talk.go('continue');
      await talk.evaluate('X');
    }
    const { dataId } = await talk.request('dataBreakpointInfo', { name: 'name + 2' });
    await talk.set('Data', { dataId, accessType: 'write' }, { dataId: '0x0391/1', accessType: 'read' });
    await talk.go('continue');
    await talk.go('continue');
    await talk.set('Data', { dataId: '0x1C00/1', accessType: 'write' });
    await talk.go('reverseContinue');
    await talk.evaluate('X');
    await talk.end('breakpoints');
  });

  it("stops on events in the drive's own terms", async () => {
    const folder = source(`
start   lda #18
        sta $06
        lda #30             ; there is no such sector
        sta $07
        lda #$80
        sta $00
-       lda $00
        bmi -
        lda #2
        sta $07
        lda #$90
        sta $00
-       lda $00
        bmi -
        sei
        lda #$ee
        sta $1c0c
-       bit $1c00
        bmi -
        ldy #3
-       clv
        bvc *
        lda $1c01
        ldx #12             ; too slow
--      dex
        bne --
        dey
        bne -
        cli
        lda #$39
        jmp $c1c8
`);
    const talk = await Talk.launch(folder, { program: 'a.asm', disk: 'disk.d64', stopOnEntry: false });
    await talk.breakOn('atn');
    await talk.goAnywhere('configurationDone');
    for (const [event, condition] of [
      ['sectorRead', '18/0'],
      ['execute'],
      ['jobPosted', '$80'],
      ['jobFailed'],
      ['sectorWritten'],
      ['missedByte', 'PC < $800'],
      ['dosError', '39'],
    ]) {
      await talk.breakOn(event, condition);
      await talk.go('continue');
    }
    await talk.breakOn('no such event');
    await talk.go('continue');
    await talk.end('events');
  });

  it('stops at a JAM, a step of the head, and a call that the built-in DOS does not promise', async () => {
    const text =
      'start   lda $1c00\n        ora #4\n        adc #1\n        sta $1c00\n        lda $c100\n        !byte 2\nafter   jsr $c300\n';
    const talk = await Talk.launch(source(text), { program: 'a.asm', stopOnEntry: true });
    await talk.start();
    await talk.change(['Flags'], 'C', '0');
    await talk.breakOn('step');
    for (let stops = 0; stops < 4; stops++) await talk.go('continue');
    await talk.evaluate('PC = after', 'repl');
    await talk.goAnywhere('continue');
    await talk.end('faults');
  });

  it('goes back in time, and drops the future when the past is changed', async () => {
    const talk = await Talk.launch(example(), KEYS);
    await talk.breakAt('read-sector.asm', 'jsr read', 'done    rts');
    await talk.start();
    await talk.go('next');
    await talk.go('stepBack');
    await talk.go('stepBack');
    await talk.go('continue');
    await talk.go('continue');
    const end = await talk.quietly('cycles');
    await talk.go('halftrack/goToLastWrite', { expression: 'name + 3' });
    await talk.evaluate('X');
    await talk.go('reverseContinue');
    await talk.evaluate('[name]');
    await talk.go('continue');
    assert.equal(await talk.quietly('cycles'), end);
    await talk.go('reverseContinue');
    await talk.change(['Registers'], 'X', '1');
    await talk.change(['Registers'], 'A', '256');
    await talk.go('continue');
    await talk.show(['Job queue'], /0/);
    await talk.breakAt('read-sector.asm');
    await talk.go('reverseContinue');
    await talk.end('time-travel');
  });

  it('keeps a call stack through macros, interrupts and stack tricks, and pauses code that spins', async () => {
    const folder = source(`
!macro twice { inx
        inx ; second
}
start   jsr outer
outer   jsr drop
drop    pla
        pla
        jsr inner
inner   +twice
        +twice ; again
        lda #18
        sta $0c
        lda #$d0
        sta $03
spin    jmp spin
        * = $0600
job     lda #1
        jmp $f969
`);
    const talk = await Talk.launch(folder, { program: 'a.asm' });
    await talk.breakAt('a.asm', 'inner   +twice', 'job     lda');
    await talk.start();
    await talk.stack();
    for (const command of ['next', 'stepIn', 'stepIn', 'next']) await talk.go(command);
    await talk.go('continue');
    await talk.stack();
    await talk.go('stepIn');
    await talk.go('stepIn');
    await talk.request('continue', { threadId: 1 });
    talk.note(`pause -> ${await talk.goAnywhere('pause')}`);
    await talk.end('call-stack');
  });

  it('takes wedge commands, edits the state, profiles, and lists what was uploaded', async () => {
    const folder = example();
    const talk = await Talk.launch(folder, { ...KEYS, keepWrites: true });
    await talk.breakAt('read-sector.asm', 'done    rts');
    await talk.start();
    const { report, lines } = await talk.request('halftrack/profile');
    assert.ok(lines.length > 10);
    talk.note(report.replace(/ *\d+,[\d,]+/g, ' MANY').replace(/\d{3,}(?= of them)/, 'MANY'));
    const { text } = await talk.request('halftrack/uploadedCode');
    const { data } = await talk.request('readMemory', { memoryReference: '0x0300', count: 0x500 });
    assert.deepEqual(Buffer.from(assemble('listing', () => text).bytes), Buffer.from(data, 'base64'));
    talk.note(text.slice(text.indexOf('\nstart')).split('\n').slice(1, 8).join('\n'));
    await talk.change(['Head'], 'Speed', '295');
    await talk.change(['VIA 2', '$1C00'], 'LED', '1');
    await talk.change(['Buffers', 'Buffer 3'], '$0600', '01 02 ff');
    for (const text of ['@', '@$', '@S0:ONE', '@', '@r0:new=two', '@$:n*', '@X']) await talk.evaluate(text, 'repl');
    await talk.request('terminate');
    await talk.end('console');
    assert.deepEqual(namesOn(Disk.open(readFileSync(join(folder, 'disk.d64')))), ['new']);
  });

  it('names the cause when a launch fails', async () => {
    const files = {
      'bad.asm': '* = $0500\n lda missing\n',
      'big.asm': '* = $07ff\n lda $1c00\n',
      'ok.asm': '* = $0500\n rts\n',
      'rom.bin': new Uint8Array(100),
      'text.d64': 'not a disk',
    };
    const talk = await Talk.launch(project(files), {});
    const cwd = talk.folder;
    const ok = { program: 'ok.asm' };
    for (const keys of [
      { program: 'bad.asm' },
      { program: 'big.asm' },
      { program: 'none.asm' },
      { ...ok, rom: 'rom.bin' },
      { ...ok, disk: 'text.d64' },
      { ...ok, entry: 'nowhere' },
      { ...ok, device: 7 },
      { ...ok, rpm: 'fast' },
      { ...ok, symbols: 'text.d64' },
    ])
      await talk.request('launch', { cwd, ...keys });
    await talk.end('launch-errors');
  });
});
