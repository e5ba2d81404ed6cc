// The example that copies a disk from unit 8 to unit 9 and prints the directory.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkDisk, Disk, readFile } from '../../core';
import { halftrack, ROOT } from './cli';
import { project } from './dap';
import { diskOf, file, pattern } from './disk/samples';

const records = pattern(30 * 9).map((byte) => byte | 1);
const SOURCE = diskOf([
  file('game', 600),
  file('notes', 300, { type: 'SEQ' }),
  file('table', records, { type: 'REL', recordLength: 30 }),
]);

export function checkCopying(...roms: string[]) {
  const cwd = project({ 'a.d64': SOURCE.bytes, 'b.d64': diskOf([]).bytes });
  const host = join(ROOT, 'examples/two-drives/copy.bas');
  const args = '--disk a.d64 --drive 9=b.d64 --save 9=b.d64 --printer paper.txt'.split(' ');
  const { status, stdout, stderr } = halftrack(['run', '--host', host, ...args, ...roms], { cwd });
  assert.deepEqual([status, stderr], [0, ''], stdout);
  const copy = Disk.open(readFileSync(join(cwd, 'b.d64')));
  assert.deepEqual(
    checkDisk(copy).filter(({ severity }) => severity !== 'note'),
    [],
  );
  for (const { slot, type, name } of SOURCE.entries) {
    const [wanted, got] = [readFile(SOURCE, slot), readFile(copy, slot)];
    // The DOS fills a relative file's last block with empty records.
    const data = type === 'REL' ? got.data.subarray(0, wanted.data.length) : got.data;
    assert.deepEqual(
      [copy.entry(slot).type, copy.entry(slot).name, got.recordLength, data],
      [type, name, wanted.recordLength, wanted.data],
    );
  }
  assert.deepEqual(new Uint8Array(readFileSync(join(cwd, 'a.d64'))), SOURCE.bytes);
  assert.deepEqual(
    readFileSync(join(cwd, 'paper.txt'), 'utf8')
      .split('\n')
      .map((line) => line.trimEnd()),
    [
      '0 "TEST DISK       " 01 2A',
      '3    "GAME"             PRG',
      '2    "NOTES"            SEQ',
      '3    "TABLE"            REL',
      '656 BLOCKS FREE.',
      '',
    ],
  );
}
