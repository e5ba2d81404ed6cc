// The rows of VICE's test list that are for a plain C64 with the old CIA and the 6569 or 6567R8.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { C64Roms } from '../../core';
import { Painter } from '../../core/machine/c64/vic/painter';
import { commandsForProgram } from '../../core/workbench/rig/start-commands';
import { decodePng, differences } from './pictures';
import { runRig } from './rig';

const WANTED = /^\.\.\/(CPU|CIA|interrupts|VICII|general|C64)\/[^,]*,[^,]*\.prg,(exitcode|screenshot),/;
const UNWANTED = /cia-new|vicii-new|vicii-ntscold|mountcrt|,reu|expect:|4485/;
/** The limits in the list allow for the C64's start, but not for the drive's self-test before it. */
const START_SECONDS = 2;

export function c64Rows(testprogs: string) {
  const lines = readFileSync(join(testprogs, 'testbench', 'c64-testlist.in'), 'latin1').split(/\r?\n/);
  return lines
    .filter((line) => WANTED.test(line) && !UNWANTED.test(line))
    .map((line) => {
      const [path, program, kind, cycles, ...options] = line.split(',');
      const video = options.includes('vicii-ntsc') ? ('ntsc' as const) : ('pal' as const);
      const disk = options.find((option) => option.startsWith('mountd64:'))?.slice(9);
      const title = `${join(path, program).replace(/^\.\.[/\\]/, '')}${video === 'ntsc' ? ' (NTSC)' : ''}`;
      return { title, folder: join(testprogs, 'testbench', path), program, kind, cycles: Number(cycles), video, disk };
    });
}

/** Returns what is wrong, if anything, and the pictures if there are any. */
export function runRow(row: ReturnType<typeof c64Rows>[number], rom: Uint8Array, roms: C64Roms) {
  const read = (...name: string[]) => readFileSync(join(row.folder, ...name));
  const c64 = { commands: commandsForProgram(read(row.program)), roms, video: row.video, prompt: true };
  const { ending, fault, rig, screen } = runRig(
    { image: row.disk ? read(row.disk) : undefined, rom, c64 },
    row.cycles / 985_248 + START_SECONDS,
    ({ c64: machine }) => row.kind === 'screenshot' && machine!.setPainter(new Painter(machine!.timing)),
  );
  if (row.kind === 'exitcode')
    return { screen, rig, wrong: ending?.exitCode === 0 ? undefined : (fault ?? `exit code ${ending?.exitCode}`) };
  // Some programs end as soon as their picture has begun.
  rig.runTo(rig.momentAt(rig.cycles + 50_000));
  const names = [`${row.program}-6569.png`, `${row.program}-6567.png`].slice(
    row.video === 'pal' ? 0 : 1,
    row.video === 'pal' ? 1 : 2,
  );
  const name = [...names, `${row.program}.png`].find((each) => existsSync(join(row.folder, 'references', each)));
  if (!name) return { wrong: 'there is no reference picture' };
  const [ours, theirs] = [rig.c64!.vic.pipeline.painter!.frame, decodePng(read('references', name))];
  const found = differences(ours, theirs);
  return {
    ours,
    theirs,
    wrong:
      found.length > 0
        ? `${found.length} pixels differ, from ${found[0].join()} to ${found.at(-1)!.join()}`
        : undefined,
  };
}
