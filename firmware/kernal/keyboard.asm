; The keyboard scan. A key's position is its column times eight plus its row.

RUN_KEY         = $83
NO_KEY          = 64
NO_CHARACTER    = $ff
SHIFT           = 1             ; in `modifiers`, and these keys' entries in the tables
COMMODORE       = 2
CTRL            = 4
REPEAT_AFTER    = 16            ; jiffies
REPEAT_EVERY    = 4

; SCNKEY: notes the keys held, and adds a newly pressed or repeating one to the buffer. Destroys: A, X, Y.
        +public $ea87
scan_keyboard
        lda #NO_KEY
        sta key
        ldy #0
        sty modifiers
        sty KEY_COLUMNS
        ldx KEY_ROWS
        inx
        beq accept_key
        lda #%11111110
@column sta KEY_COLUMNS
        pha
        lda KEY_ROWS
@row    lsr
        bcs @next
        pha
        jsr note_key
        pla
@next   iny
        tax
        tya
        and #7
        beq @done
        txa
        bpl @row
@done   pla
        sec
        rol
        bcs @column
        jmp (decode_vector)

; Notes that the key in position Y is held. Destroys: A.
note_key
        lda plain_keys,y
        cmp #3                  ; STOP
        beq @key
        cmp #CTRL + 1
        bcs @key
        ora modifiers
        sta modifiers
        rts
@key    sty key
        rts

; The end of the scan. In: `key`, `key_table`. Destroys: A, X, Y.
        +public $eae0
accept_key
        lda #STOP_COLUMN
        sta KEY_COLUMNS
        lda modifiers
        sta last_modifiers
        ldy key
        lda #NO_CHARACTER
        cpy #NO_KEY
        beq @known
        lda (key_table),y
@known  cpy last_key
        sty last_key
        beq @held
        ldx #REPEAT_AFTER
        stx repeat_delay
        bne @add
@held   bit repeat_mode
        bmi @repeat
        bvs @done
        tay
        and #%01111111
        ldx #3
@which  cmp @repeating,x
        beq @moves
        dex
        bpl @which
        rts
@moves  tya
@repeat jsr count_repeat
        bne @done
@add    cmp #NO_CHARACTER
        beq @done
        ldx keys_waiting
        cpx key_buffer_size
        bcs @done
        sta key_buffer,x
        inc keys_waiting
@done   rts
@repeating
        !byte SPACE, DELETE, $11, $1d

; Leaves the scan with no key added. Destroys: A.
        +public $eb42
end_scan
        lda #STOP_COLUMN
        sta KEY_COLUMNS
        rts

; Chooses the table for the modifiers held; SHIFT with Commodore changes case. Destroys: A, X, Y.
        +public $eb48
decode_key
        lda modifiers
        cmp #SHIFT | COMMODORE
        bcc @table
        bne @ctrl
        cmp last_modifiers
        beq @shift
        bit case_locked
        bmi @shift
        lda VIC_MEMORY
        eor #LOWER_CASE
        sta VIC_MEMORY
@shift  lda #SHIFT
        bne @table
@ctrl   lda #3
@table  asl
        tay
        lda key_tables,y
        sta key_table
        lda key_tables + 1,y
        sta key_table + 1
        jmp accept_key

        +table $eb79, 203
key_tables
        !word plain_keys, shifted_keys, commodore_keys, ctrl_keys

; One column to a line.
plain_keys
        !byte $14, $0d, $1d, $88, $85, $86, $87, $11
        !text "3WA4ZSE", SHIFT
        !text "5RD6CFTX"
        !text "7YG8BHUV"
        !text "9IJ0MKON"
        !text "+PL-.:@,"
        !text $5c, "*;", $13, SHIFT, "=", $5e, "/"
        !text "1", $5f, CTRL, "2 ", COMMODORE, "Q", $03
        !byte NO_CHARACTER
shifted_keys
        !byte $94, $8d, $9d, $8c, $89, $8a, $8b, $91
        !byte $23, $d7, $c1, $24, $da, $d3, $c5, SHIFT
        !byte $25, $d2, $c4, $26, $c3, $c6, $d4, $d8
        !byte $27, $d9, $c7, $28, $c2, $c8, $d5, $d6
        !byte $29, $c9, $ca, $30, $cd, $cb, $cf, $ce
        !byte $db, $d0, $cc, $dd, $3e, $5b, $ba, $3c
        !byte $a9, $c0, $5d, $93, SHIFT, $3d, $de, $3f
        !byte $21, $5f, CTRL, $22, $a0, COMMODORE, $d1, $83
        !byte NO_CHARACTER
commodore_keys
        !byte $94, $8d, $9d, $8c, $89, $8a, $8b, $91
        !byte $96, $b3, $b0, $97, $ad, $ae, $b1, SHIFT
        !byte $98, $b2, $ac, $99, $bc, $bb, $a3, $bd
        !byte $9a, $b7, $a5, $9b, $bf, $b4, $b8, $be
        !byte $29, $a2, $b5, $30, $a7, $a1, $b9, $aa
        !byte $a6, $af, $b6, $dc, $3e, $5b, $a4, $3c
        !byte $a8, $df, $5d, $93, SHIFT, $3d, $de, $3f
        !byte $81, $5f, CTRL, $95, $a0, COMMODORE, $ab, $83
        !byte NO_CHARACTER

; Counts the first delay down, and then the time between repeats. Out: Z set if the key repeats now. Destroys: X.
count_repeat
        ldx repeat_delay
        beq @count
        dec repeat_delay
        bne @done
@count  dec repeat_count
        bne @done
        ldx #REPEAT_EVERY
        stx repeat_count
        ldx #0
@done   rts

; Gives the keyboard's settings their power-on values. Destroys: A.
set_up_keyboard
        lda #<decode_key
        sta decode_vector
        lda #>decode_key
        sta decode_vector + 1
        lda #10
        sta key_buffer_size
        sta repeat_delay
        lda #REPEAT_EVERY
        sta repeat_count
        lda #0
        sta case_locked
        rts

        * = $ef80
; Prints the key in A. SHIFT with RUN types LOAD and RUN instead. Destroys: A, X.
echo_key
        cmp #RUN_KEY
        beq @type
        jmp print
@type   ldx #run_keys_end - run_keys
        sei
        stx keys_waiting
@key    lda run_keys - 1,x
        sta key_buffer - 1,x
        dex
        bne @key
        cli
        rts

        +table $ece7, 9
run_keys
        !text "LOAD", RETURN, "RUN", RETURN
run_keys_end

        +table $ec78, 65
ctrl_keys
        !fill 8, NO_CHARACTER
        !byte $1c, $17, $01, $9f, $1a, $13, $05, $ff
        !byte $9c, $12, $04, $1e, $03, $06, $14, $18
        !byte $1f, $19, $07, $9e, $02, $08, $15, $16
        !byte $12, $09, $0a, $92, $0d, $0b, $0f, $0e
        !byte $ff, $10, $0c, $ff, $ff, $1b, $00, $ff
        !byte $1c, $ff, $1d, $ff, $ff, $1f, $1e, $ff
        !byte $90, $06, $ff, $05, $ff, $ff, $11, $ff
        !byte NO_CHARACTER
