import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Debugger, Disk, tokenize } from '../../../core';
import { ROOT } from '../../support/cli';
import { dataOn, diskOf, file, namesOn } from '../../support/disk/samples';
import { freshImage } from '../../support/dos/scenarios';

const RECORDED: { program: string; hex: string }[] = JSON.parse(
  readFileSync(join(ROOT, 'test/fixtures/basic/programs.json'), 'utf8'),
);

function run(text: string, image: Uint8Array = freshImage(), keys = '') {
  const machine = new Debugger({ host: { prg: tokenize(text), text }, image });
  machine.type(keys);
  const { reason, exitCode } = machine.run(200_000);
  assert.equal(reason, 'exit');
  return { exitCode, output: machine.output.replace(/\nREADY\.\n$/, ''), disk: Disk.open(machine.image()!) };
}

describe('BASIC as the host', () => {
  RECORDED.forEach(({ program, hex }, index) => {
    it(`writes what a C64 wrote in recorded program ${index + 1}`, () =>
      assert.equal(Buffer.from(dataOn(run(program).disk, 'out')).toString('hex'), hex));
  });

  for (const [text, printed] of [
    ['10 def fn s(x)=x*x:print fn s(3);sqr(16),"a"', ' 9  4     A\n'],
    ['10 on 2 gosub 20,30:end\n20 print "no":return\n30 print tab(3)"yes":return', '   YES\n'],
    ['10 poke 828,169:poke 829,7:poke 830,96:sys 828:print peek(780)', ' 7 \n'],
    ['10 open 2,8,2,"none":get#2,a$:print st:close 2', ' 66 \n'],
    ['10 open 15,8,15:cmd 15,"x":print#15:input#15,e:print e', ' 31 \n'],
    ['10 poke 631,5:poke 198,1:print "a key is left"', 'A KEY IS LEFT\n'],
    ['10 scratch "none":print ds;ds$', ' 1 01, FILES SCRATCHED,00,00\n'],
  ]) {
    it(`runs ${JSON.stringify(text)}`, () => assert.equal(run(text).output, printed));
  }

  for (const [text, error] of [
    ['10 print\n20 goto 5', "UNDEF'D STATEMENT  ERROR IN 20"],
    ['10 a$=1', 'TYPE MISMATCH  ERROR IN 10'],
    ['10 open 1,9,15,"i"', 'DEVICE NOT PRESENT  ERROR IN 10'],
    ['10 load "none",8', 'FILE NOT FOUND  ERROR IN 10'],
    ['10 gosub 10', 'OUT OF MEMORY  ERROR IN 10'],
  ]) {
    it(`ends with ?${error}`, () => {
      const { exitCode, output } = run(text);
      assert.deepEqual([exitCode, output.trim().split('\n').at(-1)], [1, `?${error}`]);
    });
  }

  it('saves, verifies and chains programs', () => {
    const { output, disk } = run(
      '10 a=5:save "me",8:verify "me",8:load "next",8',
      diskOf([file('next', tokenize('10 print "a is"a'))]).bytes,
    );
    assert.match(output, /A IS 5/);
    assert.deepEqual(namesOn(disk), ['next', 'me']);
  });

  it('takes lines and single keys', () => {
    assert.equal(
      run('10 input a,b$\n20 get k$:if k$="" then 20\n30 print a;b$;k$', undefined, '4,x\nq').output,
      '? 4,X\n 4 XQ\n',
    );
  });

  it('stops at a ROM address that it does not serve, and explains', () => {
    assert.match(new Debugger({ host: { prg: tokenize('10 sys 63600') } }).run().text!, /\$F870 .* genuine ROMs/);
  });
});
