// Which line of source is at an address. Source follows bytes: a line is wherever memory holds its code, and only then.
import type { DebugSymbol } from '../../../asm/debug-info';
import { hexWord } from '../../../bytes';
import { isInBasic, KERNAL_START } from '../../../machine/c64/roms';
import { RAM_SIZE } from '../../../machine/drive/drive';
import { builtInDos, builtInKernal } from '../../../machine/firmware/built-in';
import { ENTRY_POINTS } from '../../../machine/firmware/dos-entry-points';
import { ROM_START } from '../../../machine/firmware/types';
import { isDrive } from '../../rig/side';
import type { Processors } from '../processors';
import type { ProbeSet, Verdict } from '../probe-set';
import type { SourceLine, Side, SourceFile } from '../types';
import { CodeKnowledge } from './code-knowledge';
import { fit, Role, type Fit } from './fit';
import { FIRMWARE_FOLDER, firmwareProgram, memoryProgram } from './listings';
import type { Note } from './notes';
import { Program, type CodeLine, type ProgramInfo } from './program';

/** With this many agreeing bytes on both sides, a line that is at its own address has no rival. */
const BEYOND_DOUBT = 16;
/** How far after a user's label code may lie and still be named after it. */
const NOTE_REACH = 0x80;

export class CodeMap {
  readonly own: readonly Program[];
  readonly knowledge: CodeKnowledge;
  private readonly roms: Partial<Record<Side, Program>> = {};
  private readonly disassemblies: Program[] = [];
  /** Those before this one were made before the last note, and are not shown again. */
  private firstCurrent = 0;
  /** For each line that is watched, the addresses in a drive at which it has been seen, other than its own. */
  private readonly moved = new Map<Side, Map<CodeLine, Set<number>>>();

  constructor(
    private readonly processors: Processors,
    programs: readonly ProgramInfo[],
    private readonly canonical: (path: string) => string,
    notes?: readonly Note[],
  ) {
    this.knowledge = new CodeKnowledge(processors, notes);
    this.own = programs.map((info) => new Program(info));
  }

  /** The source of a side's ROM, if that is the built-in one. */
  rom(side: Side): Program | undefined {
    const { unit } = this.processors.get(side);
    if (unit ? unit.rom.kind !== 'built-in' : !this.processors.rig.c64?.basic) return undefined;
    return (this.roms[side] ??= firmwareProgram(unit ? builtInDos : builtInKernal, side));
  }

  /** The user's programs that may run on a side. */
  ownOn(side: Side): Program[] {
    return this.own.filter((program) => program.mayRunOn(side));
  }

  sources(): SourceFile[] {
    return this.all(FIRMWARE_FOLDER).flatMap(({ sources }) => [...sources.values()]);
  }

  source(path: string): SourceFile | undefined {
    return this.all(path).flatMap((program) => this.sourceIn(program, path) ?? [])[0];
  }

  rowsWithCode(path: string): number[] {
    return [...new Set(this.startsIn(path).map(({ place }) => place.line))].sort((a, b) => a - b);
  }

  /** The first row at or below this one that has code, and each copy of its first instruction. */
  codeFrom(path: string, row: number): { place: SourceLine; lines: CodeLine[] } | undefined {
    const below = this.startsIn(path).filter(({ place }) => place.line >= row);
    const first = below.reduce((least, { place }) => Math.min(least, place.line), Infinity);
    const found = below.filter(({ place }) => place.line === first);
    return found.length > 0 ? { place: found[0].place, lines: found.map(({ line }) => line) } : undefined;
  }

  /** The instructions that a label of the user's stands before. */
  linesLabelled(name: string): CodeLine[] {
    return this.own.flatMap((program) =>
      program.symbols
        .filter((symbol) => symbol.name === name && symbol.isLabel)
        .flatMap(({ place, value }) => {
          const there = program.byAddress.get(value) ?? [];
          const below =
            place && this.codeFrom(place.file, place.line)?.lines.filter((line) => line.program === program);
          if (!below) return there.filter(({ isCode }) => isCode);
          return below.some((line) => there.includes(line)) ? below.filter((line) => there.includes(line)) : below;
        }),
    );
  }

  /** A symbol of the user's, or else of a side's ROM. */
  symbol(side: Side, name: string): DebugSymbol | undefined {
    const named = ({ symbols }: Program): DebugSymbol[] => symbols.filter((symbol) => symbol.name === name);
    const rom = (): DebugSymbol[] => [this.rom(side)].flatMap((program) => (program ? named(program) : []));
    const own = this.ownOn(side).flatMap(named);
    const candidates = own.length > 0 ? own : rom();
    if (candidates.length < 2) return candidates.at(0);
    // Of local labels with one name, the nearest to the code in hand is meant.
    const { pc } = this.processors.get(side).cpu;
    return candidates.reduce((best, each) => (Math.abs(each.value - pc) < Math.abs(best.value - pc) ? each : best));
  }

  annotate(side: Side, address: number, note: Pick<Note, 'label' | 'comment'>): void {
    const listed = ({ side: own, byAddress }: Program): boolean => own === side && byAddress.has(address);
    const isCode =
      this.knowledge.executed(side).includes(address) || this.disassemblies.some(listed) || address >= 0x200;
    this.knowledge.annotate(side, address, isCode, note);
    this.firstCurrent = this.disassemblies.length;
  }

  /** The side whose memory a disassembly shows. */
  sideListedIn(path: string): Side | undefined {
    return this.disassemblies.find(({ sources }) => sources.has(path))?.side;
  }

  /** A label of the user's that has this value, if it is on this side. */
  labelAt(side: Side, address: number): string | undefined {
    const owner = !this.processors.rig.c64 || isDrive(side) === address < RAM_SIZE;
    const fits = ({ value, isLabel, isLocal }: DebugSymbol): boolean => value === address && isLabel && !isLocal;
    return owner ? this.ownOn(side).flatMap(({ symbols }) => symbols.filter(fits))[0]?.name : undefined;
  }

  /** The name of the routine that an address lies in. */
  routineAt(side: Side, address: number): string {
    const line = this.lineAt(side, address);
    const noted = [...this.knowledge.placed(side)].filter(
      ([at, { label }]) => label && at <= address && address - at < NOTE_REACH,
    );
    if (!line && noted.length > 0)
      return noted.reduce((best, each) => (each[0] > best[0] ? each : best))[1].label ?? '';
    const labels = this.processors.get(side).unit?.rom.labels ?? [];
    const known = isDrive(side) ? ENTRY_POINTS.find((entry) => entry.address === address) : undefined;
    if (known || (isDrive(side) && address >= ROM_START && !line))
      return (known ?? labels.findLast((label) => label.address <= address))?.name ?? hexWord(address);
    const programs = [...(line ? [line.program] : []), ...this.ownOn(side).filter(({ lines }) => lines.length === 0)];
    return programs.flatMap((program) => program.routineOf(line, address) ?? [])[0]?.name ?? hexWord(address);
  }

  /** The line of real source whose code is at an address. */
  lineAt(side: Side, address: number): CodeLine | undefined {
    const { peek } = this.processors.get(side);
    const inRom = isDrive(side)
      ? address >= ROM_START
      : address >= KERNAL_START && this.processors.rig.c64?.isRom(address);
    let best: (Fit & { line: CodeLine }) | undefined;
    const consider = (line: CodeLine): void => {
      const found = fit(line.stretch, line.offset, line.size, address, line.address !== address, peek);
      if (found && (!best || found.clear > best.clear || (found.clear === best.clear && found.score > best.score)))
        best = { ...found, line };
    };
    if (inRom) {
      const line = this.rom(side)?.byAddress.get(address)?.[0];
      if (line) return line;
    }
    const own = this.ownOn(side);
    for (const { byAddress } of own) byAddress.get(address)?.forEach(consider);
    if (!inRom && (!best || best.clear < BEYOND_DOUBT))
      for (const { byOpcode } of own) byOpcode.get(peek(address))?.forEach(consider);
    return best?.line;
  }

  /** The same, or else a line of a disassembly. Only the built-in BASIC, which is no 6502 code, has neither. */
  anyLineAt(side: Side, address: number): CodeLine | undefined {
    if (this.isInterpreter(side, address)) return undefined;
    const listed = (): CodeLine | undefined =>
      this.disassemblies
        .slice(this.firstCurrent)
        .flatMap((program) => (program.side === side ? (program.byAddress.get(address) ?? []) : []))
        .findLast((line) => this.isIntact(side, line));
    const known = this.lineAt(side, address) ?? listed();
    if (known) return known;
    this.disassemblies.push(
      memoryProgram(this.processors.get(side), this, address, (path) => this.source(path) !== undefined),
    );
    return listed();
  }

  isInterpreter(side: Side, address: number): boolean {
    const { c64 } = this.processors.rig;
    return side === 'c64' && c64?.basic !== undefined && isInBasic(address) && c64.isRom(address);
  }

  /** Calls `reached` when a processor arrives at this line, wherever it is. */
  watch(probes: ProbeSet, line: CodeLine, reached: (side: Side) => Verdict): void {
    const fixed = line.program.side;
    if (fixed)
      return probes.onExecute(fixed, line.address, () => (this.isIntact(fixed, line) ? reached(fixed) : undefined));
    const at = (side: Side, address: number): void =>
      probes.onExecute(side, address, () => (this.lineAt(side, address) === line ? reached(side) : undefined));
    for (const side of this.processors.sides.filter((each) => line.program.mayRunOn(each))) {
      if (!isDrive(side) || line.address < RAM_SIZE) at(side, line.address);
      if (!isDrive(side)) continue;
      const moved = this.moved.get(side) ?? new Map<CodeLine, Set<number>>();
      this.moved.set(side, moved);
      if (!moved.has(line)) moved.set(line, new Set(this.findMoved(side, line)));
      for (const address of moved.get(line) ?? []) at(side, address);
    }
  }

  /** Looks through the drives' RAM for the watched lines. True if one has come to an address that was not watched. */
  discoverMoves(): boolean {
    let discovered = false;
    for (const [side, moved] of this.moved)
      for (const [line, known] of moved)
        for (const address of this.findMoved(side, line, known)) discovered = Boolean(known.add(address));
    return discovered;
  }

  /** Where a line is now. */
  addressOf(side: Side, line: CodeLine): number | undefined {
    const addresses = [line.address, ...this.findMoved(side, line)];
    return addresses.find((address) => this.anyLineAt(side, address) === line);
  }

  private findMoved(side: Side, line: CodeLine, known?: ReadonlySet<number>): number[] {
    const ram = this.processors.get(side).unit?.drive.ram;
    if (!ram) return [];
    const { stretch, offset, size } = line;
    const found: number[] = [];
    const peek = (address: number): number => ram[address & (RAM_SIZE - 1)];
    if (stretch.roles[offset] !== Role.Opcode) return found;
    for (let at = ram.indexOf(stretch.bytes[offset]); at >= 0; at = ram.indexOf(stretch.bytes[offset], at + 1))
      if (at !== line.address && !known?.has(at) && fit(stretch, offset, size, at, true, peek)) found.push(at);
    return found;
  }

  private isIntact(side: Side, { stretch, offset, size, address }: CodeLine): boolean {
    const { peek } = this.processors.get(side);
    const same = stretch.bytes.subarray(offset, offset + size).every((byte, index) => peek(address + index) === byte);
    return same && fit(stretch, offset, size, address, false, peek) !== undefined;
  }

  /** The ROMs' sources are unpacked only for a path that may be theirs. */
  private all(path: string): Program[] {
    const roms = path.includes(FIRMWARE_FOLDER) ? this.processors.sides.flatMap((side) => this.rom(side) ?? []) : [];
    return [...this.own, ...roms, ...this.disassemblies];
  }

  private sourceIn({ sources }: Program, path: string): SourceFile | undefined {
    const wanted = this.canonical(path);
    return (
      sources.get(path) ??
      [...sources.values()].find((source) => !source.served && this.canonical(source.path) === wanted)
    );
  }

  private startsIn(path: string): { place: SourceLine; line: CodeLine }[] {
    return this.all(path).flatMap((program) => {
      const source = this.sourceIn(program, path);
      const lines = source ? program.lines.filter(({ isCode }) => isCode) : [];
      return lines.flatMap((line) =>
        line.starts.filter((place) => place.source === source).map((place) => ({ place, line })),
      );
    });
  }
}
