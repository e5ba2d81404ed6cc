// Source for code that has none of the user's: that of the built-in ROMs, and disassemblies of memory.
import { disassemble } from '../../../asm/disassemble';
import { hexWord } from '../../../bytes';
import { HalftrackError } from '../../../errors';
import { IO_START, KERNAL_START } from '../../../machine/c64/roms';
import { openFrames } from '../../../machine/cpu/frames';
import { RAM_SIZE, ROM_AREA } from '../../../machine/drive/drive';
import { sourceOf, type Firmware } from '../../../machine/firmware/built-in';
import { BUFFERS, JOB_BLOCKS, JOB_SLOTS } from '../../../machine/firmware/memory-map';
import { TABLES } from '../../../machine/firmware/dos-entry-points';
import { ROM_START, type RomLabel } from '../../../machine/firmware/types';
import { DRIVE_LABELS, driveLabel } from '../../addresses';
import { isDrive } from '../../rig/side';
import type { Processor } from '../processor';
import type { Side } from '../types';
import type { CodeKnowledge } from './code-knowledge';
import { Program } from './program';

export const FIRMWARE_FOLDER = 'firmware/';
/** How much of the C64's memory one disassembly shows. */
const WINDOW = 0x1000;

export function firmwareProgram(firmware: Firmware, side: Side): Program {
  const { texts, spans, symbols } = sourceOf(firmware);
  const start = isDrive(side) ? ROM_START : KERNAL_START;
  const origin = isDrive(side) ? 'built-in DOS' : 'built-in KERNAL';
  const moved = <T extends { file: string }>(place: T): T => ({ ...place, file: FIRMWARE_FOLDER + place.file });
  return new Program({
    side,
    sources: Object.entries(texts).map(([file, text]) => ({
      path: FIRMWARE_FOLDER + file,
      served: { text, origin, language: 'asm' },
    })),
    info: {
      spans: spans.map((span) => ({
        ...moved(span),
        callers: span.callers?.map(moved),
        bytes: firmware.bytes.subarray(span.address - start, span.address - start + span.size),
      })),
      symbols: symbols.map((symbol) => ({ ...symbol, place: symbol.place && moved(symbol.place) })),
    },
  });
}

/** Knows the user's labels. */
interface Labels {
  readonly knowledge: CodeKnowledge;
  labelAt(side: Side, address: number): string | undefined;
}

/** The text and the lines of a disassembly of a range. */
function disassembleMemory(
  processor: Processor,
  code: Labels,
  start: number,
  end: number,
  more: readonly number[] = [],
): ReturnType<typeof disassemble> {
  const { side, unit, title } = processor;
  const [notes, variables] = [code.knowledge.placed(side), code.knowledge.variables(side)];
  // A name of the DOS's would mislead on a variable that the code has for itself.
  const isOwn = (address: number): boolean =>
    address < RAM_SIZE &&
    (unit?.watch.isTakenOver === true || (variables.has(address) && address >= JOB_BLOCKS + JOB_SLOTS * 2));
  const known = new Map(unit ? [...DRIVE_LABELS, ...unit.rom.labels].map((label) => [label.address, label]) : []);
  const labelOf = (address: number): RomLabel | undefined =>
    !unit || isOwn(address) ? undefined : (known.get(address) ?? (start < ROM_AREA ? driveLabel(address) : undefined));
  const started = unit ? [...unit.watch.entries.keys()].filter((address) => unit.watch.entries[address]) : [];
  const frames = openFrames(processor.cpu).flatMap(({ target, from }) => [target, from]);
  const routines = (unit?.rom.labels ?? [])
    .filter(({ name }) => !TABLES.some((table) => table.name === name))
    .map(({ address }) => address);
  const where = unit ? (start >= ROM_AREA ? unit.rom.name : `${title}'s RAM`) : "the C64's memory";
  return disassemble(processor.read(start, end - start), start, {
    title: [`${hexWord(start)}-${hexWord(end - 1)} of ${where}, disassembled.`],
    hints: [...more, processor.cpu.pc, ...frames],
    entries: [...started, ...routines],
    executed: unit && start < RAM_SIZE ? code.knowledge.executed(side) : undefined,
    named: [...notes].flatMap(([address, { label }]) => (label ? [address] : [])),
    nameOf: (address) => notes.get(address)?.label ?? code.labelAt(side, address) ?? labelOf(address)?.name,
    describe: (address) => (notes.has(address) ? undefined : labelOf(address)?.description),
    comment: (address) => notes.get(address)?.comment,
  });
}

function regionOf(side: Side, address: number): [start: number, end: number] {
  if (isDrive(side) && address >= ROM_START) return [ROM_START, 0x10000];
  if (isDrive(side)) return [address & -RAM_SIZE, (address & -RAM_SIZE) + RAM_SIZE];
  const [least, most] =
    address < IO_START ? [0, IO_START] : address < KERNAL_START ? [IO_START, KERNAL_START] : [KERNAL_START, 0x10000];
  const start = Math.max(least, (address & 0xff00) - WINDOW / 2);
  return [start, Math.min(most, start + WINDOW)];
}

/** A disassembly of the memory around an address, as it is now. */
export function memoryProgram(
  processor: Processor,
  code: Labels,
  address: number,
  isTaken: (path: string) => boolean,
): Program {
  const { side, unit } = processor;
  const [start, end] = regionOf(side, address);
  const { text, spans } = disassembleMemory(processor, code, start, end, [address]);
  const drive = side.replace('drive', 'Drive ').trim();
  const name = unit ? `${drive} ${start >= ROM_START ? 'ROM' : 'RAM'}` : `C64 ${hexWord(start)}`;
  let path = `${name}.asm`;
  for (let serial = 2; isTaken(path); serial++) path = `${name} (${serial}).asm`;
  return new Program({
    side,
    sources: [{ path, served: { text, origin: 'disassembled', language: 'asm' } }],
    info: { spans: spans.filter(({ isCode }) => isCode).map((span) => ({ ...span, file: path })), symbols: [] },
  });
}

/** The drive's buffers as source, and the pages below them too if code has been started there. */
export function uploadedCode(processor: Processor, code: Labels): string {
  const first = processor.unit?.watch.entries.indexOf(1) ?? -1;
  if (first < 0) throw new HalftrackError(`No code has been started in ${processor.title} yet.`, 'refused');
  const lowest = Math.min(BUFFERS, first, processor.cpu.pc, ...code.knowledge.executed(processor.side));
  return disassembleMemory(processor, code, lowest & 0xff00, RAM_SIZE).text;
}
