import assert from 'node:assert/strict';
import { closeSync, existsSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { importFiles, tokenize } from '../../../core';
import { writerInLsof } from '../../../platform/holders';
import { saveNewImage } from '../../../platform/images';
import { commandIn } from '../../support/disk/command';
import { at, chainOn, cvt, dataOn, diskOf, file, namesOn, pattern, poke, t64 } from '../../support/disk/samples';

const DISK = diskOf([
  file('hello', tokenize('10 print "hi"')),
  file('log', Uint8Array.of(0xc8, 0x49, 0x0d), { type: 'SEQ' }),
  file('code', Uint8Array.of(0x00, 0xc0, 0xee, 0x20, 0xd0)),
]);
const withDisk = (files = {}) => commandIn({ 'a.d64': DISK.bytes, ...files });

describe('the disk commands', () => {
  it('dir, show, bam, sector, find and text print what is there', () => {
    const { run } = withDisk();
    const lines = (line: string, status = 0) => run(line, status).stdout.split('\n');
    assert.deepEqual(lines('dir a.d64'), [
      '0 "TEST DISK       " 01 2A',
      '1    "HELLO"            PRG',
      '1    "LOG"              SEQ',
      '1    "CODE"             PRG',
      '661 BLOCKS FREE.',
      '',
    ]);
    assert.match(lines('dir -l --lower a.d64')[3], /"code" +prg +#2 +17\/2 +5 +\$C000 +code\.prg$/);
    assert.deepEqual(
      ['hello', 'log', 'code'].map((name) => lines(`show a.d64 ${name}`)[0]),
      ['10 print "hi"', 'Hi', 'load address $C000'],
    );
    assert.equal(lines('bam a.d64')[16], `17  18 free  ###${'.'.repeat(18)}`);
    assert.match(
      run('sector a.d64 18/1').stdout,
      /^18\/1: the directory, allocated\n0000 {2}00 FF 82 11 00 48.*\$43 {2}Entry 3: first block: 17\/2/s,
    );
    assert.deepEqual([lines('find a.d64 -x ee??d0')[0], lines('find a.d64 absent', 1)], ['17/2   $04  "code"', ['']]);
    assert.match(run('text a.d64').stdout, /File "hello":\n {2}10 print "hi"\n/);
  });

  it('set, art, label and sector change what they are told to, and a dry run nothing', () => {
    const { run, saved, read } = withDisk();
    assert.match(run('rm -n a.d64 log').stdout, /would change 2 sectors.*18\/1 +\$22: 81 -> 00/s);
    assert.deepEqual(read('a.d64'), DISK.bytes);
    run('set a.d64 code --lock --type usr --blocks 9 --load-address $1000 --position 1');
    run('art a.d64 ++ --position 2');
    run('label a.d64 mine,xy');
    run('sector a.d64 1/0 --offset 2 --hex a960 --error 23 --allocate -o out.bin');
    const disk = saved();
    assert.deepEqual(namesOn(disk), ['code', '++', 'hello', 'log']);
    assert.deepEqual([disk.bytes[0x16602], disk.entries[0].blocks, dataOn(disk, 'code')[1]], [0xc3, 9, 0x10]);
    assert.equal(Buffer.from([...disk.name, ...disk.id]).toString('latin1'), 'MINEXY\xa02A');
    assert.deepEqual(
      [...read('out.bin').subarray(1, 4), disk.errors[0], disk.bam.isFree(at(1, 0))],
      [0, 0xa9, 0x60, 5, false],
    );
    run('rm a.d64 code', 1);
    run('rm -f a.d64 code');
  });

  it('add and copy take their options, and a GEOS name is ASCII', () => {
    const other = diskOf(importFiles('a.cvt', cvt('geoPaint', 9)));
    const files = {
      'b.d64': other.bytes,
      'x.prg': pattern(600),
      'db.l1E': 'record',
      'y.bas': '1 end',
      'n.txt': 'Hi\n',
    };
    const { run, saved } = withDisk(files);
    run('add a.d64 x.prg --name far --start 30/2 --interleave 3 --position 1');
    run('add a.d64 --compile --text db.l1E y.bas n.txt');
    run('copy a.d64 --from b.d64 geoPaint');
    run('rename a.d64 geoPaint MyPaint');
    const disk = saved();
    assert.deepEqual(chainOn(disk, 'far'), [at(30, 2), at(30, 5), at(30, 8)]);
    assert.deepEqual([disk.entries.map(({ type }) => type[0]).join(''), disk.entries[4].bytes[23]], ['PPSPRPSU', 30]);
    assert.deepEqual([dataOn(disk, 'y'), dataOn(disk, 'n')], [tokenize('1 end'), dataOn(disk, 'log')]);
    assert.match(run('dir a.d64').stdout, /"MyPaint"/);
  });

  it('add -r keeps a file’s blocks, and refuses two names that are cut to one', () => {
    const long = { 'a-very-long-name-1.prg': pattern(5), 'a-very-long-name-2.prg': pattern(6) };
    const { run, read } = withDisk({ ...long, 'code.prg': Uint8Array.of(0x00, 0xc0, 0xee, 0x21, 0xd0) });
    assert.match(run(`add -r a.d64 ${Object.keys(long).join(' ')}`, 1).stderr, /two of the new files/);
    run('add -r a.d64 code.prg');
    assert.deepEqual(read('a.d64'), poke(DISK, at(17, 2), 5, 0x21).bytes);
  });

  it('build, check and diff say what they found, as text and as JSON', () => {
    const manifest = JSON.stringify({ output: 'out/x.d71', files: ['y.bas'] });
    const { run, saved } = withDisk({
      'disk.json': manifest,
      'y.bas': '1 end',
      'b.d64': poke(DISK, at(18, 0), 4, 9).bytes,
    });
    assert.match(run('build disk.json').stdout, /1 entry, 1327 blocks free/);
    assert.deepEqual(namesOn(saved('out/x.d71')), ['y']);
    const reports = JSON.parse(run('check . --json', 1).stdout) as { ok: boolean; findings: { code: string }[] }[];
    assert.deepEqual(
      reports.map(({ ok, findings }) => [ok, findings[0]?.code]),
      [
        [true, undefined],
        [false, 'bam-count'],
        [true, undefined],
      ],
    );
    assert.deepEqual(JSON.parse(run('diff a.d64 b.d64 --json', 1).stdout).disk, [
      { what: 'blocks free', before: '661', after: '649' },
    ]);
  });

  it('refuse a snapshot, and warn of an archive that is cut short', () => {
    const tape = t64({ GAME: pattern(4098) });
    const { run, cwd } = withDisk({ 'snap.t64': tape.with(64, 3), 'cut.t64': tape.subarray(0, 128) });
    for (const line of ['convert --lossless snap.t64 b.d64', 'dir snap.t64'])
      assert.match(run(line, 2).stderr, /holds no tape files/);
    assert.match(run('extract cut.t64', 1).stderr, /incomplete/);
    run('convert --lossless cut.t64 b.d64', 1);
    assert.ok(!existsSync(join(cwd, 'b.d64')));
  });
});

describe('a saved image', () => {
  it('is gzipped if its name says so, whatever it was', () => {
    const { cwd, read } = withDisk();
    for (const given of [DISK.bytes, gzipSync(DISK.bytes)]) {
      for (const name of ['b.d64', 'b.D64.GZ']) saveNewImage(join(cwd, name), given);
      assert.deepEqual([read('b.d64'), new Uint8Array(gunzipSync(read('b.D64.GZ')))], [DISK.bytes, DISK.bytes]);
    }
  });

  it('stays the file that an emulator has open, so that what it writes later is kept', function () {
    if (process.platform === 'win32') this.skip();
    const { run, cwd, saved } = withDisk({ 'disk.json': '{"output":"a.d64","files":["y.bas"]}', 'y.bas': '1 end' });
    const path = join(cwd, 'a.d64');
    const held = openSync(path, 'r+');
    for (const line of ['rm a.d64 log', 'build disk.json']) assert.match(run(line).stderr, /has it open/);
    writeSync(held, 'x', 0);
    closeSync(held);
    assert.deepEqual([namesOn(saved()), readFileSync(path)[0]], [['y'], 0x78]);
    const { ino } = statSync(path);
    assert.equal(run('rm a.d64 y').stderr, '');
    assert.notEqual(statSync(path).ino, ino);
  });

  it('has its holder named from lsof’s fields', () => {
    assert.equal(writerInLsof('p10\ncless\nf3\nar\np20\ncx64sc\nf9\nau\n'), 'x64sc');
    assert.equal(writerInLsof('p10\ncless\nf3\nar\n'), undefined);
  });
});
