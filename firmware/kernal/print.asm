; Printing on the screen: characters, control codes, and quote and insert modes.

DELETE       = $14
INSERT       = $94
SHIFT_RETURN = $8d

; Prints A at the cursor. Out: carry clear, interrupts on.
        +public $e716
print
        pha
        sta character
        tya
        pha
        txa
        pha
        lda #0
        sta reading_line
        jsr print_character
        pla
        tax
        pla
        tay
        pla
        cli
        clc
        rts

; Shows or obeys `character`. Destroys: A, X, Y.
print_character
        lda character
        jsr code_group
        lda character
        cpx #0
        beq print_control
        cpx #4
        beq print_control
        jsr track_quotes
        cmp #$ff
        bne @code
        lda #$de                ; pi
        ldx #6
@code   eor @groups,x
        ldx reverse
        beq show
        bne show_reversed
@groups !byte 0, $00, $40, $20, 0, $c0, $80, $80

; Obeys the control code in A, or shows it if that is what quote or insert mode asks. Destroys: A, X, Y.
print_control
        cmp #RETURN
        beq obey
        cmp #SHIFT_RETURN
        beq obey
        cmp #DELETE
        beq @insert
        ldx quoted
        bne @show
        cmp #INSERT
        beq obey
@insert ldx inserts
        beq obey
@show   tax
        bpl show_reversed
        ora #%01000000
show_reversed
        ora #REVERSED

; Puts the screen code in A at the cursor and moves on, making the line longer if it can. Destroys: A, X, Y.
show
        ldx colour
        jsr put_at_cursor
        lda inserts
        beq @move
        dec inserts
        lsr quoted
@move   lda column
        cmp #COLUMNS - 1
        bne cursor_right
        cmp last_column
        bne cursor_right
        jsr grow_line

; The cursor moves below take no arguments and destroy A, X and Y. To the right and left within a line they leave `line`
; and `last_column` alone, since programs set those to print elsewhere.
cursor_right
        ldx column
        cpx last_column
        bcs @leave
        inc column
        cpx #COLUMNS - 1
        bne stay_in_line
        inc row
        rts
@leave  jsr column_in_row
        inc column
        cmp #COLUMNS - 1
        bcc cursor_moved
        lda #0
        sta column
        beq next_row

; Carries out the control code in A. Destroys: A, X, Y.
obey
        ldx #control_codes_end - control_codes - 3
@find   cmp control_codes,x
        beq @found
        dex
        dex
        dex
        bpl @find
        jmp set_colour
@found  tay
        lda control_codes + 2,x
        pha
        lda control_codes + 1,x
        pha
        tya
        rts

cursor_down
        jsr column_in_row
next_row
        inc row
        lda row
        cmp #ROWS
        bcc cursor_moved
        jsr scroll
cursor_moved
        jsr place_cursor
stay_in_line
        rts

cursor_up
        jsr column_in_row
        ldx row
        beq cursor_moved
        dec row
        bpl cursor_moved

cursor_left
        ldx column
        beq @leave
        dec column
        cpx #COLUMNS
        bne stay_in_line
        dec row
        rts
@leave  lda row
        beq stay_in_line
        lda #COLUMNS - 1
        sta column
        bne cursor_up

; Ends the special modes and goes to the start of the next line. Destroys: A, X, Y.
new_line
        lda #0
        sta reverse
        sta quoted
        sta inserts
        jmp next_line

; Out: A = `column`, now counted within the cursor's row, until the next `place_cursor`.
column_in_row
        lda column
        cmp #COLUMNS
        bcc @done
        sbc #COLUMNS
        sta column
@done   ora #0
        rts

; In: A = the control code. Destroys: A.
set_reverse
        eor #$92
        beq @store
        lda #$12
@store  sta reverse
        rts

; In: A = the control code. Destroys: A.
set_case
        asl
        lda VIC_MEMORY
        ora #LOWER_CASE
        bcc @store
        eor #LOWER_CASE
@store  sta VIC_MEMORY
        rts

; In: A = the control code. Destroys: A.
set_case_lock
        lsr
        lda #0
        bcs @store
        lda #$80
@store  sta case_locked
        rts

; Goes to the start of the next line, scrolling if need be. Destroys: A, X, Y.
        +public $e87c
next_line
        jsr first_row_of_line
        lda row_pages + 1,x
        bmi @last
        inx
@last   stx row
        lda #0
        sta column
        jmp next_row

; Takes the colour whose control code is in A, if it is one. Destroys: X.
        +public $e8cb
set_colour
        ldx #15
@colour cmp colour_codes,x
        bne @next
        stx colour
@next   dex
        bpl @colour
        rts

        * = $e6d0
!macro control .code, .routine {
        !byte .code
        !word .routine - 1
}

control_codes
        +control $08, set_case_lock
        +control $09, set_case_lock
        +control $0e, set_case
        +control $8e, set_case
        +control $12, set_reverse
        +control $92, set_reverse
        +control $13, home
        +control $93, clear_screen
        +control DELETE, delete_character
        +control INSERT, insert_space
        +control $11, cursor_down
        +control $91, cursor_up
        +control $1d, cursor_right
        +control $9d, cursor_left
        +control SHIFT_RETURN, new_line
        +control RETURN, new_line
control_codes_end

        +table $e8da, 16
colour_codes
        !byte $90, $05, $1c, $9f, $9c, $1e, $1f, $9e, $81, $95, $96, $97, $98, $99, $9a, $9b
