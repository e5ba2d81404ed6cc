; Relative files, block by block: opening, closing, side sectors and growth.
; The channel's buffer holds a data block and its spare a side sector.

; Opens the entry's relative file.
; Destroys: anything. Fails on an error.
open_relative
        ldy #ENTRY_RECORD_SIZE
        lda (entry),y
        ldx name_count
        cpx #3
        bcc @open
        ldx wanted_type
        beq @open
        cmp wanted_size
        beq @open
        lda #ERROR_NO_RECORD
        jmp fail
@open   jsr open_relative_channel
        jsr remember_entry
        ldy #ENTRY_SIDE
        jsr entry_location
        sta side_list + 1
        lda track
        sta side_list
        lda #0
        jsr load_side
        ldx #0
        ldy #SIDE_LIST
@list   lda (block),y
        sta side_list,x
        iny
        inx
        cpx #2 * MAX_SIDES
        bne @list
@last   dex
        dex
        beq @count
        lda side_list,x
        beq @last
@count  txa
        lsr
        sta side_count
        inc side_count
        jsr load_side
        ldy #LINK_SECTOR
        lda (block),y
        sec
        sbc #SIDE_BLOCKS
        lsr
        ldx #0
        ldy side_count
@sum    dey
        beq @summed
        clc
        adc #SIDE_CAPACITY
        bcc @sum
        inx
        bne @sum
@summed sta final_block
        sta wanted_block
        stx final_block + 1
        stx wanted_block + 1
        jsr load_data_block
        ldy #LINK_SECTOR
        lda (block),y
        sta final_offset

; Makes the current channel ready, at the first record.
begin_records
        ldx channel
        lda #KIND_RELATIVE
        sta channel_kind,x
        lda #CAN_READ | CAN_WRITE
        sta channel_flags,x
        lda #0
        tax
        jmp go_to_record

; Creates a relative file of one block of empty records, after a search that did not find the command's first name.
; In: wanted_size. Destroys: anything. Fails on an error.
create_relative
        lda wanted_size
        bne @open
        jmp syntax_error
@open   jsr open_relative_channel
        jsr allocate_first
        jsr aim_buffer
        lda #0
        ldx #2 * MAX_SIDES - 1
@list   sta side_list,x
        dex
        bpl @list
        sta side_count
        sta fill_phase
        sta final_block
        sta final_block + 1
        sta loaded_block
        sta loaded_block + 1
        ldy #FIRST_DATA - 1
        jsr fill_with_records
        jsr finish_growth
        jsr enter_file
        ldy #ENTRY_SIDE
        lda side_list
        sta (entry),y
        iny
        lda side_list + 1
        sta (entry),y
        iny
        lda record_size
        sta (entry),y
        jsr begin_records
        lda #CLOSED | TYPE_REL
        jsr save_entry_type
        jmp save_bam

; Opens a channel with nothing loaded. Fails if a relative file is open already.
; In: A = the record size. Out: X = channel, which is current. Destroys: A, Y.
open_relative_channel
        ldx #CHANNEL_COUNT - 1
@look   ldy channel_kind,x
        cpy #KIND_RELATIVE
        beq @busy
        dex
        bpl @look
        sta record_size
        stx loaded_side
        stx loaded_block + 1
        inx
        stx loaded_dirty
        lda secondary
        jmp open_channel
@busy   jmp no_channel

; Writes what is unwritten and, if any record was written, brings the entry's block count up to date.
; Destroys: anything. Fails on an error.
close_relative
        jsr flush_data_block
        ldx channel
        lda channel_mode,x
        beq @done
        lda final_block
        sec
        adc side_count
        sta channel_blocks_low,x
        lda final_block + 1
        adc #0
        sta channel_blocks_high,x
        jsr recall_entry
        jsr store_block_count
        jsr save_entry
        jmp save_bam
@done   rts

; Loads wanted_block into the channel's buffer, and makes that the current buffer.
; Destroys: A, X, Y, track, sector. Fails on an error.
load_data_block
        lda wanted_block
        ldx wanted_block + 1
        cpx loaded_block + 1
        bne @load
        cmp loaded_block
        beq @done
@load   jsr flush_data_block
        lda wanted_block
        ldx wanted_block + 1
        jsr find_in_sides
        pha
        tya
        jsr load_side
        pla
        tay
        lda (block),y
        sta track
        iny
        lda (block),y
        sta sector
        jsr reselect_channel
        lda #NONE               ; in case the read fails
        sta loaded_block + 1
        jsr read_at
        lda wanted_block
        sta loaded_block
        lda wanted_block + 1
        sta loaded_block + 1
@done   rts

; Writes the data block if it has been changed. Makes it the current buffer.
; Destroys: A, X, Y. Fails on an error.
flush_data_block
        jsr reselect_channel
        lda loaded_dirty
        beq @done
        lda #0
        sta loaded_dirty
        jmp write_buffer
@done   rts

; In: XA = a data block. Out: Y = the side sector that lists it, A = the offset there. Destroys: X.
find_in_sides
        ldy #0
@side   cpx #0
        bne @further
        cmp #SIDE_CAPACITY
        bcc @found
@further
        iny
        sec
        sbc #SIDE_CAPACITY
        bcs @side
        dex
        bcc @side
@found  asl
        adc #SIDE_BLOCKS
        rts

; Loads side sector A, and makes its buffer the current one.
; Destroys: A, X, Y, track, sector. Fails on an error.
load_side
        pha
        jsr select_side_buffer
        pla
        cmp loaded_side
        beq @done
        pha
        jsr aim_at_side
        lda #NONE               ; in case the read fails
        sta loaded_side
        jsr read_buffer
        pla
        sta loaded_side
@done   rts

; Makes the channel's spare buffer the current one, getting another if that has been taken away.
; Destroys: A, X, Y. Fails if there is none.
select_side_buffer
        ldx channel
        lda channel_spare,x
        bpl @select
        sta loaded_side
        jsr take_buffer
        sta channel_spare,x
@select jmp select_buffer

; Aims the current buffer at side sector A.
; Destroys: A, X, Y, track, sector.
aim_at_side
        asl
        tax
        lda side_list,x
        sta track
        lda side_list + 1,x
        sta sector
        jmp aim_buffer
