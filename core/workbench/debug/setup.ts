// What to debug, as bytes and debug info, and the machine that it calls for.
import type { DebugInfo } from '../../asm/debug-info';
import { isBasicProgram, sysEntry } from '../../basic/inspect';
import { readProgram } from '../../basic/program';
import { concatBytes } from '../../bytes';
import { Disk } from '../../disk/disk';
import { readFile } from '../../disk/files/read';
import { HalftrackError } from '../../errors';
import type { C64Roms } from '../../machine/c64/roms';
import type { VideoStandard } from '../../machine/c64/standards';
import { RAM_SIZE } from '../../machine/drive/drive';
import { BUFFERS } from '../../machine/firmware/memory-map';
import { commandsForDisk, commandsForProgram, firstProgram } from '../rig/start-commands';
import { conditionsOf, type BusConditions } from '../rig/conditions';
import type { DriveOptions } from '../rig/drive-unit';
import type { Segment } from '../rig/upload';
import type { Upload } from '../rig/upload-script';
import { checkAddress, evaluate } from './expression/evaluate';
import { parseExpression } from './expression/parse';
import type { Setup } from './session';
import type { Note } from './source/notes';
import type { ProgramInfo } from './source/program';

/** A program: what `assemble` gives, a .prg with its load address first, or plain bytes. BASIC may bring its text. */
export type Code =
  | { readonly prg: Uint8Array; readonly info?: DebugInfo; readonly path?: string; readonly text?: string }
  | { readonly bytes: Uint8Array };

/** A drive, and the code that is meant for it. */
export interface DriveWithCode extends DriveOptions {
  /** Drive code. With no host it is sent by `M-W` and started by `M-E`. */
  readonly program?: Code;
  /** A label or an address for that `M-E`. The default is its first byte. */
  readonly entry?: string | number;
  /** Where plain bytes go. The default is what the debug info says, or else $0300. */
  readonly loadAddress?: string | number;
  readonly symbols?: readonly ProgramInfo[];
}

export interface MachineOptions extends DriveWithCode, BusConditions {
  /** The user's labels and comments for code that has no source. */
  readonly notes?: readonly Note[];
  /** Further drives. The code of each is looked for in that drive alone. */
  readonly drives?: readonly (DriveWithCode & { readonly device: number })[];
  /** A printer as unit 4. */
  readonly printer?: boolean;
  /** The C64 stays at READY., and starts nothing unless `host` or `diskFile` names it. */
  readonly prompt?: boolean;
  /** A program for the C64. With neither this nor `program`, the C64 runs a file from the disk. */
  readonly host?: Code;
  /** That file's slot in the directory. The default is the first program. */
  readonly diskFile?: number;
  readonly c64Roms?: C64Roms;
  readonly video?: VideoStandard;
}

/** A `SYS` stub has no more lines than this. */
const STUB_LINES = 2;

function addressOf(what: string, text: string | number, programs: readonly ProgramInfo[] = []): number {
  const symbols = programs.flatMap(({ info }) => info.symbols);
  const scope = { peek: () => 0, valueOf: (name: string) => symbols.find((symbol) => symbol.name === name)?.value };
  try {
    return checkAddress(typeof text === 'number' ? text : evaluate(parseExpression(text), scope));
  } catch (error) {
    throw error instanceof HalftrackError ? new HalftrackError(`The ${what} is wrong: ${error.message}`) : error;
  }
}

export function binaryOf(code: Code, loadAddress: string | number = BUFFERS): Segment {
  if ('prg' in code) return { address: code.prg[0] | (code.prg[1] << 8), bytes: code.prg.subarray(2) };
  return { address: addressOf('load address', loadAddress), bytes: code.bytes };
}

/** Source is sent piece by piece, each to where it is to run, so that the gaps between them stay as they are. */
function segmentsOf(
  program: Code,
  loadAddress: string | number | undefined,
  symbols: readonly ProgramInfo[],
): Segment[] {
  const listed = symbols
    .flatMap(({ info }) => info.spans.map(({ address }) => address))
    .filter((address) => address < RAM_SIZE);
  const whole = binaryOf(program, loadAddress ?? (listed.length > 0 ? Math.min(...listed) : undefined));
  const spans = 'info' in program ? (program.info?.spans ?? []) : [];
  if (whole.bytes.length === 0) throw new HalftrackError('The program has no code.');
  if (spans.length === 0) return [whole];
  const segments: { address: number; end: number; parts: Uint8Array[] }[] = [];
  for (const span of spans) {
    const address = whole.address < RAM_SIZE ? (span.loadAddress ?? span.address) : span.address;
    if (segments.at(-1)?.end !== address) segments.push({ address, end: address, parts: [] });
    const segment = segments[segments.length - 1];
    segment.parts.push(span.bytes ?? new Uint8Array(span.size));
    segment.end += span.size;
  }
  return segments.map(({ address, parts }) => ({ address, bytes: concatBytes(parts) }));
}

function hostSetup(prg: Uint8Array, code?: Code): Pick<Setup, 'basic' | 'hostEntry'> {
  const text =
    code && 'text' in code && code.text !== undefined ? { path: code.path ?? 'host.bas', text: code.text } : undefined;
  if (!text && !isBasicProgram(prg)) return { hostEntry: prg[0] | (prg[1] << 8) };
  const hostEntry = sysEntry(prg);
  return !text && hostEntry !== undefined && readProgram(prg).lines.length <= STUB_LINES
    ? { hostEntry }
    : { basic: { text } };
}

const infoOf = (code?: Code): ProgramInfo[] => (code && 'info' in code && code.info ? [{ info: code.info }] : []);

function uploadOf({ program, entry, loadAddress, symbols = [] }: DriveWithCode): Upload | undefined {
  if (!program) return undefined;
  const segments = segmentsOf(program, loadAddress, symbols);
  const first = Math.min(...segments.map(({ address }) => address));
  return { segments, entry: addressOf('entry', entry ?? first, [...infoOf(program), ...symbols]) };
}

function hardwareOf({ image, rom, writeProtect, device, ...rest }: DriveOptions): DriveOptions {
  return { image, rom, writeProtect, device, ...conditionsOf(rest) };
}

/** Whether a C64 is the host. Otherwise a script sends the drive code. */
export function needsC64(
  options: Partial<Record<'host' | 'diskFile' | 'program', unknown>> & {
    prompt?: boolean;
    drives?: readonly { program?: unknown }[];
  },
): boolean {
  const hasCode = [options, ...(options.drives ?? [])].some(({ program }) => program);
  return Boolean(options.host || options.prompt) || options.diskFile !== undefined || !hasCode;
}

function c64Setup({ host, image, diskFile, prompt, device = 8, c64Roms: roms, video }: MachineOptions): Setup {
  const c64 = { roms, video, prompt };
  if (host) {
    if (!('prg' in host)) throw new HalftrackError('The host needs a load address. Give it as a .prg.');
    const setup = hostSetup(host.prg, host);
    return {
      ...setup,
      basic: setup.basic ?? (prompt ? {} : undefined),
      c64: { ...c64, commands: commandsForProgram(host.prg) },
    };
  }
  if (prompt && diskFile === undefined) return { basic: {}, c64: { ...c64, commands: [] } };
  if (!image) throw new HalftrackError('There is nothing to run. Give a program, a host or a disk.');
  const disk = Disk.open(image);
  const slot = diskFile ?? firstProgram(disk);
  return { ...hostSetup(readFile(disk, slot).data), c64: { ...c64, commands: commandsForDisk(disk, device, slot) } };
}

export function setupFor(options: MachineOptions): Setup {
  const { program, host, symbols = [], drives = [], printer } = options;
  const withC64 = needsC64(options);
  const owned = (owner: ProgramInfo['owner'], infos: readonly ProgramInfo[]): ProgramInfo[] =>
    infos.map((info) => ({ ...info, owner }));
  return {
    ...hardwareOf(options),
    printer,
    notes: options.notes,
    drives: drives.map((drive) => ({
      ...hardwareOf(drive),
      device: drive.device,
      upload: withC64 ? undefined : uploadOf(drive),
    })),
    programs: [
      // A host may send its code to any drive.
      ...owned(withC64 ? undefined : 'drive', [...infoOf(program), ...infoOf(host), ...symbols]),
      ...drives.flatMap((drive) => owned(`drive${drive.device}`, [...infoOf(drive.program), ...(drive.symbols ?? [])])),
    ],
    ...(withC64 ? c64Setup(options) : { upload: uploadOf(options) }),
  };
}
