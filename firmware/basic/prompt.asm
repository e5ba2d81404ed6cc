; Errors, READY., and the lines that are typed at it.

        +public $a435
out_of_memory
        ldx #ERROR_MEMORY

; Ends the program with error X. Does not return.
        +public $a437
fail
        jmp (error_vector)

; Prints error X and goes to READY.
        +public $a43a
report_error
        jsr point_at_message
        jmp report_message

; The same for the message whose address is in `pointer` and A.
        +public $a445
        sta pointer + 1
        +public $a447
report_message
        jsr release_channel
        jsr print_newline
        jsr print_question_mark
        jsr print_message
        jmp report_place

        +public $a462
report_place
        jsr reset_stack
        +public $a465
        +point_at error_text

; Prints the text at A, Y, and the line's number if a program was running, and goes to READY.
        +public $a469
report_text
        jsr print_text
        jsr print_place
        jmp ready

        +public $a474
ready
        +point_at ready_text
        jsr print_text
        +public $a47b
        lda #%10000000          ; the KERNAL reports its progress
        jsr SETMSG
        +public $a480
prompt
        jmp (prompt_vector)

; Takes a line. Wedges know this call of CHRGET by its return address.
        +public $a483
take_command
        jsr read_line
        +public $a486
        sty text + 1
        stx text
        +public $a48a
        jsr CHRGET
        +public $a48d
        jmp sort_command

        +public $a490
        jsr enter_direct_mode
        bcc take_numbered_line
        nop
        +public $a496
take_direct_line
        jsr tokenize
        +public $a499
        jmp dispatch

; Stores the line at text, which starts with its number. In: flags from CHRGET.
        +public $a49c
take_numbered_line
        jsr read_line_number
        +public $a49f
        jsr tokenize
        +public $a4a2
        sty line_length
        +public $a4a4
        jsr store_line
        jmp program_changed

; In: A and the carry from CHRGET.
sort_command
        jsr enter_direct_mode
        tax
        beq prompt
        bcs take_direct_line
        bcc take_numbered_line

; Destroys: X.
enter_direct_mode
        ldx #$ff
        stx line + 1
        rts

; In: X = an error. Out: `pointer` = its message. Destroys: A, Y.
point_at_message
        txa
        asl
        tay
        lda error_messages - 1,y
        sta pointer + 1
        lda error_messages - 2,y
        sta pointer
        rts

; Prints the message at `pointer`. Destroys: A, Y.
print_message
        ldy #$ff
@next   iny
        lda (pointer),y
        and #$ff - LAST
        jsr print_character
        cmp (pointer),y
        beq @next
        rts

; Prints IN and the line's number, unless in direct mode. Destroys: anything.
print_place
        lda #$ff
        cmp line + 1
        beq @done
        jmp print_in_line
@done   rts

        +public $a52a
program_changed
        jsr rewind_and_clear
        +public $a52d
        jsr relink
        jmp prompt

; Reads up to a RETURN into the buffer. Out: X, Y = the address before it. Destroys: A.
        +public $a560
read_line
        ldx #0
        +public $a562
        jmp read_line_from

        +public $a579
tokenize
        jmp (tokenize_vector)

        * = $a580
; The rest of `read_line`. In: X = how much of the buffer is filled.
read_line_from
        lda #0
        jsr await_keys
@next   jsr read_character
        jsr await_keys
        cmp #RETURN
        beq @end
        cpx #BUFFER_SIZE
        bcs @long
        sta BUFFER,x
        inx
        bne @next
@end    jmp end_buffer
@long   +fail ERROR_TOO_LONG

; The rest of NEW. Destroys: A, Y.
empty_program
        ldy #1
        lda #0
        sta (program),y
        dey
        sta (program),y
        lda program
        ldy program + 1
        clc
        adc #2
        bcc @store
        iny
@store  sta variables
        sty variables + 1
        rts

; Empties the space of variables, arrays and strings. Destroys: A, X.
forget_variables
        ldx #1
@byte   lda variables,x
        sta variables + 2,x     ; the arrays start there,
        sta variables + 4,x     ; and end there
        lda memory_end,x
        sta variables + 6,x     ; where the strings start
        dex
        bpl @byte
        rts

; Out: A, Y = the address before the program.
before_program
        ldy program + 1
        lda program
        bne @low
        dey
@low    sec
        sbc #1
        rts

        +public $a642
new_statement
        bne not_at_end
        +public $a644
new
        jsr empty_program
        jmp rewind_and_clear

; Returns from a statement that takes no arguments and has some, so that they make an error.
not_at_end
        rts

        +public $a659
rewind_and_clear
        jsr rewind
        lda #0
        +public $a65e
clr_statement
        bne not_at_end
        +public $a660
clear
        jsr CLALL
        +public $a663
        jsr forget_variables
        jmp forget_run

        +public $a677
forget_run
        jsr restore_statement

; Forgets loops, GOSUBs and temporary strings, and all that is on the stack but the caller. Out: A = 0.
        +public $a67a
reset_stack
        pla
        tay
        pla
        ldx #EMPTY_STACK
        txs
        pha
        tya
        pha
        jmp forget_temporaries

; Moves text to before the program. Destroys: A, Y.
        +public $a68e
rewind
        jsr before_program
        sta text
        sty text + 1
        rts

        * = $a618
; The rest of `reset_stack`.
forget_temporaries
        lda #TEMPORARIES
        sta next_temporary
        lda #0
        sta plain_only
        sta cont_text + 1
        rts
