; LOAD, VERIFY and SAVE. An error returns its number in A with carry set; the STOP key is error 0.
;
; Programs start themselves by loading over the stack or the STOP vector. So LOAD keeps nothing on the stack, and
; goes through that vector before every byte.

; LOAD. In: A = 0 to load or 1 to verify; X, Y = the address to use if the secondary address is 0.
; Out: X, Y = the address after the last byte. Destroys: A.
        +public $f49e
load
        sty wanted_address + 1
        stx wanted_address
        jmp (load_vector)

        +public $f4a5
default_load
        sta verifying
        +public $f4a7
load_or_verify
        lda #0
        sta status
        +public $f4ab
load_from_device
        ldy #play_text - messages
        jsr check_transfer
        bcc load_from_bus
        rts

        +public $f4b8
load_from_bus
        jsr report_searching
        ldx secondary
        lda #CHANNEL_DATA
        sta secondary
        jsr open_on_bus
        bcs @failed
        lda device
        jsr talk
        lda #CHANNEL_DATA
        jsr talk_second
        jsr bus_in
        sta end_address
        lda status
        and #READ_TIMEOUT
        bne @absent
        jsr bus_in
        sta end_address + 1
        jsr choose_load_address
        jsr report_loading
        jmp load_next
@absent jmp file_not_found
@failed rts

        +public $f4f3
load_next
        lda status
        and #$ff - READ_TIMEOUT
        sta status
        jsr STOP
        bne load_byte
        jmp break_transfer

        +public $f501
load_byte
        jsr bus_in
        tax
        lda status
        and #READ_TIMEOUT
        bne load_next
        tay
        txa
        ldx verifying
        beq @store
        jsr verify_byte
        bcs @next
@store  sta (end_address),y
@next   inc end_address
        bne @more
        inc end_address + 1
@more   bit status
        bvc load_next
        bvs end_load

        +public $f528
end_load
        jsr untalk
        jsr close_on_bus
        jmp return_end_address

; Compares A with the byte at `end_address`, noting a difference in `status`. In: Y = 0. Out: carry set. Destroys: A.
verify_byte
        eor (end_address),y
        beq @same
        lda #VERIFY_MISMATCH
        jsr add_status
@same   sec
        rts

; Replaces the file's own address with the caller's if X, the secondary address, is 0. Destroys: A.
choose_load_address
        txa
        bne @done
        lda wanted_address + 1
        sta end_address + 1
        lda wanted_address
        sta end_address
@done   rts

; In: Y = what to ask for if the device is the tape.
; Out: carry clear if the current device and name can be loaded or saved, else an error. Destroys: A.
check_transfer
        lda device
        cmp #1
        beq @tape
        cmp #FIRST_BUS_DEVICE
        bcc @other
        lda name_length
        beq @name
        clc
        rts
@tape   jmp ask_for_tape
@other  jmp illegal_device
@name   jmp missing_file_name

        +public $f5a9
return_end_address
        ldy end_address + 1
        ldx end_address
        clc
        rts

; SAVE. In: A = the zero-page address of a pointer to the first byte; X, Y = the address after the last.
; Destroys: A, X, Y.
        +public $f5dd
save
        sty end_address + 1
        stx end_address
        tax
        ldy 1,x
        lda 0,x
        sty start_address + 1
        sta start_address
        +public $f5ea
        jmp (save_vector)

        +public $f5ed
default_save
        jmp save_to_device

; A program can start itself by loading over the low byte of the STOP vector alone, which then leads to a BRK.
        +public $f616
        brk

        * = $f750
; The rest of `default_save`.
save_to_device
        ldy #record_text - messages
        jsr check_transfer
        bcs @failed
        lda #CHANNEL_DATA + 1
        sta secondary
        jsr open_on_bus
        bcs @failed
        jsr report_saving
        lda #CHANNEL_DATA
        jsr address_listener
        jsr rewind_save
        lda save_pointer
        jsr bus_out
        lda save_pointer + 1
@send   jsr bus_out
        jsr compare_save
        bcs @end
        jsr STOP
        beq @break
        ldy #0
        lda (save_pointer),y
        jsr advance_save
        jmp @send
@end    jsr unlisten
        jmp close_on_bus
@break  jmp break_transfer
@failed rts

        +public $f633
break_transfer
        jsr close_on_bus
        lda #0
        sec
        rts

; Points `save_pointer` at `start_address`. Destroys: A.
        +public $fb8e
rewind_save
        lda start_address
        sta save_pointer
        lda start_address + 1
        sta save_pointer + 1
        rts

; Out: carry set if `save_pointer` has reached `end_address`. Destroys: A.
        +public $fcd1
compare_save
        lda save_pointer
        cmp end_address
        lda save_pointer + 1
        sbc end_address + 1
        rts

; Adds 1 to `save_pointer`.
        +public $fcdb
advance_save
        inc save_pointer
        bne @done
        inc save_pointer + 1
@done   rts
