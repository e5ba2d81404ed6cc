; Sending and receiving one byte on the serial bus. A change of ATN ends any of these routines without a return.

EOI_POLLS       = 15            ; of 17 cycles: a talker that hesitates this long is announcing its last byte
EOI_ANSWER      = 14            ; pauses are in units of 5 cycles
BIT_SETUP       = 7
BIT_VALID       = 10            ; a C64 can lose 43 cycles to its video chip, and needs 60 in all
BYTE_LEAD       = 3
BYTE_GAP        = 13            ; a listener that lets go of DATA after a byte has done so by then

; Reads the bus into A, or leaves through atn_changed.
!macro poll_bus .changed {
        lda BUS
        eor atn_level
        bmi .changed
}

; Waits 5 * X + 11 cycles, the call included.
; Out: X = 0.
pause
        dex
        bne pause
        rts

; Receives a byte, and acknowledges it by holding DATA low. Interrupts are off when it returns.
; In: DATA held low. Out: A = bus_byte, last_byte. Destroys: X.
receive_byte
        lda #0
        sta last_byte
@busy   +poll_bus atn_changed
        and #CLOCK_IN
        bne @busy
        sei
        jsr release_data_line
@others +poll_bus atn_changed
        lsr
        bcs @others
        ldx #EOI_POLLS
@start  +poll_bus atn_changed
        and #CLOCK_IN
        bne @bits
        dex
        bne @start
        inc last_byte
        jsr pull_data_line
        ldx #EOI_ANSWER
        jsr pause
        jsr release_data_line
@late   +poll_bus atn_changed
        and #CLOCK_IN
        beq @late
@bits   ldx #8
@bit    +poll_bus atn_changed
        and #CLOCK_IN | DATA_IN
        cmp #CLOCK_IN
        bcs @bit
        eor #DATA_IN
        lsr
        ror bus_byte
@valid  +poll_bus atn_changed
        and #CLOCK_IN
        beq @valid
        dex
        bne @bit
        jsr pull_data_line
        lda bus_byte
        rts

; ATN has been pulled or released in the middle of something. Does not return.
atn_changed
        lda atn_level
        bne @ended
        jmp attention
@ended  jmp attention_ended

; Sends a byte, and returns when the listener has acknowledged it, with interrupts off.
; In: A = the byte, last_byte, CLOCK held low. Destroys: A, X, Y.
send_byte
        eor #$ff                ; a 0 pulls DATA
        sta bus_byte
        sei
        lda BUS
        ldx #0
        stx BUS
        lsr                     ; a listener that is not holding DATA may be busy: it is waited for as for EOI
        bcc @notice
        jsr await_data_high
        lda last_byte
        beq @start
@notice +poll_bus atn_changed   ; the listener answers our hesitation with a pulse on DATA
        lsr
        bcc @notice
        jsr await_data_high
@start  lda #CLOCK_OUT
        sta BUS
        lda #8
        sta bus_bits
        ldx #BYTE_LEAD
        jsr pause
@bit    +poll_bus atn_changed
        lda #CLOCK_OUT / 4
        lsr bus_byte
        rol
        asl                     ; CLOCK_OUT, and DATA_OUT for a 0
        sta BUS
        ldx #BIT_SETUP
        jsr pause
        and #DATA_OUT
        sta BUS
        ldx #1
        ldy fast_bus
        bne @valid
        ldx #BIT_VALID
@valid  jsr pause
        lda #CLOCK_OUT
        sta BUS
        dec bus_bits
        bne @bit
@answer lda BUS                 ; ATN pulls DATA too, so this cannot outlast it
        lsr
        bcc @answer
        ldx #BYTE_GAP
        jmp pause

; Destroys: A.
await_data_high
        lda BUS
        bmi @atn
        lsr
        bcs await_data_high
        rts
@atn    jmp attention
