// A machine under a debugger: its history, its sources and its breakpoints. What moves it is in motion/.
import { HalftrackError } from '../../errors';
import { Rig, type Moment, type RigOptions } from '../rig/rig';
import { BasicThread, type BasicText } from './basic-thread';
import { History } from './history';
import { Processor } from './processor';
import { CodeMap } from './source/code-map';
import type { ProgramInfo } from './source/program';
import { ProbeSet, type Hit, type Watcher } from './probe-set';
import { sideOf, type Location, type Output, type Side, type Stop, type Thread } from './types';

export interface Setup extends RigOptions {
  readonly programs?: readonly ProgramInfo[];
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
  /** The drive first. */
  readonly threads: readonly Thread[];
  readonly entry?: Location;
  lastStop?: Stop;
  /** The machine is going through its past, so that nothing counts as happening. */
  searching = false;
  /** Stops that fell in the same instant as the last one, to be reported before the machine moves on. */
  pending: Stop[] = [];
  /** Where each of the latest steps in a row began. */
  trail: { readonly thread: Thread; readonly from: Moment }[] = [];
  /** The moments of the last two stops. */
  stops: readonly [before: Moment, last: Moment];
  private readonly processors: Partial<Record<Side, Processor>>;
  private readonly groups = new Map<string, readonly Watcher[]>();
  private probes?: ProbeSet;

  constructor(
    setup: Setup,
    private readonly output: (output: Output) => void = () => {},
  ) {
    const rig = (this.rig = new Rig(setup));
    const { drive, c64 } = rig.probes;
    this.processors = { drive: new Processor('drive', drive, rig), c64: c64 && new Processor('c64', c64, rig) };
    this.history = new History(rig);
    const { canonicalPath = (path: string): string => path, upload, hostEntry } = setup;
    this.code = new CodeMap(this, setup.programs ?? [], canonicalPath);
    if (rig.c64 && setup.basic) this.basic = new BasicThread(rig.c64, setup.basic.text, canonicalPath);
    this.threads = ['drive', ...(this.basic ? ['basic' as const] : []), ...(c64 ? ['c64' as const] : [])];
    if (upload) this.entry = { side: 'drive', address: upload.entry };
    else if (hostEntry !== undefined) this.entry = { side: 'c64', address: hostEntry };
    this.stops = [rig.now, rig.now];
  }

  get cycles(): number {
    return this.rig.cycles;
  }

  get sides(): Side[] {
    return this.processors.c64 ? ['drive', 'c64'] : ['drive'];
  }

  get position(): Position {
    return { index: this.history.index, moment: this.rig.now };
  }

  /** The host waits for a key, and the drive for the host. */
  get idle(): boolean {
    const { c64, autostart, watch, drive } = this.rig;
    const waiting = c64?.basic?.interpreter.state.awaitingKeys && autostart?.started && !autostart.typist.busy;
    return Boolean(waiting) && watch.atRest && !drive.mechanism.platter.motor;
  }

  get breakpoints(): Watcher[] {
    return [...this.groups.values()].flat();
  }

  processor(thread: Thread): Processor {
    const processor = this.processors[sideOf(thread)];
    if (!processor) throw new HalftrackError('There is no C64 in this session. It needs a host or a disk to run.');
    return processor;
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
    const probes = (this.probes = new ProbeSet(this, found));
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
    const present = this.rig.snapshot();
    const { searching } = this;
    this.searching = true;
    try {
      return action();
    } finally {
      this.rig.restore(present);
      this.searching = searching;
    }
  }

  /** Changes the machine from outside, wholly or not at all. That drops its future. */
  edit<Result>(change: () => Result): Result {
    const [before, since] = [this.rig.snapshot(), this.rig.now];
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
