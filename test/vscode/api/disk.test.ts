import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { detokenize, Disk, tokenize } from '../../../core';
import { mountUri, textUri } from '../../../extension/disk/locations';
import { chainOn, dataOn, diskOf, file, namesOn, pattern } from '../../support/disk/samples';
import { until } from '../support/until';

const { fs } = vscode.workspace;
const DISK = diskOf([file('hello', tokenize('10 goto 20\n20 end')), file('a/b', 5)]);

function written(name: string, content: string | Uint8Array) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  writeFileSync(uri.fsPath, content);
  return uri;
}
const onDisk = (uri: vscode.Uri) => Disk.open(readFileSync(uri.fsPath));

/** Starts a session, and gives it when it has stopped or ended. */
async function debugged(keys: object) {
  let session: vscode.DebugSession | undefined;
  const tracker = vscode.debug.registerDebugAdapterTrackerFactory('halftrack', {
    createDebugAdapterTracker: (started) => ({
      onDidSendMessage: ({ event }) => void (['stopped', 'terminated'].includes(event) && (session = started)),
    }),
  });
  assert.ok(
    await vscode.debug.startDebugging(undefined, { type: 'halftrack', request: 'launch', name: 'test', ...keys }),
  );
  return (await until('a stop', () => session).finally(() => tracker.dispose()))!;
}

describe('an image in the extension host', () => {
  before(() => vscode.extensions.getExtension('halftrack.halftrack')!.activate());

  it('is a file system, with the allocation of the DOS', async () => {
    const host = written('mounted.d64', DISK.bytes);
    const at = (name?: string) => mountUri({ host, name });
    assert.deepEqual(
      (await fs.readDirectory(at())).map(([name]) => name),
      ['hello.prg', 'a%2Fb.prg'],
    );
    await fs.copy(written('in.prg', pattern(600)), at('in.prg'));
    assert.deepEqual(
      chainOn(onDisk(host), 'in').map(({ sector }) => sector),
      [2, 12, 3],
    );
    await fs.rename(at('in.prg'), at('renamed.prg'));
    await fs.delete(at('a%2Fb.prg'));
    assert.deepEqual(new Uint8Array(await fs.readFile(at('renamed.prg'))), pattern(600));
    await assert.rejects(async () => fs.writeFile(at('big.prg'), pattern(200_000)), /full/);
    assert.deepEqual(namesOn(onDisk(host)), ['hello', 'renamed']);
  });

  it('keeps the names of files of one name while others are deleted, and tokenises a pasted source', async () => {
    const saves = [10, 20, 30].map((length) => file('save', length, { type: 'SEQ' }));
    const host = written('saves.d64', diskOf(saves).bytes);
    const at = (name?: string) => mountUri({ host, name });
    for (const name of ['save.seq', 'save~2.seq']) await fs.delete(at(name));
    assert.deepEqual(dataOn(onDisk(host), 'save'), saves[2].data);
    await fs.copy(written('pasted.bas', '10 end'), at('pasted.bas'));
    await fs.rename(at('pasted.prg'), at('PASTED.prg'), { overwrite: true });
    assert.deepEqual([...dataOn(onDisk(host), 'pasted')], [1, 8, 7, 8, 10, 0, 0x80, 0, 0, 0]);
  });

  it('has listings that the language server serves, and that save as tokens', async () => {
    const host = written('listed.d64', DISK.bytes);
    const uri = textUri({ host, name: 'hello.prg' }, 'bas');
    const editor = await vscode.window.showTextDocument(uri);
    await editor.edit((builder) => builder.insert(new vscode.Position(0, 10), '0'));
    await until('a problem', () => vscode.languages.getDiagnostics(uri).some(({ message }) => message.includes('200')));
    assert.ok(await vscode.window.activeTextEditor!.document.save());
    assert.equal(detokenize(dataOn(onDisk(host), 'hello')), '10 goto 200\n20 end\n');
  });

  it("is left alone by the debugger, unless it is to keep the drive's writes", async () => {
    const disk = written('debugged.d64', DISK.bytes);
    const keys = { disk: disk.fsPath, host: written('scratch.bas', '10 open 15,8,15,"s:hello":close 15').fsPath };
    await debugged(keys);
    assert.deepEqual(onDisk(disk).bytes, DISK.bytes);
    await debugged({ ...keys, keepWrites: true });
    await until('the writes', () => namesOn(onDisk(disk)).length === 1);
  });

  it("keeps what a mount has written while the debugger had it, and not the drive's writes", async () => {
    const host = written('shared.d64', DISK.bytes);
    const session = await debugged({
      disk: host.fsPath,
      program: written('spin.asm', '* = $0300\n rts').fsPath,
      stopOnEntry: true,
      keepWrites: true,
    });
    await session.customRequest('evaluate', { expression: '@s:hello', context: 'repl' });
    await fs.writeFile(mountUri({ host, name: 'new.prg' }), pattern(5));
    await vscode.debug.stopDebugging(session);
    await fs.writeFile(mountUri({ host, name: 'later.prg' }), pattern(5));
    assert.deepEqual(namesOn(onDisk(host)), ['hello', 'a/b', 'new', 'later']);
  });

  it('is built by a task', async () => {
    written('prog.asm', '* = $0300\n rts');
    const manifest = written('disk.json', JSON.stringify({ name: 'built', files: [{ source: 'prog.asm' }] }));
    const [task] = await until(
      'the task',
      async () => (await vscode.tasks.fetchTasks({ type: 'halftrack' })).map((each) => [each])[0],
    );
    const ended = new Promise((resolve) => vscode.tasks.onDidEndTask(resolve));
    await vscode.tasks.executeTask(task);
    await ended;
    assert.deepEqual(namesOn(onDisk(vscode.Uri.joinPath(manifest, '..', 'disk.d64'))), ['prog']);
  });
});

describe('the languages', () => {
  it('take plain 6502 source and listings, and leave other files alone', async () => {
    const languageOf = async (name: string, text: string) =>
      (await vscode.window.showTextDocument(written(name, text))).document.uri;
    const others = [await languageOf('x86.asm', 'mov eax, 1'), await languageOf('macro.bas', 'Sub Main()\nEnd Sub')];
    const ours = await languageOf('drive.asm', '* = $0300\n lda #1');
    const idOf = (uri: vscode.Uri) =>
      vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString())!.languageId;
    await until('the language', () => idOf(ours) === 'halftrack-asm');
    assert.deepEqual(others.map(idOf), ['plaintext', 'vb']);
  });
});
