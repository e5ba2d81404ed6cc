// What the built-in DOS has at the same addresses as Commodore's. firmware/dos/entries.asm and tables.asm put it there.
import { ROM_START, type RomLabel } from './types';

/** Bytes that drive code may read. */
export interface RomTable extends RomLabel {
  readonly size: number;
}

const entry = (address: number, name: string, description: string): RomLabel => ({ name, address, description });
const table = (address: number, size: number, name: string, description: string): RomTable => ({
  ...entry(address, name, description),
  size,
});

/** The routines that drive code may call. */
export const ENTRY_POINTS: readonly RomLabel[] = [
  entry(0xc100, 'led_on', 'Lights the LED.'),
  entry(0xc118, 'led_on_too', 'Lights the LED.'),
  entry(0xc123, 'clear_error', "Stops the LED's blinking."),
  entry(0xc12c, 'start_blinking', 'Makes the LED blink.'),
  entry(
    0xc146,
    'run_command',
    'Carries out the command, or opens the name, of $A3 bytes at $0200, for the secondary address in $84.',
  ),
  entry(0xc194, 'finish_command', 'Reports 00, OK unless an error is pending.'),
  entry(0xc1c8, 'fail', 'Abandons the command with error A, track 0 and sector 0.'),
  entry(0xc1e5, 'seek_colon', "Finds the command's colon. Z is set if there is none; else Y is the offset after it."),
  entry(0xc1ee, 'parse_names', 'Splits the command after its colon. $027A has the offset of each name.'),
  entry(0xc1f3, 'name_missing', 'Abandons the command with error 34.'),
  entry(
    0xc268,
    'seek_character',
    'Finds character A in the command from offset Y, or sets Z. $027B has the offset of the second name.',
  ),
  entry(0xc312, 'note_first_drive', 'Puts the drive of the command in $E2.'),
  entry(0xc388, 'choose_drive', 'Selects the drive in bit 0 of A, and lights the LED.'),
  entry(0xc647, 'identify_disk', 'Learns the ID and loads the BAM, as after a swap. Z is set if there is a disk.'),
  entry(0xc8e8, 'format_failed', 'Abandons the command with error 21.'),
  entry(0xcca1, 'read_argument', 'Reads the decimal number at offset Y of the command into A. $0279 is where it ends.'),
  entry(0xd005, 'initialize_command', 'The I command.'),
  entry(0xd00e, 'load_bam_too', 'Learns the ID and loads the BAM.'),
  entry(0xd038, 'seek_track', 'Seeks track X with the buffer in A and $F9, and waits. A is the result.'),
  entry(0xd042, 'load_bam', 'Learns the ID and loads the BAM.'),
  entry(0xd227, 'free_channel', 'Frees the channel of the secondary address in $83.'),
  entry(0xd57d, 'post_job', 'Posts job A for buffer X, and notes it for retries.'),
  entry(0xd586, 'read_buffer', 'Reads the block named in the slot of buffer $F9, with retries.'),
  entry(0xd58c, 'run_buffer_job', 'Runs job A on buffer $F9, with retries.'),
  entry(0xd599, 'await_job', 'Waits for the job of buffer X, with retries. A is the result.'),
  entry(0xd6a6, 'repeat_job', 'Repeats the last job of buffer X, as often as $6A allows. C is clear on success.'),
  entry(0xd6d3, 'aim_slot', 'Copies the track and sector in $80/$81 to the slot of buffer A.'),
  entry(0xdac0, 'close_secondary', 'Closes the file of the secondary address in $83.'),
  entry(0xdb23, 'close_own_file', 'Completes the entry of the file of $83, writes the BAM and frees the channel.'),
  entry(0xdb29, 'free_own_channel', 'Frees the channel of the secondary address in $83.'),
  entry(0xdba5, 'complete_own_entry', 'Completes the directory entry of the file of $83.'),
  entry(0xdf93, 'current_buffer', 'Puts the buffer of the channel in $82 in A.'),
  entry(0xdf95, 'buffer_of_channel', 'Puts the buffer of channel X in A.'),
  entry(0xe60a, 'fail_job', 'Abandons the command with the error for result A of buffer X.'),
  entry(0xe645, 'fail_at_block', 'Abandons the command with error A and the track and sector in $80/$81.'),
  entry(0xe648, 'fail_with_status', 'Abandons the command with the status line that is at $02D5.'),
  entry(0xe6c1, 'set_plain_status', 'Puts message A on the status channel, with track 0 and sector 0.'),
  entry(0xe99c, 'release_data_line', 'Releases DATA.'),
  entry(0xe9a5, 'pull_data_line', 'Pulls DATA low.'),
  entry(0xe9ae, 'pull_clock', 'Pulls CLK low.'),
  entry(0xe9b7, 'release_clock_line', 'Releases CLK.'),
  entry(0xe9c0, 'read_bus_lines', 'Reads $1800 into A, once it is steady.'),
  entry(0xeaa0, 'reset', 'Clears RAM and starts the DOS.'),
  entry(0xeb22, 'restart', 'Starts the DOS without clearing RAM.'),
  entry(0xebe7, 'idle', 'The loop in which the DOS waits for work.'),
  entry(0xee40, 'finish_format', 'Writes a new BAM and directory with the name in the command.'),
  entry(0xee46, 'finish_quick_format', 'The same for a disk that keeps its ID.'),
  entry(0xeef4, 'save_bam', 'Writes the BAM if it has changed.'),
  entry(0xf11e, 'allocate_next', 'Allocates the file block to follow $80/$81, and leaves it there.'),
  entry(0xf24b, 'sectors_on_track', 'Turns the track in A into its number of sectors.'),
  entry(0xf2b0, 'controller_tick', 'Runs the job queue once.'),
  entry(0xf3b1, 'check_track', 'Reads any header, checks or adopts its ID, then does the job in $45.'),
  entry(0xf40b, 'header_not_found', 'Ends the job with result 2.'),
  entry(0xf418, 'job_succeeded', 'Ends the job with result 1.'),
  entry(0xf497, 'decode_header', 'Decodes the GCR header at $24 into $16-$1A.'),
  entry(0xf4ca, 'transfer_sector', 'Reads, writes or verifies the sector, as A is $00, $10 or $20.'),
  entry(0xf4d1, 'read_sector', "Reads the job's sector into its buffer, and ends the job."),
  entry(0xf505, 'sector_read', 'Ends the job with result 1.'),
  entry(0xf50a, 'find_data', "Waits for the sync mark of the data block of the job's sector."),
  entry(0xf510, 'find_header', 'Waits for the header of the sector that ($32) points at.'),
  entry(0xf527, 'find_named_header', 'Waits for the header of track $18 and sector $19.'),
  entry(0xf536, 'find_raw_header', 'Waits for the header whose GCR is at $24.'),
  entry(0xf556, 'wait_for_sync', 'Waits for a sync mark, or ends the job with result 3.'),
  entry(0xf575, 'write_sector', "Writes the job's buffer to its sector, checks it, and ends the job."),
  entry(0xf5e9, 'sum_buffer', 'Combines the 256 bytes at ($30) by EOR, into A.'),
  entry(0xf5f2, 'decode_block', 'Undoes $F78F.'),
  entry(0xf6d0, 'encode_group', 'Encodes $52-$55 as five GCR bytes at ($30) plus $34.'),
  entry(0xf78f, 'encode_block', 'Encodes the block at ($30) into $01BB-$01FF and its own buffer.'),
  entry(0xf7e6, 'decode_next_group', 'Decodes the five GCR bytes at ($30) plus $34 into $52-$55.'),
  entry(0xf7e8, 'decode_group', 'Decodes the five GCR bytes at ($30),Y into $52-$55.'),
  entry(0xf8e0, 'decode_raw_block', 'Decodes the block whose GCR is at ($30) and $01BA into ($30), $38 and $3A.'),
  entry(0xf934, 'encode_given_header', 'Encodes $16-$1A as a GCR header at $24.'),
  entry(0xf969, 'end_job', 'Ends the job with result A.'),
  entry(0xf97e, 'spin_up', 'Switches the motor on and starts the wait for its speed.'),
  entry(0xf98f, 'release_motor', 'Lets the motor stop in a few seconds.'),
  entry(0xf99c, 'tend_mechanism', 'Tends the motor, the stepper and the write-protect sensor.'),
  entry(0xfa63, 'step_inwards', 'Moves the head half a track towards the hub.'),
  entry(0xfcb1, 'write_prepared_track', 'Formats a track with the headers at $0300 and the block at $01BB and $0500.'),
  entry(0xfda3, 'fill_with_sync', 'Fills the track with $FF, and leaves the head writing.'),
  entry(0xfdd3, 'retry_format', 'Counts $0620 down, and at 0 ends the job with result A.'),
  entry(0xfde5, 'make_room_for_overflow', 'Moves Y + 1 bytes from $0300 to $0345.'),
  entry(0xfdf5, 'fetch_overflow', 'Copies $01BB-$01FF to ($30).'),
  entry(0xfe00, 'head_to_read', 'Switches the head to reading.'),
  entry(0xfe0e, 'erase_track', 'Fills the track with $55, and leaves the head writing.'),
  entry(0xfe30, 'encode_page', 'Encodes the 256 bytes at ($30) into $01BB-$01FF and their own buffer.'),
  entry(0xfe67, 'interrupt', 'The IRQ handler: notes ATN and runs the controller.'),
  entry(0xfef3, 'short_delay', 'Waits about 40 cycles.'),
  entry(0xff01, 'nmi', "The NMI vector's target: starts the DOS without clearing RAM."),
];

/** The tables and identifying bytes that drive code may read. */
export const TABLES: readonly RomTable[] = [
  table(0xc002, 1, 'model_mark', '$43 on a 1541-II, $AA on a 1541.'),
  table(0xe4fc, 187, 'messages', 'The texts of the status messages.'),
  table(0xe5b7, 17, 'version_text', 'The text of the power-on message.'),
  table(0xe5c8, 66, 'message_words', 'The last message, and the words that the messages share.'),
  table(0xeaa3, 1, 'board_mark', '$FF on a 1541-II, unlike a 1541C.'),
  table(0xf77f, 16, 'gcr_codes', 'The five-bit code of each nibble.'),
  table(0xf8a0, 32, 'gcr_to_high', 'The high nibble of each five-bit code, or $FF.'),
  table(0xf8c0, 32, 'gcr_to_low', 'The low nibble of each five-bit code, or $FF.'),
  table(0xf8e0, 2, 'after_gcr_to_low', 'What an index of 32 or 33 finds in the table before it.'),
  table(0xfbaa, 1, 'maker_mark', 'A byte that loaders read to rule out other drives.'),
  table(0xfea0, 2, 'family_mark', '$0D $ED on a 1541 or 1571.'),
  table(0xfeca, 1, 'led_mask', "The LED's bit in $1C00."),
  table(0xfed1, 4, 'zone_sectors', 'Sectors on a track of each zone, from the hub outwards.'),
  table(0xfed7, 4, 'zone_limits', 'The first track beyond each zone.'),
  table(0xff40, 2, 'revision_mark', '$0F $F0 on a 1541-II, $AA $AA on a 1541.'),
  table(0xfffa, 6, 'vectors', 'The NMI, reset and IRQ vectors.'),
];

/** The ROM also answers at $8000-$BFFF. */
const inRom = (address: number): number => address | ROM_START;

/** Whether user code may call or jump to this ROM address with the built-in DOS. */
export function mayCall(address: number): boolean {
  return ENTRY_POINTS.some((point) => point.address === inRom(address));
}

/** Whether user code, or `M-R`, may read this ROM address with the built-in DOS. */
export function mayRead(address: number): boolean {
  const wanted = inRom(address);
  return TABLES.some(({ address: start, size }) => wanted >= start && wanted < start + size);
}
