// A test of drive code, for mocha: the loader must work on slow and fast drives, and on both kinds of C64.
const assert = require('node:assert/strict');
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { assemble, Debugger } = require('halftrack');

const host = assemble(join(__dirname, 'host.asm'), (path) => (existsSync(path) ? readFileSync(path) : undefined));
const image = readFileSync(join(__dirname, 'disk.d64'));

describe('the example fastloader', () => {
  for (const video of ['pal', 'ntsc']) {
    for (const rpm of [295, 300, 305]) {
      it(`loads 8 KB in under 10 s on ${video} at ${rpm} rpm`, () => {
        const machine = new Debugger({ host, image, video, rpm });
        machine.runTo('load_file');
        const cycles = machine.runTo('verify');
        assert.ok(cycles < 10_000_000, `${cycles} cycles`);
        assert.deepEqual([...machine.read('c64:$2000', 3)], [0x20, 0x21, 0x22]);
        assert.equal(machine.run().exitCode, 0);
      });
    }
  }
});
