import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkDisk, Debugger, Disk } from '../../core';
import { assembleOrThrow } from '../../platform/assemble';
import '../../examples/fastloader/loader.test.cjs';
import { halftrack, ROOT } from '../support/cli';
import { project } from '../support/dap';

const cwd = join(ROOT, 'examples');
const sample = () => readFileSync(join(cwd, 'sample.d64'));
const debug = (path: string) => new Debugger({ program: assembleOrThrow(join(cwd, path)), image: sample() });

const PRINTS: [string[], RegExp][] = [
  [['--host', 'basic/memory-execute.bas'], /19\+23 = 42/],
  [['--host', 'basic/sequential-file.bas'], /12 APPLES\n 7 PEARS\n 30 PLUMS/],
  [['--host', 'basic/relative-file.bas'], /RECORD 4 HOLDS 16/],
  [['--host', 'basic/direct-access.bas'], /SECTOR 0 SAYS HELLO/],
  [['--disk', 'kernal-read/disk.d64'], /CAME OVER THE SERIAL BUS/],
  [['--disk', 'fastloader/disk.d64'], /LOADED AND VERIFIED/],
  [['--disk', 'sample.d64'], /HELLO FROM HALFTRACK[^]*BLOCKS FREE/],
];

describe('the examples', () => {
  for (const [args, wanted] of PRINTS) {
    it(`run ${args.join(' ')}`, () => {
      const { status, stdout, stderr } = halftrack(['run', ...args], { cwd });
      assert.deepEqual([status, stderr], [0, '']);
      assert.match(stdout, wanted);
    });
  }

  it('blink the LED', () => {
    const machine = debug('blink/blink.asm');
    const states = Array.from({ length: 6 }, () => (machine.runTo('pause'), machine.evaluate('[$1c00] & 8')));
    assert.ok(states.every((state, index) => state !== states[index - 1]));
    assert.equal(machine.run().reason, 'exit');
  });

  it('read a sector', () => {
    const machine = debug('read-sector/read-sector.asm');
    machine.runTo('done');
    assert.equal(Buffer.from(machine.read('name', 16)).toString(), 'HALFTRACK SAMPLE');
  });

  it('read raw GCR', () => {
    const machine = debug('raw-gcr/raw-gcr.asm');
    assert.equal(machine.run().text, '00, OK,00,00');
    assert.equal(machine.read('header')[0], 0x52);
  });

  it('master a sound disk, the same every time', () => {
    assert.deepEqual(
      checkDisk(Disk.open(sample())).filter(({ severity }) => severity !== 'note'),
      [],
    );
    const again = join(project(), 'again.d64');
    halftrack(['build', 'mastered-disk/disk.json', '-o', again], { cwd });
    assert.ok(sample().equals(readFileSync(again)));
  });

  it('include a new project that builds and runs', () => {
    const options = { cwd: project({}, 'templates/drive-code') };
    assert.equal(halftrack(['build', 'disk.json'], options).status, 0);
    assert.equal(halftrack(['run', '--disk', 'disk.d64', '--program', 'drive.asm'], options).stdout, '00, OK,00,00\n');
    assert.equal(halftrack(['run', '--disk', 'disk.d64'], options).status, 0);
  });
});
