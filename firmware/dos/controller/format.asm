; Formatting one track. The gaps between sectors are worked out from a measurement, so any motor speed will do.

SECTOR_BYTES    = SYNC_LENGTH + HEADER_SIZE + HEADER_GAP + SYNC_LENGTH + DATA_SIZE
ERASE_PAGES     = 34            ; times 256 bytes: more than any track holds
SPARE_BYTES     = 16            ; kept back from the gaps, so that the last sector cannot reach the first
SMALLEST_GAP    = 4
HEADER_TABLE    = BUFFERS       ; buffer 0 holds the track's headers as GCR

; Does a JOB_FORMAT: every sector gets a header with disk_id, and the contents of the job's buffer.
; Does not return. Destroys: buffer 0.
format_track
        lda DISK
        and #WRITABLE
        beq @failed
        jsr build_headers
        jsr sum_and_encode
        jsr measure_track
        jsr choose_gap
        bcc @failed
        jsr write_track
        jsr verify_track
        jmp job_succeeded
@failed lda #RESULT_NO_SYNC
        jmp end_job

; In: job_block, track_sectors. Out: HEADER_TABLE, table_end. Destroys: A, X, Y.
build_headers
        ldy #0
        sty header_sector
        sty plain_offset
        lda (job_block),y
        sta header_track
@sector jsr encode_header
        ldx #0
        ldy plain_offset
@byte   lda raw_header,x
        sta HEADER_TABLE,y
        iny
        inx
        cpx #HEADER_SIZE
        bne @byte
        sty plain_offset
        inc header_sector
        lda header_sector
        cmp track_sectors
        bne @sector
        sty table_end
        rts

; Wipes the track with gap bytes, and leaves the head writing.
; Destroys: A, X, Y.
erase_track
        jsr head_to_write
        lda #GAP_BYTE

; The same with the byte in A, for a head that is writing.
fill_track
        ldx #0
        ldy #ERASE_PAGES
@page   +write_run
        dey
        bne @page
        rts

; Wipes the track but for one sync mark, and counts the bytes until that comes round again.
; Out: track_bytes; 0 if it never does. Destroys: A, X, Y.
measure_track
        jsr erase_track
        +write_sync
        lda #GAP_BYTE
        ldx #2
        +write_run
        jsr head_to_read
        ldy #0                  ; X is 0 too
@byte   +next_byte
        lda DISK_DATA
        and #%00000011
        cmp #%00000011          ; gap bytes never have two ones together
        beq @maybe
@count  inx
        bne @byte
        iny
        cpy #ERASE_PAGES
        bne @byte
        ldy #0
@done   stx track_bytes
        sty track_bytes + 1
        rts
@maybe  tya                     ; the first bytes after the switch to reading are noise
        beq @count
        bne @done

; In: track_bytes, track_sectors. Out: C set and sector_gap, if the sectors fit. Destroys: A, X, Y.
choose_gap
        lda #SPARE_BYTES
        ldy #0
        jsr @take
        bcc @done
        ldx track_sectors
@sector lda #<SECTOR_BYTES
        ldy #>SECTOR_BYTES
        jsr @take
        bcc @done
        dex
        bne @sector
@share  lda track_sectors
        ldy #0
        jsr @take
        bcc @shared
        inx
        bne @share
@shared stx sector_gap
        cpx #SMALLEST_GAP
@done   rts
@take   sta gcr_pointer         ; takes YA from track_bytes; C clear if that was too much
        sty gcr_pointer + 1
        lda track_bytes
        sec
        sbc gcr_pointer
        sta track_bytes
        lda track_bytes + 1
        sbc gcr_pointer + 1
        sta track_bytes + 1
        rts

; Wipes the measuring mark and writes all the sectors.
; In: HEADER_TABLE, table_end, the encoded buffer, sector_gap. Destroys: A, X, Y.
write_track
        jsr erase_track
        ldy #0
@sector +write_sync
        ldx #HEADER_SIZE
@header lda HEADER_TABLE,y
        sta DISK_DATA
        iny
        sty plain_offset
        +next_byte
        dex
        bne @header
        lda #GAP_BYTE
        ldx #HEADER_GAP
        +write_run
        +write_data_block
        lda #GAP_BYTE
        ldx sector_gap
@gap    sta DISK_DATA
        ldy plain_offset
        +next_byte
        dex
        bne @gap
        cpy table_end
        bne @sector
        jmp head_to_read

; Reads back every sector in one turn. Ends the job if one is missing or differs.
; In: HEADER_TABLE, table_end, the encoded buffer. Destroys: A, X, Y.
verify_track
        lda #0
@sector tay
        clc
        adc #HEADER_SIZE
        sta plain_offset
        ldx #<-HEADER_COMPARED
@header lda HEADER_TABLE,y
        sta raw_header + HEADER_COMPARED,x
        iny
        inx
        bne @header
        jsr find_raw_header
        jsr compare_data
        lda plain_offset
        cmp table_end
        bne @sector
        rts
