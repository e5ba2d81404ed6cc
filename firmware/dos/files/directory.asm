; Going through the directory, and changing it. A search has a channel of its own while it lasts.

; Starts a search at the first entry.
; Out: entry; C clear. Destroys: A, X, Y, track, sector. Fails on an error.
first_entry
        lda #0
        sta gap_track
        sta entry
        lda #DIRECTORY_TRACK
        sta track
        lda #1
        sta sector

; Points the search, or a new one, at an entry.
; In: track, sector, entry = the offset in that block. Out: entry; C clear. Destroys: A, X, Y. Fails on an error.
go_to_entry
        lda #SECONDARY_DIRECTORY
        jsr find_channel
        bcs @open
        lda buffer
        asl
        tay
        lda job_blocks,y
        cmp track
        bne read_directory_block
        lda job_blocks + 1,y
        cmp sector
        bne read_directory_block
        beq point_at_entry
@open   lda #SECONDARY_DIRECTORY
        jsr open_channel
        stx search_channel
read_directory_block
        jsr read_at
point_at_entry
        lda block + 1
        sta entry + 1
        clc
        rts

; Moves the search on, remembering the first unused entry that it leaves behind.
; Out: entry, or C set after the last. Destroys: A, X, Y, track, sector. Fails on an error.
next_entry
        jsr select_search
        lda gap_track
        bne skip_entry
        jsr entry_type
        bne skip_entry
        jsr locate_buffer
        sta gap_sector
        lda track
        sta gap_track
        lda entry
        sta gap_offset

; The same, but does not remember this one.
skip_entry
        lda entry
        clc
        adc #ENTRY_SIZE
        sta entry
        bcc @done
        jsr follow_link
        beq @done
        jsr swap_buffers
        jmp read_directory_block
@done   rts

; Makes the search's channel the current one.
; Out: X = channel. Destroys: A.
select_search
        ldx search_channel
        jmp select_channel

; Destroys: A, X.
end_search
        lda #SECONDARY_DIRECTORY
        jmp free_secondary

; Out: A = the entry's type byte; Z set if the entry is unused. Destroys: Y.
entry_type
        ldy #ENTRY_TYPE
        lda (entry),y
        rts

; Out: track and sector of the entry's first block, or of those at offset Y. Destroys: A, Y.
entry_start
        ldy #ENTRY_START
entry_location
        lda (entry),y
        sta track
        iny
        lda (entry),y
        sta sector
        rts

; Puts track and sector into the entry at offset Y.
; Destroys: A, Y.
set_entry_location
        lda track
        sta (entry),y
        iny
        lda sector
        sta (entry),y
        rts

; Sets the entry's type byte to A, and writes its block.
; Destroys: A, X, Y. Fails on an error.
save_entry_type
        ldy #ENTRY_TYPE
        sta (entry),y

; Writes the block that the entry is in.
save_entry
        jsr select_search
        jmp write_buffer

; Looks for the first file that matches a name of the command.
; In: X = which name. Out: entry, or C set if there is none. Destroys: A, X, Y, track, sector. Fails on an error.
find_file
        stx name_index
        jsr first_entry
@entry  jsr entry_type
        beq @next
        ldx name_index
        jsr name_matches
        beq @found
@next   jsr next_entry
        bcc @entry
        rts
@found  clc
        rts

; In: entry, A = how many of the command's names to try, Y = the TYPE_ it must have, or 0.
; Out: Z set if it is a file that matches. Destroys: A, X, Y.
entry_matches
        sta name_index
        sty temp
        jsr entry_type
        beq @no
        ldx temp
        beq @names
        and #TYPE_MASK
        cmp temp
        bne @done
@names  lda name_index
        beq @done
@name   dec name_index
        ldx name_index
        bmi @done
        jsr name_matches
        bne @name
@done   rts
@no     lda #1
        rts

; In: entry, X = which name of the command. Out: Z set if they match. Destroys: A, X, Y.
name_matches
        lda name_length,x
        sta count
        lda name_start,x
        tax
        ldy #ENTRY_NAME
@letter lda command,x
        cmp #'*'
        beq @done
        cmp (entry),y
        beq @next
        cmp #'?'
        bne @done
        lda (entry),y
        cmp #PADDING
        bne @next
        tya
        rts
@next   inx
        iny
        cpy #ENTRY_NAME + NAME_SIZE
        beq @done
        dec count
        bne @letter
        lda (entry),y
        cmp #PADDING
@done   rts

; Gives the entry the command's first name.
; Destroys: A, X, Y.
name_entry
        lda entry
        sta pointer
        lda entry + 1
        sta pointer + 1
        ldy #ENTRY_NAME

; Stores the command's first name, padded to 16 bytes, at pointer plus Y.
; Destroys: A, X, Y.
store_name
        lda #NAME_SIZE
        sta temp
        lda name_length
        sta count
        ldx name_start
@letter lda #PADDING
        dec count
        bmi @store
        lda command,x
        inx
@store  sta (pointer),y
        iny
        dec temp
        bne @letter
        rts

; Finds room for a new entry, after a search that has passed an unused one or has reached the end.
; Out: entry, blank but for the command's first name. Destroys: A, X, Y, track, sector. Fails if there is none.
new_entry
        lda gap_track
        beq @grow
        sta track
        lda gap_sector
        sta sector
        lda gap_offset
        sta entry
        jsr go_to_entry
        jmp @blank
@grow   jsr select_search
        jsr locate_buffer
        lda #DIRECTORY_INTERLEAVE
        jsr allocate_with_step
        jsr store_link
        jsr write_buffer
        jsr aim_buffer
        jsr empty_directory_block
        sty entry
@blank  lda #0
        ldy #ENTRY_SIZE - 1
@byte   sta (entry),y
        dey
        cpy #ENTRY_TYPE
        bcs @byte
        jmp name_entry

; Makes the current buffer a last directory block with no entries.
; Out: Y = 0. Destroys: A.
empty_directory_block
        jsr clear_buffer
        lda #$ff
        jmp end_chain

; Ties the current channel to the entry.
; Out: X = channel. Destroys: A, Y.
remember_entry
        ldx search_channel
        lda channel_buffer,x
        asl
        tay
        ldx channel
        lda job_blocks,y
        sta channel_entry_track,x
        lda job_blocks + 1,y
        sta channel_entry_sector,x
        lda entry
        sta channel_entry_offset,x
        rts

; Points the search at the entry of the current channel's file.
; Out: entry, X = that channel. Destroys: A, Y, track, sector. Fails on an error.
recall_entry
        lda channel
        pha
        tax
        lda channel_entry_track,x
        sta track
        lda channel_entry_sector,x
        sta sector
        lda channel_entry_offset,x
        sta entry
        jsr go_to_entry
        pla
        tax
        rts

; Out: Z set if a channel has the entry's file open. Destroys: A, X, track, sector.
entry_is_open
        jsr select_search
        jsr locate_buffer
        ldx #CHANNEL_COUNT - 1
@look   lda channel_entry_track,x
        cmp track
        bne @next
        lda channel_entry_sector,x
        cmp sector
        bne @next
        lda channel_entry_offset,x
        cmp entry
        beq @done
@next   dex
        bpl @look
@done   rts
