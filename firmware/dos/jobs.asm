; The DOS's side of the job queue: posting a job, waiting for it, and trying again.

RETRY_COUNT = %00111111

; Reads or writes the current buffer as the block at track and sector.
; In: buffer, track, sector. Out: A = RESULT_OK, X = buffer. Destroys: Y. Fails on an error.
read_at
        jsr aim_buffer
        jmp read_buffer
write_at
        jsr aim_buffer

; Writes or reads the current buffer as the block that its job slot names.
; In: buffer. Out: A = RESULT_OK, X = buffer. Destroys: Y. Fails on an error.
write_buffer
        lda #JOB_WRITE
        bne run_buffer_job
read_buffer
        lda #JOB_READ

; The same for the job in A.
run_buffer_job
        ora drive
        sta last_job
        lda buffer
        asl
        tay
        lda job_blocks,y
        jsr is_track
        bcs @refuse_block
        jsr sectors_on_track
        cmp job_blocks + 1,y
        bcc @refuse_block
        beq @refuse_block
        lda last_job
        cmp #JOB_WRITE
        bne @post
        ldx format_version
        beq @post
        cpx #DOS_VERSION
        bne @refuse_write
@post   ldx buffer
        jsr post_job
        jmp await_job
@refuse_block
        jsr locate_buffer
        jmp illegal_block
@refuse_write
        jsr locate_buffer
        lda #ERROR_VERSION
        jmp fail_at_block

; In: A = job, X = buffer. Destroys: nothing.
post_job
        sta last_job
        sta posted_jobs,x
        sta jobs,x
        rts

; Waits for a job, with retries. Fails if they do not help.
; In: X = buffer. Out: A = RESULT_OK. Keeps X and Y.
await_job
        jsr settle_job
        bcs @failed
        rts
@failed jmp fail_job

; Posts a seek, and waits for it with retries.
; In: A = buffer (and so is the variable), X = track, sector. Out: A = result, X = buffer, C set if it failed.
seek_track
        stx track
        jsr aim_slot
        ldx buffer
        lda #JOB_SEEK
        ora drive
        jsr post_job

; Waits for a job. If it failed, repeats it; then finds track 1 again by bumping the head, and repeats it some more.
; In: X = buffer. Out: A = result, C set if it failed. Keeps X and Y.
settle_job
        jsr job_result
        bcc @done
        cmp #RESULT_PROTECTED
        beq @done
        cmp #RESULT_WRONG_ID
        beq @done
        cmp #RESULT_NOT_READY
        beq @done
        jsr repeat_job
        bcc @done
        bit retries
        bmi @done
        lda #JOB_BUMP
        sta jobs,x
        jsr job_result
        jmp repeat_job
@done   rts

; Repeats a buffer's last job until it succeeds, as often as `retries` allows.
; In: X = buffer. Out: A = result, C set if it still fails. Keeps X and Y.
repeat_job
        lda retries
        and #RETRY_COUNT
        sta retries_left
@again  lda posted_jobs,x
        sta jobs,x
        jsr job_result
        bcc @done
        dec retries_left
        beq @done
        bpl @again
@done   rts

; In: X = buffer. Out: A = its job's result, once there is one; C set if that is a failure.
job_result
        lda jobs,x
        bmi job_result
        cmp #RESULT_OK + 1
        rts

; Puts track and sector into the job slot of the current buffer, or of buffer A.
; Destroys: A, Y.
aim_buffer
        lda buffer
aim_slot
        asl
        tay
        lda track
        sta job_blocks,y
        lda sector
        sta job_blocks + 1,y
        rts

; Out: track and sector of the current buffer's block. Destroys: A, Y.
locate_buffer
        lda buffer
        asl
        tay
        lda job_blocks,y
        sta track
        lda job_blocks + 1,y
        sta sector
        rts

; Out: track and sector that the current buffer links to; Z set if it is the last of its chain. Destroys: A, Y.
follow_link
        ldy #LINK_SECTOR
        lda (block),y
        sta sector
        dey
        lda (block),y
        sta track
        rts

; Links the current buffer to track and sector.
; Destroys: A, Y.
store_link
        ldy #LINK_TRACK

; Stores track and sector at offset Y of the current buffer.
; Out: Y = the offset of the sector. Destroys: A.
store_location
        lda track
        sta (block),y
        iny
        lda sector
        sta (block),y
        rts

; Makes the current buffer the last of its chain.
; In: A = offset of its last byte. Destroys: A, Y.
end_chain
        ldy #LINK_SECTOR
        sta (block),y
        dey
        tya
        sta (block),y
        rts

; Fills the current buffer with zeros, or with A.
; Out: Y = 0.
clear_buffer
        lda #0
fill_buffer
        ldy #0
@byte   sta (block),y
        iny
        bne @byte
        rts

; In: A. Out: C clear if the disk has such a track.
is_track
        cmp #1
        bcc @no
        cmp #LAST_TRACK + 1
        rts
@no     sec
        rts

; Fails unless track and sector name a block of the disk.
; Destroys: A, X.
check_block
        lda track
        jsr is_track
        bcs illegal_block
        jsr sectors_on_track
        cmp sector
        bcc illegal_block
        beq illegal_block
        rts
illegal_block
        lda #ERROR_ILLEGAL_BLOCK
        jmp fail_at_block
