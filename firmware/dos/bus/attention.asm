; The serial bus protocol: being addressed under ATN, then listening or talking.

ATN_SETTLE  = 30                ; the computer pulls CLOCK a little after ATN
TURNAROUND  = 30                ; long enough for the computer to see that the drive has taken over CLOCK

; Receives commands for as long as ATN is low. Entered from anywhere; does not return.
attention
        sei
        ldx #STACK_TOP
        txs
        lda #ATN_ACK | DATA_OUT
        sta BUS
        lda #ATN_IN
        sta atn_level
        lda BUS_ATN_EDGE
        lda #0
        sta atn_seen
        sta listening
        sta talking
        ldx #ATN_SETTLE
        jsr pause
@byte   jsr receive_byte
        ldx #0
        ldy #0
        cmp #BUS_UNLISTEN
        beq @role
        cmp #BUS_UNTALK
        beq @role
        inx
        cmp listen_address
        beq @addressed
        dex
        iny
        cmp talk_address
        beq @addressed
        and #BUS_DATA
        cmp #BUS_DATA
        bne @other
        lda listening
        ora talking
        beq @other
        jsr take_secondary
        jmp @byte
@addressed
        lda #0                  ; until a secondary address says otherwise
        sta secondary
        sta secondary_byte
@role   stx listening
        sty talking
        jmp @byte
@other  lda #ATN_ACK
        sta BUS
@wait   lda BUS
        bmi @wait

; Takes up the role that the commands gave this drive. Does not return.
attention_ended
        ldx #STACK_TOP
        txs
        lda #0
        sta atn_level
        lda listening
        bne listen
        lda talking
        bne talk
        jmp idle

; Notes a secondary address. A CLOSE is carried out at once, while the computer waits.
; In: bus_byte. Destroys: anything.
take_secondary
        lda bus_byte
        sta secondary_byte
        and #$0f
        sta secondary
        lda bus_byte
        and #$f0
        cmp #BUS_CLOSE
        bcc @data
        bne @done
        cli
        jsr close_secondary
        sei
@done   rts
@data   lda listening           ; with nowhere to put bytes, the drive must let go as soon as ATN ends
        beq @done
        lda secondary
        jsr find_channel
        bcs @refuse
        cpx #STATUS_CHANNEL
        beq @done
        lda channel_flags,x
        and #CAN_WRITE
        bne @done
@refuse dec listening
        rts

; Passes bytes from the computer to the command buffer or to a channel. With nowhere to put them, the drive
; lets go of the bus, which the computer reports as "device not present". Does not return.
listen
        lda #DATA_OUT
        sta BUS
        cli
        lda secondary_byte
        cmp #BUS_OPEN
        bcs @text
        lda secondary
        cmp #SECONDARY_COMMAND
        beq @text
        jsr find_channel
        bcs bus_done
@data   ldx channel
        lda channel_flags,x
        and #CAN_WRITE
        beq bus_done
        jsr receive_byte
        cli
        jsr put_byte
        jmp @data
@text   jsr receive_byte
        jsr add_to_command
        cli
        jmp @text

; Passes bytes from a channel to the computer. With none to send, the drive lets go of the bus, which the
; computer reports as a read timeout. Does not return.
talk
        lda #CLOCK_OUT
        sta BUS
        ldx #TURNAROUND
        jsr pause
        lda secondary
        jsr find_channel
        bcs bus_done
        cpx #STATUS_CHANNEL
        beq @byte
        lda channel_kind,x
        cmp #KIND_RELATIVE
        bne @byte
        cli
        jsr fetch_record_byte
@byte   ldx channel
        lda channel_flags,x
        bpl bus_done
        and #AT_LAST_BYTE
        sta last_byte
        lda channel_byte,x
        jsr send_byte
        cli
        jsr advance_channel
        jmp @byte
bus_done
        jmp idle
