; The addresses that drive code calls, as it would in Commodore's DOS. Each leads to this DOS's own routine.

!macro entry .address, .routine {
        * = .address
        jmp .routine
}

; Jobs, from the DOS's side.
        +entry $d038, seek_track
        +entry $d57d, post_job
        +entry $d586, read_buffer
        +entry $d58c, run_buffer_job
        +entry $d599, await_job
        +entry $d6a6, repeat_job
        +entry $d6d3, aim_slot

; The disk.
        +entry $c647, identify_disk
        +entry $d005, initialize_command
        +entry $d042, load_bam
        +entry $f11e, allocate_next
        +entry $c100, led_on

; The status channel.
        +entry $c194, finish_command
        +entry $c1c8, fail
        +entry $e60a, fail_job
        +entry $e645, fail_at_block
        +entry $e6c1, set_plain_status

; Starting again.
        +entry $eaa0, reset
        +entry $eb22, restart

; The controller, for code that runs as a job.
        +entry $f24b, sectors_on_track
        +entry $f3b1, check_track
        +entry $f40b, header_not_found
        +entry $f418, job_succeeded
        +entry $f4ca, transfer_sector
        +entry $f50a, find_data
        +entry $f510, find_header
        +entry $f556, wait_for_sync
        +entry $f969, end_job
        +entry $f97e, spin_up
        +entry $f98f, release_motor
        +entry $f99c, tend_mechanism
        +entry $fe00, head_to_read
        +entry $fe67, interrupt

; GCR.
        +entry $f497, decode_header
        +entry $f5e9, sum_buffer
        +entry $f6d0, encode_group
        +entry $f78f, encode_block
        * = $f7e6
        ldy gcr_offset
        jmp decode_group        ; this is $f7e8

; Pulls CLOCK low. The line falls 9 cycles after the call, which loaders count on.
; Destroys: A.
        * = $e9ae
pull_clock
        lda #CLOCK_OUT
        ora BUS
        sta BUS
        rts
