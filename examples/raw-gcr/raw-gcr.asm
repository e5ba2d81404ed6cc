; Reads the next sector header on track 18 as raw GCR, straight from the head.
; Set a breakpoint on "done", press F5, and look at the ten bytes at "header".

JOB         = $02       ; slot 2, which serves the buffer at $0500
TRACK       = $0a
SECTOR      = $0b
JOB_EXECUTE = $e0       ; run the buffer once the head is on the track and the disk is up to speed
END_JOB     = $f969     ; in the DOS: end the job with result A

PORT_B      = $1c00     ; bit 7 is low while a sync passes the head
HEAD_BYTE   = $1c01
HEADER_MARK = $52       ; the first GCR byte of every header

        * = $0500

start   jmp (next)      ; M-E and the job both enter here
next    !word post

; Sent by M-E: posts the job and waits for it.
post    lda #<capture
        sta next
        lda #>capture
        sta next+1
        lda #18
        sta TRACK
        lda #0
        sta SECTOR
        lda #JOB_EXECUTE
        sta JOB
-       lda JOB
        bmi -
done    rts

; Run by the job, with interrupts off. A byte lasts 28 cycles on this track.
capture bit PORT_B
        bmi capture     ; wait for a sync
        lda HEAD_BYTE
        clv
        ldy #0
byte    bvc byte        ; "byte ready" sets the V flag
        clv
        lda HEAD_BYTE
        sta header,y
        iny
        cpy #10
        bne byte

        lda header
        cmp #HEADER_MARK
        bne capture     ; that was a data block: try the next sync
        lda #1
        jmp END_JOB

header  !fill 10
