import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { detokenize, Disk, importFiles, scratchFiles, tokenize } from '../../../core';
import { chainOn, cvt, dataOn, diskOf, file, namesOn, pattern, pokeEntry } from '../../support/disk/samples';
import { until } from '../support/until';
import { giveFile as giveFileIn, useWindow } from '../support/window';

const LONG = Array.from({ length: 300 }, (_, i) => `${i + 1} print ${i + 1}\n`).join('');
const CODE = Uint8Array.of(0x00, 0xc0, 0xee, 0x20, 0xd0, 0x60);
const MAIN = diskOf([
  file('first', 900),
  file('hello', tokenize('10 print "hi"')),
  file('code', CODE),
  ...importFiles('a.cvt', cvt('Paint Box', 300)),
]);

/** Three scratched files, of which two claim the same block. */
function scratched() {
  const disk = diskOf([file('one', 100), file('twin', 100), file('other', 100)]);
  const [{ track, sector }] = chainOn(disk, 'one');
  const tangled = pokeEntry(disk, 'twin', 3, track, sector);
  return tangled.apply(scratchFiles(tangled, [0, 1, 2]));
}

describe('editing loses nothing', () => {
  const current = useWindow(() => ({
    files: {
      'a.d64': MAIN.bytes,
      'b.d64': diskOf([file('there', 5)]).bytes,
      'gone.d64': scratched().bytes,
      'long.bas': LONG,
      'notes.txt': 'Hello\n',
    },
    singleFolder: true,
    settings: { 'files.autoSave': 'off', 'explorer.confirmDelete': false, 'explorer.autoReveal': false },
  }));
  const path = (name: string) => join(current().folder, name);
  const saved = (name = 'a.d64') => Disk.open(readFileSync(path(name)));
  const row = (name: string) => current().webview().getByRole('option', { name });
  const dirty = (state: 'visible' | 'hidden' = 'visible') =>
    current().page.locator('.tab.active.dirty').waitFor({ state });
  const inExplorer = (name: string) =>
    current().page.locator('.explorer-folders-view').getByText(name, { exact: true });
  const press = async (...keys: string[]) => {
    for (const key of keys) await current().page.keyboard.press(key);
  };

  const giveFile = (name: string) => giveFileIn(current(), name);

  it('takes back a typed run at once, and keeps the selection on a move that is undone', async () => {
    await current().openFile('a.d64');
    await row('first').click();
    await current().webview().getByRole('application', { name: /^Hex/i }).focus();
    await press('ArrowDown');
    await current().page.keyboard.type('414243');
    await current().webview().locator('.hex [data-offset="18"]', { hasText: '43' }).waitFor();
    await press('Control+z');
    await dirty('hidden');
    await row('first').click();
    await press('Alt+ArrowDown');
    await dirty();
    await press('Control+z');
    await dirty('hidden');
    await press('Delete');
    await row('first').waitFor({ state: 'detached' });
    await press('Control+z');
    await dirty('hidden');
  });

  it('keeps a drawing through Escape, and renames a GEOS file in ASCII', async () => {
    const dialog = current().webview().locator('dialog');
    await current().command('Insert Directory Art...');
    await dialog.locator('textarea').fill('=====');
    await press('Escape');
    await dialog.waitFor({ state: 'detached' });
    await current().command('Insert Directory Art...');
    assert.equal(await dialog.locator('textarea').inputValue(), '=====');
    await press('Escape');
    await row('Paint Box').click();
    await press('F2');
    assert.equal(await dialog.locator('input').inputValue(), 'Paint Box');
    await dialog.locator('input').fill('Paint Pot');
    await press('Enter');
    await row('Paint Pot').waitFor();
  });

  it('asks before the first mount restarts the extensions', async () => {
    await current().command('Mount Disk Image');
    await current().page.getByRole('button', { name: 'Save and Mount' }).click();
    await inExplorer('Paint Pot.cvt').waitFor();
    assert.equal(Buffer.from(saved().entries[3].name).toString(), 'Paint Pot');
  });

  it('leaves the keyboard in the Explorer after one click, and renames by letter case', async () => {
    await current().command('View: Close All Editors');
    await inExplorer('code.prg').click();
    await current().page.locator('.view-line', { hasText: 'inc' }).first().waitFor();
    await press('F2');
    await current().page.locator('.explorer-folders-view input').fill('Code.prg');
    await press('Enter');
    await until('the new name', () => namesOn(saved())[2] === 'Code');
    assert.deepEqual(dataOn(saved(), 'Code'), CODE);
  });

  it('saves a disassembly and a listing as text files', async () => {
    const { page } = current();
    const before = saved().bytes;
    for (const [name, line, target] of [
      ['Code.prg', 'inc', 'code.s'],
      ['hello.prg', 'print', 'a.d64/copy.bas'],
    ]) {
      await current().command('View: Close All Editors');
      await inExplorer(name).dblclick();
      await page.locator('.editor-group-container .monaco-editor.focused .view-line', { hasText: line }).waitFor();
      await current().command('File: Save As...');
      await giveFile(target);
      const written = path(target.replace('a.d64/', ''));
      await until(target, () => existsSync(written) && readFileSync(written, 'utf8').includes(line));
      await page.locator(`.editor-group-container .monaco-editor.focused:not([data-uri^="halftrack"])`).waitFor();
      await until('one tab', async () => (await page.locator('.tab').count()) === 1);
    }
    assert.equal(readFileSync(path('copy.bas'), 'utf8'), '10 print "hi"\n');
    assert.deepEqual([saved().bytes, existsSync(path('copy'))], [before, false]);
  });

  it('previews every line of a long listing', async () => {
    await current().command('View: Close All Editors');
    await current().openFile('long.bas');
    await current()
      .page.getByRole('button', { name: /^Preview Listing/ })
      .click();
    await current().webview().locator('.line[aria-label="300 print 300"]').waitFor({ state: 'attached' });
    assert.equal(await current().webview().locator('.line').count(), 300);
    await current().command('View: Close All Editors');
  });

  it('adds a source as a program, and saves a file that is moved into an edited image', async () => {
    await current().openFile('a.d64');
    await current()
      .webview()
      .getByRole('button', { name: /^Add Files/ })
      .click();
    await giveFile('long.bas');
    await row('long').waitFor();
    await inExplorer('notes.txt').click();
    await press('Control+x');
    // Until VS Code has noted the cut, a paste would copy.
    await current().page.locator('.explorer-item.cut').waitFor();
    await inExplorer('a.d64').last().click();
    await press('Control+v');
    await current().page.getByRole('button', { name: 'Save and Move' }).click();
    await until('the move', () => !existsSync(path('notes.txt')));
    assert.equal(detokenize(dataOn(saved(), 'long')), LONG);
    assert.deepEqual([saved().entries.at(-1)?.type, ...dataOn(saved(), 'notes')], ['SEQ', 200, 69, 76, 76, 79, 13]);
  });

  it('undeletes what it can, and extracts, saves as, converts and compares', async () => {
    const window = current();
    await window.command('View: Close All Editors');
    await window.openFile('gone.d64');
    await window.webview().getByRole('button', { name: 'Undelete Files' }).first().click();
    for (const name of ['one', 'twin', 'other']) await window.pickRow(new RegExp(`^"${name}"`)).click();
    await press('Enter');
    await window.page.getByText('"twin" cannot be undeleted').first().waitFor();
    await row('other').waitFor();
    await window.webview().getByRole('button', { name: 'Extract Files' }).click();
    await giveFile('');
    await until('the files', () => readdirSync(window.folder).includes('other.prg'));
    assert.deepEqual(new Uint8Array(readFileSync(path('one.prg'))), pattern(100, 103));
    await window.command('File: Save As...');
    await giveFile('back.d64');
    await window.page.locator('.tab.active', { hasText: 'back.d64' }).waitFor();
    assert.deepEqual([namesOn(saved('back.d64')), namesOn(saved('gone.d64'))], [['one', 'other'], []]);
    await window.choose('Convert Disk Image...', 'G64');
    await giveFile('back.g64');
    await window.page.locator('.tab.active', { hasText: 'back.g64' }).waitFor();
    assert.equal(readFileSync(path('back.g64'), 'latin1').slice(0, 8), 'GCR-1541');
    await window.command('Compare Disk Images...');
    await giveFile('b.d64');
    await window.page.locator('.monaco-diff-editor .view-line', { hasText: 'there' }).first().waitFor();
  });
});
