; The documented entry points. Each routine's contract stands above its code.

        +table $ff80, 118
        !byte 3                 ; the revision that programs should take this for

        +public $ff81
CINT    jmp set_up_video
        +public $ff84
IOINIT  jmp set_up_chips
        +public $ff87
RAMTAS  jmp clear_variables
        +public $ff8a
RESTOR  jmp restore_vectors
        +public $ff8d
VECTOR  jmp copy_vectors
        +public $ff90
SETMSG  jmp set_message_mode
        +public $ff93
SECOND  jmp second
        +public $ff96
TKSA    jmp talk_second
        +public $ff99
MEMTOP  jmp top_of_memory
        +public $ff9c
MEMBOT  jmp bottom_of_memory
        +public $ff9f
SCNKEY  jmp scan_keyboard
        +public $ffa2
SETTMO  jmp set_timeout
        +public $ffa5
ACPTR   jmp bus_in
        +public $ffa8
CIOUT   jmp bus_out
        +public $ffab
UNTLK   jmp untalk
        +public $ffae
UNLSN   jmp unlisten
        +public $ffb1
LISTEN  jmp listen
        +public $ffb4
TALK    jmp talk
        +public $ffb7
READST  jmp read_status
        +public $ffba
SETLFS  jmp set_file
        +public $ffbd
SETNAM  jmp set_name
        +public $ffc0
OPEN    jmp (open_vector)
        +public $ffc3
CLOSE   jmp (close_vector)
        +public $ffc6
CHKIN   jmp (chkin_vector)
        +public $ffc9
CHKOUT  jmp (chkout_vector)
        +public $ffcc
CLRCHN  jmp (clrchn_vector)
        +public $ffcf
CHRIN   jmp (chrin_vector)
        +public $ffd2
CHROUT  jmp (chrout_vector)
        +public $ffd5
LOAD    jmp load
        +public $ffd8
SAVE    jmp save
        +public $ffdb
SETTIM  jmp set_clock
        +public $ffde
RDTIM   jmp read_clock
        +public $ffe1
STOP    jmp (stop_vector)
        +public $ffe4
GETIN   jmp (getin_vector)
        +public $ffe7
CLALL   jmp (clall_vector)
        +public $ffea
UDTIM   jmp count_jiffy
        +public $ffed
SCREEN  jmp get_screen_size
        +public $fff0
PLOT    jmp plot
        +public $fff3
IOBASE  jmp get_io_base
