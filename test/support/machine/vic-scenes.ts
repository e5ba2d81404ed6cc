// Frames in which a program writes to the VIC in every cycle of a line sooner or later, and notes what it reads.
import { TIMINGS, type VideoStandard } from '../../../core/machine/c64/standards';
import { C64_NOTES, C64_START, type C64Program } from './bare';
import { Code } from './code';

type Step = (code: Code, line: number) => unknown;

export interface Scene {
  /** One of these is chosen for each step. */
  steps: Step[];
  /** Registers at the start. The others are random, but for a plain screen with no sprites and no interrupts. */
  start?: Record<number, number>;
  /** The most cycles between two steps. */
  pause?: number;
  /** How many times a random byte is thinned out to fill memory. */
  thinning?: number;
}

const write =
  (register: number, fixed = 0, free = 0xff): Step =>
  (code) =>
    code.set(0xd000 + register, fixed | (code.random(256) & free));
const note =
  (...addresses: number[]): Step =>
  (code) =>
    code.note(code.pick(...addresses));
const colour: Step = (code) => code.set(0xd020 + code.random(16), code.random(256));
const spriteX: Step = (code) => code.set(0xd000 + code.random(9) * 2, code.random(256));
const spriteY: Step = (code, line) => code.set(0xd001 + code.random(8) * 2, line + code.random(5));
const hits = note(0xd01e, 0xd01f);
const time = note(0xdc04);
const bus = note(0xde00, 0xdf55, 0xd800);
const bank: Step = (code) => code.set(0xdd00, code.random(4));
const compare: Step = (code, line) => code.set(0xd012, line + code.random(4));
const pen: Step = (code) => code.set(0xdc01, code.random(3) ? 0xff : 0xef);
/** X near the place where the sprite's own row is fetched, or where X wraps. */
const farRight: Step = (code) => {
  const sprite = code.random(8);
  code.set(0xd000 + sprite * 2, code.random(5) ? 0x38 + sprite * 16 + code.random(64) : 0xf0 + code.random(16));
};
const together: Step = (code) => code.set(0xd000 + code.random(8) * 2, 90 + code.random(70));
const pokeAt =
  (start: number, size: number): Step =>
  (code) =>
    code.set(start + code.random(size), code.random(256));
const pokeBitmap: Step = (code, line) =>
  code.set(0x2000 + Math.max(0, (line - 50) >> 3) * 320 + code.random(40) * 8 + ((line - 50) & 7), code.random(256));
const SPRITES = { 0x15: 0xff };
const FAR_SPRITES = { 0x15: 0xff, 0x10: 0xff, 0x17: 0 };
const openSides = write(0x16, 0, 8);

export const SCENES: Record<string, Scene> = {
  'colours and pointers': { steps: [colour, colour, write(0x18), note(0xd018, 0xd016, 0xd020, 0xd02e, 0xd02f)] },
  'the horizontal scroll': { steps: [write(0x16, 8, 7)], pause: 40 },
  'the horizontal scroll in multicolour': { steps: [write(0x16, 0x10, 15)], start: { 0x16: 0x18 }, pause: 30 },
  'multicolour text on and off': { steps: [write(0x16, 8, 0x10), write(0x16, 0x0b, 0x10), write(0x16, 8, 0x17)] },
  'a multicolour bitmap on and off': { steps: [write(0x16, 8, 0x17), bus], start: { 0x11: 0x3b } },
  'extended colour on and off': { steps: [write(0x11, 0x1b, 0x40), colour, bus] },
  'the bitmap on and off': { steps: [write(0x11, 0x1b, 0x20), write(0x11, 0x1b, 0x20), write(0x18), bus] },
  'every mode': { steps: [write(0x11, 0x1b, 0x60), write(0x16, 8, 0x17), bus], pause: 30 },
  'the side borders': { steps: [openSides], pause: 3 },
  'the side borders of a bitmap': {
    steps: [write(0x16, 3, 8), write(0x16, 3, 8), write(0x16, 0, 0x1f)],
    start: { 0x11: 0x3b },
    pause: 2,
  },
  'the side borders in extended colour': { steps: [openSides], start: { 0x11: 0x5b }, pause: 2 },
  'the upper and lower borders': {
    steps: [write(0x11, 0x13, 8), write(0x11, 0x13, 8), write(0x11, 3, 0x18), openSides],
  },
  'bad lines of text': { steps: [write(0x11, 0x18, 7), time, bus] },
  'bad lines of a bitmap': { steps: [write(0x11, 0x38, 7), time, bus], start: { 0x11: 0x3b }, pause: 50 },
  'a display that is on now and then': { steps: [write(0x11, 8, 0x17), time], pause: 20 },
  'the banks': { steps: [bank, write(0x18), bus, spriteY], start: SPRITES, pause: 30 },
  'writes to the graphics': {
    steps: [pokeBitmap, pokeBitmap, pokeAt(0x3fff, 1), pokeAt(0x400, 0x400), pokeAt(0xd800, 0x400), spriteY, hits],
    start: { 0x11: 0x3b, 0x15: 3 },
    thinning: 3,
  },
  'sprites that move': { steps: [spriteX, spriteX, spriteY, hits], start: SPRITES, thinning: 2 },
  'sprites on and off': { steps: [write(0x15), spriteY, spriteY, time, bus], start: { 0x17: 0 } },
  'tall sprites': { steps: [write(0x17), write(0x17), spriteY, time, bus], start: SPRITES },
  'crunched sprites': { steps: [write(0x17), write(0x17, 0xff), write(0x17, 0, 0), spriteY], start: SPRITES, pause: 2 },
  'wide sprites': { steps: [write(0x1d), write(0x1b), spriteY, together, hits], start: { ...SPRITES, 0x1c: 0 } },
  'multicolour sprites': { steps: [write(0x1c), spriteY, together, colour], start: { ...SPRITES, 0x1d: 0 } },
  'wide multicolour sprites': { steps: [write(0x1c), write(0x1d), spriteY, spriteX], start: SPRITES },
  'sprites in the right border': { steps: [farRight, spriteY, openSides, hits], start: FAR_SPRITES, thinning: 1 },
  'sprites that start in the right border': { steps: [farRight, spriteY, write(0x15), hits, hits], start: FAR_SPRITES },
  'collisions of single pixels': { steps: [together, spriteY, hits, hits], start: SPRITES, thinning: 3, pause: 40 },
  'collisions in every mode': {
    steps: [spriteX, spriteY, write(0x16, 0, 0x1f), write(0x11, 0x1b, 0x60), note(0xd01f), note(0xd01f)],
    start: SPRITES,
    thinning: 2,
  },
  'interrupts of collisions': {
    steps: [together, spriteY, hits, note(0xd019), write(0x1a, 0, 6)],
    start: { 0x15: 0x8b, 0x1a: 6, 0x10: 0 },
    thinning: 2,
  },
  'flags of collisions': {
    steps: [together, spriteY, hits, note(0xd019), note(0xd019), write(0x19)],
    start: { 0x15: 0x47, 0x10: 0 },
    thinning: 1,
  },
  'raster flags': {
    steps: [compare, compare, write(0x19), note(0xd019), note(0xd019, 0xd011, 0xd012), write(0x11, 0x1b, 0x80)],
  },
  'raster interrupts': {
    steps: [compare, compare, write(0x1a, 0, 1), write(0x19), note(0xd019, 0xd01a), spriteY],
    start: { 0x15: 0x21 },
  },
  'the light pen': { steps: [pen, note(0xd013, 0xd014, 0xd019), write(0x1a, 0, 8), write(0x13)], pause: 60 },
};

function waitForLine(code: Code, line: number) {
  const { at } = code;
  if (line > 0xff) code.op('bit abs', 0xd011).op('bpl', at);
  if (line < 16) code.op('bit abs', 0xd011).op('bmi', at);
  const again = code.at;
  code.op('lda abs', 0xd012);
  code.op('cmp imm', line).op('bcc', again);
}

/** The light pen falls once in each of 64 frames, a cycle later each time after a line has begun. */
export function penProgram(line: number, video: VideoStandard): C64Program {
  const code = new Code('pen', new Uint8Array(0x10000), C64_START, C64_NOTES.start);
  code.set(0xdc01, 0xff).set(0xdc03, 0xff);
  for (let frame = 0; frame < 64; frame++) {
    for (const each of [256, 14, 50]) waitForLine(code, each);
    code.set(0xd019, 15);
    waitForLine(code, line);
    code
      .pause(2 + frame)
      .set(0xdc01, 0xef)
      .set(0xdc01, 0xff)
      .note(0xd013)
      .note(0xd014)
      .note(0xd019);
  }
  const end = code.at;
  code.op('jmp abs', end);
  return { ram: code.memory, end, video, shows: false };
}

/** Two frames are for setting up, and for the counters to leave their power-on values. The third is the scene. */
export function sceneProgram(title: string, seed: number, video: VideoStandard): C64Program {
  const { steps, start, pause = 8, thinning = 0 } = SCENES[title];
  const ram = new Uint8Array(0x10000);
  const code = new Code(`${title} ${seed} ${video}`, ram, C64_START, C64_NOTES.start + 0x100);
  const { lines } = TIMINGS[video];
  for (let at = 2; at < C64_START; at++) {
    ram[at] = code.random(256);
    for (let more = thinning; more > 0; more--) ram[at] &= code.random(256);
  }
  code.op('ldx imm', 0xff).op('txs').op('ldy imm', 0).op('cld').op('clv');
  const plain = { 0x11: 0x1b, 0x12: 0, 0x15: 0, 0x16: 8, 0x18: 0x18, 0x1a: 0, ...start } as Record<number, number>;
  for (let register = 0; register < 0x2f; register++) code.set(0xd000 + register, plain[register] ?? code.random(256));
  const copy = code.at;
  for (let page = 0; page < 0x400; page += 0x100) code.op('lda aby', 0x7c00 + page).op('sta aby', 0xd800 + page);
  code.op('iny').op('bne', copy);
  for (const line of [lines - 3, 14]) waitForLine(code, line);
  code.set(1, 0x35).set(0, 0x2f).set(0xdd00, 3).set(0xdd02, 3).set(0xdc01, 0xff).set(0xdc03, 0xff).set(0xdc0e, 0x11);
  code.set(0xd019, 15).op('cli');
  const bursts = [lines - 3, ...Array.from({ length: Math.floor(lines / 4) - 1 }, (_, at) => 2 + at * 4 + (seed & 1))];
  for (const line of bursts) {
    waitForLine(code, line);
    for (let cycles = 0; cycles < 150 && code.noteAt < C64_NOTES.end;) {
      const waited = code.random(pause + 1);
      code.pick(...steps)(code.pause(waited), line + (cycles >> 6));
      cycles += waited + 7;
    }
  }
  waitForLine(code, 14);
  code.op('sei');
  const end = code.at;
  code.op('jmp abs', end).vector(0xfffe);
  code.handler(C64_NOTES.start, [0xdc04, 0xd019], () => code.set(0xd019, 15));
  return { ram, end, video, shows: true };
}
