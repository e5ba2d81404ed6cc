; Setting up the screen, and the cursor's place on it.

LIGHT_BLUE = 14

        +table $e500, 10        ; programs tell the machines apart by these two routines

; IOBASE. Out: X, Y = the address of the first CIA.
        +public $e500
get_io_base
        ldx #<CIA1
        ldy #>CIA1
        rts

; SCREEN. Out: X = columns, Y = rows.
        +public $e505
get_screen_size
        ldx #COLUMNS
        ldy #ROWS
        rts

; PLOT. In: carry clear to move the cursor to row X, column Y. Out: X = row, Y = column. Destroys: A.
        +public $e50a
plot
        bcs get_cursor
        +public $e50c
set_cursor
        sty column
        stx row
        +public $e510
refresh_cursor
        jsr place_cursor
        +public $e513
get_cursor
        ldy column
        ldx row
        rts

; Resets the VIC, the keyboard's settings and the default devices, and clears the screen. Destroys: A, X, Y.
        +public $e518
set_up_screen
        jsr reset_devices_and_vic
        +public $e51b
        jsr set_up_keyboard
        lda #BLINK_JIFFIES
        sta blink_count
        sta cursor_hidden
        lda #0
        sta cursor_lit
        lda #LIGHT_BLUE
        bne clear_in_colour

; Clears the screen. In: A = the text colour from now on. Destroys: A, X, Y.
        +public $e536
clear_in_colour
        sta colour
        jmp clear_screen

; The same in the present colour, with the cursor off.
        +public $e53e
        lda #12
        sta cursor_hidden
        sta blink_count

; Clears the screen and homes the cursor. Destroys: A, X, Y.
        +public $e544
clear_screen
        ldx #ROWS
        lda #$ff
        sta row_pages,x
@row    dex
        sec
        jsr mark_row
        jsr clear_row
        txa
        bne @row
        beq home

; Moves the cursor to the top left. Destroys: A, X, Y.
        +public $e566
home
        lda #0
        jmp go_home

; Works out `line`, `line_colours` and `last_column` for the cursor.
; In: `row`, and `column` within that row. Out: `column` within the line. Destroys: A, X.
        +public $e56c
place_cursor
        ldx row
        lda row_pages,x
        bmi @start
        dex
        lda column
        clc
        adc #COLUMNS
        sta column
@start  lda #COLUMNS - 1
        sta last_column
        lda row_pages + 1,x
        bmi @point
        lda #2 * COLUMNS - 1
        sta last_column
@point  jsr point_at_row
        jmp point_at_colours

; Resets the default devices and the VIC, and homes the cursor. Destroys: A, X, Y.
        +public $e59a
reset_vic_and_home
        jsr reset_devices_and_vic
        jmp home

; Makes the keyboard and the screen the default devices, and resets the VIC. Destroys: A, X.
        +public $e5a0
reset_devices_and_vic
        jsr default_devices
        jmp reset_vic

; Gives every VIC register its power-on value. Destroys: A, X.
        +public $e5a8
reset_vic
        ldx #vic_defaults_end - vic_defaults

; The same for the first X of them.
        +public $e5aa
@copy   lda vic_defaults - 1,x
        sta VIC - 1,x
        dex
        bne @copy
        rts

        * = $efa0
; The rest of `home`. In: A = 0. Out: X = 1 and Y = $84, which short programs count on.
go_home
        sta row
        sta column
        jsr place_cursor
        ldx #1
        ldy #$84
        rts

        +table $ecb9, 46
vic_defaults
        !fill 17, 0                                 ; sprite positions
        !byte $9b, $37, 0, 0                        ; 25 rows, display on; an interrupt line of 311; light pen
        !byte 0, $08, 0, $14                        ; no sprites; 40 columns; screen at $0400, capitals
        !byte $0f, 0, 0, 0, 0, 0, 0                 ; interrupts acknowledged and off; sprite modes
        !byte LIGHT_BLUE, 6, 1, 2, 3, 4, 0          ; border, backgrounds, shared sprite colours
        !byte 1, 2, 3, 4, 5, 6, 7                   ; sprite colours; the last is the "L" of `run_keys`
vic_defaults_end = * + 1
