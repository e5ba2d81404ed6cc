// The screen editor, the keyboard and the interrupts, with keys that are really held.
import { createHash } from 'node:crypto';
import { Debugger, tokenize } from '../../../core';
import { diskOf, file } from '../disk/samples';
import { randomFrom } from '../random';
import type { Recording } from '../recorded';
import type { Roms } from './programs';

const DISK = diskOf([file('first', tokenize('10 print "ran"')), file('long', 9000)]).bytes;
const JIFFY = 1e6 / 60;

/** A line to type, keys to hold for some jiffies, or addresses whose bytes are noted. */
type Step = string | { hold: string[]; jiffies: number } | number[];
const hold = (jiffies: number, ...keys: string[]): Step => ({ hold: keys, jiffies });
const tap = (...keys: string[]) => [hold(3, ...keys), hold(3)];

/** Starts at READY. on an empty screen. Gives what was noted, and then the screen. */
const atPrompt =
  (...steps: (Step | Step[])[]) =>
  (roms?: Roms) => {
    const machine = new Debugger({ prompt: true, image: DISK, ...roms });
    const { rig } = machine.session;
    const { ram } = rig.c64!;
    const noted: string[] = [];
    machine.run(4000);
    for (const step of [
      '{clr}',
      ...steps.flatMap((each) => (Array.isArray(each) && typeof each[0] !== 'number' ? each : [each])),
    ] as Step[]) {
      if (typeof step === 'string') machine.type(step);
      else if (Array.isArray(step)) noted.push(step.map((address) => ram[address]).join(' '));
      else machine.hold(...step.hold);
      if (Array.isArray(step)) continue;
      const jiffies = typeof step === 'string' ? 24 + 2 * step.length : step.jiffies;
      // Keys change between two scans of the keyboard, whose times each ROM sets for itself.
      rig.runTo(rig.momentAt(rig.cycles + (jiffies - 0.9) * JIFFY));
      for (let waited = 0, jiffy = ram[162]; ram[162] === jiffy && waited < JIFFY; waited += 500)
        rig.runTo(rig.momentAt(rig.cycles + 500));
      rig.runTo(rig.momentAt(rig.cycles + JIFFY / 4));
    }
    return [...noted, ...machine.screen().join('\n').trimEnd().split('\n')];
  };

/** A program that prints seeded characters and control codes, and then notes the editor's state and the screen. */
const printing = (seed: number) => (roms?: Roms) => {
  const random = randomFrom(`printing ${seed}`);
  const moves = [0x11, 0x91, 0x1d, 0x9d, 0x1d, 0x9d, 0x14, 0x94, 0x0d, 0x8d, 0x12, 0x92, 0x1c, 0x9e, 0x13];
  const run = () =>
    random(3)
      ? Array(1 + random(random(4) ? 3 : 30)).fill(moves[random(moves.length)])
      : Array.from({ length: random(50) }, () => [0x20, 0xa0][random(2)] + random(96));
  const codes = Array.from({ length: 60 }, run).flat();
  const text =
    '1 print "{clr}";:for i=49152 to 49151+peek(251)+256*peek(252):print chr$(peek(i));:next\n2 poke 2,1:goto 2';
  const machine = new Debugger({
    host: { prg: tokenize(`0 poke 658,${seed % 2}:poke 2,0:wait 2,2\n${text}`) },
    ...roms,
  });
  const { ram } = machine.session.rig.c64!;
  machine.run(4000);
  ram.set(codes, 0xc000);
  ram.set([codes.length & 0xff, codes.length >> 8], 251);
  ram[2] = 2;
  while (ram[2] !== 1) machine.run(500);
  const links = Array.from(ram.subarray(217, 242), (page) => page >> 7).join('');
  return [
    [199, 211, 212, 213, 214, 216].map((at) => ram[at]).join(' '),
    links,
    createHash('md5').update(ram.subarray(0x400, 0x7e8)).digest('hex'),
  ];
};

const CURSOR = [211, 214];

export const EDITOR_CASES: Recording<Roms> = {
  fixture: 'kernal/editor.json',
  cases: {
    'each modifier has its table': atPrompt(
      '"',
      tap('A'),
      tap('SHIFT', 'A'),
      tap('COMMODORE', 'A'),
      tap('CTRL', '2'),
      tap('RIGHT SHIFT', '1'),
      [1024, 1025, 1026, 1027, 1028, 1029],
      hold(3, 'CTRL', 'SHIFT', 'Q'),
      [653, 654, 197, 203],
    ),
    'SHIFT with Commodore changes case once, unless that is locked': atPrompt(
      hold(9, 'SHIFT', 'COMMODORE'),
      hold(3),
      '?peek(53272):poke657,128\n',
      tap('SHIFT', 'COMMODORE'),
      '?peek(53272)\n',
    ),
    'only the space bar and the cursor keys repeat': atPrompt(
      hold(62, 'A'),
      hold(3),
      CURSOR,
      hold(17, 'SPACE'),
      hold(3),
      CURSOR,
      hold(62, 'RIGHT'),
      hold(3),
      CURSOR,
      hold(42, 'SHIFT', 'RIGHT'),
      hold(3),
      CURSOR,
    ),
    'every key repeats, or none': atPrompt(
      'poke650,128\n',
      hold(40, 'B'),
      hold(3),
      '{home}{down}{down}{down}{down}poke650,64\n',
      hold(42, 'SPACE'),
      hold(3),
      CURSOR,
    ),
    'the buffer takes ten keys': atPrompt(
      'fori=1to2500:next\n',
      ...[...'ABCDEFGHIJKL'].map((key) => tap(key)),
      hold(200),
    ),
    'the cursor blinks over a character, and leaves it as it was': atPrompt(
      '{red}a{wht}{left}',
      ...Array.from({ length: 3 }, () => [hold(20)]),
      [206],
      '{down}',
      [1024],
    ),
    'STOP breaks a program, and CONT goes on': atPrompt('1 goto 1\nrun\n', tap('STOP'), 'cont\n', tap('STOP')),
    'STOP breaks a LOAD and a SAVE': atPrompt(
      'load"long",8\n',
      hold(120),
      tap('STOP'),
      hold(60),
      hold(60),
      'poke46,40:save"x",8\n',
      hold(240),
      hold(90, 'STOP'),
      hold(120),
    ),
    'SHIFT with RUN asks for the tape': atPrompt(
      tap('SHIFT', 'STOP'),
      hold(30),
      tap('STOP'),
      '{clr}save\n',
      tap('STOP'),
      'open1,1,1\n',
      tap('STOP'),
      'open2\n',
      tap('STOP'),
    ),
    'RESTORE alone does nothing, and with STOP restarts BASIC': atPrompt(
      '1 poke 788,52:goto 1\nrun\n',
      tap('RESTORE'),
      [788],
      hold(3, 'STOP'),
      tap('STOP', 'RESTORE'),
      hold(20),
      [788],
      'list\n',
    ),
    'a program that poses as a cartridge gets RESTORE': atPrompt(
      'a=32768:pokea+2,9:pokea+3,128:pokea+4,195:pokea+5,194:pokea+6,205:pokea+7,56\n',
      'pokea+8,48:pokea+9,230:pokea+10,2:pokea+11,76:pokea+12,188:pokea+13,254:poke2,0\n',
      tap('RESTORE'),
      tap('RESTORE'),
      [2],
    ),
    'a line is read back with its quotes and control codes': atPrompt(
      '1 print"{rvon}a{down}{red}{$9d}{pi}":rem{rvon}b{rvof}{$a5}{$c1}\n',
      [2053, 2054, 2055, 2056, 2057, 2058, 2059, 2060, 2061, 2062, 2063, 2064, 2065, 2066, 2067],
    ),
    'a line grows over the row below, and a full one takes no more': atPrompt(
      '{down}below{home}',
      `1 rem${'x'.repeat(40)}`,
      [217, 218, 219, 220],
      `${'y'.repeat(34)}{home}{$94}{$94}`,
      [211, 213, 214, 216],
    ),
    'a program that prints a long line pushes the next down only if 658 is set': atPrompt(
      '1 for v=0 to 1:poke 658,v:?:?"below{up}{left}{left}{left}{left}{left}";\n',
      '2 for i=1 to 42:?"x";:next:?:?:next\n{clr}run\n',
      hold(60),
    ),
    'one counter times the first repeat, and another the rest': atPrompt(
      hold(2, 'RIGHT'),
      [651, 652],
      hold(15, 'RIGHT'),
      [651, 652],
      hold(5, 'RIGHT'),
      [651, 652, 211],
    ),
    'input after a prompt, and on another line': atPrompt(
      '1 input"n";a$:print a$:goto 1\nrun\n',
      'ab  \n',
      '{up}{up}{rght}\n',
    ),
    ...Object.fromEntries(Array.from({ length: 10 }, (_, seed) => [`printing of seed ${seed}`, printing(seed)])),
  },
};
