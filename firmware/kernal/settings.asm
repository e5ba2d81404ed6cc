; The jump table's routines that only store or fetch a value. Each keeps the registers it does not name.

; SETNAM. In: A = the name's length; X, Y = its address.
        +public $fdf9
set_name
        stx name
        sty name + 1
        sta name_length
        rts

; SETLFS. In: A = file number, X = device, Y = secondary address.
        +public $fe00
set_file
        stx device
        sty secondary
        sta file_number
        rts

; READST. Out: A = `status`, with N and Z set by it.
        +public $fe07
read_status
        lda device
        cmp #DEVICE_RS232
        beq @rs232
        lda status
        rts
@rs232  jmp read_rs232_status

; SETMSG. In: A = `message_mode`. Out: as READST.
        +public $fe18
set_message_mode
        sta message_mode
        lda #0

; Adds the bits in A to `status`. Out: as READST.
        +public $fe1c
add_status
        ora status
        sta status
        rts

; SETTMO. In: A = a flag that only IEEE-488 cartridges heed.
        +public $fe21
set_timeout
        sta timeout_flag
        rts

; MEMTOP. In: carry set to get the top of BASIC's memory in X and Y, clear to set it from them.
        +public $fe25
top_of_memory
        bcc set_top_of_memory
        +public $fe27
        ldy memory_top + 1
        ldx memory_top
        +public $fe2d
set_top_of_memory
        sty memory_top + 1
        stx memory_top
        rts

; MEMBOT. In: carry set to get the bottom of BASIC's memory in X and Y, clear to set it from them.
        +public $fe34
bottom_of_memory
        bcs @get
        sty memory_bottom + 1
        stx memory_bottom
@get    ldy memory_bottom + 1
        ldx memory_bottom
        rts
