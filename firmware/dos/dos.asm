; Halftrack's DOS for the 1541.
;
; It takes the same commands and gives the same answers as Commodore's, but is another program. The addresses that
; drive code may rely on are in entries.asm and tables.asm; everything else fills the spaces between them.

!initmem $02                    ; a stray jump into unused space jams the processor

!source "map/hardware.asm"
!source "map/codes.asm"
!source "map/memory.asm"

; Stops the assembly if the code above has run into a fixed address.
!macro ends_before .address {
        !if * > .address {
                !error "This part of the DOS has outgrown its space."
        }
}

        * = $c000
        !byte $02               ; the ROM starts here

        * = $c200
!source "startup.asm"
!source "bus/attention.asm"
!source "bus/bytes.asm"
        +ends_before $c647

        * = $c650
!source "controller/tick.asm"
!source "controller/mechanism.asm"
!source "controller/headers.asm"
!source "controller/sectors.asm"
!source "controller/gcr.asm"
!source "controller/format.asm"
!source "jobs.asm"
        +ends_before $d005

        * = $d050
!source "status.asm"
!source "messages.asm"
!source "files/channels.asm"
        +ends_before $d57d

        * = $d700
!source "commands/dispatch.asm"
!source "commands/parse.asm"
!source "commands/memory.asm"
!source "commands/block.asm"
!source "commands/manage.asm"
!source "commands/disk.asm"
!source "files/bam.asm"
!source "files/allocate.asm"
!source "files/directory.asm"
!source "files/sequential.asm"
        +ends_before $e5b7

        * = $e6d0
!source "files/listing.asm"
        +ends_before $e9ae

        * = $eb30
!source "files/records.asm"
!source "files/relative.asm"
!source "files/growth.asm"
        +ends_before $f11e

        * = $f9a0
!source "files/open.asm"
        +ends_before $fbaa

        * = $fbab
!source "files/file-name.asm"
        +ends_before $fcb1

!source "entries.asm"
!source "tables.asm"
