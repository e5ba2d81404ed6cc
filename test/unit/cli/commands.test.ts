import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Disk, tokenize } from '../../../core';
import { halftrack } from '../../support/cli';
import { project } from '../../support/dap';
import { chainOn, diskOf, file, link, namesOn, pattern } from '../../support/disk/samples';
import { itWith } from '../../support/peers';

const DISK = diskOf([file('hello', tokenize('10 print "hi"')), file('data', 900, { type: 'SEQ' })]);

function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const cwd = project({ 'a.d64': DISK.bytes, ...files });
  const run = (line: string, status = 0, input?: string) => {
    const result = halftrack(line.split(' '), { cwd, input });
    assert.equal(result.status, status, `${line}: ${result.stderr}`);
    return result;
  };
  return { cwd, run, read: (name: string) => readFileSync(join(cwd, name)) };
}

describe('the command', () => {
  it('makes, fills, lists, renames, scratches and undeletes', () => {
    const { run, read } = folderWith({ 'game.prg': pattern(600) });
    for (const line of ['new b.d64 --name mine,42', 'add b.d64 game.prg', 'rename b.d64 game play']) run(line);
    const { entries, ...header } = JSON.parse(run('dir b.d64 --json').stdout);
    assert.deepEqual(
      [header.name, header.id, header.blocksFree].map((each) => String(each).toLowerCase()),
      ['mine', '42', '661'],
    );
    assert.deepEqual(
      [entries[0].name.toLowerCase(), entries[0].type, entries[0].blocks, entries[0].locked, entries[0].closed],
      ['play', 'PRG', 3, false, true],
    );
    const before = read('b.d64');
    run('rm b.d64 p*');
    assert.match(run('undelete b.d64').stdout, /certain/);
    run('undelete b.d64 play');
    assert.ok(before.equals(read('b.d64')));
  });

  it('refuses with 1 and leaves the image, and takes bad usage or input for 2', () => {
    const { run, read } = folderWith({ 'big.prg': pattern(200_000), 'hello.prg': pattern(5), 'text.d64': 'text' });
    for (const line of [
      'add a.d64 big.prg',
      'add a.d64 hello.prg',
      'rename a.d64 hello data',
      'rm a.d64 none',
      'new a.d64',
    ])
      assert.notEqual(run(line, 1).stderr, '');
    assert.ok(read('a.d64').equals(DISK.bytes));
    for (const line of ['dir text.d64', 'dir none.d64', 'frob', 'dir', 'run'])
      assert.doesNotMatch(run(line, 2).stderr, /\n +at /);
  });

  it('extracts what it can of a damaged disk, inside the folder, and repairs it', () => {
    const named = diskOf([file('../../out', 9), file('loop', 900), file('{$1b}[2j', 9)]);
    const [first, second] = chainOn(named, 'loop');
    const { cwd, run } = folderWith({ 'bad.d64': link(named, second, first).bytes });
    assert.match(run('extract bad.d64 --to files', 1).stderr, /loop/);
    assert.equal(readdirSync(join(cwd, 'files')).length, 3);
    for (const line of ['dir bad.d64', 'text bad.d64']) assert.ok(!run(line).stdout.includes('\x1b'));
    assert.match(run('check a.d64 bad.d64 --json', 1).stdout, /"loop"/);
    halftrack(['check', 'bad.d64', '--fix'], { cwd });
    assert.doesNotMatch(halftrack(['check', 'bad.d64', '--json'], { cwd }).stdout, /"severity": ?"error"/);
  });

  it('converts and compares', () => {
    const { run, read } = folderWith({ 'b.d64': diskOf([file('hello', tokenize('10 print "ho"'))]).bytes });
    for (const line of ['convert a.d64 a.g64', 'convert a.g64 again.d64', 'diff a.d64 again.d64']) run(line);
    assert.ok(read('again.d64').equals(DISK.bytes));
    assert.match(run('diff a.d64 b.d64', 1).stdout, /- ?10 print "hi"\n.*\+ ?10 print "ho"/);
  });

  itWith('git', 'compares an image with its last commit', () => {
    const { cwd, run } = folderWith();
    for (const line of ['init -q', 'add .', '-c user.name=t -c user.email=t@example.com commit -qm one'])
      execFileSync('git', line.split(' '), { cwd });
    run('rm a.d64 data');
    assert.match(run('diff a.d64', 1).stdout, /data/i);
  });

  it('tokenises, lists and assembles, and names the line of a mistake', () => {
    const wide = Buffer.from('\ufeff10 PRINT "HI"\r\n', 'utf16le');
    const { run, read } = folderWith({ 'a.bas': wide, 'a.asm': '* = $0300\n lda #N\n', 'bad.bas': '10 rem\n20 ?"€"' });
    run('tokenize a.bas -o a.prg');
    assert.equal(run('list a.prg').stdout, '10 print "hi"\n');
    assert.match(run('tokenize bad.bas -o x.prg', 2).stderr, /bad\.bas:2:6/);
    assert.match(run('asm a.asm -o b.prg', 2).stderr, /a\.asm:2:7/);
    run('asm a.asm -D N=5 -o b.prg');
    assert.deepEqual([...read('b.prg')], [0, 3, 0xa9, 5]);
    assert.match(run('list b.prg').stdout, /lda #\$05/);
  });

  it('runs a host with its input, ends by $D7FF or by --cycles, and saves only when asked', () => {
    const { run, read } = folderWith({
      'ask.bas': '10 input n$:open 2,8,2,n$+",s,w":print#2,1:close 2',
      'exit.asm': '* = $c000\n lda #7\n sta $d7ff\n',
      'spin.asm': '* = $0300\n jmp *\n',
    });
    run('run --disk a.d64 --host ask.bas --save b.d64', 0, 'new\n');
    assert.deepEqual(namesOn(Disk.open(read('b.d64'))), ['hello', 'data', 'new']);
    assert.ok(read('a.d64').equals(DISK.bytes));
    assert.match(run('run --host ask.bas', 1, '').stderr, /waits for a key/);
    run('run --host exit.asm', 7);
    assert.match(run('run --program spin.asm --cycles 3000000', 1).stderr, /\$0300/);
    assert.match(run('run --disk a.d64 --sectors').stdout, /read 18\/1\n(.*\n)*read 17\/0\n$/);
    assert.match(run('run --disk a.d64 --screen').stdout, /RUN\nHI\n/);
  });
});
