import assert from 'node:assert/strict';
import { renumber } from '../../../core';

describe('renumber', () => {
  it('follows every kind of jump, and leaves other numbers alone', () => {
    const before =
      '1 goto 3:gosub2\n2 if a=1 then 1\n3 on 2 goto 1,2 , 3:print 2"goto 1"\n4 go to 4:run 2:rem goto 1\n';
    const after =
      '100 goto 110:gosub105\n105 if a=1 then 100\n110 on 2 goto 100,105 , 110:print 2"goto 1"\n115 go to 115:run 105:rem goto 1\n';
    assert.equal(renumber(before, { start: 100, step: 5 }), after);
  });

  it('counts from 10 in tens, and keeps line ends', () =>
    assert.equal(renumber('1000 goto 2000\r\n2000 list 1000-2000'), '10 goto 20\r\n20 list 10-20'));

  const PROGRAM = '10 goto 30\n20 end\n30 goto 20\n40 end\n';

  it('changes a range, with both its ends', () =>
    assert.equal(
      renumber(PROGRAM, { from: 20, to: 30, start: 11, step: 28 }),
      '10 goto 39\n11 end\n39 goto 11\n40 end\n',
    ));

  for (const [title, options, message] of [
    ['reach the line before', { from: 20, to: 30, start: 10, step: 1 }, /past line 10/],
    ['reach the line after', { from: 20, to: 30, start: 11, step: 29 }, /past line 40/],
    ['pass the highest line number', { start: 63997, step: 1 }, /64000/],
    ['stand still', { step: 0 }, /at least 1/],
  ] as const)
    it(`refuses numbers that ${title}`, () => assert.throws(() => renumber(PROGRAM, options), message));

  it('goes up to the highest line number', () =>
    assert.match(renumber(PROGRAM, { start: 63996, step: 1 }), /63999 end/));

  it('refuses to give a missing target a line', () => {
    assert.throws(() => renumber('1 goto 20\n2 end'), /jumps to 20/);
    assert.equal(renumber('1 goto 25\n2 end'), '10 goto 25\n20 end');
  });
});
