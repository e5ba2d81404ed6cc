// What happened on the bus and under the head between two times. It is not recorded, but found by running them again.
import { blockAt } from '../../../disk/gcr/scan';
import { trackOf } from '../../../disk/gcr/track';
import { HalftrackError } from '../../../errors';
import { COMPUTER, linesOf, type Bus, type PortChange } from '../../../machine/bus/bus';
import type { DriveUnit } from '../../rig/drive-unit';
import { replay } from '../motion/back';
import type { Session } from '../session';
import type { ProbeSet } from '../probe-set';
import type { Side } from '../types';
import { decodeBus } from './decode';
import { judgeSamples } from './margins';
import { waitsOf } from './waits';
import { LONGEST_WINDOW, type Edge, type HeadEvent, type Origin, type Sample, type Timeline } from './types';

/** Recording starts this much earlier, so that a byte or a block that is under way can be told. */
const LEAD = 12_000;
const PORTS = { drive: 0x1800, c64: 0xdd00 };

/** Who holds which lines after each change. The first `bus.ports.length` changes together are the state at the start. */
function edgesOf({ ports }: Bus, changes: readonly PortChange[]): Edge[] {
  const pulls = ports.map(() => 0);
  const others = ports.filter(({ unit }) => unit !== COMPUTER).length;
  const edges = changes.map((change): Edge => {
    pulls[ports.indexOf(change.port)] = change.pulls;
    const all = pulls.reduce((sum, each) => sum | each);
    const devices: Record<number, number> = {};
    let [computer, drive] = [0, 0];
    ports.forEach(({ unit }, index) => {
      if (unit === COMPUTER) computer |= linesOf(pulls[index], all);
      else drive |= devices[unit] = linesOf(pulls[index], all);
    });
    return { time: change.time, computer, drive, ...(others > 1 && { devices }) };
  });
  return edges.slice(ports.length - 1);
}

class Recorder {
  readonly changes: PortChange[] = [];
  readonly samples: Sample[] = [];
  /** Every write to a port, whether it changes a line or not. */
  readonly writes: (Origin & { time: number })[] = [];
  readonly head: HeadEvent[] = [];
  private block?: HeadEvent;

  constructor(
    private readonly session: Session,
    private readonly unit: DriveUnit,
  ) {}

  arm(probes: ProbeSet): void {
    const { session, unit } = this;
    const { bus } = session.rig;
    const { serial, mechanism } = unit.drive;
    if (this.changes.length === 0)
      this.changes.push(...bus.ports.map((port) => ({ port, pulls: port.pulls, time: session.cycles })));
    for (const processor of session.processors.all) {
      const { side } = processor;
      probes.onAccess({ side, address: processor.unit ? PORTS.drive : PORTS.c64, size: 1 }, 'write', () => {
        this.writes.push({ ...this.origin(side), time: processor.time });
        return undefined;
      });
    }
    probes.hear(bus.signals.changed, (change) => this.changes.push(change));
    probes.hear(bus.signals.sampled, ({ port, time }) => {
      if (port === serial.port || port.unit === COMPUTER)
        this.samples.push({ ...this.origin(port === serial.port ? unit.side : 'c64'), time });
    });
    probes.hear(mechanism.signals.sync, ({ time }) => this.noteBlock(time));
    probes.hear(mechanism.signals.byte, ({ written }) => this.noteByte(written));
    probes.hear(mechanism.signals.missed, ({ count }) => this.note('missed', `${count} missed`));
    probes.hear(mechanism.signals.stepped, ({ to }) => this.note('step', `track ${to}`));
  }

  private origin(side: Side): Origin {
    const { cpu } = this.session.processor(side);
    return { side, cycle: cpu.startedAt, address: cpu.instructionAddress };
  }

  private note(kind: HeadEvent['kind'], text: string): HeadEvent {
    const event = { kind, text, from: this.unit.drive.cpu.clock, to: this.unit.drive.cpu.clock };
    this.head.push(event);
    return event;
  }

  private noteBlock(time: number): void {
    const { track, cell, cellTime, halfTrack } = this.unit.drive.mechanism.platter;
    const block = blockAt(track, cell);
    if (!block || cell - block.start > 2) return;
    const { header, owner } = block;
    const sector = header ?? owner;
    const text = sector ? `${sector.track}/${sector.sector}` : `track ${trackOf(halfTrack)}`;
    this.block = { kind: header ? 'header' : 'data', text, from: time, to: time + block.length * cellTime, taken: 0 };
    this.head.push({ kind: 'sync', text: 'sync', from: time - block.syncLength * cellTime, to: time }, this.block);
  }

  private noteByte(written: boolean): void {
    const now = this.unit.drive.cpu.clock;
    if (!written) return void (this.block && (this.block.taken = (this.block.taken ?? 0) + 1));
    const last = this.head.at(-1);
    (last?.kind === 'write' && now - last.to < 400 ? last : this.note('write', 'writing')).to = now;
  }
}

/** Times are microseconds since power-on. */
export function timeline(session: Session, wantedFrom: number, wantedTo: number, device?: number): Timeline {
  const { history, rig } = session;
  const unit = rig.unit(device);
  if (!(wantedTo - wantedFrom <= LONGEST_WINDOW && wantedTo >= wantedFrom))
    throw new HalftrackError(`A time line covers ${LONGEST_WINDOW / 1e6} s at most.`);
  const [from, to] = [Math.max(0, wantedFrom), Math.min(wantedTo, history.horizon.drive)];
  const recorder = new Recorder(session, unit);
  const start = Math.max(0, from - LEAD);
  for (let index = history.indexBefore('drive', start); index < history.checkpoints.length; index++) {
    if (history.checkpoints[index].moment.drive > to) break;
    replay(session, index, (probes) => recorder.arm(probes), undefined, { from: start, to: to + 100 });
  }
  const byTime = (a: { time: number }, b: { time: number }): number => a.time - b.time;
  const writes = recorder.writes.sort(byTime);
  const origins = new Map(writes.map(({ time, ...origin }) => [time, origin]));
  const { changes } = recorder;
  const initial = changes.splice(0, rig.bus.ports.length);
  const edges = edgesOf(rig.bus, [...initial, ...changes.sort(byTime)]).map((edge) => ({
    ...edge,
    origin: origins.get(edge.time),
  }));
  const samples = judgeSamples(recorder.samples.sort(byTime), edges, writes);
  const lastBefore = Math.max(
    0,
    edges.findLastIndex(({ time }) => time <= from),
  );
  const overlaps = (event: { from: number; to: number }): boolean => event.to >= from && event.from <= to;
  return {
    from,
    to,
    now: rig.cycles,
    horizon: history.horizon.drive,
    devices: rig.bus.ports.flatMap((port) => (port.unit === COMPUTER ? [] : [port.unit])),
    device: unit.device,
    edges: edges.slice(lastBefore).filter(({ time }) => time <= to),
    samples: samples.filter(({ time, until = time }) => until >= from && time <= to),
    bytes: decodeBus(edges).filter(overlaps),
    head: [...recorder.head, ...waitsOf(recorder.head, unit.drive.mechanism.platter.rpm)].filter(overlaps),
  };
}
