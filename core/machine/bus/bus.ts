// The serial bus: three open-collector lines, any number of devices, and one time base, which is the microsecond.
//
// No device calls another. Each has a port, with which it pulls lines, and keeps time in one of three ways:
//   - the C64 leads. The rig runs it, and it is never behind the others;
//   - a follower, such as a drive, lags until someone touches the bus, and then catches up;
//   - a timed device, such as the printer, has no processor. It says when it next acts.
// Before a device reads or changes the lines it calls `catchUp`, so none can tell this from running in lockstep.
import { Signal } from '../signal';
import { ATN, CLK, DATA } from './lines';

/** Besides the lines, a port can pull DATA through a gate, which follows ATN with no delay. */
export const DATA_IF_ATN = 8;
export const DATA_UNLESS_ATN = 16;
export const ALL_LINES = ATN | CLK | DATA;

/** How long a level takes from a write to another device's read. With this, "iecdelay" reads as on a real 1541-II. */
export const LINE_DELAY = 0.46;

/** The unit number that stands for the computer. */
export const COMPUTER = 0;

/** The lines that a port's pulls hold low, given those of all ports together. */
export function linesOf(pulls: number, all: number): number {
  return (pulls & ALL_LINES) | (pulls & (all & ATN ? DATA_IF_ATN : DATA_UNLESS_ATN) ? DATA : 0);
}

export class Port {
  pulls = 0;
  /** What it pulled until its last change, for a device that has not got that far. */
  before = 0;
  changedAt = -1;

  constructor(readonly unit: number) {}
}

export interface Device {
  /** These lines have changed at this time, which may be a little later than the device's own. */
  notice(changed: number, time: number): void;
}

export interface Follower extends Device {
  /** It changes no line before this time, unless one of the lines in `heeded` changes first. */
  readonly quietUntil: number;
  readonly heeded: number;
  /** How far it has got. */
  readonly clock: number;
  /** Runs the instructions that start before this time. */
  runTo(time: number): void;
  /** Ends `runTo` after the instruction in hand. */
  pause(): void;
  /** Makes all its changes to the lines up to this time. */
  catchUpTo(time: number): void;
}

export interface TimedDevice extends Device {
  /** Call the bus's `schedule` after changing it outside `act` and `notice`. */
  readonly dueAt: number;
  act(): void;
}

export interface PortChange {
  readonly port: Port;
  readonly pulls: number;
  readonly time: number;
}

export class Bus {
  readonly signals = {
    changed: new Signal<PortChange>(),
    /** A processor has read the lines. The time is the last at which a change still reached it. */
    sampled: new Signal<{ port: Port; time: number }>(),
  };
  ports: readonly Port[] = [];
  /** When a timed device next acts. */
  dueAt = Infinity;
  /** The first time at which ATN may change by other means than a leader's write. Whoever can change it sets this. */
  attentionDueAt = Infinity;
  lastChangeAt = 0;
  private pulls = 0;
  private followers: readonly Follower[] = [];
  private timed: readonly TimedDevice[] = [];
  /** Not state: see `runAhead`. */
  #ahead: Follower | undefined = undefined;

  /** @param delay in microseconds, and less than one */
  constructor(readonly delay = LINE_DELAY) {}

  /** The lines that are low once every change so far has arrived. */
  get lines(): number {
    return linesOf(this.pulls, this.pulls);
  }

  /** Whether a follower can be behind another. */
  get hasSeveralFollowers(): boolean {
    return this.followers.length > 1;
  }

  /** A follower is running ahead of the leader, which only waits. */
  get runsAhead(): boolean {
    return this.#ahead !== undefined;
  }

  connect(unit: number, device: { follower?: Follower; timed?: TimedDevice } = {}): Port {
    const port = new Port(unit);
    this.ports = [...this.ports, port];
    if (device.follower) this.followers = [...this.followers, device.follower];
    if (device.timed) this.timed = [...this.timed, device.timed];
    return port;
  }

  /** The first cycle of a 1 MHz device in which a read sees a change made at this time. */
  cycleSeeing(time: number): number {
    return Math.ceil(time + this.delay - 1);
  }

  /** The lines that one port holds low. */
  heldBy(port: Port): number {
    return linesOf(port.pulls, this.pulls);
  }

  /** The lines that are low for a reader who sees the others' changes up to this time. */
  linesAt(time: number, reader: Port): number {
    if (this.lastChangeAt <= time) return linesOf(this.pulls, this.pulls);
    const { ports } = this;
    let pulls = 0;
    for (let i = 0; i < ports.length; i++)
      pulls |= ports[i].changedAt <= time || ports[i] === reader ? ports[i].pulls : ports[i].before;
    return linesOf(pulls, pulls);
  }

  /** Has every device make its changes up to this time. `changing` are the lines that the caller is about to change. */
  catchUp(time: number, changing = 0): void {
    while (this.dueAt <= time) {
      this.runFollowers(this.dueAt, 0);
      if (this.dueAt <= time) this.act();
    }
    this.runFollowers(time, changing);
    if (this.dueAt <= time) this.catchUp(time, changing);
  }

  /** The same for a follower that calls while it runs, and so has only the others to wait for. */
  catchUpOthers(time: number): void {
    if (this.dueAt <= time || this.followers.length > 1) this.catchUp(time);
  }

  /**
   * For a leader that will do nothing before `time` but watch the lines: lets the one busy follower run on until it
   * changes a line. Returns a time before which no line changes.
   */
  runAhead(time: number): number {
    const { followers, lastChangeAt } = this;
    let busy: Follower | undefined;
    let until = time < this.dueAt ? time : this.dueAt;
    for (let i = 0; i < followers.length; i++) {
      const { quietUntil, clock } = followers[i];
      if (quietUntil > clock) until = quietUntil < until ? quietUntil : until;
      else if (busy) return 0;
      else busy = followers[i];
    }
    if (!busy) return until;
    this.#ahead = busy;
    busy.catchUpTo(Math.floor(until));
    this.#ahead = undefined;
    return Math.min(until, this.lastChangeAt === lastChangeAt ? busy.clock : this.lastChangeAt);
  }

  /** No follower but this one changes a line before this time. */
  othersQuietUntil(one: Follower): number {
    let time = Infinity;
    for (const other of this.followers)
      if (other !== one) time = Math.min(time, Math.max(other.clock, other.quietUntil));
    return time;
  }

  /** Runs those that may change a line before this time up to it. */
  runOthers(one: Follower, time: number): void {
    for (const other of this.followers) if (other !== one && other.quietUntil < time) other.runTo(time);
  }

  /** Lets the timed devices act up to a time that every follower has passed. */
  settle(time: number): void {
    while (this.dueAt <= time) this.act();
  }

  pull(port: Port, pulls: number, time: number): void {
    const { ports, followers, timed } = this;
    if (pulls === port.pulls) return;
    const changed = affectedLines(pulls ^ port.pulls);
    if (time !== port.changedAt) port.before = port.pulls;
    port.pulls = pulls;
    port.changedAt = time;
    if (time > this.lastChangeAt) this.lastChangeAt = time;
    this.pulls = 0;
    for (let i = 0; i < ports.length; i++) this.pulls |= ports[i].pulls;
    this.#ahead?.pause();
    if (this.signals.changed.heard) this.signals.changed.emit({ port, pulls, time });
    for (let i = 0; i < followers.length; i++) followers[i].notice(changed, time);
    if (timed.length === 0) return;
    for (let i = 0; i < timed.length; i++) timed[i].notice(changed, time);
    this.schedule();
  }

  schedule(): void {
    const { timed } = this;
    this.dueAt = Infinity;
    for (let i = 0; i < timed.length; i++) if (timed[i].dueAt < this.dueAt) this.dueAt = timed[i].dueAt;
  }

  private runFollowers(time: number, changing: number): void {
    const { followers } = this;
    for (let i = 0; i < followers.length; i++)
      if (time >= followers[i].quietUntil || changing & followers[i].heeded) followers[i].catchUpTo(time);
  }

  private act(): void {
    const { timed } = this;
    let next = 0;
    while (timed[next].dueAt !== this.dueAt) next++;
    timed[next].act();
    this.schedule();
  }
}

/** The lines that a change of these pulls can move. */
export function affectedLines(pulls: number): number {
  return (pulls & ALL_LINES) | (pulls & (ATN | DATA_IF_ATN | DATA_UNLESS_ATN) ? DATA : 0);
}
