import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Debugger, detokenize, Disk, hostNames, isBasicProgram, readFile, tokenize } from '../../../core';
import { readProgram } from '../../../core/basic/program';
import { loadC64Roms } from '../../../platform/roms';
import { project } from '../../support/dap';
import { entryOn } from '../../support/disk/samples';
import { publicImages } from '../../support/disk/tools';
import { describeWith } from '../../support/outside';

/** What is typed, and what must then be on the way to the screen. */
const DEMO_PROGRAMS: Record<string, [answers: string[], printed: RegExp]> = {
  dir: [['d', 's', 'q'], /1541TEST\/DEMO[^]*RANDOM FILE[^]*BLOCKS FREE[^]*00, OK/],
  'view bam': [['n\n'], /1541TEST\/DEMO +ZX +557 BLOCKS FREE/],
  'display t&s': [['s', '18,0\n', 'n', 'n', '0,0\n'], /TRACK 18 +SECTOR 0[^]*00 :12 01 41 00 :.*\n04 :15[^]*END/],
  'sequential file': [['one,1\n', 'two,22\n', 'end,0\n'], /READ SEQ TEST FILE[^]*ONE[^]*1[^]*TWO[^]*22/],
  'random file': [
    ['s', ...['y', 1, 7, 'ada', 'london', 123, 456, 'first', 0, 3, 7].map((answer) => `${answer}\n`)],
    /SEARCH[^]*ADA[^]*LONDON[^]*FIRST/,
  ],
};

describeWith('BASIC on public disks', ['HALFTRACK_SHARED', 'HALFTRACK_IMAGES'], (shared, folder) => {
  const programs = () =>
    publicImages(shared)
      .filter((name) => /\.[dg]\d\d$/.test(name))
      .flatMap((name) => {
        const disk = Disk.open(readFileSync(join(folder, name)));
        const files = disk.entries.map(({ slot }) => ({
          ...readFile(disk, slot),
          title: `${name}: ${hostNames(disk).get(slot)}`,
        }));
        return files.filter(({ type, geos, data }) => type === 'PRG' && !geos && isBasicProgram(data));
      });

  it('survives text and back, and reads as a listing', () => {
    const all = programs();
    const unreadable = all.filter(({ data, title }) => {
      const text = detokenize(data);
      assert.deepEqual(tokenize(text), data, title);
      const code = text.replace(/^;.*$|"[^"\n]*"?|rem.*$|\{\$20\}/gm, '');
      return (code.match(/\{\$/g)?.length ?? 0) > Math.max(20, code.length / 20);
    });
    console.log(`${all.length} programs`);
    assert.deepEqual(
      unreadable.map(({ title }) => title),
      [],
    );
  });

  describeWith('beside petcat', ['HALFTRACK_VICE'], (vice) => {
    it('gives it text that it takes, and takes its text, for ordinary V2 programs', () => {
      const lines = (prg: Uint8Array) =>
        readProgram(prg).lines.map(({ number, text }) => `${number} ${Buffer.from(text).toString('hex')}`);
      const isOrdinary = (text: string) => !/^;@(dialect|link|lead|cut|data)|\{\$/m.test(text);
      const ordinary = programs().filter(({ data }) => data[1] === 8 && isOrdinary(detokenize(data)));
      const differing = ordinary.flatMap(({ data, title }) => {
        const cwd = project({ 'a.prg': data, 'a.bas': detokenize(data) });
        const petcat = (...args: string[]) =>
          execFileSync(join(vice, 'src', 'tools', 'petcat', 'petcat'), args, { cwd, stdio: 'pipe' });
        petcat('-w2', '-o', 'b.prg', '--', 'a.bas');
        petcat('-2', '-o', 'b.bas', '--', 'a.prg');
        const theirs = lines(readFileSync(join(cwd, 'b.prg')));
        const ours = lines(tokenize(readFileSync(join(cwd, 'b.bas'), 'latin1')));
        return Object.entries({ theirs, ours }).flatMap(([side, made]) => {
          const wrong = lines(data).find((line, index) => line !== made[index]);
          return wrong ? [`${title}: ${side} at line ${parseInt(wrong)}`] : [];
        });
      });
      console.log(`${ordinary.length} ordinary programs`);
      assert.deepEqual(differing, []);
    });
  });

  const DEMO = () => readFileSync(join(folder, 'CTalkobt__1541-demo.d64'));
  const demo = (name: string, more = {}) =>
    new Debugger({ image: DEMO(), diskFile: entryOn(Disk.open(DEMO()), name).slot, ...more });

  it("takes @, / and > at READY. with the Test/Demo disk's wedge", () => {
    const machine = demo('c-64 wedge', { prompt: true });
    for (const line of ['', '@x\n', '@\n', '/dir\n', 'list 10\n', '>$0:v*\n', '@\n']) {
      machine.type(line);
      machine.run(line ? 5000 : 12_000);
    }
    assert.match(machine.output, /31,SYNTAX ERROR[^]*10 OPEN1,8,0,"\$0"[^]*"VIEW BAM"[^]*558 BLOCKS FREE[^]*00, OK/);
  });

  describeWith('beside the genuine ROMs', ['HALFTRACK_C64_ROMS'], (roms) => {
    it("prints PRINTER TEST's page", () => {
      const [ours, genuine] = [undefined, loadC64Roms(roms)].map((c64Roms) => {
        const machine = demo('printer test', { printer: true, c64Roms });
        assert.equal(machine.run(200_000).exitCode, 0);
        return machine.paper();
      });
      assert.ok(ours.length > 5000);
      assert.equal(ours, genuine);
    });
  });

  for (const [name, [answers, printed]] of Object.entries(DEMO_PROGRAMS)) {
    it(`runs ${name.toUpperCase()} of the Test/Demo disk`, () => {
      const machine = demo(name);
      // Some of them take any key for a pause, so each is typed only when the program has been quiet for a while.
      for (const answer of answers) {
        for (let before = -1; before < machine.output.length; machine.run(8000)) before = machine.output.length;
        machine.type(answer);
      }
      machine.run(60_000);
      assert.match(machine.output, printed);
      assert.doesNotMatch(machine.output, /ERROR/);
    });
  }
});
