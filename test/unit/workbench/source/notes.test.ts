import assert from 'node:assert/strict';
import {
  anchorText,
  checkNote,
  notesAsText,
  parseNotes,
  placeNotes,
  type Note,
} from '../../../../core/workbench/debug/source/notes';
import { refuses } from '../../../support/workbench';

const note: Note = { side: 'drive', address: 0x10, bytes: '0102' };

describe('a note', () => {
  it('may lie at the limits', () => {
    for (const change of [
      { side: 'c64' },
      { address: 0 },
      { address: 0xffff, anchor: 0 },
      { bytes: 'aB'.repeat(64) },
      { label: '_a1b' },
      { label: 'a'.repeat(40) },
      { comment: 'a'.repeat(200) },
    ]) {
      const changed = { ...note, ...change } as Note;
      assert.equal(checkNote(changed), changed);
    }
  });

  it('needs a place and bytes', () => {
    for (const change of [
      { side: 'drive9' },
      { address: -1, anchor: 0 },
      { address: 0x10000 },
      { address: 1.5 },
      { anchor: -1 },
      { bytes: 12 },
      { bytes: '' },
      { bytes: '123' },
      { bytes: '00'.repeat(65) },
    ])
      refuses(
        () => checkNote({ ...note, ...change } as Note),
        'A note needs a side, an address, and its bytes in hexadecimal.',
      );
  });

  it('has a label that an assembler takes', () => {
    for (const label of ['abc', '1abc', 'a bc', 'a'.repeat(41), ['name']])
      refuses(
        () => checkNote({ ...note, label } as Note),
        `A label has 4 to 40 letters, digits or underscores, and no digit first. ${JSON.stringify(label)} does not.`,
      );
  });

  it('has a comment of one line', () => {
    for (const comment of ['a\nb', 'a\r', 'a'.repeat(201), 5])
      refuses(() => checkNote({ ...note, comment } as Note), 'A comment is one line of at most 200 characters.');
  });
});

describe('a file of notes', () => {
  it('has a line for each, and is read back', () => {
    const line = '  {"side":"drive","address":16,"bytes":"0102"}';
    assert.equal(notesAsText([note, note]), `{ "notes": [\n${line},\n${line}\n] }\n`);
    assert.deepEqual(parseNotes(notesAsText([note, note])), [note, note]);
  });

  it('holds a list of at most 10000', () => {
    assert.equal(parseNotes(notesAsText(Array(10_000).fill(note))).length, 10_000);
    for (const text of ['null', '{"notes":{}}', notesAsText(Array(10_001).fill(note))])
      refuses(() => parseNotes(text), '"notes" must be a list of at most 10000.');
    refuses(() => parseNotes('{"notes":[null]}'), 'A note needs a side, an address, and its bytes in hexadecimal.');
    assert.throws(() => parseNotes('{'), { message: /^This is not JSON: \w/ });
  });
});

describe('notes in memory', () => {
  const bytes = Uint8Array.from({ length: 20 }, (_, at) => 0xa0 + at);
  /** Each copy is an address, and how many of its first bytes are wrong. */
  const placed = (copies: number[][], more: Partial<Note> = {}) => {
    const memory = new Uint8Array(256);
    for (const [address, wrong = 0] of copies)
      memory.set(
        bytes.map((byte, at) => (at > 0 && at <= wrong ? 0 : byte)),
        address,
      );
    return [...placeNotes([{ ...note, address: 0x40, bytes: anchorText(bytes), ...more }], memory).keys()];
  };

  it('stay at their address though three bytes differ, or a quarter of fewer', () => {
    assert.deepEqual([placed([[0x40, 3], [0x80]]), placed([[0x40, 4]])], [[0x40], []]);
    const short = { bytes: anchorText(bytes.subarray(0, 8)) };
    assert.deepEqual([placed([[0x40, 2]], short), placed([[0x40, 3]], short)], [[0x40], []]);
  });

  it('follow their bytes to the one place that has them all', () => {
    assert.deepEqual(
      [placed([[0]]), placed([[0x7f, 1], [0x80]]), placed([[0x80, 1]]), placed([[0], [0x80]])],
      [[0], [0x80], [], []],
    );
  });

  it("stay at a variable's address for as long as its code is anywhere", () => {
    assert.deepEqual(
      [[[0x80]], [[0xc0]], []].map((copies) => placed(copies, { anchor: 0x80 })),
      [[0x40], [0x40], []],
    );
  });
});
