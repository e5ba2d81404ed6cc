; Making a relative file longer.

; Adds empty records up to the present one, and as many more as fit in its last block.
; Destroys: anything but channel. Fails if the disk or the side sectors have no room.
extend_file
        jsr check_record
        lda wanted_block
        sta goal_block
        ldx wanted_block + 1
        stx goal_block + 1
        cpx #MAX_SIDES * SIDE_CAPACITY / 256 + 1
        bcs @too_large
        jsr find_in_sides
        cpy #MAX_SIDES
        bcs @too_large
        tya                     ; number = the new side sectors and the new data blocks
        sec
        adc goal_block
        sta number
        lda goal_block + 1
        adc #0
        sta number + 1
        lda free_low            ; product = what the file has, and what it could have
        clc
        adc side_count
        sta product
        lda free_high
        adc #0
        tax
        lda product
        adc final_block
        sta product
        txa
        adc final_block + 1
        tax
        lda product
        cmp number
        txa
        sbc number + 1
        bcs @grow
@too_large
        lda #ERROR_TOO_LARGE
        jmp fail
@grow   lda final_block
        sta wanted_block
        lda final_block + 1
        sta wanted_block + 1
        jsr load_data_block
        lda #0
        sta fill_phase
        ldy final_offset
@fill   jsr fill_with_records
        lda final_block
        cmp goal_block
        lda final_block + 1
        sbc goal_block + 1
        bcs @grown
        jsr reserve_next_block
        jsr index_block
        jsr write_buffer
        jsr follow_link
        jsr aim_buffer
        inc final_block
        bne @counted
        inc final_block + 1
@counted
        lda final_block
        sta loaded_block
        lda final_block + 1
        sta loaded_block + 1
        ldy #FIRST_DATA - 1
        bne @fill
@grown  jsr finish_growth
        jsr save_bam
        jmp report_ok

; Fills the current buffer, after offset Y, with empty records.
; In: fill_phase = bytes still to come of a record begun earlier. Out: fill_phase; final_offset = where the last
; whole record ends. Destroys: A, X, Y.
fill_with_records
        sty final_offset
        ldx fill_phase
@byte   iny
        beq @done
        lda #0
        cpx #0
        bne @store
        ldx record_size
        lda #EMPTY_RECORD
@store  sta (block),y
        dex
        bne @byte
        sty final_offset
        beq @byte
@done   stx fill_phase
        rts

; Lists and writes the last data block, and writes the last side sector. Leaves the data block's buffer current.
; Destroys: A, X, Y, track, sector. Fails on an error.
finish_growth
        jsr index_block
        lda final_offset
        jsr end_chain
        jsr write_buffer
        ldx side_count
        dex
        txa
        jsr load_side
        jsr write_buffer
        jmp reselect_channel

; Lists the channel's buffer, which is final_block, in the last side sector or in a new one. That is not yet written.
; Leaves the data block's buffer current. Destroys: A, X, Y, track, sector. Fails on an error.
index_block
        lda final_block
        ldx final_block + 1
        jsr find_in_sides
        pha
        tya
        cpy side_count
        bcc @load
        jsr add_side
        lda loaded_side
@load   jsr load_side
        jsr reselect_channel
        jsr locate_buffer
        jsr select_side_buffer
        pla
        tay
        jsr store_location
        tya
        jsr end_chain
        jmp reselect_channel

; Allocates a side sector after the current buffer's block, enters it in all the others, and starts it in memory.
; Destroys: A, X, Y, track, sector. Fails on an error.
add_side
        jsr allocate_after_buffer
        lda side_count
        asl
        tax
        lda track
        sta side_list,x
        lda sector
        sta side_list + 1,x
        lda side_count
@older  sec
        sbc #1
        bmi @new
        jsr load_side
        jsr store_side_list
        lda loaded_side
        asl
        tax
        lda side_list + 2,x
        sta track
        lda side_list + 3,x
        sta sector
        jsr store_link
        jsr write_buffer
        lda loaded_side
        jmp @older
@new    jsr select_side_buffer
        jsr clear_buffer
        lda side_count
        sta loaded_side
        ldy #SIDE_NUMBER
        sta (block),y
        jsr aim_at_side
        inc side_count
        lda record_size
        ldy #SIDE_RECORD_SIZE
        sta (block),y

; Copies side_list to the side sector in the current buffer.
; Destroys: A, Y.
store_side_list
        ldy #SIDE_LIST
@byte   lda side_list - SIDE_LIST,y
        sta (block),y
        iny
        cpy #SIDE_BLOCKS
        bne @byte
        rts
