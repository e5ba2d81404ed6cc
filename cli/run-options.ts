// The options of `run` that describe a machine, and the launch keys that they stand for.
import { Option, type Command } from 'commander';
import { HalftrackError } from '../core/errors';
import { keyNamed, keysOf } from '../core/workbench/debug/keys';
import type { Script } from '../core/workbench/lab/trial';
import type { DriveKeys, LaunchKeys } from '../platform/launch';
import { parseNumber } from './commands/disk/arguments';

export interface MachineFlags extends Omit<LaunchKeys, 'rom' | 'rpm'> {
  drive?: string[];
  rom?: string[];
  rpm?: string[];
  protect?: string[];
  keys?: string;
  press: string[];
  swap: string[];
  cycles?: number;
}

export const collect = (value: string, all: string[] = []): string[] => [...all, value];

/** `9=VALUE` is for unit 9, and a value alone for the first drive. */
export function forUnit(text: string, first: number): [device: number, value: string] {
  const [, device, value] = /^(\d{1,3})=(.*)$/s.exec(text) ?? [];
  return device ? [Number(device), value] : [first, text];
}

export function keysOfFlags({ drive = [], rom = [], rpm = [], protect = [], ...keys }: MachineFlags): LaunchKeys {
  const { device: first = 8 } = keys;
  const drives: { -readonly [Key in keyof DriveKeys]: DriveKeys[Key] }[] = [{ device: first, disk: keys.disk }];
  for (const text of drive) {
    const [device, disk] = forUnit(text, NaN);
    if (Number.isNaN(device)) throw new HalftrackError(`"${text}" needs a unit, as in --drive 9=copy.d64.`);
    if (device === first && drives[0].disk === undefined) drives[0].disk = disk;
    else drives.push({ device, disk });
  }
  const find = (text: string): [(typeof drives)[number], string] => {
    const [device, value] = forUnit(text, first);
    const found = drives.find((each) => each.device === device);
    if (!found) throw new HalftrackError(`There is no drive ${device}. Add it with --drive ${device}=IMAGE.`);
    return [found, value];
  };
  for (const [each, file] of rom.map(find)) each.rom = [each.rom ?? [], file].flat();
  for (const [each, speed] of rpm.map(find)) each.rpm = Number(speed);
  for (const unit of protect) find(`${unit}=`)[0].writeProtect = true;
  return { ...keys, ...drives[0], drives: drives.slice(1) };
}

/** `WHAT@SECONDS`, with the time in microseconds. */
export function timed(text: string): { what: string; at: number } {
  const [, what, seconds] = /^(.*)@(\d+(?:\.\d+)?)$/s.exec(text) ?? [];
  if (!seconds) throw new HalftrackError(`"${text}" needs a time in seconds after an @, as in SPACE@10.`);
  return { what, at: Number(seconds) * 1e6 };
}

export function scriptOf(
  { keys = '', press, swap, device: first = 8 }: MachineFlags,
  read: (path: string) => Uint8Array,
): Required<Script> {
  return {
    keys: keysOf(keys.replaceAll('\\n', '\n')),
    presses: press.map(timed).map(({ what, at }) => ({ at, key: keyNamed(what) })),
    swaps: swap.map(timed).map(({ what, at }) => {
      const [device, path] = forUnit(what, first);
      return { at, device, image: read(path) };
    }),
  };
}

export function addMachineOptions(command: Command, withDisk = true): Command {
  if (withDisk)
    command.option('--disk <image>', 'default: a blank disk. With no program or host, its first file is run');
  return command
    .option('--drive <unit=image>', 'one more 1541, as in 9=copy.d64; 9= has a blank disk', collect)
    .option('--program <file>', 'drive code: a source, a .prg or a .bin')
    .option('--entry <label>', 'where to start the program')
    .option('--load-address <address>', 'where a .bin goes')
    .option('--symbols <file>', 'another assembler’s labels, for --entry', collect)
    .option('--host <file>', 'a .bas, a .prg or a source for the C64')
    .option('--disk-file <name>', 'the file on the disk to run')
    .option('--rom <[unit=]file>', 'your own drive ROM; twice for its halves', collect)
    .option('--c64-roms <folder>', 'your own KERNAL, BASIC and character ROMs')
    .option('--cycles <count>', 'give up after so many drive cycles, not counting its self-test', parseNumber)
    .option('--device <number>', 'the first drive’s, 8 to 11', parseNumber)
    .option('--rpm <[unit=]speed>', 'default: 300', collect)
    .option('--wobble <rpm>', 'how far the speed swings to either side; default: 0', Number)
    .option('--skew <turns>', 'how far each track starts after the one before; default: the disk’s own', Number)
    .option('--spin-up-time <ms>', 'how long the motor takes to reach its speed; default: 120', Number)
    .option('--step-time <ms>', 'how long the head takes for half a track; default: 1', Number)
    .option('--settle-time <ms>', 'how long it then reads nothing; default: 0', Number)
    .option('--line-delay <µs>', 'how long a level takes along the cable; default: 0.46', Number)
    .option('--clock-phase <µs>', 'how long after the drive the C64 is switched on; default: 500', Number)
    .option(
      '--seed <number>',
      'varies the disk’s angle, the wobble and the steps; default: 0, which does not',
      parseNumber,
    )
    .option('--write-protect', 'cover the notch in the first drive')
    .option('--protect <unit>', 'cover it in that drive', collect)
    .addOption(new Option('--video <standard>', 'default: pal').choices(['pal', 'ntsc']))
    .option('--keys <text>', 'type this, before standard input; \\n is RETURN')
    .option('--press <key@seconds>', 'hold a key or a joystick’s switch, as in SPACE@10 or JOY2-FIRE@10', collect, [])
    .option('--swap <[unit=]image@seconds>', 'change the disk', collect, []);
}
