; The drive's 2 KB of RAM.
;
; A variable marked (stock) is where drive code expects it, and means the same as in Commodore's DOS.
; The others are private. They avoid the bytes that the stock DOS leaves alone, which drive code takes for itself.

; The controller. Nothing outside this part is written from an interrupt, except atn_seen and the GCR overflow.
jobs            = $00           ; (stock) a job or its result, for each buffer
job_blocks      = $06           ; (stock) track and sector, for each buffer
disk_id         = $12           ; (stock) 2 bytes: the ID that headers must have
header_id       = $16           ; (stock) 2 bytes: the last header read or looked for
header_track    = $18           ; (stock)
header_sector   = $19           ; (stock)
header_checksum = $1a           ; (stock)
disk_changed    = $1c           ; (stock) not 0 once the write-protect sensor has flickered
last_sensor     = $1e           ; (stock) the WRITABLE bit at the last tick
drive_state     = $20           ; (stock) the STATE_ bits
head_track      = $22           ; (stock) 0 if unknown
raw_header      = $24           ; (stock) 10 GCR bytes
gcr_pointer     = $2e           ; 2 bytes
job_buffer      = $30           ; (stock) 2 bytes: address of the running job's data
job_block       = $32           ; (stock) 2 bytes: address of its track and sector
gcr_offset      = $34           ; (stock)
plain_offset    = $36
mark_read       = $38           ; (stock) the first byte of the last data block
header_mark     = $39           ; (stock) the first byte of a header
data_checksum   = $3a           ; (stock)
active_drive    = $3e           ; (stock) 0, or NONE while the motor is off
job_slot        = $3f           ; (stock)
seek_distance   = $42           ; (stock) in tracks, positive towards the rim
track_sectors   = $43           ; (stock)
sector_gap      = $44           ; while formatting
job_kind        = $45           ; (stock) the JOB_KIND bits of the running job
data_mark       = $47           ; (stock) the first byte of a data block
motor_ticks     = $48           ; (stock) until the motor is up to speed, or stops
job_stack       = $49           ; (stock) the stack pointer to go back to when a job ends
half_steps      = $4a           ; (stock) still to go, negative towards the rim
table_end       = $4b           ; while formatting
headers_left    = table_end     ; while looking through headers
track_bytes     = $4c           ; 2 bytes: how much fits on the track being formatted
gcr_next_page   = $4e           ; (stock) where decode_group goes on after the end of a page
gcr_next_offset = $4f           ; (stock)
buffer_is_gcr   = $50           ; (stock)
plain           = $52           ; (stock) 4 bytes
packed          = $56           ; the same as 5 GCR bytes
settle_ticks    = $60

STATE_STOPPING  = %00010000
STATE_TURNING   = %00100000
STATE_STEPPING  = %01000000
STATE_STARTING  = %10000000

; Settings.
fast_bus        = $23           ; (stock) not 0 after UI-
interleave      = $69           ; (stock)
retries         = $6a           ; (stock) a count in the low six bits; bit 7 forbids bumping the head
listen_address  = $77           ; (stock)
talk_address    = $78           ; (stock)

; Scratch. No routine expects these to survive a call, unless the callee's comment says so.
pointer         = $6f           ; 2 bytes
temp            = $71
count           = $72
mask            = $73
message_code    = $74
target          = $75           ; 2 bytes: an indirect jump's address
number          = $86           ; 2 bytes
product         = $88           ; 3 bytes

; The serial bus.
listening       = $79
talking         = $7a
atn_seen        = $7c           ; (stock) set by the interrupt, cleared when ATN is answered
atn_level       = $7d           ; ATN_IN while commands are being received, else 0
secondary       = $83           ; (stock)
secondary_byte  = $84           ; (stock) as it was sent, with BUS_OPEN or BUS_DATA
bus_byte        = $85           ; (stock)
bus_bits        = $98
last_byte       = $f8           ; not 0 if bus_byte came, or goes, with EOI

; What is being worked on.
drive           = $7f           ; (stock)
track           = $80           ; (stock)
sector          = $81           ; (stock)
channel         = $82           ; (stock)
buffer          = $f9           ; (stock)
block           = $6d           ; 2 bytes: address of that buffer
entry           = $94           ; 2 bytes: address of a directory entry
status_pointer  = $a5           ; 2 bytes: the next byte of the status or of an M-R

STACK_TOP       = $45
format_version  = $0101         ; (stock) BAM_VERSION of the disk
GCR_OVERFLOW    = $01bb         ; (stock) the 69 bytes by which a block grows as GCR

command         = $0200         ; (stock)
COMMAND_SIZE    = 42
command_length  = $0274         ; (stock)
command_fill    = $a3           ; bytes received so far
COMMAND_PAGE    = $a4           ; (stock) with a command_fill of 0, it points at the command
command_ready   = $0255         ; (stock)

last_job        = $024d         ; (stock)
reserved_buffers = $024f        ; (stock) a bit for each; only drive code sets them
posted_jobs     = $025b         ; (stock) the last job of each buffer, for retries
retries_left    = $0299
bumps_left      = $029a

error_pending   = $026c         ; (stock)
error_led       = $026d         ; (stock) LED while it blinks
blink_counter   = $026a         ; 2 bytes
status_text     = $02d5         ; (stock) up to 36 bytes
status_left     = $0249         ; bytes still to come before the CR

no_disk         = $ff           ; (stock) not 0 if the last look found no disk
last_program_track  = $7e       ; (stock) where the file for LOAD "*" starts; 0 if there is none
last_program_sector = $026f     ; (stock)
free_low        = $02fa         ; (stock) BLOCKS FREE
free_high       = $02fc         ; (stock)

BUFFERS         = $0300         ; (stock) five of 256 bytes
BUFFER_COUNT    = 5
BAM_BUFFER      = 4
bam             = BUFFERS + 256 * BAM_BUFFER
USER_JUMPS      = $0500         ; (stock) U3 to U8

; Channels: a table for each field. The status channel has only the first two.
CHANNEL_COUNT   = 4
STATUS_CHANNEL  = 4
channel_flags   = $f2           ; the CAN_ and AT_ bits
channel_byte    = $023e         ; what the computer will read next
channel_kind    = $a7           ; a KIND_, or 0 if the channel is free
channel_secondary = $ab
channel_buffer  = $af
channel_spare   = $b3           ; a relative file's buffer for side sectors, which another channel may take away
channel_offset  = $b7           ; in the buffer
channel_end     = $bb           ; offset of the last byte to read
channel_mode    = $bf           ; a MODE_
channel_blocks_low  = $c7
channel_blocks_high = $cb
channel_entry_track  = $022b    ; where the file's directory entry is
channel_entry_sector = $022f
channel_entry_offset = $0233

CAN_READ        = %10000000
AT_LAST_BYTE    = %00001000
CAN_WRITE       = %00000001

; The command or file name, taken apart.
MAX_NAMES       = 5
name_count      = $0277
names_before_equals = $0278     ; 0 if there is no "="
name_start      = $027a         ; for each name, its offset in the command
name_length     = $0280
wanted_type     = $024a         ; a TYPE_, or 0 for any
wanted_mode     = $0297         ; a MODE_
wanted_size     = $0258         ; record length
replace_wanted  = $0296
arguments       = $0285         ; 4 numbers of a block command
name_index      = $0279
tally           = $0276         ; files scratched, or a utility's checksum
source_tracks   = $0289         ; where each file that is being copied starts
source_sectors  = $028d

; The directory search.
first_buffer    = $0295         ; where the search for a free buffer starts: 3, and lower once a file has been opened
search_channel  = $0291
gap_track       = $0292         ; the first unused entry that was passed; 0 if none
gap_sector      = $0293
gap_offset      = $0294

; The directory listing.
listing_track   = $0261         ; the next entry to look at; 0 after the last
listing_sector  = $0262
listing_offset  = $0263
listing_names   = $0264         ; how many patterns; 0 to list everything
listing_type    = $0265
listing_end     = $0266
line            = $96           ; 2 bytes: address of the line being written

; The BAM.
bam_dirty       = $0251
held_tracks     = $029d         ; 2 bytes
held_newest     = $029b
held_entries    = $02a1         ; 8 bytes
passes_left     = $029c
sector_step     = $029f

; The relative file. There is only room for one at a time.
record_size     = $cf
record          = $d0           ; 2 bytes, counted from 0
record_block    = $d2           ; 2 bytes: the data block it starts in, counted from 0
record_offset   = $d4           ; where in that block's 254 bytes
record_position = $d5           ; of the next byte, within the record
record_last     = $d6           ; position of the last byte to send
record_state    = $d7           ; the RECORD_ bits
loaded_block    = $d8           ; 2 bytes: the data block in the channel's buffer
loaded_dirty    = $da
loaded_side     = $db           ; the side sector in the channel's spare buffer, or NONE
final_block     = $dc           ; 2 bytes: the file's last data block
final_offset    = $de           ; and the offset of its last byte
wanted_block    = $df           ; 2 bytes
goal_block      = $e1           ; 2 bytes: how far the file is being extended
fill_phase      = $e3
side_count      = $e4
side_list       = $02b1         ; 12 bytes: track and sector of each side sector
