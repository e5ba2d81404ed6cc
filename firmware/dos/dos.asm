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

        * = $c003
!source "bus/bytes.asm"
        +ends_before $c100

        * = $c390
!source "startup.asm"
!source "bus/attention.asm"
        +ends_before $c647

        * = $c650
!source "controller/tick.asm"
!source "controller/mechanism.asm"
        +ends_before $c8e8

        * = $c8f0
!source "controller/headers.asm"
!source "controller/sectors.asm"
!source "controller/format.asm"
        +ends_before $cca1

        * = $ccb0
!source "controller/gcr.asm"
!source "jobs.asm"
        +ends_before $d005

        * = $d050
!source "files/open.asm"
        +ends_before $d227

        * = $d230
!source "files/channels.asm"
!source "commands/parse.asm"
        +ends_before $d57d

        * = $d5a0
!source "services/commands.asm"
        +ends_before $d6a6

        * = $d700
!source "commands/dispatch.asm"
!source "commands/memory.asm"
!source "commands/block.asm"
        +ends_before $dac0

        * = $dbb0
!source "commands/manage.asm"
!source "commands/disk.asm"
!source "files/growth.asm"
        +ends_before $df93

        * = $dfa0
!source "files/bam.asm"
!source "files/directory.asm"
!source "files/sequential.asm"
        +ends_before $e4fc

        * = $e6d0
!source "files/listing.asm"
        +ends_before $e99c

        * = $ec10
!source "files/relative.asm"
        +ends_before $ee40

        * = $ef00
!source "files/records.asm"
        +ends_before $f11e

        * = $f121
!source "files/allocate.asm"
        +ends_before $f24b

        * = $f2c0
!source "services/gcr.asm"
        +ends_before $f3b1

        * = $fa66
!source "status.asm"
        +ends_before $fbaa

        * = $fbab
!source "files/file-name.asm"
        +ends_before $fcb1

        * = $fcc0
!source "services/mechanism.asm"

!source "messages.asm"
!source "entries.asm"
!source "tables.asm"
