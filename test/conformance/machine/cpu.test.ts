import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Cpu } from '../../../core/machine/cpu/cpu';
import { flatCpu } from '../../support/flat-cpu';
import { describeWith } from '../../support/outside';

describeWith('6502 single-step vectors', ['HALFTRACK_SHARED'], (shared) => {
  for (const exact of [true, false]) {
    it(exact ? 'all pass on the exact core, bus cycles included' : 'all pass on the fast core', () => {
      const lines = gunzipSync(readFileSync(join(shared, 'cpu-vectors', 'nmos6502.jsonl.gz')))
        .toString()
        .trim()
        .split('\n');
      const { cpu, memory, log } = flatCpu();
      cpu.hooks.exact = log.on = exact;
      for (const { name, initial, final, cycles } of lines.map((line) => JSON.parse(line))) {
        const { ram, p, ...registers } = initial;
        Object.assign(cpu, registers, { clock: 0, status: p });
        for (const [address, value] of ram) memory[address] = value;
        log.accesses.length = 0;
        cpu.run(1);
        const { pc, s, a, x, y } = cpu;
        const found = { pc, s, a, x, y, p: cpu.p | 0x30, ram: final.ram.map(([at]: number[]) => [at, memory[at]]) };
        assert.deepEqual(found, { ...final, p: final.p | 0x30 }, name);
        assert.equal(cpu.clock, cycles.length, name);
        if (exact) assert.deepEqual(log.accesses, cycles, name);
      }
      assert.ok(lines.length > 20_000);
    });
  }
});

/** Each suite ends in an instruction that jumps to itself. */
function runToTrap(cpu: Cpu) {
  do cpu.run(cpu.clock + 100_000);
  while (cpu.pc !== cpu.instructionAddress && cpu.clock < 2e8);
  return cpu.pc;
}

describeWith("Klaus Dormann's suites", ['HALFTRACK_DORMANN'], (folder) => {
  const read = (name: string) => readFileSync(join(folder, `6502_${name}_test.bin`));

  for (const exact of [true, false]) {
    it(`functional, on the ${exact ? 'exact' : 'fast'} core`, () => {
      const { cpu, memory } = flatCpu();
      memory.set(read('functional'));
      cpu.pc = 0x400;
      cpu.hooks.exact = exact;
      assert.equal(runToTrap(cpu), 0x3469);
    });
  }

  it('decimal', () => {
    const { cpu, memory } = flatCpu();

    const ERROR = 0x0b;
    memory.set(read('decimal'));
    cpu.pc = 0x400;
    assert.equal(runToTrap(cpu), 0x044b);
    assert.equal(memory[ERROR], 0);
    assert.ok(cpu.clock > 10_000_000);
  });

  it('interrupts', () => {
    const FEEDBACK = 0xbffc;
    // With no delay, NMI takes over the BRK of the last test, as the suite's source says that a real 6502 does.
    const DELAY = 5;
    let nmiAt = Infinity;
    const { cpu, memory } = flatCpu({
      write(address, value) {
        if (address === FEEDBACK && value & ~memory[FEEDBACK] & 2) nmiAt = cpu.clock + DELAY;
        memory[address] = value;
      },
      irqLow: () => (memory[FEEDBACK] & 1) !== 0,
      nmiFell: (cycle) => cycle >= nmiAt,
      serveNmi: () => (nmiAt = Infinity),
    });
    memory.set(read('interrupt'), 0x400);
    Object.assign(cpu, { pc: 0x400, irqDue: 0, nmiDue: 0 });
    assert.equal(runToTrap(cpu), 0x0700);
  });
});
