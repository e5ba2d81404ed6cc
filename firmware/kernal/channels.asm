; The input and output channels. An error returns its number in A with carry set; success has carry clear.

; GETIN. Out: A = a key or 0 from the keyboard, else as CHRIN. Destroys: X, Y.
        +public $f13e
get_character
        lda input_device
        bne get_elsewhere
        +public $f142
get_key
        clc
        lda keys_waiting
        beq @none
        jmp take_key
@none   rts
get_elsewhere
        jmp get_from_device

; CHRIN. Out: A = the input device's next character; RETURN once a bus device has ended or failed.
        +public $f157
read_character
        lda input_device
        cmp #FIRST_BUS_DEVICE
        bcs read_from_bus
        cmp #DEVICE_RS232
        beq @rs232
        jmp read_line
@rs232  jmp wait_for_rs232

        +public $f1ad
read_from_bus
        lda status
        bne @ended
        jmp bus_in
@ended  lda #RETURN
        clc
        rts

; CHROUT. In: A = a character for the output device.
        +public $f1ca
write_character
        pha
        lda output_device
        cmp #DEVICE_RS232
        beq @lost
        cmp #FIRST_BUS_DEVICE
        pla
        bcs @bus
        jmp print
@bus    jmp bus_out
@lost   pla
        clc
        rts

; CHKIN. In: X = file number. Destroys: A, X.
        +public $f20e
choose_input
        jsr find_file
        bne no_such_file
        jsr recall_file
        lda device
        cmp #FIRST_BUS_DEVICE
        bcc @chosen
        jsr talk
        lda secondary
        bmi @plain
        jsr talk_second
        jmp @check
@plain  jsr turn_around
@check  bit status
        bmi no_answer
@chosen ldx device
        stx input_device
        jmp chosen

no_such_file
        jmp file_not_open
no_answer
        jmp device_not_present

; CHKOUT. In: X = file number. Destroys: A, X.
        +public $f250
choose_output
        jsr find_file
        bne no_such_file
        jsr recall_file
        lda device
        beq not_for_output
        cmp #FIRST_BUS_DEVICE
        bcc @chosen
        jsr listen
        lda secondary
        bmi @plain
        jsr second
@plain  jsr release_atn
        bit status
        bmi no_answer
@chosen ldx device
        stx output_device

; Out: A = X, with Z set and carry clear.
chosen
        txa
        cmp device
        clc
        rts
not_for_output
        jmp not_output_file

; CLALL: forgets every file, without closing it, and does CLRCHN.
        +public $f32f
forget_files
        lda #0
        sta open_files

; CLRCHN: dismisses bus devices and goes back to the keyboard and the screen. Out: A = 0, X = 3; carry set unless
; the input was on the bus.
        +public $f333
clear_channels
        lda output_device
        cmp #FIRST_BUS_DEVICE
        bcc @input
        jsr unlisten
@input  lda #FIRST_BUS_DEVICE - 1
        cmp input_device
        bcs @done
        jsr untalk
@done   jmp default_devices

        * = $f180
; Out: A = 0, X = 3.
default_devices
        ldx #DEVICE_SCREEN
        lda #DEVICE_KEYBOARD
        stx output_device
        sta input_device
        rts
