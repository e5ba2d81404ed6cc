// Boots a disk, presses keys whenever it falls quiet, and notes what it has done.
import { createHash } from 'node:crypto';
import { Disk, readFile } from '../../core';
import type { KeyName } from '../../core/machine/c64/keyboard';
import type { C64Roms } from '../../core/machine/c64/roms';
import { Rig } from '../../core/workbench/rig/rig';
import { commandsForDisk, firstProgram } from '../../core/workbench/rig/start-commands';

/** In emulated seconds. */
const LIMIT = 100;
const QUIET = 4;
const KEYS: KeyName[] = ['SPACE', 'RETURN', 'JOY2 FIRE', '1', 'SPACE'];
/** A first file of more blocks than this is put into memory, since a plain LOAD of it would take most of the time. */
const LONGEST_LOAD = 12;
/** The genuine DOS reads a file's next block before it is asked for. */
const READ_AHEAD = 1;
const SAMPLES_A_SECOND = 20;
const LOAD_POINTER = 0xae;
const KEYS_IN_BUFFER = 0xc6;

export interface Outcome {
  /** `ready` and `error` are BASIC's prompt; `quiet` is a program that runs on; `busy` is one that was still loading. */
  end: 'ready' | 'error' | 'quiet' | 'busy' | 'jam' | 'unserved';
  /** Those outside the directory's track, in the order in which they were first read. */
  sectors: string[];
  /** A digest of each file that is new or changed. */
  written: string[];
  printed: string;
  /** The pages of RAM in which the C64 was seen in its last seconds. */
  pages: number[];
  /** What the user was told. */
  messages: string[];
}

function filesOf(image: Uint8Array) {
  const disk = Disk.open(image);
  return disk.entries.map(({ slot, name }) =>
    createHash('sha256').update(name).update(readFile(disk, slot).data).digest('hex').slice(0, 8),
  );
}

/**
 * The disk has a program that `LOAD"*"` finds. A converted GEOS file has that type too, and is none. Nor is a file that
 * loads over LOAD's own pointer.
 */
export function hasProgram(image: Uint8Array) {
  const disk = Disk.open(image);
  const entry = disk.entries.find(({ type }) => type === 'PRG');
  const data = Buffer.from(entry ? readFile(disk, entry.slot).data : []);
  if (data.length <= 2 || data.subarray(0, 64).includes('formatted GEOS file')) return false;
  const start = data.readUInt16LE(0);
  return start > LOAD_POINTER || start + data.length - 2 <= LOAD_POINTER;
}

function commandsFor(image: Uint8Array) {
  const disk = Disk.open(image);
  const slot = firstProgram(disk);
  const prg = readFile(disk, slot).data;
  const end = prg[0] + prg[1] * 256 + prg.length - 2;
  const isPlain = prg[0] === 1 && prg[1] === 8 && end < 0xd000 && prg.length > LONGEST_LOAD * 254;
  return isPlain ? [{ line: 'OPEN1,8,0,"*":CLOSE1' }, { prg, line: 'RUN' }] : commandsForDisk(disk, 8, slot);
}

export function boot(
  image: Uint8Array,
  roms?: { rom?: Uint8Array; c64Roms?: C64Roms; rpm?: number },
  look?: (rig: Rig) => void,
): Outcome {
  const rig = new Rig({
    image,
    rom: roms?.rom,
    rpm: roms?.rpm,
    c64: { commands: commandsFor(image), roms: roms?.c64Roms },
  });
  const [autostart, c64] = [rig.autostart!, rig.c64!];
  const [sectors, messages, keys, pages] = [new Set<string>(), [] as string[], [...KEYS], [] as number[]];
  let [printed, activeAt] = ['', 0];
  let end: Outcome['end'] | undefined;
  const finish = (how: Outcome['end']) => ((end ??= how), rig.halt());
  rig.signals.ended.listen(({ ending }) => finish(ending.exitCode === 0 ? 'ready' : 'error'));
  rig.signals.fault.listen(({ kind, text }) => {
    messages.push(text);
    if (kind === 'rom' || kind === 'jam') finish(kind === 'rom' ? 'unserved' : 'jam');
  });
  autostart.signals.printed.listen((text) => (printed += printed.length < 400 ? text : ''));
  rig.drive.mechanism.signals.sector.listen(({ track, sector }) => {
    if (sectors.has(`${track}/${sector}`)) return;
    sectors.add(`${track}/${sector}`);
    activeAt = rig.cycles;
  });
  look?.(rig);
  while (!end) {
    // An odd step, so that the samples do not keep time with the picture.
    rig.runTo(rig.momentAt(rig.cycles + 1e6 / SAMPLES_A_SECOND + 1237));
    pages.push(c64.isRom(c64.cpu.pc) ? 0 : c64.cpu.pc >> 8);
    if (!autostart.started && sectors.size === 0) activeAt = rig.cycles;
    if (rig.cycles > LIMIT * 1e6) finish('busy');
    if (rig.cycles - activeAt < QUIET * 1e6) continue;
    activeAt = rig.cycles;
    const key = keys.shift();
    // BASIC that has left the last key in the buffer is at work, and would find the next one at READY.
    const atWork = c64.ram[KEYS_IN_BUFFER] > 0 && pages.slice(-SAMPLES_A_SECOND).every((page) => page === 0);
    if (!key) finish(autostart.failed === undefined ? 'quiet' : autostart.failed ? 'error' : 'ready');
    else if (!atWork) autostart.typist.press(key);
  }
  const [before, after] = [filesOf(image), filesOf(rig.units[0].disk()!.image)];
  return {
    end,
    sectors: [...sectors].filter((place) => !place.startsWith('18/')),
    written: after.filter((file) => !before.includes(file)),
    printed,
    pages: [...new Set(pages.slice(-QUIET * SAMPLES_A_SECOND))],
    messages,
  };
}

/** How two boots differ, if they do. Of a run that was cut off, only what both have had time for counts. */
export function difference(ours: Outcome, genuine: Outcome) {
  const cut = [ours.end, genuine.end].includes('busy') && !/jam|unserved/.test(ours.end);
  if (!cut && ours.end !== genuine.end) return `ends ${ours.end}, not ${genuine.end}`;
  const [fewer, more] = [ours.sectors, genuine.sectors].sort((a, b) => a.length - b.length);
  const strange = fewer.filter((place) => !more.includes(place)).length;
  if (
    cut
      ? strange > fewer.length / 10 || fewer.length < more.length * 0.7
      : strange > 0 || fewer.length < more.length - READ_AHEAD
  )
    return `reads ${ours.sectors.length} sectors, not ${genuine.sectors.length}, with ${strange} apart`;
  if (cut) return undefined;
  if (ours.written.join() !== genuine.written.join()) return 'writes other files';
  if (ours.end === 'quiet' && !ours.pages.some((page) => genuine.pages.includes(page))) return 'ends in other code';
  // Numbers may be times or come by chance, and the greeting has another name in it.
  const words = ({ printed }: Outcome) => printed.replace(/commodore|halftrack|[^a-z]/gi, '').slice(0, 120);
  const [shorter, longer] = [words(ours), words(genuine)].sort((a, b) => a.length - b.length);
  return (ours.end === 'quiet' ? longer.startsWith(shorter) : longer === shorter) ? undefined : 'prints other text';
}

/**
 * A loader that takes sectors as they come looks into others on its way, and which ones hangs on how the disk stands.
 * This leaves out those that the genuine runs disagree on, and from ours as many on the same tracks.
 */
export function differenceBesidesChance(ours: Outcome, genuine: Outcome[]) {
  const isSteady = (place: string) => genuine.every(({ sectors }) => sectors.includes(place));
  const byChance = ({ sectors }: Outcome) => sectors.filter((place) => !isSteady(place));
  const tracksOf = (run: Outcome) =>
    byChance(run)
      .map((place) => parseInt(place))
      .join();
  const steady = (run: Outcome) => ({ ...run, sectors: run.sectors.filter(isSteady) });
  const alike = genuine.find((run) => run.end !== 'busy' && tracksOf(run) === tracksOf(ours));
  return alike ? difference(steady(ours), steady(alike)) : difference(ours, genuine[0]);
}
