; The serial bus, with the C64 as its controller. Every routine here keeps X and Y and destroys A. Those that move a
; byte return with interrupts on and carry clear, and report trouble in `status`.

!macro pull .lines {
        lda BUS
        ora #.lines
        sta BUS
}

!macro release .lines {
        lda BUS
        and #$ff - .lines
        sta BUS
}

; Counts of `pause`, which takes 5 cycles each
MILLISECOND     = 200
BUS_SETTLES     = 6
EOI_ANSWER      = 10
; Counts of a 14-cycle loop
ANSWER_LIMIT    = 75
EOI_AFTER       = 32

; TALK. In: A = device.
        +public $ed09
talk
        jmp send_talk

; LISTEN. In: A = device.
        +public $ed0c
listen
        ora #SAY_LISTEN
        jmp send_command

; Sends any byte held back as the last of its message, then asserts ATN and sends the command in A.
        +public $ed11
send_command
        pha
        lda byte_waiting
        bpl @attend
        sta last_byte
        jsr send_bus_byte
        lsr last_byte
        lsr byte_waiting
@attend pla
        sta bus_byte
        sei
        +pull ATN_OUT
        jmp send_under_atn

; Sends `bus_byte` after giving every device time to notice ATN.
        +public $ed36
send_under_atn
        sei
        jsr hold_clock_free_data
        jsr wait_millisecond
        jmp send_bus_byte

; Sends `bus_byte`, with EOI if `last_byte` says so. In: CLK pulled.
        +public $ed40
send_bus_byte
        sei
        jsr hold_clock_free_data
        lda #NOT_PRESENT
        bit BUS
        bmi bus_failed
        jsr release_clock
        bit last_byte
        bpl @ready
@free   bit BUS                 ; a talker that then does nothing means EOI, and the listener answers with a pulse
        bpl @free
@pulse  bit BUS
        bmi @pulse
@ready  bit BUS
        bpl @ready
        jsr pull_clock
        lda #8
        sta bus_count
@bit    lda #BUS_SETTLES / 2
        jsr pause
        lsr bus_byte
        bcs @valid
        +pull DATA_OUT
@valid  jsr release_clock
        jsr hold_clock_free_data
        dec bus_count
        bne @bit
        lda #ANSWER_LIMIT
        sta bus_count
@answer bit BUS
        bpl bus_done
        dec bus_count
        bne @answer
        lda #WRITE_TIMEOUT

; Adds A to `status` and lets go of the bus.
bus_failed
        jsr add_status
        jsr end_attention
bus_done
        bit CIA1_INTERRUPTS     ; GEOS counts on any interrupt that is pending being dropped here
        cli
        clc
        rts

send_talk
        ora #SAY_TALK
        jmp send_command

; SECOND. In: A = the secondary address to follow LISTEN.
        +public $edb9
second
        sta bus_byte
        jsr send_under_atn
        +public $edbe
release_atn
        +release ATN_OUT
        rts

; TKSA. In: A = the secondary address to follow TALK.
        +public $edc7
talk_second
        sta bus_byte
        jsr send_under_atn

; Makes the C64 the listener and waits for the talker to take CLK.
        +public $edcc
turn_around
        sei
        jmp hand_over_clock

; CIOUT. In: A = a byte, which is sent when the next one, or a command, shows whether it is the last. Keeps A.
        +public $eddd
bus_out
        pha
        lda byte_waiting
        bpl @hold
        jsr send_bus_byte
@hold   sec
        ror byte_waiting
        pla
        sta bus_byte
        clc
        rts

; UNTLK.
        +public $edef
untalk
        sei
        +pull ATN_OUT | CLOCK_OUT
        lda #SAY_UNTALK
        bne send_last_command

; UNLSN.
        +public $edfe
unlisten
        lda #SAY_UNLISTEN
send_last_command
        jsr send_command

; Releases ATN and, a moment later, the other two lines.
        +public $ee03
end_attention
        jsr release_atn
let_go
        lda #BUS_SETTLES
        jsr pause
        jsr release_clock
        clc
        jmp release_data

; ACPTR. Out: A = the talker's next byte, with N and Z set by it.
        +public $ee13
bus_in
        sei
        jsr release_clock
@talker bit BUS
        bvc @talker
        jsr listen_for_clock
        bvc @bits
        lda #END_OF_FILE
        jsr add_status
        jsr pull_data
        lda #EOI_ANSWER
        jsr pause
        jsr listen_for_clock
        bvc @bits
        lda #READ_TIMEOUT
        jmp bus_failed
@bits   lda #%10000000          ; this bit drops out after the eighth
        sta received_byte
@bit    lda BUS
        asl
        bpl @bit
        ror received_byte
@taken  bit BUS
        bvs @taken
        bcc @bit
        jsr pull_data
        bit status
        bvc @done
        jsr let_go
@done   bit CIA1_INTERRUPTS
        lda received_byte
        cli
        clc
        rts

; Releases DATA and waits about 450 microseconds for the talker to pull CLK. Out: V clear if it did.
listen_for_clock
        lda #EOI_AFTER
        sta bus_count
        jsr release_data
@wait   bit BUS
        bvc @done
        dec bus_count
        bne @wait
@done   rts

; Waits 5 cycles for each count in A, and 13 more.
pause
        sec
@count  sbc #1
        bne @count
        rts

        +public $ee85
release_clock
        +release CLOCK_OUT
        rts

        +public $ee8e
pull_clock
        +pull CLOCK_OUT
        rts

        +public $ee97
release_data
        +release DATA_OUT
        rts

        +public $eea0
pull_data
        +pull DATA_OUT
        rts

; Out: carry = DATA and N = CLK, each set if the line is high.
        +public $eea9
read_lines
        lda BUS
        asl
        rts

        +public $eeb3
wait_millisecond
        lda #MILLISECOND
        bne pause

; Pulls CLK and releases DATA in one write.
hold_clock_free_data
        lda BUS
        ora #CLOCK_OUT
        and #$ff - DATA_OUT
        sta BUS
        rts

; The rest of `turn_around`.
hand_over_clock
        jsr pull_data
        jsr release_atn
        jsr release_clock
@wait   bit BUS
        bvs @wait
        jmp bus_done
