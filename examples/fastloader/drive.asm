; The half that runs in the drive. host.asm includes this file and uploads it: start the debugger on that one.

DRIVE_BUS       = $1800
DATA_IN         = %00000001     ; 1 while the line is low
DATA_OUT        = %00000010     ; 1 pulls the line low
CLOCK_OUT       = %00001000

JOB             = $00           ; the job queue's slot for BUFFER
JOB_TRACK       = $06
JOB_SECTOR      = $07
JOB_READ        = $80
JOB_OK          = 1
BUFFER          = $0300

ENTRY_SIZE      = 32            ; in the directory
ENTRY_TYPE      = 2
ENTRY_TRACK     = 3
ENTRY_NAME      = 5

; Finds the file and sends it. Started by M-E, and returns to the DOS.
drive_main
        lda #CLOCK_OUT          ; busy
        sta DRIVE_BUS
        lda #18
        ldy #1
@sector jsr read_block
        bne drive_failed
        jsr find_entry
        beq send_file
        ldy BUFFER + 1
        lda BUFFER
        bne @sector
drive_failed
        lda #FAILED
        bne finish

; In: X = the offset of the file's entry in BUFFER.
send_file
        lda BUFFER + ENTRY_TRACK,x
        ldy BUFFER + ENTRY_TRACK + 1,x
@block  jsr read_block
        bne drive_failed
        jsr send_block
        ldy BUFFER + 1
        lda BUFFER
        bne @block
        lda #END_OF_FILE
finish
        jsr send_byte
        lda #0
        sta DRIVE_BUS
        cli
        rts

; Has the DOS read track A, sector Y into BUFFER. Out: Z set if it could; interrupts off. Destroys: A.
read_block
        sta JOB_TRACK
        sty JOB_SECTOR
        lda #JOB_READ
        sta JOB
        cli                     ; jobs run in the timer's interrupt
@wait   lda JOB
        bmi @wait
        sei
        cmp #JOB_OK
        rts

; Looks for the file in the directory block in BUFFER. Out: Z set and X = its entry's offset, if found. Destroys: A, Y.
find_entry
        lda #0
@entry  pha
        tax
        lda BUFFER + ENTRY_TYPE,x
        bpl @next               ; scratched, or never closed
        ldy #0
@letter lda BUFFER + ENTRY_NAME,x
        cmp wanted,y
        bne @next
        inx
        iny
        cpy #wanted_end - wanted
        bne @letter
        pla
        tax
        lda #0
        rts
@next   pla
        clc
        adc #ENTRY_SIZE
        bcc @entry
        lda #1
        rts

; Sends the length and the data of the block in BUFFER. Destroys: A, X, Y.
send_block
        ldx #255
        lda BUFFER
        bne @length
        ldx BUFFER + 1          ; a file's last block says where its data ends
@length stx last_offset
        dex
        txa
        jsr send_byte
        ldx #1
@next   inx
        stx offset
        lda BUFFER,x
        jsr send_byte
        ldx offset
        cpx last_offset
        bne @next
        rts

; Sends A. The numbers are the cycles since the read that saw DATA released. Destroys: A, X, Y.
send_byte
        pha
        lsr
        lsr
        lsr
        lsr
        tax
        ldy two_pairs,x
        pla
        and #%00001111
        tax
        lda two_pairs,x
        tax
        lda #0                  ; ready
        sta DRIVE_BUS
        lda #DATA_IN
wait_for_c64
        bit DRIVE_BUS
        bne wait_for_c64        ;  2
send_pairs
        stx DRIVE_BUS           ;  6  bits 1 and 0
        txa                     ;  8
        asl                     ; 10
        and #DATA_OUT | CLOCK_OUT ; 12
        nop                     ; 14
        nop                     ; 16
        sta DRIVE_BUS           ; 20  bits 3 and 2
        tya                     ; 22
        nop                     ; 24
        nop                     ; 26
        nop                     ; 28
        nop                     ; 30
        sta DRIVE_BUS           ; 34  bits 5 and 4
        asl                     ; 36
        and #DATA_OUT | CLOCK_OUT ; 38
        nop                     ; 40
        nop                     ; 42
        nop                     ; 44
        sta DRIVE_BUS           ; 48  bits 7 and 6
        lda #CLOCK_OUT          ; 50
        nop                     ; 52
        nop                     ; 54
        nop                     ; 56
        nop                     ; 58
        sta DRIVE_BUS           ; 62  busy
        rts

; For each nibble: its low pair in the places of DATA_OUT and CLOCK_OUT, and its high pair one shift to their right.
two_pairs
        !for .n, 0, 15 {
        !byte (.n & 2) | ((.n & 1) << 3) | (.n >> 3) | (.n & 4)
        }

wanted  +payload_name
wanted_end

offset      !byte 0
last_offset !byte 0
