; Code that runs inside the 1541. Press F5: Halftrack assembles it, sends it with M-W and starts it with M-E.
; F10 steps over a call into the DOS, and F11 steps into it.

!source "1541.inc"

SLOT    = 0             ; job slot 0 reads into the buffer at $0300

        * = $0500       ; buffer 2

start   lda #18         ; the BAM: track 18, sector 0
        sta JOB_TRACKS + 2 * SLOT
        lda #0
        sta JOB_SECTORS + 2 * SLOT

        lda #JOB_READ
        ldx #SLOT
        jsr POST_JOB
        jsr WAIT_FOR_JOB
        sta result      ; 1 means that it was read

        lda BUFFER_0 + $a2
        sta disk_id
        lda BUFFER_0 + $a3
        sta disk_id + 1
        rts             ; back to the DOS

result  !byte 0
disk_id !byte 0, 0
