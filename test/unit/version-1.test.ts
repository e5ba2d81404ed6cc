// What users stored with the first release. test/fixtures/v1 was written by that release, and never changes.
import { workspaceWith } from '../support/editor/workspace';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Disk, importFiles, readFile, tokenize } from '../../core';
import { locate, mountUri } from '../../extension/disk/locations';
import { buildManifest } from '../../platform/master';
import { ROOT, scratchFolder } from '../support/cli';
import { namesOn } from '../support/disk/samples';
import { Uri, workspace } from '../support/editor/vscode';

const path = (name: string) => join(ROOT, 'test', 'fixtures', 'v1', name);
const unzipped = (name: string) => new Uint8Array(gunzipSync(readFileSync(path(name))));
const json = (name: string) => JSON.parse(readFileSync(path(name), 'utf8'));

describe('format version 1', () => {
  const { hostNames, addresses } = json('names.json');
  const named = Disk.open(unzipped('names.d64.gz'));

  it('has manifests that build the same bytes', () => {
    const { disk } = buildManifest(path('disk.json'), join(scratchFolder(), 'a.d64'));
    assert.deepEqual(disk.bytes, unzipped('built.d64.gz'));
  });

  it('has listings that give the same programs', () => {
    for (const { text, hex } of json('listings.json'))
      assert.equal(Buffer.from(tokenize(text)).toString('hex'), hex, text);
  });

  it('has host names that go back on a disk as the same files, and that still lead to them', async () => {
    const host = workspaceWith({ 'a.d64': named.bytes }).uri('a.d64');
    for (const [slot, name] of (hostNames as string[]).entries()) {
      const file = readFile(named, slot);

      assert.deepEqual({ ...importFiles(name, file.data)[0], locked: false }, file, name);
      assert.deepEqual(await workspace.fs.readFile(mountUri({ host, name })), file.data, name);
    }
  });

  it('has addresses of mounts and texts that name the same files', () => {
    for (const { image, name, address } of addresses) {
      const found = locate(Uri.parse(address) as never);
      assert.deepEqual([`${found.host}`, found.name], [image, name]);
      if (!name) assert.equal(`${mountUri(found)}`, address);
    }
  });

  it('has backups whose edits come back', async () => {
    const { open, uri, saved } = workspaceWith({ 'a.d64': named.bytes, backup: unzipped('backup.gz') });
    const editor = await open('a.d64', `${uri('backup')}`);
    assert.deepEqual([namesOn(editor.disk)[0], namesOn(saved())[0]], ['unsaved', 'game']);
    await editor.save();
    assert.equal(namesOn(saved())[0], 'unsaved');
  });
});
