// Run in Emulator, with Node in the emulator's place.
import { command, editing, eventually, openText, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Disk } from '../../../core';
import { mountUri } from '../../../extension/disk/locations';
import { lynx } from '../../support/disk/containers';
import { diskOf, file, namesOn, t64 } from '../../support/disk/samples';
import { seen, Uri, user } from '../../support/editor/vscode';

const FILES = [file('one', 9), file('two', 9)];
const DISK = diskOf(FILES);
const REPORTS = `const fs = require('fs'), [, path, out] = process.argv;
  fs.writeFileSync(out + '~', JSON.stringify({ path, bytes: fs.readFileSync(path, 'base64') })); fs.renameSync(out + '~', out);`;

describe('Run in Emulator', () => {
  it('gives it a copy of what it cannot read from the file, and removes the copy', async () => {
    const { editor, uri } = await editing(DISK, { 'b.lnx': lynx(FILES), 'c.t64': t64({ one: FILES[0].data }) });
    let runs = 0;
    async function given(target: unknown) {
      const out = uri(`${++runs}.json`).fsPath;
      user.settings = { emulator: process.execPath, emulatorArguments: ['-e', REPORTS, '${file}', out] };
      await command('runInEmulator', [], target);
      await eventually(() => existsSync(out));
      const { path, bytes } = JSON.parse(readFileSync(out, 'utf8'));
      if (dirname(path) === uri('').fsPath) return basename(path);
      await eventually(() => !existsSync(dirname(path)));
      return `a copy, ${basename(path)}: ${namesOn(Disk.open(Buffer.from(bytes, 'base64')))}`;
    }
    const inside = mountUri({ host: uri('a.d64'), name: 'two.prg' });
    const text = openText(inside, '', 'plaintext', { isDirty: true });
    assert.deepEqual([await given(inside), text.saves], ['a copy, disk.d64: two,one', 1]);
    assert.deepEqual([await given(uri('b.lnx')), await given(uri('c.t64'))], ['a copy, disk.d64: one,two', 'c.t64']);
    await editor.select([0]).then(() => command('disk.scratch'));
    assert.deepEqual([await given(uri('a.d64')), seen.messages], ['a copy, a.d64: two', []]);
  });

  it('asks for the program until one has started, and says how it failed', async () => {
    const { uri } = workspaceWith({ 'a.d64': DISK.bytes });
    const run = (program: unknown) => command('runInEmulator', ['Choose Its Program...', program], uri('a.d64'));
    await command('runInEmulator');
    user.settings = { emulatorArguments: ['-e', 'process.exit(3)'] };
    await run(uri('none'));
    assert.equal(user.settings.emulator, undefined);
    await run(Uri.file(process.execPath));
    await eventually(() => seen.messages[4]);
    assert.deepEqual(
      [user.settings.emulator, ...seen.messages.filter((text) => !text.startsWith('info'))],
      [
        process.execPath,
        'error: Open a disk image or a program first.',
        `error: Cannot start ${uri('none').fsPath}: there is no such program. Check the setting halftrack.emulator.`,
        `warning: The emulator ${process.execPath} ended with exit code 3.`,
      ],
    );
  });
});
