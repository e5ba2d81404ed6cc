; Reading and writing a chain of blocks, byte by byte.

; Opens a channel to read the chain that starts at track and sector, and fetches its first byte.
; In: A = secondary address. Out: the channel is current. Destroys: A, X, Y, track, sector. Fails on an error.
open_chain
        jsr open_channel
        lda #KIND_SEQUENTIAL
        sta channel_kind,x
        lda #CAN_READ
        sta channel_flags,x
        jsr read_file_block

; Fetches the current channel's next byte. After the last one, the channel can no longer be read.
; Destroys: A, X, Y, track, sector. Fails on an error.
next_file_byte
        ldx channel
        lda channel_flags,x
        and #AT_LAST_BYTE
        bne @ended
        inc channel_offset,x
        ldy channel_offset,x
        lda (block),y
        sta channel_byte,x
        ldy #LINK_TRACK
        lda (block),y
        beq @last_block
        ldy channel_offset,x
        iny
        bne @done
        jsr follow_link
        jsr swap_buffers
        jmp read_file_block
@last_block
        iny
        lda (block),y
        cmp channel_offset,x
        bne @done
        lda #CAN_READ | AT_LAST_BYTE
        sta channel_flags,x
@done   rts
@ended  lda #0
        sta channel_flags,x
        rts

; Reads the block at track and sector for the current channel. A bad link in it is reported at once.
; Destroys: A, X, Y, track, sector. Fails on an error.
read_file_block
        jsr read_at
        ldx channel
        lda #FIRST_DATA - 1
        sta channel_offset,x
        jsr follow_link
        beq @done
        jsr check_block
@done   rts

; Opens a channel to write a new chain, and allocates its first block.
; In: A = secondary address. Out: X = channel, which is current; track, sector. Destroys: A, Y. Fails on an error.
start_chain
        pha
        jsr allocate_first
        pla
        jsr open_channel
        jsr aim_buffer
        lda #FIRST_DATA

; Makes channel X one that writes.
; In: A = offset of its next byte. Destroys: A.
begin_writing
        sta channel_offset,x
        lda #KIND_SEQUENTIAL
        sta channel_kind,x
        lda #CAN_WRITE
        sta channel_flags,x
        rts

; Turns the current channel from reading its chain to writing at the end of it. The blocks before the last are counted.
; As with Commodore's DOS, a file of one block is counted once too often.
; Destroys: A, X, Y, track, sector. Fails on an error.
append_to_chain
        jsr follow_link
        beq @last
        jsr swap_buffers
        jsr read_at
        jsr count_block
        jmp append_to_chain
@last   ldx channel
        lda channel_blocks_low,x
        ora channel_blocks_high,x
        bne @write
        jsr count_block
@write
        ldy sector
        iny
        tya
        jsr begin_writing
        tya
        beq reserve_next_block
        rts

; Adds a byte to the current channel's chain. A full block is linked at once, and written when more comes.
; In: A = the byte. Destroys: A, X, Y, track, sector. Fails on an error.
put_file_byte
        ldx channel
        ldy channel_offset,x
        bne @store
        pha
        jsr write_file_block
        jsr follow_link
        jsr swap_buffers
        jsr aim_buffer
        pla
        ldy #FIRST_DATA
@store  sta (block),y
        iny
        sty channel_offset,x
        beq reserve_next_block
        rts

; Allocates the block to follow the current buffer's, and links to it.
; Destroys: A, X, Y, track, sector. Fails if the disk is full.
reserve_next_block
        jsr allocate_after_buffer
        jmp store_link

; Writes the current channel's buffer, and counts it.
; Out: X = channel. Destroys: A, Y. Fails on an error.
write_file_block
        jsr write_buffer

; Out: X = channel.
count_block
        ldx channel
        inc channel_blocks_low,x
        bne @done
        inc channel_blocks_high,x
@done   rts

; Writes the last block of the current channel's file, and completes its entry. An empty file gets one CR.
; Destroys: anything. Fails on an error.
close_written_file
        ldx channel
        lda channel_offset,x
        cmp #FIRST_DATA
        bne @finish
        lda #CR
        jsr put_file_byte
@finish ldy channel_offset,x
        dey
        tya
        jsr end_chain
        jsr write_file_block
        jsr complete_entry
        jmp save_bam

; Gives the entry of the current channel's file its count of blocks, and marks it as closed.
; Destroys: anything. Fails on an error.
complete_entry
        jsr recall_entry
        jsr store_block_count
        jsr entry_type
        ldy channel_mode,x
        cpy #MODE_REPLACE
        beq @replace
@save   ora #CLOSED
        jmp save_entry_type
@replace
        and #TYPE_MASK
        pha
        jsr entry_start
        ldy #ENTRY_REPLACEMENT
        jsr @move_byte
        ldy #ENTRY_REPLACEMENT + 1
        jsr @move_byte
        jsr free_chain
        pla
        jmp @save
@move_byte                      ; from the replacement's location to the file's
        lda (entry),y
        pha
        lda #0
        sta (entry),y
        tya
        sec
        sbc #ENTRY_REPLACEMENT - ENTRY_START
        tay
        pla
        sta (entry),y
        rts

; Puts the block count of channel X into the entry.
; Destroys: A, Y.
store_block_count
        ldy #ENTRY_BLOCKS
        lda channel_blocks_low,x
        sta (entry),y
        iny
        lda channel_blocks_high,x
        sta (entry),y
        rts
