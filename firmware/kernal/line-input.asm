; Input from the keyboard: single keys, and whole lines edited on the screen and then read back from it.

; Takes the oldest key. In: at least one is waiting. Out: A = Y = the key, carry clear, interrupts on. Destroys: X.
        +public $e5b4
take_key
        sei
        ldy key_buffer
        ldx #$ff
@shift  inx
        lda key_buffer + 1,x
        sta key_buffer,x
        cpx keys_waiting
        bcc @shift
        dec keys_waiting
        cli
        clc
        tya
        rts

; Echoes keys until RETURN, then gives the line's first character as `read_line` does.
; In: Y and X pushed, as by `read_line`.
        +public $e5cd
wait_for_line
        lda keys_waiting
        sta cursor_hidden
        sta makes_room
        beq wait_for_line
        jsr erase_cursor
        jsr take_key
        cmp #RETURN
        beq @enter
        jsr echo_key
        jmp wait_for_line
@enter  jsr first_row_of_line
        lda #0
        sta makes_room
        cpx input_row           ; on the line where input began, a prompt is not part of it
        bne @from
        lda input_column
@from   sta column
        ldy last_column
@trim   lda (line),y
        cmp #SPACE
        bne @end
        dey
        bpl @trim
@end    iny

; Starts handing out the cursor's line from `column` up to column Y. In: Y and X pushed.
begin_reading
        sty input_end
        lda #0
        sta quoted
        lda #RETURN
        sta reading_line
        bne next_of_line

; CHRIN from the keyboard, or from the screen if that is the input device.
; Out: A = the line's next character, or RETURN after its last; carry clear.
        +public $e632
read_line
        tya
        pha
        txa
        pha
        lda reading_line
        bne next_of_line
        ldy last_column
        lda input_device
        bne begin_reading
        jsr first_row_of_line
        stx input_row
        lda column
        sta input_column
        jmp wait_for_line

; The rest of `read_line`. In: Y and X pushed.
next_of_line
        ldy column
        cpy input_end
        bcs @over
        inc column
        lda (line),y
        jsr to_petscii
        jsr track_quotes
        jmp return_character
@over   lda #0
        sta reading_line
        lda #RETURN
        ldx input_device
        bne @echo
        ldx output_device       ; with output on the screen, the caller ends the line
        cpx #DEVICE_SCREEN
        beq return_character
@echo   jsr print
        jmp return_character

; Enters or leaves quote mode if A is a quotation mark. Destroys: flags.
        +public $e684
track_quotes
        cmp #QUOTE
        bne @done
        lsr quoted
        bcs @done
        inc quoted
@done   rts

; Pulls X and Y and returns A, with carry clear and N and Z set by it.
return_character
        sta character
        pla
        tax
        pla
        tay
        lda character
        clc
        rts

; In: A = a screen code. Out: A = its PETSCII; between quotes, a reversed one is a control code. Destroys: X, Y.
to_petscii
        tay
        bpl @plain
        ldx quoted
        beq @plain
        and #%01000000
        asl
        sta character
        tya
        and #%00111111
        ora character
        rts
@plain  and #%01111111
        cmp #$5e
        beq @pi
        tay
        jsr code_group
        tya
        eor @groups,x
        rts
@pi     lda #$ff
        rts
@groups !byte $40, $00, $80, $c0

; In: A = a code. Out: X = which group of 32 it is in. Destroys: A.
code_group
        !for .shift, 1, 5 {
        lsr
        }
        tax
        rts

; Out: X = the row on which the cursor's line starts. Destroys: A.
first_row_of_line
        ldx row
        lda row_pages,x
        bmi @done
        dex
@done   rts
