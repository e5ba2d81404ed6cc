// Programs that write to a CIA or a VIA at seeded moments and note what they read, and one for decimal mode.
import { C64_NOTES, C64_START, DRIVE_NOTES, type C64Program } from './bare';
import { Code } from './code';

/** `chip` is the address of register 0. */
type Step = (code: Code, chip: number) => unknown;

export interface Run {
  chip: number;
  /** One of these is chosen for each step. */
  steps: Step[];
  /** The most cycles between two steps. */
  pause?: number;
}

const valueOf = (code: Code, fixed: number, free: number) => fixed | (code.random(256) & free);
const write =
  (register: number, fixed = 0, free = 0xff): Step =>
  (code, chip) =>
    code.set(chip + register, valueOf(code, fixed, free));
const note =
  (...registers: number[]): Step =>
  (code, chip) =>
    code.note(chip + code.pick(...registers));
const writeAndNote =
  (register: number, fixed: number, free: number, ...reads: number[]): Step =>
  (code, chip) =>
    code.setAndNote(chip + register, valueOf(code, fixed, free), chip + code.pick(...reads));
/** Its two writes come in cycles that follow each other, and right after its read. */
const modify =
  (...registers: number[]): Step =>
  (code, chip) =>
    code.op(code.pick('inc abs', 'dec abs', 'lsr abs'), chip + code.pick(...registers));
/** An indexed read that crosses a page reads the register twice. */
const noteTwice =
  (register: number): Step =>
  (code, chip) =>
    code
      .op('ldx imm', 0x20)
      .op('lda abx', chip + 0xe0 + register)
      .op('sta abs', code.noteAt++);

const [CIA_1, CIA_2, VIA_1, VIA_2] = [0xdc00, 0xdd00, 0x1800, 0x1c00];
const ciaTimer = (low: number, control: number, latch: number) => [
  ...[write(low, 0, latch), write(low + 1, 0, 0), write(control, 1, 0x1e), write(control, 0, 0x3f)],
  ...[writeAndNote(control, 0, 0x1f, low, 1, 13), note(low, low, low + 1, control), note(1, 13), note(low, 13)],
];
const ciaInterrupts = [
  ...[write(4, 0, 31), write(6, 0, 31), write(14, 1, 0x18), write(15, 1, 0x18)],
  ...[write(13, 0x80, 3), write(13, 0x80, 3), write(13, 0, 3), note(13), note(13), writeAndNote(13, 0x80, 3, 13)],
];
const shifting = [write(12), write(12), note(13), note(13), note(13), note(13), note(13), note(13, 12)];

export const CIA_RUNS: Record<string, Run> = {
  'timer A': { chip: CIA_1, steps: ciaTimer(4, 14, 15) },
  'timer A with tiny latches': { chip: CIA_2, steps: [...ciaTimer(4, 14, 3), modify(4, 14)] },
  'timer B': { chip: CIA_2, steps: ciaTimer(6, 15, 15) },
  'timer B with tiny latches': { chip: CIA_1, steps: [...ciaTimer(6, 15, 3), modify(6, 15)] },
  'long counts': {
    chip: CIA_1,
    steps: [write(4), write(5, 0, 1), write(6), write(7, 0, 1), write(14, 7, 0x18), write(15, 3, 0x1c)].concat(
      Array(6).fill(note(4, 5, 6, 7, 13)),
    ),
    pause: 300,
  },
  'timer B counting timer A': {
    chip: CIA_1,
    steps: [write(4, 0, 7), write(6, 0, 3), write(14, 1, 0x10), write(15, 0x41, 0x3e), write(15, 0x40, 0x11)].concat(
      Array(5).fill(note(1, 6, 6, 13)),
    ),
  },
  IRQ: { chip: CIA_1, steps: ciaInterrupts },
  NMI: { chip: CIA_2, steps: ciaInterrupts },
  'interrupts that are far apart': { chip: CIA_1, steps: [...ciaInterrupts, write(4), write(6)], pause: 200 },
  'interrupts between CLI and SEI': {
    chip: CIA_1,
    steps: [...ciaInterrupts, (code) => code.op('sei'), (code) => code.op('cli'), (code) => code.op('cli').op('sei')],
  },
  'the shift register': { chip: CIA_1, steps: [...shifting, ...shifting, write(4, 1, 3), write(14, 0x41, 0)] },
  'the shift register turned round': {
    chip: CIA_1,
    steps: [...shifting, write(4, 2, 5), write(14, 0x41, 0), write(14, 0x41, 0), write(14, 1, 0)],
    pause: 12,
  },
  "the shift register's interrupt": {
    chip: CIA_1,
    steps: [write(12), write(4, 1, 7), write(14, 0x41, 0), write(13, 0x88, 0), note(13)],
    pause: 80,
  },
  'the ports': { chip: CIA_1, steps: [write(0), write(1), write(2), write(3), note(0, 1, 2, 3), note(0, 1)] },
  'a clock that is set and read': {
    chip: CIA_2,
    steps: [8, 9, 10, 11].flatMap((register) => [write(register), note(register)]).concat(write(15, 0, 0x80)),
  },
};

const timer1 = (latch: number) => [
  ...[write(4, 0, latch), write(6, 0, latch), write(5, 0, 0), write(7, 0, 0), write(11, 0, 0xc0), write(13)],
  ...[writeAndNote(5, 0, 0, 4, 13), note(4, 5, 6, 7), note(13), note(13, 4, 11)],
];
const timer2 = (latch: number) => [
  ...[write(8, 0, latch), write(9, 0, 0), write(11, 0, 0x20), write(11, 0, 0), write(13)],
  ...[writeAndNote(9, 0, 0, 8, 13), note(8, 9), note(13), note(13, 8)],
];
const pb7: Step = (code, chip) => code.op('lda abs', chip).op('and imm', 0x80).op('sta abs', code.noteAt++);
const viaShifting = (mode: number) => [
  ...[write(10), write(8, 0, 3), write(9, 0, 0), write(11, mode << 2, 0), note(10)],
  ...[note(13), note(13), note(13), note(13), note(8, 9), note(8)],
];

export const VIA_RUNS: Record<string, Run> = {
  'timer 1': { chip: VIA_1, steps: timer1(15) },
  'timer 1 with tiny latches': { chip: VIA_2, steps: timer1(3), pause: 20 },
  'timer 1 on PB7': {
    chip: VIA_1,
    steps: [write(4, 0, 15), write(5, 0, 0), write(11, 0x80, 0x40), write(11, 0, 0xc0), pb7, pb7, pb7],
    pause: 60,
  },
  'timer 2': { chip: VIA_1, steps: timer2(15) },
  'timer 2 with tiny latches': { chip: VIA_2, steps: timer2(3) },
  'long counts': {
    chip: VIA_2,
    steps: [write(4), write(5, 0, 1), write(7, 0, 1), write(8), write(9, 0, 1), write(11, 0, 0x40)].concat(
      Array(6).fill(note(4, 5, 6, 7, 8, 9, 13, 13)),
    ),
    pause: 400,
  },
  interrupts: {
    chip: VIA_1,
    steps: [...timer1(63), ...timer2(31), write(14, 0x80, 0x60), write(14, 0xe0, 0), write(14), note(14)],
  },
  'interrupts that are far apart': {
    chip: VIA_2,
    steps: [write(4), write(5, 0, 0), write(8), write(9, 0, 0), write(11, 0, 0x40), write(14, 0xc0, 0x20), note(13)],
    pause: 200,
  },
  'the other registers': {
    chip: VIA_1,
    steps: [write(3), write(1), write(15), write(12), write(14), note(1, 15, 3), note(12, 14), noteTwice(3)],
  },
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6, 7].map((mode) => [`shift mode ${mode}`, { chip: VIA_1, steps: viaShifting(mode), pause: 24 }]),
  ),
};

function play(code: Code, { chip, steps, pause = 7 }: Run, lastByte: number, lastNote: number) {
  while (code.at < lastByte && code.noteAt < lastNote) code.pick(...steps)(code.pause(code.random(pause + 1)), chip);
  const end = code.op('sei').at;
  code.op('jmp abs', end);
  return end;
}

function beginC64(key: string) {
  const code = new Code(key, new Uint8Array(0x10000), C64_START, C64_NOTES.start + 0x100);
  return code.op('ldx imm', 0xff).op('txs').op('ldy imm', 0).op('cld').op('clv').set(1, 0x35).set(0, 0x2f);
}

export function ciaProgram(title: string, seed: number): C64Program {
  const run = CIA_RUNS[title];
  const code = beginC64(`${title} ${seed}`);
  for (const low of [4, 6]) code.set(run.chip + low, 9).set(run.chip + low + 1, 0);
  const end = play(code.op('cli'), run, C64_NOTES.start - 0x100, C64_NOTES.end);
  code.vector(0xfffa);
  code.vector(0xfffe).handler(C64_NOTES.start, [run.chip + 4], () => {
    code.set(run.chip + 13, 0x7f).op('lda abs', run.chip + 13);
  });
  return { ram: code.memory, end, video: 'pal', shows: false };
}

export function viaProgram(title: string, seed: number) {
  const run = VIA_RUNS[title];
  const code = new Code(`${title} ${seed}`, new Uint8Array(0x10000), 0xc000, DRIVE_NOTES.start + 0x100);
  code.vector(0xfffc).op('ldx imm', 0xff).op('txs').op('ldy imm', 0).op('cld').op('tya');
  const clear = code.at;
  for (let page = DRIVE_NOTES.start; page < DRIVE_NOTES.end; page += 0x100) code.op('sta aby', page);
  // With CA2 low, no byte from the head sets a flag.
  code
    .op('iny')
    .op('bne', clear)
    .set(VIA_2 + 12, 0xec);
  for (const [register, value] of [4, 8].flatMap((low) => [
    [low, 9],
    [low + 1, 0],
  ]))
    code.set(run.chip + register, value);
  code
    .set(run.chip + 10, 0)
    .pause(20)
    .set(run.chip + 13, 0x7f)
    .op('cli');
  const end = play(code, run, 0xff00, DRIVE_NOTES.end);
  code.vector(0xfffe).handler(DRIVE_NOTES.start, [run.chip + 13], () => code.set(run.chip + 14, 0x7f));
  return { rom: code.memory.slice(0xc000), end };
}

/** For each value of A, two sums over the results and flags with every seventh operand and both carries. */
export function decimalProgram(mnemonic: string): C64Program {
  const code = beginC64(mnemonic).op('ldx imm', 0);
  const loop = code.at;
  for (const carry of ['clc', 'sec']) {
    const operand = code.at + 7;
    code.op('stx abs', operand).op('sed').op(carry).op('tya').op(`${mnemonic} imm`).op('cld').op('php');
    for (const page of [C64_NOTES.start, C64_NOTES.start + 0x100]) {
      if (page > C64_NOTES.start) code.op('pla');
      code.op('adc aby', page).op('cmp imm', 0x80).op('rol acc').op('sta aby', page);
    }
  }
  code.op('txa').op('clc').op('adc imm', 7).op('tax').op('bcc', loop).op('iny').op('bne', loop);
  const end = code.at;
  code.op('jmp abs', end);
  return { ram: code.memory, end, video: 'pal', shows: false };
}
