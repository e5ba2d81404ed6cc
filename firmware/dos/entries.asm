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

; The status channel.
* = $c194 : jmp finish_command
* = $c1c8 : jmp fail
* = $e60a : jmp fail_job
* = $e645 : jmp fail_at_block
* = $e6c1 : jmp set_plain_status

; Starting again.
* = $eaa0 : jmp reset
* = $eb22 : jmp restart

; The controller, for code that runs as a job.
* = $f24b : jmp sectors_on_track
* = $f3b1 : jmp check_track
* = $f40b : jmp header_not_found
* = $f418 : jmp job_succeeded
* = $f4ca : jmp transfer_sector
* = $f50a : jmp find_data
* = $f510 : jmp find_header
* = $f556 : jmp wait_for_sync
* = $f969 : jmp end_job
* = $f97e : jmp spin_up
* = $f98f : jmp release_motor
* = $f99c : jmp tend_mechanism
* = $fe00 : jmp head_to_read
* = $fe67 : jmp interrupt

; GCR.
* = $f497 : jmp decode_header
* = $f5e9 : jmp sum_buffer
* = $f6d0 : jmp encode_group
* = $f78f : jmp encode_block
* = $f7e6 : ldy gcr_offset
* = $f7e8 : jmp decode_group

; Pulls CLOCK low. The line falls 9 cycles after the call, which loaders count on.
; Destroys: A.
        * = $e9ae
pull_clock
        lda #CLOCK_OUT
        ora BUS
        sta BUS
        rts
