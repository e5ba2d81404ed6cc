// One run of a machine to its end, with all that is needed to compare it with another.
import { sameBytes } from '../../bytes';
import { runUntil } from '../debug/motion/run';
import { Session, type Setup } from '../debug/session';
import { tightestMargin } from '../debug/trace/margins';
import { timeline } from '../debug/trace/timeline';
import { finish, type Stop } from '../debug/types';
import { BOOT_CYCLES } from '../rig/timing';
import type { KeyName } from '../../machine/c64/keyboard';
import { loadsOf, type Load } from './loads';
import { RunLog, type SectorAccess } from './run-log';

/** What a person does during a run. Times are microseconds after the drives' self-test. */
export interface Script {
  readonly keys?: Uint8Array;
  readonly presses?: readonly { readonly at: number; readonly key: KeyName }[];
  readonly swaps?: readonly { readonly at: number; readonly image: Uint8Array; readonly device?: number }[];
}

/** A sector that was read. */
export interface Reading {
  readonly block: string;
  readonly time: number;
  /** Its bytes have turned up in the C64 as they are, and have stayed there for a while. */
  readonly arrived: boolean;
  readonly stayed: boolean;
}

export interface Trial {
  /** `exit`: a write to $D7FF. `end`: READY., or drive code that has returned. `time`: the cycles ran out. */
  readonly ending: 'exit' | 'end' | 'fault' | 'needs a ROM' | 'time';
  readonly exitCode?: number;
  readonly text?: string;
  readonly length: number;
  readonly loads: readonly Load[];
  /** Each sector's first. */
  readonly readings: readonly Reading[];
  /** When a line of the bus last changed. */
  readonly lastEdge: number;
  /** In microseconds, and negative for an edge that came too late. It is missing if no transfer was timed. */
  readonly margin?: number;
}

export interface TrialOptions {
  readonly cycles: number;
  readonly script?: Script;
  /** It ends as soon as all of these have been read, and those that stayed have arrived. */
  readonly goal?: readonly Reading[];
  /** Leave out the margin and the arrivals. */
  readonly timesOnly?: boolean;
}

const PIECE = 100_000;
/** How long after its reading a sector is looked for in the C64, and for how long it must be there to have stayed. */
const LOOK = { for: 4_000_000, stays: 300_000 };
/** A block's link, and a first block's load address, do not get there. */
const PAYLOAD = { start: 4, end: 252 };
const MARGIN_WINDOWS = { count: 6, length: 20_000 };

function holds(ram: Uint8Array, bytes: Uint8Array): boolean {
  const rarest = bytes.findIndex((byte) => byte !== 0 && byte !== 0xff);
  for (let at = ram.indexOf(bytes[rarest], rarest); at >= 0; at = ram.indexOf(bytes[rarest], at + 1))
    if (ram[at + 1] === bytes[rarest + 1] && sameBytes(ram.subarray(at - rarest, at - rarest + bytes.length), bytes))
      return true;
  return false;
}

/** Follows each sector from its reading to the C64's memory. */
class Arrivals {
  readonly readings = new Map<string, { block: string; time: number; arrived: boolean; stayed: boolean }>();
  private awaited: { block: string; bytes: Uint8Array; until: number; foundAt?: number }[] = [];
  private readonly seen = new Map<number, number>();

  constructor(
    private readonly session: Session,
    private readonly log: RunLog,
    private readonly looks: boolean,
  ) {}

  update(): void {
    const { cycles: now, rig } = this.session;
    for (const { sectors, unit } of this.log.drives) {
      for (const access of sectors.slice(this.seen.get(unit.device)))
        if (!access.written) this.note(unit.device, access);
      this.seen.set(unit.device, sectors.length);
    }
    this.awaited = this.awaited.filter((each) => {
      const reading = this.readings.get(each.block);
      each.foundAt = rig.c64 && holds(rig.c64.ram, each.bytes) ? (each.foundAt ?? now) : undefined;
      if (!reading || each.foundAt === undefined) return now < each.until;
      reading.arrived = true;
      reading.stayed = now - each.foundAt >= LOOK.stays;
      return !reading.stayed;
    });
  }

  private note(device: number, { track, sector, disk: swaps, time }: SectorAccess): void {
    const { rig } = this.session;
    const block = `${track}/${sector}${swaps > 0 ? ` of disk ${swaps + 1}` : ''}${device === rig.unit().device ? '' : ` in drive ${device}`}`;
    const reading = this.readings.get(block) ?? { block, time, arrived: false, stayed: false };
    const disk = rig.unit(device).slot.recording?.disk;
    this.readings.set(block, reading);
    if (!this.looks || reading.stayed || !disk?.geometry.has({ track, sector })) return;
    const bytes = disk.sector({ track, sector }).subarray(PAYLOAD.start, PAYLOAD.end);
    // A few values over and over could be anywhere.
    if (new Set(bytes).size > 16)
      this.awaited = [...this.awaited.filter((each) => each.block !== block), { block, bytes, until: time + LOOK.for }];
  }
}

/** The tightest in a few windows of sending, spread over the loads. */
function marginOf(session: Session, { drives: [{ activity, starts }] }: RunLog): number | undefined {
  const sending = activity.spans.filter(
    (span, at, all) =>
      span.activity === 'sending' && span.from > (starts.at(0) ?? 0) && (all.at(at + 1)?.from ?? 0) - span.from > 2000,
  );
  const chosen = sending.filter((_, at) => at % Math.ceil(sending.length / MARGIN_WINDOWS.count) === 0);
  const margins = chosen.flatMap(
    ({ from }) => tightestMargin(timeline(session, from, from + MARGIN_WINDOWS.length).samples) ?? [],
  );
  return margins.length > 0 ? Math.round(Math.min(...margins) * 10) / 10 : undefined;
}

function endingOf({ reason, thread, event }: Stop): Trial['ending'] {
  if (reason === 'exit') return thread === 'c64' ? 'exit' : 'end';
  if (reason !== 'exception') return 'time';
  return event === 'rom' ? 'needs a ROM' : 'fault';
}

export function runTrial(setup: Setup, { cycles, script = {}, goal, timesOnly = false }: TrialOptions): Trial {
  const session = new Session(setup);
  const { rig } = session;
  const log = new RunLog(rig);
  const arrivals = new Arrivals(session, log, !timesOnly);
  const actions = [
    { at: -BOOT_CYCLES, act: () => rig.autostart?.typist.type(script.keys ?? []) },
    ...(script.presses ?? []).map(({ at, key }) => ({ at, act: () => rig.autostart?.typist.press(key) })),
    ...(script.swaps ?? []).map(({ at, image, device }) => ({ at, act: () => rig.unit(device).swapDisk(image) })),
  ].sort((a, b) => a.at - b.at);
  const isMet = ({ block, stayed }: Reading): boolean =>
    stayed ? arrivals.readings.get(block)?.arrived === true : arrivals.readings.has(block);
  let stop: Stop = { reason: 'pause', thread: 'drive' };
  while (session.cycles < BOOT_CYCLES + cycles && stop.reason !== 'exit' && !stop.fatal && !goal?.every(isMet)) {
    while (actions.length > 0 && BOOT_CYCLES + actions[0].at <= session.cycles)
      session.edit(() => actions.shift()?.act());
    stop = finish(runUntil(session, log, session.cycles + PIECE / 2));
    arrivals.update();
  }
  return {
    ending: stop.reason === 'exit' || stop.fatal ? endingOf(stop) : 'time',
    exitCode: stop.exitCode,
    text: stop.text,
    length: session.cycles,
    loads: loadsOf(log, session.cycles),
    readings: [...arrivals.readings.values()],
    lastEdge: rig.bus.lastChangeAt,
    margin: timesOnly ? undefined : marginOf(session, log),
  };
}
