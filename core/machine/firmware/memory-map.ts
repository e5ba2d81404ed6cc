// What the drive's RAM and registers mean, with every DOS that follows Commodore's.
import { parseLabels } from './types';

export const JOB_SLOTS = 5;
export const JOB_BLOCKS = 0x06;
export const BUFFERS = 0x300;
export const JOB_PENDING = 0x80;
export const JOB_OK = 0x01;
/** Where the DOS keeps the command that it was sent, and the text of the status channel. */
export const COMMAND_TEXT = 0x200;
export const COMMAND_LENGTH = 0x274;
export const STATUS_TEXT = 0x2d5;

const JOB_NAMES = ['read', 'write', 'verify', 'seek', 'bump', 'jump', 'execute', 'format'];
const JOB_RESULTS: Partial<Record<number, string>> = {
  0: 'idle',
  1: 'OK',
  2: 'header not found',
  3: 'no sync',
  4: 'no data block',
  5: 'data checksum wrong',
  7: 'verify failed',
  8: 'write protected',
  9: 'header checksum wrong',
  11: 'ID mismatch',
  15: 'drive not ready',
};

/** What a byte in the job queue says. */
export function describeJob(value: number): string {
  return value & JOB_PENDING ? JOB_NAMES[(value >> 4) & 7] : (JOB_RESULTS[value] ?? 'failed');
}

export const DOS_VARIABLES = parseLabels(`
12 disk_id | The first of the two ID bytes that headers must have.
16 header_id | The first of the two ID bytes of the last header read.
18 header_track | The track of the last header read.
19 header_sector | The sector of the last header read.
1a header_checksum | The checksum of the last header read.
1c disk_changed | Not 0 once the write-protect sensor has flickered.
20 drive_state | The controller's state. Bit 7: starting. 6: stepping. 5: turning. 4: stopping.
22 head_track | The track under the head, or 0 if it is unknown.
24 raw_header | The first of the GCR bytes of a header.
30 job_buffer | The low byte of the address of the running job's buffer.
31 job_buffer_page | The high byte of the address of the running job's buffer.
32 job_block | The address of the running job's track and sector.
34 gcr_offset | Where GCR coding has got to in the buffer.
38 mark_read | The first byte of the last data block read.
3a data_checksum | The checksum of a data block.
3f job_slot | The slot of the running job.
43 track_sectors | The number of sectors on this track.
45 job_kind | The running job's code, without bit 7.
48 motor_ticks | Ticks until the motor is up to speed, or stops.
49 job_stack | The stack pointer to go back to when a job ends.
4a half_steps | Half tracks that the head has still to go.
50 buffer_is_gcr | Not 0 while the job's buffer holds GCR.
52 plain | The first of four bytes on their way to or from GCR.
69 interleave | The distance in sectors between two blocks of a file.
6a retries | How often a failed job is tried. Bit 7 forbids bumping the head.
77 listen_address | $20 plus the device number.
78 talk_address | $40 plus the device number.
7c atn_seen | Not 0 from the interrupt for ATN until it is answered.
7f drive | The drive number, always 0.
80 track | The track in hand.
81 sector | The sector in hand.
82 channel | The channel in hand.
83 secondary | The secondary address in hand.
85 bus_byte | The byte from or for the bus.
f9 buffer | The buffer for a job that the DOS posts.
200 command | The command or file name, as it was sent.
26c error_pending | Not 0 after an error.
274 command_length | The length of the command.
2d5 status_text | The text of the status channel.`);

export interface BitField {
  readonly name: string;
  readonly shift: number;
  readonly width: number;
  readonly meaning: string;
}

export interface ViaRegister {
  readonly address: number;
  readonly name: string;
  readonly fields: readonly BitField[];
}

/** Rows of `bits name | meaning`. */
const fields = (table: string): BitField[] =>
  [...table.matchAll(/^\s*(\d)(?:-(\d))? (.+) \| (.*)$/gm)].map(([, low, high = low, name, meaning]) => ({
    name,
    shift: Number(low),
    width: Number(high) - Number(low) + 1,
    meaning,
  }));

const interrupts = (ca1: string): BitField[] =>
  fields(`1 CA1 | ${ca1}\n2 Shift | a byte has been shifted\n5 Timer 2 | it has run out\n6 Timer 1 | it has run out`);

const MODES = fields(`
  0 Latch A | 1 holds port A from one edge on CA1 to the next
  2-4 Shift mode | 0 is off
  6 Timer 1 repeats | 0 interrupts only once`);

const BUS_PORT = fields(`
  0 DATA in | 1 while the line is low
  1 DATA out | 1 pulls the line low
  2 CLK in | 1 while the line is low
  3 CLK out | 1 pulls the line low
  4 ATN acknowledge | DATA is pulled low while this differs from ATN in
  5-6 Device | the jumpers: the device number less 8
  7 ATN in | 1 while the line is low`);

const DISK_PORT = fields(`
  0-1 Stepper | each count up moves the head a half track towards the hub
  2 Motor | 1 is on
  3 LED | 1 is on
  4 Write enabled | 0 while the notch is covered
  5-6 Bit rate | 3 for tracks 1-17, 2 for 18-24, 1 for 25-30, 0 from 31
  7 No SYNC | 0 while a sync mark passes`);

const HEAD_CONTROL = fields(`
  1-3 Byte ready | 7 lets it set the V flag, 6 does not
  5-7 Head | 7 reads, 6 writes`);

function via(
  base: number,
  ports: [string, string],
  ca1: string,
  portB: BitField[],
  control: BitField[],
): ViaRegister[] {
  const timers = ['Timer 1 low', 'Timer 1 high', 'Latch 1 low', 'Latch 1 high', 'Timer 2 low', 'Timer 2 high'];
  const names = [...ports, 'Direction B', 'Direction A', ...timers, 'Shift register', 'Auxiliary control'];
  const known: Partial<Record<number, BitField[]>> = {
    0: portB,
    11: MODES,
    12: control,
    13: interrupts(ca1),
    14: interrupts(ca1),
  };
  return [...names, 'Peripheral control', 'Interrupt flags', 'Interrupt enable', 'Port A, no handshake'].map(
    (name, register) => ({ address: base + register, name, fields: known[register] ?? [] }),
  );
}

export const BUS_VIA = via(
  0x1800,
  ['Serial bus', 'Port A'],
  'ATN has come',
  BUS_PORT,
  fields('0 ATN edge | 1 interrupts when ATN goes low'),
);
export const DISK_VIA = via(0x1c00, ['Drive control', 'Head data'], 'a byte is ready', DISK_PORT, HEAD_CONTROL);
