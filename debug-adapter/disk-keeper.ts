// What becomes of the drive's writes when a disk leaves it. The image's file changes only if `keepWrites` says so.
import { HalftrackError, messageOf } from '../core/errors';
import type { DiskContents } from '../core/workbench/debug/requests';
import type { Session } from '../core/workbench/debug/session';
import type { DriveUnit } from '../core/workbench/rig/drive-unit';
import { unfinishedWork } from '../core/workbench/rig/unfinished';
import { drivesOf, loadDisk, type LaunchKeys } from '../platform/launch';
import type { LaunchFiles } from '../platform/launch-files';
import { saveWrittenDisk } from '../platform/written-disk';
import type { Client } from './client';

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

export class DiskKeeper {
  /** The file of each disk that has been put in. Going back in time may bring any of them back. */
  private readonly sources = new WeakMap<object, string>();

  constructor(
    private readonly session: Session,
    private readonly client: Client,
    private readonly keys: LaunchKeys,
    private readonly files: LaunchFiles,
  ) {
    drivesOf(keys).forEach(
      ({ disk }, index) => disk && this.sources.set(session.rig.units[index].slot, files.locate(disk)),
    );
  }

  contents(unit: DriveUnit, format: 'same' | 'g64' = 'same'): DiskContents {
    const [disk, original] = [unit.disk(format), unit.slot.recording?.disk.bytes];
    if (!disk || !original) throw new HalftrackError('There is no disk in the drive.', 'refused');
    const g64 = disk.losses.length > 0 ? unit.disk('g64')?.image : undefined;
    return {
      ...disk,
      device: unit.device,
      source: this.sources.get(unit.slot),
      image: base64(disk.image),
      original: base64(original),
      g64: g64 && base64(g64),
      unfinished: unfinishedWork(this.session.rig, unit),
    };
  }

  /** A disk that goes back into its own drive keeps the writes that are being saved in its file. */
  swap(unit: DriveUnit, name: string | undefined, contents: string | undefined, writeProtect = false): void {
    const { session, files } = this;
    const read = (): Uint8Array | undefined =>
      name
        ? loadDisk(name, files, contents === undefined ? undefined : Buffer.from(contents, 'base64')).bytes
        : undefined;
    const isSameFile = name !== undefined && files.locate(name) === this.sources.get(unit.slot);
    const [image, written] = [read(), unit.disk()];
    this.release(unit);
    const bytes = isSameFile && written?.changed && this.keys.keepWrites ? written.image : image;
    session.edit(() => unit.swapDisk(bytes, writeProtect));
    if (name) this.sources.set(unit.slot, files.locate(name));
  }

  releaseAll(): void {
    for (const unit of this.session.rig.units) this.release(unit);
  }

  private release(unit: DriveUnit): void {
    if (!unit.disk()?.changed) return;
    const disk = this.contents(unit);
    const { keepWrites: keep = false, clientKeepsWrites } = this.keys;
    if (clientKeepsWrites) return this.client.sendCustom('halftrack/written', { ...disk, keep });
    if (!disk.source) return;
    try {
      this.client.print({
        kind: 'note',
        text: keep ? save(disk.source, disk) : `The drive's writes were not kept: ${disk.source} is unchanged.`,
      });
    } catch (error) {
      this.client.print({ kind: 'warning', text: messageOf(error) });
    }
  }
}

function save(path: string, { image, original, g64, ...disk }: DiskContents): string {
  const bytes = (text: string): Uint8Array => Buffer.from(text, 'base64');
  const written = { ...disk, image: bytes(image), g64: g64 === undefined ? undefined : bytes(g64) };
  return saveWrittenDisk(path, written, bytes(original)) ?? `The drive's writes are saved in ${path}.`;
}
