; Channels, and the four buffers that they share. A channel ties a secondary address to a file or a buffer.

KIND_SEQUENTIAL = 1
KIND_LISTING    = 2
KIND_BUFFER     = 3
KIND_RELATIVE   = 4
KIND_SEARCH     = 5             ; the DOS's own reading of the directory or of a chain

MODE_READ       = 0
MODE_WRITE      = 1
MODE_APPEND     = 2
MODE_MODIFY     = 3             ; reads a file that was never closed
MODE_REPLACE    = 4

; Frees every channel, without closing its file.
; Destroys: A, X.
set_up_channels
        ldx #CHANNEL_COUNT - 1
@free   jsr free_channel
        dex
        bpl @free
        rts

; Frees every channel that is tied to a file, without closing the file.
; Destroys: A, X.
drop_files
        ldx #CHANNEL_COUNT - 1
@look   lda channel_kind,x
        cmp #KIND_BUFFER
        beq @next
        jsr free_channel
@next   dex
        bpl @look
        rts

; After an error, frees the DOS's own channels, and that of the file which was being opened, read or written.
; Destroys: A, X.
abandon_channels
        ldx #CHANNEL_COUNT - 1
@look   lda channel_secondary,x
        cmp #SECONDARY_DIRECTORY
        bcs @free
        cmp secondary
        bne @next
        lda channel_kind,x
        cmp #KIND_BUFFER
        beq @next
        cmp #KIND_RELATIVE
        beq @next
@free   jsr free_channel
@next   dex
        bpl @look
        rts

; Frees the channel of the secondary address in A, if it has one.
; Destroys: A, X.
free_secondary
        jsr find_channel
        bcc free_channel
        rts

; In: X = channel. Destroys: A.
free_channel
        lda #0
        sta channel_kind,x
        sta channel_flags,x
        sta channel_entry_track,x
        lda #NONE
        sta channel_secondary,x
        sta channel_buffer,x
        sta channel_spare,x
        rts

; Selects the channel of a secondary address.
; In: A = secondary address. Out: C set if it has none, else X = channel. Destroys: A.
find_channel
        ldx #STATUS_CHANNEL
        cmp #SECONDARY_COMMAND
        beq @status
@look   dex
        bmi @none
        cmp channel_secondary,x
        bne @look
        jsr select_channel
@status stx channel
        clc
        rts
@none   sec
        rts

; Makes the current channel's buffer the current buffer again.
; Out: X = channel. Destroys: A.
reselect_channel
        ldx channel

; Makes channel X and its buffer the current ones.
; Destroys: A.
select_channel
        stx channel
        lda channel_buffer,x

; Makes buffer A the current one.
; Out: buffer, block. Destroys: A.
select_buffer
        sta buffer
        clc
        adc #>BUFFERS
        sta block + 1
        lda #0
        sta block
        rts

; Gives a secondary address a new channel with no buffer. Fails if all are taken.
; In: A = secondary address. Out: X = channel, which is current. Destroys: A.
claim_channel
        pha
        jsr free_secondary
        ldx #0
@look   lda channel_kind,x
        beq @found
        inx
        cpx #CHANNEL_COUNT
        bne @look
        jmp no_channel
@found  stx channel
        sta channel_mode,x
        sta channel_blocks_low,x
        sta channel_blocks_high,x
        pla
        sta channel_secondary,x
        lda #KIND_SEARCH
        sta channel_kind,x
        rts

; Gives a secondary address a new channel with a buffer. Fails if it cannot.
; In: A = secondary address. Out: X = channel, which is current. Destroys: A, Y.
open_channel
        jsr claim_channel
        jsr take_buffer
        sta channel_buffer,x
        jmp select_channel

; Finds a buffer: a free one, or else some channel's spare. Fails if there is neither.
; Out: A = buffer, X = channel. Destroys: Y.
take_buffer
        jsr find_free_buffer
        tya
        bpl @done
        ldx #0
@look   lda channel_spare,x
        bpl @steal
        inx
        cpx #CHANNEL_COUNT
        bne @look
        beq no_channel
@steal  ldy #NONE
        sty channel_spare,x
@done   ldx channel
        rts

no_channel
        lda #ERROR_NO_CHANNEL
        jmp fail

; Out: Y = the first free buffer from first_buffer down, then the highest; or NONE. Destroys: A, X.
find_free_buffer
        ldy first_buffer
        jsr @look
        tya
        bpl @done
        ldy #BAM_BUFFER - 1
@look   tya
        jsr buffer_is_taken
        bne @done
        dey
        bpl @look
@done   rts

; In: A = buffer. Out: Z set if a channel has it, or drive code has reserved it. Destroys: X.
buffer_is_taken
        tax
        lda reserved_buffers
        eor #$ff
        and @bits,x
        php
        txa
        plp
        beq @done
        ldx #CHANNEL_COUNT - 1
@look   cmp channel_buffer,x
        beq @done
        cmp channel_spare,x
        beq @done
        dex
        bpl @look
@done   rts
@bits   !byte 1, 2, 4, 8, 16

; Moves the current channel to a free buffer, if there is one. The blocks of a file so take turns in two buffers,
; which leaves them where drive code that arrives in a file expects to be found.
; Out: X = channel. Destroys: A, Y.
swap_buffers
        jsr find_free_buffer
        ldx channel
        tya
        bmi @done
        sta channel_buffer,x
@done   jmp select_channel

; Moves the current channel on, after its channel_byte has been sent.
; Destroys: anything but channel.
advance_channel
        ldx channel
        cpx #STATUS_CHANNEL
        beq @status
        lda channel_kind,x
        cmp #KIND_LISTING
        bcc @file
        beq @listing
        cmp #KIND_BUFFER
        beq @buffer
        jmp next_record_byte
@status jmp next_status_byte
@file   jmp next_file_byte
@listing
        jmp next_listing_byte
@buffer jmp next_buffer_byte

; Writes a byte to the current channel.
; In: A = the byte, last_byte. Destroys: anything but channel.
put_byte
        ldx channel
        ldy channel_kind,x
        cpy #KIND_BUFFER
        bcc @file
        beq @buffer
        jmp put_record_byte
@file   jmp put_file_byte
@buffer jmp put_buffer_byte

; Carries out a CLOSE. Closing the command channel closes all the others.
; In: secondary. Destroys: anything.
close_secondary
        lda secondary
        cmp #SECONDARY_COMMAND
        beq @all
        jsr close_one
        jmp finish_command
@all    dec secondary
        jsr close_one
        lda secondary
        bne @all
        jmp finish_command

; Closes the file or buffer of a secondary address, if it has one.
; In: secondary. Destroys: anything.
close_one
        lda secondary

; The same for the secondary address in A.
close_channel
        pha
        jsr @release
        pla
        cmp #SECONDARY_SAVE     ; only a SAVE goes on warning that the disk is nearly full
        beq @done
        lda error_pending
        cmp #ONLY_A_WARNING
        bne @done
        jmp clear_error
@release
        jsr find_channel
        bcs @done
        txa
        pha
        jsr @close
        pla
        tax
        jsr free_channel
        jmp end_search
@close  lda channel_kind,x
        cmp #KIND_RELATIVE
        beq @relative
        cmp #KIND_BUFFER
        beq @buffer
        lda channel_flags,x
        and #CAN_WRITE
        beq @done
        jmp close_written_file
@relative
        jmp close_relative
@buffer jmp save_bam
@done   rts
