; Direct access: "#" channels, U1, U2 and the B- commands.

; Opens "#", which takes any buffer, or "#n". Until a block is read, the channel's first byte is the buffer's number.
; Destroys: anything. Fails if the buffer is not to be had.
open_buffer
        lda disk_changed
        beq @known
        jsr identify_disk
@known  ldy #1
        cpy command_length
        beq @any
        jsr parse_number
        cmp #BAM_BUFFER
        bcs @taken
        jsr buffer_is_taken
        beq @taken
        pha
        lda secondary
        jsr claim_channel
        pla
        bpl @open
@taken  jmp no_channel
@any    lda secondary
        jsr claim_channel
        jsr take_buffer
@open   sta channel_buffer,x
        sta channel_byte,x
        lda #KIND_BUFFER
        sta channel_kind,x
        lda #1
        sta channel_offset,x
        lda #$ff
        sta channel_end,x
        lda #CAN_READ | CAN_WRITE
        sta channel_flags,x
        rts

; Fetches the next byte of the current channel's buffer. After the last, it starts again at offset 1.
; Destroys: A, X, Y.
next_buffer_byte
        ldx channel
        ldy channel_offset,x
        tya
        cmp channel_end,x
        bne @next
        ldy #0
@next   iny
        jsr point_in_buffer
        tya
        cmp channel_end,x
        bne @done
        lda #CAN_READ | CAN_WRITE | AT_LAST_BYTE
        sta channel_flags,x
@done   rts

; Moves channel X, the current one, to offset Y and fetches the byte there.
; Destroys: A.
point_in_buffer
        sty channel_offset,x
        lda (block),y
        sta channel_byte,x
        lda #CAN_READ | CAN_WRITE
        sta channel_flags,x
        rts

; In: A = the byte, X = channel, which is current. Destroys: A, Y.
put_buffer_byte
        ldy channel_offset,x
        sta (block),y
        iny
        sty channel_offset,x
        lda (block),y
        sta channel_byte,x
        rts

; B-A, B-F, B-R, B-W, B-E and B-P, or the same words in full
block_command
        lda #'-'
        jsr find_character
        bcs @unknown
        lda command,y
        cmp #'A'
        beq allocate_command
        cmp #'F'
        beq free_command
        cmp #'R'
        beq read_counted_block
        cmp #'W'
        beq write_counted_block
        cmp #'E'
        beq execute_block
        cmp #'P'
        beq pointer_command
@unknown
        jmp unknown_command

; B-A drive track sector. If the block is in use, the error names the next free one.
allocate_command
        jsr parse_bam_arguments
        jsr find_bit
        beq @taken
        jsr use_block
        jmp save_bam_held
@taken  jsr find_free_sector
        lda #ERROR_NO_BLOCK
        bcc @found
        ldx #0
        stx sector
        inc track
        ldx track
        cpx #LAST_TRACK + 1
        bcc @taken
        jmp fail
@found  jmp fail_at_block

; B-F drive track sector. Freeing a block of the directory's track takes one off BLOCKS FREE, until the next I.
free_command
        jsr parse_bam_arguments
        lda track
        cmp #DIRECTORY_TRACK
        bne @free
        jsr find_bit
        bne @free
        jsr count_one_less
@free   jsr free_block
        jmp save_bam_held

; B-R channel drive track sector. The block's first byte is the offset of its last.
read_counted_block
        jsr load_block
        lda (block),y
        sta channel_end,x
        iny
        jmp point_in_buffer

; B-W channel drive track sector. The block's first byte becomes the offset of the last one written.
write_counted_block
        jsr parse_block_arguments
        ldy channel_offset,x
        beq @least
        dey
        bne @count
@least  iny
@count  tya
        ldy #0
        sta (block),y
        jsr write_at
        ldx channel
        ldy #1
        jmp point_in_buffer

; B-E channel drive track sector
execute_block
        jsr load_block
        sty target
        lda block + 1
        sta target + 1
        jsr call_user_code
        jmp finish_command

; B-P channel offset
pointer_command
        jsr parse_channel_argument
        ldy arguments + 1
        jmp point_in_buffer

; U1 channel drive track sector
read_whole_block
        jsr load_block
        lda #$ff
        sta channel_end,x
        jmp point_in_buffer

; U2 channel drive track sector
write_whole_block
        jsr parse_block_arguments
        jmp write_at

; Reads the block that the command names into its channel's buffer.
; Out: X = channel, which is current; Y = 0. Destroys: A. Fails on an error.
load_block
        jsr parse_block_arguments
        jsr read_at
        ldx channel
        ldy #0
        rts

; Reads "channel drive track sector".
; Out: X = channel, which is current; track, sector. Destroys: A, Y. Fails if there is no such channel or block.
parse_block_arguments
        jsr parse_channel_argument
        txa
        pha
        ldx #1
        jsr take_block_arguments
        pla
        tax
        jmp select_channel

; Reads "drive track sector". These commands do not learn a new disk's ID, so they fail on one with error 29.
; Out: track, sector. Destroys: A, X, Y. Fails if there is no such block.
parse_bam_arguments
        jsr parse_arguments
        lda disk_changed
        beq @known
        jsr drop_files
        jsr aim_at_bam
        jsr read_bam
@known  ldx #0

; In: X = which argument is the drive.
take_block_arguments
        lda arguments,x
        and #1
        sta drive
        txa
        pha
        jsr know_disk
        pla
        tax
        lda arguments + 1,x
        sta track
        lda arguments + 2,x
        sta sector
        jsr led_on
        jmp check_block

; Reads the command's numbers, of which the first is a secondary address.
; Out: X = its channel, which is current. Destroys: A, Y. Fails if it has none.
parse_channel_argument
        jsr parse_arguments
        lda arguments
        cmp #SECONDARY_COMMAND - 1
        bcc need_channel
        jmp no_channel          ; as with Commodore's DOS, 14 cannot be used for blocks

; Selects the channel of the secondary address in the low four bits of A.
; Out: X = channel. Destroys: A. Fails if it has none.
need_channel
        and #$0f
        cmp #SECONDARY_COMMAND
        beq @none
        jsr find_channel
        bcs @none
        rts
@none   jmp no_channel
