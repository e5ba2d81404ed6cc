; Reading, writing and verifying a sector's data block.
;
; As GCR a block is 325 bytes: the first 69 are kept in GCR_OVERFLOW and the other 256 in the job's buffer.

OVERFLOW_PAGE   = GCR_OVERFLOW & $ff00
OVERFLOW_START  = <GCR_OVERFLOW
FILLER_START    = $fd           ; from this offset on, the buffer's GCR holds bits of the two unused bytes

; Writing leaves 26 cycles for each byte, too few for a call and a return, so its pieces are macros.

; Writes A, X times (0 is 256), and ends as the last one starts on its way. Leaves X = 0.
!macro write_run {
        sta DISK_DATA
.byte   +next_byte
        dex
        bne .byte
}

; Destroys: A, X.
!macro write_sync {
        lda #SYNC_BYTE
        ldx #SYNC_LENGTH
        +write_run
}

; Writes a sync mark and the encoded buffer. Destroys: A, X, Y.
!macro write_data_block {
        +write_sync
        ldx #OVERFLOW_START
.first  lda OVERFLOW_PAGE,x
        sta DISK_DATA
        ldy #0
        +next_byte
        inx
        bne .first
.rest   lda (job_buffer),y
        sta DISK_DATA
        +next_byte
        iny
        bne .rest
}

; Does a read, write or verify job. Does not return.
; In: A = the job's JOB_KIND bits, job_block, job_buffer.
transfer_sector
        cmp #JOB_WRITE & JOB_KIND
        bcc read_sector
        beq write_sector
        jsr sum_and_encode
        jmp verify_sector

; Does not return.
read_sector
        jsr find_data
        ldx #OVERFLOW_START
@first  +next_byte
        lda DISK_DATA
        sta OVERFLOW_PAGE,x
        inx
        bne @first
@rest   +next_byte
        lda DISK_DATA
        sta (job_buffer),y
        iny
        bne @rest
        jsr decode_block
        ldx #RESULT_NO_DATA
        lda mark_read
        cmp data_mark
        bne @end
        ldx #RESULT_BAD_DATA
        jsr sum_buffer
        cmp data_checksum
        bne @end
        ldx #RESULT_OK
@end    txa
        jmp end_job

; Writes the block and checks it on the next turn. Does not return.
write_sector
        lda DISK
        and #WRITABLE
        bne @allowed
        lda #RESULT_PROTECTED
        jmp end_job
@allowed
        jsr sum_and_encode
        jsr find_header
        ldx #HEADER_GAP
@gap    +next_byte
        dex
        bne @gap
        jsr head_to_write
        +write_data_block
        +next_byte              ; the last byte has left the shift register
        jsr head_to_read

; Compares the sector with the encoded buffer. Does not return.
verify_sector
        jsr find_header
        jsr compare_data
        jmp job_succeeded

; Compares the next data block with the encoded buffer, and ends the job if they differ. Destroys: A, X, Y.
compare_data
        jsr wait_for_sync
        ldx #OVERFLOW_START
@first  +next_byte
        lda DISK_DATA
        cmp OVERFLOW_PAGE,x
        bne @differs
        inx
        bne @first
@rest   +next_byte
        lda DISK_DATA
        cmp (job_buffer),y
        bne @differs
        iny
        cpy #FILLER_START
        bne @rest
        rts
@differs
        lda #RESULT_DIFFERS
        jmp end_job

; Out: V clear. Destroys: A.
head_to_write
        lda #$ff
        sta DATA_DIRECTION
        sta DISK_DATA
        lda HEAD_CONTROL
        and #<!HEAD_READS
        sta HEAD_CONTROL
        clv
        rts

; Destroys: A.
head_to_read
        lda HEAD_CONTROL
        ora #HEAD_AT_REST & $f0
        sta HEAD_CONTROL
        lda #0
        sta DATA_DIRECTION
        rts

; In: job_buffer. Out: A = its 256 bytes combined by EOR, Y = 0.
sum_buffer
        ldy #0
        tya
@byte   eor (job_buffer),y
        dey
        bne @byte
        rts

; Turns the job's buffer into GCR, with its checksum.
; Destroys: A, X, Y.
sum_and_encode
        jsr sum_buffer
        sta data_checksum
        jmp encode_block
