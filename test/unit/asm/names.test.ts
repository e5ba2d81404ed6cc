import assert from 'node:assert/strict';
import { findNames } from '../../../core/asm/names';
import { Sources } from '../../../core/asm/sources';

const namesIn = (text: string, others: Record<string, string> = {}) =>
  findNames(new Sources('a', (path) => (path === 'a' ? text : others[path])));

/** Each use in order, with the number of the thing that it means, and what it defines. */
function uses(text: string) {
  const all = namesIn(text);
  const keys = [...new Set(all.map(({ key }) => key))];
  return all
    .map(({ name, key, defines }) => `${name.text}#${keys.indexOf(key)}${defines ? `:${defines}` : ''}`)
    .join(' ');
}

describe('the names of a program', () => {
  for (const [text, wanted] of [
    ['a lda b\nb = c\n!set d = a\n rts', 'a#0:label b#1 b#1:constant c#2 d#3:variable a#0'],
    ['!word a + b * -c, &d, &*, sin(e), [f], 1', 'a#0 b#1 c#2 d#3 e#4 f#5'],
    ['!if a { !byte b } else ifdef c { !byte d } else { !byte e }', 'a#0 b#1 c#2 d#3 e#4'],
    ['!for i, a, b { !byte i }', 'i#0:variable a#1 b#2 i#0'],
    ['!do while a { !byte c } until b', 'a#0 b#1 c#2'],
    [
      'm = 1\n!macro m .p { !byte .p, m }\n+m m\n!byte .p',
      'm#0:constant m#1:macro .p#2:variable .p#2 m#0 m#1 m#0 .p#3',
    ],
    ['.a\n@b\n!macro m { !word .a, @b }\n!word .a, @b', '.a#0:label @b#1:label m#2:macro .a#3 @b#4 .a#0 @b#1'],
    ['!macro .m { }\n+.m\n!zone\n+.m', '.m#0:macro .m#0 .m#1'],
    ['.a\n!zone { .a }\n!word .a\n!zone\n!word .a', '.a#0:label .a#1:label .a#0 .a#2'],
    ['.a\n!xor 1 { !word .a : !zone }\n!word .a', '.a#0:label .a#0 .a#1'],
    [
      '@a\n.l\n!zone\n!word @a\n.m\ng\n!word @a, .m, g',
      '@a#0:label .l#1:label @a#0 .m#2:label g#3:label @a#4 .m#2 g#3',
    ],
    ['- bne -\n- bne -\n bne +\n+ bne +\n bne +\n+', '-#0:label -#0 -#1:label -#1 +#2 +#2:label +#3 +#3 +#3:label'],
  ])
    it(`are matched in ${JSON.stringify(text)}`, () => assert.equal(uses(text), wanted));

  it('are followed into each included source once, and not into binary files', () =>
    assert.deepEqual(
      namesIn('!source "b"\n!source "b"\n!source "none"\n!binary "c"\nx', { b: 'y\n!source "a"', c: 'z' }).map(
        ({ file, name }) => `${file}:${name.text}`,
      ),
      ['b:y', 'a:x'],
    ));

  it('tell where a macro ends', () => assert.equal(namesIn('\n!macro m {\n nop\n}\n')[0].lastLine, 4));

  it('are none without a main source', () => assert.deepEqual(findNames(new Sources('a', () => undefined)), []));
});
