; Screen memory: scrolling, clearing and joining rows, and moving characters within a line.

; Scrolls the top line off the screen. `row` follows its text. Destroys: A, X, Y.
        +public $e8ea
scroll
        ldx #0
@row    lda row_pages + 1,x
        asl
        jsr mark_row
        txa
        tay
        iny
        jsr copy_row
        inx
        cpx #ROWS - 1
        bcc @row
        jsr mark_row
        jsr clear_row
        dec row
        dec input_row
        lda row_pages
        bpl scroll
        rts

; Gives the cursor's line, which has one row, a second: the row below as it is, unless `makes_room` is set.
; Destroys: A, X, Y.
grow_line
        ldx row
        inx
        lda makes_room
        bne lengthen_line
        cpx #ROWS
        bcs lengthen_line
        jsr mark_row
        lda row_pages + 1,x     ; no line has three rows
        ora #STARTS_LINE
        sta row_pages + 1,x
        jmp place_cursor

; Gives the cursor's line, which has one row, a blank second row. Destroys: A, X, Y.
lengthen_line
        ldx row
        cpx #ROWS - 1
        bcc @open
        jsr scroll
@open   ldx #ROWS - 1
@row    txa
        tay
        dey
        cpy row
        beq @join
        lda row_pages - 1,x
        asl
        jsr mark_row
        jsr copy_row
        dex
        bne @row
@join   clc
        jsr mark_row
        jsr clear_row
        jmp place_cursor

; Fills in row X's entry in `row_pages`. In: carry set if the row starts a line. Destroys: A.
mark_row
        lda row_high,x
        bcc @page
        adc #STARTS_LINE - 1
@page   clc
        adc screen_page
        sta row_pages,x
        rts

; Copies row Y to row X, with its colours. Destroys: A, Y, `line`, `line_colours`.
copy_row
        lda row_low,y
        sta line_colours
        lda row_high,y
        pha
        ora screen_page
        jsr point_at_row_from
        pla
        ora #>COLOUR_RAM
        sta line_colours + 1
        lda row_high,x
        ora #>COLOUR_RAM
        sta line + 1
        bne copy_columns
point_at_row_from
        sta line_colours + 1
        jsr point_at_row
copy_columns
        ldy #COLUMNS - 1
@copy   lda (line_colours),y
        sta (line),y
        dey
        bpl @copy
        rts

; Removes the character before the cursor. Destroys: A, X, Y.
delete_character
        lda column
        ora row
        beq @done
        jsr cursor_left
        ldy column
@close  cpy last_column
        beq @blank
        iny
        jsr get_cell
        dey
        jsr put_cell
        iny
        bne @close
@blank  jmp blank_cell
@done   rts

; Opens a space at the cursor, if the line has room. Destroys: A, X, Y.
insert_space
        ldy last_column
        cpy column
        beq @full
        lda (line),y
        cmp #SPACE
        beq @open
@full   cpy #COLUMNS
        bcs @done
        jsr lengthen_line
        ldy last_column
@open   dey
        jsr get_cell
        iny
        jsr put_cell
        dey
        cpy column
        bne @open
        inc inserts
        jmp blank_cell
@done   rts

; Out: A and X = the screen code and colour in column Y of the cursor's line.
get_cell
        lda (line_colours),y
        tax
        lda (line),y
        rts

; Blanks column Y of the cursor's line. Destroys: A, X.
blank_cell
        lda #SPACE
        ldx colour

; Puts screen code A and colour X in column Y of the cursor's line. Destroys: A.
put_cell
        sta (line),y
        txa
        sta (line_colours),y
        rts

; Points `line` at row X. Destroys: A.
        +public $e9f0
point_at_row
        lda row_high,x
        ora screen_page
        sta line + 1
        lda row_low,x
        sta line
        rts

; Clears row X and leaves `line` pointing at it. Destroys: A, Y.
        +public $e9ff
clear_row
        jsr point_at_row
        jsr point_at_colours
        jmp blank_columns

; Puts screen code A and colour X at the cursor. Destroys: A, Y.
        +public $ea13
put_at_cursor
        pha
        jsr point_at_colours
        pla
        jmp put_in_line

; The same, when `line_colours` is known to be right.
        +public $ea1c
put_in_line
        ldy column
        jmp put_cell

; Points `line_colours` at the colours of `line`. Destroys: A.
        +public $ea24
point_at_colours
        lda line
        sta line_colours
        lda #%00000011
        and line + 1
        ora #>COLOUR_RAM
        sta line_colours + 1
        rts

        +table $ecf0, 25
row_low
        !for .row, 0, ROWS - 1 {
        !byte <(.row * COLUMNS)
        }

        * = $e4d3
row_high
        !for .row, 0, ROWS - 1 {
        !byte >(.row * COLUMNS)
        }

; Blanks the first row of `line`. Destroys: A, Y.
blank_columns
        ldy #COLUMNS - 1
@cell   lda colour
        sta (line_colours),y
        lda #SPACE
        sta (line),y
        dey
        bpl @cell
        rts
