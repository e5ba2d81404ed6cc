; READ, INPUT and GET. Each takes items from `input_text`, which rests on the separator before the next.

        +public $ab7b
get_statement
        jsr refuse_direct_mode
        cmp #'#'
        bne @take
        jsr CHRGET
        jsr read_input_file
@take   lda #0
        sta BUFFER + 1
        ldx #<(BUFFER + 1)
        ldy #>(BUFFER + 1)
        lda #MODE_GET
        jsr read_items
        lda channel
        bne release_channel
        rts

        +public $aba5
input_file_statement
        jsr read_input_file
        jsr input_without_prompt
        jmp release_channel

; Goes back to the keyboard and the screen. Destroys: A, X.
        +public $abb5
release_channel
        lda channel
        +public $abb7
        jsr CLRCHN
        lda #0
        sta channel
        rts

        +public $abbf
input_statement
        cmp #QUOTE
        bne input_without_prompt
        jsr take_literal
        lda #';'
        jsr expect
        jsr print_string

; An empty line from the keyboard leaves the variables as they are. One from a file is skipped.
        +public $abce
input_without_prompt
        jsr refuse_direct_mode
        lda #','
        sta BUFFER - 1
@again  jsr ask
        lda channel
        beq @typed
        lda status
        and #READ_TIMEOUT
        bne @skip
        lda BUFFER
        bne input_items
        bit status
        bvc @again
@typed  lda BUFFER
        bne input_items
@skip   jmp data_statement

; Prints "? ", unless a file is being read, and reads a line. Out: as `read_line`.
        +public $abf9
ask
        lda channel
        bne @read
        jsr print_question_mark
        jsr print_blank
@read   jmp read_line

        +public $ac06
read_statement
        ldy data_text + 1
        ldx data_text
        lda #MODE_READ
        !byte $2c               ; BIT, to skip two bytes
        +public $ac0d
input_items
        lda #MODE_INPUT

; Sets the variables at text. In: A = a MODE_; X, Y = where the items are.
        +public $ac0f
read_items
        sty input_text + 1
        stx input_text
        sta input_mode
@next   jsr read_variable
        sty target + 1
        sta target
        +copy text, saved_text
        +copy input_text, text
        jsr CHRGOT
        bne @item
        jsr fetch_items
@item   jsr CHRGET
        bit is_string
        bpl @number
        jsr take_item
        jsr store_string
        jmp @stored
@number jsr read_number
        lda is_integer
        jsr store_number
@stored jsr CHRGOT
        beq @sound
        cmp #','
        bne bad_item
@sound  +copy text, input_text
        +copy saved_text, text
        jsr CHRGOT
        beq @end
        jsr expect_comma
        jmp @next
@end    bit input_mode
        bmi @read
        ldy #0
        lda (input_text),y
        beq @done
        lda channel
        bne @done
        +point_at extra_text
        jmp print_text
@read   +copy input_text, data_text
@done   rts

; Answers an item that is not of its variable's type. READ blames the line of the DATA, and GET none.
bad_item
        bit input_mode
        bmi @read
        bvs @get
        lda channel
        bne @file
        +point_at redo_text
        jsr print_text
        jmp back_to_statement
@file   +fail ERROR_FILE_DATA
@read   +copy data_line, line
        jmp syntax_error
@get    jsr enter_direct_mode
        jmp syntax_error

; Moves text to before more items.
fetch_items
        bit input_mode
        bmi @read
        bvs @get
        lda channel
        bne @ask
        jsr print_question_mark
@ask    jsr ask
@point  stx text
        sty text + 1
        rts
@get    jsr get_character
        jsr await_keys
        sta BUFFER
        ldx #<(BUFFER - 1)
        ldy #>(BUFFER - 1)
        bne @point
@read   jmp find_data

        +table $acfc, 34
extra_text  !text "?EXTRA IGNORED", RETURN, 0
redo_text   !text "?REDO FROM START", RETURN, 0

        * = $ab4d
; Reads a file's number and a comma, and makes that file the input.
read_input_file
        jsr evaluate_byte
        jsr expect_comma
        stx channel
        jmp choose_input

; Keeps A and Y.
        +public $b3a6
refuse_direct_mode
        ldx #$ff
        cpx line + 1
        beq @direct
        rts
@direct jmp illegal_direct
