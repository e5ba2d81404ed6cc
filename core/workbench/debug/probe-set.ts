// The probes of one run of the machine, and what they have found.
import type { Signal } from '../../machine/signal';
import type { Release } from '../rig/probes';
import type { Moment } from '../rig/side';
import { BOOT_CYCLES } from '../rig/timing';
import type { Processors } from './processors';
import type { MemoryRange, Output, Side, Stop } from './types';

export type Access = 'read' | 'write' | 'readWrite';

/** Whether to stop. */
export type Verdict = Stop | undefined;

export interface Watcher {
  arm(probes: ProbeSet): void;
}

/** When something was found, by one processor's clock. */
export interface Finding {
  readonly side: Side;
  readonly clock: number;
}

export interface Hit extends Finding {
  readonly stop: Stop;
  /** In the bus's time. */
  readonly time: number;
  readonly moment: Moment;
}

export class ProbeSet {
  /** The side whose probe is being served. */
  side: Side = 'drive';
  readonly outputs: (Finding & { readonly output: Output })[] = [];
  private readonly releases: Release[] = [];

  constructor(
    private readonly processors: Processors,
    private readonly found: (hit: Hit) => void,
  ) {}

  onExecute(side: Side, address: number, check: () => Verdict): void {
    this.releases.push(this.processors.get(side).probes.onExecute(address, () => this.judge(side, check)));
  }

  onFirstVisit(side: Side, end: number, listener: (address: number) => void): void {
    this.releases.push(this.processors.get(side).probes.onFirstVisit(end, listener));
  }

  onStep(side: Side, check: () => Verdict): void {
    this.releases.push(this.processors.get(side).probes.onStep(() => this.judge(side, check)));
  }

  /** Mirrors of the range count too. The drive's self-test, which goes through all its RAM, does not. */
  onAccess(
    range: MemoryRange,
    access: Access,
    check: (address: number, value: number, written: boolean) => Verdict,
  ): void {
    const processor = this.processors.get(range.side);
    const first = processor.canonical(range.address);
    const inRange = (address: number, start: number): boolean => address >= start && address < start + range.size;
    this.releases.push(
      processor.probes.onAccess((address, value, written) => {
        if (access !== 'readWrite' && written !== (access === 'write')) return;
        if (!inRange(address, range.address) && !inRange(processor.canonical(address), first)) return;
        if (processor.time >= BOOT_CYCLES) this.judge(range.side, () => check(address, value, written));
      }),
    );
  }

  /** A signal that comes between two instructions. */
  on<Event>(signal: Signal<Event>, sideOf: (event: Event) => Side, check: (event: Event) => Verdict): void {
    this.releases.push(signal.listen((event) => this.judge(sideOf(event), () => check(event))));
  }

  /** A signal from a processor's chips, which comes within an instruction. */
  after<Event>(side: Side, signal: Signal<Event>, check: (event: Event) => Verdict): void {
    this.releases.push(signal.listen((event) => this.afterInstruction(side, () => check(event))));
  }

  /** Listens, and never stops. */
  hear<Event>(signal: Signal<Event>, listener: (event: Event) => void): void {
    this.releases.push(signal.listen(listener));
  }

  afterInstruction(side: Side, check: () => Verdict): Verdict {
    this.processors.get(side).probes.afterInstruction(() => this.judge(side, check));
    return undefined;
  }

  print(output: Output): void {
    this.outputs.push({ output, side: this.side, clock: this.processors.get(this.side).cpu.clock });
  }

  release(): void {
    for (const release of this.releases.splice(0)) release();
  }

  private judge(side: Side, check: () => Verdict): void {
    this.side = side;
    const stop = check();
    if (!stop) return;
    const { cpu, time } = this.processors.get(side);
    this.found({ stop, side, clock: cpu.clock, time, moment: this.processors.rig.momentOf(side) });
  }
}
