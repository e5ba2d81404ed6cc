; Halftrack's BASIC V2, at $A000-$BFFF and $E000-$E4D2.
;
; All that reads program text, calls the KERNAL or goes through a vector is 6502 code, so wedges and extensions can take
; part as they do on a C64. Arithmetic and the keeping of variables and strings are native routines: see natives.asm.
;
; Programs call BASIC's routines by their addresses in Commodore's ROM. `+public` puts a routine at such an address and
; promises it, and `+table` promises bytes that may be read. What does not fit between two such addresses goes on in
; an annex, where Commodore's ROM has something that is native here.

!macro public .address {
        * = .address
}

!macro table .address, .size {
        * = .address
}

JAM = $02
        !initmem JAM

        !source "memory.asm"
        !source "tables.asm"
        !source "constants.asm"
        !source "natives.asm"
        !source "prompt.asm"
        !source "list.asm"
        !source "statements.asm"
        !source "flow.asm"
        !source "print.asm"
        !source "input.asm"
        !source "expression.asm"
        !source "variables.asm"
        !source "functions.asm"
        !source "numbers.asm"
        !source "files.asm"
        !source "disk.asm"
        !source "startup.asm"
