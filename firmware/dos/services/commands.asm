; Routines that only drive code calls: pieces of the command parser, and of the closing of files.

FIRST_NAME_DRIVE = $e2          ; where callers look for it
NUMBER_END      = $0279

; Out: Z set if the command has no colon, else Y = the offset after it. Destroys: A.
seek_colon
        ldy #0
        lda #':'
seek_from_offset
        jsr find_character_from
        tya
        rts

; The same for the character in A, from offset Y on. It also notes where the names there start, and after them the
; command's end. Destroys: A, X.
seek_character
        pha
        tya
        pha
        jsr split_at_commas
        cpx #MAX_NAMES
        bcs @full
        lda command_length
        sta name_start,x
@full   pla
        tay
        pla
        jmp seek_from_offset

; Carries out the command, or opens the name, that drive code has put in the command buffer.
; In: command_fill, secondary_byte. Destroys: anything. Fails on an error.
run_own_command
        lda secondary_byte
        and #$0f
        sta secondary
        jmp run_command

; Out: FIRST_NAME_DRIVE. Destroys: A.
note_first_drive
        lda drive
        sta FIRST_NAME_DRIVE
        rts

; Selects the drive in bit 0 of A, and lights the LED. Destroys: A.
choose_drive
        and #1
        sta drive
        jmp led_on

; Reads the number at offset Y of the command. Out: A = it; NUMBER_END = the offset of what ends it. Destroys: X, Y.
read_argument
        jsr parse_number
        ldx name_count
        sta arguments,x
        dey
        sty NUMBER_END
        rts

; Out: A = the buffer of the current channel, or of channel X. Callers take it that the first file has the channel that
; Commodore's DOS gives it, so a free channel stands for the lowest one in use.
buffer_of_channel
        cpx #CHANNEL_COUNT
        bcs @any
        lda channel_buffer,x
        bpl @done
@any    ldx #0
@look   lda channel_buffer,x
        bpl @done
        inx
        cpx #CHANNEL_COUNT
        bne @look
@done   rts

; Completes the entry of the file of `secondary`, writes the BAM and frees its channel. Drive code has written its blocks.
; Destroys: anything. Fails on an error.
close_own_file
        jsr complete_own_entry
        jsr save_bam

; Destroys: A, X.
free_own_channel
        lda secondary
        jmp free_secondary

; The first of those steps.
complete_own_entry
        lda secondary
        jsr find_channel
        bcs @done
        jmp complete_entry
@done   rts

; Empties the disk under the name that the command has, and reports 00, OK. It keeps its ID.
finish_quick_format
        jsr initialize
        jsr check_version

; Ends a format with the name that the command has: `write_empty_directory`, and 00, OK.
finish_format
        jsr write_empty_directory
        jmp finish_command

format_failed
        lda #$21
        jmp fail

; Starts the LED blinking, as after an error. Destroys: A.
start_blinking
        lda #LED
        sta error_led
        sta error_pending
        rts
