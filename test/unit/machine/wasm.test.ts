import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { allocate, compile, instantiate } from '../../../core/machine/cpu/wasm';
import { setupFor } from '../../../core/workbench/debug/setup';
import { Rig } from '../../../core/workbench/rig/rig';
import { compileToWasm } from '../../../scripts/cpu/wasm';
import { MACHINES, stateOf } from '../../support/machines';

const TABLE = [3, 1, 4, 1, 5, 9, 2, 6];
const ARRAYS = { bytes: { at: 200, width: 1, bytes: TABLE }, words: { at: 1000, width: 4 } } as const;
const twice = (value: number) => value * 2;

const BODIES = {
  arithmetic: 'return (a + b * 3 - 70000) % 97 + (-a ^ ~b) + ((a << 9 | b & 64) >> 2);',
  comparisons:
    'return (a < b) + 2 * (a <= b) + 4 * (a > b) + 8 * (a >= b) + 16 * (a === b) + 32 * (a !== b) + 64 * !a;',
  'conditions, with the effects of one side only':
    'let c = 1; if (a > 0 && (c += 2) > b || (c *= 5) < b) c += 100; else c = b ? a : 7; return a & 1 ? (c -= 9) : c;',
  'loops and labels':
    'let sum = 0; out: { for (;;) { sum += a; a -= 1; if (a < b) break; if (sum > 50) break out; } sum ^= 255; } return sum;',
  'a switch with gaps':
    'let c = 0; switch (a) { case 0: c = 5; break; case 3: return b; default: c = 9; break; case 6: c = b + 1; break; } return c;',
  'arrays and calls':
    'words[a & 7] = twice(b) - 70000; bytes[1] = b; return words[a & 7] + words[2] + bytes[a & 7] + bytes[1];',
};

describe("the fast core's compiler", () => {
  for (const [title, body] of Object.entries(BODIES))
    it(`gives what JavaScript does for ${title}`, () => {
      const source = `function run(a, b) { ${body} }`;
      const { run } = instantiate(compile(compileToWasm(source, ARRAYS, 1))!, { memory: allocate(1), twice });
      const wanted = runInNewContext(`(${source})`, { twice, bytes: Uint8Array.from(TABLE), words: new Int32Array(8) });
      const small = fc.integer({ min: -12, max: 12 });
      const property = fc.property(small, small, (a, b) => assert.equal(run(a, b), wanted(a, b) | 0));
      fc.assert(property, { seed: 6502, numRuns: 400 });
    });

  it('names what it does not take', () => {
    const refusals = {
      'return a / 2;': /the operator \//,
      'return 0.5;': /as a number/,
      'return c;': /the undeclared c/,
      'return other[a];': /the array other/,
      'bytes[a] += 1;': /\+= on an array/,
      'while (a) a -= 1;': /WhileStatement/,
    };
    for (const [body, message] of Object.entries(refusals))
      assert.throws(() => compileToWasm(`function run(a) { ${body} }`, ARRAYS, 1), message);
  });
});

describe('a machine that gets no WebAssembly memory', () => {
  it('comes to the same state on the exact core', () => {
    const { WebAssembly } = globalThis as unknown as { WebAssembly: { Memory: unknown } };
    const [options] = Object.values(MACHINES);
    const { Memory } = WebAssembly;
    const rigs = [new Rig(setupFor(options()))];
    let refusals = 0;
    WebAssembly.Memory = function () {
      refusals++;
      throw new RangeError('could not allocate memory');
    };
    try {
      rigs.push(new Rig(setupFor(options())));
    } finally {
      WebAssembly.Memory = Memory;
    }
    for (const rig of rigs) rig.runTo(rig.momentAt(3e6));
    assert.ok(refusals > 0);
    assert.deepEqual(stateOf(rigs[1]), stateOf(rigs[0]));
  });
});
