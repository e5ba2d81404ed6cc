; Routines that drive code calls: the head, the bus lines, and the steps of a formatter that runs as a job.

FORMAT_TRACK    = $51           ; the track in hand, or NONE
FORMAT_TRIES    = $0620
FORMAT_GAP      = $0626
FORMAT_BUFFER   = BUFFERS + $200

; Moves the head half a track towards the hub, and counts that in half_steps. Destroys: A, X.
step_inwards
        dec half_steps
        ldx DISK
        inx
        jmp set_stepper

; Fills the track with sync marks, and leaves the head writing. Destroys: A, X, Y.
fill_with_sync
        jsr head_to_write
        lda #SYNC_BYTE
        jmp fill_track

; Writes a track: the headers in buffer 0, each with the block in GCR_OVERFLOW and FORMAT_BUFFER.
; After the last track it ends the job. In: track_sectors, FORMAT_GAP, FORMAT_TRACK. Does not return.
write_prepared_track
        lda FORMAT_GAP
        sta sector_gap
        lda track_sectors
        asl
        asl
        adc track_sectors
        asl
        sta table_end
        lda #<FORMAT_BUFFER
        sta job_buffer
        lda #>FORMAT_BUFFER
        sta job_buffer + 1
        jsr write_track
        jsr verify_track
        inc FORMAT_TRACK
        lda FORMAT_TRACK
        cmp #LAST_TRACK + 1
        bcc next_turn
        lda #RESULT_OK
        bne end_format

; Has a formatter try again, or ends its job with result A when FORMAT_TRIES are used up. Does not return.
retry_format
        dec FORMAT_TRIES
        beq end_format
next_turn
        jmp tend_mechanism
end_format
        ldy #NONE
        sty FORMAT_TRACK
        iny
        sty buffer_is_gcr
        jmp end_job

; Takes about 40 cycles, with its call. Destroys: A.
short_delay
        lda #5
        sec
@wait   sbc #1
        bne @wait
        txa
        rts

; The lines fall or rise 9 cycles after the call, which loaders count on. Each destroys A.
        * = $e99c
release_data_line
        lda #<!DATA_OUT
        and BUS
        sta BUS
        rts

        * = $e9a5
pull_data_line
        lda #DATA_OUT
        ora BUS
        sta BUS
        rts

        * = $e9ae
pull_clock
        lda #CLOCK_OUT
        ora BUS
        sta BUS
        rts

        * = $e9b7
release_clock_line
        lda #<!CLOCK_OUT
        and BUS
        sta BUS
        rts

; Out: A = the bus's port, once two reads agree.
        * = $e9c0
read_bus_lines
        lda BUS
        cmp BUS
        bne read_bus_lines
        rts
