; The table of open files. An error returns its number in A with carry set; success has carry clear.

; CLOSE. In: A = file number; one that is not open is no error. Destroys: A, X.
        +public $f291
close_file
        jsr find_file_in_a
        clc
        bne @not_open
        jsr recall_file
        dec open_files          ; the last entry fills the gap
        tya
        pha
        ldy open_files
        lda file_secondaries,y
        sta file_secondaries,x
        lda file_devices,y
        sta file_devices,x
        lda file_numbers,y
        sta file_numbers,x
        pla
        tay
        lda device
        cmp #DEVICE_RS232
        beq @rs232
        cmp #FIRST_BUS_DEVICE
        bcc @done
        jsr close_on_bus
@done   lda #0
        clc
@not_open
        rts
@rs232  jmp close_rs232

; Clears `status` and looks for file number X. Out: Z set and X = its place in the table, if it is open. Destroys: A.
        +public $f30f
find_file
        txa
        ldx #0
        stx status

; Looks for file number A. Out: as `find_file`.
        +public $f314
find_file_in_a
        ldx open_files
@next   dex
        bmi @done
        cmp file_numbers,x
        bne @next
@done   rts

; Makes the file in place X of the table the current one. Destroys: A.
        +public $f31f
recall_file
        lda file_secondaries,x
        sta secondary
        lda file_numbers,x
        sta file_number
        lda file_devices,x
        sta device
        rts

; OPEN. In: what SETLFS and SETNAM set. Destroys: A, X, Y.
        +public $f34a
open_file
        ldx file_number
        beq @zero
        jsr find_file
        beq @in_use
        ldx open_files
        cpx #MAX_FILES
        bcs @full
        lda device
        cmp #DEVICE_TAPE
        beq @tape
        sta file_devices,x
        lda file_number
        sta file_numbers,x
        lda #CHANNEL_DATA
        ora secondary
        sta file_secondaries,x
        sta secondary
        inc open_files
        lda device
        cmp #FIRST_BUS_DEVICE
        bcs open_on_bus
        eor #DEVICE_RS232
        beq @rs232
        rts
@rs232  jmp open_rs232
@zero   jmp not_input_file
@in_use jmp file_already_open
@tape   jmp open_tape
@full   jmp too_many_files
absent  jmp device_not_present

; Sends the current file's name to its device, if it has a name and a secondary address. Destroys: A, Y.
        +public $f3d5
open_on_bus
        clc
        lda name_length
        beq @done
        bit secondary
        bmi @done
        ldy #0
        sty status
        lda #CHANNEL_OPEN
        jsr address_listener
        bit status
        bmi absent
@name   lda (name),y
        jsr bus_out
        iny
        cpy name_length
        bcc @name
        jmp finish_listening
@done   rts

; Makes the current device listen on the current secondary address. In: A = the kind of command. Destroys: A.
address_listener
        pha
        lda device
        jsr listen
        pla
        eor secondary
        and #%11110000
        eor secondary
        jmp second

; Tells the current file's device to close it. Out: carry clear. Destroys: A.
        +public $f642
close_on_bus
        clc
        bit secondary
        bmi closed
        lda #CHANNEL_CLOSE
        jsr address_listener
finish_listening
        jsr unlisten
        clc
closed  rts
