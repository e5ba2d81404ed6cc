; The RS-232 device, with nothing connected: what is sent is lost, and nothing arrives.

RS232_BUFFER_PAGES  = 2
RS232_NO_INPUT      = %00001000 ; in `rs232_status`
MEMORY_MOVED        = $f0

        * = $ef00
; Opening takes its buffers from the top of memory, and closing gives them back.
; Out: X, Y = the top of memory; A = MEMORY_MOVED and carry set.
open_rs232
        lda #0
        sta rs232_status
        lda #-RS232_BUFFER_PAGES & $ff
        bne move_top
close_rs232
        lda #RS232_BUFFER_PAGES
move_top
        clc
        adc memory_top + 1
        tay
        ldx memory_top
        jsr set_top_of_memory
        lda #MEMORY_MOVED
        sec
        rts

; GETIN from a device other than the keyboard.
get_from_device
        cmp #DEVICE_RS232
        beq @nothing
        jmp read_character
@nothing
        lda #RS232_NO_INPUT
        sta rs232_status
        lda #0
        clc
        rts

; CHRIN, which waits for a byte.
wait_for_rs232
        jmp wait_for_rs232

; The rest of READST. The device's status is cleared as it is read.
read_rs232_status
        lda rs232_status
        pha
        lda #0
        sta rs232_status
        pla
        rts
