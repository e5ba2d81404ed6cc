; Receiving a command or a file name, and finding the routine for it.

LONGEST_COMMAND = COMMAND_SIZE - 1

; Adds a byte to the command buffer. The command is complete with EOI, and runs when the bus is free.
; In: A = the byte, last_byte. Destroys: A, X.
add_to_command
        ldx command_fill
        bne @store
        pha
        txa
        ldx #COMMAND_SIZE
@clear  sta command - 1,x       ; missing arguments read as 0
        dex
        bne @clear
        pla
@store  cpx #COMMAND_SIZE
        beq @end
        sta command,x
        inc command_fill
@end    lda last_byte
        sta command_ready
        rts

; Runs the command, or opens the name, that has been received.
; Destroys: anything. Fails on an error.
run_command
        jsr measure_command
        jsr report_ok
        lda #0
        sta drive
        lda secondary
        cmp #SECONDARY_COMMAND
        beq @command
        jsr open_name
        jsr end_search
        jmp report_ok
@command
        lda command
        ldx #@letters_end - @letters
@look   dex
        bmi unknown_command
        cmp @letters,x
        bne @look
        lda @low,x
        sta target
        lda @high,x
        sta target + 1
        jmp (target)
@letters
        !text "MUBPISRCVN&"
@letters_end
@low    !byte <memory_command, <user_command, <block_command, <position_command, <initialize_command
        !byte <scratch_command, <rename_command, <copy_command, <validate_command, <new_command, <utility_command
@high   !byte >memory_command, >user_command, >block_command, >position_command, >initialize_command
        !byte >scratch_command, >rename_command, >copy_command, >validate_command, >new_command, >utility_command

unknown_command
        lda #ERROR_COMMAND
        jmp fail

; Takes the command from the bus's hands. A CR at the end, or a CR and one more byte, is not part of it.
; Out: command_length. Destroys: A, X. Fails if it is too long.
measure_command
        ldx command_fill
        lda #0
        sta command_fill
        sta command_ready
        cpx #2
        bcc @measured
        lda #CR
        cmp command - 1,x
        beq @one_less
        cpx #3
        bcc @measured
        cmp command - 2,x
        bne @measured
        dex
@one_less
        dex
@measured
        stx command_length
        cpx #LONGEST_COMMAND + 1
        bcs @too_long
        rts
@too_long
        lda #ERROR_TOO_LONG
        jmp fail

; I
initialize_command
        jsr parse_drive
        jsr initialize
        jmp finish_command
