// What becomes of the drive's writes when a disk leaves it. The image's file changes only if `keepWrites` says so.
import { existsSync } from 'node:fs';
import { HalftrackError, messageOf } from '../core/errors';
import type { DiskContents } from '../core/workbench/debug/requests';
import type { Session } from '../core/workbench/debug/session';
import { saveFile } from '../platform/files';
import { loadDisk, type LaunchKeys } from '../platform/launch';
import type { LaunchFiles } from '../platform/launch-files';
import type { Client } from './client';

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

/** A name beside the image that no file has. */
function besideImage(path: string, ending: string): string {
  const stem = path.replace(/\.[dg]64(\.gz)?$/i, '');
  for (let serial = 1; ; serial++) {
    const candidate = `${stem}-written${serial > 1 ? `-${serial}` : ''}.${ending}`;
    if (!existsSync(candidate)) return candidate;
  }
}

export class DiskKeeper {
  /** The file of each disk that has been put in. Going back in time may bring any of them back. */
  private readonly sources = new WeakMap<object, string>();

  constructor(
    private readonly session: Session,
    private readonly client: Client,
    private readonly keys: LaunchKeys,
    private readonly files: LaunchFiles,
  ) {
    if (keys.disk) this.sources.set(session.rig.slot, files.locate(keys.disk));
  }

  contents(format: 'same' | 'g64' = 'same'): DiskContents {
    const { rig } = this.session;
    const [disk, original] = [rig.disk(format), rig.slot.recording?.disk.bytes];
    if (!disk || !original) throw new HalftrackError('There is no disk in the drive.', 'refused');
    const g64 = disk.losses.length > 0 ? rig.disk('g64')?.image : undefined;
    return {
      ...disk,
      source: this.sources.get(rig.slot),
      image: base64(disk.image),
      original: base64(original),
      g64: g64 && base64(g64),
    };
  }

  swap(name: string | undefined, contents: string | undefined, writeProtect = false): void {
    const { session, files } = this;
    const disk = name
      ? loadDisk(name, files, contents === undefined ? undefined : Buffer.from(contents, 'base64'))
      : undefined;
    this.release();
    session.edit(() => session.rig.swapDisk(disk?.bytes, writeProtect));
    if (name) this.sources.set(session.rig.slot, files.locate(name));
  }

  release(): void {
    if (!this.session.rig.disk()?.changed) return;
    const disk = this.contents();
    const { keepWrites: keep = false, clientKeepsWrites } = this.keys;
    if (clientKeepsWrites) return this.client.sendCustom('halftrack/written', { ...disk, keep });
    if (!disk.source) return;
    try {
      this.client.print({
        kind: 'note',
        text: keep ? this.save(disk.source, disk) : `The drive's writes were not kept: ${disk.source} is unchanged.`,
      });
    } catch (error) {
      this.client.print({ kind: 'warning', text: messageOf(error) });
    }
  }

  private save(path: string, { image, original, losses, g64 }: DiskContents): string {
    const aside = (data: string, ending: string, reason: string): string => {
      const other = besideImage(path, ending);
      saveFile(other, Buffer.from(data, 'base64'));
      return `${reason} The drive's disk is saved as ${other}.`;
    };
    if (g64) return aside(g64, 'g64', `A D64 cannot hold what the drive wrote. ${losses.join(' ')}`);
    try {
      saveFile(path, Buffer.from(image, 'base64'), { expected: Buffer.from(original, 'base64') });
      return `The drive's writes are saved in ${path}.`;
    } catch (error) {
      return aside(image, /\.([dg]64(\.gz)?)$/i.exec(path)?.[1] ?? 'd64', messageOf(error));
    }
  }
}
