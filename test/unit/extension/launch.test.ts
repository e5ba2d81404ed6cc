// What the editor adds to a launch configuration.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { openText, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tokenize } from '../../../core';
import { configurationFor } from '../../../extension/debug/configuration';
import { mountUri, textUri } from '../../../extension/disk/locations';
import { ROOT } from '../../support/cli';
import { diskOf, file } from '../../support/disk/samples';
import { base64 } from '../../support/editor/session';
import { seen, TabInputText, Uri, user, window, workspace } from '../../support/editor/vscode';

const FILES = [file('data', 9), file('hello', tokenize('1 end'))];
const DISK = diskOf(FILES);
const LAUNCH = { type: 'halftrack', request: 'launch' };
const provider = (kind = 1) => seen.providers.get(`halftrack configurations ${kind}`);
const complete = (folder: unknown, keys: object) =>
  provider().resolveDebugConfigurationWithSubstitutedVariables(folder, keys);

describe('F5 on a file in an image', () => {
  it('runs it from a 1541 disk, and by itself from any other', async () => {
    const { uri } = workspaceWith({
      'a.d64': DISK.bytes,
      'a.d81': diskOf(FILES, { format: 'd81' }).bytes,
      'b.prg': FILES[1].data,
    });
    const [near, far] = ['a.d64', 'a.d81'].map((image) => ({ host: uri(image), name: 'hello.prg' }));
    const loose = textUri({ host: uri('b.prg') }, 'bas');
    const disk = uri('a.d64').fsPath;
    for (const [target, keys] of [
      [mountUri(near), { disk, diskFile: 1 }],
      [textUri(near, 'bas'), { disk, host: `${textUri(near, 'bas')}` }],
      [textUri(far, 'asm'), { host: `${mountUri(far)}` }],
      [textUri(far, 'bas'), { host: `${textUri(far, 'bas')}` }],
      [loose, { host: `${loose}` }],
    ] as any)
      assert.deepEqual(await configurationFor(target), { ...LAUNCH, name: target.path.split('/').at(-1), ...keys });
  });
});

describe('F5 on a source', () => {
  it('goes by the language of an open text, and saves assembly first', async () => {
    const { uri } = workspaceWith({ 'a.txt': '1 end', 'b.asm': '*=$0500\n rts' });
    const [, source] = [openText(uri('a.txt'), '', 'halftrack-basic'), openText(uri('b.asm'), '')];
    const [basic, code] = [await configurationFor(uri('a.txt')), await configurationFor(uri('b.asm'))];
    assert.deepEqual([basic.host, code.program, source.saves], [uri('a.txt').fsPath, uri('b.asm').fsPath, 1]);
  });

  it("runs another assembler's last build, and lists it for launch.json", async () => {
    const fixture = (ending: string) => readFileSync(join(ROOT, `test/fixtures/asm/kick-overlays.${ending}`));
    const files = Object.fromEntries(
      ['asm', 'dbg', 'prg'].map((ending) => [`sub/kick-overlays.${ending}`, fixture(ending)]),
    );
    const { uri } = workspaceWith({ ...files, 'lone.asm': fixture('asm') });
    const [folder] = workspace.workspaceFolders;
    const [found] = provider().provideDebugConfigurations(folder);
    assert.deepEqual([found.type, found.request, found.name], ['halftrack', 'launch', 'Debug with kick-overlays.dbg']);
    assert.deepEqual(
      [found.host, found.symbols],
      ['${workspaceFolder}/sub/kick-overlays.prg', ['${workspaceFolder}/sub/kick-overlays.dbg']],
    );
    assert.deepEqual(await provider(2).provideDebugConfigurations(folder), [found]);
    assert.deepEqual(provider().provideDebugConfigurations({ uri: folder.uri.with({ scheme: 'far' }) }), []);
    window.tabGroups.activeTabGroup.activeTab = { input: new TabInputText(uri('sub/kick-overlays.asm')) };
    const own = await provider().resolveDebugConfiguration(folder, { noDebug: true });
    assert.deepEqual([own.host, own.noDebug], [uri('sub/kick-overlays.prg').fsPath, true]);
    assert.equal((await provider(2).provideDebugConfigurations(folder)).length, 2);
    assert.equal(await provider().resolveDebugConfiguration(folder, found), found);
    assert.equal((await provider().resolveDebugConfiguration(folder, { type: 'halftrack' })).host, own.host);
    await assert.rejects(configurationFor(uri('lone.asm')), /: lone\.asm is not in ACME's syntax\. Build it/);
  });
});

describe('a launch', () => {
  it("gets the user's ROMs unless it names its own, and the disks and listings that the editor holds", async () => {
    const { uri, folder } = workspaceWith({ 'a.d64': DISK.bytes, 'b.d64': diskOf([]).bytes });
    user.settings = { rom: 'my.bin', c64Roms: 'mine' };
    const host = `${textUri({ host: uri('a.d64'), name: 'hello.prg' }, 'bas')}`;
    const program = `${mountUri({ host: uri('a.d64'), name: 'data.prg' })}`;
    openText(Uri.parse(host), '2 stop');
    const keys = { ...LAUNCH, host, disk: 'a.d64', rom: 'own.bin', drives: [{ disk: 'b.d64', program }, { disk: '' }] };
    const contents = {
      [host]: base64('2 stop'),
      [program]: base64(FILES[0].data),
      'a.d64': base64(DISK.bytes),
      'b.d64': base64(diskOf([]).bytes),
    };
    assert.deepEqual(await complete(workspace.workspaceFolders[0], keys), {
      ...keys,
      c64Roms: 'mine',
      cwd: folder,
      contents,
      clientKeepsWrites: true,
    });
    const bare = await complete(undefined, { host, program: uri('sub/a.asm').fsPath, c64Roms: '' });
    assert.deepEqual([bare.cwd, bare.rom, bare.c64Roms], [uri('sub').fsPath, 'my.bin', '']);
    assert.equal((await complete(undefined, { cwd: 'here' })).cwd, 'here');
  });

  it('in a folder that is not on this computer takes every source along', async () => {
    const texts: Record<string, string | Uint8Array> = {
      '/w/src/a.asm': '*=$0500\n!source "b.inc"\n!source "gone.inc"',
      '/w/src/b.inc': '!source "c.inc"',
      '/w/src/c.inc': ' rts',
      '/w/a.d64': DISK.bytes,
    };
    const readFile = async ({ path }: any) => Buffer.from(texts[path]);
    seen.providers.set('far', {
      readFile,
      stat: async (uri: any) => ({ type: 1, size: (await readFile(uri)).length }),
    });
    workspaceWith({});
    const done = await complete(
      { uri: Uri.parse('far://x/w') },
      { program: 'src\\a.asm', host: '', name: 'a', drives: [{ disk: 'a.d64' }, { disk: 'far://x/w/a.d64' }] },
    );
    assert.deepEqual(
      [done.program, done.host, done.name, done.drives],
      ['far://x/w/src/a.asm', '', 'a', Array(2).fill({ disk: 'far://x/w/a.d64' })],
    );
    assert.deepEqual(
      done.contents,
      Object.fromEntries(Object.entries(texts).map(([path, text]) => [`far://x${path}`, base64(text)])),
    );
  });
});
