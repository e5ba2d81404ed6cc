import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Disk, tokenize } from '../../../core';
import { C64_PALETTE } from '../../../core/palette';
import { koala } from '../../support/disk/containers';
import { at, dataOn, diskOf, file, namesOn, poke, t64 } from '../../support/disk/samples';
import { decodePng } from '../../support/pictures';
import { until } from '../support/until';
import { giveFile, useWindow } from '../support/window';

const DISK = diskOf([file('hello', tokenize('10 end\n20 print "needle"')), file('picture', koala())]);

describe('what is on a disk', () => {
  const current = useWindow(() => ({
    files: {
      'a.d64': DISK.bytes,
      'more/b.d64': poke(diskOf([]), at(30, 2), 5, ...Buffer.from('NEEDLE')).bytes,
      'tape.t64': t64({ GAME: koala() }),
    },
    settings: { 'files.autoSave': 'off' },
  }));
  const page = () => current().webview();
  const path = (name: string) => join(current().folder, name);
  const saved = (name: string) => Disk.open(readFileSync(path(name)));
  const press = async (...keys: string[]) => {
    for (const key of keys) await current().page.keyboard.press(key);
  };

  it('is a picture, reached by typing its name, that exports as a PNG', async () => {
    await current().openFile('a.d64');
    await page().getByRole('option', { name: 'hello' }).click();
    await press('p', 'i');
    const canvas = page().getByRole('img', { name: 'Koala picture' });
    const drawn = await canvas.evaluate((element) => [...element.getContext('2d').getImageData(2, 0, 1, 1).data]);
    assert.equal(Buffer.from(drawn).readUIntBE(0, 3), C64_PALETTE[2]);
    await page().getByRole('button', { name: 'Export as PNG or Text' }).click();
    await giveFile(current(), 'out.png');
    await until('the PNG', () => existsSync(path('out.png')));
    assert.equal(decodePng(readFileSync(path('out.png'))).pixels[6], C64_PALETTE[7]);
  });

  it('is drawn on in the art grid, with undo', async () => {
    await page().getByRole('option', { name: 'hello' }).click();
    await page().getByRole('button', { name: 'Draw Directory Art' }).click();
    await press('x', 'Enter', 'a', 'b');
    await page().getByTitle(/^\$D3/).click();
    await press('Enter', 'z');
    await page()
      .getByRole('application', { name: /line 3, column 2: z/ })
      .waitFor();
    await press('Control+z');
    await page()
      .getByRole('application', { name: /line 3, column 2: *$/ })
      .waitFor();
    await press('Escape');
    await current().command('File: Save');
    await until('the save', () => saved('a.d64').entries.length === 4);
    assert.deepEqual(
      namesOn(saved('a.d64')).map((name) => name.trimEnd()),
      ['hello', 'abS', '', 'picture'],
    );
  });

  it('is searched for under a folder, and F3 goes from hit to hit', async () => {
    const window = current();
    await window.choose('Search Disk Images...', 'Anything');
    await window.page.locator('.quick-input-title', { hasText: ': Anything' }).waitFor();
    await window.page.keyboard.type('needle\n');
    await window.page.getByText('2 hits for “needle”, in 2 of 3 images.').waitFor();
    await window.page.getByRole('treeitem', { name: /20 print/ }).click();
    await window.page.locator('.statusbar-item', { hasText: 'Ln 2' }).waitFor();
    await press('F3');
    await page().locator('.sector-name', { hasText: '30/2' }).waitFor();
    assert.equal(await page().locator('.hex .selected').count(), 6);
  });

  it('is in a T64, which opens for reading and converts', async () => {
    await current().command('View: Close All Editors');
    await current().openFile('tape.t64');
    await page().getByRole('img', { name: 'Koala picture' }).waitFor();
    await page().getByText('Convert...').click();
    await current().pickRow('D64').click();
    await giveFile(current(), 'tape.d64');
    await until('the disk', () => existsSync(path('tape.d64')));
    assert.deepEqual(dataOn(saved('tape.d64'), 'game'), koala());
  });
});
