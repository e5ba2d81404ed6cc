import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, Debugger, Disk, tokenize, toVcd, Workbench } from '../../../core';
import { ATN } from '../../../core/machine/bus/lines';
import { Paper } from '../../../core/machine/printer/paper';
import { commandsForProgram } from '../../../core/workbench/rig/start-commands';
import { halftrack } from '../../support/cli';
import { project } from '../../support/dap';
import { dataOn, diskOf, file, namesOn } from '../../support/disk/samples';
import { runRig } from '../../support/rig';
import { checkCopying } from '../../support/two-drives';

const image = diskOf([file('one', 10)]).bytes;
const code = (path: string, text: string) => assemble(path, () => new TextEncoder().encode(`*=$0500\n${text}\n`));
const printed = (basic: string) => {
  const machine = new Debugger({ image, printer: true, host: { prg: tokenize(basic) } });
  assert.equal(machine.run().exitCode, 0, machine.output);
  return machine.paper();
};

describe('ATN', () => {
  it('interrupts a drive that touches no chip, as soon as its instruction is over', () => {
    // The drive is left in CLI and a jump to itself.
    const basic =
      '1 open1,8,15,"m-e"+chr$(5)+chr$(2)+"x"+chr$(76)+chr$(6)+chr$(2):for i=1 to 9:poke56576,15:poke56576,7:next';
    const delays: number[] = [];
    runRig({ image, c64: { commands: commandsForProgram(tokenize(basic)) } }, 2.5, ({ bus, drive, units }) => {
      let pulledAt: number | undefined;
      bus.signals.changed.listen(({ port, pulls, time }) => {
        if (port.unit === 0 && pulls & ATN && drive.cpu.pc === 0x206) pulledAt = time;
      });
      units[0].probes.onExecute(0xfe67, () => {
        if (pulledAt) delays.push(drive.cpu.clock - pulledAt);
        pulledAt = undefined;
      });
    });
    // The 6502 ends a jump of 3 cycles, may start one more, and takes 7 to enter the handler.
    assert.ok(delays.length >= 5 && delays.every((delay) => delay >= 7 && delay <= 14), `${delays}`);
  });
});

describe('several drives', () => {
  it('copy PRG, SEQ and REL files from 8 to 9, and the directory is printed', () => checkCopying());

  it('each have their own disk, protection and speed', () => {
    const drives = [
      { device: 9, image: diskOf([file('nine', 9)]).bytes, writeProtect: true },
      { device: 10, image, rpm: 303 },
      { device: 11 },
    ];
    const bench = new Workbench({ image, drives });
    const outcomes = [8, 9, 10, 11].map((device) => {
      bench.device = device;
      bench.open(1, `NEW${device}`);
      bench.write(1, 'AB');
      bench.close(1);
      return [bench.status().slice(0, 2), bench.rpm, device < 11 && namesOn(Disk.open(bench.image())).join()];
    });
    assert.deepEqual(outcomes, [
      ['00', 300, 'one,new8'],
      ['26', 300, 'nine'],
      ['00', 303, 'one,new10'],
      ['74', 300, false],
    ]);
    bench.device = 12;
    assert.equal(bench.command('I') & 0x80, 0x80);
  });

  it('answer to a number that M-W has given them', () => {
    const basic =
      '1 open1,9,15,"m-w"+chr$(119)+chr$(0)+chr$(2)+chr$(44)+chr$(76):open2,12,2,"x,s,w":print#2,"hi":close2';
    const machine = new Debugger({ image, drives: [{ device: 9, image }], host: { prg: tokenize(basic) } });
    assert.equal(machine.run().exitCode, 0);
    assert.deepEqual([...dataOn(Disk.open(machine.image('same', 9)!), 'x')], [0x48, 0x49, 13]);
    assert.match(machine.dos('$', 12), /"X"/);
    assert.deepEqual(machine.image(), image);
  });

  it('cannot share a unit', () => {
    assert.throws(() => new Workbench({ drives: [{ device: 8 }] }), /Unit 8 is taken twice/);
    const cwd = project({ 'a.d64': image });
    const run = (...args: string[]) => halftrack(['run', '--disk', 'a.d64', ...args], { cwd }).stderr;
    assert.match(run('--drive', '9=', '--drive', '9=a.d64'), /Unit 9 is taken twice/);
    assert.match(run('--drive', '12=a.d64'), /must be 8 to 11, not 12/);
    assert.match(run('--drive', 'a.d64'), /needs a unit/);
    assert.match(run('--save', '10=b.d64'), /no drive 10/);
  });

  it('are threads with their own code, breakpoints and memory, and go back together', () => {
    const machine = new Debugger({
      image,
      program: code('eight.asm', 'lda #8\nsta $0600\neight rts'),
      drives: [{ device: 9, image, program: code('nine.asm', 'lda #9\nsta $0600\nnine rts') }],
    });
    ['eight', 'nine'].forEach((label) => machine.breakAt(label));
    const marks = () => [machine.read('drive8:$0600')[0], machine.read('drive9:$0600')[0]];
    assert.deepEqual([machine.run().thread, marks(), machine.read(0x501)[0]], ['drive9', [0, 9], 8]);
    assert.deepEqual([machine.run().thread, marks()], ['drive', [8, 9]]);
    assert.deepEqual([machine.runBack().thread, marks(), machine.evaluate('PC', 'drive9')], ['drive9', [0, 9], 0x505]);
  });

  it('show in the time line, which says who holds a line', () => {
    const holder = code('hold.asm', 'sei\nlda #$08\nsta $1800\nhang jmp hang');
    const machine = new Debugger({ image, drives: [{ device: 10, program: holder }] });
    machine.runTo('hang');
    machine.run(1);
    const timeline = machine.timeline(machine.cycles - 100);
    assert.deepEqual(timeline.edges.at(-1)?.devices, { 8: 0, 10: 2 });
    assert.match(toVcd(timeline), /unit10_CLK/);
  });
});

describe('the printer', () => {
  it('lists a program after CMD', () => {
    const cwd = project();
    const input = '10 print "hi"\nopen 4,4:cmd 4:list\nprint#4:close 4\n';
    assert.equal(halftrack(['run', '--prompt', '--printer', 'p.txt'], { cwd, input }).status, 0);
    assert.match(readFileSync(join(cwd, 'p.txt'), 'utf8'), /^\n+10 PRINT "HI"\n+READY\.\n+$/);
  });

  it('prints lower case on secondary address 7, and nothing of a setting or a name', () => {
    const basic = '1 open1,4,7:open2,4,0,"name":open3,4,6:print#1,"aB":print#3,"x":print#2,"aS"';
    assert.equal(printed(basic), 'aB\nA♥\n');
  });

  it('leaves the drive to its own business, and is missed when it is not there', () => {
    assert.equal(printed('1 open4,4:open2,8,2,"one":get#2,a$:print#4,asc(a$);st:close2'), ' 13  0 \n');
    const machine = new Debugger({ image, host: { prg: tokenize('1 open4,4:print#4,"x":print st') } });
    machine.run();
    assert.match(machine.output, /-128/);
  });

  it("obeys the MPS-801's control codes, and wraps at 80 columns", () => {
    const paper = new Paper();
    const text = `A\x1005B\x11C\r\x12D\x92\x0eE\x0f\x08\xff\xff\x0fF\r${'X'.repeat(81)}`;
    for (const byte of Buffer.from(text, 'latin1')) paper.print(byte, false);
    assert.deepEqual(paper.rows().slice(0, 2), [
      [1, 32, 32, 32, 32, 2, 0x103],
      [0x84, 0x205, 6],
    ]);
    assert.deepEqual(
      paper
        .rows()
        .slice(2)
        .map(({ length }) => length),
      [80, 1],
    );
  });
});
