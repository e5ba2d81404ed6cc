import assert from 'node:assert/strict';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkDisk, detokenize, Disk, scratchFiles, tokenize } from '../../../core';
import { chainOn, dataOn, diskOf, file, link, namesOn } from '../../support/disk/samples';
import { until } from '../support/until';
import { useWindow } from '../support/window';

const SOUND = diskOf([file('first', 900), file('<img src=x>', 5), file('lost', tokenize('10 print "old"'))]);
const [start, second] = chainOn(SOUND, 'first');
const DAMAGED = link(SOUND.apply(scratchFiles(SOUND, [2])), second, start);

describe('the disk editor', () => {
  const current = useWindow(() => ({
    files: { 'a.d64': SOUND.bytes, 'old.d64': DAMAGED.bytes },
    settings: { 'files.autoSave': 'off', 'files.hotExit': 'onExitAndWindowClose' },
  }));
  const saved = (name = 'a.d64') => Disk.open(readFileSync(join(current().folder, name)));
  const row = (name: string) => current().webview().getByRole('option', { name });
  const dirty = (state: 'visible' | 'hidden' = 'visible') =>
    current().page.locator('.tab.active.dirty').waitFor({ state });
  const save = async () => (await current().command('File: Save'), dirty('hidden'));

  async function rename(from: string, to: string) {
    await row(from).click();
    await current().page.keyboard.press('F2');
    await current().webview().locator('dialog input').fill(to);
    await current().page.keyboard.press('Enter');
    await row(to).waitFor();
  }

  it('edits, undoes, redoes and saves, and shows markup in a name as text', async () => {
    await current().openFile('a.d64');
    await row('<img src=x>').waitFor();
    assert.equal(await current().webview().locator('img').count(), 0);
    await rename('first', 'second');
    await dirty();
    await current().command('Undo');
    await row('first').waitFor();
    await dirty('hidden');
    await current().command('Redo');
    await row('second').click();
    await current().webview().getByRole('application', { name: /^Hex/i }).focus();
    await current().page.keyboard.press('ArrowDown');
    await current().page.keyboard.type('4142');
    assert.deepEqual(saved().bytes, SOUND.bytes);
    await save();
    assert.deepEqual([...dataOn(saved(), 'second').subarray(14, 16)], [0x41, 0x42]);
  });

  it('goes on taking keys after a dialog and after a scratch', async () => {
    const { keyboard } = current().page;
    const dialog = current().webview().locator('dialog');
    await row('second').click();
    await keyboard.press('F2');
    await dialog.waitFor();
    await keyboard.press('Escape');
    await dialog.waitFor({ state: 'detached' });
    await keyboard.press('Delete');
    await row('second').waitFor({ state: 'detached' });
    await keyboard.press('F2');
    assert.equal(await dialog.locator('input').inputValue(), '<img src=x>');
    await keyboard.press('Escape');
    await current().command('Undo');
    await dirty('hidden');
  });

  it('keeps unsaved edits through a reload of the window', async () => {
    await rename('second', 'third');
    await dirty();
    await current().reload();
    await row('third').waitFor();
    await dirty();
    assert.equal(namesOn(saved())[0], 'second');
  });

  it('mounts with unsaved edits, and a file that is saved there joins them', async () => {
    const { page } = current();
    await current().command('Mount Disk Image');
    await page.locator('.explorer-folders-view').getByText('third.prg').waitFor();
    await page.locator('.explorer-folders-view').getByText('lost.prg').dblclick();
    await page.locator('.view-line', { hasText: 'old' }).click();
    await page.keyboard.press('End');
    await page.keyboard.insertText(':end');
    await dirty();
    await save();
    assert.equal(namesOn(saved())[0], 'second');
    await current().openFile('a.d64');
    await save();
    assert.deepEqual([namesOn(saved())[0], detokenize(dataOn(saved(), 'lost'))], ['third', '10 print "old":end\n']);
  });

  it('reloads a clean image that a build has rewritten, and asks about a dirty one', async () => {
    const build = (name: string) => writeFileSync(join(current().folder, 'a.d64'), diskOf([file(name, 5)]).bytes);
    build('built');
    await row('built').waitFor();
    await rename('built', 'mine');
    build('again');
    await current().page.getByRole('button', { name: 'Keep My Edits' }).click();
    await current().command('File: Save');
    await current().page.getByRole('button', { name: 'Overwrite' }).click();
    await until('the save', () => namesOn(saved())[0] === 'mine');
  });

  it('keeps the edits when the folder has gone', async () => {
    const { folder, page } = current();
    await rename('mine', 'kept');
    renameSync(folder, `${folder}-gone`);
    await current().command('File: Save');
    await page.getByText('no such file or folder').first().waitFor();
    await dirty();
    renameSync(`${folder}-gone`, folder);
    await save();
    assert.deepEqual(namesOn(saved()), ['kept']);
  });

  it('goes from a problem to its byte, repairs, rescues a program, and saves an edit to it', async () => {
    const window = current();
    await window.command('View: Close All Editors');
    await window.openFile('old.d64');
    await window.command('Focus on Problems View');
    await window.page.locator('.markers-panel .monaco-list-row', { hasText: 'loop' }).first().click();
    const page = window.webview();
    await page.locator('.sector-name', { hasText: `${second.track}/${second.sector}` }).waitFor();
    await page.locator('.findings li.current button[aria-expanded]').click();
    await page.getByRole('group', { name: 'What the fix changes' }).getByText('Apply').click();
    await dirty();
    await page.getByRole('button', { name: 'Undelete Files' }).first().click();
    await window.pickRow(/lost/i).waitFor();
    if ((await window.page.locator('.quick-input-list .monaco-list-row').count()) > 1)
      await window.pickRow(/lost/i).click();
    await window.page.keyboard.press('Enter');
    await row('lost').waitFor();
    await save();
    await row('lost').dblclick();
    await window.page.locator('.view-line', { hasText: 'old' }).click();
    await window.page.keyboard.press('End');
    await window.page.keyboard.insertText(';1');
    await dirty();
    await save();
    assert.equal(detokenize(dataOn(saved('old.d64'), 'lost')), '10 print "old";1\n');
    assert.deepEqual(
      checkDisk(saved('old.d64')).filter(({ severity }) => severity === 'error'),
      [],
    );
  });
});

describe('an untrusted workspace', () => {
  const settings = {
    'security.workspace.trust.enabled': true,
    'security.workspace.trust.startupPrompt': 'never',
    'files.autoSave': 'off',
  };
  const current = useWindow(() => ({ files: { 'a.d64': SOUND.bytes }, untrusted: true, settings }));

  it('can be viewed and edited', async () => {
    const window = current();
    await window.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await window.openFile('a.d64');
    await window.webview().getByRole('option', { name: 'first' }).click();
    await window.page.keyboard.press('Delete');
    await window.page.locator('.tab.active.dirty').waitFor();
    await window.command('File: Save');
    await until('the save', () => namesOn(Disk.open(readFileSync(join(window.folder, 'a.d64')))).length === 2);
  });
});
