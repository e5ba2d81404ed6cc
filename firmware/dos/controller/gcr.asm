; Group code recording: every four bits become five, so four bytes become five.
;
;   plain   aaaabbbb ccccdddd eeeeffff gggghhhh
;   packed  AAAAABBB BBCCCCCD DDDDEEEE EFFFFFGG GGGHHHHH

; Looks up the code for one half of a plain byte, into A. Destroys X.
!macro high_code .byte {
        lda .byte
        lsr
        lsr
        lsr
        lsr
        tax
        lda gcr_codes,x
}
!macro low_code .byte {
        lda .byte
        and #$0f
        tax
        lda gcr_codes,x
}

; In: plain. Out: packed. Destroys: A, X.
pack
        +high_code plain
        sta packed
        +low_code plain
        asl
        asl
        asl
        asl                     ; B's top three bits go below A
        rol packed
        asl
        rol packed
        asl
        rol packed
        sta packed + 1
        +high_code plain + 1
        asl
        ora packed + 1
        sta packed + 1
        +low_code plain + 1
        asl
        asl
        asl
        asl
        sta packed + 2
        bcc @third              ; D's top bit goes below C
        inc packed + 1
@third  +high_code plain + 2
        lsr
        ora packed + 2
        sta packed + 2
        lda #0
        ror                     ; E's last bit starts the fourth byte
        sta packed + 3
        +low_code plain + 2
        asl
        asl
        ora packed + 3
        sta packed + 3
        +low_code plain + 3
        asl
        asl
        asl
        sta packed + 4
        +high_code plain + 3
        lsr                     ; G's last three bits go above H
        ror packed + 4
        lsr
        ror packed + 4
        lsr
        ror packed + 4
        ora packed + 3
        sta packed + 3
        rts

; Looks up the five bits at the bottom of A as one half of a plain byte. Destroys A and X.
!macro high_half .byte {
        and #$1f
        tax
        lda gcr_to_high,x
        sta .byte
}
!macro low_half .byte {
        and #$1f
        tax
        lda gcr_to_low,x
        ora .byte
        sta .byte
}

; In: packed. Out: plain. Destroys: A, X, packed.
unpack
        lda packed
        lsr
        lsr
        lsr
        +high_half plain
        lda packed + 1
        lsr
        +high_half plain + 1
        lda packed + 2
        lsr packed + 1          ; D's top bit
        ror
        lsr
        lsr
        lsr
        +low_half plain + 1
        lda packed
        asl packed + 1          ; undoes that shift
        asl packed + 1
        rol
        asl packed + 1
        rol
        +low_half plain
        lda packed + 3
        cmp #$80                ; E's last bit
        lda packed + 2
        rol
        +high_half plain + 2
        lda packed + 3
        lsr
        lsr
        +low_half plain + 2
        lda packed + 4
        lsr packed + 3
        ror
        lsr packed + 3
        ror
        lsr
        lsr
        lsr
        +high_half plain + 3
        lda packed + 4
        +low_half plain + 3
        rts

; Encodes one group, for drive code.
; In: plain, job_buffer, gcr_offset. Out: five bytes there; gcr_offset and Y past them. Destroys: A, X.
encode_group
        jsr pack
        ldy gcr_offset
        ldx #0
@byte   lda packed,x
        sta (job_buffer),y
        iny
        inx
        cpx #5
        bne @byte
        sty gcr_offset
        rts

; Decodes one group, for drive code.
; In: job_buffer and Y = where it is; gcr_next_page and gcr_next_offset = where it goes on after the page ends.
; Out: plain; gcr_offset and Y past the group. Destroys: A, X.
decode_group
        ldx #0
@byte   lda (job_buffer),y
        sta packed,x
        iny
        bne @next
        lda gcr_next_page
        sta job_buffer + 1
        ldy gcr_next_offset
@next   inx
        cpx #5
        bne @byte
        sty gcr_offset
        jmp unpack

; Turns a buffer into GCR in place. Going forwards, the output never catches up with the input.
; In: job_buffer, data_mark, data_checksum. Out: GCR_OVERFLOW and the buffer; buffer_is_gcr set. Destroys: A, X, Y.
encode_block
        lda #1
        sta buffer_is_gcr
        jsr point_at_overflow
        lda #OVERFLOW_START
        sta gcr_offset
        lda data_mark
        sta plain
        ldy #0
@group  lda (job_buffer),y
        sta plain + 1
        iny
        lda (job_buffer),y
        sta plain + 2
        iny
        lda (job_buffer),y
        sta plain + 3
        iny
        sty plain_offset
        jsr store_group
        ldy plain_offset
        lda (job_buffer),y
        sta plain
        iny
        bne @group
        lda data_checksum
        sta plain + 1
        sty plain + 2
        sty plain + 3

; Encodes `plain`, and adds it at gcr_pointer and gcr_offset, going on from the overflow to the buffer. Destroys: A, X, Y.
store_group
        jsr pack
        ldy gcr_offset
        ldx #<-5
@byte   lda packed + 5,x
        sta (gcr_pointer),y
        iny
        bne @next
        jsr point_at_gcr_buffer
@next   inx
        bne @byte
        sty gcr_offset
        rts

; Undoes encode_block, going backwards.
; In: GCR_OVERFLOW and job_buffer. Out: the buffer, mark_read, data_checksum; buffer_is_gcr cleared. Destroys: A, X, Y.
decode_block
        jsr point_at_gcr_buffer
        lda #0
        sta buffer_is_gcr
        lda #$ff
        sta gcr_offset
        sta plain_offset
        jsr @fetch
        lda plain + 1
        sta data_checksum
@group  lda plain               ; a group's first byte is stored once the group before it has been fetched
        pha
        jsr @fetch
        ldy plain_offset
        pla
        sta (job_buffer),y
        dey
        lda plain + 3
        sta (job_buffer),y
        dey
        lda plain + 2
        sta (job_buffer),y
        dey
        lda plain + 1
        sta (job_buffer),y
        dey
        sty plain_offset
        iny
        bne @group
        lda plain
        sta mark_read
        rts
@fetch  ldy gcr_offset
        ldx #4
@byte   lda (gcr_pointer),y
        sta packed,x
        tya
        bne @next
        jsr point_at_overflow
@next   dey
        dex
        bpl @byte
        sty gcr_offset
        jmp unpack

; Out: gcr_pointer = the page of GCR_OVERFLOW. Destroys: A.
point_at_overflow
        lda #<OVERFLOW_PAGE
        sta gcr_pointer
        lda #>OVERFLOW_PAGE
        sta gcr_pointer + 1
        rts

; Out: gcr_pointer = job_buffer. Destroys: A.
point_at_gcr_buffer
        lda job_buffer
        sta gcr_pointer
        lda job_buffer + 1
        sta gcr_pointer + 1
        rts
