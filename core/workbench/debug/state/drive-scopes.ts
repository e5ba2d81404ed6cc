// The drive's state, by the names that the 1541 has for it.
import { hex, hexWord } from '../../../bytes';
import { halfTrackOf, HALF_TRACKS, trackOf } from '../../../disk/gcr/track';
import { HalftrackError } from '../../../errors';
import * as map from '../../../machine/firmware/memory-map';
import { petsciiToUnicode } from '../../../petscii/unicode';
import { checkRpm, type DriveUnit } from '../../rig/drive-unit';
import { checkRange } from '../processor';
import { group, type Item, type Items } from './item';

const ROW = 16;

function via(items: Items, name: string, registers: readonly map.ViaRegister[]): Item {
  return group(name, () =>
    registers.map(({ address, name: title, fields }) =>
      items.byte(`${hexWord(address)} ${title}`, address, { fields }),
    ),
  );
}

function head({ drive }: DriveUnit, items: Items): Item[] {
  const { mechanism } = drive;
  const { platter, head: electronics } = mechanism;
  const moveTo = (halfTrack: number): void => {
    if (!Number.isInteger(halfTrack) || halfTrack < 0 || halfTrack >= HALF_TRACKS)
      throw new HalftrackError(`The head can be on tracks 1 to ${trackOf(HALF_TRACKS - 1)}, in steps of 0.5.`);
    mechanism.moveHead(halfTrack);
  };
  const turnTo = (degrees: number): void => {
    platter.cell = Math.floor((checkRange('The angle', Math.round(degrees), 359) / 360) * platter.track.length);
  };
  const cover = (covered: number): void =>
    mechanism.insert(platter.surface, checkRange('The sensor', covered, 1) === 1);
  const shown = (name: string, value: string): Item => ({ name, value });
  return [
    items.number('Track', String(trackOf(mechanism.stepper.target)), (track) => moveTo(halfTrackOf(track))),
    items.number('Half track', String(mechanism.stepper.target + 2), (half) => moveTo(half - 2), 'twice the track'),
    shown('Zone', String(electronics.zone)),
    items.number('Angle', `${(platter.angle * 360).toFixed(1)} degrees`, turnTo),
    shown('Mode', electronics.writing ? 'writing' : 'reading'),
    shown('Sync', electronics.sync ? 'yes' : 'no'),
    shown(
      'Motor',
      platter.motor ? `on, at ${Math.round(platter.actualRpm)} rpm` : platter.turning ? 'running down' : 'off',
    ),
    items.number('Speed', `${platter.rpm} rpm`, (rpm) => platter.setRpm(checkRpm(rpm))),
    shown('LED', mechanism.led ? 'on' : 'off'),
    items.number('Write protect', mechanism.covered ? '1 (covered)' : '0 (open)', cover),
    shown('Disk', platter.surface ? 'in' : 'none'),
  ];
}

function job(items: Items, slot: number): Item {
  const block = map.JOB_BLOCKS + slot * 2;
  const code = items.byte('Code', slot, { meaning: map.describeJob });
  const { peek } = items.processor;
  const children = (): Item[] => [
    items.byte('Code', slot, { meaning: map.describeJob }),
    items.byte('Track', block),
    items.byte('Sector', block + 1),
  ];
  return { ...code, name: `Job ${slot}`, value: `${code.value} ${peek(block)}/${peek(block + 1)}`, children };
}

function buffer({ processor }: Items, slot: number): Item {
  const start = map.BUFFERS + slot * 256;
  const row = (address: number): Item => {
    const bytes = processor.read(address, ROW);
    const set = (text: string): void => {
      const pairs = text.split('|')[0].trim().split(/\s+/);
      if (pairs.length > ROW || !pairs.every((pair) => /^[\da-f]{2}$/i.test(pair)))
        throw new HalftrackError(`Give up to ${ROW} bytes as pairs of hexadecimal digits.`);
      processor.write(
        address,
        pairs.map((pair) => parseInt(pair, 16)),
      );
    };
    const value = `${Array.from(bytes, (byte) => hex(byte)).join(' ')} |${petsciiToUnicode(bytes)}|`;
    return { name: hexWord(address), value, memory: { side: processor.side, address, size: ROW }, set };
  };
  const rows = (): Item[] => Array.from({ length: 256 / ROW }, (_, index) => row(start + index * ROW));
  return {
    ...group(`Buffer ${slot}`, rows, hexWord(start)),
    memory: { side: processor.side, address: start, size: 256 },
  };
}

function dosVariables(items: Items): Item[] {
  const { processor } = items;
  const text = (name: string, address: number, bytes: Uint8Array): Item => ({
    name,
    value: `"${petsciiToUnicode(bytes)}"`,
    memory: { side: processor.side, address, size: Math.max(bytes.length, 1) },
  });
  const status = processor.read(map.STATUS_TEXT, 36);
  const statusEnd = /^\d\d,[^,]*,\d+,\d\d/.exec(String.fromCharCode(...status))?.[0].length ?? 0;
  return map.DOS_VARIABLES.map(({ name, address, description }) => {
    if (address === map.STATUS_TEXT) return text(name, address, status.subarray(0, statusEnd));
    if (address === map.COMMAND_TEXT)
      return text(name, address, processor.read(address, Math.min(processor.peek(map.COMMAND_LENGTH), 42)));
    return items.byte(name, address, { description });
  });
}

export function driveScopes(unit: DriveUnit, items: Items): Item[] {
  const slots = [...Array(map.JOB_SLOTS).keys()];
  return [
    via(items, 'VIA 1 (bus)', map.BUS_VIA),
    via(items, 'VIA 2 (disk)', map.DISK_VIA),
    group('Head', () => head(unit, items)),
    group('Job queue', () => slots.map((slot) => job(items, slot))),
    group('Buffers', () => slots.map((slot) => buffer(items, slot))),
    group('DOS variables', () => dosVariables(items)),
  ];
}
