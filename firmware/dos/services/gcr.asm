; Routines that only drive code calls: GCR in the arrangements that Commodore's DOS has.

RAW_TAIL = $01ba                ; where a block that was read goes on, after 256 bytes in its buffer

; Decodes a block whose GCR starts in the buffer and ends at RAW_TAIL.
; In: job_buffer, A = 0. Out: the buffer, mark_read, data_checksum. Destroys: A, X, Y.
decode_raw_block
        sta plain_offset
        sta gcr_offset
        jsr point_at_gcr_buffer
        lda #>RAW_TAIL
        sta gcr_next_page
        lda #<RAW_TAIL
        sta gcr_next_offset
        jsr @decode
        lda plain
        sta mark_read
@group  ldy plain_offset
        ldx #<-3
@byte   lda plain + 4,x
        sta (gcr_pointer),y
        iny
        inx
        bne @byte
        sty plain_offset
        jsr @decode
        ldy plain_offset
        lda plain
        sta (gcr_pointer),y
        inc plain_offset
        bne @group
        lda plain + 1
        sta data_checksum
        lda gcr_pointer + 1
        sta job_buffer + 1
        rts
@decode ldy gcr_offset
        jmp decode_group

; Encodes all 256 bytes of the buffer, with no mark and no checksum, into GCR_OVERFLOW and the buffer.
; In: job_buffer. Destroys: A, X, Y.
encode_page
        jsr point_at_overflow
        lda #OVERFLOW_START
        sta gcr_offset
        ldy #0
@group  ldx #<-4
@byte   lda (job_buffer),y
        sta plain + 4,x
        iny
        inx
        bne @byte
        sty plain_offset
        jsr store_group
        ldy plain_offset
        bne @group
        rts

; Moves the first Y + 1 bytes of buffer 0 up, to make room for GCR_OVERFLOW. Destroys: A, Y.
make_room_for_overflow
        iny
@byte   lda BUFFERS - 1,y
        sta BUFFERS - 1 + $100 - OVERFLOW_START,y
        dey
        bne @byte
        rts

; Copies GCR_OVERFLOW to the start of the buffer. In: job_buffer. Destroys: A, Y.
fetch_overflow
        ldy #$ff - OVERFLOW_START
@byte   lda GCR_OVERFLOW,y
        sta (job_buffer),y
        dey
        bpl @byte
        rts

; Encodes the header in header_id to header_checksum as it is. Out: raw_header. Destroys: A, X, Y.
encode_given_header
        lda header_checksum
        jmp pack_header
