; The jiffy clock and the STOP key.

JIFFIES_IN_A_DAY = 24 * 60 * 60 * 60

; UDTIM: counts a jiffy and looks at the STOP key. Destroys: A, X.
        +public $f69b
count_jiffy
        ldx #2
@carry  inc jiffies,x
        bne @counted
        dex
        bpl @carry
@counted
        lda #<JIFFIES_IN_A_DAY
        cmp jiffies + 2
        lda #>JIFFIES_IN_A_DAY
        sbc jiffies + 1
        lda #JIFFIES_IN_A_DAY >> 16
        sbc jiffies
        bcs scan_stop_key
        jsr midnight
        jmp scan_stop_key

; Notes the keys held in the column that the keyboard scan left selected. Destroys: A.
        +public $f6bc
scan_stop_key
        lda KEY_ROWS
        sta stop_row
        rts

; Sets the clock to 0. Destroys: A.
midnight
        lda #0
        sta jiffies
        sta jiffies + 1
        sta jiffies + 2
        rts

; The rest of `check_stop`, with the key held.
stop_held
        jsr CLRCHN
        lda #0
        sta keys_waiting
        sec
        rts

; RDTIM. Out: A, X, Y = the clock, lowest byte first; interrupts on.
        +public $f6dd
read_clock
        sei
        ldy jiffies
        ldx jiffies + 1
        lda jiffies + 2

; SETTIM. In: A, X, Y = the clock, lowest byte first. Out: interrupts on.
        +public $f6e4
set_clock
        jmp store_clock

; POKE 808,234 leads the STOP vector here, where the key is never held. As on a C64, Y is lost, which garbles LIST.
        +public $f6ea
        ldy #88
        rts

        * = $f840
store_clock
        sei
        sty jiffies
        stx jiffies + 1
        sta jiffies + 2
        cli
        rts

; STOP. Out: Z and carry set, the channels reset and the keys forgotten, if STOP is held; else A = `stop_row`.
        +public $f6ed
check_stop
        lda stop_row
; POKE 808,239 leads the STOP vector here, past the look at the key.
        +public $f6ef
        cmp #STOP_COLUMN
        beq stop_held
        rts
