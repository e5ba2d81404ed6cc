// VICE, from the built source tree that HALFTRACK_VICE names.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { processSeconds, scratch, timesOf } from './product';
import { median } from './row';

export const VICE = process.env.HALFTRACK_VICE;

const PAL_HZ = 985_248;
/** VICE's exit code at `-limitcycles`. */
const TIME_IS_UP = 1;
/** Both runs end within the LOAD. Their difference leaves out VICE's start. */
const SECONDS = { short: 10, long: 110 };

export function runVice(program: string, args: string[]): void {
  const env = { ...process.env, HOME: scratch };
  const { error } = spawnSync(join(VICE ?? '', 'src', program), args, { cwd: scratch, env, stdio: 'ignore' });
  if (error) throw error;
}

function machineFor(image: string, keys: string, seconds: number): string[] {
  return [
    ...['-default', '+logcolorize', '-directory', join(VICE ?? '', 'data'), '-warp', '-sounddev', 'dummy'],
    ...['-drive8type', '1542', '-drive8truedrive', '-8', image, '-keybuf', keys, '-limitcycles', `${seconds * PAL_HZ}`],
  ];
}

/** How long an emulator takes to load and run a disk's first file for so many emulated seconds. */
export const viceSeconds = (emulator: 'x64' | 'x64sc', image: string, seconds: number): number =>
  processSeconds(join(VICE ?? '', 'src', emulator), machineFor(image, 'load"*",8,1\\nrun\\n', seconds), [TIME_IS_UP]);

/** How many times real time an emulator runs at in warp, while it loads a disk's first file with true drive emulation. */
export async function viceSpeed(emulator: 'x64' | 'x64sc', image: string): Promise<number | undefined> {
  if (!VICE) return undefined;
  const timeFor = async (seconds: number): Promise<number> =>
    median(await timesOf(3, () => runVice(emulator, machineFor(image, 'load"*",8,1\\n', seconds))));
  return ((SECONDS.long - SECONDS.short) * 1000) / ((await timeFor(SECONDS.long)) - (await timeFor(SECONDS.short)));
}
