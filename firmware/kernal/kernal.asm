; Halftrack's KERNAL: what a C64 program expects to find at $E4D3-$FFFF, less the tape.
;
; Programs call many routines by their addresses in Commodore's ROM, not only through the jump table. `+public` puts a
; routine at such an address and promises it. A call from outside to any other address stops the machine.

!macro public .address {
        * = .address
}

; Promises bytes that may be read, since they are the same as Commodore's.
!macro table .address, .size {
        * = .address
}

JAM = $02
        !initmem JAM

        !source "hardware.asm"
        !source "memory.asm"
        !source "cursor.asm"
        !source "line-input.asm"
        !source "print.asm"
        !source "rows.asm"
        !source "keyboard.asm"
        !source "serial.asm"
        !source "rs232.asm"
        !source "messages.asm"
        !source "channels.asm"
        !source "files.asm"
        !source "load-save.asm"
!source "tape.asm"
        !source "clock.asm"
        !source "startup.asm"
        !source "settings.asm"
        !source "interrupts.asm"
        !source "jump-table.asm"
