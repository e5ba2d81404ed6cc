// A stretch of the whole run, cut down to what a strip of so many pixels can show.
import type { Load } from './loads';
import { TRAFFIC_BIN, type DriveLog } from './run-log';
import type { WholeRun } from './whole-run';

export type LoadSummary = Omit<Load, 'sectors'>;

export interface Strip {
  readonly from: number;
  readonly to: number;
  /** How far the run has been gone through so far. */
  readonly known: number;
  readonly device: number;
  /** The first of each is the state at the start. */
  readonly steps: DriveLog['steps'];
  readonly motor: DriveLog['motor'];
  readonly sectors: readonly { time: number; end: number; track: number; sector: number; written: boolean }[];
  readonly swaps: readonly number[];
  /** The bus's changes in each millisecond, for equal parts of the stretch. */
  readonly traffic: readonly number[];
  readonly pictures: readonly { time: number; png: Uint8Array }[];
  /** All of the run's. */
  readonly loads: readonly LoadSummary[];
}

const PARTS = 600;
const MOST_PICTURES = 24;

export function stripOf(run: WholeRun, from: number, to: number, device?: number): Strip {
  const { drives, traffic } = run.log;
  const log = drives.find(({ unit }) => unit.device === device) ?? drives[0];
  const within = <Item extends { time: number }>(items: readonly Item[]): Item[] =>
    items.filter(({ time }, at) => time <= to && (items.at(at + 1)?.time ?? Infinity) > from);
  const parts = Array.from({ length: PARTS }, (_, part) => {
    const [first, next] = [part, part + 1].map((at) =>
      Math.max(0, Math.floor((from + ((to - from) * at) / PARTS) / TRAFFIC_BIN)),
    );
    const bins = traffic.slice(first, Math.max(next, first + 1));
    return Math.round((10 * bins.reduce((sum, count) => sum + count, 0)) / Math.max(next - first, 1)) / 10;
  });
  const pictures = within(run.pictures);
  return {
    from,
    to,
    known: run.end,
    device: log.unit.device,
    steps: within(log.steps),
    motor: within(log.motor),
    sectors: within(log.sectors),
    swaps: log.swaps,
    traffic: parts,
    pictures: pictures.filter((_, at) => at % Math.ceil(pictures.length / MOST_PICTURES) === 0),
    loads: run.loads.map((load) => ({ ...load, sectors: undefined })),
  };
}
