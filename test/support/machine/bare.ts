// A C64 or a 1541 that starts straight into a test's program with no firmware, in Halftrack or in VICE's x64sc.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bus } from '../../../core/machine/bus/bus';
import { C64 } from '../../../core/machine/c64/c64';
import { TIMINGS, type VideoStandard } from '../../../core/machine/c64/standards';
import { Painter } from '../../../core/machine/c64/vic/painter';
import { Drive } from '../../../core/machine/drive/drive';
import { NOMINAL_MECHANICS } from '../../../core/machine/drive/mechanics';
import { scratchFolder } from '../cli';

export const C64_START = 0x8000;
export const C64_NOTES = { start: 0xc800, end: 0xd000 };
export const DRIVE_NOTES = { start: 0x200, end: 0x800 };
/** VICE's processor starts this many cycles into the first line. */
const RESET_CYCLES = 6;
const LONGEST = 30_000_000;

export interface C64Program {
  ram: Uint8Array;
  /** Where it is over, in a jump to itself. */
  end: number;
  video: VideoStandard;
  shows: boolean;
}

export function bareRoms() {
  const kernal = new Uint8Array(0x2000);
  kernal.set([C64_START, C64_START >> 8], 0x1ffc);
  const characters = Uint8Array.from({ length: 0x1000 }, (_, at) => (at * at * 29 + at * 7) >> 3);
  return { kernal, basic: new Uint8Array(0x2000), characters };
}

export const bareC64 = (video: VideoStandard = 'pal', bus = new Bus()) => new C64(TIMINGS[video], bus, 0, bareRoms());

export function runC64({ ram, end, video, shows }: C64Program, exact = false) {
  const c64 = bareC64(video);
  const { cpu } = c64;
  const painter = shows ? new Painter(c64.timing) : undefined;
  c64.ram.set(ram.subarray(2), 2);
  c64.setPainter(painter);
  cpu.clock = RESET_CYCLES;
  cpu.hooks.exact = exact;
  c64.settle();
  while (cpu.pc !== end && cpu.clock < LONGEST && !cpu.jammed) cpu.run(cpu.clock + 100);
  c64.settle();
  return { notes: c64.ram.slice(C64_NOTES.start, C64_NOTES.end), pixels: painter?.frame.pixels };
}

export function runDrive(rom: Uint8Array, end: number, exact = false) {
  const drive = new Drive(new Bus(), rom, 8, NOMINAL_MECHANICS);
  drive.cpu.hooks.exact = exact;
  while (drive.cpu.pc !== end && drive.clock < LONGEST) drive.runTo(drive.clock + 5000);
  return drive.ram.slice(DRIVE_NOTES.start, DRIVE_NOTES.end);
}

function inVice(vice: string, files: Record<string, Uint8Array>, options: string, commands: string[]) {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries({ ...bareRoms(), ...files })) writeFileSync(join(cwd, name), bytes);
  writeFileSync(join(cwd, 'commands'), [...commands, 'quit', ''].join('\n'));
  const roms = '-kernal ./kernal -basic ./basic -chargen ./characters';
  const args = `-default ${options} ${roms} -warp +sound -limitcycles ${LONGEST} -moncommands commands`.split(' ');
  spawnSync(join(vice, 'src', 'x64sc'), [...args, '-directory', join(vice, 'data')], {
    cwd,
    env: { ...process.env, HOME: cwd },
    stdio: 'ignore',
    timeout: 60_000,
  });
  return (name: string) => readFileSync(join(cwd, name));
}

const hex = (value: number) => value.toString(16);

/** A BMP of 4 or 8 bits to the pixel. */
function pixelsOf(bmp: Buffer) {
  const [start, width, height, depth] = [10, 18, 22, 28].map((at) => bmp.readUInt16LE(at));
  return Uint8Array.from({ length: width * height }, (_, at) => {
    const bit = ((height - 1 - Math.floor(at / width)) * width + (at % width)) * depth;
    return (bmp[start + (bit >> 3)] >> (8 - depth - (bit & 7))) & 15;
  });
}

export function runC64InVice(vice: string, { ram, end, video, shows }: C64Program) {
  const read = inVice(vice, { ram: ram.subarray(2) }, `-model ${video === 'pal' ? 'c64' : 'ntsc'} -drive8type 0`, [
    ...['bank ram', 'bload "ram" 0 2', `until ${hex(end)}`],
    ...[`bsave "notes" 0 ${hex(C64_NOTES.start)} ${hex(C64_NOTES.end - 1)}`, 'screenshot "picture.bmp" 0'],
  ]);
  return { notes: Uint8Array.from(read('notes')), pixels: shows ? pixelsOf(read('picture.bmp')) : undefined };
}

export function runDriveInVice(vice: string, rom: Uint8Array, end: number) {
  const read = inVice(vice, { rom }, '-model c64 -drive8type 1542 -drive8truedrive -drive8idle 0 -dos1541II ./rom', [
    ...['> 8000 4c 00 80', `until 8:${hex(end)}`],
    `bsave "notes" 0 8:${hex(DRIVE_NOTES.start)} 8:${hex(DRIVE_NOTES.end - 1)}`,
  ]);
  return Uint8Array.from(read('notes'));
}
