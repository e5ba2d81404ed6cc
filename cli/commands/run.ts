import type { Command } from 'commander';
import { HalftrackError, messageOf } from '../../core/errors';
import { screenRows } from '../../core/machine/c64/screen';
import { Session } from '../../core/workbench/debug/session';
import type { Rig } from '../../core/workbench/rig/rig';
import { drivesOf, loadDisk, loadLaunch } from '../../platform/launch';
import { LaunchFiles } from '../../platform/launch-files';
import { needsHistory, saveOutputs, type Outputs } from '../../platform/run-outputs';
import { runHeadless, type Action } from '../headless';
import { EXIT, print, warn } from '../output';
import { RunDisks } from '../run-disks';
import { addMachineOptions, collect, forUnit, keysOfFlags, scriptOf, timed, type MachineFlags } from '../run-options';

interface RunFlags extends MachineFlags, Pick<Outputs, 'loads' | 'profile' | 'listing'> {
  save?: string[];
  sectors?: boolean;
  screen?: boolean;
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
  const session = new Session(setup);
  const { rig } = session;
  const { autostart, c64 } = rig;
  if (!autostart && (flags.keys || flags.press.length > 0 || flags.screen))
    throw new HalftrackError('--keys, --press and --screen need a C64: give a host, only a disk, or --prompt.');
  const disks = drivesOf(keys).map(({ disk }, index) => new RunDisks(rig, rig.units[index], disk || undefined));
  const disksFor = (text: string): [RunDisks, string] => {
    const [device, path] = forUnit(text, rig.unit().device);
    return [disks[rig.units.indexOf(rig.unit(device))], path];
  };
  const script = scriptOf({ ...flags, swap: [] }, (path) => files.read(path));
  const actions: Action[] = [
    ...script.presses.map(({ at, key }) => ({ at, act: () => autostart?.typist.press(key) })),
    ...flags.swap.map(timed).map(({ what, at }) => {
      const [own, path] = disksFor(what);
      const { bytes, format } = loadDisk(path, files);
      return { at, act: own.prepareSwap(path, bytes, format) };
    }),
  ];
  const saves = (flags.save ?? []).map(disksFor);
  for (const [own, path] of saves) {
    const other = own.has(path) ? undefined : disks.find((each) => each.has(path))?.unit.device;
    if (other) throw new HalftrackError(`${path} is drive ${other}'s disk. Save that with --save ${other}=${path}.`);
  }
  if (flags.keys) session.edit(() => autostart?.typist.type(script.keys));
  if (flags.sectors) printSectors(rig);
  const transcript = !flags.screen && !flags.sectors;
  process.exitCode = await runHeadless(session, {
    records: needsHistory(flags),
    warnings,
    actions,
    cycles: flags.cycles,
    transcript,
    prompt: flags.prompt,
  });
  if (c64 && flags.screen) print(screenRows(c64).join('\n').trimEnd());
  // One file that cannot be written must not cost the others.
  const problems = saveOutputs(session, flags, files);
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
    .option('--report <file.json>', 'save the run’s loads, with where their time went')
    .option('--loads <folder>', 'save what each load has put in the C64, as programs')
    .option('--profile <file>', 'save where the drive’s code has spent its cycles')
    .option('--listing <file.asm>', 'save the code in the drive at the end, as source')
    .option('--labels <file>', 'labels and comments for that; default: IMAGE.labels.json')
    .option('--save <[unit=]image>', 'save a drive’s disk afterwards', collect)
    .option('--sectors', 'print each sector that is read or written, and not what the C64 prints')
    .option('--screen', 'print the C64’s screen at the end, and not what it prints on the way')
    .action(run);
}
