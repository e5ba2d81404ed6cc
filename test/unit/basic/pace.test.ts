import assert from 'node:assert/strict';
import { Debugger, tokenize } from '../../../core';

/** Each with the jiffies that it takes on the genuine ROMs. */
const WORK = [
  ['for i=1 to 500:next', 32],
  ['for i=1 to 100:a=a+i-3:next', 33],
  ['for i=1 to 100:a=i*1.1/7:next', 86],
  ['for i=1 to 10:a=sin(i)+cos(i)+tan(i)+atn(i)+log(i)+exp(i)+sqr(i)+i^2:next', 181],
  ['for i=1 to 100:a$=left$("abcdefghij",5)+chr$(65):b=len(a$)+asc(a$):next', 81],
  ['for i=1 to 50:a$=str$(i/3):a=val(a$):next', 122],
  ['dim a(900),b%(9,9):for i=1 to 100:a(i)=b%(1,2):next', 70],
  ['for i=1 to 100:a=rnd(1):b%=int(a*9) and 7:next', 91],
  ['for i=1 to 100:restore:read a,b$:next:data 12.5,abc', 61],
  ['for i=1 to 50:print "hello";i:next', 111],
] as const;

describe('the built-in BASIC, in emulated time,', () => {
  for (const [text, genuine] of WORK)
    it(`is within a sixth of the genuine one on ${text}`, () => {
      const machine = new Debugger({ host: { prg: tokenize(`0 t=ti\n1 ${text}\n9 t=ti-t:print "{clr}"t`) } });
      machine.run();
      const jiffies = Number(machine.screen()[0]);
      assert.ok(Math.abs(jiffies / genuine - 1) < 1 / 6, `${jiffies} jiffies`);
    });
});
