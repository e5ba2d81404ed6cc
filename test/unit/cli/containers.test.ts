import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { zipSync } from 'fflate';
import { scratchFiles, setErrorByte, tokenize } from '../../../core';
import { C64_PALETTE } from '../../../core/palette';
import { commandIn } from '../../support/disk/command';
import { koala, lynx, nib, zipcode } from '../../support/disk/containers';
import { at, dataOn, diskOf, file, namesOn, poke } from '../../support/disk/samples';
import { decodePng } from '../../support/pictures';

const FILES = [file('hello', tokenize('10 print "hi"')), file('pic', koala())];
const DISK = diskOf(FILES);

describe('the command, on containers and contents', () => {
  it('lists, extracts, converts and adds them, and writes none', () => {
    const files = { ...zipcode(DISK, 'x'), 'a.lnx': lynx(FILES), 'a.nib': nib(diskOf(FILES, { format: 'g64' })) };
    const { run, read, saved } = commandIn({ ...files, 'a.d64': diskOf([]).bytes, 'disk.json': '{"files":["a.lnx"]}' });
    assert.match(run('dir a.lnx').stdout, /^1 +"HELLO" +PRG\n40 +"PIC"/);
    run('extract 1!x pic');
    run('convert a.nib b.d64');
    run('add a.d64 a.lnx');
    assert.deepEqual([read('pic.prg'), read('b.d64'), read('a.d64')], [koala(), DISK.bytes, DISK.bytes]);
    assert.equal(run('run --disk a.nib --save c.g64').stdout.includes('HI'), true);
    assert.equal(Buffer.from(read('c.g64')).toString('latin1', 0, 8), 'GCR-1541');
    for (const line of ['rm a.nib pic', 'run --disk a.nib --save a.nib', 'new -f a.nib'])
      assert.match(run(line, 1).stderr, /cannot write/);
    assert.deepEqual(read('a.nib'), files['a.nib']);
    run('build disk.json');
    assert.deepEqual(dataOn(saved('disk.d64'), 'a.lnx'), files['a.lnx']);
  });

  it('reaches into a zip file, and lets no name in it leave the folder', () => {
    const zip = zipSync({
      '../../x.d64': diskOf([file('../up', 5)]).bytes,
      '/etc/x.d64': DISK.bytes,
      'C:\\...d64': DISK.bytes,
    });
    const { run, cwd } = commandIn({ 'z.zip': zip });
    run('extract z.zip --to out/in');
    const made = readdirSync(cwd, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));
    assert.deepEqual(made.filter((path) => !/^out\/in\/[^./][^/]*(\/[^./][^/]*)?$/.test(path)).sort(), [
      'out',
      'out/in',
      'z.zip',
    ]);
    assert.equal(made.filter((path) => path.endsWith('.prg')).length, 5);
    assert.equal(run('show z.zip/etc/x.d64 hello').stdout, '10 print "hi"\n');
    assert.equal(JSON.parse(run('dir --json z.zip').stdout).images.length, 3);
  });

  it('saves a picture that is loose, on a disk or scratched, sectors, and a directory', () => {
    const { run, read } = commandIn({
      'a.d64': DISK.bytes,
      'p.kla': koala(),
      'b.d64': DISK.apply(scratchFiles(DISK, [1])).bytes,
      'c.prg': 'xx',
    });
    for (const line of ['p.kla', 'a.d64 pic', 'a.d64/pic', 'b.d64 pic --deleted']) {
      run(`picture ${line} -o out.png`);
      const { width, height, pixels } = decodePng(read('out.png'));
      assert.deepEqual(
        [width, height, ...[0, 2, 4, 6].map((x) => pixels[x])],
        [320, 200, ...[6, 2, 5, 7].map((i) => C64_PALETTE[i])],
      );
    }
    assert.match(run('picture a.d64 -o out.png --scale 2').stdout, /Directory, 640 × 64/);
    assert.match(run('picture a.d64 --sector 17/1 --count 2 --as sprites -o out.png').stdout, /Sprites, 206 × 21/);
    assert.match(run('picture c.prg -o out.png', 1).stderr, /--as/);
  });

  it('unpacks, merges, sums a comparison up, and searches a folder', () => {
    const broken = poke(DISK, at(17, 0), 9, 0);
    const other = diskOf([FILES[1], file('hello', 9), file('more', 9)]);
    const files = {
      'a.d64': DISK.bytes,
      'bad.d64': broken.apply(setErrorByte(broken, at(17, 0), 5)).bytes,
      'odd.d64': broken.bytes,
    };
    const { run, read, saved } = commandIn({
      ...files,
      'all/a.d64': DISK.bytes,
      'all/sub/b.d64': other.bytes,
      'all/c.lnx': lynx(FILES),
      'all/junk.d64': 'x',
    });
    run('unpack a.d64 --to p');
    run('unpack a.d64 --to p', 1);
    run('build p/disk.json');
    assert.match(run('merge bad.d64 a.d64 -o m.d64').stdout, /1 sector mended.*From a.d64: 1 block \(17\/0\)/s);
    assert.deepEqual([read('p/disk.d64'), read('m.d64')], [DISK.bytes, DISK.bytes]);
    assert.match(
      run('merge a.d64 odd.d64 -o m.d64', 1).stdout,
      /17\/0: good copies disagree; kept a.d64, against odd.d64/,
    );
    run('merge a.d64 odd.d64 -o odd.d64', 1);
    assert.match(
      run('diff a.d64 all/sub/b.d64', 1).stdout,
      /^Summary:\n +1 the same: "pic"\n +1 changed: "hello"\n +0 only on a.d64\n +1 only on .*: "more"\n/,
    );
    const found = (line: string) => run(`find all ${line}`).stdout.replaceAll('\\', '/').trim().split('\n');
    assert.deepEqual(found('print"hi'), ['all/a.d64: "hello"  10 print "hi"', 'all/c.lnx: "hello"  10 print "hi"']);
    assert.deepEqual([found('--name more'), found('-l --same a.d64/pic').length], [['all/sub/b.d64: "more"'], 3]);
    assert.match(
      run('find all absent', 1).stderr,
      /junk.d64: Not a disk image.*Found in 0 of 3 images\. 1 could not be read/s,
    );
    run('art a.d64 --from all/sub/b.d64 --blocks 3');
    assert.deepEqual([namesOn(saved()).slice(2), saved().entries[4].blocks], [['pic', 'hello', 'more'], 3]);
  });
});
