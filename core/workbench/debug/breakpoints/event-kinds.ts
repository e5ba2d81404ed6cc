// What can happen in a drive, in the drive's own terms.
import { hex, hexByte, hexWord } from '../../../bytes';
import { describeJob, JOB_BLOCKS, JOB_OK, JOB_PENDING, JOB_SLOTS } from '../../../machine/firmware/memory-map';
import { romAddress } from '../../../machine/firmware/rom';
import type { DriveUnit } from '../../rig/drive-unit';
import type { Facts } from '../state/expressions';
import type { ProbeSet, Verdict } from '../probe-set';

type Report = (text: string, facts: Facts) => Verdict;

export interface EventKind<Device = DriveUnit> {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  /** A condition, and the names that one may use. */
  readonly example: string;
  /** The fact that a number alone is compared with. */
  readonly main?: string;
  watch(device: Device, probes: ProbeSet, report: Report): void;
}

/** Where Commodore's DOS takes an error's number in A, and its track and sector in $80 and $81. */
const STOCK_ERROR = 0xe645;

function entered(asJob: boolean, what: string): EventKind['watch'] {
  return ({ watch, side }, probes, report) =>
    probes.on(
      watch.signals.entered,
      () => side,
      (event) =>
        event.asJob === asJob
          ? report(`${what} starts at ${hexWord(event.address)}.`, { address: event.address })
          : undefined,
    );
}

function jobs(wanted: (value: number, before: number) => boolean, words: string): EventKind['watch'] {
  return ({ drive, side }, probes, report) => {
    const queue = drive.ram.slice(0, JOB_SLOTS);
    probes.onAccess({ side, address: 0, size: JOB_SLOTS }, 'write', (address, value) => {
      const slot = address & 7;
      const before = queue[slot];
      queue[slot] = value;
      if (!wanted(value, before)) return undefined;
      const [track, sector] = drive.ram.subarray(JOB_BLOCKS + slot * 2);
      const text = `The job for ${track}/${sector} in slot ${slot} ${words}: ${hexByte(value)}, ${describeJob(value)}.`;
      const facts = { slot, track, sector, job: value & JOB_PENDING ? value : before, result: value };
      return probes.afterInstruction(side, () => report(text, facts));
    });
  };
}

function sectors(written: boolean): EventKind['watch'] {
  return ({ drive, side }, probes, report) =>
    probes.after(side, drive.mechanism.signals.sector, ({ track, sector, ...event }) =>
      event.written === written
        ? report(`Sector ${track}/${sector} is being ${written ? 'written' : 'read'}.`, { track, sector })
        : undefined,
    );
}

export const EVENT_KINDS: readonly EventKind[] = [
  {
    id: 'execute',
    label: 'M-E or a user command starts',
    description: 'The DOS jumps into RAM for M-E, U3 to U8, B-E or &.',
    example: '$0500, or address >= $0500',
    main: 'address',
    watch: entered(false, 'Drive code'),
  },
  {
    id: 'jobCode',
    label: 'Job code starts',
    description: 'The controller jumps into a buffer for job $D0 or $E0.',
    example: '$0300',
    main: 'address',
    watch: entered(true, 'Job code'),
  },
  {
    id: 'jobPosted',
    label: 'A job is posted',
    description: 'A job code is written to the queue at $00-$04.',
    example: '18/0, or job == $90 && slot == 1',
    main: 'job',
    watch: jobs((value) => value >= JOB_PENDING, 'is posted'),
  },
  {
    id: 'jobFailed',
    label: 'A job fails',
    description: 'A job ends with a result other than 1.',
    example: '18/0, or result == 5',
    main: 'result',
    watch: jobs((value, before) => before >= JOB_PENDING && value > JOB_OK && value < JOB_PENDING, 'has failed'),
  },
  {
    id: 'sectorRead',
    label: 'A sector is read',
    description: "Any code takes a sector's data from the head.",
    example: '18/0, or track > 35',
    main: 'track',
    watch: sectors(false),
  },
  {
    id: 'sectorWritten',
    label: 'A sector is written',
    description: "Any code writes a sector's data.",
    example: '18/0, or track > 35',
    main: 'track',
    watch: sectors(true),
  },
  {
    id: 'step',
    label: 'The head steps',
    description: 'The head moves by half a track.',
    example: '18, or track > 35',
    main: 'track',
    watch: ({ drive, side }, probes, report) =>
      probes.after(side, drive.mechanism.signals.stepped, ({ from, to }) =>
        report(`The head has stepped from track ${from} to ${to}.`, { from, track: to }),
      ),
  },
  {
    id: 'atn',
    label: 'ATN is pulled',
    description: 'The computer pulls ATN low.',
    example: 'PC < $0800',
    watch({ drive: { serial, cpu }, side }, probes, report) {
      let before = serial.attention;
      probes.onStep(side, () => {
        serial.listen(cpu.clock - 1);
        const pulled = serial.attention && !before;
        before = serial.attention;
        return pulled ? report('The computer has pulled ATN.', {}) : undefined;
      });
    },
  },
  {
    id: 'dosError',
    label: 'A DOS error',
    description: 'The DOS gives up a command and reports an error.',
    example: '62, or error < 30 && track == 18',
    main: 'error',
    watch({ drive, rom, side }, probes, report) {
      probes.onExecute(side, rom.kind === 'built-in' ? romAddress(rom, 'report_error') : STOCK_ERROR, () => {
        const [track, sector] = drive.ram.subarray(0x80);
        const error = hex(drive.cpu.a);
        return report(`The DOS reports error ${error} at ${track}/${sector}.`, { error: Number(error), track, sector });
      });
    },
  },
  {
    id: 'missedByte',
    label: 'A byte from the disk is missed',
    description: 'Code that is reading a block comes too late for one of its bytes.',
    example: 'PC < $0800',
    main: 'count',
    watch: ({ drive, side }, probes, report) =>
      probes.after(side, drive.mechanism.signals.missed, ({ count }) =>
        report(`${count === 1 ? 'A byte' : `${count} bytes`} passed under the head before this read.`, { count }),
      ),
  },
];
