// From the keys of a launch configuration, or the options of `halftrack run`, to a machine's setup.
import { assemble, type Assembly } from '../core/asm/assemble';
import { AssemblyError, formatDiagnostic } from '../core/asm/diagnostic';
import { blankDisk } from '../core/disk/blank';
import type { Disk } from '../core/disk/disk';
import { findFiles } from '../core/disk/files/match';
import { surfaceOf } from '../core/disk/recording';
import { within } from '../core/disk/wording';
import { HalftrackError } from '../core/errors';
import type { VideoStandard } from '../core/machine/c64/standards';
import type { Setup } from '../core/workbench/debug/session';
import {
  binaryOf,
  needsC64,
  setupFor,
  type Code,
  type DriveWithCode,
  type MachineOptions,
} from '../core/workbench/debug/setup';
import {
  CONDITION_KEYS,
  conditionsOf,
  type BusConditions,
  type DriveConditions,
} from '../core/workbench/rig/conditions';
import { isAssemblySource } from './assemble';
import { isBasicSource, readBasic } from './basic';
import { openImage } from './images';
import { canonicalPath, LaunchFiles } from './launch-files';
import { notesPath, readNotes } from './notes-file';
import { loadC64Roms, loadDriveRom } from './roms';
import { loadSymbols } from './symbols';

/** The keys that each drive has. */
export interface DriveKeys extends DriveConditions {
  readonly device?: number;
  readonly disk?: string;
  readonly rom?: string | readonly string[];
  readonly writeProtect?: boolean;
  readonly program?: string;
  readonly entry?: string | number;
  readonly loadAddress?: string | number;
  readonly symbols?: string | readonly string[];
}

/** package.json describes each. */
export interface LaunchKeys extends DriveKeys, BusConditions {
  /** A file of labels and comments. The default is the disk's name with `.labels.json` after it. */
  readonly labels?: string;
  readonly report?: string;
  /** Stop in this cycle of the first drive. */
  readonly stopAt?: number;
  readonly drives?: readonly DriveKeys[];
  /** A text names the file that gets what is printed. */
  readonly printer?: boolean | string;
  readonly prompt?: boolean;
  readonly screen?: boolean;
  readonly screenshot?: string;
  readonly diskFile?: string | number;
  readonly host?: string;
  readonly c64Roms?: string;
  readonly stopOnEntry?: boolean;
  readonly stopOnDriveCode?: boolean;
  readonly video?: VideoStandard;
  readonly keepWrites?: boolean;
  readonly realTime?: boolean;
  readonly cwd?: string;
  readonly noDebug?: boolean;
  /** From the extension: the files that it has unsaved or inside an image, and that it will save the drive's writes. */
  readonly contents?: Readonly<Record<string, string>>;
  readonly clientKeepsWrites?: boolean;
}

const KINDS: Record<string, readonly string[]> = {
  text: ['program', 'disk', 'host', 'c64Roms', 'cwd', 'video', 'screenshot', 'report', 'labels'],
  'text or a number': ['entry', 'loadAddress', 'diskFile'],
  'text or a list of texts': ['symbols', 'rom'],
  'a number': ['device', 'stopAt', ...CONDITION_KEYS],
  'true or false': ['stopOnEntry', 'stopOnDriveCode', 'writeProtect', 'keepWrites', 'realTime', 'prompt', 'screen'],
  'text, true or false': ['printer'],
};

function kindOf(value: unknown): string {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return 'a list of texts';
  return { string: 'text', number: 'a number', boolean: 'true or false' }[typeof value as string] ?? 'something else';
}

export function checkKeys(keys: LaunchKeys): void {
  for (const [kind, names] of Object.entries(KINDS)) {
    for (const name of names) {
      const value = keys[name as keyof LaunchKeys] ?? undefined;
      if (value !== undefined && !kind.includes(kindOf(value)))
        throw new HalftrackError(`"${name}" must be ${kind}, not ${JSON.stringify(value)}.`);
    }
  }
  const { drives = [] } = keys;
  if (!Array.isArray(drives) || drives.some((drive: DriveKeys | null) => drive?.device === undefined))
    throw new HalftrackError('"drives" must be a list such as [{ "device": 9, "disk": "copy.d64" }].');
  drives.forEach(checkKeys);
  if (keys.video && !['pal', 'ntsc'].includes(keys.video))
    throw new HalftrackError(`"video" must be pal or ntsc, not ${keys.video}.`);
}

function assembleSource(path: string, files: LaunchFiles, warnings: string[]): Assembly {
  const main = files.read(path);
  const assembly = assemble(path, (each) => (each === path ? main : files.sources(each)), {
    library: process.env.ACME,
  });
  if (!assembly.ok) throw new AssemblyError(assembly.diagnostics);
  warnings.push(...assembly.diagnostics.map(formatDiagnostic));
  return assembly;
}

function loadCode(name: string, role: 'program' | 'host', files: LaunchFiles, warnings: string[]): Code {
  const path = files.locate(name);
  const bytes = files.read(name);
  if (isBasicSource(path)) {
    if (role === 'program')
      throw new HalftrackError(`${path} is BASIC, which runs on the computer. Name it as the host.`);
    const { warnings: doubts, ...program } = readBasic(path, bytes);
    warnings.push(...doubts);
    return { ...program, path };
  }
  if (/\.(bin|raw)$/i.test(path)) return { bytes };
  const isBinary = /\.prg$/i.test(path) || (!isAssemblySource(path) && bytes.some((byte) => byte < 9));
  return isBinary ? { prg: bytes } : assembleSource(path, files, warnings);
}

export function loadDisk(name: string, files: LaunchFiles, bytes = files.read(name)): Disk {
  const disk = openImage(files.locate(name), bytes);
  within(name, () => disk.geometry.model === '1541' || surfaceOf(disk));
  return disk;
}

function slotOf(disk: Disk, wanted: string | number): number {
  const entry =
    typeof wanted === 'number' ? disk.entries.find(({ slot }) => slot === wanted) : findFiles(disk, wanted).at(0);
  if (!entry) throw new HalftrackError(`The disk has no file ${JSON.stringify(wanted)}.`);
  return entry.slot;
}

/** The first drive, then the further ones. */
export const drivesOf = (keys: LaunchKeys): DriveKeys[] => [keys, ...(keys.drives ?? [])];

const list = (names: string | readonly string[] = []): string[] => [names ?? []].flat().filter(Boolean);

function loadDrive(
  keys: DriveKeys,
  files: LaunchFiles,
  warnings: string[],
  host?: Code,
): DriveWithCode & { disk?: Disk } {
  const { entry, loadAddress, device, writeProtect } = keys;
  const disk = keys.disk ? loadDisk(keys.disk, files) : undefined;
  const program = keys.program ? loadCode(keys.program, 'program', files, warnings) : undefined;
  const binaries = [program, host].flatMap((code) => (code ? [binaryOf(code, loadAddress)] : []));
  const symbols = loadSymbols(list(keys.symbols), files, binaries);
  warnings.push(
    ...new Set(symbols.flatMap(({ sources = [] }) => sources.flatMap(({ warning }) => warning ?? []))),
    ...(disk?.warnings ?? []),
  );
  const rom = list(keys.rom).length > 0 ? loadDriveRom(list(keys.rom).map((name) => files.locate(name))) : undefined;
  return { program, symbols, entry, loadAddress, device, writeProtect, rom, disk, ...conditionsOf(keys) };
}

/** `image` stands for the first drive's disk. */
export function loadOptions(
  keys: LaunchKeys,
  files: LaunchFiles,
  image?: Uint8Array,
): { options: MachineOptions; warnings: string[] } {
  checkKeys(keys);
  const { video, prompt } = keys;
  if (!keys.host && !keys.disk && !image && !prompt && !drivesOf(keys).some(({ program }) => program))
    throw new HalftrackError('There is nothing to run. Name a program, a host or a disk.');
  if (keys.screenshot && !needsC64(keys))
    throw new HalftrackError('A screenshot needs a C64: give a host, only a disk, or the prompt.');
  const warnings: string[] = [];
  const blank = (): Disk => blankDisk({ name: 'halftrack', id: 'ht' });
  const host = keys.host ? loadCode(keys.host, 'host', files, warnings) : undefined;
  const { disk = image ? openImage('the disk', image) : blank(), ...first } = loadDrive(keys, files, warnings, host);
  const drives = (keys.drives ?? []).map((each) => {
    const {
      disk: own = blank(),
      device = 0,
      ...drive
    } = loadDrive({ ...each, rom: each.rom ?? keys.rom }, files, warnings);
    return { ...drive, device, image: own.bytes };
  });
  const options = {
    ...{ ...first, host, drives, video, prompt },
    image: disk.bytes,
    notes: readNotes(notesPath(keys, files), files),
    printer: Boolean(keys.printer),
    diskFile: keys.diskFile === undefined ? undefined : slotOf(disk, keys.diskFile),
    c64Roms: keys.c64Roms && needsC64(keys) ? loadC64Roms(files.locate(keys.c64Roms)) : undefined,
  };
  return { options, warnings };
}

export function loadLaunch(keys: LaunchKeys, files = new LaunchFiles(keys)): { setup: Setup; warnings: string[] } {
  const { options, warnings } = loadOptions(keys, files);
  return { setup: { ...setupFor(options), canonicalPath }, warnings };
}
