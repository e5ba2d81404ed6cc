// What BASIC and the KERNAL leave in the variables that programs read.
import { Debugger, tokenize } from '../../../core';
import { diskOf, file } from '../disk/samples';
import type { Recording } from '../recorded';
import type { Roms } from './programs';

const DISK = diskOf([
  file('bytes', Uint8Array.of(0, 0xc1, 1, 2)),
  file('text', Buffer.from(`ONE,2\r${'X'.repeat(88)}\r${'Y'.repeat(89)}\r`), { type: 'SEQ' }),
]).bytes;

/** The first and last address of each run. Scratch bytes and the cursor's blinking are left out. */
// prettier-ignore
const VARIABLES = [
  [0x02, 0x06], [0x0d, 0x0e], [0x10, 0x11], [0x13, 0x18], [0x2b, 0x34], [0x37, 0x38], [0x3a, 0x3c], [0x3f, 0x44],
  [0x73, 0x91], [0x98, 0x9a], [0x9d, 0x9d], [0xae, 0xaf], [0xb2, 0xba], [0xc5, 0xc7], [0xcb, 0xcc], [0xd0, 0xf1],
  [0xf3, 0xf4], [0x259, 0x276], [0x281, 0x286], [0x288, 0x28b], [0x28d, 0x292], [0x297, 0x297],
  [0x2a6, 0x2a6], [0x300, 0x30e], [0x310, 0x333],
];

const leaving =
  (text: string, keys = '', video?: 'ntsc') =>
  (roms?: Roms) => {
    const machine = new Debugger({ host: { prg: tokenize(text) }, image: DISK, video, ...roms });
    machine.type(keys);
    machine.run(30_000);
    const { ram } = machine.session.rig.c64!;
    const runs = VARIABLES.map(
      ([first, last]) => `${first.toString(16)}: ${Buffer.from(ram.subarray(first, last + 1)).toString('hex')}`,
    );
    return [...machine.output.split('\n'), runs.join(' ')];
  };

const PROGRAMS = [
  '1 a=1.5:b$="x"+"y":dim c%(3):c%(2)=7',
  '1 open 2,8,2,"text":input#2,a$:get#2,b$',
  '1 open 2,8,2,"text":input#2,a$,b:input#2,a$:print len(a$):input#2,a$',
  '1 read a,b$:def fn f(x)=x:y=fn f(2)\n2 data 1,ab,3',
  '1 for i=1 to 2:gosub 2\n2 stop',
  '1 if a=0 then a=1:load "bytes",8,1',
  '1 save "x",8:verify "x",8,1',
  '1 open 3,3:open 4,8,15:open 7,0:close 3:cmd 4',
  '1 open 3,3:open 4,8,15:get#3,a$:clr',
  '1 open 3,3:poke 663,9:open 5,2,0,chr$(8)',
  '1 print "{rvon}{red}a";tab(50):x=1/0',
  '1 poke 781,3:sys 65520:print rnd(1);spc(0)tab(0)"a",,"b"spc(255)',
  '1 list 300-\n300 rem\n63999 rem',
  '1 list 300\n300 rem\n301 rem',
  '1 list 1x',
  '1 print tab(1;',
  '1 open 1,',
  '1 open',
  '1 poke 631,65:poke 198,1:get a',
  '1 sys 58235',
];

export const STATE_CASES: Recording<Roms> = {
  fixture: 'basic/state.json',
  cases: {
    ...Object.fromEntries(PROGRAMS.map((text) => [text.replaceAll('\n', ' '), leaving(text)])),
    'an NTSC machine': leaving('1 poke 56334,16:print peek(56324);peek(56325):poke 56334,1', '', 'ntsc'),
    'a PAL machine': leaving('1 poke 56334,16:print peek(56324);peek(56325):poke 56334,1'),
    'items that are typed': leaving('1 input a$,b,c$:print a$;b;c$', ',\n"x\n'),
  },
};
