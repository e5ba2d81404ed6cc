// The 6502's pins by its data sheet, on both cores, and the calls that it keeps track of.
import assert from 'node:assert/strict';
import { FLAG } from '../../../../core/machine/cpu/cpu';
import { holdsFrame, isInterrupt, openFrames } from '../../../../core/machine/cpu/frames';
import { BANK_EDGE, Frame, type Board } from '../../../../core/machine/cpu/types';
import { flatCpu } from '../../../support/flat-cpu';
import { range } from '../../../support/machine/watching';

const [NOP, CLI, SEI, BRK, JAM, CLV] = [0xea, 0x58, 0x78, 0x00, 0x02, 0xb8];

/** The program is at $0200 and NOPs are everywhere else. NMI leads to $0300, and IRQ to $0400. */
function bench(program: number[], more: Partial<Board> = {}, registers = {}) {
  const made = flatCpu(more);
  made.memory.fill(NOP).set(program, 0x200);
  made.memory.set([0, 3, 0, 2, 0, 4], 0xfffa);
  made.cpu.reset();
  Object.assign(made.cpu, registers);
  return made;
}

describe('the 6502', () => {
  it('starts at its reset vector with interrupts off', () => {
    const { a, x, y, s, status, pc, clock, instructionAddress, startedAt, aneBits } = bench([]).cpu;
    assert.deepEqual(
      [a, x, y, s, status, pc, clock, instructionAddress, startedAt, aneBits],
      [0, 0, 0, 0xfd, 0x24, 0x200, 0, 0x200, 0, 0xee],
    );
    assert.deepEqual(
      (['C', 'Z', 'I', 'D', 'B', 'V', 'N'] as const).map((name) => Math.log2(FLAG[name])),
      [0, 1, 2, 3, 4, 6, 7],
    );
  });

  for (const exact of [false, true])
    describe(`on the ${exact ? 'exact' : 'fast'} core`, () => {
      /** The first interrupt, and how far into the program it came. */
      function interrupted(program: number[], p: number, irqAt: number, nmiAt = Infinity, stallAt = Infinity) {
        const { cpu } = bench(
          program,
          {
            irqLow: (cycle) => cycle >= irqAt,
            nmiFell: (cycle) => cycle >= nmiAt,
            serveNmi: () => (nmiAt = Infinity),
            stall: () => Object.assign(cpu, { clock: cpu.clock + 5, stallDue: Infinity }),
          },
          { p, irqDue: irqAt, nmiDue: nmiAt, stallDue: stallAt },
        );
        cpu.hooks.exact = exact;
        cpu.run(60);
        return openFrames(cpu)
          .map(({ kind, from, target }) => `${Frame[kind]} ${from - 0x200} ${target >> 8}`)
          .join();
      }

      it("takes an interrupt that has come by an instruction's last cycle but one", () => {
        assert.deepEqual(
          [20, 21, 22].map((cycle) => interrupted([], 0, cycle)),
          ['Irq 11 4', 'Irq 12 4', 'Irq 12 4'],
        );
        assert.deepEqual(
          [20, 21].map((cycle) => interrupted([], 4, 0, cycle)),
          ['Nmi 11 3', 'Nmi 12 3'],
        );
      });

      it('feels CLI and SEI an instruction late, unless RDY holds them', () => {
        assert.deepEqual(
          [interrupted([CLI], 4, 0), interrupted([SEI], 0, 0), interrupted([SEI], 0, 1)],
          ['Irq 2 4', 'Irq 1 4', ''],
        );
        assert.deepEqual(
          [interrupted([CLI], 4, 0, Infinity, 1), interrupted([], 0, 4, Infinity, 1)],
          ['Irq 1 4', 'Irq 1 4'],
        );
      });

      it('lets an NMI take over a BRK in its first four cycles', () => {
        const after = (cycle: number) => interrupted([BRK], 4, Infinity, cycle);
        assert.deepEqual([3, 4, Infinity].map(after), ['Nmi 2 3', 'Nmi 513 3,Break 0 4', 'Break 0 4']);
      });

      it('sets V at an edge on SO, until V is next written', () => {
        const edges = [50, 300];
        const { cpu } = bench([CLV, 0x50, 0xfe, 0xe8, CLV, 0x50, 0xfe, JAM], {
          lastOverflow: (cycle) => edges.findLast((edge) => edge <= cycle) ?? 0,
          nextOverflow: () => edges.find((edge) => edge > cpu.overflowWrittenAt) ?? Infinity,
        });
        const clocks: number[] = [];
        cpu.hooks.exact = exact;
        cpu.hooks.marks[0x203] = cpu.hooks.marks[0x207] = cpu.hooks.mask = 2;
        cpu.hooks.arrived = () => clocks.push(cpu.clock);
        cpu.run(400);
        assert.deepEqual(clocks, [52, 304]);
        cpu.status = 0x91;
        assert.equal(cpu.status, 0xa1);
        edges.push(++cpu.clock);
        assert.deepEqual([cpu.status, cpu.p], [0xe1, 0xa1]);
      });

      it('stays at a JAM while time passes, unless the board takes it', () => {
        for (const taken of [false, true]) {
          const { cpu } = bench([NOP, JAM], { trap: () => taken && ++cpu.pc > 0 });
          const told: string[] = [];
          cpu.hooks.marks[0x201] = 6;
          Object.assign(cpu.hooks, {
            exact,
            mask: 3,
            jammed: () => told.push('jam'),
            arrived: (marks: number) => told.push(`${marks}`),
          });
          cpu.run(9.5);
          assert.deepEqual(
            [told, cpu.jammed, cpu.pc, cpu.clock],
            taken ? [['2'], false, 0x205, 10] : [['2', 'jam'], true, 0x201, 10],
          );
        }
      });
    });

  it('feels an edge on SO in its second cycle', () =>
    assert.equal(bench([], { lastOverflow: () => 1 }, { clock: 1 }).cpu.status, 0x64));

  it('asks about IRQ and NMI only from the cycles in which they are due', () => {
    const asked: string[] = [];
    const ask = (pin: string) => (cycle: number) => asked.push(`${pin} ${cycle}`) < 0;
    const { cpu } = bench([], { irqLow: ask('IRQ'), nmiFell: ask('NMI') }, { p: 0, irqDue: 6, nmiDue: 8 });
    cpu.hooks.exact = true;
    cpu.run(10);
    assert.deepEqual(asked, ['IRQ 6', 'NMI 8', 'IRQ 8']);
  });

  it('runs on the exact core where it gets no WebAssembly memory', () => {
    const { WebAssembly } = globalThis as unknown as { WebAssembly: { Memory: unknown } };
    const { Memory } = WebAssembly;
    WebAssembly.Memory = undefined;
    try {
      const { cpu, log } = bench([]);
      log.on = true;
      cpu.run(10);
      assert.deepEqual([cpu.pc, log.accesses.length], [0x205, 10]);
    } finally {
      WebAssembly.Memory = Memory;
    }
  });

  it('asks about SO twice for each edge if the board says when the next comes, and else in each turn', () => {
    const asked = (more: Partial<Board>) => {
      let count = 0;
      const { cpu } = bench([0x50, 0xfe, JAM], {
        lastOverflow: (cycle) => (count++, cycle >= 299.5 ? 300 : 0),
        ...more,
      });
      cpu.idle.forget();
      cpu.hooks.jammed = () => cpu.pause();
      cpu.run(1000);
      return [cpu.clock, count];
    };
    assert.deepEqual(
      [asked({ nextOverflow: () => 299.5 }), asked({})],
      [
        [304, 2],
        [304, 101],
      ],
    );
  });

  it('drops the AND of SHX when RDY holds the read before its write', () => {
    const stored = (stallDue: number, cycles = 5) => {
      const stall = () => Object.assign(cpu, { clock: cpu.clock + cycles, stallDue: Infinity });
      const { cpu, memory } = bench([0x9e, 0x00, 0x10], { stall }, { x: 0xf3, stallDue });
      cpu.run(1);
      return memory[0x1000];
    };
    assert.deepEqual([stored(Infinity), stored(2), stored(3), stored(3, 0)], [0x11, 0x11, 0xf3, 0x11]);
  });

  it('tells an onlooker of each step and of its own accesses, and stops at a pause', () => {
    const { cpu } = bench([0xee, 0x00, 0x10]);
    const told: unknown[] = [];
    Object.assign(cpu.hooks, { exact: true, accessed: (...access: unknown[]) => told.push(access) });
    cpu.hooks.stepped = () => told.push(cpu.clock) > 3 && cpu.pause();
    cpu.run(99);
    assert.deepEqual(told, [[0x1000, NOP, false], [0x1000, NOP + 1, true], 6, 8]);
  });

  it('leaves to the exact core only the last three bytes of each 2 KB', () => {
    const { cpu, log } = bench([], {}, { pc: 0xff0 });
    assert.deepEqual(
      range(0x10000).filter((at) => cpu.hooks.marks[at] === BANK_EDGE),
      range(0x10000).filter((at) => at % 2048 > 2044),
    );
    log.on = true;
    cpu.hooks.arrived = () => assert.fail('an edge is no mark to arrive at');
    cpu.run(60);
    assert.deepEqual(
      log.accesses.map(([address]) => address),
      [0xffd, 0xffe, 0xffe, 0xfff, 0xfff, 0x1000],
    );
  });

  it('lists the open calls, innermost first, for as long as the stack holds them', () => {
    for (const exact of [false, true]) {
      const { cpu, memory } = bench([0x20, 0x00, 0x90], {}, { s: 0xff });
      memory.set([0x48, 0x20, 0x00, 0x05], 0x9000);
      memory[0x500] = BRK;
      cpu.hooks.exact = exact;
      cpu.run(30);
      const calls = [
        { kind: Frame.Break, target: 0x400, from: 0x500 },
        { kind: Frame.Call, target: 0x500, from: 0x9001 },
        { kind: Frame.Call, target: 0x9000, from: 0x200 },
      ];
      assert.deepEqual([openFrames(cpu), calls.map(isInterrupt)], [calls, [true, false, false]]);
      cpu.noteFrame(0xfb, Frame.Call, 0, memory[0x1fc] | (memory[0x1fd] << 8));
      assert.deepEqual(openFrames(cpu), calls);
      cpu.noteFrame(0xfb, Frame.None, 0, 0);
      memory[0x1fb]++;
      cpu.s = 0xf9;
      memory.fill(0, 0x110, 0x114);
      assert.deepEqual([openFrames(cpu), holdsFrame(cpu, 0x1fd), holdsFrame(cpu, 0x10)], [calls.slice(2), true, false]);
      cpu.noteFrame(0xfe, Frame.Call, 0, 0x02 | (memory[0x100] << 8));
      cpu.s = 0xfe;
      assert.deepEqual([holdsFrame(cpu, 0xfe), openFrames(cpu)], [true, []]);
    }
  });
});
