// Commodore's own ROMs, which users may supply: how to recognise them, and where things are in them.
import { ENTRY_POINTS, TABLES } from './dos-entry-points';
import { parseLabels, type RomLabel } from './types';

const NAMES_BY_CRC = new Map([
  [0x57224cde, '1541 (325302-01 and 901229-05)'],
  [0x899fa3c5, '1541-II (251968-03)'],
]);

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The drive and part number of a stock ROM, or undefined for any other. */
export function stockRomName(rom: Uint8Array): string | undefined {
  return NAMES_BY_CRC.get(crc32(rom));
}

/** The main routines that the built-in DOS does not promise. Both stock ROMs have them at these addresses. */
const ROUTINES = `
c118 led_on_for_drive | Lights the LED for the drive in use.
c123 clear_error | Forgets a pending error and stops the blinking.
c146 run_command | Finds the command that has come and carries it out.
c1e5 find_colon | Looks for the colon in the command.
c1ee split_command | Finds the names on both sides of the equals sign.
c268 scan_command | Looks for a character in the command, and notes commas and wildcards.
c2b3 measure_command | Finds the command's length, without a closing CR.
c312 take_drive_number | Reads the drive number before the colon.
c44f look_up_names | Searches the directory for every name in the command.
c5ac first_entry | Starts a search of the directory.
c617 next_entry | Moves a search on to the next directory entry.
c63d identify_if_changed | Identifies the disk if it may have been swapped.
c823 scratch_command | The S command.
c8c6 start_format | Sets the formatting job going and waits for it.
c8f0 copy_command | The C command.
ca88 rename_command | The R command.
caf8 memory_command | M-R, M-W and M-E.
cb1d memory_execute | M-E: jumps to the address that was given.
cb20 memory_read | M-R.
cb50 memory_write | M-W.
cb5c user_command | The U commands.
cb84 open_buffer | Opens a channel for direct access.
cc1b block_command | The B commands.
cc6f take_numbers | Reads a block command's numbers.
ccf5 block_free | B-F.
cd03 block_allocate | B-A.
cd56 block_read | B-R.
cd5f user_read | U1.
cd73 block_write | B-W.
cd97 user_write | U2.
cda3 block_execute | B-E.
cdbd block_pointer | B-P.
cf1e swap_buffers | Changes a channel to its other buffer.
cfb7 put_byte | Gives the byte from the bus to its channel.
d00e seek_directory | Seeks track 18 to learn the disk's ID.
d0eb find_read_channel | Finds the channel to read for a secondary address.
d107 find_write_channel | Finds the channel to write for a secondary address.
d156 next_file_byte | Takes a file's next byte, reading ahead.
d19d write_file_byte | Adds a byte to a file, writing each block that fills.
d227 free_channel | Frees a channel and its buffers.
d28e claim_buffer | Finds a free buffer.
d3aa fetch_for_bus | Gets the next byte to send on a channel.
d50e check_and_post | Checks the track and sector, and posts a job.
d58a write_buffer | Writes buffer $F9 to the block named in its slot, with retries.
d5a6 check_job | Looks whether a job is over, and recovers from an error.
d6e4 add_entry | Adds a file to the directory.
d7b4 open_file | OPEN.
da55 open_directory | OPEN of "$".
dac0 close_file | CLOSE.
dba5 close_entry | Marks a written file as closed in the directory.
df93 active_buffer | Gives in A the buffer that the channel in $82 is using.
e207 position_command | The P command.
e6c7 write_status | Composes the text of the status channel.
e7a3 utility_command | The & command.
e853 note_atn | Notes that ATN has come.
e85b answer_atn | Takes the commands that come under ATN.
e909 talk | Sends a channel's bytes on the bus.
e99c release_data | Lets DATA go high.
e9a5 pull_data | Pulls DATA low.
e9b7 release_clock | Lets CLK go high.
e9c0 read_bus | Reads the bus until it is steady.
e9c9 receive_byte | Receives one byte from the bus.
ea2e listen | Receives bytes for a channel.
ea59 check_atn | Looks whether ATN has changed.
ea6e blink_fault | Blinks the LED for a fault in RAM or ROM.
ebe7 idle | Carries out a waiting command, then waits for work.
ebff idle_loop | Waits for ATN, and tends the LED.
ec9e make_listing | Starts the directory listing.
ed84 validate_command | The V command.
ee0d new_command | The N command.
eef4 save_bam | Writes the BAM if it has changed.
ef5f free_block | Marks the block in $80/$81 as free.
ef90 use_block | Marks the block in $80/$81 as used.
f1a9 allocate_first | Allocates a file's first block.
f259 set_up_controller | Sets up the second VIA and the controller's variables.
f2b0 controller | Looks for a job, at each tick of the timer.
f2be scan_jobs | Goes through the job queue.
f36e start_job_code | Runs the code in a job's buffer.
f37c bump | Runs the head against its stop.
f393 aim_at_job | Points $32 at the job's track and sector.
f423 choose_job | Picks the job whose sector comes next.
f4d1 read_sector | Reads a sector's data block.
f56e write_sector | Writes a sector's data block.
f691 verify_sector | Compares a sector with its buffer.
f8e0 decode_block | Decodes a data block from GCR.
f934 encode_header | Encodes the header that is wanted as GCR.
fa2e step_head | Moves the head by a half track.
fac7 format_track | The formatting job.
fe0e erase_track | Fills the track with $55.`;

export const STOCK_LABELS: readonly RomLabel[] = [...ENTRY_POINTS, ...TABLES, ...parseLabels(ROUTINES)];
