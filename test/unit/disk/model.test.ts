import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as halftrack from '../../../core';
import { dataOn, diskOf, entryOn, file, namesOn } from '../../support/disk/samples';

const { addFile, changeEntry, checkDisk, Disk, HalftrackError, moveEntries, replaceFile, scratchFiles, textToPetscii } =
  halftrack;

const name = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', 'a/b', '1234567890123456');
const size = fc.oneof(fc.constantFrom(1, 253, 254, 255, 508), fc.integer({ min: 1, max: 60_000 }));
const change = fc.record({
  kind: fc.constantFrom('add', 'add', 'scratch', 'replace', 'rename', 'first'),
  name,
  other: name,
  size,
});

describe('random edits', () => {
  for (const options of [
    {},
    { tracks: 40 },
    { format: 'g64' },
    { format: 'd71' },
    { format: 'd81' },
  ] as halftrack.BlankOptions[]) {
    it(`agree with a list of files, stay sound, and can be undone, on ${JSON.stringify(options)}`, () => {
      const property = fc.property(fc.array(change, { maxLength: 25, size: 'max' }), (changes) => {
        const start = diskOf([], options);
        let disk = start;
        const model = new Map<string, Uint8Array>();
        const edits: halftrack.Edit[] = [];
        for (const { kind, name, other, size } of changes) {
          const slot = entryOn(disk, name)?.slot;
          if (kind !== 'add' && slot === undefined) continue;
          const { data } = file(name, size);
          const make = {
            add: () => addFile(disk, file(name, data)),
            scratch: () => scratchFiles(disk, [slot]),
            replace: () => replaceFile(disk, slot, data),
            rename: () => changeEntry(disk, slot, { name: textToPetscii(other) }),
            first: () => moveEntries(disk, [slot], 0),
          }[kind];
          const freed = kind === 'replace' ? entryOn(disk, name).blocks : 0;
          const tooLarge =
            (kind === 'add' || kind === 'replace') && Math.ceil(size / 254) > disk.bam.blocksFree + freed;
          if (
            tooLarge ||
            (kind === 'add' && model.has(name)) ||
            (kind === 'rename' && other !== name && model.has(other))
          ) {
            assert.throws(make, HalftrackError);
            continue;
          }
          edits.push(make());
          disk = disk.apply(edits.at(-1)!);
          const old = model.get(name)!;
          if (kind === 'scratch' || kind === 'rename') model.delete(name);
          if (kind === 'rename') model.set(other, old);
          if (kind === 'add' || kind === 'replace') model.set(name, data);
          if (kind === 'first') assert.equal(namesOn(disk)[0], name);
        }
        const saved = Disk.open(disk.bytes);
        assert.deepEqual(new Map(namesOn(saved).map((each) => [each, dataOn(saved, each)])), model);
        assert.deepEqual(checkDisk(saved), []);
        assert.ok(Buffer.from(start.bytes).equals(edits.reduceRight((now, edit) => now.undo(edit), disk).bytes));
      });
      fc.assert(property, { seed: 1541, numRuns: options.format === 'g64' ? 4 : 20 });
    });
  }
});
