// What can be done with a run's loads.
import { hex } from '../../core/bytes';
import { HalftrackError } from '../../core/errors';
import type { ToDrivePage } from '../../webview/drive/messages';
import { deviceFor } from '../debug/commands';
import { ask, uriOf } from '../debug/session';
import { DiskPanel } from '../disk/editor/panel';
import { fromBase64, saveAs } from '../save-as';

/** With an address, it also saves the stretch that starts there. */
export async function showMemory({
  from,
  to,
  address,
}: {
  from: number;
  to: number;
  address?: number;
}): Promise<ToDrivePage> {
  const { ranges } = await ask('halftrack/loaded', { from, to });
  const wanted = ranges.find(({ start }) => start === address);
  if (wanted) await saveAs(`load-${hex(wanted.start, 4).toLowerCase()}.prg`, 'Program', fromBase64(wanted.prg));
  return { type: 'memory', start: from, ranges: ranges.map(({ start, end }) => ({ start, end })) };
}

export async function saveReport(): Promise<void> {
  await saveAs(
    'report.json',
    'JSON',
    `${JSON.stringify(await ask('halftrack/report', { memory: true }), undefined, 1)}\n`,
  );
}

/** Opens the disk that is in a drive, with its BAM coloured by the loads that have read it. */
export async function showRunOnDisk(argument: unknown): Promise<void> {
  const device = await deviceFor(argument);
  const [{ source }, { cycles }, { loads }, { swaps }] = [
    await ask('halftrack/disk', { device }),
    await ask('halftrack/driveState', { device }),
    await ask('halftrack/report', {}),
    await ask('halftrack/strip', { from: 0, to: 1, device }),
  ];
  if (!source) throw new HalftrackError('The disk in the drive has no file.', 'refused');
  const disk = swaps.filter((time) => time <= cycles).length;
  const reads = loads.flatMap((load, index) =>
    load.sectors.flatMap(({ track, sector, ...access }) =>
      load.device === device && access.disk === disk && !access.written ? [{ track, sector, load: index + 1 }] : [],
    ),
  );
  (await DiskPanel.show(uriOf(source)))?.reveal({ view: 'bam', reads });
}
