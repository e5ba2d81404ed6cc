// No way of keeping a disk may replace the user's image with a write or a command that is half done.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { checkDisk, Disk, tokenize } from '../../../core';
import { goToCycle } from '../../../core/workbench/debug/motion/back';
import { runOn } from '../../../core/workbench/debug/motion/run';
import { finish } from '../../../core/workbench/debug/types';
import { Client } from '../../../debug-adapter/client';
import { Launch } from '../../../debug-adapter/launch';
import { halftrack } from '../../support/cli';
import { project, Talk } from '../../support/dap';
import { dataOn, diskOf, file, namesOn } from '../../support/disk/samples';
import { randomFrom } from '../../support/random';

const OLD = diskOf([file('keep', 900), file('old', 600), file('text', 300, { type: 'SEQ' }), file('gone', 700)]);
const NEW_TEXT = Buffer.from('ABCDEFGHI\r'.repeat(60));
const WRITER = [
  '10 open 15,8,15,"r:new=old":input#15,e:for i=1 to 1000:next',
  '20 open 2,8,2,"@:text,s,w":for i=1 to 60:print#2,"abcdefghi":next:close 2:input#15,e:for i=1 to 1000:next',
  '30 print#15,"s:gone":input#15,e:print#15,"c:twin=keep":input#15,e',
  '40 open 2,8,2,"fresh,s,w":for i=1 to 60:print#2,"abcdefghi":next:close 2:close 15',
].join('\n');
const open = (folder: string, name = 'a.d64') => Disk.open(readFileSync(join(folder, name)));

describe('keeping what the drive wrote', () => {
  it('never harms an older file, at whichever of 200 cycles the session ends', function () {
    this.timeout(240_000);
    const cwd = project({ 'a.d64': OLD.bytes, 'w.bas': WRITER });
    const notes: string[] = [];
    const client = new Client(({ body }) => void (body?.category === 'console' && notes.push(body.output)));
    const { session, disks } = new Launch(client, { cwd, disk: 'a.d64', host: 'w.bas', keepWrites: true });
    const writes: number[] = [];
    const release = session.rig.drive.mechanism.signals.sector.listen(
      ({ written }) => written && writes.push(session.cycles),
    );
    assert.equal(finish(runOn(session)).exitCode, 0);
    release();
    const [random, end] = [randomFrom('half done'), session.cycles];
    const outcomes = { saved: 0, spared: 0 };
    for (let round = 0; round < 200; round++) {
      // Half of the cycles are close to a write.
      const cycle =
        round % 2 ? writes[0] + random(end - writes[0]) : writes[random(writes.length)] - 3000 + random(16_000);
      goToCycle(session, 'drive', cycle);
      notes.length = 0;
      disks.releaseAll();
      const disk = open(cwd);
      const names = namesOn(disk);
      const where = `at cycle ${cycle}`;
      assert.deepEqual(
        checkDisk(disk).filter(({ severity }) => severity !== 'note'),
        [],
        where,
      );
      assert.deepEqual(dataOn(disk, 'keep'), dataOn(OLD, 'keep'), where);
      assert.deepEqual(dataOn(disk, names.includes('new') ? 'new' : 'old'), dataOn(OLD, 'old'), where);
      assert.ok(
        [NEW_TEXT, dataOn(OLD, 'text')].some((data) => Buffer.from(data).equals(dataOn(disk, 'text'))),
        where,
      );
      if (names.includes('gone')) assert.deepEqual(dataOn(disk, 'gone'), dataOn(OLD, 'gone'), where);
      if (existsSync(join(cwd, 'a-written.d64'))) {
        assert.deepEqual(disk.bytes, OLD.bytes, where);
        assert.match(notes.join(), /The drive was .*a\.d64 is unchanged.*saved as .*a-written\.d64/);
        outcomes.spared++;
      } else if (names.includes('new')) outcomes.saved++;
      rmSync(join(cwd, 'a-written.d64'), { force: true });
      writeFileSync(join(cwd, 'a.d64'), OLD.bytes);
    }
    assert.ok(outcomes.saved > 5 && outcomes.spared > 100, JSON.stringify(outcomes));
  });

  it('spares the image when a session ends at sectorWritten in a rename', async () => {
    const folder = project({ 'a.d64': OLD.bytes, 'w.bas': WRITER });
    const talk = await Talk.launch(folder, { disk: 'a.d64', host: 'w.bas', keepWrites: true });
    await talk.breakOn('sectorWritten');
    await talk.start();
    await talk.request('terminate');
    await talk.client.stop();
    assert.match(talk.lines.join('\n'), /in the middle of writing a sector/);
    assert.deepEqual(
      [open(folder).bytes, readdirSync(folder).sort()],
      [OLD.bytes, ['a-written.d64', 'a.d64', 'w.bas']],
    );
  });
});

describe('run --save', () => {
  const OTHER = diskOf([file('other', 5)]);
  const save = (name: string) => `open 2,8,2,"${name},s,w":print#2,"x":close 2`;
  const pause = (seconds: number) => `t=ti+${seconds * 60}:for i=0 to 1:i=-(ti>t):next:open 1,8,15,"i":close 1`;
  function run(lines: string[], args: string, files = {}) {
    const prg = tokenize(lines.map((line, at) => `${at} ${line}`).join('\n'));
    const cwd = project({ 'a.d64': OLD.bytes, 'b.d64': OTHER.bytes, 'h.prg': prg, ...files });
    return { cwd, ...halftrack(['run', '--host', 'h.prg', ...args.split(' ')], { cwd }) };
  }

  it('gives each file its own disk after a swap', () => {
    const { cwd, status } = run(
      [save('ona'), pause(8), save('onb')],
      '--disk a.d64 --swap b.d64@7 --save a.d64 --save b.d64',
    );
    assert.deepEqual(
      [status, namesOn(open(cwd)), namesOn(open(cwd, 'b.d64'))],
      [0, [...namesOn(OLD), 'ona'], ['other', 'onb']],
    );
  });

  it('puts a disk back with what was written to it', () => {
    const { cwd } = run(
      [save('one'), pause(10), save('two')],
      '--disk a.d64 --swap b.d64@6 --swap a.d64@9 --save a.d64',
    );
    assert.deepEqual(namesOn(open(cwd)).slice(-2), ['one', 'two']);
  });

  it("leaves a disk alone that was never put in, and refuses another drive's image", () => {
    const late = run([save('x')], '--disk a.d64 --swap b.d64@500 --save b.d64');
    assert.match(late.stderr, /b\.d64 was never put in the drive/);
    const wrong = run([save('x')], '--disk a.d64 --drive 9=b.d64 --save b.d64');
    assert.match(wrong.stderr, /is drive 9's disk/);
    for (const { cwd } of [late, wrong]) assert.deepEqual(open(cwd, 'b.d64').bytes, OTHER.bytes);
  });

  it('spares the image when the cycles run out in mid-file, and says so under a new name too', () => {
    const endless = ['open 2,8,2,"big,s,w"', 'print#2,"abcdefghi":goto 1'];
    const { cwd, stderr } = run(endless, '--disk a.d64 --cycles 8000000 --save a.d64 --save new.d64');
    assert.match(stderr, /a\.d64 is unchanged\. The drive's disk is saved as a-written\.d64/);
    assert.match(stderr, /The drive was .* new\.d64 has the disk as it stood/);
    assert.deepEqual(open(cwd).bytes, OLD.bytes);
  });

  it('gzips by the name that is asked for', () => {
    const { cwd } = run([save('x')], '--disk z.d64.gz --save plain.d64 --save packed.d64.gz', {
      'z.d64.gz': gzipSync(OLD.bytes),
    });
    assert.equal(readFileSync(join(cwd, 'plain.d64')).length, 174_848);
    assert.deepEqual(gunzipSync(readFileSync(join(cwd, 'packed.d64.gz'))), readFileSync(join(cwd, 'plain.d64')));
  });
});
