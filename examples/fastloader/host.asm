; A two-bit fastloader: the half that runs in the C64. It uploads drive.asm, loads a file through it, and checks every
; byte. protocol.asm explains the transfer.

        !source "protocol.asm"

SETLFS          = $ffba
SETNAM          = $ffbd
OPEN            = $ffc0
CHKOUT          = $ffc9
CLRCHN          = $ffcc
CHROUT          = $ffd2
LAST_DEVICE     = $ba
COMMAND         = 15            ; the file number and the channel

VIC_CONTROL     = $d011
DISPLAY_ON      = %00010000
EXIT_CODE       = $d7ff         ; a write here ends `halftrack run`
C64_BUS         = $dd00         ; bit 6 reads CLK and bit 7 DATA, as 1 when high
BUS_FREE        = %00000011     ; the low bits choose the video bank
PULL_DATA       = %00100000

DRIVE_START     = $0500
CHUNK           = 32            ; bytes in each M-W

pointer         = $fb
bytes_left      = $fd

        * = $0801
        !word @end, 10          ; 10 SYS 2061
        !text $9e, "2061", 0
@end    !word 0

main
        jsr start_drive
        jsr load_file
        bcs @bad
        jsr verify
        bne @bad
        ldx #ok_text - texts
        lda #0
        beq report
@bad    ldx #bad_text - texts
        lda #255

; Prints the text at offset X and ends with exit code A.
report
        pha
@next   lda texts,x
        beq @done
        jsr CHROUT
        inx
        bne @next
@done   pla
        sta EXIT_CODE
        rts

texts
ok_text  !text "LOADED AND VERIFIED", 13, 0
bad_text !text "LOAD FAILED", 13, 0

; Uploads the drive's half and starts it. Destroys: A, X, Y.
start_drive
        lda #COMMAND
        ldx LAST_DEVICE
        tay
        jsr SETLFS
        lda #1                  ; "I" makes the drive learn the disk's ID, which read jobs check
        ldx #<initialize
        ldy #>initialize
        jsr SETNAM
        jsr OPEN
        ldy #0
@chunk  lda #'W'
        jsr memory_command
        lda #CHUNK
        jsr CHROUT
        tax
@byte   lda drive_code,y
        jsr CHROUT
        iny
        dex
        bne @byte
        jsr CLRCHN
        cpy #0
        bne @chunk
        lda #'E'
        jsr memory_command
        jmp CLRCHN

initialize
        !text "I"

; Starts the command "M-" A, for the address DRIVE_START + Y. Destroys: A, X.
memory_command
        pha
        ldx #COMMAND
        jsr CHKOUT
        lda #'M'
        jsr CHROUT
        lda #'-'
        jsr CHROUT
        pla
        jsr CHROUT
        tya
        jsr CHROUT
        lda #>DRIVE_START
        jmp CHROUT

; Receives the file at its own load address. Out: carry set if the drive failed. Destroys: A, X, Y.
load_file
        sei
        lda VIC_CONTROL         ; with the display on, the VIC would take 40 cycles of every eighth line
        and #$7f - DISPLAY_ON
        sta VIC_CONTROL
        lda #BUS_FREE | PULL_DATA
        sta C64_BUS
@busy   bit C64_BUS             ; the drive pulls CLK once it is running
        bvs @busy
@frame  bit VIC_CONTROL         ; the VIC goes on until the frame's end
        bpl @frame
        jsr get_byte
        cmp #FAILED
        beq @done
        sbc #2 - 1              ; the first block begins with the load address
        sta bytes_left
        jsr get_byte
        sta pointer
        jsr get_byte
        sta pointer + 1
        ldy #0
@byte   jsr get_byte
        sta (pointer),y
        inc pointer
        bne @count
        inc pointer + 1
@count  dec bytes_left
        bne @byte
        jsr get_byte
        sta bytes_left
        cmp #FAILED
        beq @done
        tax
        bne @byte
@done   lda #BUS_FREE
        sta C64_BUS
        lda VIC_CONTROL
        and #$7f
        ora #DISPLAY_ON
        sta VIC_CONTROL
        cli
        rts

; Out: A = the drive's next byte. The numbers are the cycles since DATA was released. Destroys: X.
get_byte
        bit C64_BUS
        bvc get_byte
        lda #BUS_FREE
release_data
        sta C64_BUS
        ldx #BUS_FREE | PULL_DATA ; 2
        nop                     ;  4
        nop                     ;  6
        nop                     ;  8
        nop                     ; 10
        nop                     ; 12
read_pairs
        lda C64_BUS             ; 16  bits 1 and 0
        lsr                     ; 18
        lsr                     ; 20
        nop                     ; 22
        nop                     ; 24
        nop                     ; 26
        eor C64_BUS             ; 30  bits 3 and 2
        lsr                     ; 32
        lsr                     ; 34
        nop                     ; 36
        nop                     ; 38
        nop                     ; 40
        eor C64_BUS             ; 44  bits 5 and 4
        lsr                     ; 46
        lsr                     ; 48
        nop                     ; 50
        nop                     ; 52
        nop                     ; 54
        eor C64_BUS             ; 58  bits 7 and 6
        stx C64_BUS
        eor #$ff XOR BUS_FREE   ; a pulled line reads as 0, and the last read mixed in the port's low bits
got_byte
        rts

; Out: Z set if the file ended where it should and every byte is right. Destroys: A, Y.
verify
        lda pointer
        bne @done
        lda pointer + 1
        cmp #>PAYLOAD_END
        bne @done
        ldy #0
@page   dec pointer + 1
@byte   tya
        eor pointer + 1
        cmp (pointer),y
        bne @done
        iny
        bne @byte
        lda pointer + 1
        cmp #>PAYLOAD_START
        bne @page
@done   rts

; One page, assembled for where it will run.
drive_code
        !pseudopc DRIVE_START {
        !source "drive.asm"
        }
        !if * - drive_code > 256 {
        !error "The drive's half no longer fits the one page that is uploaded."
        }
