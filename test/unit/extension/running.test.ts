// The editor's side of a debug session, and the commands on a listing.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { configurationFor } from '../../../extension/debug/configuration';
import { takeWritten } from '../../../extension/debug/written';
import { renumberLines } from '../../../extension/languages/basic-commands';
import { BASIC } from '../../../extension/languages/ids';
import { diskOf, file } from '../../support/disk/samples';
import { seen, user, window } from '../../support/editor/vscode';

describe('F5 with no launch.json', () => {
  const prg = (start: number, length: number) => Uint8Array.of(start & 0xff, start >> 8, ...new Uint8Array(length));
  for (const [title, name, content, key] of [
    ['code in a buffer', 'a.prg', prg(0x400, 9), 'program'],
    ["code up to the end of the drive's RAM", 'a.prg', prg(0x700, 256), 'program'],
    ['code that is a byte longer', 'a.prg', prg(0x700, 257), 'host'],
    ["a PET's program", 'a.prg', prg(0x401, 9), 'host'],
    ["a C64's program", 'a.prg', prg(0x801, 9), 'host'],
    ['a listing', 'a.bas', '10 end', 'host'],
    ['source below $0800', 'a.asm', '* = $07ff\n rts', 'program'],
    ['source from $0800', 'a.asm', '* = $0800\n rts', 'host'],
    ['an image', 'a.d64', diskOf([]).bytes, 'disk'],
  ] as const)
    it(`makes ${title} the ${key}`, async () => {
      const uri = workspaceWith({ [name]: content }).uri(name);
      assert.deepEqual(await configurationFor(uri), { type: 'halftrack', request: 'launch', name, [key]: uri.fsPath });
    });

  it('puts disk.d64 in the drive, if it lies beside the file', async () => {
    const { uri } = workspaceWith({ 'a.bas': '10 end', 'disk.d64': diskOf([]).bytes });
    assert.equal((await configurationFor(uri('a.bas'))).disk, uri('disk.d64').fsPath);
  });
});

describe('what the drive wrote', () => {
  const [BEFORE, AFTER, OTHER] = [[], [file('new', 9)], [file('other', 9)]].map((files) => diskOf(files).bytes);
  const [original, image] = [BEFORE, AFTER].map((bytes) => Buffer.from(bytes).toString('base64'));
  for (const [title, state, answers, present, wanted] of [
    ['is kept with keepWrites', { keep: true }, [], BEFORE, AFTER],
    ['is kept when the user says so', {}, ['Keep the Writes'], BEFORE, AFTER],
    ['is let go when the question is dismissed', {}, [], BEFORE, BEFORE],
    ['does not replace a newer image', { keep: true }, ['Discard'], OTHER, OTHER],
    ['is not kept half done', { keep: true, unfinished: 'A file is open.' }, ['Discard'], BEFORE, BEFORE],
    ['is not kept with losses', { keep: true, losses: ['Track 1 is odd.'] }, ['Discard'], BEFORE, BEFORE],
  ] as const)
    it(title, async () => {
      const { uri, read } = workspaceWith({ 'a.d64': present });
      user.answers = [...answers];
      const source = uri('a.d64').fsPath;
      await takeWritten({ device: 8, source, image, original, changed: true, losses: [], keep: false, ...state });
      assert.deepEqual([read('a.d64'), user.answers], [wanted, []], seen.messages.join());
    });
});

describe('Renumber', () => {
  for (const [title, from, to, character, wanted] of [
    ['all lines with only a cursor', 1, 1, 0, '11 12 13 14'],
    ['whole lines, without the one that the cursor is before', 1, 3, 0, '10 11 12 40'],
    ['a line that is partly selected', 1, 3, 1, '10 11 12 13'],
  ] as const)
    it(`takes ${title}`, async () => {
      const numbers = ['10', '20', '30', '40'];
      const text = numbers.map((number) => `${number} end`).join('\n');
      (window as any).activeTextEditor = {
        document: { languageId: BASIC, getText: () => text },
        selection: { start: { line: from }, end: { line: to, character }, isSingleLine: from === to },
        edit: (change: any) => change({ replace: ({ place }: any, number: string) => (numbers[place[0]] = number) }),
      };
      user.answers = ['11,1'];
      await renumberLines().finally(() => delete (window as any).activeTextEditor);
      assert.equal(numbers.join(' '), wanted);
    });
});
