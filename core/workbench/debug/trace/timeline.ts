// What happened on the bus and under the head between two times. It is not recorded, but found by running them again.
import { blockAt } from '../../../disk/gcr/scan';
import { trackOf } from '../../../disk/gcr/track';
import { HalftrackError } from '../../../errors';
import { DELAY_TO_DRIVE } from '../../rig/coupling';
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

class Recorder {
  readonly edges: Edge[] = [];
  readonly samples: Sample[] = [];
  /** Every write to a port, whether it changes a line or not. */
  readonly writes: (Origin & { time: number })[] = [];
  readonly head: HeadEvent[] = [];
  private block?: HeadEvent;

  constructor(private readonly session: Session) {}

  arm(probes: ProbeSet): void {
    const { session } = this;
    const { drive, coupling } = session.rig;
    const { serial, mechanism } = drive;
    if (this.edges.length === 0)
      this.edges.push({ time: drive.cpu.clock, computer: serial.computer, drive: serial.pulledByDrive });
    for (const side of session.sides) {
      const processor = session.processor(side);
      probes.onAccess({ side, address: PORTS[side], size: 1 }, 'write', () => {
        this.writes.push({ ...this.origin(side), time: processor.time });
        return undefined;
      });
    }
    probes.hear(serial.signals.changed, (pulls) => this.edges.push(pulls));
    probes.hear(serial.signals.sampled, ({ time }) =>
      this.samples.push({ ...this.origin('drive'), time: time + 1 - DELAY_TO_DRIVE }),
    );
    if (coupling)
      probes.hear(coupling.signals.sampled, ({ time }) => this.samples.push({ ...this.origin('c64'), time }));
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
    const event = { kind, text, from: this.session.cycles, to: this.session.cycles };
    this.head.push(event);
    return event;
  }

  private noteBlock(time: number): void {
    const { track, cell, cellTime, halfTrack } = this.session.rig.drive.mechanism.platter;
    const block = blockAt(track, cell);
    if (!block || cell - block.start > 2) return;
    const { header, owner } = block;
    const sector = header ?? owner;
    const text = sector ? `${sector.track}/${sector.sector}` : `track ${trackOf(halfTrack)}`;
    this.block = { kind: header ? 'header' : 'data', text, from: time, to: time + block.length * cellTime, taken: 0 };
    this.head.push({ kind: 'sync', text: 'sync', from: time - block.syncLength * cellTime, to: time }, this.block);
  }

  private noteByte(written: boolean): void {
    const now = this.session.cycles;
    if (!written) return void (this.block && (this.block.taken = (this.block.taken ?? 0) + 1));
    const last = this.head.at(-1);
    (last?.kind === 'write' && now - last.to < 400 ? last : this.note('write', 'writing')).to = now;
  }
}

/** Times are microseconds since power-on. */
export function timeline(session: Session, wantedFrom: number, wantedTo: number): Timeline {
  const { history, rig } = session;
  if (!(wantedTo - wantedFrom <= LONGEST_WINDOW && wantedTo >= wantedFrom))
    throw new HalftrackError(`A time line covers ${LONGEST_WINDOW / 1e6} s at most.`);
  const [from, to] = [Math.max(0, wantedFrom), Math.min(wantedTo, history.horizon.drive)];
  const recorder = new Recorder(session);
  const start = Math.max(0, from - LEAD);
  for (let index = history.indexBefore('drive', start); index < history.checkpoints.length; index++) {
    if (history.checkpoints[index].moment.drive > to) break;
    replay(session, index, (probes) => recorder.arm(probes), undefined, { from: start, to: to + 100 });
  }
  const byTime = (a: { time: number }, b: { time: number }): number => a.time - b.time;
  const writes = recorder.writes.sort(byTime);
  const origins = new Map(writes.map(({ time, ...origin }) => [time, origin]));
  const edges = recorder.edges.sort(byTime).map((edge) => ({ ...edge, origin: origins.get(edge.time) }));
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
    edges: edges.slice(lastBefore).filter(({ time }) => time <= to),
    samples: samples.filter(({ time, until = time }) => until >= from && time <= to),
    bytes: decodeBus(edges).filter(overlaps),
    head: [...recorder.head, ...waitsOf(recorder.head, rig.drive.mechanism.platter.rpm)].filter(overlaps),
  };
}
