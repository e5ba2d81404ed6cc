// What the user changes in a stopped machine.
import assert from 'node:assert/strict';
import { assemble, Debugger } from '../../../core';
import { project, Talk } from '../../support/dap';

const SOURCE = '* = $0500\nloop inc count\nagain jmp loop\ncount !byte 0\n';
const counting = () => new Debugger({ program: assemble('a.asm', () => SOURCE) });

describe('a change to the machine', () => {
  it('is undone by going back, and made again by going forward', () => {
    const machine = counting();
    machine.breakAt('again');
    const counts = (...moves: (() => unknown)[]) => moves.map((move) => (move.call(machine), machine.read('count')[0]));
    assert.deepEqual(counts(machine.run, machine.run), [1, 2]);
    machine.write('count', [50]);
    assert.deepEqual(counts(machine.run, machine.run), [51, 52]);
    assert.equal(counts(machine.runBack, machine.runBack, machine.runBack)[2], 1);
    assert.deepEqual(counts(machine.run, machine.run, machine.run, machine.run).slice(1), [51, 52, 53]);
  });

  it('and a look at it take addresses from $0000 to $FFFF', () => {
    const machine = counting();
    for (const address of [0, 0xffff]) assert.equal(machine.evaluate(`[${address}]`), machine.read(address)[0]);
    for (const address of [-1, 0x10000]) assert.throws(() => machine.read(address), /not an address/);
  });

  it('reads back as it was set, in each variable of the head', async () => {
    const talk = await Talk.launch(project({ 'a.asm': SOURCE }), { program: 'a.asm', stopOnEntry: true });
    try {
      await talk.start();
      for (const [name, value, other, follows] of [
        ['Half track', '2', 'Track', '1'],
        ['Half track', '41', 'Track', '20.5'],
        ['Track', '35', 'Half track', '70'],
        ['Speed', '295', 'Speed', '295 rpm'],
        ['Write protect', '1', 'Write protect', '1 (covered)'],
      ]) {
        const { variablesReference } = await talk.variables('Head');
        await talk.request('setVariable', { variablesReference, name, value });
        const { items } = await talk.variables('Head');
        const shown = (wanted: string) => items.find((item) => item.name === wanted)?.value;
        assert.deepEqual([parseFloat(shown(name) ?? ''), shown(other)], [Number(value), follows]);
      }
    } finally {
      await talk.client.stop();
    }
  });
});
