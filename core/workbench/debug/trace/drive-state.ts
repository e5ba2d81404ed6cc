// The drive at a glance, for its view.
import { Disk } from '../../../disk/disk';
import { entryLine, footerLine, headerLine } from '../../../disk/dos/listing';
import { scanTrack } from '../../../disk/gcr/scan';
import { trackOf, type Surface } from '../../../disk/gcr/track';
import type { DriveUnit } from '../../rig/drive-unit';
import type { Session } from '../session';

export interface DriveState {
  /** This drive's number, and those of all the drives. */
  readonly device: number;
  readonly devices: readonly number[];
  readonly cycles: number;
  readonly horizon: number;
  /** When a line of the bus last changed. */
  readonly lastEdge: number;
  readonly track: number;
  /** How far the head is round the track from the header of sector 0, from 0 to 1. */
  readonly sectorAngle: number;
  readonly rpm: number;
  readonly zone: number;
  readonly motor: boolean;
  readonly led: boolean;
  readonly writing: boolean;
  readonly covered: boolean;
  /** The sectors that have been read or written: see rig/sector-map.ts. */
  readonly sectors: readonly number[];
  /** Missing if the drive is empty. */
  readonly disk?: {
    readonly tracks: number;
    readonly changed: boolean;
    readonly directory: readonly (readonly number[])[];
  };
}

const views = new WeakMap<Surface, DriveState['disk']>();

function diskView({ drive, slot }: DriveUnit): DriveState['disk'] {
  const { surface } = drive.mechanism.platter;
  const { recording } = slot;
  if (!surface || !recording) return undefined;
  if (!views.has(surface)) {
    const changed = recording.isChanged(surface);
    const disk = changed ? Disk.open(recording.image(surface)) : recording.disk;
    const directory = [headerLine(disk), ...disk.entries.map(entryLine), footerLine(disk)].map((line) => [...line]);
    views.set(surface, { tracks: disk.geometry.tracks, changed, directory });
  }
  return views.get(surface);
}

export function driveState(session: Session, device?: number): DriveState {
  const { rig } = session;
  const unit = rig.unit(device);
  const { drive, watch } = unit;
  const { platter, head, led, covered } = drive.mechanism;
  const first = scanTrack(platter.track).find(({ header }) => header?.sector === 0);
  return {
    device: unit.device,
    devices: rig.units.map((each) => each.device),
    cycles: session.cycles,
    horizon: session.history.horizon.drive,
    lastEdge: rig.bus.lastChangeAt,
    track: trackOf(platter.halfTrack),
    sectorAngle: ((platter.cell - (first?.start ?? 0)) / platter.track.length + 1) % 1,
    rpm: platter.actualRpm,
    zone: head.zone,
    motor: platter.motor,
    led,
    writing: head.writing,
    covered,
    sectors: [...watch.sectors],
    disk: diskView(unit),
  };
}
