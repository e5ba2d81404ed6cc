// Where a run has spent its cycles, which lines it has reached, and what it has used of the DOS.
import { decode, formatInstruction } from '../../../asm/instruction';
import { hexWord } from '../../../bytes';
import { RAM_SIZE, ROM_AREA } from '../../../machine/drive/drive';
import { BUFFERS } from '../../../machine/firmware/memory-map';
import { mayCall, mayRead } from '../../../machine/firmware/dos-entry-points';
import { holdsFrame } from '../../../machine/cpu/frames';
import { isDrive } from '../../rig/side';
import { driveLabel } from '../../addresses';
import { replay } from '../motion/back';
import type { Session } from '../session';
import type { CodeLine } from '../source/program';
import type { ProbeSet } from '../probe-set';
import type { Side, Work } from '../types';

export interface LineProfile {
  readonly path: string;
  readonly line: number;
  /** How often it ran, and the cycles of its own instructions. */
  count: number;
  cycles: number;
}

/** An instruction in a drive's RAM, or a routine there with the cycles of its own instructions. */
export interface AddressProfile {
  readonly side: Side;
  readonly address: number;
  /** A label, or the instruction. */
  name: string;
  /** How often it ran, or was entered. */
  count: number;
  cycles: number;
}

export interface Dependency {
  readonly address: number;
  readonly use: 'calls' | 'reads' | 'writes';
  readonly name?: string;
  /** For the ROM: the built-in DOS has it too. */
  readonly promised?: boolean;
  count: number;
}

export interface Profile {
  /** The first drive's cycles in all, and those spent in RAM. */
  readonly cycles: number;
  readonly ramCycles: number;
  /** Every line of the user's that has code, run or not. */
  readonly lines: readonly LineProfile[];
  /** These two need no source. Each is in order of cycles. */
  readonly addresses: readonly AddressProfile[];
  readonly routines: readonly AddressProfile[];
  readonly dependencies: readonly Dependency[];
}

const [JSR, RTI, RTS] = [0x20, 0x40, 0x60];
const RETURNS = [RTI, RTS];
/** Drive code has little room for a stack, so a routine begins wherever a call or a jump leads. */
const JUMPS = [JSR, RTS, 0x4c, 0x6c];

class Profiler {
  ramCycles = 0;
  readonly tallies = new Map<CodeLine, { count: number; cycles: number }>();
  readonly addresses = new Map<number, AddressProfile>();
  readonly routines = new Map<number, AddressProfile>();
  /** For each drive, the routine in hand, and by the stack pointer those that have called another. */
  private readonly calls = new Map<Side, { routine?: AddressProfile; callers: (AddressProfile | undefined)[] }>();
  readonly dependencies = new Map<string, Dependency>();
  /** The drive's addresses that its program has written, whose value it therefore does not owe to the DOS. */
  private readonly written = new Map<Side, Set<number>>();

  constructor(private readonly session: Session) {}

  arm(probes: ProbeSet): void {
    for (const side of this.session.sides) {
      if (isDrive(side) || this.session.code.own.length > 0) this.follow(probes, side);
      if (isDrive(side)) this.followAccesses(probes, side);
      if (isDrive(side)) this.followAddresses(probes, side);
    }
    this.session.code.knowledge.arm(probes);
  }

  /** An address counts anew for each opcode that runs there, so that overlays stay apart. */
  private followAddresses(probes: ProbeSet, side: Side): void {
    const { cpu, peek, unit } = this.session.processor(side);
    const tally = (table: Map<number, AddressProfile>, address: number, name: () => string): AddressProfile => {
      const key = ((unit?.device ?? 0) << 24) | (peek(address) << 16) | address;
      if (!table.has(key)) table.set(key, { side, address, name: name(), count: 0, cycles: 0 });
      return table.get(key) as AddressProfile;
    };
    const calls = this.calls.get(side) ?? { routine: undefined, callers: [] };
    this.calls.set(side, calls);
    let { interrupting } = cpu;
    probes.onStep(side, () => {
      const { instructionAddress: address, pc } = cpu;
      if (!interrupting && address < RAM_SIZE) {
        const own = tally(this.addresses, address, () => formatInstruction(decode(peek, address)));
        own.count++;
        own.cycles += cpu.clock - cpu.startedAt;
        if (calls.routine) calls.routine.cycles += cpu.clock - cpu.startedAt;
      }
      const opcode = interrupting ? -1 : peek(address);
      ({ interrupting } = cpu);
      if (opcode === JSR && address < RAM_SIZE) calls.callers[cpu.s] = calls.routine;
      const caller = opcode === RTS ? calls.callers[cpu.s - 2] : undefined;
      if (pc >= RAM_SIZE || opcode === RTI) return undefined;
      if (caller) calls.routine = caller;
      else if (JUMPS.includes(opcode) || !calls.routine) {
        calls.routine = tally(this.routines, pc, () => this.session.code.routineAt(side, pc));
        calls.routine.count++;
      }
      return undefined;
    });
  }

  private followAccesses(probes: ProbeSet, side: Side): void {
    const { cpu } = this.session.processor(side);
    const own = this.written.get(side) ?? new Set<number>();
    this.written.set(side, own);
    probes.onAccess({ side, address: 0, size: 0x10000 }, 'readWrite', (address, _, written) => {
      if (cpu.instructionAddress >= RAM_SIZE) own.delete(written ? address : -1);
      else if (address >= ROM_AREA) this.note(address, written ? 'writes' : 'reads');
      else if (address < BUFFERS && address >> 8 !== 1) {
        if (written ? driveLabel(address) : !own.has(address)) this.note(address, written ? 'writes' : 'reads');
        if (written) own.add(address);
      }
      return undefined;
    });
  }

  private follow(probes: ProbeSet, side: Side): void {
    const { code, rig } = this.session;
    const { cpu, peek } = this.session.processor(side);
    const inRam = (address: number): boolean => (isDrive(side) ? address < RAM_SIZE : !rig.c64?.isRom(address));
    /** The line at each address, until that is written to. */
    const known = new Map<number, CodeLine | undefined>();
    const lineAt = (address: number): CodeLine | undefined => {
      if (!known.has(address)) known.set(address, code.lineAt(side, address));
      return known.get(address);
    };
    probes.onAccess({ side, address: 0, size: 0x10000 }, 'write', (address) => void known.delete(address));
    let interrupting = cpu.interrupting;
    probes.onStep(side, () => {
      const { instructionAddress: address, pc } = cpu;
      const wasEntry = interrupting;
      interrupting = cpu.interrupting;
      if (wasEntry || !inRam(address)) return undefined;
      const cycles = cpu.clock - cpu.startedAt;
      if (side === 'drive') this.ramCycles += cycles;
      if (isDrive(side) && pc >= ROM_AREA && !(RETURNS.includes(peek(address)) && holdsFrame(cpu, cpu.s - 2)))
        this.note(pc, 'calls');
      const line = lineAt(address);
      const tally = line && (this.tallies.get(line) ?? { count: 0, cycles: 0 });
      if (line && tally) this.tallies.set(line, { count: tally.count + 1, cycles: tally.cycles + cycles });
      return undefined;
    });
  }

  private note(address: number, use: Dependency['use']): void {
    const key = `${use} ${address}`;
    const promised = address < ROM_AREA ? undefined : use === 'calls' ? mayCall(address) : mayRead(address);
    const known = this.dependencies.get(key) ?? { address, use, name: driveLabel(address)?.name, promised, count: 0 };
    known.count++;
    this.dependencies.set(key, known);
  }
}

/** Of the whole run, from power-on to now. */
export function* profile(session: Session): Work<Profile> {
  const { history, code, position } = session;
  const profiler = new Profiler(session);
  for (let index = 0; index <= position.index && index < history.checkpoints.length; index++) {
    replay(
      session,
      index,
      (probes) => profiler.arm(probes),
      undefined,
      index === position.index ? { to: position.moment } : {},
    );
    yield;
  }
  const rows = new Map<string, LineProfile>();
  for (const line of code.own.flatMap(({ lines }) => lines).filter(({ isCode }) => isCode)) {
    const { count = 0, cycles = 0 } = profiler.tallies.get(line) ?? {};
    for (const place of [line.place, ...line.callers]) {
      const key = `${place.line} ${place.source.path}`;
      const row = rows.get(key) ?? { path: place.source.path, line: place.line, count: 0, cycles: 0 };
      row.cycles += cycles;
      if (line.starts.includes(place)) row.count += count;
      rows.set(key, row);
    }
  }
  const byCycles = (table: Map<number, AddressProfile>): AddressProfile[] =>
    [...table.values()].sort((a, b) => b.cycles - a.cycles);
  const dependencies = [...profiler.dependencies.values()].sort((a, b) => a.address - b.address);
  return {
    cycles: position.moment.drive,
    ramCycles: profiler.ramCycles,
    lines: [...rows.values()],
    addresses: byCycles(profiler.addresses),
    routines: byCycles(profiler.routines),
    dependencies,
  };
}

const HOTTEST = 20;

export function profileReport({ cycles, ramCycles, lines, addresses, routines, dependencies }: Profile): string {
  const number = (value: number): string => value.toLocaleString('en-US').padStart(12);
  const short = (path: string): string => path.slice(path.search(/[^/\\]*$/));
  const coverage = [...new Set(lines.map(({ path }) => path))].map((path) => {
    const own = lines.filter((line) => line.path === path);
    const missed = own
      .filter((line) => line.cycles === 0)
      .map(({ line }) => line)
      .sort((a, b) => a - b);
    return `  ${short(path)}: ${own.length - missed.length} of ${own.length} lines ran.${missed.length > 0 ? ` Not run: ${missed.join(', ')}.` : ''}`;
  });
  const hottest = lines
    .filter((line) => line.cycles > 0)
    .sort((a, b) => b.cycles - a.cycles)
    .slice(0, HOTTEST);
  const uses = (inRom: boolean): string[] =>
    dependencies
      .filter(({ address }) => address >= ROM_AREA === inRom)
      .map(
        ({ address, use, name = '', promised, count }) =>
          `  ${use.padEnd(6)} ${hexWord(address)} ${name.padEnd(20)}${number(count)}${promised === false ? '  needs the genuine ROM' : ''}`,
      );
  const section = (title: string, rows: string[]): string[] => ['', title, ...(rows.length > 0 ? rows : ['  None.'])];
  const rowOf = ({ side, address, name, ...row }: AddressProfile): string =>
    `${number(row.cycles)}${number(row.count)}  ${side === 'drive' ? '' : `${side}:`}${hexWord(address)}  ${name === hexWord(address) ? '' : name}`.trimEnd();
  const bySource = [
    ...section('Coverage', coverage),
    ...section(
      'Lines by cycles, and how often each ran',
      hottest.map((row) => `${number(row.cycles)}${number(row.count)}  ${short(row.path)}:${row.line}`),
    ),
  ];
  const byAddress = [
    ...section('Routines by their own cycles, and how often each was entered', routines.slice(0, HOTTEST).map(rowOf)),
    ...section('Instructions by cycles, and how often each ran', addresses.slice(0, HOTTEST).map(rowOf)),
  ];
  return [
    `The drive has run ${number(cycles).trim()} cycles, ${number(ramCycles).trim()} of them in RAM.`,
    ...(lines.length > 0 ? bySource : byAddress),
    ...section('ROM addresses that the drive code depends on', uses(true)),
    ...section('DOS variables that it reads or sets', uses(false)),
    '',
  ].join('\n');
}
