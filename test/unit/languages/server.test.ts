import assert from 'node:assert/strict';
import { project } from '../../support/dap';
import { startServer } from '../../support/lsp';

const lines = (places: { range: { start: { line: number } } }[]) => places.map(({ range }) => range.start.line + 1);
const labels = (items: { label: string }[]) => items.map(({ label }) => label);

describe('the language server', () => {
  const MAIN = 'LED = 8\n* = $0300\n!source "part.asm"\n jsr shared\n';
  let server: Awaited<ReturnType<typeof startServer>>;
  before(
    async () => (server = await startServer(project({ 'main.asm': MAIN, 'part.asm': 'shared lda #LED\n rts\n' }))),
  );
  after(() => server.stop());

  for (const [text, wanted] of [
    ['10 print (1', /^1: /],
    ['10 goto 20', /^1: .*20/],
    ['10 score=1', /^1: .*OR/],
    ['10 speed=1:spin=2', /same variable|first two/],
    ['10 open 15,8,15,"x"', /command/],
    ['10 open 15,8,15\n20 print#15,"u1 2 0 18 19"', /^2: .*19/],
    ['10 open 15,8,15\n20 print#15,"m-w"chr$(0)chr$(5)chr$(3)chr$(96);', /^2: /],
    ['10 print "€"', /^1: .*€/],
  ] as const) {
    it(`finds the mistake in ${JSON.stringify(text)}`, async () =>
      assert.match((await server.open('mistake.bas', text)).problems.join('\n'), wanted));
  }

  it('navigates, renames, completes and explains BASIC', async () => {
    const text =
      '10 count=1:gosub 30\n20 open 15,8,15,"v":print#15,"m-w"chr$(0)chr$(5)chr$(3)chr$(173)chr$(0)chr$(28):end\n30 print count:return';
    const { problems, ask, hover } = await server.open('good.bas', text);
    assert.deepEqual(problems, []);
    assert.deepEqual(lines(await ask('definition', '30\n')), [3]);
    assert.deepEqual(lines(await ask('references', 'count', { context: { includeDeclaration: true } })), [1, 3]);
    assert.deepEqual(
      Object.values<never>((await ask('rename', '30\n', { newName: '100' })).changes).flatMap(lines),
      [1, 3],
    );
    await assert.rejects(ask('rename', 'count', { newName: 'total' }), /keyword TO/);
    assert.deepEqual(
      (await ask('documentSymbol')).map(({ name }: { name: string }) => name),
      ['count', '30'],
    );
    assert.match(await hover('gosub'), /gosub line/);
    assert.match(await hover('v"'), /BAM|block/);
    assert.match(await hover('173'), /0500 +AD 00 1C +lda \$1C00/);
    assert.ok(labels(await ask('completion', 'v"')).includes('m-w'));
  });

  it('navigates, renames and explains assembly', async () => {
    const text =
      'PORT = $1c00\n* = $03fc\nstart lda PORT\n.loop dex\n bne .loop\n lda $0480,x\n jsr $f969\n!if 0 { jmp start }\n!zone\n.loop rts\n';
    const { problems, ask, hover, insert } = await server.open('good.asm', text);
    assert.deepEqual(problems, []);
    assert.deepEqual(lines(await ask('definition', '.loop\n')), [4]);
    assert.deepEqual(lines(await ask('references', 'start', { context: { includeDeclaration: false } })), [8]);
    assert.deepEqual(
      Object.values<never>((await ask('rename', '.loop', { newName: 'again' })).changes).flatMap(lines),
      [4, 5],
    );
    await assert.rejects(ask('rename', 'start', { newName: 'PORT' }), /already in use/);
    assert.deepEqual(
      (await ask('documentSymbol')).map(({ name }: { name: string }) => name),
      ['PORT', 'start'],
    );
    assert.match(await hover('lda'), /Flags: N Z[^]*\*\*`lda \$nnnn`\*\*/);
    assert.match(await hover('PORT\n'), /\| 3 \| LED \|/);
    assert.match(await hover('$f969'), /Ends the job[^]*built-in DOS has it/);
    const range = { start: { line: 0, character: 0 }, end: { line: 6, character: 0 } };
    assert.deepEqual(labels(await ask('inlayHint', '', { range })), [
      '4 cy',
      '2 cy',
      '2-4 cy, page crossed',
      '4-5 cy',
      '6 cy',
    ]);
    assert.ok(labels(await ask('completion', 'PORT\n')).includes('start'));
    assert.deepEqual(lines(await insert('dex', 'x')), [4]);
  });

  it('checks an included file as part of its program, and renames in both', async () => {
    const { problems, ask } = await server.open('part.asm', 'shared lda #LED\n rts\n');
    assert.deepEqual(problems, []);
    assert.equal(Object.keys((await ask('rename', 'shared', { newName: 'other' })).changes).length, 2);
  });

  it("warns of code beyond the drive's RAM, and leaves C64 code and other assemblers' alone", async () => {
    assert.match((await server.open('big.asm', '* = $07fe\n nop\n lda $1c00\n')).problems.join(), /^3: .*does not fit/);
    assert.deepEqual((await server.open('c64.asm', '* = $0801\n lda $1c00\n')).problems, []);
    assert.deepEqual((await server.open('ca65.s', '.segment "CODE"\n lda #1\n')).problems, []);
  });

  it('keeps markup in a listing as text', async () => {
    const { ask } = await server.open('odd.bas', '10 open 2,8,2,"[x](command:y)<img>,s,r"');
    assert.doesNotMatch((await ask('hover', 'x]')).contents.value, /(?<!\\)[[<]/);
  });
});
