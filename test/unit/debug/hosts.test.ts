import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Timeline } from '../../../core';
import { ROOT } from '../../support/cli';
import { project, Talk } from '../../support/dap';
import { withLateEdge } from '../../../scripts/late-edge';
import { diskOf, file } from '../../support/disk/samples';

const LOADER = { host: 'host.asm', disk: 'disk.d64' };

describe('debugging with a host', () => {
  it('runs BASIC as a thread, and steps from its M-E into the drive', async () => {
    const text = [
      '10 open 15,8,15:dim b(2)',
      '20 for i=0 to 2:read b(i):gosub 100:next',
      '30 print#15,"m-e"chr$(0)chr$(5)',
      '40 input "name";n$:print "hello ";n$',
      '50 print 1/0',
      '100 print#15,"m-w"chr$(i)chr$(5)chr$(1)chr$(b(i))',
      '110 return',
      '120 data 169,42,96',
    ];
    const talk = await Talk.launch(project({ 'a.bas': text.join('\n') }), { host: 'a.bas', stopOnEntry: true });
    await talk.breakAt('a.bas', { at: '110 return', condition: 'i=1' }, '30 print#', '50 print');
    await talk.start();
    talk.note(JSON.stringify(await talk.request('threads')));
    await talk.go('next');
    await talk.go('continue');
    await talk.stack();
    await talk.show(['Variables']);
    await talk.show(['Variables', 'b(']);
    await talk.show(['Loops']);
    await talk.evaluate('b(0)+peek(186)');
    await talk.go('stepBack');
    await talk.go('continue');
    await talk.go('continue');
    await talk.go('stepIn');
    await talk.go('next');
    await talk.evaluate('A');
    const stopped = talk.client.waitForEvent('stopped');
    await talk.request('continue', { threadId: 1 });
    await talk.request('evaluate', { expression: 'ada\n', context: 'repl' });
    await stopped;
    talk.thread = 2;
    talk.frame = (await talk.frames())[0].id;
    await talk.evaluate('n$');
    await talk.go('continue');
    // How the screen's text falls into events depends on the speed of this computer.
    const printed = talk.lines.filter((line) => line.startsWith('[stdout]'));
    talk.lines.splice(0, Infinity, ...talk.lines.filter((line) => !printed.includes(line) && !line.startsWith('ada')));
    talk.note(printed.map((line) => JSON.parse(line.slice(9))).join(''));
    await talk.end('basic-host');
  });

  it("steps a fastloader's two halves through a byte", async () => {
    const talk = await Talk.launch(project({}, 'examples/fastloader'), LOADER);
    await talk.breakAt('host.asm', { at: 'ldx #BUS_FREE | PULL_DATA', hitCondition: '3' });
    await talk.start();
    await talk.stack(1);
    await talk.breakAt('drive.asm', 'sta DRIVE_BUS           ; 34');
    await talk.go('continue');
    await talk.stack(2);
    await talk.show(['Serial bus']);
    await talk.go('stepBack');
    await talk.breakAt('drive.asm');
    talk.thread = 2;
    await talk.go('stepOut');
    await talk.evaluate('A');
    const references = [await talk.evaluate('main'), await talk.evaluate('[$0500]')].map(
      ({ memoryReference }) => memoryReference,
    );
    talk.note(references.join(' '));
    await talk.go('continue');
    await talk.end('fastloader');
  });

  it('shows the late edge of a planted mistake, and goes to its line', async () => {
    const folder = project({}, 'examples/fastloader');
    const path = join(folder, 'drive.asm');
    const lateEdges = async (talk: Talk) => {
      await talk.breakAt('host.asm', { at: 'eor #$ff XOR', hitCondition: '100' });
      await talk.start();
      const to = (await talk.request('halftrack/driveState')).cycles;
      const { edges, samples, bytes, head }: Timeline = await talk.request('halftrack/timeline', {
        from: to - 1_000_000,
        to,
      });
      assert.ok(samples.some(({ side, setup }) => side === 'c64' && setup! < 10));
      assert.ok(['sync', 'header', 'data'].every((kind) => head.some((event) => event.kind === kind)));
      return { late: edges.filter(({ late }) => late !== undefined), bytes, to };
    };
    const sound = await Talk.launch(folder, LOADER);
    assert.deepEqual((await lateEdges(sound)).late, []);
    await sound.client.stop();

    writeFileSync(path, withLateEdge(readFileSync(path, 'utf8')));
    const talk = await Talk.launch(folder, LOADER);
    const { late, to } = await lateEdges(talk);
    assert.equal(new Set(late.map(({ origin }) => origin!.address)).size, 1);
    await talk.go('halftrack/goToCycle', late[0].origin);
    const { text } = await talk.request('halftrack/vcd', { from: to - 100, to });
    talk.note(text.split('\n').slice(0, 12).join('\n'));
    await talk.end('late-edge');
  });

  it('runs a disk with no source, stops at its first M-E, decodes the bus, and swaps disks', async () => {
    const folder = project({
      'disk.d64': readFileSync(join(ROOT, 'examples/fastloader/disk.d64')),
      'other.d64': diskOf([file('other', 1)]).bytes,
    });
    const talk = await Talk.launch(folder, { disk: 'disk.d64', stopOnDriveCode: true });
    await talk.start();
    await talk.go('next');
    const { cycles, disk } = await talk.request('halftrack/driveState');
    const { bytes }: Timeline = await talk.request('halftrack/timeline', { from: cycles - 11_000, to: cycles });
    talk.note(
      bytes
        .slice(-8)
        .map(({ text }) => text)
        .join(' | '),
    );
    talk.note((await talk.request('halftrack/screen')).rows.filter(Boolean).slice(-5).join('\n'));
    talk.note(`${disk.directory.length} lines`);
    await talk.request('halftrack/swapDisk', { disk: 'missing.d64' });
    await talk.request('halftrack/swapDisk', { disk: 'other.d64' });
    await talk.go('continue');
    await talk.end('no-source');
  });
});
