// BASIC 3.5's disk statements on the built-in BASIC.
import assert from 'node:assert/strict';
import { Debugger, detokenize, Disk, tokenize } from '../../../core';
import { dataOn, diskOf, file, namesOn } from '../../support/disk/samples';

const IMAGE = diskOf([file('one', tokenize('10 print "chained"')), file('two', 300, { type: 'SEQ' })]).bytes;

function run(text: string) {
  const machine = new Debugger({
    host: { prg: tokenize(`10 ${text}`) },
    image: IMAGE,
    drives: [{ device: 9, image: IMAGE }],
  });
  machine.run(60_000);
  const [eight, nine] = [8, 9].map((device) => Disk.open(machine.image('same', device)!));
  return {
    lines: machine.output
      .replace(/\nREADY\.\n$/, '')
      .trim()
      .split('\n')
      .map((line) => line.trimEnd()),
    eight,
    nine,
  };
}

describe('the disk statements', () => {
  it('list the directory, whole or by a pattern, to the screen or a file', () => {
    const { lines, nine } = run('directory "t*":open 2,9,2,"list,s,w":cmd 2,"";:directory d0:print#2,ds;:close 2');
    assert.deepEqual(lines, ['0 "TEST DISK       " 01 2A', '2    "TWO"              SEQ', '661 BLOCKS FREE.']);
    assert.match(
      `${Buffer.from(dataOn(nine, 'list'))}`,
      /^0 .*\r1 +"ONE" +PRG *\r2 +"TWO" +SEQ *\r661 BLOCKS FREE\. *\r 0 $/,
    );
  });

  it('copy, rename, scratch and collect on the unit that is named', () => {
    const { lines, eight, nine } = run(
      'a$="on":copy (a$+"e") to "c":rename "two" to "r",u9:scratch "one",d0,u9:print ds$:collect:print ds;st',
    );
    assert.deepEqual(
      [lines, namesOn(eight), namesOn(nine)],
      [['01, FILES SCRATCHED,01,00', ' 0  0'], ['one', 'two', 'c'], ['r']],
    );
  });

  it('save, replace and chain programs', () => {
    const text = 'dsave "me":dsave "me":print ds:dsave "@me":print ds:dload "one"';
    const { lines, eight } = run(text);
    assert.deepEqual([lines, detokenize(dataOn(eight, 'me'))], [['63', ' 0', 'CHAINED'], `10 ${text}\n`]);
  });

  it('empty a disk, and send BACKUP to a drive that has no second one', () => {
    const { lines, eight } = run('header "new":backup d0 to d1:print ds');
    assert.deepEqual([lines, eight.entries, `${Buffer.from(eight.name)}`], [['31'], [], 'NEW']);
  });

  it('read DS from unit 8 before any is used, and leave it to a program that sets it', () => {
    assert.deepEqual(run('poke 186,0:poke 144,5:print ds;st;peek(186)').lines, ['73  5  0']);
    assert.deepEqual(run('print ds;ds$"!":end:ds=1').lines, ['0 !']);
  });

  for (const [text, error] of [
    ['scratch "abcdefghijklmnopq"', 'STRING TOO LONG'],
    ['scratch ""', 'MISSING FILE NAME'],
    ['collect d2', 'ILLEGAL QUANTITY'],
    ['backup d0 to d2', 'ILLEGAL QUANTITY'],
    ['collect u7', 'ILLEGAL DEVICE NUMBER'],
    ['collect u31', 'ILLEGAL DEVICE NUMBER'],
    ['scratch "abcdefghijklmnop",u30', 'DEVICE NOT PRESENT'],
  ])
    it(`refuse ${text}`, () => assert.deepEqual(run(text).lines, [`?${error}  ERROR IN 10`]));
});
