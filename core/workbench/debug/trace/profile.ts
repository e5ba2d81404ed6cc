// Where a run has spent its cycles, which lines it has reached, and what it has used of the DOS.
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
  readonly dependencies: readonly Dependency[];
}

const RETURNS = [0x40, 0x60];

class Profiler {
  ramCycles = 0;
  readonly tallies = new Map<CodeLine, { count: number; cycles: number }>();
  readonly dependencies = new Map<string, Dependency>();
  /** The drive's addresses that its program has written, whose value it therefore does not owe to the DOS. */
  private readonly written = new Map<Side, Set<number>>();

  constructor(private readonly session: Session) {}

  arm(probes: ProbeSet): void {
    for (const side of this.session.sides) {
      if (isDrive(side) || this.session.code.own.length > 0) this.follow(probes, side);
      if (isDrive(side)) this.followAccesses(probes, side);
    }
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
  const dependencies = [...profiler.dependencies.values()].sort((a, b) => a.address - b.address);
  return { cycles: position.moment.drive, ramCycles: profiler.ramCycles, lines: [...rows.values()], dependencies };
}

const HOTTEST = 20;

export function profileReport({ cycles, ramCycles, lines, dependencies }: Profile): string {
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
  return [
    `The drive has run ${number(cycles).trim()} cycles, ${number(ramCycles).trim()} of them in RAM.`,
    ...section('Coverage', coverage),
    ...section(
      'Lines by cycles, and how often each ran',
      hottest.map((row) => `${number(row.cycles)}${number(row.count)}  ${short(row.path)}:${row.line}`),
    ),
    ...section('ROM addresses that the drive code depends on', uses(true)),
    ...section('DOS variables that it reads or sets', uses(false)),
    '',
  ].join('\n');
}
