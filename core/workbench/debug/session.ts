// A machine under a debugger: its history, its sources and its breakpoints. What moves it is in motion/.
import { Rig, type RigOptions } from '../rig/rig';
import type { Moment } from '../rig/side';
import { BasicThread, type BasicText } from './basic-thread';
import { History } from './history';
import type { Processor } from './processor';
import { Processors } from './processors';
import { CodeMap } from './source/code-map';
import type { Note } from './source/notes';
import type { ProgramInfo } from './source/program';
import { ProbeSet, type Hit, type Watcher } from './probe-set';
import type { Location, Output, Side, Stop, Thread } from './types';

export interface Setup extends RigOptions {
  readonly programs?: readonly ProgramInfo[];
  readonly notes?: readonly Note[];
  /** Set if the host is a BASIC program, be it without a text. */
  readonly basic?: { readonly text?: BasicText };
  /** Where the host's machine code starts, if that is known. */
  readonly hostEntry?: number;
  /** Gives every spelling of a path the same one. */
  readonly canonicalPath?: (path: string) => string;
}

/** A place in time to come back to. */
export interface Position {
  readonly index: number;
  readonly moment: Moment;
}

export class Session {
  readonly rig: Rig;
  readonly history: History;
  readonly code: CodeMap;
  readonly basic?: BasicThread;
  readonly processors: Processors;
  /** The first drive, the host's threads, and the further drives. */
  readonly threads: readonly Thread[];
  readonly entry?: Location;
  lastStop?: Stop;
  /** The machine is going through its past, so that nothing counts as happening. */
  searching = false;
  /** The machine runs for at most this long before whoever moves it gets a turn. */
  pieceCycles = Infinity;
  /** Stops that fell in the same instant as the last one, to be reported before the machine moves on. */
  pending: Stop[] = [];
  /** Where each of the latest steps in a row began. */
  trail: { readonly thread: Thread; readonly from: Moment }[] = [];
  /** The moments of the last two stops. */
  stops: readonly [before: Moment, last: Moment];
  private readonly groups = new Map<string, readonly Watcher[]>();
  private probes?: ProbeSet;

  constructor(
    setup: Setup,
    private readonly output: (output: Output) => void = () => {},
  ) {
    const rig = (this.rig = new Rig(setup));
    this.processors = new Processors(rig);
    this.history = new History(rig);
    const { canonicalPath = (path: string): string => path, hostEntry } = setup;
    this.code = new CodeMap(this.processors, setup.programs ?? [], canonicalPath, setup.notes);
    if (rig.c64 && setup.basic) this.basic = new BasicThread(rig.c64, setup.basic.text, canonicalPath);
    this.threads = this.sides.flatMap((side): Thread[] => (side === 'c64' && this.basic ? ['basic', side] : [side]));
    const uploads = rig.c64 ? [] : [setup, ...(setup.drives ?? [])].map(({ upload }) => upload);
    const uploaded = uploads.findIndex((upload) => upload);
    if (uploaded >= 0) this.entry = { side: rig.units[uploaded].side, address: uploads[uploaded]?.entry ?? 0 };
    else if (hostEntry !== undefined) this.entry = { side: 'c64', address: hostEntry };
    this.stops = [rig.now, rig.now];
  }

  get cycles(): number {
    return this.rig.cycles;
  }

  get sides(): readonly Side[] {
    return this.processors.sides;
  }

  get position(): Position {
    return { index: this.history.index, moment: this.rig.now };
  }

  /** The host waits for a key, and the drives for the host. */
  get idle(): boolean {
    const { c64, autostart, units } = this.rig;
    const asks = c64?.basic?.awaitingKeys || autostart?.atPrompt;
    const waiting = Boolean(asks && autostart?.started && !autostart.typist.busy);
    return waiting && units.every(({ watch, drive }) => watch.atRest && !drive.mechanism.platter.motor);
  }

  get breakpoints(): Watcher[] {
    return [...this.groups.values()].flat();
  }

  processor(thread: Thread): Processor {
    return this.processors.get(thread);
  }

  cycleOf(thread: Thread): number {
    return this.processor(thread).cpu.clock;
  }

  setBreakpoints(group: string, watchers: readonly Watcher[]): void {
    this.groups.set(group, watchers);
  }

  /** While the machine runs, output is held until it is certain that the machine gets that far. */
  print(output: Output): void {
    if (this.searching) return;
    if (this.probes) this.probes.print(output);
    else this.output(output);
  }

  /** Runs the machine under the probes that `arm` sets. */
  probed(arm: (probes: ProbeSet) => void, found: (hit: Hit) => void, run: () => void): ProbeSet {
    const probes = (this.probes = new ProbeSet(this.processors, found));
    try {
      arm(probes);
      run();
      this.rig.settle();
      return probes;
    } finally {
      probes.release();
      this.probes = undefined;
    }
  }

  stoppedAt(stop: Stop): void {
    this.lastStop = stop;
    this.stops = [this.stops[1], this.rig.now];
  }

  goTo({ index, moment }: Position): void {
    this.rig.restore(this.history.checkpoints[index].snapshot);
    this.rig.runTo(moment);
    this.rig.settle();
    this.history.index = index;
    this.pending = [];
    this.lastStop = undefined;
  }

  /** Does anything to the machine, and puts it back. */
  tryAndRestore<Result>(action: () => Result): Result {
    const { searching } = this;
    this.searching = true;
    try {
      return this.rig.rehearse(action, this.history.snapshot());
    } finally {
      this.searching = searching;
    }
  }

  /** Changes the machine from outside, wholly or not at all. That drops its future. */
  edit<Result>(change: () => Result): Result {
    const [before, since] = [this.history.snapshot(), this.rig.now];
    try {
      const result = change();
      this.rig.machineChanged();
      this.history.changed(since);
      this.trail = [];
      if (this.lastStop) this.lastStop = { ...this.lastStop, fatal: false };
      return result;
    } catch (error) {
      this.rig.restore(before);
      throw error;
    }
  }
}
