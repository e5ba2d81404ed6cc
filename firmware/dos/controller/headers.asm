; Finding sync marks and sector headers. When one cannot be found, these routines end the job and do not return.

HEADER_TRIES    = 90            ; sync marks to look at: more than two turns of the disk
HEADERS_SAMPLED = 3
HEADER_COMPARED = 8             ; the GCR bytes of a header that carry information
RAW_HEADER_MARK = $52           ; how HEADER_MARK begins as GCR
SYNC_PATIENCE   = 1881          ; looks of 11 cycles: 20.8 ms, as measured on a 1541-II. That bridges a sector with no marks

; Waits for a sync mark.
; Out: Y = 0 and V clear, so that the next byte is the first after the mark. Destroys: A.
wait_for_sync
        lda #(>SYNC_PATIENCE) + 1
        ldy #<SYNC_PATIENCE
@look   bit DISK
        bpl @found
        dey
        bne @look
        sec
        sbc #1
        bne @look
        lda #RESULT_NO_SYNC
        jmp end_job
@found  lda DISK_DATA
        ldy #0
        clv
        rts

; Reads whichever header comes next, to learn where the head is and whose disk this is, then does the job.
; A seek ends here, and adopts the header's ID. A few damaged or foreign headers do not condemn the track, so the result
; does not hang on how the disk stands. Does not return.
; In: job_kind, job_block, job_buffer.
check_track
        lda #HEADERS_SAMPLED
        sta headers_left
@sample jsr read_any_header
        jsr header_sum
        cmp header_checksum
        bne @odd
        jsr compare_id
        beq @known
@odd    dec headers_left
        bne @sample
        jsr header_sum
        cmp header_checksum
        bne @damaged
@known  lda header_track
        sta head_track
        lda job_kind
        cmp #JOB_SEEK & JOB_KIND
        beq @adopt
        jsr compare_id
        bne foreign_header
        lda job_kind
        jmp transfer_sector
@adopt  lda header_id
        sta disk_id
        lda header_id + 1
        sta disk_id + 1
        jmp job_succeeded
@damaged
        lda #RESULT_BAD_HEADER
        jmp end_job
foreign_header
        lda #RESULT_WRONG_ID
        jmp end_job

; Out: Z set if the last header has the disk's ID. Destroys: A.
compare_id
        lda header_id
        cmp disk_id
        bne @done
        lda header_id + 1
        cmp disk_id + 1
@done   rts

; Ends a job whose header was not found. A write says so if a header with another ID is to blame. Does not return.
explain_missing_header
        lda job_kind
        cmp #JOB_WRITE & JOB_KIND
        bne header_not_found
        lda track_sectors
        sta headers_left
@next   jsr read_any_header
        jsr compare_id
        bne foreign_header
        dec headers_left
        bne @next
        beq header_not_found

; Out: raw_header, and header_id to header_checksum. Destroys: A, X, Y.
read_any_header
        ldx #HEADER_TRIES
@mark   jsr wait_for_sync
@byte   +next_byte
        lda DISK_DATA
        sta raw_header,y
        iny
        cpy #HEADER_COMPARED
        bne @byte
        lda raw_header
        cmp #RAW_HEADER_MARK
        beq decode_header
        dex
        bne @mark

; Ends the running job with RESULT_NO_HEADER. Does not return.
header_not_found
        lda #RESULT_NO_HEADER
        jmp end_job

; In: raw_header. Out: header_id to header_checksum. Destroys: A, X, Y.
decode_header
        ldy #4
        jsr @group
        lda plain + 1
        sta header_checksum
        lda plain + 2
        sta header_sector
        lda plain + 3
        sta header_track
        ldy #9
        jsr @group
        lda plain
        sta header_id + 1
        lda plain + 1
        sta header_id
        rts
@group  ldx #4                  ; decodes the five bytes that end at offset Y
@copy   lda raw_header,y
        sta packed,x
        dey
        dex
        bpl @copy
        jmp unpack

; Out: A = the checksum that header_id, header_track and header_sector call for.
header_sum
        lda header_id
        eor header_id + 1
        eor header_track
        eor header_sector
        rts

; Builds the header of a sector of this disk.
; In: header_track, header_sector, disk_id. Out: raw_header, header_id, header_checksum. Destroys: A, X, Y.
encode_header
        lda disk_id
        sta header_id
        lda disk_id + 1
        sta header_id + 1
        jsr header_sum
        sta header_checksum

; The same for header_id and the checksum in A.
pack_header
        sta plain + 1
        lda header_mark
        sta plain
        lda header_sector
        sta plain + 2
        lda header_track
        sta plain + 3
        ldy #4
        jsr @group
        lda header_id + 1
        sta plain
        lda header_id
        sta plain + 1
        lda #$0f                ; two filler bytes
        sta plain + 2
        sta plain + 3
        ldy #9
@group  jsr pack                ; encodes to the five bytes that end at offset Y
        ldx #4
@copy   lda packed,x
        sta raw_header,y
        dey
        dex
        bpl @copy
        rts

; Waits until the header of the job's sector has just passed.
; In: job_block, disk_id. Destroys: A, X, Y.
find_header
        ldy #0
        lda (job_block),y
        sta header_track
        iny
        lda (job_block),y
        sta header_sector

; The same for header_track and header_sector.
find_named_header
        jsr encode_header

; The same for raw_header.
find_raw_header
        ldx #HEADER_TRIES
@mark   jsr wait_for_sync
@byte   +next_byte
        lda DISK_DATA
        cmp raw_header,y
        bne @other
        iny
        cpy #HEADER_COMPARED
        bne @byte
        rts
@other  dex
        bne @mark
        jmp explain_missing_header

; Waits until the data block of the job's sector is about to pass.
; In: job_block, disk_id. Out: Y = 0, V clear. Destroys: A, X.
find_data
        jsr find_header
        jmp wait_for_sync
