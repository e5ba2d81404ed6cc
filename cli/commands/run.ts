import type { Command } from 'commander';
import { HalftrackError, messageOf } from '../../core/errors';
import { screenRows } from '../../core/machine/c64/screen';
import { TIMINGS } from '../../core/machine/c64/standards';
import { Painter } from '../../core/machine/c64/vic/painter';
import { keyNamed, keysOf } from '../../core/workbench/debug/keys';
import { Rig } from '../../core/workbench/rig/rig';
import { drivesOf, loadDisk, loadLaunch } from '../../platform/launch';
import { LaunchFiles } from '../../platform/launch-files';
import { saveOutputs } from '../../platform/run-outputs';
import { runHeadless, type Action } from '../headless';
import { EXIT, print, warn } from '../output';
import { RunDisks } from '../run-disks';
import { addMachineOptions, collect, forUnit, keysOfFlags, type MachineFlags } from '../run-options';

interface RunFlags extends MachineFlags {
  save?: string[];
  sectors?: boolean;
  screen?: boolean;
}

/** `WHAT@SECONDS`. */
function timed(text: string, make: (what: string) => Action['act']): Action {
  const [, what, seconds] = /^(.*)@(\d+(?:\.\d+)?)$/s.exec(text) ?? [];
  if (!seconds) throw new HalftrackError(`"${text}" needs a time in seconds after an @, as in SPACE@10.`);
  return { at: Number(seconds) * 1e6, act: make(what) };
}

function printSectors(rig: Rig): void {
  for (const { drive, side, device } of rig.units)
    drive.mechanism.signals.sector.listen(({ track, sector, written }) => {
      if (!rig.rehearsing)
        print(`${written ? 'write' : 'read'} ${side === 'drive' ? '' : `${device}:`}${track}/${sector}`);
    });
}

async function run(flags: RunFlags): Promise<void> {
  const keys = keysOfFlags(flags);
  const files = new LaunchFiles(keys);
  const { setup, warnings } = loadLaunch(keys, files);
  const rig = new Rig(setup);
  const { autostart, c64 } = rig;
  if (!autostart && (flags.keys || flags.press.length > 0 || flags.screen))
    throw new HalftrackError('--keys, --press and --screen need a C64: give a host, only a disk, or --prompt.');
  const disks = drivesOf(keys).map(({ disk }, index) => new RunDisks(rig, rig.units[index], disk || undefined));
  const disksFor = (text: string): [RunDisks, string] => {
    const [device, path] = forUnit(text, rig.unit().device);
    return [disks[rig.units.indexOf(rig.unit(device))], path];
  };
  const press =
    (name: string, key = keyNamed(name)): Action['act'] =>
    () =>
      autostart?.typist.press(key);
  const swap = (text: string): Action['act'] => {
    const [own, path] = disksFor(text);
    const { bytes, format } = loadDisk(path, files);
    return own.prepareSwap(path, bytes, format);
  };
  const actions = [...flags.press.map((text) => timed(text, press)), ...flags.swap.map((text) => timed(text, swap))];
  const saves = (flags.save ?? []).map(disksFor);
  for (const [own, path] of saves) {
    const other = own.has(path) ? undefined : disks.find((each) => each.has(path))?.unit.device;
    if (other) throw new HalftrackError(`${path} is drive ${other}'s disk. Save that with --save ${other}=${path}.`);
  }
  if (flags.keys) autostart?.typist.type(keysOf(flags.keys.replaceAll('\\n', '\n')));
  if (flags.sectors) printSectors(rig);
  const painter = new Painter(c64?.timing ?? TIMINGS.pal);
  if (flags.screenshot) c64?.setPainter(painter);
  const transcript = !flags.screen && !flags.sectors;
  process.exitCode = await runHeadless(rig, {
    warnings,
    actions,
    cycles: flags.cycles,
    transcript,
    prompt: flags.prompt,
  });
  if (c64 && flags.screen) print(screenRows(c64).join('\n').trimEnd());
  // One file that cannot be written must not cost the others.
  rig.settle();
  const problems = saveOutputs(rig, keys, files, () => painter.frame);
  for (const [own, path] of saves) {
    try {
      own.save(path);
    } catch (error) {
      problems.push(messageOf(error));
    }
  }
  for (const text of problems) warn(`halftrack: ${text}`);
  if (problems.length > 0) process.exitCode = EXIT.findings;
}

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('run the debugger’s machine with no debugger; a C64 write to $D7FF ends it with that exit code');
  addMachineOptions(command)
    .option('--prompt', 'stay at READY. and type standard input there, line by line')
    .option('--printer <file>', 'a printer as unit 4, whose text goes to this file')
    .option('--screenshot <file.png>', 'save the C64’s last whole frame, however the run ends')
    .option('--save <[unit=]image>', 'save a drive’s disk afterwards', collect)
    .option('--sectors', 'print each sector that is read or written, and not what the C64 prints')
    .option('--screen', 'print the C64’s screen at the end, and not what it prints on the way')
    .action(run);
}
