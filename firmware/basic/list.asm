; LIST. While a line is listed, `found_line` points at it, and Y is the offset in it.

        +public $a69c
list_statement
        jsr read_range
        pla                     ; LIST ends the program
        pla
        jmp list_line

; Lists from `found_line` up to line `number`, and goes to READY.
        +public $a6bd
        lda number
        ora number + 1
        bne list_line
        dec number
        dec number + 1
        bne list_line
        +public $a6c9
list_line
        ldy #1
        lda (found_line),y
        beq end_list
        jsr check_stop
        jsr print_newline
        jsr start_line
        bcc end_list
        jsr print_whole_number
        lda #3
        sta list_offset
        lda #' '
        bne list_last_letter
end_list
        jmp end_run

; Prints A as the last letter of a keyword, and goes on from `list_offset`.
        +public $a6ef
list_last_letter
        and #$ff - LAST
        ldy list_offset

; Prints A and goes on.
        +public $a6f3
list_character
        jsr print_character
        +public $a6f6
        cmp #QUOTE
        bne list_next
        jsr toggle_quotes
        jmp list_next
        +public $a700
list_next
        iny
        beq end_list
        lda (found_line),y
        bne list_byte
        jsr follow_link
        jmp list_line

; Lists the byte in A, by which N is set.
        +public $a717
list_byte
        jmp (list_vector)
        +public $a71a
        bpl list_character
        +public $a71c
        bit quoted
        bmi list_character
        cmp #TOKEN_PI
        beq list_character
        +public $a724
list_token
        sty list_offset
        jsr find_keyword
@letter lda keywords,y
        bmi list_last_letter
        jsr print_character
        iny
        bne @letter
        beq list_last_letter

        * = $b530
; Reads LIST's range. In: flags from CHRGET. Out: `found_line` = its first line, `number` = its last. Destroys: anything.
read_range
        jsr read_line_number
        jsr find_line
        jsr CHRGOT
        cmp #TOKEN_MINUS
        bne @end
        jsr CHRGET
        jsr read_line_number
@end    jsr CHRGOT
        bne @wrong
        lda number
        ora number + 1
        bne @done
        dec number
        dec number + 1
@done   rts
@wrong  jmp syntax_error

; Out: A, X = the number of `found_line`, high byte first; carry set if it is within the range. Destroys: Y.
start_line
        ldy #2
        sty quoted
        lda number
        cmp (found_line),y
        lda (found_line),y
        tax
        iny
        lda number + 1
        sbc (found_line),y
        lda (found_line),y
        rts

; Destroys: A.
toggle_quotes
        lda #$ff
        eor quoted
        sta quoted
        rts

; Moves `found_line` to the next line. Destroys: A, X, Y.
follow_link
        ldy #1
        lda (found_line),y
        tax
        dey
        lda (found_line),y
        sta found_line
        stx found_line + 1
        rts

; In: A = a token. Out: Y = the offset of its keyword. Destroys: A, X.
find_keyword
        ldy #0
        and #$ff - TOKEN_END
        tax
        beq @found
@letter iny
        lda keywords - 1,y
        bpl @letter
        dex
        bne @letter
@found  rts
