import assert from 'node:assert/strict';
import { Signal } from '../../../core/machine/signal';
import { isPart, Snapshot } from '../../../core/machine/snapshot';

class Chip {
  value = 1;
  owner?: Board;
}

class Board {
  ram = new Uint8Array(5000);
  odd = new Uint8Array(4097).subarray(1);
  words = new Int32Array(2);
  chip = new Chip();
  chips = [new Chip(), new Chip()];
  list = [{ plain: true }];
  nothing = null;
}

describe('a snapshot', () => {
  it('takes instances of classes for parts, and nothing else', () =>
    assert.deepEqual([new Chip(), {}, [], null, 5, () => 0].map(isPart), [true, false, false, false, false, false]));

  it('puts back fields and arrays in place, through lists and circles', () => {
    const [board, wanted] = [new Board(), new Board()];
    for (const each of [board, wanted]) {
      each.chip.owner = each;
      each.ram.set([1, 2], 4095);
    }
    const { ram } = board;
    const snapshot = new Snapshot(board);
    for (const array of [board.ram, board.odd, board.words]) array.fill(-1);
    board.chip.value = board.chips[1].value = 9;
    board.list = [];
    snapshot.restore();
    assert.deepEqual([board, board.ram === ram, snapshot.parts.size, snapshot.arrays.size], [wanted, true, 4, 3]);
  });

  it('shares each page of 2 KB that has not changed, and counts the others', () => {
    const PARTS = 4 * 400;
    for (const [name, at, page] of [
      ['ram', 0, 2048],
      ['ram', 2047, 2048],
      ['ram', 4095, 2048],
      ['ram', 4999, 904],
      ['odd', 2048, 2048],
      ['words', 1, 8],
    ] as const) {
      const board = new Board();
      board.ram.forEach((_, index) => (board.ram[index] = board.odd[index] = index % 251));
      const first = new Snapshot(board);
      assert.deepEqual(
        [first.sizeBeyond(), new Snapshot(board, first).sizeBeyond(first)],
        [PARTS + 9104 + 6 * 200, PARTS + 6 * 8],
      );
      board[name][at]++;
      assert.equal(new Snapshot(board, first).sizeBeyond(first), PARTS + 5 * 8 + page + 200);
    }
  });

  it('refuses a Map', () =>
    assert.throws(() => new Snapshot(Object.assign(new Chip(), { seen: new Map() })), {
      message: 'A snapshot cannot hold a Map or a Set.',
    }));
});

describe('a signal', () => {
  it('tells its listeners in order, until each stops listening', () => {
    const signal = new Signal<number>();
    const told: unknown[] = [signal.heard];
    for (const stop of ['a', 'b'].map((name) => signal.listen((event) => told.push(name + event)))) {
      signal.emit(1);
      stop();
      told.push(signal.heard);
    }
    assert.deepEqual(told, [false, 'a1', 'b1', true, 'b1', false]);
  });
});
