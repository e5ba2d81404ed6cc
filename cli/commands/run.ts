import { Option, type Command } from 'commander';
import { formatOfName } from '../../core/disk/image/medium';
import { HalftrackError } from '../../core/errors';
import { screenRows } from '../../core/machine/c64/screen';
import { keyNamed, keysOf } from '../../core/workbench/debug/keys';
import { Rig } from '../../core/workbench/rig/rig';
import { saveFile } from '../../platform/files';
import { saveNewImage } from '../../platform/images';
import { loadDisk, loadLaunch, type LaunchKeys } from '../../platform/launch';
import { LaunchFiles } from '../../platform/launch-files';
import { runHeadless, type Action } from '../headless';
import { print } from '../output';
import { isSameFile } from './disk/create';
import { parseNumber } from './disk/arguments';

interface RunOptions extends LaunchKeys {
  cycles?: number;
  save?: string;
  sectors?: boolean;
  screen?: boolean;
  keys?: string;
  press: string[];
  swap: string[];
}

const collect = (value: string, all: string[] = []): string[] => [...all, value];

/** `WHAT@SECONDS`. */
function timed(text: string, make: (what: string) => Action['act']): Action {
  const [, what, seconds] = /^(.*)@(\d+(?:\.\d+)?)$/s.exec(text) ?? [];
  if (!seconds) throw new HalftrackError(`"${text}" needs a time in seconds after an @, as in SPACE@10.`);
  return { at: Number(seconds) * 1e6, act: make(what) };
}

function save(rig: Rig, path: string, source?: string): void {
  const { format = rig.slot.recording?.disk.format } = formatOfName(path);
  const disk = rig.disk(format === 'g64' ? 'g64' : 'same');
  const original = rig.slot.recording?.disk;
  if (!disk || !original) throw new HalftrackError('There is no disk in the drive to save.', 'refused');
  if (format !== 'g64' && format !== original.format)
    throw new HalftrackError(
      `The disk can be saved as a ${original.format.toUpperCase()} or a G64, not as ${path}.`,
      'refused',
    );
  if (disk.losses.length > 0) {
    const other = `${path.replace(/\.d64(\.gz)?$/i, '')}-written.g64`;
    saveFile(other, rig.disk('g64')?.image ?? disk.image);
    throw new HalftrackError(
      `A D64 cannot hold what the drive wrote. ${disk.losses.join(' ')} The disk is saved as ${other}.`,
      'refused',
    );
  }
  if (source && isSameFile(source, path)) saveFile(path, disk.image, { expected: original.bytes });
  else if (original.gzipped && format === original.format) saveFile(path, disk.image);
  else saveNewImage(path, disk.image);
}

async function run(options: RunOptions): Promise<void> {
  const { setup, warnings } = loadLaunch(options);
  const rig = new Rig(setup);
  const { autostart, c64 } = rig;
  if (!autostart && (options.keys || options.press.length > 0 || options.screen))
    throw new HalftrackError('--keys, --press and --screen need a C64: give a host, or only a disk.');
  const actions = [
    ...options.press.map((text) =>
      timed(
        text,
        (name, key = keyNamed(name)) =>
          () =>
            autostart?.typist.press(key),
      ),
    ),
    ...options.swap.map((text) =>
      timed(
        text,
        (name, { bytes } = loadDisk(name, new LaunchFiles({}))) =>
          () =>
            rig.swapDisk(bytes),
      ),
    ),
  ];
  if (options.keys) autostart?.typist.type(keysOf(options.keys.replaceAll('\\n', '\n')));
  if (options.sectors)
    rig.drive.mechanism.signals.sector.listen(({ track, sector, written }) =>
      print(`${written ? 'write' : 'read'} ${track}/${sector}`),
    );
  process.exitCode = await runHeadless(rig, {
    warnings,
    actions,
    cycles: options.cycles,
    transcript: !options.screen && !options.sectors,
  });
  if (c64 && options.screen) print(screenRows(c64).join('\n').trimEnd());
  if (options.save) save(rig, options.save, options.swap.length === 0 ? options.disk : undefined);
}

export function registerRun(program: Command): void {
  program
    .command('run')
    .description('run the debugger’s machine with no debugger; a C64 write to $D7FF ends it with that exit code')
    .option('--disk <image>', 'default: a blank disk. With no program or host, its first file is run')
    .option('--program <file>', 'drive code: a source, a .prg or a .bin')
    .option('--entry <label>', 'where to start the program')
    .option('--load-address <address>', 'where a .bin goes')
    .option('--symbols <file>', 'another assembler’s labels, for --entry', collect)
    .option('--host <file>', 'a .bas, a .prg or a source for the C64')
    .option('--disk-file <name>', 'the file on the disk to run')
    .option('--rom <file>', 'your own drive ROM; twice for its halves', collect)
    .option('--c64-roms <folder>', 'your own KERNAL, BASIC and character ROMs')
    .option('--cycles <count>', 'give up after so many drive cycles, not counting its self-test', parseNumber)
    .option('--save <image>', 'save the disk afterwards')
    .option('--device <number>', '8 to 11', parseNumber)
    .option('--rpm <speed>', 'default: 300', Number)
    .option('--write-protect', 'cover the notch')
    .addOption(new Option('--video <standard>', 'default: pal').choices(['pal', 'ntsc']))
    .option('--keys <text>', 'type this, before standard input; \\n is RETURN')
    .option('--press <key@seconds>', 'hold a key down, as in SPACE@10', collect, [])
    .option('--swap <image@seconds>', 'change the disk', collect, [])
    .option('--sectors', 'print each sector that is read or written, and not what the C64 prints')
    .option('--screen', 'print the C64’s screen at the end, and not what it prints on the way')
    .action(run);
}
