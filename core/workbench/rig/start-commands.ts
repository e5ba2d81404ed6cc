// What a person would type to start a program.
import { isBasicProgram } from '../../basic/inspect';
import { addressAfter, readProgram } from '../../basic/program';
import type { Disk } from '../../disk/disk';
import { dosName } from '../../disk/dos/directory';
import { readFile } from '../../disk/files/read';
import { HalftrackError } from '../../errors';
import type { StartCommand } from './autostart';

const BASIC_TEXT = 0x0801;
/** A program below here may start itself through a vector or the stack, which only a real LOAD brings about. */
const SYSTEM_END = 0x0334;

const loadAddress = (prg: Uint8Array): number => prg[0] | (prg[1] << 8);

/** As `LOAD"...",8` does, puts a program from another machine at the start of BASIC, and makes its links true. */
function movedToBasic(prg: Uint8Array): Uint8Array {
  const moved = Uint8Array.from(prg);
  const shift = BASIC_TEXT - loadAddress(prg);
  const setWord = (offset: number, value: number): void => moved.set([value & 0xff, value >> 8], offset);
  for (const line of readProgram(prg).lines) setWord(line.address - loadAddress(prg) + 2, addressAfter(line) + shift);
  setWord(0, BASIC_TEXT);
  return moved;
}

const runsAsBasic = (prg: Uint8Array): boolean => loadAddress(prg) <= BASIC_TEXT || isBasicProgram(prg);

export function commandsForProgram(prg: Uint8Array): StartCommand[] {
  if (prg.length < 3) throw new HalftrackError('The host program is empty.');
  if (isBasicProgram(prg) && loadAddress(prg) !== BASIC_TEXT - 1) return [{ prg: movedToBasic(prg), line: 'RUN' }];
  const end = loadAddress(prg) + prg.length - 2;
  return [{ prg, line: runsAsBasic(prg) && end > BASIC_TEXT ? 'RUN' : `SYS${loadAddress(prg)}` }];
}

/** A name that can be typed, with a wildcard for each character that cannot. */
function typeable(name: Uint8Array): string {
  return String.fromCharCode(...dosName(name)).replace(/[^ !%-)+\--9;<>A-Z]/g, '?') || '*';
}

/** The slot of the file that `LOAD"*"` finds. */
export function firstProgram(disk: Disk): number {
  const entry = disk.entries.find(({ type }) => type === 'PRG');
  if (!entry) throw new HalftrackError('The disk has no program to run. Name drive code or a host.');
  return entry.slot;
}

/** Loads and runs the file in a slot of the directory. */
export function commandsForDisk(disk: Disk, device: number, slot: number): StartCommand[] {
  const entry = disk.entry(slot);
  const isFirst = entry.type === 'PRG' && slot === firstProgram(disk);
  const prg = readFile(disk, slot).data;
  const name = isFirst ? '*' : typeable(entry.name);
  const fits = new RegExp(`^${name.replace(/[^\w ]/g, (char) => (char === '?' ? '[^]' : `\\${char}`))}$`);
  const found = disk.entries.find((other) => fits.test(String.fromCharCode(...dosName(other.name))));
  // The DOS would find another file of that name first.
  if (!isFirst && (found?.slot !== slot || entry.type !== 'PRG')) return commandsForProgram(prg);
  const relocates = isBasicProgram(prg) && Math.abs(loadAddress(prg) - BASIC_TEXT) > 1;
  const run = runsAsBasic(prg) || loadAddress(prg) < SYSTEM_END || prg.length < 3 ? 'RUN' : `SYS${loadAddress(prg)}`;
  return [{ line: `LOAD"${name}",${device}${relocates ? '' : ',1'}` }, { line: run }];
}
