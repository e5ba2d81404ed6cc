// The genuine DOS must arrive at each routine that has a label, in the course of the work that the label speaks of.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeActions, openActions, readActions, writeActions } from '../../../core/machine/bus/transfers';
import { ENTRY_POINTS, TABLES } from '../../../core/machine/firmware/dos-entry-points';
import { STOCK_LABELS } from '../../../core/machine/firmware/stock';
import { Rig } from '../../../core/workbench/rig/rig';
import { ROOT } from '../../support/cli';
import { diskOf } from '../../support/disk/samples';
import { describeWith } from '../../support/outside';

const FIXTURE = join(ROOT, 'test/fixtures/machine/stock-routines.json');
const bytesOf = (text: string) => Buffer.from(text, 'latin1');
const command = (text: string) => [JSON.stringify(text).slice(1, -1), writeActions(8, 15, bytesOf(text))] as const;
const open = (channel: number, name: string) => [`open ${name}`, openActions(8, channel, bytesOf(name))] as const;

const WORK = [
  ['start', []] as const,
  command('N:DISK,01'),
  open(2, 'A,S,W'),
  ['write', writeActions(8, 2, new Uint8Array(600))] as const,
  ['close', closeActions(8, 2)] as const,
  open(2, 'A'),
  ['read', [...readActions(8, 2, 600), ...closeActions(8, 2)]] as const,
  open(0, '$'),
  ...['C:B=A', 'R:C=B', 'S:C', 'V', 'M-W\0\x05\x01\x60', 'M-R\0\x05', 'M-E\0\x05'].map(command),
  open(3, '#2'),
  ...['B-P 3 0', 'U2 3 0 1 0', 'U1 3 0 1 0', 'B-W 3 0 1 1', 'B-R 3 0 1 1', 'B-A 0 1 0', 'B-F 0 1 0'].map(command),
  ...['M-W\0\x05\x01\x60', 'U2 3 0 1 2', 'B-E 3 0 1 2', 'P\x09\x01', '&X', 'M-W\0\0\x01\xc0'].map(command),
];

describeWith("the stock ROM's labels", ['HALFTRACK_DRIVE_ROM'], (path) => {
  it('are reached as recorded', () => {
    const rom = readFileSync(path);
    const labels = STOCK_LABELS.slice(ENTRY_POINTS.length + TABLES.length);
    const found: Record<string, string[]> = {};
    let doing = '';
    function watched(bytes: Uint8Array) {
      const rig = new Rig({ image: diskOf([]).bytes, rom: bytes });
      for (const { address, name } of labels) {
        const line = `${address.toString(16)} ${name}`;
        const stop = rig.units[0].probes.onExecute(address, () => {
          if (!Object.values(found).flat().includes(line)) (found[doing] ??= []).push(line);
          stop();
        });
      }
      return rig;
    }
    const rig = watched(rom);
    for (const [title, actions] of WORK) {
      doing = title;
      rig.play(actions);
      do rig.runDrivesTo(rig.cycles + 2e6);
      while (rig.scriptedHost.busy || !rig.units[0].watch.atRest);
    }
    doing = 'start with RAM that forgets';
    const faulty = watched(rom);
    for (let cycle = 1000; cycle < 2e6; cycle += 1000) {
      faulty.runDrivesTo(cycle);
      faulty.drive.ram.fill(0x55);
    }
    if (process.env.HALFTRACK_RECORD) writeFileSync(FIXTURE, `${JSON.stringify(found, undefined, 2)}\n`);
    assert.deepEqual(found, JSON.parse(readFileSync(FIXTURE, 'utf8')));
  });
});
