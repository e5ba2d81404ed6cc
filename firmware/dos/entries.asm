; The addresses that drive code calls, as it would in Commodore's DOS. Each leads to this DOS's own routine.

; Jobs, from the DOS's side.
* = $d038 : jmp seek_track
* = $d57d : jmp post_job
* = $d586 : jmp read_buffer
* = $d58c : jmp run_buffer_job
* = $d599 : jmp await_job
* = $d6a6 : jmp repeat_job
* = $d6d3 : jmp aim_slot

; The disk.
* = $c647 : jmp identify_disk
* = $d005 : jmp initialize_command
* = $d042 : jmp load_bam
* = $f11e : jmp allocate_next
* = $c100 : jmp led_on
* = $c118 : jmp led_on
* = $d00e : jmp load_bam
* = $ee40 : jmp finish_format
* = $ee46 : jmp finish_quick_format
* = $eef4 : jmp save_bam

; Commands and files.
* = $c146 : jmp run_own_command
* = $dac0 : jmp close_secondary
* = $c1e5 : jmp seek_colon
* = $c1ee : jmp parse_names
* = $c1f3 : jmp name_missing
* = $c268 : jmp seek_character
* = $c312 : jmp note_first_drive
* = $c388 : jmp choose_drive
* = $cca1 : jmp read_argument
* = $d227 : jmp free_own_channel
* = $db23 : jmp close_own_file
* = $db29 : jmp free_own_channel
* = $dba5 : jmp complete_own_entry
* = $df93 : ldx channel
* = $df95 : jmp buffer_of_channel

; The status channel.
* = $c123 : jmp clear_error
* = $c12c : jmp start_blinking
* = $c194 : jmp finish_command
* = $c1c8 : jmp fail
* = $c8e8 : jmp format_failed
* = $e60a : jmp fail_job
* = $e645 : jmp fail_at_block
* = $e648 : jmp fail_with_status
* = $e6c1 : jmp set_plain_status

; Starting again.
* = $eaa0 : jmp reset
* = $eb22 : jmp restart
* = $ff01 : jmp restart
* = $ebe7 : jmp idle

; The controller, for code that runs as a job.
* = $f24b : jmp sectors_on_track
* = $f2b0 : jmp controller_tick
* = $f3b1 : jmp check_track
* = $f40b : jmp header_not_found
* = $f418 : jmp job_succeeded
* = $f4ca : jmp transfer_sector
* = $f4d1 : jmp read_sector
* = $f505 : jmp job_succeeded
* = $f50a : jmp find_data
* = $f510 : jmp find_header
* = $f527 : jmp find_named_header
* = $f536 : jmp find_raw_header
* = $f556 : jmp wait_for_sync
* = $f575 : jmp write_sector
* = $f969 : jmp end_job
* = $f97e : jmp spin_up
* = $f98f : jmp release_motor
* = $f99c : jmp tend_mechanism
* = $fa63 : jmp step_inwards
* = $fe00 : jmp head_to_read
* = $fe67 : jmp interrupt
* = $fef3 : jmp short_delay

; Formatting.
* = $fcb1 : jmp write_prepared_track
* = $fda3 : jmp fill_with_sync
* = $fdd3 : jmp retry_format
* = $fde5 : jmp make_room_for_overflow
* = $fdf5 : jmp fetch_overflow
* = $fe0e : jmp erase_track
* = $fe30 : jmp encode_page

; GCR.
* = $f497 : jmp decode_header
* = $f5e9 : jmp sum_buffer
* = $f5f2 : jmp decode_block
* = $f6d0 : jmp encode_group
* = $f78f : jmp encode_block
* = $f7e6 : ldy gcr_offset
* = $f7e8 : jmp decode_group
* = $f8e0 : lda #0 : jmp decode_raw_block      ; loaders that index past the table before it read this opcode
* = $f934 : jmp encode_given_header
