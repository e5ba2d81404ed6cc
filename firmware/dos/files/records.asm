; Relative files, record by record: P, reading and writing.

RECORD_MISSING  = %10000000     ; it lies beyond the end of the file
RECORD_MEASURED = %01000000     ; record_last is known
RECORD_OVERFLOW = %00000001     ; more has been sent than it holds
EMPTY_RECORD    = $ff           ; its first byte; the rest are 0

; P secondary low high position, as bytes. Records and positions count from 1, and 0 means 1.
position_command
        lda command + 1
        jsr need_channel
        lda channel_kind,x
        cmp #KIND_RELATIVE
        beq @relative
        jmp wrong_type
@relative
        lda command + 2
        ldx command + 3
        bne @count_from_0
        tay
        beq @go
@count_from_0
        sec
        sbc #1
        bcs @go
        dex
@go     jsr go_to_record
        ldx command + 4
        beq @check
        dex
        cpx record_size
        bcs @overflow
        bit record_state        ; a record that does not exist yet is always written from its start
        bmi report_no_record
        stx record_position
@check  lda record_state
        bmi report_no_record
        rts
@overflow
        lda #ERROR_OVERFLOW
        bne report_record_error

; Destroys: A, X, Y, track, sector.
report_no_record
        lda #ERROR_NO_RECORD

; In: A = the error. Destroys: A, X, Y, track, sector.
report_record_error
        ldx #0
        stx track
        stx sector
        jmp report_error

; Destroys: A, X, Y.
next_record
        ldx record + 1
        ldy record
        iny
        bne @go
        inx
@go     tya

; Moves to the start of record XA.
; Out: record to record_state. Destroys: A, X, Y.
go_to_record
        sta record
        stx record + 1
        lda #0                  ; product = record * record_size
        sta product + 1
        sta product + 2
        ldx record_size
        stx product
        ldx #8
        lsr product
@add    bcc @shift
        clc
        lda product + 1
        adc record
        sta product + 1
        lda product + 2
        adc record + 1
        sta product + 2
@shift  ror product + 2
        ror product + 1
        ror product
        dex
        bne @add
        lda product + 2         ; divided by BLOCK_DATA
        cmp #$40
        bcc @in_range
        lda #$40                ; far beyond any disk
@in_range
        ldx #16
@divide asl product
        rol product + 1
        rol
        bcs @goes
        cmp #BLOCK_DATA
        bcc @next
@goes   sbc #BLOCK_DATA
        inc product
@next   dex
        bne @divide
        sta record_offset
        lda product
        sta record_block
        lda product + 1
        sta record_block + 1
        stx record_position

; Finds out whether the file reaches to the end of the record.
; Out: record_state; wanted_block = the block that it ends in. Destroys: A, X, Y.
check_record
        ldx record_size
        dex
        txa
        jsr locate_position
        sty temp
        lda final_offset
        cmp temp
        lda final_block
        sbc wanted_block
        lda final_block + 1
        sbc wanted_block + 1
        lda #0
        bcs @state
        lda #RECORD_MISSING
@state  sta record_state
        rts

; In: A = a position in the record. Out: wanted_block, Y = offset in that block. Destroys: A, X.
locate_position
        ldy record_block
        ldx record_block + 1
        clc
        adc record_offset
        bcs @beyond
        cmp #BLOCK_DATA
        bcc @found
@beyond sbc #BLOCK_DATA
        iny
        bne @found
        inx
@found  sty wanted_block
        stx wanted_block + 1
        tay
        iny
        iny
        rts

; Loads the block that holds a byte of the record.
; In: A = its position. Out: Y = its offset in the current buffer. Destroys: A, X, track, sector. Fails on an error.
reach_position
        jsr locate_position
        tya
        pha
        jsr load_data_block
        pla
        tay
        rts

; Moves on after a byte of the record has been sent.
; Destroys: anything but channel. Fails on an error.
next_record_byte
        lda record_state
        bmi report_missing
        lda record_position
        inc record_position
        cmp record_last
        bne fetch_record_byte
        jsr next_record

; Fetches the byte at record_position. A record ends with its last byte that is not 0; a missing one reads as a CR.
; Destroys: anything but channel. Fails on an error.
fetch_record_byte
        lda record_state
        bmi @missing
        and #RECORD_MEASURED
        bne @fetch
        lda #RECORD_MEASURED
        sta record_state
        lda record_size
        sta record_last
@measure
        dec record_last
        lda record_last
        cmp record_position
        beq @fetch
        jsr reach_position
        lda (block),y
        beq @measure
@fetch  lda record_position
        jsr reach_position
        lda (block),y
        ldy record_position
        cpy record_last
        beq @last
        ldy #CAN_READ | CAN_WRITE
        bne @offer
@missing
        lda #CR
@last   ldy #CAN_READ | CAN_WRITE | AT_LAST_BYTE
@offer  ldx channel
        sta channel_byte,x
        sty channel_flags,x
        rts
report_missing
        jmp report_no_record

; Writes a byte to the record. With EOI, the rest of the record is cleared and the next one comes up.
; In: A = the byte, last_byte. Destroys: anything but channel. Fails on an error.
put_record_byte
        ldx record_position
        cpx record_size
        bne @store
        lda #RECORD_OVERFLOW
        sta record_state
        bne @stored
@store  jsr store_record_byte
@stored lda last_byte
        beq @done
@clear  lda record_position
        cmp record_size
        beq @cleared
        lda #0
        jsr store_record_byte
        jmp @clear
@cleared
        lda record_state
        pha
        jsr next_record
        pla
        and #RECORD_OVERFLOW
        beq @done
        lda #ERROR_OVERFLOW
        jmp report_record_error
@done   rts

; Adds a byte to a relative file that is being copied, whose records follow one another with no EOI.
; In: A = the byte. Destroys: anything but channel. Fails on an error.
put_copied_byte
        jsr store_record_byte
        lda record_position
        cmp record_size
        bne @done
        jmp next_record
@done   rts

; Stores A at record_position and moves on, extending the file if need be.
; Destroys: anything but channel. Fails on an error.
store_record_byte
        pha
        lda record_state
        bpl @exists
        jsr extend_file
@exists lda record_position
        jsr reach_position
        pla
        sta (block),y
        inc record_position
        lda #0
        sta record_state
        ldx channel
        lda #MODE_WRITE
        sta channel_mode,x
        sta loaded_dirty
        rts
