// The fast core's ways with chips, against the exact core.
import assert from 'node:assert/strict';
import { AddressSpace } from '../../../../core/machine/cpu/address-space';
import { polledAddress, secondReadAfter } from '../../../../core/machine/cpu/polls';
import { callsOf, range } from '../../../support/machine/watching';
import { bench, bytesOf } from '../../../support/machine/cpu-bench';

describe('a loop that waits for a chip', () => {
  for (const [shortcuts, wait] of [
    ['polls', 'cmp $d000 / beq -'],
    ['polls', 'lda $d000 / lsr / bcc -'],
    ['polls', 'lda $d000 / cmp $d000 / bne - / and #1 / beq -'],
    ['keeps', 'inx / cmp $d000 / beq -'],
    ['keeps', 'inx / bit $d001 / cmp $d000 / beq -'],
    ['idles', 'nop / cmp $d000 / beq -'],
    ['idles', 'clv / ldx #0 / stx $d000 / stx $10 / cmp $d000 / beq -'],
    ['idles', 'ldy #0 / cmp $d000,y / beq -'],
    ['idles', 'ldy #0 / sty $20 / ldx #$d0 / stx $21 / cmp ($20),y / beq -'],
  ] as const)
    it(`takes as long when the core ${shortcuts} \`${wait}\`, with few reads`, () => {
      for (const period of range(14, 2000)) {
        const [quick, exact] = ([shortcuts, 'exact'] as const).map((way) => {
          const { cpu, log } = bench(`lda $d000 / - ${wait} / lda #1 / sta $d000,y / jmp start`, period, way);
          const stops = [1500, 1501, 1530, 5000, 9000].map((limit) => {
            cpu.run(limit);
            return [
              cpu.clock,
              cpu.pc,
              cpu.instructionAddress,
              cpu.a,
              cpu.x,
              cpu.y,
              cpu.s,
              cpu.p,
              cpu.overflowWrittenAt,
            ];
          });
          return { state: [stops, log.writes], reads: log.reads };
        });
        assert.deepEqual(quick.state, exact.state);
        assert.ok(
          exact.state[1].length >= 4 && quick.reads < exact.reads / (shortcuts === 'idles' ? 3 : 10),
          `${quick.reads} of ${exact.reads}`,
        );
      }
    });

  for (const write of ['sta $d000', 'sta $d000,x', 'sta ($20),y'])
    it(`is not idle while it changes the chip with \`${write}\``, () => {
      const [quick, exact] = (['idles', 'exact'] as const).map((way) => {
        const { cpu, log } = bench(`lda #$d0 / sta $21 / - ${write} / jmp -`, 1e12, way);
        cpu.run(2000);
        return log.writes;
      });
      assert.deepEqual([quick, exact.length > 200], [exact, true]);
    });

  it('takes an interrupt in time though it lets one in for only a part of each turn', () => {
    for (const loop of ['cli / nop / sei / nop / nop / jmp start', 'nop / nop / cli / nop / sei / jmp start'])
      for (const start of range(13)) {
        const [quick, exact] = (['idles', 'exact'] as const).map((way) => {
          const { cpu, board, memory } = bench(loop, 1e12, way);
          board.irqLow = () => true;
          memory.set(bytesOf('lda #1 / sta $d000 / !byte 2'), 0);
          const writes = callsOf(board, 'write');
          cpu.hooks.jammed = () => writes.push([cpu.clock]);
          Object.assign(cpu, { clock: start * 2, irqDue: 3000 }).run(4000);
          return writes;
        });
        assert.deepEqual([quick, exact.length], [exact, 5]);
      }
  });

  it('keeps a byte that never changes, however long the run', () => {
    const { cpu, log } = bench('lda $d000 / inx / jmp start', 1e12, 'keeps');
    log.added = 0x5a;
    cpu.run(9_000_000);
    assert.deepEqual([cpu.a, cpu.x, cpu.clock, log.reads], [0x5a, 1_000_000 & 255, 9_000_000, 6]);
  });

  it('asks the board only about a read that has come round again with no write between', () => {
    const asked = (program: string) => {
      const { cpu, board } = bench(program, 1e12, 'keeps');
      const calls = callsOf(board, 'readsSameUntil');
      cpu.clock = 100;
      cpu.run(200);
      return calls;
    };
    assert.deepEqual(
      [
        'lda $d000 / jmp start',
        'lda $d000 / sta $d001 / jmp start',
        'lda $d000 / lda $d001 / lda $d002 / jmp start',
      ].map(asked),
      [[[0xd000, 110, 200]], [], []],
    );
  });

  it('skips all but the last two turns of a run, and none of a loop that does more', () => {
    const asked = (program: string, limit = 704) => {
      const { cpu, board, log } = bench(program, 1e12, 'polls');
      const calls = callsOf(board, 'pollUntil');
      cpu.run(limit);
      return [calls, log.reads];
    };
    assert.deepEqual(
      ['lda $d000 / beq start', 'lda $d000 / tax / beq start'].map((loop) => asked(loop)),
      [
        [[[0xd000, 3, 689]], 3],
        [[], 79],
      ],
    );
    assert.deepEqual(asked('lda $d000 / beq start', 705), [[[0xd000, 3, 696]], 2]);
  });
});

describe('the fast core', () => {
  it('reads an indexed address before it stores there, tells of both kinds of access, and warns of watched pages', () => {
    const { cpu, log, board } = bench(
      'lda #3 / sta $d000,x / sta $d001 / ldx $d000 / sta $0500 / jmp *',
      1e12,
      'polls',
    );
    const told: unknown[] = [];
    cpu.hooks.accessed = (...access) => told.push(access);
    board.beforeWatchedWrite = (cycle) => told.push(cycle);
    cpu.watched[5] = 1;
    cpu.clock = 100;
    cpu.run(130);
    assert.deepEqual(
      [told, log.reads, cpu.openBus],
      [[[0xd000, 3, true], [0xd001, 3, true], [0xd000, 6, false], 118], 2, 0xd0],
    );
  });

  it('shows a chip the A of the instruction that reads it', () => {
    const { cpu } = bench('lda #4 / bit $d000 / lda #9 / bit $d000 / jmp *', 1e12, 'polls');
    const seen: number[] = [];
    cpu.hooks.accessed = () => seen.push(cpu.a);
    cpu.run(30);
    assert.deepEqual(seen, [4, 9]);
  });

  it('has room for nine maps, each with a table entry for each page', () => {
    const space = new AddressSpace(0x18000);
    const maps = range(9).map((map) =>
      space.addMap({ fetches: (at) => at + map, reads: (at) => at + 16 + map, writes: (at) => at + 32 + map }),
    );
    assert.deepEqual(
      maps.map(({ fetches, reads, writes, first }) => [first, ...fetches, ...reads, ...writes]),
      range(9).map((map) => [map * 768, ...range(768).map((at) => (at & 255) * 256 + (at >> 8) * 16 + map)]),
    );
    const { marks, watched, frameKinds, frames, cells, memory } = space;
    const arrays = [memory, marks, watched, frameKinds, frames, cells, maps[0].fetches];
    assert.deepEqual(
      arrays.slice(1, 5).map(({ length }) => length),
      [0x10000, 256, 256, 256],
    );
    assert.ok(
      arrays.slice(1).every(({ byteOffset }, at) => byteOffset >= arrays[at].byteOffset + arrays[at].byteLength),
    );
  });

  it('runs a long stretch in one piece, and leaves every register as it should', () => {
    const { cpu, board } = bench('lda #$81 / ldx #$82 / txs / inx / ldy #$84 / sec / - inc $00 / jmp -', 1, 'polls');
    const reads = callsOf(board, 'read');
    let pieces = 0;
    cpu.hooks.stepped = () => pieces++;
    cpu.run(12 + 8 * 0x1080);
    assert.deepEqual(
      [cpu.a, cpu.x, cpu.y, cpu.s, cpu.p, reads.length, pieces < 3],
      [0x81, 0x83, 0x84, 0x82, 0xa5, 0, true],
    );
  });
});

describe('a loop that polls', () => {
  const polled = (loop: string) => {
    const { board } = bench(loop, 1, 'exact');
    const branch = 0x300 + bytesOf(loop).length;
    return polledAddress(board, 0x300, branch) === 0xd012
      ? secondReadAfter(0x300, branch)
      : polledAddress(board, 0x300, branch);
  };
  const TESTS = [' / asl', ' / lsr', ' / and #1', ' / cmp #1'];
  const TWICE = 'lda $d012 / cmp $d012 / bne start';

  it('is one read, which a mask, a shift or a comparison of A may follow', () => {
    const reads = ['bit', 'lda', 'ldx', 'ldy', 'cmp', 'cpx', 'cpy'].map((name) => `${name} $d012`);
    assert.deepEqual([...reads, ...TESTS.map((test) => `lda $d012${test}`)].map(polled), Array(11).fill(0));
  });

  it('may read again four cycles later, until both agree', () =>
    assert.deepEqual(
      ['', ...TESTS].map((test) => polled(TWICE + test)),
      Array(5).fill(4),
    ));

  it('is nothing else', () => {
    for (const loop of [
      ...[
        'adc $d012',
        'eor $d012',
        'lda $d012,x',
        'ldx $d012 / lsr',
        'lda $d012 / rol',
        'lda $d012 / eor #1',
        'lda $d012 / lsr / lsr / lsr',
      ],
      ...[
        TWICE.replace('cmp', 'adc'),
        TWICE.replace('2 / bne', '3 / bne'),
        TWICE.replace('bne', 'beq'),
        TWICE.replace('start', '*'),
        `${TWICE} / inx`,
      ],
    ])
      assert.equal(polled(loop), -1, loop);
  });
});
