import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Debugger, readFile, readRecords, Workbench } from '../../../core';
import { assembleOrThrow } from '../../../platform/assemble';
import { ROOT, scratchFolder } from '../../support/cli';
import { dataOn, diskOf, file } from '../../support/disk/samples';
import { readWithC1541 } from '../../support/disk/tools';
import { checkContract, CONTRACT } from '../../support/dos/contract';
import { play, SCENARIOS, sha256 } from '../../support/dos/scenarios';
import { describeWith } from '../../support/outside';

const FILES = [
  file('prg', 9000),
  file('seq', 700, { type: 'SEQ' }),
  file('usr', 254, { type: 'USR' }),
  file('rel', 127 * 300, { type: 'REL', recordLength: 127 }),
];

describeWith('the genuine 1541-II ROM', ['HALFTRACK_DRIVE_ROM'], (path) => {
  const rom = readFileSync(path);

  for (const scenario of SCENARIOS) {
    it(`gives the recorded answers and image in ${scenario.id}`, () => {
      const { differences, image } = play(scenario, rom);
      assert.deepEqual([...differences], []);
      assert.equal(image && sha256(image), scenario.finalSha256);
    });
  }

  for (const [title, each] of Object.entries(CONTRACT)) it(title, () => checkContract(each, rom));

  for (const format of ['d64', 'g64'] as const) {
    it(`reads the files of a ${format} that was written here, and finds nothing to change in a VALIDATE`, () => {
      const disk = diskOf(FILES, { format });
      const bench = new Workbench({ image: disk.bytes, rom });
      for (const name of ['prg', 'seq', 'usr']) {
        bench.open(2, name.toUpperCase());
        assert.deepEqual(bench.read(2).bytes, dataOn(disk, name));
        bench.close(2);
      }
      bench.open(2, 'REL');
      for (const number of [1, 2, 240, 241, 300]) {
        bench.command(Uint8Array.of(0x50, 2, number & 0xff, number >> 8, 1));
        const { bytes } = readRecords(disk, 3)[number - 1];
        assert.deepEqual(bench.read(2).bytes, bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1));
      }
      bench.close(2);
      bench.command('V');
      assert.equal(bench.status(), '00, OK,00,00');
      if (format === 'd64') assert.ok(Buffer.from(disk.bytes).equals(bench.image()));
    });
  }

  it('runs the example that reads 18/0, and labels its routines', () => {
    const program = assembleOrThrow(join(ROOT, 'examples/read-sector/read-sector.asm'));
    const machine = new Debugger({ program, rom, image: diskOf([]).bytes });
    machine.runTo('read');
    machine.runTo('read_sector');
    machine.runTo('done');
    assert.equal(Buffer.from(machine.read('name', 9)).toString(), 'TEST DISK');
  });
});

describeWith("VICE's c1541", ['HALFTRACK_VICE'], (vice) => {
  it('reads the files of disks that were written here', () => {
    for (const format of ['d64', 'g64', 'd71', 'd81'] as const) {
      const [disk, image] = [diskOf(FILES, { format }), join(scratchFolder(), `disk.${format}`)];
      writeFileSync(image, disk.bytes);
      for (const written of disk.entries.map(({ slot }) => readFile(disk, slot)))
        assert.ok(readWithC1541(vice, image, written)?.equals(written.data), `${written.type} on a ${format}`);
    }
  });
});
