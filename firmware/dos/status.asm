; The status channel, and the way out of a command that has failed.

ONLY_A_WARNING = 1              ; in error_pending: a CLOSE may clear this one

; Abandons the work in hand with a failed job's error. Does not return.
; In: A = the job's result, X = its buffer.
fail_job
        pha
        txa
        asl
        tax
        lda job_blocks,x
        sta track
        lda job_blocks + 1,x
        sta sector
        pla
        and #$0f
        tax
        lda @errors,x
        bne fail_at_block
@errors !byte $24, $24, $20, $21, $22, $23, $24, $25, $26, $27, $28, $29, $24, $24, $24, ERROR_NOT_READY

; Abandons the work in hand with an error at track 0, sector 0. Does not return.
; In: A = the error.
fail
        ldx #0
        stx track
        stx sector

; Abandons the work in hand. Does not return.
; In: A = the error, track, sector.
fail_at_block
        ldx #STACK_TOP
        txs
        jsr report_error

; The same with the line that the status channel already offers.
fail_with_status
        ldx #STACK_TOP
        txs
        jsr start_blinking
        lda #0
        sta command_ready
        sta command_fill
        jsr abandon_channels
        jmp idle

; Reports an error and starts the LED blinking, but lets the work go on.
; In: A = the error, track, sector. Destroys: A, X, Y.
report_error
        ldx #LED
        stx error_led
        stx error_pending
        bne set_status

; Ends a command: reports 00, OK unless there has been an error.
; Destroys: A, X, Y, track, sector.
finish_command
        lda error_pending
        beq report_ok
        rts

; Destroys: A, X, Y, track, sector.
report_ok
        jsr clear_error
        lda #STATUS_OK

; In: A = a status code. Destroys: A, X, Y, track, sector.
set_plain_status
        ldx #0
        stx track
        stx sector

; Writes the status line and offers it on the status channel.
; In: A = a status code, track, sector. Destroys: A, X, Y, pointer.
set_status
        pha
        ldx #0
        jsr put_bcd
        jsr put_comma
        pla
        jsr put_message
        lda track
        jsr put_field
        lda sector
        jsr put_field
        lda #CR
        sta status_text,x
        lda #<status_text
        sta status_pointer
        lda #>status_text
        sta status_pointer + 1

; Offers bytes of memory, then a CR, on the status channel.
; In: status_pointer, X = how many (0 is 256). Destroys: A, Y.
offer_memory
        dex
        stx status_left
        lda #CAN_READ
        sta channel_flags + STATUS_CHANNEL

; In: status_pointer. Destroys: A, Y.
fetch_status_byte
        ldy #0
read_memory
        lda (status_pointer),y
        sta channel_byte + STATUS_CHANNEL
        rts

; Moves the status channel on by a byte. It stops at the end of a page, and returns to 00, OK after the CR.
; Destroys: A, X, Y.
next_status_byte
        lda channel_flags + STATUS_CHANNEL
        and #AT_LAST_BYTE
        bne report_ok
        lda status_left
        beq @end
        dec status_left
        inc status_pointer
        bne fetch_status_byte
@end    lda #CR
        sta channel_byte + STATUS_CHANNEL
        lda #CAN_READ | AT_LAST_BYTE
        sta channel_flags + STATUS_CHANNEL
        rts

; Destroys: A.
clear_error
        lda #0
        sta error_pending
        sta error_led
        rts

; The routines below add to status_text at offset X, and move X on.

; Adds a comma and the last two decimal digits of A. Destroys: A, Y.
put_field
        tay
        jsr put_comma
        tya
        beq put_bcd
        php
        sei                     ; no interrupt may find decimal mode on
        sed
        lda #0
@count  clc
        adc #1
        dey
        bne @count
        plp

; Adds the two digits of A. Destroys: A.
put_bcd
        pha
        lsr
        lsr
        lsr
        lsr
        jsr @digit
        pla
        and #$0f
@digit  ora #'0'
        bne put_character
put_comma
        lda #','
put_character
        sta status_text,x
        inx
        rts

; Adds the words for the status code in A, if it has any. Destroys: A, Y, pointer.
put_message
        sta message_code
        lda #<(messages - 1)
        sta pointer
        lda #>(messages - 1)
        sta pointer + 1
@code   lda pointer + 1
        cmp #>messages_end
        bne @more
        lda pointer
        cmp #<(messages_end - 1)
        beq @done
@more   jsr @take
        bmi @other
        cmp message_code
        bne @code
@start  jsr @take
        bpl @start
@letter jsr @put
        jsr @take
        bpl @letter
@put    and #<!EDGE
        cmp #' '
        bcs put_character
        tay
        lda pointer
        pha
        lda pointer + 1
        pha
        lda #' '
        jsr put_character
        tya
        jsr put_message
        pla
        sta pointer + 1
        pla
        sta pointer
@done   rts
@other  jsr @take
        bpl @other
        bmi @code
@take   inc pointer
        bne @fetch
        inc pointer + 1
@fetch  ldy #0
        lda (pointer),y
        rts
