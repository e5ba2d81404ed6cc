; Power-on, and the loop in which the DOS waits for work.

DEFAULT_INTERLEAVE  = 10
DEFAULT_RETRIES     = 5
BLINK_BIT           = %00100000 ; of a count of 4 ms periods

; The reset vector's target: clears all RAM and starts the DOS. Does not return.
reset
        sei
        cld
        lda #LED | MOTOR        ; both run for a moment
        sta DISK
        lda #STEPPER | MOTOR | LED | BIT_RATE
        sta DISK_DIRECTION
        lda #0
        tax
@clear  !for .page, 0, 7 {
        sta .page * 256,x
        }
        inx
        bne @clear

; Starts the DOS, leaving the buffers as they are. Does not return.
restart
        sei
        cld
        ldx #STACK_TOP
        txs
        jsr set_up_bus
        jsr set_up_controller
        lda #BAM_BUFFER - 1
        sta first_buffer
        jsr set_up_channels
        lda #>command
        sta COMMAND_PAGE
        lda #DEFAULT_INTERLEAVE
        sta interleave
        lda #DEFAULT_RETRIES
        sta retries
        lda #0
        sta drive
        sta command_ready
        sta command_fill
        sta last_program_track
        sta no_disk
        sta reserved_buffers
        jsr clear_error
        lda #ERROR_VERSION
        jsr set_plain_status
        jmp idle

; Releases the bus and reads the device number from the jumpers.
; Destroys: A.
set_up_bus
        lda #0
        sta BUS
        sta fast_bus
        sta atn_seen
        lda #DATA_OUT | CLOCK_OUT | ATN_ACK
        sta BUS_DIRECTION
        lda #$ff
        sta BUS_SPARE_DIRECTION
        lda #1                  ; ATN reaches the VIA inverted, so its fall is a rise
        sta BUS_EDGES
        lda #<!IRQ_SET
        sta BUS_IRQ_ENABLE
        lda #IRQ_SET | IRQ_ATN
        sta BUS_IRQ_ENABLE
        lda BUS
        and #JUMPERS
        asl
        asl
        rol
        rol
        ora #BUS_LISTEN + 8
        sta listen_address
        eor #BUS_LISTEN | BUS_TALK
        sta talk_address
        rts

; Stops the motor, empties the job queue and starts the ticks.
; Destroys: A, X.
set_up_controller
        lda #0
        ldx #BUFFER_COUNT - 1
@job    sta jobs,x
        dex
        bpl @job
        sta drive_state
        sta buffer_is_gcr
        sta DATA_DIRECTION
        lda DISK
        and #<!(MOTOR | LED)
        ora #BIT_RATE
        sta DISK
        and #WRITABLE
        sta last_sensor
        lda #STEPPER | MOTOR | LED | BIT_RATE
        sta DISK_DIRECTION
        lda #HEAD_AT_REST
        sta HEAD_CONTROL
        lda #%01000001          ; timer 1 runs freely, and DISK_DATA is latched
        sta DISK_MODES
        lda #<TICK_CYCLES
        sta TICK_PERIOD
        lda #>TICK_CYCLES
        sta TICK_START
        lda #<!IRQ_SET
        sta DISK_IRQ_ENABLE
        lda #IRQ_SET | IRQ_TIMER
        sta DISK_IRQ_ENABLE
        lda #NONE
        sta active_drive
        lda #HEADER_MARK
        sta header_mark
        lda #DATA_MARK
        sta data_mark
        lda #1
        sta disk_changed
        rts

; Lets go of the bus, carries out a command if one has come, and waits for ATN.
; Entered from anywhere; does not return.
idle
        ldx #STACK_TOP
        txs
        lda #0
        sta BUS
        sta atn_level
        cli
        lda command_ready
        beq @wait
        jsr run_command
        jmp idle
@atn    jmp attention
@wait   lda #0
        bit BUS
        bmi @atn
        lda error_led
        beq @rest
        dec blink_counter       ; a blinking LED is tended in one round of 256
        bne @wait
@rest   lda disk_changed
        beq @led
        jsr drop_files
@led    jsr update_led
        jmp @wait

; The LED blinks after an error, and is otherwise lit while a channel is open.
; Destroys: A, X.
update_led
        lda error_led
        beq @steady
        dec blink_counter + 1
        lda blink_counter + 1
        and #BLINK_BIT
        beq set_led
        bne led_on
@steady ldx #CHANNEL_COUNT - 1
@look   ora channel_kind,x
        dex
        bpl @look
        tax
        beq set_led

; Destroys: A.
led_on
        lda #LED

; In: A = LED or 0. Destroys: A.
set_led
        php
        sei                     ; the controller writes the same port
        eor DISK
        and #LED
        eor DISK
        sta DISK
        plp
        rts
