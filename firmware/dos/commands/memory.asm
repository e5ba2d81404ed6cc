; The commands that reach the drive's memory and run code in it: M-R, M-W, M-E, U and &.

MEMORY_ADDRESS  = command + 3
MEMORY_COUNT    = command + 5
MEMORY_DATA     = command + 6

; M-R, M-W and M-E
memory_command
        lda command + 1
        cmp #'-'
        bne @unknown
        ldx MEMORY_ADDRESS
        ldy MEMORY_ADDRESS + 1
        lda command + 2
        cmp #'R'
        beq @read
        stx target
        sty target + 1
        cmp #'E'
        beq call_user_code
        cmp #'W'
        beq @write
@unknown
        jmp unknown_command
@read   stx status_pointer
        sty status_pointer + 1
        ldx #1
        lda command_length
        cmp #MEMORY_DATA - command
        bcc @offer
        ldx MEMORY_COUNT
@offer  jmp offer_memory
@write  ldy #0
@byte   lda MEMORY_DATA,y
        sta (target),y
        iny
        cpy MEMORY_COUNT
        bcc @byte
        rts

; Every command that runs the user's code does so from here. The code may return.
; In: target.
call_user_code
        jmp (target)

; U0 to U9, U: and U;, or U@ to UK
user_command
        lda command + 1
        and #$0f
        beq @done
        cmp #2
        bcc @read
        beq @write
        cmp #9
        beq @restart
        bcs @reset
        sta temp
        asl
        adc temp
        sbc #3 * 3 - 1
        sta target
        lda #>USER_JUMPS
        sta target + 1
        jsr call_user_code
        jmp finish_command
@read   jmp read_whole_block
@write  jmp write_whole_block
@reset  cmp #12
        bcs @unknown
        jmp reset
@unknown
        jmp unknown_command
@restart
        lda command + 2
        sec
        sbc #'+'                ; UI+ is the C64's bus speed, and UI- the VIC-20's
        beq @speed
        cmp #'-' - '+'
        beq @speed
        jmp restart
@speed  sta fast_bus
@done   rts

; &name loads the file "&name" and calls the first address in it.
; The file is a series of pieces: address, length, bytes, and their sum with each carry added back.
utility_command
        lda #BAM_BUFFER - 1     ; the file is read where a drive that was just switched on reads it
        sta first_buffer
        ldy #0
        jsr split_names
        jsr need_disk
        ldx #0
        jsr find_file
        bcc @found
        lda #ERROR_NO_UTILITY
        jmp fail
@found  jsr entry_start
        jsr end_search
        lda #SECONDARY_SOURCE
        jsr open_chain
        dec first_buffer
        jsr @piece
        lda number
        pha
        lda number + 1
        pha
@more   ldx channel
        lda channel_flags,x
        bpl @run
        jsr @piece
        jmp @more
@run    jsr free_channel
        pla
        sta target + 1
        pla
        sta target
        jmp call_user_code
@piece  lda #0
        sta tally
        sta product + 1         ; bytes stored
        jsr @summed
        sta number
        jsr @summed
        sta number + 1
        jsr @summed
        sta product
@store  jsr @summed
        ldy product + 1
        sta (number),y
        iny
        sty product + 1
        cpy product
        bne @store
        jsr @byte
        cmp tally
        beq @done
        lda #ERROR_NO_RECORD
        bne @fail
@summed jsr @byte
        pha
        clc
        adc tally
        adc #0
        sta tally
        pla
@done   rts
@byte   ldx channel
        lda channel_flags,x
        bpl @cut_short
        lda channel_byte,x
        pha
        jsr next_file_byte
        pla
        rts
@cut_short
        lda #ERROR_OVERFLOW
@fail   pha
        jsr locate_buffer
        pla
        jmp fail_at_block
