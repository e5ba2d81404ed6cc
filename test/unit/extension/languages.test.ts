// Which texts get Halftrack's languages, what their server may do for other languages, and the commands on a listing.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, context, eventually, openText, replaceExports, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import manifest from '../../../package.json';
import { textUri } from '../../../extension/disk/locations';
import { events, seen, window } from '../../support/editor/vscode';

const [ASM, BASIC] = ['halftrack-asm', 'halftrack-basic'];
const CODE = '* = $c000\n lda #1\n sta $d020\n ldx #0\n rts\n';

describe('the languages', () => {
  const clients: any[] = [];
  replaceExports('extension/languages/new-client.ts', {
    newClient(given: unknown, options: object) {
      const client: any = { given, ...options, onRequest: (name: string, answer: unknown) => (client[name] = answer) };
      return Object.assign(client, { start: () => clients.push(client), dispose() {} });
    },
  });

  it('start one server, with the first source of a 6502', async () => {
    const { uri } = workspaceWith({});
    await events.opened.fire(openText(uri('a.s'), ' move.l d0,d1', 'asm'));
    await events.opened.fire(openText(uri('a.md'), CODE, 'markdown'));
    await new Promise((resolve) => setTimeout(resolve, 50));
    assert.equal(clients.length, 0);
    await events.opened.fire(openText(uri('b.s'), CODE, 'ca65'));
    await events.opened.fire(openText(uri('c.asm'), CODE, ASM));
    await eventually(() => context.subscriptions.length && clients.length);
    const [{ given, documentSelector, initializationOptions }, second] = clients;
    assert.deepEqual([given === context, initializationOptions, second], [true, { readsFiles: true }, undefined]);
    const served = documentSelector.map(({ language }: any) => language);
    assert.deepEqual(
      served.slice(0, 2),
      manifest.contributes.languages.map(({ id }) => id),
    );
    assert.deepEqual(
      served.toSorted(),
      manifest.contributes.breakpoints
        .map(({ language }) => language)
        .filter((id) => !/^(cbm)?bas/.test(id))
        .sort(),
    );
  });

  for (const [name, text, language, wanted] of [
    ['a.bas', '10 print', 'vb', BASIC],
    ['a.BAS', ' \n', 'plaintext', BASIC],
    ['a.bas', '!- A comment', 'plaintext', BASIC],
    ['a.bas', 'start:\n poke 53280,0', 'vb', BASIC],
    ['a.bas', 'Dim a As Integer', 'vb', 'vb'],
    ['a.bas', 'Option Explicit\n10 Print', 'vb', 'vb'],
    ['a.bas', `${'\n'.repeat(198)}x\n10 print`, 'vb', BASIC],
    ['a.bas', `${'\n'.repeat(199)}x\n10 print`, 'vb', 'vb'],
    ['a.bas', '10 print', 'freebasic', 'freebasic'],
    ['a.asm', CODE, 'plaintext', ASM],
    ['a.inc', '', 'plaintext', ASM],
    ['a.inc', '<?php echo 1;', 'plaintext', 'plaintext'],
    ['a.txt', CODE, 'plaintext', 'plaintext'],
  ])
    it(`make ${wanted} of ${language} in ${name} that ends ${JSON.stringify(text.slice(-12))}`, async () => {
      const document = openText(workspaceWith({}).uri(name), text, language);
      await events.opened.fire(document);
      assert.equal(document.languageId, wanted);
    });

  it("go by the form of a disk's file, and leave the user's own choice", async () => {
    const host = workspaceWith({}).uri('a.prg');
    const texts = (['bas', 'asm', 'txt'] as const).map((form) => openText(textUri({ host }, form), '', 'x'));
    const opened = async () => (
      await Promise.all(texts.map(events.opened.fire)),
      texts.map(({ languageId }) => languageId)
    );
    assert.deepEqual(await opened(), [BASIC, ASM, 'x']);
    texts[0].languageId = 'mine';
    assert.equal((await opened())[0], 'mine');
  });

  it("give another extension's 6502 source only hovers and cycle counts", () => {
    const { uri } = workspaceWith({});
    const texts = [
      [ASM, ''],
      [BASIC, ''],
      ['kickass', CODE],
      ['asm', ' mov ax,1'],
    ].map(([language, text], i) => openText(uri(`${i}`), text, language));
    const { handleDiagnostics, ...features } = clients[0].middleware;
    assert.equal(Object.keys(features).length, 8);
    for (const [name, provide] of Object.entries<any>(features)) {
      const args = ['a', 'b', 'c'].slice(0, provide.length - 2);
      const answers = texts.map((text) => provide(text, ...args, (...passed: unknown[]) => passed));
      const count = /Hover|Inlay/.test(name) ? 3 : 2;
      assert.deepEqual(
        answers,
        texts.map((text, i) => (i < count ? [text, ...args] : null)),
        name,
      );
    }
    const counts: number[] = [];
    for (const name of ['0', '2', 'closed'])
      handleDiagnostics(uri(name), ['error'], (_: unknown, { length }: []) => counts.push(length));
    assert.deepEqual(counts, [1, 0, 1]);
  });

  it('read files and folders for the server', async () => {
    const { uri } = workspaceWith({ 'sub/a.inc': 'AB' });
    const answers = [`${uri('sub/a.inc')}`, `${uri('sub')}/`, `${uri('gone')}`].map((uri) =>
      clients[0]['halftrack/read']({ uri }),
    );
    assert.deepEqual(await Promise.all(answers), [[65, 66], ['a.inc'], null]);
  });
});

describe('the commands on a listing', () => {
  async function edits(
    name: string,
    answer: unknown,
    uri: unknown,
    text: string,
    selection: object = { isSingleLine: true, end: {} },
  ) {
    const made: unknown[] = [];
    const edit = (change: any) => change({ replace: ({ place }: any, text: string) => made.push([place, text]) });
    window.activeTextEditor = { document: openText(uri, text, BASIC), selection, edit };
    await command(name, [answer]);
    return made;
  }

  it('mark the dialect of a source in place of its old mark', async () => {
    const { uri } = workspaceWith({});
    for (const [label, name] of [
      [/V2/, '2.0'],
      [/3\.5/, '3.5'],
      [/4\.0/, '4.0'],
      [/7\.0/, '7.0'],
      [/Simons/, 'simons'],
      [/Laser/, 'laser'],
      [/65/, '65'],
    ])
      assert.deepEqual(await edits('setDialect', label, uri('a.bas'), ';@dialect 4.0\r\n1 end'), [
        [[0, 0, 2, 0], `;@dialect ${name}\n1 end`],
      ]);
  });

  it("list a program's bytes anew in another dialect", async () => {
    const listing = textUri({ host: workspaceWith({}).uri('a.prg') }, 'bas');
    const [[, text]] = (await edits('setDialect', /7\.0/, listing, ';@dialect 4.0\n1 directory')) as string[][];
    // Token $DA is DIRECTORY on a PET and SOUND on a C128.
    assert.match(text, /^1 sound$/m);
  });

  it('offer to renumber from the first selected line, in tens unless a step is given', async () => {
    const { uri } = workspaceWith({});
    const selection = { start: { line: 1 }, end: { line: 2, character: 3 } };
    assert.deepEqual(await edits('renumber', '100', uri('a.bas'), '1 goto 2\n2 end\n3 end', selection), [
      [[0, 7, 0, 8], '100'],
      [[1, 0, 1, 1], '100'],
      [[2, 0, 2, 1], '110'],
    ]);
    assert.deepEqual(await edits('renumber', ',5', uri('a.bas'), '1 end'), []);
    assert.deepEqual([seen.asked.map(({ value }) => value), seen.messages.length], [['2,10', '10,10'], 1]);
  });

  it('refuse any other text', async () => {
    window.activeTextEditor = { document: openText(workspaceWith({}).uri('a.asm'), '', ASM) };
    await command('renumber');
    assert.deepEqual(seen.messages, ['error: Open a BASIC listing first.']);
  });
});
