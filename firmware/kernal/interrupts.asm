; Interrupts. Raster code counts the cycles on the way in and out, so those are fixed: 29 from `irq` to the handler,
; 7 from `nmi`, and 22 from `leave_interrupt` back to the program.

BREAK_FLAG      = %00010000
BLINK_JIFFIES   = 20

!macro push_registers {
        pha
        txa
        pha
        tya
        pha
}

!macro pull_registers {
        pla
        tay
        pla
        tax
        pla
}

; The usual handler: the clock, the cursor and the keyboard. In: A, X and Y pushed.
        +public $ea31
default_irq
        jsr UDTIM
        +public $ea34
irq_without_clock
        lda cursor_hidden
        bne irq_without_cursor
        dec blink_count
        bne irq_without_cursor
        lda #BLINK_JIFFIES
        sta blink_count
        lda cursor_lit
        beq @light
        jsr erase_cursor
        jmp irq_without_cursor
@light  inc cursor_lit
        ldy column
        jsr get_cell
        sta under_cursor
        stx colour_under_cursor
        eor #REVERSED
        ldx colour
        jsr put_cell
        jmp irq_without_cursor

        +public $ea61
irq_without_cursor
        jmp irq_keyboard

; Puts back the character under the cursor, if that is lit. Destroys: A, X, Y.
erase_cursor
        lsr cursor_lit
        bcc @done
        lda under_cursor
        ldx colour_under_cursor
        jmp put_at_cursor
@done   rts

        +public $ea7b
irq_keyboard
        jsr scan_keyboard
        +public $ea7e
acknowledge_and_leave
        bit CIA1_INTERRUPTS

; Returns from an interrupt. In: A, X and Y pushed.
        +public $ea81
leave_interrupt
        +pull_registers
        +public $ea86
return_from_irq
        rti

; The NMI vector's target.
        +public $fe43
nmi
        sei
        jmp (nmi_vector)

; The usual handler: RESTORE with STOP held restarts BASIC, and anything else is ignored.
        +public $fe47
default_nmi
        +push_registers
        lda #%01111111
        sta CIA2_INTERRUPTS
        bit CIA2_INTERRUPTS
        bmi leave_nmi
        jsr find_cartridge
        bne @stop
        jmp (CARTRIDGE + 2)
@stop   jsr scan_stop_key
        cmp #STOP_COLUMN
        bne leave_nmi
        nop

; Resets the vectors, chips and screen and restarts BASIC, keeping its program. BRK comes here. Does not return.
        +public $fe66
warm_start
        jsr restore_vectors
        +public $fe69
        jsr set_up_chips
        +public $fe6c
        jsr set_up_screen
        +public $fe6f
        jmp (BASIC_WARM_START)

; Where RS-232 would be served. In: A, X and Y pushed.
        +public $fe72
        jmp leave_nmi

; Returns from an interrupt. In: A, X and Y pushed.
        +public $febc
leave_nmi
        +pull_registers
        +public $fec1
return_from_nmi
        rti

; The IRQ vector's target. Out, to the handler: A, X and Y pushed; X = the stack pointer.
        +public $ff48
irq
        +push_registers
        tsx
        lda #BREAK_FLAG
        and STACK + 4,x
        beq @irq
        jmp (brk_vector)
@irq    jmp (irq_vector)

        +table $fffa, 6
        !word nmi, reset, irq
