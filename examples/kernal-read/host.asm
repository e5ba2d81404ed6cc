; Reads a sequential file through the KERNAL's jump table and prints it. Every byte crosses the emulated serial bus.

READST          = $ffb7
SETLFS          = $ffba
SETNAM          = $ffbd
OPEN            = $ffc0
CLOSE           = $ffc3
CHKIN           = $ffc6
CLRCHN          = $ffcc
CHRIN           = $ffcf
CHROUT          = $ffd2
LAST_DEVICE     = $ba

FILE            = 2             ; the file number and the drive's channel
END_OF_FILE     = %01000000     ; in the status
EXIT_CODE       = $d7ff         ; a write here ends `halftrack run`

        * = $0801
        !word @end, 10          ; 10 SYS 2061
        !text $9e, "2061", 0
@end    !word 0

main
        lda #FILE
        ldx LAST_DEVICE
        tay
        jsr SETLFS
        lda #name_end - name
        ldx #<name
        ldy #>name
        jsr SETNAM
        jsr OPEN
        bcs finish              ; A is the KERNAL's error number
        ldx #FILE
        jsr CHKIN
        bcs finish

read_byte
        jsr CHRIN
        tax
        jsr READST
        and #$ff - END_OF_FILE
        bne finish              ; a missing file shows as a timeout
        txa
        jsr CHROUT
        jsr READST              ; the last byte comes with END_OF_FILE
        beq read_byte
        lda #0

; Closes the file and ends with exit code A.
finish
        pha
        jsr CLRCHN
        lda #FILE
        jsr CLOSE
        pla
        sta EXIT_CODE
        rts

name    !text "NOTES,S,R"
name_end
