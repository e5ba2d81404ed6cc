; The disk controller: on every timer interrupt it works through the job queue, then tends the motor and the head.

; The IRQ handler.
; Destroys: nothing.
interrupt
        pha
        txa
        pha
        tya
        pha
        cld
        lda BUS_IRQ_FLAGS
        and #IRQ_ATN
        beq @timer
        lda BUS_ATN_EDGE
        lda #1
        sta atn_seen
@timer  lda DISK_IRQ_FLAGS
        and #IRQ_TIMER
        beq @done
        jsr controller_tick
@done   pla
        tay
        pla
        tax
        pla
        rti

; Runs every job that can run now.
; Destroys: A, X, Y.
controller_tick
        tsx
        stx job_stack
        lda TICK_COUNTER
        lda HEAD_CONTROL
        ora #HEAD_AT_REST & $0f | BYTE_READY_ON
        sta HEAD_CONTROL

; Finds a job: best one on the track under the head. A JOB_JUMP depends on no variable but its own slot,
; because loaders that have overwritten the rest use it as a watchdog.
next_job
        ldx #NONE               ; a slot that waits for another track
        ldy #BUFFER_COUNT - 1
@slot   lda jobs,y
        bpl @next
        sty job_slot
        cmp #JOB_JUMP
        beq jump_into_buffer
        lsr
        bcs @no_drive
        jsr point_at_block
        lda head_track
        beq @found              ; the first header will tell where the head is
        ldy #0
        cmp (job_block),y
        beq @found
        ldy job_slot
        ldx job_slot
@next   dey
        bpl @slot
        txa
        bmi @idle
        stx job_slot
        jsr point_at_block
        jsr start_motor
        bne @idle
        jsr start_seek
@idle   jmp tend_mechanism
@found  jsr start_motor
        bne @idle
        beq run_job
@no_drive
        lda #RESULT_NOT_READY
        jmp end_job

; Starts the job in job_slot, with the head on its track and the disk up to speed. Does not return.
run_job
        ldy #0
        lda (job_block),y
        jsr select_zone
        ldx job_slot
        lda jobs,x
        and #JOB_KIND
        sta job_kind
        cmp #JOB_EXECUTE & JOB_KIND
        beq jump_into_buffer
        jsr point_at_buffer
        lda job_kind
        cmp #JOB_BUMP & JOB_KIND
        beq @bump
        cmp #JOB_FORMAT & JOB_KIND
        beq @format
        jmp check_track
@bump   jsr start_bump
        jmp job_succeeded
@format jmp format_track

; Hands the job in job_slot to the code in its buffer, which ends it through end_job.
jump_into_buffer
        jsr point_at_buffer
        ldy job_slot
enter_job_code
        jmp (job_buffer)

; In: job_slot. Out: job_block. Destroys: A.
point_at_block
        lda #0
        sta job_block + 1
        lda job_slot
        asl
        adc #job_blocks
        sta job_block
        rts

; In: job_slot. Out: job_buffer. Destroys: A.
point_at_buffer
        lda #0
        sta job_buffer
        lda job_slot
        clc
        adc #>BUFFERS
        sta job_buffer + 1
        rts

; Ends the running job with RESULT_OK. Does not return.
job_succeeded
        lda #RESULT_OK

; Ends the running job and looks for the next. Does not return.
; In: A = result, job_slot, job_stack, buffer_is_gcr.
end_job
        ldx job_slot
        sta jobs,x
        lda buffer_is_gcr
        beq @plain
        jsr decode_block
@plain  jsr release_motor
        ldx job_stack
        txs
        jmp next_job
