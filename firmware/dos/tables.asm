; The tables and marks that drive code reads, at the addresses it expects.

        * = $f77f
gcr_codes
        !byte $0a, $0b, $12, $13, $0e, $0f, $16, $17
        !byte $09, $19, $1a, $1b, $0d, $1d, $1e, $15

; The inverse, for each of the 32 five-bit values. One that is no code gives $ff.
!macro halves .scale {
        !fill 9, $ff
        !byte 8 * .scale, 0, 1 * .scale, $ff, 12 * .scale, 4 * .scale, 5 * .scale
        !byte $ff, $ff, 2 * .scale, 3 * .scale, $ff, 15 * .scale, 6 * .scale, 7 * .scale
        !byte $ff, 9 * .scale, 10 * .scale, 11 * .scale, $ff, 13 * .scale, 14 * .scale, $ff
}
        * = $f8a0
gcr_to_high
        +halves 16
gcr_to_low
        +halves 1

        * = $feca
        !byte LED

; The four zones, from the hub outwards: sectors on a track, and the first track that lies beyond.
        * = $fed1
zone_sectors
        !byte 17, 18, 19, 21
        * = $fed7
zone_limits
        !byte LAST_TRACK + 1, 31, 25, 18

; Loaders tell drives apart by the bytes below. They all say "1541-II".
        * = $c002
        !byte $43
        * = $eaa3
        !byte $ff
        * = $fbaa
        !byte $06
        * = $fea0
        !byte $0d, $ed
        * = $ff40
        !byte $0f, $f0

        * = $fffa
        !word $ff01             ; NMI
        !word $eaa0             ; reset
        !word $fe67             ; IRQ
