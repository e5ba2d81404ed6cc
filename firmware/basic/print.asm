; PRINT, CMD, and the routines that print.

COLUMN_WIDTH = 10

        +public $aa80
print_file_statement
        jsr cmd_statement
        jmp release_channel

        +public $aa86
cmd_statement
        jsr evaluate_byte
        beq @choose
        jsr expect_comma
@choose stx channel
        jsr choose_output
        jmp print_rest

; Prints the string in hand, and goes on with the PRINT.
        +public $aa9a
print_and_go_on
        jsr print_string
        +public $aa9d
print_rest
        jsr CHRGOT
        +public $aaa0
print_statement
        beq print_newline
        +public $aaa2
print_items
        beq printed
        +public $aaa4
        jsr print_separator
        bcc @value
        jsr CHRGET
        jmp print_items
@value  jsr evaluate
        lda is_string
        bne print_and_go_on
        beq print_number_and_go_on

; Prints FAC, and goes on with the PRINT.
        +public $aabc
print_number_and_go_on
        ldy #1
        jsr print_fac
        jsr print_blank
        jmp print_rest

; Ends the buffer at offset X, and the line if it was typed. Out: X, Y = the address before the buffer.
        +public $aaca
end_buffer
        lda #0
        sta BUFFER,x
        ldy #>(BUFFER - 1)
        ldx #<(BUFFER - 1)
        ora channel
        bne printed

; Ends a line. Files numbered from 128 get a line feed too. Destroys: A.
        +public $aad7
print_newline
        lda #RETURN
        jsr print_character
        lda channel
        bpl printed
        lda #LINE_FEED
        jmp print_character
printed rts

; Prints the text at A, Y, up to a quotation mark or 0. Destroys: anything.
        +public $ab1e
print_text
        jsr take_quoted

; Prints the string in hand.
        +public $ab21
print_string
        jsr free_string

; Prints A bytes at `pointer`.
        +public $ab24
print_bytes
        tax
        +public $ab25
        ldy #0
        txa
        beq printed
@next   lda (pointer),y
        jsr print_character
        iny
        dex
        bne @next
        rts

; Moves the cursor on, or writes a space to a file. Destroys: A.
        +public $ab3b
print_blank
        lda channel
        beq print_cursor_right
        +public $ab3f
print_space
        lda #' '
        !byte $2c               ; BIT, to skip two bytes
        +public $ab42
print_cursor_right
        lda #CURSOR_RIGHT
        !byte $2c
        +public $ab45
print_question_mark
        lda #'?'

; Prints A. Out: flags set by it.
        +public $ab47
print_character
        jsr write_character
        ora #0
        rts

; Prints IN and the line's number.
        +public $bdc2
print_in_line
        +point_at in_text
        jsr print_text
        +public $bdc9
        ldx line
        lda line + 1

; Prints the number in A, X, high byte first.
        +public $bdcd
print_whole_number
        jsr from_word
        ldy #0                  ; its space goes before the text
        beq print_fac

; Prints FAC. In: Y = 1, or 0 to leave out its sign or space.
        +public $bdd7
print_fac
        jsr format_fac_at
        +public $bdda
        jmp print_text

        * = $aa2d
; Acts on a comma, a semicolon, TAB or SPC. In: A = the character at text.
; Out: carry set if it was one of them, with text at its last character. Columns are the screen's, even for a file.
print_separator
        cmp #';'
        beq @done
        cmp #','
        beq @comma
        cmp #TOKEN_SPC
        beq @spc
        cmp #TOKEN_TAB
        clc
        bne @other
        jsr read_count
        jsr get_column
        lda fac_word + 1
        sbc pointer
        bcs @blanks
        bcc @done
@spc    jsr read_count
        txa
        bcs @blanks
@comma  jsr get_column
        lda #0
@stop   clc
        adc #COLUMN_WIDTH
        cmp pointer
        bcc @stop
        beq @stop
        sbc pointer
@blanks tax
        beq @done
@blank  jsr print_blank
        dex
        bne @blank
@done   sec
@other  rts

        * = $aae8
; Reads the argument of TAB or SPC. Out: X = the low byte of `fac_word` = it; carry set.
read_count
        jsr evaluate_next_byte
        cmp #')'
        bne @wrong
        rts
@wrong  jmp syntax_error

; Out: `pointer` = Y = the cursor's column; carry set. Destroys: X.
get_column
        sec
        jsr PLOT
        sty pointer
        sec
        rts

; FAC = the number in A, X, high byte first.
from_word
        stx fac + 2
        sta fac + 1
        sec
        ldx #$90
        jmp from_magnitude
