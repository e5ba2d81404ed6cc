import assert from 'node:assert/strict';
import { Cpu } from '../../../../core/machine/cpu/cpu';
import { IdleLoop } from '../../../../core/machine/cpu/idle-loop';
import { LOOP_START, type Board } from '../../../../core/machine/cpu/types';
import { range } from '../../../support/machine/watching';
import { bench } from '../../../support/machine/cpu-bench';

describe('the search for an idle loop', () => {
  function searching(more = {}, board: Partial<Board> = {}) {
    const { hooks } = bench('nop', 1, 'polls').cpu;
    const ram = new Uint8Array(16);
    const cpu = { a: 0, x: 0, y: 0, s: 0, p: 4, pc: 0x300, clock: 100, startedAt: 98, overflowWrittenAt: 99, hooks };
    Object.assign(cpu, {
      irqDue: 500,
      nmiDue: Infinity,
      stallDue: Infinity,
      board: { ram, beginIdleSearch: () => 50, ...board },
      ...more,
    });
    const idle = new IdleLoop(cpu as Cpu);
    ram[3] = 7;
    idle.visit(1000);
    const turn = (cycles = 10, limit = 1000) => ((cpu.clock += cycles), idle.visit(limit), cpu.clock);
    return { cpu, ram, idle, turn };
  }

  it('leaps over whole turns, up to the last before its limit', () => {
    for (const [written, after] of [
      [99, 99],
      [100, 980],
    ]) {
      const { cpu, idle, turn } = searching({ overflowWrittenAt: written });
      assert.deepEqual(
        [idle.searching, idle.until, idle.dueAt, cpu.hooks.marks[0x300], turn(0)],
        [true, 0, 150, LOOP_START, 100],
      );
      assert.deepEqual([turn(), cpu.startedAt, cpu.overflowWrittenAt, idle.dueAt], [990, 978, after, 1000]);
      assert.deepEqual(
        [idle.searching, idle.until, cpu.hooks.marks[0x300], turn(10, 2001)],
        [false, Infinity, 0, 2000],
      );
    }
  });

  it('stops eight cycles short of an interrupt that it can take, a stall, or a change of a chip', () => {
    const reached = (more: object) => searching(more).turn(1);
    assert.deepEqual(
      [{}, { p: 0 }, { nmiDue: 600 }, { stallDue: 700 }, { p: 0, nmiDue: 300 }].map(reached),
      [999, 491, 591, 691, 291],
    );
    const { idle, turn } = searching();
    for (const cycle of [400, 450]) idle.limit(cycle);
    assert.deepEqual([turn(), idle.dueAt, turn(), idle.until, idle.dueAt], [390, 400, 400, 0, 464]);
  });

  it('finds none if anything differs', () => {
    for (const name of ['a', 'x', 'y', 's', 'p', 'pc'] as const)
      for (const [bit, all] of range(16).map((at) => [1 << (at >> 1), (at & 1) * 0xff])) {
        const { cpu, turn } = searching({ a: all, x: all, y: all, s: all, p: all, pc: 0x300 | all });
        cpu[name] ^= bit;
        assert.equal(turn(), 110, name);
      }
    for (const address of [0, 15]) {
      const { ram, turn } = searching();
      ram[address] = 1;
      assert.equal(turn(), 110);
    }
    assert.deepEqual(
      [searching().turn(50), searching().turn(51), searching({ stallDue: 110 }).turn()],
      [950, 151, 110],
    );
  });

  it('waits twice as long after each failure, up to 4,096 cycles, and 64 again after a success', () => {
    const { cpu, idle, turn } = searching();
    const pauses = range(8).map(() => {
      const pause = -turn(51) + idle.dueAt;
      turn(pause);
      return pause;
    });
    turn();
    idle.forget();
    assert.deepEqual([...pauses, idle.dueAt - cpu.clock], [128, 256, 512, 1024, 2048, 4096, 4096, 4096, 64]);
  });

  it('forgets from one search to the next that interrupts were on', () => {
    const { cpu, idle, turn } = searching({ p: 0 });
    turn(1, 110);
    idle.forget();
    cpu.p = 4;
    assert.deepEqual([turn(0), turn(1)], [109, 999]);
  });

  it('finds none that touches a chip of which the board says nothing', () => {
    for (const [loop, until] of [
      ['lda $d000', 0],
      ['lda $10', Infinity],
    ] as const) {
      const { cpu, board } = bench(`${loop} / nop / jmp start`, 1e12, 'idles');
      delete board.steadyUntil;
      cpu.run(500);
      assert.equal(cpu.idle.until, until);
    }
  });

  it('goes as far as the board allows, and then asks again at once', () => {
    const asked: number[] = [];
    const { idle, turn } = searching({}, { beforeLeap: (target) => (asked.push(target), 300) });
    assert.deepEqual([turn(), idle.dueAt, turn(0, 300), asked], [290, 290, 290, [1000]]);
  });

  it('is given up by a processor that is interrupted, jams or meets a mark', () => {
    for (const disturb of [
      (cpu: Cpu) => (cpu.interrupting = true),
      (cpu: Cpu) => (cpu.hooks.exact = true),
      (cpu: Cpu) => cpu.map.memory.fill(2, 0x300, 0x304),
      (cpu: Cpu) => cpu.hooks.marks.fill((cpu.hooks.mask = 2), 0x300, 0x304),
    ]) {
      const { cpu } = bench('nop / jmp start', 1, 'idles');
      cpu.run(500);
      assert.equal(cpu.idle.until, Infinity);
      disturb(cpu);
      cpu.run(cpu.clock + 1);
      assert.equal(cpu.idle.until, 0);
    }
  });
});
