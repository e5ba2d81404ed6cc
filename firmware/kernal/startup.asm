; Power-on, and the routines that put the vectors, memory and chips back as they were then.

PAL_JIFFY       = 16421         ; cycles in a sixtieth of a second
NTSC_JIFFY      = 17045
BASIC_BOTTOM    = $0800
BASIC_TOP       = $a000
SCREEN_START    = $0400

; The reset vector's target. Does not return.
        +public $fce2
reset
        sei
        cld
        ldx #$ff
        txs
        jsr find_cartridge
        bne cold_start
        jmp (CARTRIDGE)

        +public $fcef
cold_start
        jmp set_up_chips_first
        +public $fcf2
set_up_chips_first
        jsr set_up_chips
        +public $fcf5
        jsr clear_variables
        +public $fcf8
        jsr restore_vectors
        +public $fcfb
        jsr set_up_video
        +public $fcfe
        cli
        +public $fcff
        jmp (BASIC_COLD_START)

; Out: Z set if a cartridge, or a program posing as one, wants to be started. Destroys: A, X.
        +public $fd02
find_cartridge
        ldx #-5 & $ff
@next   lda CARTRIDGE + 9 - $100,x
        eor @mark + 5 - $100,x
        bne @done
        inx
        bne @next
@done   rts
        +table $fd10, 5
@mark   !byte $c3, $c2, $cd, $38, $30

; RESTOR: gives the RAM vectors their power-on values. Destroys: A, X, Y.
        +public $fd15
restore_vectors
        ldy #>default_vectors
        ldx #<default_vectors
        +public $fd19
        clc

; VECTOR. In: X, Y = a table; carry set to fill it from the RAM vectors, clear to set them from it. Destroys: A, Y.
        +public $fd1a
copy_vectors
        sty wanted_address + 1
        stx wanted_address
        ldy #VECTOR_BYTES - 1
        bcc @set
        jmp get_vectors
@set    lda (wanted_address),y
        sta ram_vectors,y
        dey
        bpl @set
        rts

        +table $fd30, 32
default_vectors
        !word default_irq, warm_start, default_nmi, open_file, close_file, choose_input, choose_output, clear_channels
        !word read_character, write_character, check_stop, get_character, forget_files, warm_start
        !word default_load, default_save

; RAMTAS: clears pages 0, 2 and 3 and sets the bounds of memory. Destroys: A, X, Y.
        +public $fd50
clear_variables
        ldx #0
        txa
@clear  sta $0200,x
        sta $0300,x
        cpx #PORT + 1
        bcc @next
        sta 0,x
@next   inx
        bne @clear
        lda #<TAPE_BUFFER_START
        sta tape_buffer
        lda #>TAPE_BUFFER_START
        sta tape_buffer + 1
        ldy #>BASIC_TOP
        bne set_memory_bounds

; The rest of `copy_vectors`.
get_vectors
        lda ram_vectors,y
        sta (wanted_address),y
        dey
        bpl get_vectors
        rts

; The end of RAMTAS. In: X, Y = the top of BASIC's memory. Destroys: A.
        +public $fd8c
set_memory_bounds
        clc
        +public $fd8d
        jsr set_top_of_memory
        +public $fd90
        lda #>SCREEN_START
        sta screen_page
        lda #>BASIC_BOTTOM
        sta memory_bottom + 1
        rts

; IOINIT: sets up both CIAs and the processor's port, silences the SID and starts the jiffy timer.
; Out: X = $FF. Destroys: A.
        +public $fda3
set_up_chips
        tya
        pha
        ldx #cia_settings_end - cia_settings - 3
@set    ldy cia_settings,x
        lda cia_settings + 1,x
        sta CIA1,y
        lda cia_settings + 2,x
        sta CIA2,y
        dex
        dex
        dex
        bpl @set
        pla
        tay
        lda #0
        sta SID_VOLUME
        lda #%11100111          ; BASIC, KERNAL and I/O in; tape motor off
        sta PORT
        lda #%00101111
        sta PORT_DIRECTION
        jmp start_jiffy_timer

; Starts the interrupt that comes 60 times a second, and pulls CLK. Destroys: A, X.
        +public $fddd
start_jiffy_timer
        lda #<NTSC_JIFFY
        ldx #>NTSC_JIFFY
        lsr is_pal
        bcc @set
        lda #<PAL_JIFFY
        ldx #>PAL_JIFFY
@set    rol is_pal
        sta CIA1_TIMER
        stx CIA1_TIMER + 1
        jmp enable_jiffy_timer

; CINT: sets up the screen, tells PAL from NTSC and sets the jiffy timer to suit. Destroys: A, X, Y.
        +public $ff5b
set_up_video
        jsr set_up_screen
        +public $ff5e
        jsr find_standard
        jmp start_jiffy_timer

        +public $ff6e
enable_jiffy_timer
        lda #%10000001          ; timer A
        sta CIA1_INTERRUPTS
        lda #%00010001          ; load and run
        sta CIA1_CONTROL
        ldx #$ff
        jmp pull_clock

; What ends a use of the tape, which programs that came from one call: shows the screen, and brings the interrupt back.
; Destroys: A.
        +public $fc93
end_tape
        php
        sei
        txa
        pha
        lda #%00010000
        ora VIC_CONTROL
        sta VIC_CONTROL
        lda #%00100000          ; the motor stops
        ora PORT
        sta PORT
        lda #%01111111
        sta CIA1_INTERRUPTS
        jsr start_jiffy_timer
        ldx saved_irq + 1
        beq @done
        lda saved_irq
        sta irq_vector
        stx irq_vector + 1
@done   pla
        tax
        plp
        rts

        * = $fba0
; A register, its value in CIA 1 and its value in CIA 2. The last line is written first.
cia_settings
        !byte $03, $00, $00                 ; port B: inputs
        !byte $02, $ff, $3f                 ; port A: key columns; the bus and the video bank
        !byte $00, STOP_COLUMN, $07
        !byte $0f, $08, $08                 ; timers stopped
        !byte $0e, $08, $08
        !byte $0d, $7f, $7f                 ; interrupts off
cia_settings_end

; Sets `is_pal` by whether the frame has more lines than NTSC's 263. Destroys: A.
find_standard
        bit VIC_CONTROL
        bmi find_standard
@low    bit VIC_CONTROL
        bpl @low
@watch  lda VIC_RASTER
        cmp #<272
        bcs @known
        bit VIC_CONTROL
        bmi @watch
@known  lda #0
        rol
        sta is_pal
        rts
