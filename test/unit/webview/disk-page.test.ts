import { koala } from '../../support/disk/containers';
import { handlers, key, loadPage, posted } from '../../support/editor/page';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { sectorFields, setAllocated, setErrorByte, textToPetscii } from '../../../core';
import { fromDiskPage } from '../../../webview/disk/messages';
import { screenRows } from '../../../core/petscii/screen';
import { at, diskOf, file, poke } from '../../support/disk/samples';

const [page, { hexGrid }, { describeSector, sectorUses }, art] = loadPage(() =>
  ['state', 'views/hex-grid', 'views/sector-use', 'views/art'].map((name) =>
    createRequire(__filename)(`../../../webview/disk/${name}`),
  ),
);
const DISK = diskOf([file('one', 600), file('two', 5)]);

describe('the disk page', () => {
  const ignore = () => undefined;
  before(() => page.start(ignore, ignore));

  function type(side: number, ...chords: string[]) {
    posted.length = 0;
    for (const chord of chords)
      handlers(hexGrid(DISK, sectorFields(DISK, page.state.selection.block)), '@keydown')[side](key(chord));
    assert.ok(posted.every(fromDiskPage));
    return posted.flatMap(({ type, offset, bytes, continues }) =>
      type === 'write' ? [[offset, bytes[0], continues]] : [],
    );
  }

  it('types bytes as a run, which a cursor key ends', () => {
    page.selectPlace(DISK, { block: at(1, 0), offset: 0 });
    assert.deepEqual(type(0, 'a', '9', '0', 'x', '1', 'ArrowDown', 'f', 'f'), [
      [0, 0xa9, false],
      [1, 0x01, true],
      [18, 0xff, false],
    ]);
    assert.deepEqual(type(1, 'Home', 'Shift+A', 'Ctrl+b'), [[16, 0x41, false]]);
    const special = type(1, 'Home', 'Alt+@', 'Ctrl+Alt+[', 'AltGraph+]', 'Alt+f', 'Meta+@');
    assert.deepEqual(
      special.map(([, byte]) => byte),
      [0x40, 0x5b, 0x5d],
    );
  });

  it('draws on a new line whose image is still on its way behind that of an earlier edit', () => {
    const press = (chord: string) => handlers(art.artView(DISK), '@keydown')[0](key(chord));
    page.update({ art: { row: 0, column: 0 } });
    posted.length = 0;
    press('Enter');
    page.state.revision++;
    ['z', 'ArrowLeft', 'y'].forEach(press);
    page.update({ art: undefined });
    assert.deepEqual(
      posted.flatMap(({ type, action, position }) => (type === 'art' ? `${action} ${position}` : [])),
      ['insert 1', 'draw 1'],
    );
  });

  it('follows links and retraces them, with the file that a sector belongs to', () => {
    page.selectEntries(DISK, [0]);
    type(0, 'Enter', 'Enter');
    assert.deepEqual(page.state.selection.block, at(17, 20));
    page.travel(DISK, 'back');
    assert.deepEqual(page.state.selection.block, at(17, 10));
    page.jump(DISK, { block: at(17, 1), offset: 0 });
    assert.deepEqual([page.state.selection.slots, page.state.forward], [[1], []]);
  });

  it('shows a picture’s contents and other files’ sectors, until a tab is picked', () => {
    const disk = diskOf([file('code', 600), file('pic', koala())]);
    const lower = (slot: number) => {
      page.selectEntries(disk, [slot]);
      return page.state.views.find((view: string) => view === 'sector' || view === 'contents');
    };
    assert.deepEqual([lower(1), lower(0), page.state.views[0]], ['contents', 'sector', 'directory']);
    page.state.pinned = true;
    assert.equal(lower(1), 'sector');
  });

  it('tells the uses of sectors apart', () => {
    let disk = poke(DISK, at(1, 1), 9, 1);
    disk = disk.apply(setAllocated(disk, [at(1, 2)], true));
    disk = disk.apply(setErrorByte(disk, at(1, 3), 5));
    disk = disk.apply(setAllocated(disk, [at(17, 10)], false));
    assert.deepEqual(sectorUses(disk).slice(0, 4), ['free', 'leftover', 'unlisted', 'bad']);
    assert.equal(describeSector(disk, at(17, 10)), '"one", block 2 of 3 · free');
  });

  it('sends nothing that is out of range', () => {
    const write = { type: 'write', block: at(1, 0), offset: 0, bytes: new Uint8Array(1) };
    const wrong = [{ offset: 256 }, { offset: 0.5 }, { bytes: new Uint8Array(257) }, { block: null }, { type: 'run' }];
    assert.deepEqual(
      [{}, ...wrong].filter((change) => fromDiskPage({ ...write, ...change })),
      [{}],
    );
  });
});

describe('a listed line', () => {
  const rows = (text: string) =>
    screenRows([textToPetscii(text)])[0].map((runs) => runs.map(({ colour, codes }) => [colour, ...codes]));

  it('shows control codes between quotes, obeys them outside, and wraps at 40 columns', () => {
    assert.deepEqual(rows('"{red}"{wht}{rvon}ab{del}'), [
      [
        [14, 0x22, 0x9c, 0x22],
        [1, 0x81],
      ],
    ]);
    assert.deepEqual(
      rows('a'.repeat(41)).map(([run]) => run.length - 1),
      [40, 1],
    );
  });
});
