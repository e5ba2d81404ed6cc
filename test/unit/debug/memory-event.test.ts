import assert from 'node:assert/strict';
import { project, Talk } from '../../support/dap';

describe("the client's view of memory", () => {
  for (const supportsMemoryEvent of [true, false])
    it(`is ${supportsMemoryEvent ? '' : 'not '}told of a step and an assignment`, async () => {
      const folder = project({ 'a.asm': '* = $0300\n inc $0400\n rts\n' });
      const talk = await Talk.launch(folder, { program: 'a.asm', stopOnEntry: true }, { supportsMemoryEvent });
      const told: string[] = [];
      talk.client.on('memory', ({ body }) => told.push(body.memoryReference));
      await talk.go('configurationDone');
      await talk.request('readMemory', { memoryReference: '0x0400', count: 1 });
      await talk.go('next');
      await talk.evaluate('[$0400] = 7', 'repl');
      await talk.request('threads');
      await talk.client.stop();
      assert.deepEqual(told, supportsMemoryEvent ? ['0x0400', '0x0400'] : []);
    });
});
